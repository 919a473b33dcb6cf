"""The direct-reading viscometer of the oil field, with its standard rotor, bob and spring."""

import numpy as np

from nnxl.engine.rows import Array

RATE_PER_RPM = 1.7023
STRESS_PER_DEGREE = 0.511


def mud_report(speeds: Array, degrees: Array) -> tuple[float, float]:
    """PV in cP and YP in lbf/100 ft², from the readings at 600 and 300 rpm; NaN without both."""
    at_600, at_300 = (
        float(degrees[at].mean()) if (at := np.isclose(speeds, rpm)).any() else np.nan
        for rpm in (600, 300)
    )
    return at_600 - at_300, 2 * at_300 - at_600
