"""A worksheet's rows and cells as stored, each with its place in the XML's bytes.

The places let the patcher change a value and leave every byte around it alone.
"""

import re
from dataclasses import dataclass, field
from xml.parsers import expat

from nnxl.hosts.embedded.addresses import LAST_COLUMN, LAST_ROW, column_number
from nnxl.sheet.cells import MAX_CELLS

_TAG = re.compile(rb"""<[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ADDRESS = re.compile(r"([A-Za-z]{1,3})([0-9]+)")


class TooManyCells(Exception):
    pass


@dataclass(slots=True)
class Element:
    attributes: dict[str, str]
    start: int
    close: int = 0
    text: str = ""

    def opening(self, xml: bytes) -> bytes:
        match = _TAG.match(xml, self.start)
        assert match, "expat saw a tag here"
        return match[0]

    def end(self, xml: bytes) -> int:
        opening = self.opening(xml)
        if opening.endswith(b"/>"):
            return self.start + len(opening)
        return xml.index(b">", self.close) + 1


@dataclass(slots=True)
class StoredCell(Element):
    formula: Element | None = None


@dataclass(slots=True)
class StoredRow(Element):
    cells: dict[int, StoredCell] = field(default_factory=dict)


class SheetXml:
    def __init__(self, xml: bytes) -> None:
        self.xml = xml
        self.rows: dict[int, StoredRow] = {}
        self.merged: list[str] = []
        self.dimension: Element | None = None
        self.prefix = ""
        self._row_number = self._column = self._count = 0
        self._path: list[str] = []
        self._open: dict[int, Element] = {}
        self._text: list[str] = []
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.Parse(xml, True)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        path, start = self._path, self._parser.CurrentByteIndex
        name = tag.rpartition(":")[2]
        path.append(name)
        depth = len(path)
        if depth < 3 or path[1] != "sheetData":
            if name == "sheetData":
                self.prefix = tag.removesuffix(name)
            elif name == "dimension":
                self.dimension = Element(attributes, start)
            elif name == "mergeCell":
                self.merged.append(attributes["ref"])
            elif depth > 100:
                raise ValueError("elements nested without end")
        elif depth == 3:
            self._open[depth] = self._add_row(attributes, start)
        elif depth == 4:
            if name == "c":
                self._open[depth] = self._cell = self._add_cell(attributes, start)
        elif path[3] == "c" and (name == "t" or (depth == 5 and name in ("v", "f"))):
            if name == "f":
                self._open[depth] = self._cell.formula = Element(attributes, start)
            if path[-2] != "rPh":
                self._parser.CharacterDataHandler = self._text.append

    def _end(self, _tag: str) -> None:
        element = self._open.pop(len(self._path), None)
        self._path.pop()
        self._parser.CharacterDataHandler = None
        if element:
            element.close = self._parser.CurrentByteIndex
        if self._text:
            (element or self._cell).text += "".join(self._text)
            self._text.clear()

    def _add_row(self, attributes: dict[str, str], start: int) -> StoredRow:
        self._row_number, self._column = int(attributes.get("r", self._row_number + 1)), 0
        if not 1 <= self._row_number <= LAST_ROW or self._row_number in self.rows:
            raise ValueError("a row off the sheet, or stored twice")
        row = self.rows[self._row_number] = StoredRow(attributes, start)
        return row

    def _add_cell(self, attributes: dict[str, str], start: int) -> StoredCell:
        if "r" not in attributes:
            self._column += 1
        elif (match := _ADDRESS.fullmatch(attributes["r"])) and int(match[2]) == self._row_number:
            self._column = column_number(match[1])
        else:
            raise ValueError("a cell outside its row")
        cells = self.rows[self._row_number].cells
        if self._column > LAST_COLUMN or self._column in cells:
            raise ValueError("a cell off the sheet, or stored twice")
        self._count += 1
        if self._count > MAX_CELLS:
            raise TooManyCells
        cell = cells[self._column] = StoredCell(attributes, start)
        return cell


def unescape(text: str) -> str:
    """Undo `_x000D_`, the file format's spelling of characters that XML can't hold."""
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def escape(text: str) -> str:
    text = _TO_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
