"""A program that takes a workbook on standard input and prints its cells as JSON.

It is a process of its own because, on a damaged file, the library may panic or ask for more
memory than there is, which would end the caller too. To start quickly it imports none of nnxl.
"""

import contextlib
import io
import json
import sys

_MEMORY_BYTES = 4_000_000_000


def main() -> None:
    from python_calamine import CalamineWorkbook

    if sys.platform != "win32":
        import resource

        # Refused on macOS, and where the limit is lower already.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    grids = {}
    for title in book.sheet_names:
        rows = book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        grids[title] = [[] if row.count("") == len(row) else row for row in rows]
    sys.stdout.write(json.dumps(grids, default=str))


if __name__ == "__main__":
    main()
