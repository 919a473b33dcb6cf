"""The `nnxl` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from nnxl.errors import UserError
from nnxl.version import __version__

COMMAND_MODULES = (
    "calc",
    "evaluate",
    "new",
    "importing",
    "addin",
    "install",
    "uninstall",
    "doctor",
)

UNUSABLE = 2
INTERRUPTED = 130
PIPE_CLOSED = 141


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="nnxl", description="Spreadsheet functions for non-Newtonian fluids in pipes."
    )
    parser.add_argument("--version", action="version", version=f"nnxl {__version__}")
    commands = parser.add_subparsers(title="commands", dest="command", required=True)
    for name in COMMAND_MODULES:
        module = import_module(f"nnxl.commands.{name}")
        module.add_parser(commands).set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows code page has no τ or ⁿ; that must not cost the user a result.
            stream.reconfigure(errors="replace")
    options = build_parser().parse_args(arguments)
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except UserError as error:
        print(f"nnxl: {error}", file=sys.stderr)
        return UNUSABLE
    except MemoryError:
        print("nnxl: there is not enough memory for this file; split it.", file=sys.stderr)
        return UNUSABLE
    except KeyboardInterrupt:
        print("nnxl: interrupted.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    return status
