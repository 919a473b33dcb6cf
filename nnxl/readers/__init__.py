"""Flow curves from an instrument's own file, by one general reader.

text, workbooks           bytes → a grid of cells
blocks                    the grid → blocks of numbers under their headers
columns                   headers → rate, stress and viscosity, by a vocabulary of names and units
points, series            rows → points in SI, and points → curves
ramps                     what a ramp up and a ramp down say together
picking, notes, listing   the curves that are wanted, and what is said of them
"""

from nnxl.readers.reading import examine, read_curves
from nnxl.readers.records import Choices, Contents, FlowCurve

__all__ = ["Choices", "Contents", "FlowCurve", "examine", "read_curves"]
