"""A LibreOffice profile of our own, which shares nothing with the user's."""

import io
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from nnxl.errors import UserError
from nnxl.hosts.libreoffice import extension, office

_ALWAYS, _NEVER = 0, 1
_SETTINGS = {
    ("Common/Security/Scripting", "DisableMacrosExecution"): "true",
    ("Common/Security/Scripting", "MacroSecurityLevel"): 3,
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks"): "true",
    ("Calc/Content/Update", "Link"): _NEVER,
}


@dataclass(frozen=True)
class Profile:
    folder: Path

    @property
    def options(self) -> list[str]:
        """Command-line options that keep the settings and all extensions inside the folder."""
        places = {
            "UserInstallation": self.folder,
            "BUNDLED_EXTENSIONS": self.folder / "bundled",
            "UNO_SHARED_PACKAGES_CACHE": self.folder / "shared",
        }
        return [f"-env:{name}={path.absolute().as_uri()}" for name, path in places.items()]

    def configure(self, *, recalculate: bool, charts: bool = False, threads: bool = False) -> None:
        mode = {
            ("Calc/Formula/Load", "OOXMLRecalcMode"): _ALWAYS if recalculate else _NEVER,
            # Threads, which are Calc's default, can put #VALUE! in a column that has NN_ calls.
            ("Calc/Formula/Calculation", "UseThreadedCalculationForFormulaGroups"): str(
                threads
            ).lower(),
            # To LibreOffice a chart is an embedded object like any other.
            ("Common/Security/Scripting", "DisableActiveContent"): str(not charts).lower(),
        }
        items = "".join(
            f'<item oor:path="/org.openoffice.Office.{path}">'
            f'<prop oor:name="{name}" oor:op="fuse"><value>{value}</value></prop></item>'
            for (path, name), value in (_SETTINGS | mode).items()
        )
        (self.folder / "user").mkdir(parents=True, exist_ok=True)
        (self.folder / "user" / "registrymodifications.xcu").write_text(
            f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>',
            encoding="utf-8",
        )

    def add_functions(self) -> None:
        """Calc registers a bundled extension as it starts, whoever the user is."""
        with zipfile.ZipFile(io.BytesIO(extension.build(Path(sys.executable)))) as archive:
            archive.extractall(self.folder / "bundled" / "nnxl")

    def convert(
        self,
        data: bytes,
        to: str,
        *,
        filename: str = "book.xlsx",
        name: str = "the workbook",
        timeout: float = office.TIME_LIMIT,
    ) -> bytes:
        """Open a workbook in Calc, and save it in the format `to`, such as xlsx or pdf."""
        soffice = office.required(for_functions=False).program("soffice")
        with tempfile.TemporaryDirectory(dir=self.folder, ignore_cleanup_errors=True) as folder:
            scratch = Path(folder)
            source = scratch / filename
            saved = scratch / "saved" / f"{source.stem}.{to}"
            source.write_bytes(data)
            convert = "--headless", "--norestore", "--convert-to", to, "--outdir", saved.parent
            outcome = office.run([soffice, *self.options, *convert, source], timeout, scratch)
            if outcome.status or not saved.exists():
                raise UserError(
                    f"LibreOffice could not open and save {name} ({outcome.complaint}); "
                    "check that it opens in Calc."
                )
            return saved.read_bytes()


@contextmanager
def private_profile(
    *, recalculate: bool = True, functions: bool = True, charts: bool = False
) -> Iterator[Profile]:
    """A temporary profile with macros and link updates off."""
    with tempfile.TemporaryDirectory(prefix="nnxl-", ignore_cleanup_errors=True) as folder:
        profile = Profile(Path(folder))
        profile.configure(recalculate=recalculate, charts=charts)
        if functions:
            profile.add_functions()
        yield profile
