"""Answers Calc's calls in nnxl's own Python: a line of JSON in, a line of JSON rows out."""

import json
import sys

from nnxl.sheet.catalog import call
from nnxl.sheet.errors import CellError


def answer(request: bytes) -> bytes:
    value = call(*json.loads(request))
    rows = value if isinstance(value, list) else [[value]]
    cells = [[{"error": c.code} if isinstance(c, CellError) else c for c in row] for row in rows]
    return json.dumps(cells).encode()


def serve() -> None:
    for request in sys.stdin.buffer:
        reply = answer(request)
        # The first line break ends anything that a library may have printed.
        sys.stdout.buffer.write(b"\n" + reply + b"\n")
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    serve()
