"""The wizard's help, Relink and the route through the add-in, against stand-ins for Excel."""

import re

import pytest
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY, VBAArray, error

from nnxl import CellError
from nnxl.hosts.excel import addin, standalone
from nnxl.sheet.catalog import FUNCTIONS
from tests.hosts.excel.machine import INTERPRETER, CellRange, Windows, excel_with, formula, load

ADDIN_PATH = r"C:\Users\me\XLSTART\nnxl.xlam"


class Excel(VBAObject):
    """Application, ThisWorkbook and ActiveWorkbook in one, for what the interpreter lacks."""

    def __init__(self, modules, *, with_addin=None, links=()):
        self.with_addin, self.links = with_addin, list(links)
        self.is_addin, self.saved, self.described = True, True, {}
        self.vba = ExcelApplication()
        self.book = self.vba.add_workbook()
        names = re.compile(r"\b(Application|ThisWorkbook|ActiveWorkbook)\b")
        load(self.vba, {name: names.sub("Host", source) for name, source in modules.items()})
        self.vba.add_module("Public Host\nSub Use(given)\nSet Host = given\nEnd Sub", name="given")
        self.vba.interpreter.run("Use", [self])

    @member
    def Name(self):
        return "nnxl.xlam"

    @member
    def FullName(self):
        return ADDIN_PATH

    @member
    def IsAddin(self):
        return self.is_addin

    @setter("IsAddin")
    def set_is_addin(self, value):
        self.is_addin, self.saved = value, False

    @member
    def Saved(self):
        return self.saved

    @setter("Saved")
    def set_saved(self, value):
        self.saved = value

    @method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
        if self.is_addin:
            raise error(1004)
        helps = getattr(ArgumentDescriptions, "items", [])
        self.described[Macro] = (Description, Category, helps)

    @method
    def LinkSources(self, kind):
        return VBAArray([(1, len(self.links))], items=list(self.links)) if self.links else EMPTY

    @method
    def ChangeLink(self, old, new, kind):
        self.links[self.links.index(old)] = new

    @method
    def CalculateFull(self):
        return EMPTY

    @member
    def Worksheets(self):
        return self.book.vba_get("Worksheets")

    @method
    def Workbooks(self, name):
        if not (self.with_addin and name == "nnxl.xlam"):
            raise error(9)
        return self

    @method
    def Run(self, macro, *arguments):
        return self.with_addin.interpreter.run(macro.removeprefix("'nnxl.xlam'!"), arguments)


@pytest.fixture(scope="module")
def modules():
    return addin.modules(INTERPRETER)


def test_opening_describes_every_function_even_if_excel_refuses_an_addin(modules):
    excel = Excel(modules)
    excel.vba.run("Auto_Open")
    assert excel.described == {
        f"'nnxl.xlam'!{name}": (f.summary, "Non-Newtonian flow", [a.help for a in f.arguments])
        for name, f in FUNCTIONS.items()
    }
    assert excel.is_addin and excel.saved


def test_relink_redirects_only_links_to_another_copy_of_the_addin(modules):
    others = [r"C:\data.xlsx", r"C:\not-nnxl.xlam", ADDIN_PATH]
    excel = Excel(modules, links=[r"C:\Users\you\NNXL.xlam", "/Users/you/nnxl.xlam", *others])
    excel.vba.run("Relink")
    assert excel.links == [ADDIN_PATH, ADDIN_PATH, *others]
    assert "Links repaired: 2. Formulas entered again: 0." in str(excel.vba.dialogs)


def test_relink_enters_unknown_calls_again_and_leaves_other_cells(modules):
    excel = Excel({"nnxl_relink": modules["nnxl_relink"]})
    sheet = excel.vba.sheet(1)
    sheet.set_value("A1", "_xludf.NN_HELP")
    # Bare names, because the interpreter refuses to call a function that it doesn't know.
    for address, text in (("A2", "=_xludf.NN_HELP"), ("A3", "=1/0"), ("A4", "=OTHER")):
        excel.book.vba_get("ActiveSheet").vba_get("Range", [address]).vba_set("Formula2", text)
    excel.vba.run("Relink")
    assert "Formulas entered again: 1." in str(excel.vba.dialogs)
    assert (sheet.value("A1"), sheet.formula("A2")) == ("_xludf.NN_HELP", "=NN_HELP")


def test_a_workbooks_own_wrappers_calculate_through_the_addin():
    echo = Windows(lambda module, name, values: [[name, "#NUM!"], *values[1]])
    excel = Excel(standalone.modules(), with_addin=excel_with(echo))
    found = formula(excel.vba, "NN_STRESS", "fluid", CellRange([[1.0, 2.0]]))
    assert found == [["NN_STRESS", CellError("#NUM!")], [1.0, 2.0]]


def test_without_the_addin_they_run_nothing_and_say_why():
    excel = Excel(standalone.modules())
    assert formula(excel.vba, "NN_HELP") == CellError("#NAME?")
    assert "nnxl install" in formula(excel.vba, "NN_WHY", "NN_HELP")
