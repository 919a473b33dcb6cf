import pytest
from hypothesis import given
from hypothesis import strategies as st

from nnxl import call
from nnxl.sheet import dimensions as d
from nnxl.sheet import unit_symbols
from nnxl.sheet.number_text import split_number
from tests.sheet.support import POLYMER, assert_error, column

INCH, FOOT, POUND, GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
GALLON, LBF = 231 * INCH**3, POUND * GRAVITY


def si(dimension, text):
    number, unit = split_number(text)
    return dimension.scale(unit).to_si(number, {"n": 0.5})


@pytest.mark.parametrize(
    ("dimension", "expected", "texts"),
    [
        (d.LENGTH, 0.025, "25 mm|25mm|25 MM|2,5 cm|0,025|.025 m|2.5e-2|25 millimetres|25\u00a0mm"),
        (d.LENGTH, 0.025, "2.5×10⁻² m|2.5 x 10^-2|25 000 µm|25000 um|+25 mm|25. mm|0,025 m"),
        (d.LENGTH, 1.5 * INCH, "1.5\"|1,5 in|1-1/2\"|1 1/2 inches|1½″|3/2 in.|0.125'|1.5''"),
        (d.LENGTH, 1234567.5, "1,234,567.5 m|1.234.567,5|1 234 567,5"),
        (d.FLOW, 1 / 3600, "1 m3/h|1 m³/h|1 M3/HR|1 m^3/h|1 m**3 h-1|1 cubic metres per hour"),
        (d.FLOW, 1e-3 / 60, "1 l/min|1 L/MIN|1 lpm|1000 ml/min|1 dm3/min|1 L·min⁻¹"),
        (d.FLOW, GALLON / 60, "1 gpm|1 GPM|1 gal/min|1 US gal/min|60 gph"),
        (d.FLOW, 42 * GALLON / 60, "1 bbl/min|1 bpm|1440 bbl/d|1 barrels/min"),
        (d.VISCOSITY, 1e-3, "1 cP|1 cp|1 CPS|1 mPa·s|1 mPas|1 mPa s|1 mPa-s|0.01 P|0.001 PAS"),
        (d.VISCOSITY, 1, "1 kg/m.s|1 kg/(m s)|1 kg/m/s|1 N.s/m2|1 Ns/m²|1 Pa*s|10 poise"),
        (d.VISCOSITY, POUND / FOOT, "1 lb/ft.s|1 lbm/(ft·s)"),
        (d.STRESS, LBF / FOOT**2, "1 lb/ft2|1 lbf/ft²|100 lbf/100ft2|100 lb/100 sq ft|1 psf"),
        (d.STRESS, 0.1, "1 dyn/cm2|1 dynes/cm²|100 mPa|1e-7 MPa|0.1 N/m2|0.1 pa"),
        (d.PRESSURE, 1e5, "1 bar|100 kPa|100 KPA|100 kpa|1 BAR|1000 mbar"),
        (d.PRESSURE, LBF / INCH**2, "1 psi|1 PSI|1 lb/in2|1 pounds per square inch"),
        (d.PRESSURE, 1e4 * GRAVITY, "1 kg/cm2|1 kgf/cm²|10 mH2O|10 m H2O"),
        (d.DENSITY, POUND / GALLON, "1 ppg|1 lb/gal"),
        (d.DENSITY, POUND / FOOT**3, "1 lbm/ft3|1 lb/cu ft|1 pcf"),
        (d.DENSITY, 1075, "1075 kg/m3|1.075 g/cm³|1,0750 g/ml|1.075 t/m3|1,075.0 kg/m3|1.075 SG"),
        (d.RATE, 100, "100 1/s|100 s-1|100 s⁻¹|100/s|100 s^-1|100 1/sec|100 s-¹|100 [1/s]"),
        (d.CONSISTENCY, 3, "3 Pa.s^n|3 Pa·sⁿ|3 Pa s^0.5|3000 mPa.s^n|3 Pas^n|3 N.s^n/m2"),
        (d.CONSISTENCY, LBF / FOOT**2, "1 lbf.s^n/ft2|100 lb·sⁿ/100ft²|1 lbf/ft2.s^n"),
    ],
)
def test_units_as_people_type_them(dimension, expected, texts):
    for text in texts.split("|"):
        assert si(dimension, text) == pytest.approx(expected, rel=1e-12), text


@pytest.mark.parametrize(
    ("flow", "words"),
    [
        ("fast", "no quantity"),
        ("5 kg", "no flow"),
        ("1,075 l/h", "ambiguous; write 1075 or 1.075"),
        ("1.2.3 l/h", "decimal mark"),
        ("5 ML/MIN", "letter case"),
        ("5 Nm3/h", "no known unit"),
        ("5 mt/h", "no known unit"),
        ("5 ton/h", "no known unit"),
        ("5 tons/h", "no known unit"),
        ("9**9**9", "can't be read"),
        ("1 m**9**9**9", "can't be read"),
        ("5 5 l/s", "can't be read"),
        ("2*3 l/s", "can't be read"),
        ("10³ l/h", "can't be read"),
        ("5 l/", "can't be read"),
        ("5-10 l/s", "can't be read"),
        ("inf", "no quantity"),
        ("1 l/s" + " " * 300 + "x", "255"),
    ],
)
def test_unreadable_quantities_are_refused(flow, words):
    assert_error(call("NN_VAVG", POLYMER, flow, 0.05), "#VALUE!", "flow is", words)


def test_look_alike_units_are_refused():
    assert_error(call("NN_DELTAP", POLYMER, 1e-4, 0.05, 10, "mpa"), "#VALUE!", "ambiguous")
    assert_error(call("NN_FLOWRATE", POLYMER, "50 psig", 0.05, 10), "#VALUE!", "difference, in psi")
    assert_error(call("NN_CONVERT", 1, "mpa", "Pa"), "#VALUE!", '"mpa" to "Pa"', "ambiguous")
    assert_error(call("NN_STRESS", POLYMER, "100 rpm"), "#VALUE!", "no shear rate")
    assert_error(call("NN_POWERLAW", "3 Pa.s^0.7", 0.5), "#VALUE!", "n is 0.5")
    assert_error(call("NN_POWERLAW", "3 Pa", 0.5), "#VALUE!", "no consistency")
    assert_error(call("NN_WALL_STRESS", POLYMER, 1e-4, 0.05, "m"), "#VALUE!", "no stress")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ((20, "°C", "K"), 293.15),
        ((212, "degF", "C"), 100),
        ((1, "bbl", "gal"), 42),
        ((1, "lb", "kg"), POUND),
        ((1, "lb/ft2", "Pa"), LBF / FOOT**2),
        ((1, "lb/ft3", "Pa/m"), LBF / FOOT**3),
        ((1, "hp", "W"), 550 * FOOT * LBF),
        ((1, "cSt", "m2/s"), 1e-6),
        ((1, "lbf.s^n/ft2", "Pa.s^n"), LBF / FOOT**2),
        ((1, "lbf.s^n/ft2", "Pa.s^0.4", 0.4), LBF / FOOT**2),
        ((1, "Pa.min^n", "Pa.s^n", 0.5), 60**0.5),
        (("2,5", "ft", "in"), 30),
    ],
)
def test_convert(arguments, expected):
    assert call("NN_CONVERT", *arguments) == pytest.approx(expected, rel=1e-12)


def test_convert_refuses_what_it_cannot_know():
    assert_error(call("NN_CONVERT", 1, "kg/h", "m3/h"), "#VALUE!", "kg/h", "m3/h")
    assert_error(call("NN_CONVERT", 1, "Pa.min^n", "Pa.s^n"), "#VALUE!", "give n")
    assert_error(call("NN_CONVERT", 1, "Pa.s^n", "cP", 0.5), "#VALUE!", "n = 0.5")
    assert_error(call("NN_CONVERT", 1e300, "GPa", "mPa"), "#NUM!")


def test_qty_keeps_a_mass_flow_a_mass_flow():
    flows = call("NN_QTY", column(2500, "0,5"), "kg/h")
    assert flows == column("2500 kg/h", "0.5 kg/h")
    assert call("NN_VAVG", POLYMER, flows, 0.025)[0][0] == pytest.approx(1.31601, rel=1e-5)
    assert_error(call("NN_QTY", "5 mm", "m"), "#VALUE!", "values")
    assert_error(call("NN_QTY", 5, "furlongs of custard"), "#VALUE!", "unit")


@given(st.floats(1e-9, 1e9), st.sampled_from(["1/s", "s-1", "/s"]))
def test_qty_is_read_back(number, unit):
    assert si(d.RATE, call("NN_QTY", number, unit)) == pytest.approx(number, rel=1e-14)


def test_a_head_is_of_the_fluid_itself():
    drop = call("NN_DELTAP", POLYMER, 1e-4, 0.05, 10)
    head = call("NN_DELTAP", POLYMER, 1e-4, 0.05, 10, "ft")
    assert head == pytest.approx(drop / 1075 / GRAVITY / FOOT)
    assert call("NN_FLOWRATE", POLYMER, f"{head} ft", 0.05, 10, "kg/s") == pytest.approx(0.1075)


def test_every_symbol_of_the_vocabulary_has_a_value():
    for symbol in unit_symbols._vocabulary():
        assert all(meaning.scale > 0 for meaning, _ in unit_symbols.meanings(symbol))
        assert unit_symbols.meanings(symbol), symbol
