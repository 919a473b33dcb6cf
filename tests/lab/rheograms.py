"""The 385 drilling fluids of the Open Source Drilling Community (MIT licence)."""

import re

import numpy as np

_POINT = re.compile(r"\s*([\d,.E+-]+)\s+([\d,.E+-]+)\s*")


def drilling_fluids(shared_data):
    path = shared_data / "instruments" / "drilling_385_rheograms.txt"
    curves, points = [], []
    for line in [*path.read_text(encoding="utf-8", errors="replace").splitlines(), ""]:
        if found := _POINT.fullmatch(line):
            points.append([float(number.replace(",", ".")) for number in found.groups()])
        elif points:
            curves.append(np.array(points).T)
            points = []
    return curves
