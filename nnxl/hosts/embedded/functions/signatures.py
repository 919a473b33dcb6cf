"""The functions that formualizer is trusted with, by the kinds of their arguments.

    n, t, v   one number, text or value; an array is taken cell by cell
    r         a range or an array, whole
    s         the same, but summed up, so that text and blanks in a range don't count

The letters after `|` repeat; with no `|`, the last one does. The tests set each function
beside LibreOffice's. One that is missing here is reported, not calculated.
"""

_BY_SIGNATURE = {
    "n": """ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH COS COSH COT DEGREES RADIANS SIN SINH TAN TANH
        EVEN ODD MOD QUOTIENT SIGN SQRTPI FACT COMBIN
        PERMUT ERF ERFC GAMMA GAMMALN BESSELI BESSELJ BESSELK BESSELY ISEVEN ISODD CHAR UNICHAR
        NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV LOGNORM.DIST LOGNORM.INV T.DIST T.DIST.2T
        T.DIST.RT T.INV T.INV.2T F.DIST F.DIST.RT F.INV F.INV.RT CHISQ.DIST CHISQ.DIST.RT CHISQ.INV
        CHISQ.INV.RT BINOM.DIST POISSON.DIST EXPON.DIST WEIBULL.DIST CONFIDENCE.NORM CONFIDENCE.T
        STANDARDIZE TINV TDIST FINV FDIST NORMDIST NORMINV NORMSDIST NORMSINV
        PMT PV FV NPER RATE
        DATE TIME YEAR MONTH DAY HOUR MINUTE SECOND WEEKDAY EDATE EOMONTH DAYS""",
    "t": "CONCATENATE EXACT LEN PROPER TRIM CLEAN CODE UNICODE",
    "tn": "LEFT RIGHT MID REPT",
    "ttn": "FIND SEARCH",
    "tttn": "SUBSTITUTE",
    "tnnt": "REPLACE",
    "s": """SUM SUMSQ PRODUCT AVERAGE MAX MIN MEDIAN COUNT COUNTA AND OR XOR STDEV STDEV.S STDEV.P
        STDEVP VAR VAR.S VAR.P VARP GEOMEAN HARMEAN DEVSQ AVEDEV SKEW KURT""",
    "r": """SLOPE INTERCEPT RSQ CORREL PEARSON STEYX
        COVARIANCE.S COVARIANCE.P TRANSPOSE FREQUENCY HSTACK VSTACK FILTER""",
    "rn": """PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC
        TRIMMEAN IRR SORT UNIQUE CHOOSECOLS CHOOSEROWS""",
    "rrn": "LINEST LOGEST T.TEST",
    "rrrn": "TREND GROWTH",
    "r|rn": "SORTBY",
    "nr": "FORECAST FORECAST.LINEAR",
}
SIGNATURES = {name: kinds for kinds, names in _BY_SIGNATURE.items() for name in names.split()}

DATED = {"DATE", "YEAR", "MONTH", "DAY", "WEEKDAY", "EDATE", "EOMONTH", "TODAY", "NOW", "TEXT"}
# These see the unused rows of a whole column too.
KEEPING_BLANKS = {"TAKE", "DROP", "CHOOSEROWS", "CHOOSECOLS", "VSTACK", "HSTACK", "TRANSPOSE"}
KEEPING_BLANKS |= {"SORT", "SORTBY", "UNIQUE", "TEXTJOIN"}
# Every other function's result is the first error among its arguments.
BEARING_ERRORS = {"COUNT", "COUNTA", "FILTER", *KEEPING_BLANKS}


def kind_of(signature: str, index: int) -> str:
    once, bar, repeated = signature.partition("|")
    if index < len(once):
        return once[index]
    return repeated[(index - len(once)) % len(repeated)] if bar else once[-1]
