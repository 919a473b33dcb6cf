"""The spreadsheet programs that take the add-in, for the commands that set it up."""

import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, Protocol, cast

from nnxl.errors import UserError
from nnxl.hosts.findings import Finding


class Installer(Protocol):
    """A host's `installer` module. `install` and `uninstall` return what to tell the user."""

    def is_present(self) -> bool: ...
    def install(self) -> str: ...
    def uninstall(self) -> str: ...
    def diagnose(self) -> list[Finding]: ...


class Host(NamedTuple):
    """Modules are named and not imported, since every command's start reads this table."""

    name: str
    title: str
    suffix: str
    builder_module: str
    if_absent: str

    @property
    def installer(self) -> Installer:
        return cast(Installer, import_module(f"nnxl.hosts.{self.name}.installer"))

    def build(self, interpreter: Path) -> bytes:
        builder = import_module(f"nnxl.hosts.{self.name}.{self.builder_module}")
        return cast(bytes, builder.build(interpreter))


HOSTS = {
    host.name: host
    for host in (
        Host(
            "excel",
            "Excel for Windows",
            ".xlam",
            "addin",
            "in Excel for macOS or the web, add nnxl to the requirements of xlwings Lite, "
            "a free add-in",
        ),
        Host(
            "libreoffice",
            "LibreOffice Calc",
            ".oxt",
            "extension",
            "for Calc, install LibreOffice 25.2 or later and run `nnxl install`",
        ),
    )
}


class NoHost(UserError):
    """None of the programs asked for is on this machine."""

    def __init__(self, hosts: list[Host]) -> None:
        titles = " and no ".join(host.title for host in hosts)
        advice = "; ".join(host.if_absent for host in hosts)
        super().__init__(f"Found no {titles} on this computer: {advice}.")


def choose(name: str | None) -> list[Host]:
    """The host of that name, or with no name every host, as far as they are present."""
    wanted = [HOSTS[name]] if name else list(HOSTS.values())
    present = [host for host in wanted if host.installer.is_present()]
    if not present:
        raise NoHost(wanted)
    return present


def change_each(name: str | None, change: Callable[[Installer], str]) -> int:
    """Report on each chosen host. One host's failure is raised after the others' turn."""
    failures = []
    for host in choose(name):
        try:
            print(f"{host.title}: {change(host.installer)}", flush=True)
        except UserError as error:
            failures.append(f"{host.title}: {error}")
    if name is None and sys.platform == "darwin":
        print(f"Excel was not changed: {HOSTS['excel'].if_absent}.")
    if failures:
        raise UserError("\n".join(failures))
    return 0
