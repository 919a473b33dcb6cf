"""Small files in the layouts of real exports. Each holds τ = 2√γ̇ at 1, 4 and 100 1/s."""

import io
import zipfile

import openpyxl
import pytest

from nnxl.errors import UserError
from nnxl.hosts.libreoffice.profile import private_profile
from nnxl.readers import read_curves
from tests.hosts.libreoffice.support import needs_libreoffice as needs_libreoffice

RATES, STRESSES = [1, 4, 100], [2, 4, 20]
POINTS = list(zip(RATES, STRESSES, strict=True))


@pytest.fixture
def read(tmp_path):
    def read(content, **choices):
        path = tmp_path / "export.dat"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_curves(path, **choices)

    return read


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    del book["Sheet"]
    book.save(file)
    return file.getvalue()


def assert_curves(curves, *names):
    assert [curve.name for curve in curves] == list(names)
    for curve in curves:
        assert curve.rate == pytest.approx(RATES)
        assert curve.stress == pytest.approx(STRESSES)


ONE_CURVE = {
    "plain": "Shear rate (1/s),Shear stress (Pa)\n1,2\n4,4\n100,20\n",
    "swapped": "stress,rate\n2,1\n4,4\n20,100",
    "tabs-and-dynes": "Shear rate\tStress (dyn/cm²)\r\n1\t20\r\n4\t40\r\n100\t200\r\n",
    "viscosity-only": "shear_rate,viscosity\n1,2\n4,1\n100,0.2\n",
    "centipoise": "sep=;\nRate [1/s];Viscosity [cP]\n1;2.000,0\n4;1.000,0\n100;200\n",
    "no-header": "1 2\n4 4\n100 20\n",
    "no-header-commas": "1,0 2,0\n4,0 4,0\n100,0 20,0\n",
    "spaces": "Shear rate (1/s) Shear stress (kPa)\n1 0.002\n4 0.004\n100 0.02\n",
    "aligned": "  Shear Rate   Shear Stress\n  1/s   mPa\n  1   2000\n  4   4000\n  100   20000\n",
    "quoted": '"rate","stress"\n"1,0","2,0"\n"4,0","4,0"\n"100,0","20,0"\n',
    "empty-rows": "\n\nrate;stress\n\n1;2\n;\n4;4\n\n100;20\n\n",
    "units-only": "D [1/s];T [Pa]\n1;2\n4;4\n100;20\n",
    "wrapped-header": '"Shear rate\n(1/s)","Stress\n(kPa)"\n1,0.002\n4,0.004\n100,0.02\n',
    "full-width": "Shear rate （1/s）,Stress\n１,2\n4,4\n100,20\n",
    "loose-labels": "sample,rate,stress\nCRÈME.,1,2\nCreme,4,4\nCrème,100,20\nTotal,105,26\n",
    "in-rows": "Shear rate,1,4,100\nShear stress,2,4,20\n",
    "decoys": "Normal stress,Complex viscosity,Shear rate,Stress\n7,7,1,2\n8,8,4,4\n9,9,100,20\n",
    "utf-16-unmarked": "rate\tstress\n1\t2\n4\t4\n100\t20\n".encode("utf-16-le"),
    "german": "Scherrate\tSchubspannung\tViskosität\n[1/s]\t[Pa]\t[mPa·s]\n"
    "1\t2\t2.000\n4\t4,0\t1.000\n100\t20\t200\n".encode("utf-16"),
    "french": "N°\tGradient de Cisaillement\tContrainte de Cisaillement\t"
    "Contrainte de Cisaillement\n\t[1/s]\t[Pa]\t[Pa]\n"
    "1 (invalide)\t1\t\t2,0\n2\t4\t\t4\n3\t100\t\t20\n",
    "one-column-workbook": workbook(A=[["rate;stress"], ["1;2"], ["4;4"], ["100;20"]]),
    "rheowin-workbook": workbook(
        A=[[None, "τ in Pa", "ɣ̇ in 1/s", "η in mPas", "γ in -"]]
        + [[f"1|{i}", s, r, 1000 * s / r, 9] for i, (r, s) in enumerate(POINTS, 1)]
    ),
}


@pytest.mark.parametrize("content", ONE_CURVE.values(), ids=ONE_CURVE)
def test_one_curve(read, content):
    curves = read(content)
    assert_curves(curves, curves[0].name)


def test_trios_has_a_sheet_for_each_step(read):
    def step(title, names, units, rows):
        return [[title], names, units, *rows]

    content = workbook(
        Details=[["Filename", "x"], ["Gap", 500], ["Sample name", "gel"]],
        One=step(
            "Flow sweep - 1",
            ["Stress", "Shear rate", "Normal stress"],
            ["Pa", "1/s", "Pa"],
            [[s, r, -3] for r, s in POINTS],
        ),
        Two=step(
            "Amplitude sweep - 2",
            ["Storage modulus", "Shear rate", "Stress"],
            ["Pa", "1/s", "Pa"],
            [[50, r, 7] for r in RATES],
        ),
        Three=step(
            "Flow sweep - 3",
            ["Normal stress", "Shear rate", "Stress"],
            ["Pa", "1/s", "MPa"],
            [[5, r, s / 1e6] for r, s in POINTS],
        ),
    )
    assert_curves(read(content), "Flow sweep - 1", "Flow sweep - 3")


def test_the_old_xls_format(read, needs_libreoffice):
    with private_profile(functions=False) as profile:
        content = profile.convert(workbook(A=[["Rate", "Stress"], ["1/s", "Pa"], *POINTS]), "xls")
    assert content.startswith(b"\xd0\xcf\x11\xe0")
    assert_curves(read(content), "export")


def test_rheoplus_is_stacked_under_rows_of_settings(read):
    def interval(number):
        return [
            ["Interval:", None, None, number],
            ["Number of Data Points:", None, None, 3],
            ["  Shear Rate", None, None, "d(gamma)/dt = 1 ... 100 1/s log"],
            [],
            ["Meas. Pts.", "Shear Rate", "Shear Stress", "Viscosity", "Speed"],
            [None, "[1/s]", "[Pa]", "[Pa·s]", "[1/min]"],
            *([i, r, s, s / r, r * 0.7] for i, (r, s) in enumerate(POINTS, 1)),
            [],
        ]

    rows = [
        ["Name:", None, None, "Gel"],
        *interval(1),
        *interval(2),
        ["Name:", None, None, "Oil"],
        *interval(1),
    ]
    curves = read(workbook(Data=rows))
    assert_curves(curves, "Gel", "Gel (2)", "Oil")
    assert [curve.notes for curve in curves] == [()] * 3


def test_rheowin_segments(read):
    rows = "".join(
        f"{n}|{i};{r},0;{s},0;{s / r};° \n" for n in (1, 2) for i, (r, s) in enumerate(POINTS, 1)
    )
    content = f";GP in 1/s;Tau in Pa;Eta in Pas;\n{rows.replace('.', ',')}3|1; ; ; ;\n".encode(
        "cp1252"
    )
    assert_curves(read(content), "segment 1", "segment 2")


def test_kinexus_is_one_long_table(read):
    header = "Action Name;Frequency(Hz);Shear rate(s-¹);Complex shear stress(Pa);Shear stress(Pa)\n"
    flow = "{0};;1,00000E+000;;2,00000E+000\n{0};;4,000E+000;;4,000E+000\n{0};;1,0E+002;;2,0E+001\n"
    shaken = "Strain sweep;1,0E+000;3,0E-001;5,0E+000;5,0E+000\n" * 3
    assert_curves(
        read(header + flow.format("Table") + shaken + flow.format("Ramp")), "Table", "Ramp"
    )


def test_side_by_side_with_different_lengths(read):
    content = (
        "Gel,,,Oil,\nrate,stress,,rate,stress\n1,2,,1,2\n4,4,,4,4\n100,20,,100,20\n,,,400,40\n"
    )
    gel, oil = read(content)
    assert_curves([gel], "Gel")
    assert (oil.name, oil.stress) == ("Oil", [2, 4, 20, 40])


def test_several_stresses_share_one_rate(read):
    content = "rate,Stress A (Pa),Stress B (kPa)\n1,2,0.002\n4,4,0.004\n100,20,0.02\n"
    assert_curves(read(content), "Stress A (Pa)", "Stress B (kPa)")


def test_stacked_under_one_header(read):
    points = "1,2\n4,4\n100,20\n"
    assert_curves(
        read(f"=Gel\nrate,stress\n{points}\n{points}Oil\n{points}"), "=Gel", "=Gel (2)", "Oil"
    )


def test_a_long_table_by_temperature(read):
    rows = "".join(f"{t},{r},{s},Dy_{r}\n" for t in (20, 40) for r, s in POINTS)
    assert_curves(read(f"Temperature,rate,stress,Status\n{rows}"), "20", "40")


def test_no_row_is_dropped_without_a_word(read):
    (curve,) = read("n,rate,stress\n1,1,2\n2,2,n/a\n3,4,4\n4,9,\n5,100,20\nMean,35,8.7\n")
    assert_curves([curve], "export")
    assert "rows 3, 5, 7" in curve.notes[-1]


def test_a_damaged_first_row_is_named(read):
    (curve,) = read("rate,stress\nn/a,1\n1,2\n4,4\n100,20\n")
    assert_curves([curve], "export")
    assert "row 2" in curve.notes[-1]


def test_a_loop_that_does_not_close_is_called_thixotropic(read):
    loop = "rate,stress\n1,2\n4,4\n100,20\n4,{}\n1,{}\n"
    assert "thixotropic" in read(loop.format(3, 1.2))[0].notes[-1]
    assert "thixotropic" not in read(loop.format(4.02, 1.99))[0].notes[-1]


@pytest.mark.parametrize(
    ("content", "words", "choices"),
    [
        ("x,y\n1,2\n4,4\n100,20\n", "--rate-column", {"rate_column": "x", "stress_column": "B"}),
        ("9 1 2\n9 4 4\n9 100 20\n", "no header", {"rate_column": "2", "stress_column": "3"}),
        ("1 2\n4 1\n100 0.2\n", "--viscosity-column 2", {"viscosity_column": "2"}),
        ("rate;stress (mPa)\n1;2,000\n4;4,000\n100;20,000\n", "--decimal", {"decimal": "point"}),
        ("rate,stress (Pascalz)\n1,2\n4,4\n100,20\n", "--stress-unit", {"stress_unit": "Pa"}),
        (
            "rate,stress,viscosity (Pa.s)\n1,20,2\n4,40,1\n100,200,0.2\n",
            "factor of about 10",
            {"stress_unit": "dyn/cm2"},
        ),
    ],
)
def test_what_is_ambiguous_is_refused_with_the_flag_that_settles_it(read, content, words, choices):
    with pytest.raises(UserError, match=words):
        read(content)
    assert_curves(read(content, **choices), "export")


def with_far_cell():
    return workbook(A=[["rate", "stress"], *POINTS, *[[]] * 5000, {"XFD": 1}])


def zipped():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("notes.txt", "hello")
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "is empty"),
        (bytes(range(256)) * 9, "binary"),
        ("Dear colleague,\nno data yet.\n", "no columns of numbers"),
        ("Time,Temperature\n1,20\n2,21\n3,22\n", "no shear rate"),
        ("Speed (rpm),Viscosity (cP)\n1,20\n2,15\n3,12\n", "no shear rate"),
        ("Frequency,Shear rate,Stress\n1,1,2\n2,4,4\n3,100,20\n", "oscillation"),
        ("rate,stress\n1,2,5\n4,4,5\n100,20,5\n", "more numbers than the header"),
        (workbook(A=POINTS)[:900], "damaged"),
        (zipped(), "no .xlsx"),
        (with_far_cell(), "spans over"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_file_with_no_flow_curve_is_refused(read, content, words):
    with pytest.raises(UserError, match=words):
        read(content)
