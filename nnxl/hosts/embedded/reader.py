"""Reading a package's sheets, formulas, names and tables into a `Book`."""

import math
from datetime import datetime, time, timedelta
from xml.etree.ElementTree import Element

from nnxl.errors import UserError
from nnxl.hosts.embedded.addresses import Area, Position, area_at, parse_area
from nnxl.hosts.embedded.book import Book, DefinedName, Formula, Kind, PlacedError, Table
from nnxl.hosts.embedded.package import Package
from nnxl.hosts.embedded.sheet_xml import SheetXml, StoredCell, TooManyCells, unescape
from nnxl.hosts.embedded.values import DAY_ZERO
from nnxl.sheet.cells import MAX_CELLS, Cell
from nnxl.sheet.errors import NA

_TRUE = ("1", "true")


def read_book(package: Package) -> Book:
    try:
        with package.reading():
            return _read(package)
    except TooManyCells:
        raise UserError(
            f"{package.name} fills or claims over the limit of {MAX_CELLS:,} cells; split it."
        ) from None


def _read(package: Package) -> Book:
    (main,) = package.related("", "officeDocument").values()
    root = package.tree(main)
    if _setting(root, "calcPr", "fullPrecision") in ("0", "false"):
        raise UserError(
            f"{package.name} is set to 'precision as displayed', which nnxl can't follow; "
            "turn that off in its calculation options."
        )
    book = Book(dates_from_1904=_setting(root, "workbookPr", "date1904") in _TRUE)
    strings = [
        unescape("".join(run.text or "" for run in _runs(item)))
        for part in package.related(main, "sharedStrings").values()
        for item in package.tree(part).iterfind("{*}si")
    ]
    entries = root.findall("{*}sheets/{*}sheet")
    titles = [unescape(entry.attrib["name"]) for entry in entries]
    other_sheets = package.related(main, "chartsheet") | package.related(main, "dialogsheet")
    other_sheets |= package.related(main, "xlMacrosheet")
    worksheets = package.related(main, "worksheet")
    for sheet, entry in zip(titles, entries, strict=True):
        (link,) = (value for key, value in entry.items() if key.endswith("}id"))
        if link in other_sheets:
            continue
        part = worksheets[link]
        if sheet.lower() in book.sheets or part in book.parts.values():
            raise ValueError("a sheet listed twice")
        book.sheets[sheet.lower()], book.parts[sheet] = sheet, part
        _read_sheet(book, sheet, package.sheet(part), strings)
        for table in package.related(part, "table").values():
            _read_table(book, sheet, package.tree(table))
    if sum(formula.extent.size for formula in book.formulas.values()) > MAX_CELLS:
        raise TooManyCells
    if not book.sheets:
        raise UserError(f"{package.name} has no worksheet; name a workbook that has formulas.")
    for entry in root.iterfind("{*}definedNames/{*}definedName"):
        name, index = entry.attrib["name"], entry.get("localSheetId")
        scope = None if index is None else titles[int(index)]
        hidden = entry.get("hidden") in _TRUE
        book.names[scope, name.lower()] = DefinedName(name, scope, entry.text or "", hidden)
    return book


def _setting(root: Element, tag: str, attribute: str) -> str | None:
    element = root.find(f"{{*}}{tag}")
    return None if element is None else element.get(attribute)


def _runs(item: Element) -> list[Element]:
    return item.findall("{*}t") + item.findall("{*}r/{*}t")


def _area(sheet: str, text: str) -> Area:
    if area := parse_area(sheet, text):
        return area
    raise ValueError(f"{text} is no range")


def _read_table(book: Book, sheet: str, root: Element) -> None:
    columns = root.iterfind("{*}tableColumns/{*}tableColumn")
    book.tables[root.attrib["displayName"].lower()] = Table(
        _area(sheet, root.attrib["ref"]),
        [unescape(column.attrib["name"]).lower() for column in columns],
        int(root.get("headerRowCount", 1)),
        int(root.get("totalsRowCount", 0)),
    )


def _read_sheet(book: Book, sheet: str, xml: SheetXml, strings: list[str]) -> None:
    filled: dict[str, Formula] = {}
    followers: list[tuple[Formula, str]] = []
    for number, row in xml.rows.items():
        if row.attributes.get("hidden") in _TRUE:
            book.hidden_rows.add((sheet, number))
        for column, cell in row.cells.items():
            position = sheet, number, column
            if (value := _stored_value(book, position, cell, strings)) is not None:
                book.stored[position] = value
            if cell.formula is None:
                continue
            text, attributes = unescape(cell.formula.text), cell.formula.attributes
            formula = Formula(text, Kind.PLAIN, area_at(position))
            match attributes.get("t"):
                case "shared" if text:
                    filled[attributes["si"]] = formula
                case "shared":
                    followers.append((formula, attributes["si"]))
                case "array" | "dataTable" as kind:
                    array = Kind.DYNAMIC if "cm" in cell.attributes else Kind.ARRAY
                    formula.kind = array if kind == "array" else Kind.DATA_TABLE
                    extent = _area(sheet, attributes.get("ref", formula.extent.a1))
                    formula.extent = area_at(position, extent.height, extent.width)
                case _ if not text:
                    # Excel gives the later cells of a volatile array an empty formula.
                    continue
            book.formulas[position] = formula
    for formula, group in followers:
        if first := filled.get(group):
            here, there = formula.extent, first.extent
            formula.text, formula.shift = first.text, (here.top - there.top, here.left - there.left)
    book.merged += [_area(sheet, text) for text in xml.merged]
    if max(len(book.formulas), len(book.stored)) > MAX_CELLS:
        raise TooManyCells


def _stored_value(book: Book, position: Position, cell: StoredCell, strings: list[str]) -> Cell:
    text, kind = cell.text, cell.attributes.get("t", "n")
    if kind in ("str", "inlineStr"):
        return unescape(text)
    if not text.strip():
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text.strip() in _TRUE
    if kind == "e":
        # A typed #N/A marks a gap in the data, as NA() does.
        return PlacedError(text, "The cell holds this error.", text == NA, position)
    if kind == "d":
        return _serial_date(text, book.dates_from_1904)
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if math.isfinite(number):
        return number
    return PlacedError("#NUM!", "The cell's stored number is unreadable.", origin=position)


def _serial_date(text: str, from_1904: bool) -> float:
    start = datetime(1904, 1, 1) if from_1904 else DAY_ZERO
    dated = text[4:5] == "-"
    moment = (
        datetime.fromisoformat(text) if dated else datetime.combine(start, time.fromisoformat(text))
    )
    return (moment.replace(tzinfo=None) - start) / timedelta(days=1)
