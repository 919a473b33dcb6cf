"""`nnxl uninstall`: take the add-in out again."""

import argparse

from nnxl.commands import Commands
from nnxl.hosts.setup import HOSTS, change_each


def add_parser(commands: Commands) -> argparse.ArgumentParser:
    summary = "remove the add-in, and leave workbooks and other add-ins alone"
    parser = commands.add_parser("uninstall", help=summary, description=f"{summary.capitalize()}.")
    parser.add_argument("host", nargs="?", choices=HOSTS, help="default: each that is present")
    return parser


def run(options: argparse.Namespace) -> int:
    return change_each(options.host, lambda installer: installer.uninstall())
