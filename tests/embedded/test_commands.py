"""`nnxl calc` and `nnxl eval` as their user meets them."""

import subprocess
import sys

import pytest

from nnxl.cli import main
from tests.embedded.books import book_of, parts_of, stored_values, zipped
from tests.support import printed

PIPE = {
    "A1": "Fluid",
    "B1": "=NN_POWERLAW(3,0.5,1075)",
    "A2": "Pressure drop",
    "B2": '=NN_DELTAP(B1,"2500 kg/h",B4,10,"kPa")',
    "C2": "kPa",
    "B3": "=B4*1000",
    "B4": 0.025,
}


@pytest.fixture
def nnxl(capsys, tmp_path, monkeypatch):
    """Runs a command in a folder that holds in.xlsx; gives its status and its lines of words."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, cells=PIPE, names=None):
        if not (tmp_path / "in.xlsx").exists():
            (tmp_path / "in.xlsx").write_bytes(book_of(cells, names))
        status = main(arguments)
        return status, [
            " ".join(line.split()) for line in "".join(capsys.readouterr()).splitlines()
        ]

    return run


def test_named_results_are_printed_with_their_units(nnxl, tmp_path):
    names = {"drop": "=S!$B$2", "_mm": "=S!$B$3", "bore": "=S!$B$4"}
    assert nnxl("calc", "in.xlsx", names=names) == (0, ["drop 110.129 kPa"])
    assert [path.name for path in tmp_path.iterdir()] == ["in.xlsx"]


def test_without_names_our_cells_are_printed_with_their_labels(nnxl):
    assert nnxl("calc", "in.xlsx")[1][1:] == ["S!B2 Pressure drop 110.129 kPa"]
    assert "S!B3 25" in nnxl("calc", "in.xlsx", "--all")[1]


def test_a_long_spill_is_abbreviated(nnxl):
    lines = nnxl("calc", "in.xlsx", cells={"A1": "~=SEQUENCE(500)"})[1]
    assert lines[1:7] == ["1", "2", "3", "4", "...", "500"]
    assert len(nnxl("calc", "in.xlsx", "--all")[1]) == 501


def test_text_cannot_steer_the_terminal(nnxl):
    lines = nnxl("calc", "in.xlsx", cells={"A1": "[red]\x1b[2J\x9b", "B1": "=A1", "B2": "=A1+1"})[1]
    assert "[red]" in lines[0]
    assert all(line.isprintable() for line in lines)


def test_an_error_is_listed_and_the_file_still_written(nnxl, tmp_path):
    status, lines = nnxl("calc", "in.xlsx", "-o", "out.xlsx", cells=PIPE | {"B4": -1})
    assert status == 1
    assert any(line.startswith("S!B2 #NUM! ") and "-1" in line for line in lines)
    assert stored_values((tmp_path / "out.xlsx").read_bytes())["B2"] == "#NUM!"


@pytest.mark.parametrize(
    "existing", [None, b"", book_of(PIPE | {"B4": 0.5})], ids=["absent", "empty", "earlier copy"]
)
@pytest.mark.parametrize("output", ["in.xlsx", "out.xlsx"])
def test_output_that_loses_nothing_is_written(nnxl, tmp_path, existing, output):
    if existing is not None:
        (tmp_path / "out.xlsx").write_bytes(existing)
    assert nnxl("calc", "in.xlsx", "-o", output)[0] == 0
    assert stored_values((tmp_path / output).read_bytes())["B2"] == printed("110.129")


@pytest.mark.parametrize(
    "existing", [b"notes", book_of(PIPE | {"B9": "=1"})], ids=["no workbook", "another workbook"]
)
def test_another_file_is_replaced_only_by_force(nnxl, tmp_path, existing):
    (tmp_path / "out.xlsx").write_bytes(existing)
    status, (line,) = nnxl("calc", "in.xlsx", "-o", "out.xlsx")
    assert status == 2
    assert "--force" in line
    assert (tmp_path / "out.xlsx").read_bytes() == existing
    assert nnxl("calc", "in.xlsx", "-o", "out.xlsx", "--force")[0] == 0


def test_a_macro_workbook_keeps_its_extension(nnxl, tmp_path):
    parts = parts_of(book_of(PIPE))
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(
        b"openxmlformats-officedocument.spreadsheetml.sheet.main",
        b"ms-excel.sheet.macroEnabled.main",
    )
    (tmp_path / "in.xlsm").write_bytes(zipped(parts))
    assert nnxl("calc", "in.xlsm", "-o", "out.xlsx")[0] == 2
    assert not (tmp_path / "out.xlsx").exists()
    assert nnxl("calc", "in.xlsm", "-o", "OUT.XLSM")[0] == 0


def test_a_missing_file(nnxl):
    status, (line,) = nnxl("calc", "absent.xlsx")
    assert status == 2
    assert "absent.xlsx was not found" in line


@pytest.mark.parametrize(
    ("formula", "status", "start"),
    [
        ('=NN_DELTAP(NN_POWERLAW(3, 0.5, 1075), "2500 kg/h", "25 mm", "10 m", "kPa")', 0, "110.12"),
        ("=NN_POWERLAW(-3, 0.5)", 1, "#NUM! "),
        ("=NN_DELTAPP(1)", 1, "#NAME? "),
        ("=A1", 1, "#REF! "),
        ("=NN_DELTAP(1,", 2, "nnxl: the formula can't be read"),
        ("=NN_POWERLAW(3;0,5)", 2, "nnxl: the formula can't be read"),
        ("", 2, "nnxl: the formula can't be read"),
    ],
)
def test_eval(nnxl, formula, status, start):
    found, (line,) = nnxl("eval", formula)
    assert found == status
    assert line.startswith(start)


def test_eval_prints_15_digits_and_aligned_tables(capsys):
    main(["eval", "0.1+0.2"])
    main(["eval", '={"name","value";"n",0.5}'])
    assert capsys.readouterr().out == "0.3\nname  value\nn     0.5\n"


def test_eval_with_bare_numbers_loads_nothing_slow():
    script = (
        "import sys; from nnxl.cli import main;"
        "main(['eval', 'NN_DELTAP(NN_POWERLAW(3, 0.5, 1075), 0.001, 0.025, 10)']);"
        "print({'openpyxl', 'xlsxwriter', 'rich', 'pint', 'scipy'} & set(sys.modules))"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.splitlines()[1:] == ["set()"]
