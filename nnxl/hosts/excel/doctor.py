"""Look for each known reason why Excel shows #NAME? or #VALUE! in place of a result."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from nnxl.errors import UserError
from nnxl.files import read_file
from nnxl.hosts.excel import addin, windows
from nnxl.hosts.findings import Finding
from nnxl.version import __version__

REINSTALL = "Close Excel and run `nnxl install excel`."
PRIVATE_COPY = Finding(
    "Windows hides the add-in from Excel, because this Python came from the Microsoft Store.",
    "Install Python from python.org, install nnxl in it, and run `nnxl install excel`.",
)
PROBE_SECONDS = 120

_TRUST_CENTER = "File > Options > Trust Center > Trust Center Settings"
_MODULE_BY_PACKAGE = {"nnxl": "nnxl", "xlwings": "xlwings", "pywin32": "pythoncom"}
_PROBE = """
import importlib, json, sys
answers = {}
for name in sys.argv[1:]:
    try:
        answers[name] = {"version": getattr(importlib.import_module(name), "__version__", "")}
    except Exception as error:
        answers[name] = {"error": " ".join(str(error).split())}
print("\\n" + json.dumps(answers))
"""


def settings_of(data: bytes) -> addin.Settings | None:
    """None if the file is not our add-in."""
    try:
        return addin.read_settings(data)
    except UserError:
        return None


def diagnose() -> list[Finding]:
    path = windows.addin_path()
    return [*_check_addin(path), *_check_copies(path), *_check_trust(path)]


def _check_addin(path: Path) -> Iterator[Finding]:
    # Unlike Path's methods, os.path's don't raise in a folder that is closed to this user.
    if not os.path.exists(path):  # noqa: PTH110
        yield Finding(f"The add-in is not installed: there is no {path}.", REINSTALL)
        return
    settings = settings_of(read_file(path))
    if settings is None:
        yield Finding(
            f"{path} is damaged, or is not nnxl's add-in.",
            "Move it out of that folder and run `nnxl install excel`.",
        )
        return
    yield Finding(f"The add-in is installed as {path}.")
    if windows.is_private_copy(path):
        yield PRIVATE_COPY
    if windows.is_blocked(path):
        yield Finding("Windows has blocked the add-in as a download.", REINSTALL)
    if not settings.current:
        yield Finding(f"The add-in does not match this nnxl, {__version__}.", REINSTALL)
    if os.path.isfile(settings.interpreter):  # noqa: PTH113
        yield from _check_python(settings)
        yield from _check_dlls(settings)
    else:
        yield Finding(f"The add-in starts {settings.interpreter}, which is not there.", REINSTALL)


def _check_python(settings: addin.Settings) -> Iterator[Finding]:
    python = settings.interpreter
    try:
        answers = _probe(python)
    except (OSError, ValueError, subprocess.SubprocessError):
        yield Finding(f"The add-in starts {python}, which does not run as Python.", REINSTALL)
        return
    yield Finding(f"The add-in starts {python}.")
    built_for = {"nnxl": __version__, "xlwings": settings.xlwings_version}
    for package, module in _MODULE_BY_PACKAGE.items():
        answer = answers[module]
        if "error" in answer:
            yield Finding(
                f"That Python can't import {package}: {answer['error'].rstrip('.')}.",
                REINSTALL if package == "nnxl" and not _is_ours(python) else _pip(python, package),
            )
        elif package in built_for and answer["version"] != built_for[package]:
            yield Finding(
                f"That Python has {package} {answer['version']}, "
                f"where {built_for[package]} is expected.",
                REINSTALL,
            )
        else:
            yield Finding(f"That Python imports {package}.")


def _probe(python: Path) -> dict[str, dict[str, str]]:
    # As in the add-in's own command, -E and -P ignore PYTHONPATH and the current folder.
    output = subprocess.run(
        [python, "-B", "-E", "-P", "-c", _PROBE, *_MODULE_BY_PACKAGE.values()],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=PROBE_SECONDS,
        check=True,
    ).stdout
    answers: dict[str, dict[str, str]] = json.loads(output.strip().rpartition(b"\n")[2])
    return answers


def _is_ours(python: Path) -> bool:
    return python.parent == Path(sys.executable).parent


def _pip(python: Path, requirement: str) -> str:
    return (
        "Close Excel, and in a Command Prompt run: "
        f'"{python}" -m pip install --force-reinstall {requirement}'
    )


def _check_dlls(settings: addin.Settings) -> Iterator[Finding]:
    program = windows.excel_program()
    excel_bits = windows.program_bits(program) if program else None
    if excel_bits:
        yield Finding(f"Excel is the {excel_bits}-bit {program}.")
    else:
        yield Finding("EXCEL.EXE was not found, so the DLLs for both 32 and 64 bits are checked.")
    for bits in [excel_bits] if excel_bits else [32, 64]:
        yield _check_dll(settings, bits)


def _check_dll(settings: addin.Settings, bits: int) -> Finding:
    python, version = settings.interpreter, settings.xlwings_version
    name = f"xlwings{bits}-{version}.dll"
    # Beside python.exe in a plain or conda Python; above Scripts in a virtual environment.
    folders = (python.parent, python.parent.parent)
    found = [folder / name for folder in folders if (folder / name).exists()]
    for dll in found:
        if windows.program_bits(dll) == bits:
            return Finding(f"The DLL for {bits}-bit Excel is {dll}.")
    remedy = _pip(python, f"xlwings=={version}")
    if found:
        return Finding(f"{found[0]} is damaged, or is not for {bits}-bit Excel.", remedy)
    fact = f"{name}, which {bits}-bit Excel needs, is in neither {folders[0]} nor {folders[1]}"
    others = [dll.name for folder in folders for dll in sorted(folder.glob("xlwings*.dll"))]
    if others:
        fact += f" (they hold {', '.join(others)})"
    if stray := _packaged_file(name):
        remedy = f"Copy {stray} into {folders[0]}."
    elif version != metadata.version("xlwings"):
        remedy = REINSTALL
    return Finding(f"{fact}.", remedy)


def _packaged_file(name: str) -> Path | None:
    """Where pip put a file of xlwings: after `pip install --user`, far from python.exe."""
    paths = [Path(file.locate()) for file in metadata.files("xlwings") or () if file.name == name]
    return next((path.resolve() for path in paths if path.is_file()), None)


def _check_copies(path: Path) -> Iterator[Finding]:
    for other in windows.startup_files():
        # Another add-in that can't be read is no fault of this one.
        with suppress(UserError):
            if other.resolve() != path.resolve() and settings_of(read_file(other)):
                yield Finding(
                    f"Another copy of the add-in is at {other}.",
                    "Untick it under File > Options > Add-ins > Go if it is listed there, "
                    "close Excel and delete it.",
                )


def _check_trust(path: Path) -> Iterator[Finding]:
    if windows.is_disabled(path):
        yield Finding(
            "Excel has put the add-in on its list of disabled items.",
            "Under File > Options > Add-ins, choose Manage: Disabled Items, and enable nnxl.xlam.",
        )
    if windows.office_values("Common").get("vbaoff") == 1:
        yield Finding(
            "Macros are disabled: VBA is switched off for all of Office.",
            "Ask your administrator to allow VBA.",
        )
    security = windows.office_values(r"Excel\Security")
    if security.get("disablealladdins") == 1:
        yield Finding(
            "Excel is set to disable all add-ins.",
            f"Untick that under {_TRUST_CENTER} > Add-ins, or ask your administrator to.",
        )
    # 3 allows only signed macros and 4 none, but neither applies in a trusted location.
    if security.get("vbawarnings") in (3, 4) or security.get("requireaddinsig") == 1:
        locations = windows.office_values(r"Excel\Security\Trusted Locations")
        shared = windows.office_values(r"Common\Security\Trusted Locations")
        if locations.get("alllocationsdisabled") == 1 or shared.get("allow user locations") == 0:
            yield Finding(
                "Macros are disabled unless signed, and so are your trusted locations.",
                f"Allow {path.parent} under {_TRUST_CENTER} > Trusted Locations, "
                "or ask your administrator to.",
            )
        else:
            yield Finding(
                "Excel restricts macros, so the add-in relies on XLSTART being a trusted "
                "location, as it is by default."
            )
