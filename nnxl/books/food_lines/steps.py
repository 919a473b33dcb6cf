"""The steps in between, and three routes to the laminar pressure drop."""

from nnxl.books.food_lines.foods import BORE, FOODS, Food
from nnxl.books.kit import Computed, Page


def write(page: Page) -> None:
    page.title(
        "Steps, and three routes to one laminar answer",
        "Books write the laminar pressure drop with K′, with γ, or with a friction factor. The "
        "three are one equation, and none holds beyond laminar flow.",
    )
    for food in FOODS:
        with page.only_when(food.ready):
            _steps(page, food)
            _laminar_routes(page, food)


def _steps(page: Page, food: Food) -> None:
    key, flow = food.key, food.flow(f"{food.key}_velocity")
    page.heading(food.label)
    page.text_step(
        f"{key}_fluid",
        "The fluid, in one cell",
        f"=NN_POWERLAW({key}_consistency,{key}_flow_index,{key}_density)",
    )
    page.step(
        f"{key}_k_prime",
        "Pipe consistency, K′",
        f"=NN_KPRIME({key}_fluid)",
        "Pa·sⁿ",
        digits="0.0000",
        note="K ((3n + 1) / 4n)ⁿ",
    )
    page.step(
        f"{key}_generalized_coefficient",
        "Generalized coefficient of viscosity, γ",
        f"=NN_GEN_COEFF({key}_fluid)",
        "Pa·sⁿ",
        digits="0.0000",
        note="K′ 8ⁿ⁻¹; then Re = ρ V²⁻ⁿ Dⁿ / γ gives V",
    )
    page.table(
        _reynolds_again(food, "steps"),
        Computed(f"{key}_nominal_rate", "8V/D", "1/s", f"=8*[{key}_velocity]/{BORE}"),
        Computed(
            f"{key}_effective_viscosity",
            "Viscosity μ′ = K′ (8V/D)ⁿ⁻¹",
            "Pa·s",
            f"=NN_MU_GEN({flow})",
            digits="0.00000",
            span=2,
        ),
        Computed(
            f"{key}_darcy_factor",
            "Darcy factor, 4f",
            "–",
            f"=NN_DARCY({flow})",
            digits="0.00000",
            span=2,
        ),
        Computed(
            f"{key}_wall_stress",
            "Wall stress τw = f ρV² / 2",
            "Pa",
            f"=NN_WALL_STRESS({flow})",
            span=2,
        ),
        rows=2,
    )


def _reynolds_again(food: Food, table: str) -> Computed:
    formula = f"=[{food.key}_reynolds]"
    return Computed(f"_{food.key}_reynolds_{table}", "Re", "–", formula, digits="0")


def _laminar_routes(page: Page, food: Food) -> None:
    key = food.key
    velocity, n = f"[{key}_velocity]", f"{key}_flow_index"
    head = f"{key}_density*{velocity}^2/2"
    routes = {
        "k_prime": ("4K′ (L/D) (8V/D)ⁿ", f"4*{key}_k_prime*[{key}_nominal_rate]^{n}"),
        "coefficient": (
            "32γ (L/D) (V/D)ⁿ",
            f"32*{key}_generalized_coefficient*({velocity}/{BORE})^{n}",
        ),
        "friction": ("4f (L/D) ρV²/2, f = 16/Re", f"4*16/[{key}_reynolds]*{head}"),
    }
    names = [f"{key}_laminar_drop_by_{route}" for route in routes]
    page.prose("The pressure drop if the flow were laminar. Darcy's 64/Re is 4f.")
    page.table(
        _reynolds_again(food, "routes"),
        *(
            Computed(name, heading, "kPa", f"={formula}*pipe_length/{BORE}/1000", span=2)
            for name, (heading, formula) in zip(names, routes.values(), strict=True)
        ),
        Computed(
            f"{key}_true_over_laminar",
            "True ΔP / this",
            "–",
            f"=[{key}_pressure_drop]/[{names[0]}]",
            digits="0.000",
        ),
        rows=2,
    )
    mismatch = "+".join(f"ABS(SUM({name})/SUM({names[0]})-1)" for name in names[1:])
    cases = "".join(
        f'&" At Re = "&INDEX({key}_reynolds,{row})&IF(INDEX({key}_regime,{row})="laminar",'
        f'" they give the true pressure drop."," they do not apply: the true drop is "'
        f'&ROUND(INDEX({key}_true_over_laminar,{row}),2)&" times theirs.")'
        for row in (1, 2)
    )
    page.verdict(
        f"{key}_routes_verdict",
        f'="The three routes "&IF({mismatch}<0.000001,"agree.","differ."){cases}',
        lines=2,
    )
