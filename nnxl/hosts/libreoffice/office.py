"""Finding LibreOffice, and running its programs so that none outlives us."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from nnxl.errors import UserError
from nnxl.hosts.findings import Finding

OLDEST = (25, 2)
TIME_LIMIT = 300.0
ABSENT = Finding("LibreOffice was not found.", "Install LibreOffice 25.2 or later.")


class Outcome(NamedTuple):
    status: int
    output: str

    @property
    def complaint(self) -> str:
        return " ".join(self.output.split())[-300:].rstrip(".") or f"exit status {self.status}"


@dataclass(frozen=True)
class Office:
    folder: Path

    def program(self, name: str) -> Path:
        # On Windows only the .com programs wait and print.
        console = self.folder / f"{name}.com"
        return console if console.exists() else self.folder / name

    def faults(self) -> list[Finding]:
        """What would keep our functions from working in this installation."""
        faults = []
        said = run([self.program("soffice"), "--version"])
        version = re.search(r"Office\w* (\d+)\.(\d+)", said.output)
        if not version:
            faults.append(Finding(f"LibreOffice won't start ({said.complaint}).", "Reinstall it."))
        elif (int(version[1]), int(version[2])) < OLDEST:
            fact = f"LibreOffice {version[1]}.{version[2]} is too old to read NN_ formulas."
            faults.append(Finding(fact, ABSENT.remedy))
        folders = self.folder, self.folder.parent / "Resources"
        if not any((folder / "pythonloader.py").exists() for folder in folders):
            remedy = "Install its Python support, which Debian and Ubuntu call python3-uno."
            faults.append(Finding("LibreOffice has no Python scripting.", remedy))
        return faults


def find() -> Office | None:
    for folder in _usual_folders():
        office = Office(folder)
        if office.program("soffice").is_file():
            return office
    return None


def required(*, for_functions: bool = True) -> Office:
    office = find()
    if office is None:
        raise UserError(" ".join(ABSENT))
    if for_functions and (faults := office.faults()):
        raise UserError(" ".join(faults[0]))
    return office


def _usual_folders() -> Iterator[Path]:
    # Not shutil.which on the bare name, which on Windows looks in the current folder first.
    for entry in map(Path, os.get_exec_path()):
        for name in ("soffice", "soffice.com", "libreoffice"):
            if entry.is_absolute() and shutil.which(str(entry / name)):
                yield (entry / name).resolve().parent
    if sys.platform == "win32":
        import winreg

        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError):
                yield Path(winreg.QueryValue(hive, r"SOFTWARE\LibreOffice\UNO\InstallPath"))
    for variable in ("ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"):
        if programs := os.environ.get(variable):
            yield Path(programs, "LibreOffice", "program")
    for root in (Path("/"), Path.home()):
        yield root / "Applications/LibreOffice.app/Contents/MacOS"
    yield from sorted(Path("/opt").glob("libreoffice*/program"), reverse=True)
    yield from Path("/usr").glob("lib*/libreoffice/program")


def run(
    command: list[str | Path], timeout: float = TIME_LIMIT, scratch: Path | None = None
) -> Outcome:
    """Run a program, then end all that it started. `scratch` takes its temporary files."""
    environment = {k: v for k, v in os.environ.items() if k not in ("PYTHONHOME", "PYTHONPATH")}
    if sys.platform != "win32":
        # A distribution's Calc takes its Python library from the first python3 on the PATH.
        environment["PATH"] = os.pathsep.join(["/usr/bin", *os.get_exec_path()])
    if scratch:
        environment |= dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(scratch))
    # A file, since a pipe would stay open for as long as any descendant lived.
    with tempfile.TemporaryFile() as log, _unwinding_on_signals():
        try:
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd=scratch or Path(command[0]).parent,
                env=environment,
                start_new_session=True,
            )
        except OSError as error:
            raise UserError(f"{command[0]} won't start: {error.strerror}; reinstall it.") from None
        try:
            status = process.wait(timeout)
        except subprocess.TimeoutExpired:
            raise TimeLimit(
                f"LibreOffice did not finish in {timeout:g} s and was stopped."
            ) from None
        finally:
            _end_family(process)
        log.seek(0)
        # On Windows unopkg writes UTF-16.
        return Outcome(status, log.read().replace(b"\0", b"").decode(errors="replace"))


class TimeLimit(UserError):
    pass


def _end_family(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        if process.poll() is None:
            taskkill = Path(os.environ["SYSTEMROOT"], "System32", "taskkill.exe")
            subprocess.run([taskkill, "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    else:
        # The launcher can ignore TERM.
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Being terminated, or losing the terminal, must clean up as Ctrl-C does."""
    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():
            for name in ("SIGTERM", "SIGHUP"):
                number = getattr(signal, name, None)
                if number and signal.getsignal(number) is signal.SIG_DFL:
                    signal.signal(number, lambda caught, _: sys.exit(128 + caught))
                    stack.callback(signal.signal, number, signal.SIG_DFL)
        yield
