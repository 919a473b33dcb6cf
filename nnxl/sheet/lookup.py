"""Finding a name among others, and saying what is nearest when it isn't there."""

from collections.abc import Iterable, Mapping

from nnxl.sheet.cells import MAX_TEXT, quote
from nnxl.sheet.declaration import PREFIX, Function
from nnxl.sheet.errors import VALUE, SheetError


def nearest(name: str, names: Iterable[str], count: int = 3) -> str:
    import difflib

    by_case = {known.lower(): known for known in names}
    close = difflib.get_close_matches(name[:MAX_TEXT].lower(), by_case, count, cutoff=0)
    return ", ".join(by_case[known] for known in close)


def find_function(functions: Mapping[str, Function], name: str) -> Function:
    """`NN_DELTAP`, `deltap` and `=NN_DELTAP()` all name one function."""
    full_name = PREFIX + name.strip(" =()").upper().removeprefix(PREFIX)
    if full_name not in functions:
        suggestions = nearest(full_name, functions)
        raise SheetError(VALUE, f"name is {quote(name)}, which is no function; try {suggestions}.")
    return functions[full_name]
