"""`nnxl install`: put the NN_ functions into Excel or LibreOffice Calc."""

import argparse

from nnxl.commands import Commands
from nnxl.hosts.setup import HOSTS, change_each


def add_parser(commands: Commands) -> argparse.ArgumentParser:
    parser = commands.add_parser(
        "install",
        help="put the NN_ functions into Excel or LibreOffice Calc",
        description="Install the add-in for this user, or bring it up to date. "
        "Close the spreadsheet program first. No administrator is needed.",
    )
    parser.add_argument("host", nargs="?", choices=HOSTS, help="default: each that is present")
    return parser


def run(options: argparse.Namespace) -> int:
    return change_each(options.host, lambda installer: installer.install())
