"""The words by which instruments and people name columns and steps."""

import re

from nnxl.sheet.headers import plain_words, quantity_named

RATE, STRESS, VISCOSITY, SPEED, DIAL = "rate", "stress", "viscosity", "speed", "dial"


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern.replace("<", "(?<![a-z])").replace(">", "(?![a-z])"))


# Names that hold one of our words and mean something else.
_LOOK_ALIKE = _words(
    r"os[cz]ill|[ck]omplex|normal|storage|loss|modul|amplitude|phase|(η|eta|τ|tau|σ) ?[*'′\"0]"
    r"|yield|crit|flie(ss|ß)grenze|seuil|[ck]inemati|relativ|plastic"
    r"|<(std|sd|fit|fitted|model|step|cmd|set)>"
    r"|deviation|abweich|ecart|error|target|coefficient|elong|exten|dehn"
    r"|^(?!.*(rate|vitesse|taux|gradient)).*(strain|deformation)|^(γ|ɣ|gamma) *(in |[(\[/])?[-%]"
)
OSCILLATION_COLUMN = _words(
    r"frequen|^[fω](?![a-z])|omega|storage|speicher|conservation|elastic|^g ?['′\"]"
)
OSCILLATION_STEP = _words(r"os[cz]ill|amplitude|frequen|<(saos|laos)>")
FLOW_STEP = _words(r"flow|flie(ss|ß)|ecoulement|viscometry|shear rate|steady")
LABEL_COLUMN = _words(
    r"<(sample|probe|echantillon|name|nom|ramp|action|test|curve|interval|segment|abschnitt"
    r"|fluid|material|batch|direction|series|experiment|step|run)>(?! ?(time|zeit))"
)
STATUS_COLUMN = _words(r"status|etat|termination|note|comment|remark|bemerk|date|<time>|<zeit>")
TIME_COLUMN = _words(r"<(time|zeit|temps)>|^t in s")
TITLE_KEY = _words(r"^(test|name|sample( name)?|probe|nom|essai|echantillon|versuch) ?:?$")
SUMMARY_ROW = _words(r"^(total|sum|mean|average|avg|std|min|max|mittelwert|summe|moyenne)>")
INVALID = re.compile("invalid|ungültig", re.IGNORECASE)
NO_READING = re.compile(r"#?n/a|(?-i:NA|na)|nan|[-+]?inf(inity)?|#[a-z/0]+[!?]", re.IGNORECASE)
UP = _words(r"<(up|upward|ascending|increasing|auf|aufwarts|montee)>")
DOWN = _words(r"<(down|downward|descending|decreasing|ab|abwarts|descente)>")


def says(pattern: re.Pattern[str], text: object) -> bool:
    return isinstance(text, str) and pattern.search(plain_words(text)) is not None


def quantity_of(header: str) -> str | None:
    """Which of a flow curve's quantities the header names, if any."""
    quantity = quantity_named(header.lstrip("#% "))
    if quantity not in (RATE, STRESS, VISCOSITY, SPEED, DIAL) or says(_LOOK_ALIKE, header):
        return None
    return quantity
