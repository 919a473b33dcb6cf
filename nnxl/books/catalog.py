"""The list of templates, and where their built workbooks are kept."""

from dataclasses import dataclass
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path

from nnxl.errors import UserError

PACKAGE = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Template:
    name: str
    description: str
    module: str  # Has `compose() -> Book`. Imported only to build, which users never do.
    stores_results: bool = True

    @property
    def path(self) -> Path:
        return folder() / f"{self.name}.xlsx"

    def build(self) -> bytes:
        workbook: bytes = import_module(self.module).compose().calculated()
        return workbook


TEMPLATES = {
    template.name: template
    for template in (
        Template(
            "polymer_pipeline",
            "Pressure drop and velocity profile of a power-law fluid, in two bores",
            "nnxl.books.polymer_pipeline",
        ),
        Template(
            "self_check",
            "Says PASS if the add-in works in your spreadsheet program",
            "nnxl.books.self_check",
            stores_results=False,
        ),
    )
}


def folder() -> Path:
    """Inside the package when it came from a wheel; beside it in a checkout."""
    shipped = PACKAGE / "templates"
    return shipped if shipped.is_dir() else PACKAGE.parent / "templates"


def find(name: str) -> Template:
    key = name.strip().lower().removesuffix(".xlsx").replace("-", "_").replace(" ", "_")
    if key in TEMPLATES:
        return TEMPLATES[key]
    (nearest,) = get_close_matches(key, TEMPLATES, n=1, cutoff=0)
    raise UserError(
        f"There is no template {name!r}; the nearest is {nearest}, "
        "and `nnxl new --list` shows them all."
    )
