"""An .xlsx or .xls file → a grid for each sheet."""

import io
import re
import zipfile
import zlib

from nnxl.errors import UserError
from nnxl.files import MAX_UNPACKED_BYTES
from nnxl.readers import text
from nnxl.readers.records import Field, Sheet

# The library holds a sheet as a full rectangle, however few of its cells are filled.
MAX_EXTENT = 20_000_000

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def sheets(data: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise UserError(f"{name} is locked by a password; save a copy without one.")
    try:
        if data.startswith(_ZIP):
            _check_size(data, name)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {
            title: book.get_sheet_by_name(title).to_python(skip_empty_area=False)
            for title in book.sheet_names
        }
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ):
        raise UserError(f"{name} is damaged, or is no workbook; export it again.") from None
    return [Sheet(title, _fields([list(row) for row in rows])) for title, rows in grids.items()]


def _check_size(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UserError(f"{name} unpacks to over the limit of 1 GB; split it.")
        if not any(member.lower().endswith("workbook.xml") for member in archive.namelist()):
            raise UserError(f"{name} is no .xlsx or .xls workbook; save it as one, or as text.")
        for member in archive.namelist():
            if member.lower().endswith(".xml") and _extent(archive.read(member)) > MAX_EXTENT:
                raise UserError(
                    f"{name} has a sheet that spans over {MAX_EXTENT:,} cells; "
                    "delete the cells that lie far from the data."
                )


def _extent(xml: bytes) -> int:
    if b"sheetData" not in xml:
        return 0
    height, letters = 0, set()
    for found in _ADDRESS.finditer(xml):
        height = max(height, int(found[2][:12]))
        letters.add(found[1][:6].upper())
    widths = (sum((c - 64) * 26**i for i, c in enumerate(reversed(column))) for column in letters)
    return height * int(max(widths, default=0))


def _fields(rows: list[list[object]]) -> list[list[Field]]:
    if rows and all(len(row) == 1 for row in rows):
        # A text file that a spreadsheet opened into its first column.
        return text.grid("\n".join(str(cell) for (cell,) in rows))
    return [[_field(cell) for cell in row] for row in rows]


def _field(cell: object) -> Field:
    if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
        return float(cell)
    return text.clean(str(cell))
