"""Making a fluid, and its flow curve."""

from nnxl.engine import models
from nnxl.engine.flow_curve import Model
from nnxl.engine.fluid import Fluid, k_from_k_prime
from nnxl.engine.rows import NAN, Array, Floats
from nnxl.sheet import dimensions, fluid_text
from nnxl.sheet.cells import Value
from nnxl.sheet.declaration import Argument, Example, Group
from nnxl.sheet.functions.common import DENSITY, FLUID, PASTE, POLYMER, RATE, quantity, unit_of
from nnxl.sheet.kinds import Quantity

GROUP = Group("Fluids")
declare = GROUP.declare


def declare_model(name: str, model: type[Model], given: tuple[Value, ...], text: str) -> None:
    """The model's constants, then the density, then the constants that have a default."""
    constants = [
        Argument(
            about.name,
            about.meaning + (f"; {about.default:g} if left out" if about.default else ""),
            Quantity(
                dimensions.BY_ENGINE_UNIT[about.unit],
                about.default or NAN,
                fluid_text.CONSTANT_RANGE,
            ),
            optional=about.default is not None,
        )
        for about in model.constants()
    ]
    required = [argument for argument in constants if not argument.optional]
    arguments = [*required, DENSITY, *constants[len(required) :]]
    summary = f"A fluid of the {model.name} model, as one cell of text: {model.__doc__}."

    @declare(name, summary, *arguments, example=Example(given, text))
    def make(*values: Floats) -> Array:
        named = {argument.name: value for argument, value in zip(arguments, values, strict=True)}
        density = named.pop(DENSITY.name)
        return fluid_text.write(Fluid(model(**named), density))


declare_model("NN_NEWTONIAN", models.Newtonian, ("1.002 cP", 998), "newtonian mu=0.001002 rho=998")
declare_model("NN_POWERLAW", models.PowerLaw, (3, 0.5, 1075), POLYMER)
declare_model("NN_BINGHAM", models.Bingham, (6, "20 cP", 1300), "bingham tau0=6 mu_p=0.02 rho=1300")
declare_model("NN_HERSCHEL_BULKLEY", models.HerschelBulkley, (17, 0.83, 0.5, 1500), PASTE)
declare_model("NN_CASSON", models.Casson, (12, 2.5, 1270), "casson tau0=12 mu_c=2.5 rho=1270")
declare_model("NN_ELLIS", models.Ellis, (2, 15, 2.4), "ellis mu0=2 tau_half=15 alpha=2.4")
declare_model(
    "NN_CARREAU", models.Carreau, (4, 0.002, 1.5, 0.4), "carreau mu0=4 mu_inf=0.002 lam=1.5 n=0.4"
)
declare_model(
    "NN_CROSS", models.Cross, (4, 0.002, 1.5, 0.7), "cross mu0=4 mu_inf=0.002 lam=1.5 m=0.7"
)
declare_model("NN_SISKO", models.Sisko, (0.05, 12, 0.25), "sisko mu_inf=0.05 K=12 n=0.25")

declare(
    "NN_STRESS",
    "Shear stress at a shear rate. At rest it is the yield stress.",
    *(FLUID, RATE, unit_of(dimensions.STRESS)),
    example=Example((PASTE, 100), 25.3),
)(Fluid.stress)

declare(
    "NN_RATE",
    "Shear rate, in 1/s, at a shear stress. It is 0 up to the yield stress.",
    *(FLUID, quantity("stress", "Shear stress", dimensions.STRESS)),
    example=Example((PASTE, 25.3), 100),
)(Fluid.rate)

declare(
    "NN_VISCOSITY",
    "Apparent viscosity, stress over rate, at a shear rate.",
    *(FLUID, RATE, unit_of(dimensions.VISCOSITY)),
    example=Example(("power-law K=0.3057 n=0.3", 20, "mPa.s"), 37.5469),
)(Fluid.viscosity)

declare(
    "NN_BEHAVIOR",
    "The kind of fluid: Newtonian, shear-thinning, shear-thickening, Bingham plastic, "
    "yield shear-thinning or yield shear-thickening.",
    FLUID,
    example=Example((PASTE,), "yield shear-thinning"),
)(Fluid.behavior)

declare(
    "NN_K_FROM_KPRIME",
    "A power law's true K, in Pa.s^n, from the K′ that a tube gives: K = K′ / ((3n+1)/4n)ⁿ.",
    Argument(
        "K_prime",
        "K′ in τw = K′(8V/D)ⁿ",
        Quantity(dimensions.CONSISTENCY, sizes=fluid_text.CONSTANT_RANGE),
    ),
    quantity("n", "Flow index"),
    example=Example((15.23, 0.4), 13.40847),
)(k_from_k_prime)
