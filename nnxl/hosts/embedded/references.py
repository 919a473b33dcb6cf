"""What the text of a reference stands for: cells, a defined name or part of a table."""

import re

from nnxl.hosts.embedded.addresses import Area, Position, area_at, parse_area
from nnxl.hosts.embedded.book import Book, CannotCalculate, DefinedName, Table
from nnxl.hosts.embedded.values import REF
from nnxl.sheet.errors import NAME, VALUE, CellError

_QUALIFIED = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[[^\]]*\])?[^'!\[]*))!(.+)", re.DOTALL)
_TABLE_ITEM = re.compile(r"\[((?:'.|[^'\[\]])*)\]", re.DOTALL)


def resolve(
    book: Book, text: str, here: Position, shift: tuple[int, int]
) -> Area | DefinedName | CellError:
    sheet = here[0]
    if "!" in text and (qualified := _QUALIFIED.fullmatch(text)):
        title, text = (qualified[1] or qualified[2]).replace("''", "'"), qualified[3]
        title = title.removeprefix("[0]") or sheet  # [0] is this workbook.
        if "[" in title or (title.lower() not in book.sheets and ".xl" in title.lower()):
            raise CannotCalculate("it reads another workbook", REF)
        if ":" in title:
            raise CannotCalculate("nnxl has no references across several sheets", REF)
        if title.lower() not in book.sheets:
            return CellError(REF, f"There is no sheet named {title}.")
        sheet = book.sheets[title.lower()]
    if area := parse_area(sheet, text, shift):
        if not book.sheets:
            raise CannotCalculate(f"there is no workbook to read {text} from; use nnxl calc", REF)
        return area
    key = text.lower()
    if name := book.names.get((sheet, key)) or book.names.get((None, key)):
        return name
    table_name, bracket, selection = key.partition("[")
    if table := book.tables.get(table_name) if table_name else _table_around(book, here):
        return _table_part(table, bracket + selection, here[1])
    if not re.fullmatch(r"[\w.\\]+", text):
        raise CannotCalculate(f"nnxl can't follow the reference {text}", REF)
    return CellError(NAME, f"The name {text} is not defined; if it is text, put it in quotes.")


def _table_around(book: Book, here: Position) -> Table | None:
    return next((t for t in book.tables.values() if t.area.overlap(area_at(here))), None)


def _table_part(table: Table, selection: str, row: int) -> Area | CellError:
    whole = table.area
    first, last = whole.top + table.header_rows, whole.bottom - table.total_rows
    parts = {
        "#all": (whole.top, whole.bottom),
        "#headers": (whole.top, first - 1),
        "#data": (first, last),
        "#totals": (last + 1, whole.bottom),
        "#this row": (row, row),
    }
    items = _TABLE_ITEM.findall(selection)
    if selection.startswith("[@"):
        items = ["#this row", *(item.removeprefix("@") for item in items)]
    if "#this row" in items and not first <= row <= last:
        return CellError(VALUE, "The formula reads its own row of a table, but lies outside it.")
    rows = [parts[item] for item in items if item in parts] or [parts["#data"]]
    names = [re.sub("'(.)", r"\1", item) for item in items if item and item not in parts]
    if not set(names) <= set(table.columns):
        raise CannotCalculate(f"its table has no column {selection}", REF)
    columns = [whole.left + table.columns.index(name) for name in names] or [
        whole.left,
        whole.right,
    ]
    area = Area(whole.sheet, min(rows)[0], min(columns), max(end for _, end in rows), max(columns))
    return area if area.on_sheet else CellError(REF, f"The table has no part {selection}.")
