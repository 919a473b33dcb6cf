"""`nnxl addin`: write the add-in as a file, to be installed by hand."""

import argparse
import sys
from pathlib import Path

from nnxl.commands import Commands
from nnxl.errors import UserError
from nnxl.files import check_writable, write_file
from nnxl.hosts.setup import HOSTS


def add_parser(commands: Commands) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        "addin",
        help="write the add-in to a file",
        description="Write the add-in to a file. It starts the Python that runs this command. "
        "`nnxl install` builds it and also puts it in place.",
    )
    parser.add_argument("host", choices=HOSTS, help="the program that it is for")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        required=True,
        help="the file to write: .xlam for Excel, .oxt for LibreOffice",
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    return parser


def run(options: argparse.Namespace) -> int:
    host = HOSTS[options.host]
    output: Path = options.output
    if output.suffix.lower() != host.suffix:
        raise UserError(
            f"{host.title} would not load {output}; give a file name that ends in {host.suffix}."
        )
    check_writable(output, replace=options.force)
    write_file(output, host.build(Path(sys.executable)), replace=options.force)
    print(f"Wrote {output}, which works only where nnxl's Python is {sys.executable}")
    return 0
