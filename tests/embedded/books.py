"""Small workbooks for the tests, as different programs save them."""

import io
import zipfile

import openpyxl
import xlsxwriter

from nnxl.hosts.embedded.workbook import recalculate


def written(fill, **options):
    """A workbook by XlsxWriter, which stores formulas as Excel does. `fill` gets sheet and book."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True, **options}) as book:
        fill(book.add_worksheet("S"), book)
    return output.getvalue()


def book_of(cells, names=None, stored=0):
    """A formula that starts with ~ spills. Every formula has `stored` as its stored value."""

    def fill(sheet, book):
        for address, content in cells.items():
            if isinstance(content, str) and content.startswith("~"):
                sheet.write_dynamic_array_formula(address, content[1:], None, stored)
            elif isinstance(content, str) and content.startswith("{="):
                sheet.write_array_formula(address, content, None, stored)
            elif isinstance(content, str) and content.startswith("="):
                sheet.write_formula(address, content, None, stored)
            else:
                sheet.write(address, content)
        for name, text in (names or {}).items():
            book.define_name(name, text)

    return written(fill)


def calculated(cells, names=None, stored=0):
    return recalculate(book_of(cells, names, stored))


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


SHEET = "xl/worksheets/sheet1.xml"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"


def with_sheet(xml):
    return zipped(parts_of(book_of({"A1": "~=1"})) | {SHEET: xml})


def with_rows(rows):
    return with_sheet(f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>')


def stored_values(data, sheet="S"):
    """What a reader other than ours finds in the file."""
    cells = openpyxl.load_workbook(io.BytesIO(data), data_only=True)[sheet].iter_rows()
    return {cell.coordinate: cell.value for row in cells for cell in row if cell.value is not None}
