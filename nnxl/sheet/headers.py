"""What a column's header says: which quantity it holds, and in which unit."""

import functools
import re
import unicodedata
from collections.abc import Iterator, Sequence

from nnxl.sheet import dimensions, units
from nnxl.sheet.cells import MAX_TEXT, Misread, quote
from nnxl.sheet.dimensions import Dimension, Scale
from nnxl.sheet.errors import VALUE, SheetError

# English, German, French and symbols. The first that matches wins: "viscosity at shear rate".
_QUANTITIES = {
    "viscosity": r"vis[ck]|(?<![a-z])(eta|mu)(?![a-z])|η|μ(?![a-z])",
    "stress": r"stress|spannung|contrainte|(?<![a-z])(tau|sigma)(?![a-z])|τ|σ",
    "speed": r"rpm|drehzahl",
    "dial": r"(?<![a-z])dial|deflection",
    "rate": r"shear ?rate|strain ?rate|^rate|scherrate|schergeschw|schergefalle|cisaillement"
    r"|gamma|γ|ɣ|^gp(?![a-z])",
    "head": r"(?<![a-z])head(?![a-z])",
}
DIMENSIONS = {
    "rate": dimensions.RATE,
    "stress": dimensions.STRESS,
    "viscosity": dimensions.VISCOSITY,
    "speed": dimensions.SPEED,
    "dial": dimensions.ANGLE,
}
_OF_A_DIAL = (dimensions.SPEED, dimensions.ANGLE)
_BRACKETED = re.compile(r"[(\[{]((?:[^()\[\]{}]|\([^()]*\))+)[)\]}]")
_SEPARATORS = re.compile(r"[\s_,:;]+|(?=/)|(?<=/)")
_MULTIPLIER = re.compile(r"\d[eE][-+−]?\d|10\s*(\^|\*\*|[⁻⁰¹²³⁴-⁹])|[x×*]\s*10|(?<![/\d]) 10+ ")
_REMARK = re.compile(
    r"av(g|erage)?\.?|mean|measured|raw|true|corrected|wall|up|down|-|(run|test|sample) ?\w{0,3}"
    r"|[\d.,]+ ?(°?[CF]|K|%)",
    re.IGNORECASE,
)


@functools.lru_cache(maxsize=4096)
def plain_words(header: str) -> str:
    """In lower case and without accents, as the vocabularies are."""
    decomposed = unicodedata.normalize("NFKD", header[:MAX_TEXT].lower().replace("_", " "))
    return "".join(letter for letter in decomposed if not unicodedata.combining(letter))


def quantity_named(header: str) -> str | None:
    plain = plain_words(header)
    return next((name for name, words in _QUANTITIES.items() if re.search(words, plain)), None)


def unit_named(
    header: str, accepted: Sequence[Dimension], *, expect_unit: bool = False
) -> tuple[Dimension, Scale] | None:
    """The header's unit, as the first of `accepted` that it fits; None if it names no unit.

    A unit that fits none raises `Misread`, since taking the column for SI would be wrong.
    """
    header = header[:MAX_TEXT].strip()
    if _MULTIPLIER.search(header):
        raise Misread("whose multiplier could be meant either way; put it into the numbers")
    objection = None
    for text, is_marked in _candidates(header, expect_unit):
        for dimension in accepted:
            try:
                return dimension, dimension.scale(text)
            except Misread as misread:
                if objection is None and (is_marked or _is_unit(text)):
                    objection = misread
    if objection:
        raise objection
    return None


def _candidates(header: str, expect_unit: bool) -> Iterator[tuple[str, bool]]:
    """Stretches that may be the unit, each with whether it is marked as one."""
    for text in _BRACKETED.findall(header):
        if not (_REMARK.fullmatch(text.strip()) or quantity_named(text) not in (None, "speed")):
            yield text.strip(), True
    is_remark = _REMARK.fullmatch(header) or _BRACKETED.search(header)
    yield header, expect_unit and not is_remark
    for separator in _SEPARATORS.finditer(header):
        before, rest = header[: separator.start()], header[separator.end() :]
        # "m" is not the unit of "Pa/m", nor "s" that of "kg/m s".
        last_word = re.split(r"[\s_,:;(\[]", before.rstrip("/"))[-1]
        if rest.strip("/ ") and not (last_word != "in" and _is_unit(last_word)):
            yield rest, before.endswith(" in") or "/" in rest[1:]


def _is_unit(text: str) -> bool:
    """Single letters and whole words are more often a name: D, L, Q, points."""
    if len(text) < 2 or (text.isalpha() and len(text) > 4):
        return False
    try:
        return any(any(unit.powers) for unit in units.readings(text))
    except Misread:
        return False


def column_unit(
    argument: str, titles: list[str], accepted: Sequence[Dimension]
) -> tuple[Dimension, Scale | None]:
    """From the texts above a column's numbers. The nearest decides; the top may be a mere title."""
    named = [(place, name) for place, text in enumerate(titles) if (name := quantity_named(text))]
    first, quantity = named[-1] if named else (max(len(titles) - 2, 0), "")
    may_be_swapped = accepted[0] in DIMENSIONS.values()
    if may_be_swapped and quantity in DIMENSIONS:
        _check_holds(argument, titles[first], quantity, accepted)
        accepted = [DIMENSIONS[quantity]]
    for header in reversed(titles[first:]):
        is_unit_row = bool(quantity) and header != titles[first] and " " not in header
        try:
            if found := unit_named(header, accepted, expect_unit=is_unit_row):
                return found
        except Misread as misread:
            hint = ", or check that the columns are not swapped" if may_be_swapped else ""
            reason = f"The header of {argument} is {quote(header)}, {misread}{hint}."
            raise SheetError(VALUE, reason) from None
    is_head = quantity == "head" and accepted[0] is dimensions.PRESSURE
    return accepted[0], accepted[0].scale("m") if is_head else None


def _check_holds(argument: str, header: str, quantity: str, accepted: Sequence[Dimension]) -> None:
    if DIMENSIONS[quantity] in accepted:
        return
    needs_fann = DIMENSIONS[quantity] in _OF_A_DIAL and accepted[0] not in _OF_A_DIAL
    remedy = "use NN_FIT_FANN for that" if needs_fann else "the columns may be swapped"
    reason = f"{argument} has the header {quote(header)}, so it holds the {quantity}; {remedy}."
    raise SheetError(VALUE, reason)
