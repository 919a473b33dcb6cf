"""Remakes the README's picture: `python tools/readme_picture.py`."""

import tempfile
from pathlib import Path

from picture import draw

from nnxl.books.catalog import TEMPLATES
from nnxl.files import write_file

PICTURE = Path(__file__).resolve().parent.parent / "docs" / "flow_curve_fit.png"
CHARTS_PAGE = 2
# Left, top, width and height in pixels: the three charts.
CHARTS = (65, 317, 775, 515)

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        (page,) = draw(TEMPLATES["flow_curve_fit"].path, Path(folder), 110, CHARTS_PAGE, CHARTS)
        write_file(PICTURE, page.read_bytes(), replace=True)
