"""What Windows knows about Excel: its folders, its bits and its settings. Nothing is written.

On another system there is no registry, and the folders are those that the environment names.
"""

import os
import re
import struct
from importlib import import_module
from pathlib import Path

from nnxl.errors import UserError

USER = "HKEY_CURRENT_USER"
MACHINE = "HKEY_LOCAL_MACHINE"

_PROGRAM_KEY = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_BITS_BY_MAGIC = {0x10B: 32, 0x20B: 64}
_INTERNET_ZONE = 3


def has_profile() -> bool:
    return bool(os.environ.get("APPDATA"))


def _office_folder() -> Path:
    if not has_profile():
        raise UserError("APPDATA is not set; run nnxl on Windows, as the user who runs Excel.")
    return Path(os.environ["APPDATA"], "Microsoft")


def addin_path() -> Path:
    """Excel opens all that is in XLSTART, and trusts that folder by default."""
    return _office_folder() / "Excel" / "XLSTART" / "nnxl.xlam"


def addins_folder() -> Path:
    """Where Excel's Add-ins dialog looks first."""
    return _office_folder() / "AddIns"


def download_mark(path: Path) -> Path:
    """The NTFS stream in which Windows notes where a file came from."""
    return path.with_name(f"{path.name}:Zone.Identifier")


def is_blocked(path: Path) -> bool:
    try:
        # Dropping zero bytes lets the one pattern match UTF-16 too.
        mark = download_mark(path).read_bytes().replace(b"\0", b"")
    except OSError:
        return False
    zone = re.search(rb"ZoneId\s*=\s*(\d{1,9})", mark, re.IGNORECASE)
    return zone is not None and int(zone[1]) >= _INTERNET_ZONE


def is_private_copy(path: Path) -> bool:
    """Windows diverts what a Microsoft Store app writes under APPDATA, and Excel can't see it."""
    return "LocalCache" in path.resolve().parts and "LocalCache" not in path.parts


def program_bits(path: Path) -> int | None:
    """32 or 64 from the header of an .exe or .dll; None if it is no such file."""
    try:
        with path.open("rb") as file:
            start, header_offset = struct.unpack("<2s58xI", file.read(64))
            file.seek(header_offset)
            signature, magic = struct.unpack("<4s20xH", file.read(26))
    except (OSError, struct.error):
        return None
    return _BITS_BY_MAGIC.get(magic) if (start, signature) == (b"MZ", b"PE\0\0") else None


def registry_values(hive: str, key: str) -> dict[str, object]:
    """A key's values by lower-case name; none if the key or the registry can't be read."""
    try:
        winreg = import_module("winreg")
        with winreg.OpenKey(getattr(winreg, hive), key) as handle:
            count = winreg.QueryInfoKey(handle)[1]
            values = [winreg.EnumValue(handle, index) for index in range(count)]
    except (ImportError, OSError):
        return {}
    return {name.lower(): value for name, value, _ in values}


def excel_program() -> Path | None:
    candidates = [
        Path(registered.strip('"'))
        for hive in (USER, MACHINE)
        if isinstance(registered := registry_values(hive, _PROGRAM_KEY).get(""), str)
    ]
    candidates += [
        Path(folder, "Microsoft Office", office, "EXCEL.EXE")
        for variable in ("PROGRAMW6432", "PROGRAMFILES", "PROGRAMFILES(X86)")
        if (folder := os.environ.get(variable))
        for office in ("root/Office16", "Office16")
    ]
    return next(filter(program_bits, candidates), None)


def office_values(key: str) -> dict[str, object]:
    """The settings under a key such as `Excel\\Security`, where a policy overrules the user."""
    program = excel_program()
    numbered = re.fullmatch(r"Office(\d+)", program.parent.name, re.I) if program else None
    # Every Office since 2016 calls itself 16.0.
    version = numbered[1] if numbered else "16"
    values: dict[str, object] = {}
    for branch in ("Software", r"Software\Policies"):
        for hive in (MACHINE, USER):
            values |= registry_values(hive, rf"{branch}\Microsoft\Office\{version}.0\{key}")
    return values


def startup_files() -> list[Path]:
    """The .xlam files that Excel opens as it starts, or offers in its Add-ins dialog."""
    options = office_values(r"Excel\Options")
    folders = [addin_path().parent, addins_folder()]
    if program := excel_program():
        folders.append(program.parent / "XLSTART")
    if alternative := options.get("altstartup"):
        folders.append(Path(str(alternative)))
    files = [file for folder in folders for file in sorted(folder.glob("*"))]
    # A ticked add-in is OPEN, OPEN1 and so on, with a quoted name and perhaps a switch.
    files += [
        addins_folder() / re.sub(r"^(/\w+ +)*", "", str(value)).strip('"')
        for name, value in options.items()
        if re.fullmatch(r"open\d*", name)
    ]
    return [file for file in dict.fromkeys(files) if file.suffix.lower() == ".xlam"]


def is_disabled(path: Path) -> bool:
    """Whether Excel, after a crash, has put the file on its list of disabled items."""
    items = office_values(r"Excel\Resiliency\DisabledItems").values()
    # An item is three 32-bit numbers, and then a path and a title in UTF-16, each ended by zero.
    paths = [
        item[12:].decode("utf-16-le", "replace").partition("\0")[0]
        for item in items
        if isinstance(item, bytes)
    ]
    return str(path).lower() in map(str.lower, paths)
