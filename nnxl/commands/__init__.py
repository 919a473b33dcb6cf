"""One module a command, each with `add_parser(commands)` and `run(options) -> exit status`.

Every module is imported on every start, so each imports what is slow inside `run`.
"""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
