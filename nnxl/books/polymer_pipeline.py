"""A power-law polymer solution in a pipe: two bores, and a Newtonian fluid for comparison."""

from nnxl.books.kit import Axis, Book, Chart, Computed, Entry, Fixed, Line, Page, Points, between

FLOW_INDEX = between(0.05, 5)
CURVE_STEPS = [step / 20 for step in range(21)]
# Finer toward the wall, where a shear-thinning fluid's velocity changes fastest.
RADII = [*(step / 20 for step in range(18)), 0.88, 0.91, 0.94, 0.96, 0.98, 1]
PROFILES = {"third": "1/3", "one": "1", "three": "3"}


def compose() -> Book:
    book = Book(
        "Polymer solution in a pipeline",
        "Finds the pressure drop and velocities of a power-law fluid in a round pipe. The problem "
        "is from the NPTEL lectures on non-Newtonian pipe flow; the published answers apply to the "
        "original inputs.",
    )
    page = book.page("Pipeline")
    _problem(page)
    _steps(page)
    _answers(page)
    _checks(page)
    _charts(page)
    profiles = book.page("Profiles")
    profiles.title("Velocity profiles")
    _profile_shape(profiles)
    _across_the_pipe(profiles)
    curves = book.page("Curves")
    curves.title("The curves behind the charts")
    _sweeps(curves)
    return book


def _pressure_drop(fluid: str, flow: str, bore: str) -> str:
    return f'=NN_DELTAP({fluid},{flow},NN_QTY({bore},"mm"),pipe_length,"kPa")'


def _laminar_velocity_ratio(flow_index: str, radius: str) -> str:
    fluid = f"NN_POWERLAW(consistency,{flow_index},density)"
    return f'=NN_VELOCITY({fluid},volume_flow,_bore_si,{radius},"m/s",0,"laminar")/mean_velocity'


def _problem(page: Page) -> None:
    page.heading("Problem and data")
    page.prose(
        "A polymer solution, whose stress is K × (shear rate)ⁿ, is pumped through a smooth, level "
        "pipe. Find the pressure drop and the velocity at the centre. What does the second bore "
        "need, and would a Newtonian fluid need more or less?"
    )
    page.input("consistency", "Consistency, K", 3, "Pa·sⁿ")
    page.input(
        "flow_index", "Flow index, n", 0.5, rule=FLOW_INDEX, note="Below 1, it thins with shear"
    )
    page.input("density", "Density, ρ", 1075, "kg/m³")
    page.input("mass_flow", "Mass flow", 2500, "kg/h")
    page.input("pipe_length", "Pipe length, L", 10, "m")
    page.input("bore", "Bore, D", 25, "mm")
    page.input("second_bore", "Second bore", 37, "mm")
    page.input(
        "newtonian_viscosity",
        "Viscosity of the Newtonian fluid, μ",
        3,
        "Pa·s",
        note="With the same density and flow",
    )


def _steps(page: Page) -> None:
    pipe = "fluid,volume_flow,_bore_si"
    page.heading("Steps, for the first bore")
    page.text_step(
        "fluid", "The fluid, in one cell", "=NN_POWERLAW(consistency,flow_index,density)"
    )
    page.step("_bore_si", "Bore in metres, D", '=NN_CONVERT(bore,"mm","m")', "m", digits="0.0000")
    page.answer(
        "volume_flow",
        "Volume flow, Q",
        '=NN_CONVERT(mass_flow,"kg/h","kg/s")/density',
        "m³/s",
        published="6.46E-04",
    )
    page.answer(
        "mean_velocity",
        "Mean velocity, V",
        "=NN_VAVG(fluid,volume_flow,_bore_si)",
        "m/s",
        published="1.32",
    )
    page.step(
        "k_prime", "Pipe consistency, K′", "=NN_KPRIME(fluid)", "Pa·sⁿ", note="K ((3n + 1) / 4n)ⁿ"
    )
    page.step(
        "reynolds_number",
        "Generalized Reynolds number, Re",
        f"=NN_RE_GEN({pipe})",
        note="8ρV² / (K′ (8V/D)ⁿ)",
    )
    page.step(
        "regime",
        "Regime",
        f"=NN_REGIME({pipe})",
        note=f'="Laminar up to Re = "&ROUND(NN_RE_CRIT({pipe}),0)',
    )
    page.step(
        "fanning_factor",
        "Fanning friction factor, f",
        f"=NN_FANNING({pipe})",
        digits="0.00000",
        note="16 / Re in laminar flow",
    )
    page.step(
        "wall_stress",
        "Stress at the wall, τw",
        f"=NN_WALL_STRESS({pipe})",
        "Pa",
        digits="0.00",
        note="f ρV² / 2; then ΔP = 4 τw L / D",
    )
    page.step(
        "wall_shear_rate",
        "Shear rate at the wall",
        f"=NN_WALL_RATE({pipe})",
        "1/s",
        note="(τw / K) to the power 1/n",
    )


def _answers(page: Page) -> None:
    page.heading("Answers")
    page.answer(
        "centre_velocity",
        "Velocity at the centre",
        "=NN_VMAX(fluid,volume_flow,_bore_si)",
        "m/s",
        published="2.2",
    )
    page.answer(
        "pressure_drop",
        '="Pressure drop in the "&bore&" mm pipe"',
        _pressure_drop("fluid", "volume_flow", "bore"),
        "kPa",
        digits="0.00",
        published="110",
    )
    page.answer(
        "pressure_drop_second_bore",
        '="Pressure drop in the "&second_bore&" mm pipe"',
        _pressure_drop("fluid", "volume_flow", "second_bore"),
        "kPa",
        digits="0.00",
        published="41.3",
    )
    page.answer(
        "pressure_drop_newtonian",
        '="Newtonian fluid in the "&second_bore&" mm pipe"',
        _pressure_drop("NN_NEWTONIAN(newtonian_viscosity,density)", "volume_flow", "second_bore"),
        "kPa",
        digits="0.00",
        published="23",
        slip="The published 23 kPa is the polymer's 110 kPa scaled by (25/37)⁴, not a result for "
        "the Newtonian fluid, and it reverses the conclusion about which is harder to pump.",
    )
    page.verdict(
        "verdict",
        '="The second bore needs "&ROUND(100*pressure_drop_second_bore/pressure_drop,1)'
        '&"% of the pressure of the first. There the Newtonian fluid needs "'
        '&ROUND(pressure_drop_newtonian/pressure_drop_second_bore,2)&" times the pressure of the "'
        '&"polymer solution, so "'
        "&IF(ABS(pressure_drop_newtonian/pressure_drop_second_bore-1)<0.005,"
        '"they are equally hard to pump.","the polymer solution is "'
        '&IF(pressure_drop_newtonian>pressure_drop_second_bore,"easier","harder")&" to pump.")',
        lines=2,
    )


def _checks(page: Page) -> None:
    page.heading("Can these answers be trusted?")
    for name, label, fluid, bore in (
        ("check", "First bore", "fluid", "bore"),
        ("check_second_bore", "Second bore", "fluid", "second_bore"),
        (
            "check_newtonian",
            "Newtonian",
            "NN_NEWTONIAN(newtonian_viscosity,density)",
            "second_bore",
        ),
    ):
        formula = f'=NN_CHECK({fluid},volume_flow,NN_QTY({bore},"mm"),pipe_length)'
        page.text_step(name, label, formula, lines=2, label_span=1)


def _profile_shape(page: Page) -> None:
    page.heading("How the flow index shapes the profile")
    page.prose(
        "In laminar flow the centre moves (3n + 1) / (n + 1) times as fast as the mean, whatever "
        "K, the flow and the bore. The smaller n is, the flatter the profile."
    )
    page.table(
        Entry(
            "trial_flow_index",
            "Flow index, n",
            "",
            [0.1, 1 / 3, 1, 2, 3],
            FLOW_INDEX,
            digits="0.000",
            span=2,
        ),
        Computed(
            "_trial_behaviour",
            "Behaviour",
            "",
            "=NN_BEHAVIOR(NN_POWERLAW(consistency,[trial_flow_index]))",
            span=2,
        ),
        Computed(
            "centre_to_mean_velocity",
            "Centre / mean velocity",
            "",
            _laminar_velocity_ratio("[trial_flow_index]", "0"),
            span=2,
        ),
        Fixed("_published_centre_to_mean", "Published", "", [1.18, 1.5, 2, 2.33, 2.5], span=2),
    )


def _charts(page: Page) -> None:
    radius = Axis(low=0, high=1)
    log = Axis(log=True)
    first, second = '=bore&" mm"', '=second_bore&" mm"'
    profiles = [
        Line(f"n = {index}", "_radius", f"_velocity_{key}", dashed=True, colour=number)
        for number, (key, index) in enumerate(PROFILES.items(), start=1)
    ]
    page.heading("Charts")
    page.charts(
        Chart(
            "Velocity, beside three laminar profiles",
            [Line("This flow", "_radius", "_velocity"), *profiles],
            radius,
            Axis("Velocity / mean velocity (–)", low=0),
        ),
        Chart(
            "Apparent viscosity",
            [
                Line("Polymer", "_rate", "_viscosity"),
                Line("Newtonian", "_rate", "_viscosity_newtonian", dashed=True),
            ],
            log,
            log,
        ),
    )
    page.charts(
        Chart("Stress across the pipe", [Line("Stress", "_radius", "_stress")], radius),
        Chart(
            "Shear rate across the pipe, if laminar",
            [Line("Shear rate", "_radius", "_local_rate")],
            radius,
        ),
    )
    page.charts(
        Chart(
            "ΔP against flow (slope n if laminar)",
            [
                Line(first, "_flow", "_drop_by_flow"),
                Line(second, "_flow", "_drop_by_flow_second_bore"),
                Points("Given flow", "mass_flow", "pressure_drop", colour=0),
            ],
            log,
            log,
        ),
        Chart(
            "ΔP against bore (slope −3n − 1 if laminar)",
            [
                Line("Any bore", "_trial_bore", "_drop_by_bore", colour=2),
                Points(first, "bore", "pressure_drop", colour=0),
                Points(second, "second_bore", "pressure_drop_second_bore", colour=1),
            ],
            log,
            log,
        ),
    )


def _across_the_pipe(page: Page) -> None:
    radius = "[_radius]*_bore_si/2"
    page.heading("Across the first pipe, from its centre to its wall")
    page.table(
        Fixed("_radius", "Radius / pipe radius", "–", RADII, digits="0.00", span=2),
        Computed("_stress", "Shear stress", "Pa", "=wall_stress*[_radius]", digits="0.00"),
        # Eddies carry part of the stress in any other regime, so the flow curve gives no rate.
        Computed(
            "_local_rate",
            "Shear rate",
            "1/s",
            "=NN_RATE(fluid,[_stress])",
            digits="0.0",
            when='regime="laminar"',
        ),
        Computed(
            "_velocity",
            "Velocity / V",
            "this flow",
            f"=NN_VELOCITY(fluid,volume_flow,_bore_si,{radius})/mean_velocity",
            digits="0.000",
        ),
        *(
            Computed(
                f"_velocity_{key}",
                "Velocity / V",
                f"n = {index}",
                _laminar_velocity_ratio(index, radius),
                digits="0.000",
            )
            for key, index in PROFILES.items()
        ),
    )


def _sweeps(page: Page) -> None:
    flow = 'NN_QTY([_flow],"kg/h")'
    page.heading(
        "Pressure drop at other flows (left), and in other bores at the given flow (right)"
    )
    page.table(
        Fixed("_step", "Step", "", CURVE_STEPS, digits="0.00"),
        Computed("_flow", "Mass flow", "kg/h", "=mass_flow/10*30^[_step]", digits="0.0"),
        Computed("_drop_by_flow", "Pressure drop", "kPa", _pressure_drop("fluid", flow, "bore")),
        Computed(
            "_drop_by_flow_second_bore",
            "Pressure drop, second bore",
            "kPa",
            _pressure_drop("fluid", flow, "second_bore"),
            span=2,
        ),
        Computed(
            "_trial_bore",
            "Bore",
            "mm",
            "=MIN(bore,second_bore)/2*(4*MAX(bore,second_bore)/MIN(bore,second_bore))^[_step]",
            digits="0.0",
            span=2,
        ),
        Computed(
            "_drop_by_bore",
            "Pressure drop",
            "kPa",
            _pressure_drop("fluid", "volume_flow", "[_trial_bore]"),
        ),
    )
    page.heading("Apparent viscosity")
    page.table(
        Fixed("_rate", "Shear rate", "1/s", [0.1, 1, 10, 100, 1000, 10000], span=2),
        Computed(
            "_viscosity",
            "Viscosity",
            "Pa·s",
            "=NN_VISCOSITY(fluid,[_rate])",
            digits="0.0000",
            span=2,
        ),
        Computed("_viscosity_newtonian", "Newtonian fluid", "Pa·s", "=newtonian_viscosity", span=2),
    )
