"""An .xlsx or .xls file → a grid for each sheet."""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib

from nnxl.errors import UserError
from nnxl.files import MAX_UNPACKED_BYTES
from nnxl.readers import text, unpack
from nnxl.readers.records import MAX_EXTENT, Field, Sheet

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def sheets(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise UserError(f"{name} is locked by a password; save a copy without one.")
    try:
        if data.startswith(_ZIP):
            _check_size(data, name)
        command = [sys.executable, "-P", unpack.__file__]
        grids = json.loads(
            subprocess.run(command, input=data, capture_output=True, check=True).stdout
        )
    except (
        subprocess.CalledProcessError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        OSError,
        RuntimeError,
        ValueError,
    ):
        raise UserError(f"{name} is damaged, or is no workbook; export it again.") from None
    return [Sheet(title, _fields(rows, name)) for title, rows in grids.items()]


def _check_size(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise UserError(f"{name} unpacks to over the limit of 1 GB; split it.")
        if not any(member.lower().endswith("workbook.xml") for member in archive.namelist()):
            raise UserError(f"{name} is no .xlsx or .xls workbook; save it as one, or as text.")
        # The library holds a sheet as a full rectangle, however few of its cells are filled.
        for member in archive.namelist():
            if member.lower().endswith(".xml") and _extent(_unpacked(archive, member)) > MAX_EXTENT:
                raise UserError(
                    f"{name} has a sheet that spans over {MAX_EXTENT:,} cells; "
                    "delete the cells that lie far from the data."
                )


def _unpacked(archive: zipfile.ZipFile, member: str) -> bytes:
    # Read with a bound, so that a member which understates its size gains nothing.
    with archive.open(member) as file:
        return file.read(archive.getinfo(member).file_size + 1)


def _extent(xml: bytes) -> int:
    if b"sheetData" not in xml:
        return 0
    height, letters = 0, set()
    for found in _ADDRESS.finditer(xml):
        height = max(height, int(found[2][:12]))
        letters.add(found[1][:6].upper())
    widths = (sum((c - 64) * 26**i for i, c in enumerate(reversed(column))) for column in letters)
    return height * int(max(widths, default=0))


def _fields(rows: list[list[object]], name: str) -> list[list[Field]]:
    if all(len(row) <= 1 for row in rows):
        # A text file that a spreadsheet opened into its first column.
        return text.grid("\n".join("".join(map(str, row)) for row in rows), name)
    return [[_field(cell) for cell in row] for row in rows]


def _field(cell: object) -> Field:
    if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e300:
        return float(cell)
    return text.clean(str(cell))
