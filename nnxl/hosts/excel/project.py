"""The VBA source in vba/, and putting modules into an Excel file or reading them from it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from pyopenvba import ExcelFile, VBAModuleKind

from nnxl.archives import repacked
from nnxl.files import shipped_folder
from nnxl.hosts.excel.wrappers import generate
from nnxl.sheet.catalog import FUNCTIONS

FOLDER = shipped_folder("vba")


def wrappers_with(names: Iterable[str]) -> dict[str, str]:
    """The wrappers and their help, and the named modules of vba/ that carry their calls."""
    written = {
        name: (FOLDER / f"{name}.bas").read_text(encoding="ascii")
        for name in ("nnxl_text", "nnxl_wizard", *names)
    }
    return generate(FUNCTIONS.values()) | written


def with_modules(modules: Mapping[str, str], suffix: str, workbook: bytes | None = None) -> bytes:
    """`workbook`, or else a new file, with these as its only standard modules."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, f"nnxl{suffix}")
        if workbook is not None:
            path.write_bytes(workbook)
        with ExcelFile.create_new(path) if workbook is None else ExcelFile(path) as file:
            project = file.vba_project() if file.has_vba_project() else file.add_vba_project()
            for name in _standard_modules(file):
                project.delete_module(name)
            for name, source in modules.items():
                project.add_module(name, source.replace("\n", "\r\n"))
            file.save()
        return repacked(path.read_bytes(), {})


def read_modules(data: bytes) -> dict[str, str]:
    """The standard modules of an .xlam or .xlsm file."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "nnxl.xlsm")
        path.write_bytes(data)
        with ExcelFile(path) as file:
            return _standard_modules(file)


def _standard_modules(file: ExcelFile) -> dict[str, str]:
    return {
        module.name: module.source.replace("\r\n", "\n")
        for module in file.vba_project().modules
        if module.kind is VBAModuleKind.standard
    }
