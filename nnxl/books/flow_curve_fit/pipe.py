"""The fitted fluid in a round pipe."""

from nnxl.books.flow_curve_fit.curve import Curve
from nnxl.books.kit import ANY_NUMBER, NOT_NEGATIVE, POSITIVE, Page

INPUTS = (
    ("density", "Density, ρ", None, ("kg/m3", "g/cm3", "lbm/ft3", "ppg"), POSITIVE),
    ("flow", "Flow", 5, ("m3/h", "l/min", "l/s", "m3/s", "gpm", "kg/h", "m/s", "ft/s"), POSITIVE),
    ("bore", "Bore, D", 50, ("mm", "cm", "m", "in"), POSITIVE),
    ("pipe_length", "Pipe length, L", 20, ("m", "km", "ft"), POSITIVE),
    ("roughness", "Roughness of the wall", 0, ("mm", "in"), NOT_NEGATIVE),
    ("rise", "Height of the outlet above the inlet", 0, ("m", "ft"), ANY_NUMBER),
)
FLOW, BORE, LENGTH, ROUGHNESS, RISE = (f"NN_QTY(@{name},@{name}_unit)" for name, *_ in INPUTS[1:])
PIPE = f"@fluid,{FLOW},{BORE}"
DROP_ARGUMENTS = f"{PIPE},{LENGTH},@pressure_unit,{ROUGHNESS},{RISE}"


def write_pipe(page: Page, curve: Curve) -> None:
    named = curve.named
    page.heading("This fluid in a pipe")
    for name, label, value, units, rule in INPUTS:
        given = curve.density if name == "density" else value
        page.input_with_units(named(f"@{name}"), label, given, units, rule=rule)
    page.choice(named("@pressure_unit"), "Unit of the pressure drop", ("kPa", "Pa", "bar", "psi"))

    numbers = ",".join(f"@{name}" for name, *_ in INPUTS)
    unit_cells = ",".join(f"@{name}_unit" for name, *_ in INPUTS)
    filled = f"COUNT({numbers})+COUNTA({unit_cells},@pressure_unit)={2 * len(INPUTS) + 1}"
    with page.only_when(named("@_fitted=1")), page.only_when(named(filled)):
        page.answer(
            named("@pressure_drop"),
            "Pressure drop, ΔP",
            named(f'=IFERROR(NN_DELTAP({DROP_ARGUMENTS}),"")'),
            named('=@pressure_unit&""'),
        )
    with page.only_when(named("ISNUMBER(@pressure_drop)")):
        for name, label, call, unit in (
            ("@regime", "Regime", f"NN_REGIME({PIPE})", ""),
            ("@reynolds_number", "Generalized Reynolds number, Re_gen", f"NN_RE_GEN({PIPE})", ""),
            ("@mean_velocity", "Mean velocity, V", f"NN_VAVG({PIPE})", "m/s"),
            ("@wall_rate", "Shear rate at the wall", f"NN_WALL_RATE({PIPE},{ROUGHNESS})", "1/s"),
        ):
            page.step(named(name), label, named(f'=IFERROR({call},"")'), unit)
    check = (
        f'=IF(@_fitted=0,"No pressure drop without a fit.",IF(NOT({filled}),'
        '"Give each input of the pipe a number and a unit.",IF(ISNUMBER(@pressure_drop),'
        f'IFERROR(NN_CHECK({PIPE},{LENGTH}),NN_WHY("CHECK",{PIPE},{LENGTH})),'
        f'NN_WHY("DELTAP",{DROP_ARGUMENTS}))))'
    )
    page.text_step(named("@pipe_check"), "Can it be trusted?", named(check), lines=4, label_span=2)
