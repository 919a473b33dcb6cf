"""The lab report's readings and figures, and the formulas that tell if they are still in place."""

from collections.abc import Sequence
from typing import NamedTuple

from nnxl.books.kit.expressions import shown_if

SAMPLE = "Starch suspension, 70 g in 100 ml of water"
ROTATIONAL_DENSITY = 1149.6
TUBE_DENSITY = 1165.7
READINGS = {
    538.1: (5.551, 6.788, 6.497, 6.243, 6.606),
    971.6: (10.7, 12.12, 12.34, 11.39, 12.16),
    1610: (20.25, 21.88, 22.57, 20.98, 22.39),
    2705: (40, 40.4, 41.56, 38.94, 41.59),
}
RATES = [rate for rate, repeats in READINGS.items() for _ in repeats]
STRESSES = [stress for repeats in READINGS.values() for stress in repeats]
ROTATIONAL_PUBLISHED = {"n": "1.1541", "K": "0.004341"}
HEADS = (0.11, 0.09, 0.07, 0.05, 0.03)


class Tube(NamedTuple):
    length: float  # m
    bore: float  # mm
    flows: Sequence[float]  # ml/s
    published: dict[str, str]
    remark: str = ""
    slip: str = ""  # Why the published constants are wrong, if they are.


TUBES = {
    1: Tube(
        0.6,
        5,
        (19.313, 19.130, 18.822, 18.573, 18.506),
        {
            "n": "2.5126",
            "K_prime": "1.5685E-07",
            "K": "2.363E-07",
            "Re": "533.6, as one figure for the tube",
        },
        "The published n differs only in its fourth digit, yet that moves K by 1%.",
    ),
    2: Tube(
        0.3,
        3,
        (5.3598, 5.1550, 4.8770, 4.7478, 4.2373),
        {
            "n": "1.0378",
            "K_prime": "4.4672E-03",
            "K": "4.5098E-03",
            "Re": "439.2, as one figure for the tube",
        },
        slip="The published n, K′ and K do not follow from the report's own table of flows, whose "
        "slope is below 1.",
    ),
    3: Tube(
        0.3,
        5,
        (20.219, 18.638, 18.388, 17.473, 16.731),
        {
            "n": "1.1734",
            "K_prime": "3.3283E-03",
            "K": "3.4786E-03",
            "Re": "499.2, as one figure for the tube",
        },
        "The report's summary gives n = 1.1456 and K = 0.00424 for this tube, from data that it "
        "does not print.",
    ),
}


def holds(name: str, values: Sequence[float]) -> str:
    """A condition: the column has these values and no others."""
    cells = (f"INDEX({name},{row})={value}" for row, value in enumerate(values, start=1))
    return f"AND(COUNTA({name})={len(values)},{','.join(cells)})"


LOST_TUBE = shown_if(
    "AND(_tube1_is_example,_tube2_is_example,_tube3_is_example,_tube4_typed=0)",
    "The report's fourth tube (0.6 m long, 3 mm bore) gave n = 1.6912, but its readings are lost.",
)
