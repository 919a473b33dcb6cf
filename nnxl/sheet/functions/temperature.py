"""Viscosity against temperature."""

from nnxl.engine import temperature
from nnxl.engine.fluid import Fluid
from nnxl.engine.rows import Array, Floats
from nnxl.sheet import dimensions, fluid_text
from nnxl.sheet.cells import Grid
from nnxl.sheet.declaration import Argument, Example, Group
from nnxl.sheet.fit_tables import fit_table
from nnxl.sheet.functions.common import FLUID, POLYMER, column, quantity, unit_of
from nnxl.sheet.kinds import Quantity
from nnxl.sheet.measured import Series, aligned, measured

GROUP = Group("Lab")
declare = GROUP.declare

TEMPERATURE = quantity("T", "Temperature", dimensions.TEMPERATURE)
SLOPE = quantity("B", "Arrhenius constant: activation energy over R", dimensions.KELVINS)


@declare(
    "NN_FIT_ARRHENIUS",
    "Fits μ = A exp(B/T) in ln μ. The table gives A in Pa.s, B in K, and the activation energy Ea "
    "in J/mol.",
    measured("T", "Temperatures", dimensions.TEMPERATURE),
    measured("mu", "Viscosities", dimensions.VISCOSITY),
    example=Example(
        (column("°C", 5, 30, 40, 50, 60), column("cP", 19, 6.4, 5.5, 4.1, 3.1)),
        3006.04,
        cell=(2, 1),
    ),
    gives_table=True,
)
def fit_arrhenius(kelvin: Series, viscosity: Series) -> Grid:
    return fit_table("name", temperature.fit_arrhenius(*aligned(kelvin, viscosity)))


declare(
    "NN_ARRHENIUS",
    "Viscosity at a temperature: μ = A exp(B/T).",
    Argument(
        "A", "Arrhenius factor", Quantity(dimensions.VISCOSITY, sizes=fluid_text.CONSTANT_RANGE)
    ),
    *(SLOPE, TEMPERATURE, unit_of(dimensions.VISCOSITY)),
    example=Example(("3.23077e-4 cP", 3054.66, "40 °C", "cP"), 5.56781),
)(temperature.arrhenius)


@declare(
    "NN_AT_TEMPERATURE",
    "The fluid at another temperature: its viscosities, K and lam are multiplied by "
    "exp(B/T − B/T_ref). Its stresses, exponents and density stay as they are.",
    FLUID,
    quantity("T_ref", "Temperature at which the fluid was measured", dimensions.TEMPERATURE),
    *(TEMPERATURE, SLOPE),
    example=Example((POLYMER, 300, 600, 600), "power-law K=1.10363832351433 n=0.5 rho=1075"),
)
def at_temperature(fluid: Fluid, reference: Floats, kelvin: Floats, b: Floats) -> Array:
    return fluid_text.write(temperature.at_temperature(fluid, reference, kelvin, b))
