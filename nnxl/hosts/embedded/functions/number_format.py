"""Rounding in decimal, as spreadsheets do, and the number formats of TEXT."""

import re
from datetime import timedelta
from decimal import ROUND_HALF_UP, Context, Decimal

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.hosts.embedded.values import DAY_ZERO, checked, to_number, to_text
from nnxl.sheet.cells import Cell
from nnxl.sheet.errors import SheetError

_EXACT = Context(prec=800)
_LITERAL = r'"[^"]*"|\\.|[-+$() :%°]'
_SECTION = re.compile(
    rf"(?P<before>(?:{_LITERAL})*)(?P<whole>#[#,]*#0*|#?,?#*0+|#|)(?P<point>\.(?P<decimals>0*#*))?"
    rf"(?:(?P<e>[Ee])(?P<sign>[+-])(?P<exponent>0+))?(?P<after>(?:{_LITERAL})*)"
)
_DATE_CODES = {"yyyy": "%Y", "yy": "%y", "mm": "%m", "dd": "%d", "hh": "%H", "ss": "%S"}
_DATE = re.compile(r"(?:(?:yyyy|yy|mm|dd)(?:[-/. ]|$))*(?:hh:mm(?::ss)?)?")


def rounded(number: float, places: int, mode: str = ROUND_HALF_UP) -> Decimal:
    """Round the 15 digits that the user sees, so that 2.675 goes up though it is stored below."""
    step = Decimal(1).scaleb(-max(-330, min(places, 330)))
    return Decimal(f"{number:.15g}").quantize(step, mode, _EXACT)


def fixed(number: float, places: float = 2, no_commas: float = 0) -> str:
    return f"{rounded(number, int(places)):z{'' if no_commas else ','}f}"


def format_value(cell: Cell, code: str) -> str:
    if isinstance(checked(cell), bool) or code.lower() in ("general", "@"):
        if isinstance(cell, float) and code != "@":
            raise CannotCalculate('nnxl\'s TEXT has no format "General"')
        return to_text(cell)
    try:
        number = to_number(cell)
    except SheetError:
        return to_text(cell)
    if code and _DATE.fullmatch(code.lower()) and (number >= 61 or code.lower().startswith("hh")):
        return _format_date(number, code.lower())
    sections = [_SECTION.fullmatch(section) for section in code.split(";")]
    index = 1 if number < 0 else 2 if number == 0 else 0
    section = sections[index if index < len(sections) else 0]
    if section is None or None in sections or (section["e"] and len(section["whole"]) != 1):
        raise CannotCalculate(f'nnxl\'s TEXT has no format "{code[:40]}"')
    digits = _format_digits(abs(number), section)
    minus = number < 0 and len(sections) == 1 and re.search("[1-9]", digits.upper().split("E")[0])
    return "-" * bool(minus) + _unquoted(section["before"]) + digits + _unquoted(section["after"])


def _format_digits(number: float, section: re.Match[str]) -> str:
    whole, decimals = section["whole"], section["decimals"] or ""
    if not (whole or section["point"]):
        return ""
    number *= 100 ** re.findall(_LITERAL, section["before"] + section["after"]).count("%")
    suffix = ""
    if section["e"]:
        value = Context(len(decimals) + 1, ROUND_HALF_UP).create_decimal(f"{number:.15g}")
        exponent = value.adjusted() if number else 0
        sign = "-" if exponent < 0 else section["sign"].strip("-")
        suffix = f"{section['e']}{sign}{abs(exponent):0{len(section['exponent'])}}"
        value = rounded(float(value.scaleb(-exponent)), len(decimals))
    else:
        value = rounded(number, len(decimals))
    front, _, back = f"{value:{',' if ',' in whole else ''}f}".partition(".")
    front = front.lstrip("0").rjust(whole.count("0"), "0")
    back = back.rstrip("0").ljust(decimals.count("0"), "0")
    return front + "." * bool(section["point"]) + back + suffix


def _format_date(serial: float, code: str) -> str:
    moment = DAY_ZERO + timedelta(seconds=round(serial * 86_400))
    code = code.replace("hh:mm", "hh:%M")
    return moment.strftime(re.sub("|".join(_DATE_CODES), lambda m: _DATE_CODES[m[0]], code))


def _unquoted(literals: str) -> str:
    return "".join(
        part[1:-1] if part[0] == '"' else part[-1] for part in re.findall(_LITERAL, literals)
    )
