"""Problem 3: a power law's apparent viscosity, and its shear rate at a pipe's wall."""

from nnxl.books.kit import Page, between
from nnxl.books.kit.expressions import all_positive
from nnxl.books.rheology_homework.verdicts import verdict_when

CONSTANTS = "liquid_consistency", "liquid_flow_index"
VISCOSITY_READY = all_positive(*CONSTANTS, "liquid_shear_rate")
PIPE_READY = all_positive(*CONSTANTS, "liquid_flow", "pipe_radius", "liquid_density")
CONSISTENCY = 'NN_QTY(liquid_consistency,"mPa.s^n")'
FLUID = f"NN_POWERLAW({CONSISTENCY},liquid_flow_index)"
PIPE = 'liquid_fluid,NN_QTY(liquid_flow,"l/min"),NN_QTY(2*pipe_radius,"mm")'


def write(page: Page) -> None:
    page.title("3. A power-law liquid")
    _viscosity(page)
    _wall_rate(page)


def _viscosity(page: Page) -> None:
    page.heading("Apparent viscosity")
    page.prose("The stress is K × (shear rate)ⁿ. Find the apparent viscosity at the given rate.")
    page.input("liquid_consistency", "Consistency, K", 305.7, "mPa·sⁿ")
    page.input("liquid_flow_index", "Flow index, n", 0.3, rule=between(0.05, 5))
    page.input("liquid_shear_rate", "Shear rate", 20, "1/s")
    with page.only_when(VISCOSITY_READY):
        page.step("liquid_stress", "Stress", f"=NN_STRESS({FLUID},liquid_shear_rate)", "Pa")
        page.answer(
            "liquid_viscosity",
            "Apparent viscosity, stress / rate",
            f'=NN_VISCOSITY({FLUID},liquid_shear_rate,"mPa.s")',
            "mPa·s",
            digits="0.00",
            published="37.5",
        )
    verdict_when(
        page,
        "liquid_verdict",
        VISCOSITY_READY,
        f'"The liquid is "&NN_BEHAVIOR({FLUID})&": doubling the shear rate multiplies its '
        'viscosity by "&ROUND(2^(liquid_flow_index-1),2)&"."',
    )


def _wall_rate(page: Page) -> None:
    page.heading("Shear rate at the wall of a pipe")
    page.prose(
        "In laminar flow the wall shears this liquid at (3n + 1) / 4n × 4Q / (πR³). The flow, the "
        "pipe and the density below are examples."
    )
    page.input("liquid_flow", "Volume flow, Q", 6, "l/min")
    page.input("pipe_radius", "Pipe radius, R", 12.5, "mm")
    page.input("liquid_density", "Density, ρ", 1000, "kg/m³", note="Decides the regime")
    with page.only_when(PIPE_READY):
        page.text_step(
            "liquid_fluid",
            "The fluid, in one cell",
            f"=NN_POWERLAW({CONSISTENCY},liquid_flow_index,liquid_density)",
        )
        page.step(
            "newtonian_wall_rate",
            "Wall rate of a Newtonian liquid",
            '=4*NN_CONVERT(liquid_flow,"l/min","m3/s")/(PI()*NN_CONVERT(pipe_radius,"mm","m")^3)',
            "1/s",
            note="4Q / (πR³), which is 8V/D",
        )
        page.step(
            "wall_rate_factor",
            "Correction for the flow index",
            "=(3*liquid_flow_index+1)/(4*liquid_flow_index)",
            note="(3n + 1) / 4n",
        )
        page.step("liquid_regime", "Regime", f"=NN_REGIME({PIPE})")
        page.answer("liquid_wall_rate", "Shear rate at the wall", f"=NN_WALL_RATE({PIPE})", "1/s")
        page.text_step("liquid_check", "Check", f"=NN_CHECK({PIPE})", lines=2)
    verdict_when(
        page,
        "wall_rate_verdict",
        PIPE_READY,
        '"The flow is "&liquid_regime&IF(liquid_regime="laminar",", so the equation holds",'
        '", so the equation does not hold")&": the wall rate is "'
        '&ROUND(liquid_wall_rate/newtonian_wall_rate,2)&" times 4Q / (πR³)."',
    )
