"""True spreadsheet errors, each with its reason."""

from dataclasses import dataclass

VALUE = "#VALUE!"
NUM = "#NUM!"
NA = "#N/A"
NAME = "#NAME?"
ERROR_CODES = frozenset(
    {VALUE, NUM, NA, NAME, "#DIV/0!", "#REF!", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA"}
)


@dataclass(frozen=True, slots=True)
class CellError:
    """The value of a cell that shows an error. `str()` gives the code, such as `#NUM!`."""

    code: str
    reason: str = ""
    # True for the #N/A of a blank input, which is a sheet not yet filled in and no failure.
    from_blank: bool = False

    def __str__(self) -> str:
        return self.code


class SheetError(Exception):
    """Carries a `CellError` from where it is found to the cell that will show it."""

    def __init__(self, code: str, reason: str, *, from_blank: bool = False) -> None:
        super().__init__(reason)
        self.error = CellError(code, reason, from_blank)
