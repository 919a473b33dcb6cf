"""The figures as the manual shows them."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.timing import ROOT
from nnxl.files import write_file
from nnxl.hosts.libreoffice import office

PAGE = ROOT / "docs" / "speed.md"
START, END = "<!-- Written by python -m benchmarks --write -->", "<!-- End of the figures -->"


def table(figures: list[Figure]) -> str:
    rows = [figure.cells() for figure in figures]
    lines = [list(rows[0]), ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def machine() -> str:
    processor = platform.processor() or platform.machine()
    if (info := Path("/proc/cpuinfo")).exists():
        names = re.findall(r"model name\s*: (.*)", info.read_text(encoding="utf-8"))
        processor = names[0] if names else processor
    calc = office.run([office.required().program("soffice"), "--version"]).output
    software = [
        f"Python {platform.python_version()}",
        *(f"{name} {version(name)}" for name in ("numpy", "scipy", "rheofit", "formulas")),
        *re.findall(r"LibreOffice\w* [\d.]+", calc),
    ]
    return (
        f"Measured on {os.cpu_count()} cores ({processor}) under {platform.system()}, "
        f"with {', '.join(software)}."
    )


def write(figures: list[Figure]) -> None:
    before, rest = PAGE.read_text(encoding="utf-8").split(START)
    _, after = rest.split(END)
    text = f"{before}{START}\n\n{table(figures)}\n\n{machine()}\n\n{END}{after}"
    write_file(PAGE, text.encode(), replace=True)
