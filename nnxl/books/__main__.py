"""`python -m nnxl.books [NAME ...]` rebuilds the workbooks in templates/."""

import argparse
from collections.abc import Sequence

from nnxl.books.catalog import TEMPLATES, find
from nnxl.errors import UserError
from nnxl.files import write_file


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m nnxl.books", description="Rebuild the templates.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="all of them by default")
    try:
        for template in [find(name) for name in parser.parse_args(arguments).names or TEMPLATES]:
            write_file(template.path, template.build(), replace=True)
            print(template.path)
    except UserError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
