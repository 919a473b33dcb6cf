"""The spreadsheet function CONVERT, whose unit names are its own and not those of NN_CONVERT."""

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.sheet.errors import NA, SheetError
from nnxl.sheet.unit_symbols import worth

# Each unit as pint calls it, and its spellings. The metric ones take a prefix.
_METRIC = {
    "meter": "m",
    "meter**2": "m2 m^2",
    "meter**3": "m3 m^3",
    "liter": "l L lt",
    "gram": "g",
    "second": "sec s",
    "pascal": "Pa p",
    "atm": "atm at",
    "newton": "N",
    "dyne": "dyn dy",
    "force_gram": "pond",
    "joule": "J",
    "erg": "e",
    "thermochemical_calorie": "c",
    "international_calorie": "cal",
    "watt_hour": "Wh wh",
    "watt": "W w",
    "meter/second": "m/s m/sec",
    "meter/hour": "m/h m/hr",
}
_LENGTHS = {"inch": "in", "foot": "ft", "yard": "yd", "mile": "mi", "nautical_mile": "Nmi"}
_OTHERS = {
    **_LENGTHS,
    **{f"{unit}**{n}": f"{name}{n} {name}^{n}" for unit, name in _LENGTHS.items() for n in (2, 3)},
    **{"angstrom": "ang", "hectare": "ha", "are": "ar", "gallon": "gal", "quart": "qt"},
    **{"pint": "pt us_pt", "cup": "cup", "fluid_ounce": "oz", "oil_barrel": "barrel"},
    **{"imperial_gallon": "uk_gal", "pound": "lbm", "ounce": "ozm", "short_ton": "ton"},
    **{"slug": "sg", "stone": "stone", "grain": "grain", "minute": "mn min", "hour": "hr"},
    **{"day": "day d", "julian_year": "yr", "psi": "psi", "133.322*Pa": "mmHg", "torr": "Torr"},
    **{"force_pound": "lbf", "Btu_it": "BTU btu", "horsepower": "HP h", "metric_horsepower": "PS"},
    **{"mph": "mph", "knot": "kn", "kelvin": "K kel C cel", "5/9*kelvin": "F fah Rank"},
}
_UNITS = {name: unit for unit, names in (_METRIC | _OTHERS).items() for name in names.split()}
# The reading of a scale at the freezing point of water.
_ICE_POINTS = {"K": 273.15, "kel": 273.15, "F": 32, "fah": 32, "Rank": 491.67}
_PREFIXES = {"T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "d": -1, "c": -2, "m": -3, "u": -6, "n": -9}


def convert(number: float, source: str, target: str) -> float:
    (size, quantity), (target_size, target_quantity) = _unit(source), _unit(target)
    if quantity != target_quantity:
        raise SheetError(NA, f'CONVERT can\'t turn "{source}" into "{target}".')
    return (number - _ICE_POINTS.get(source, 0)) * size / target_size + _ICE_POINTS.get(target, 0)


def _unit(name: str) -> tuple[float, tuple[float, ...]]:
    unit, decades = _UNITS.get(name), 0
    if unit is None and name[:1] in _PREFIXES and _UNITS.get(name[1:]) in _METRIC:
        unit, decades = _UNITS[name[1:]], _PREFIXES[name[0]]
        decades *= int(name[-1]) if name[-1].isdigit() else 1
    if unit is None or (found := worth(unit)) is None:
        raise CannotCalculate(f'nnxl\'s CONVERT has no unit "{name[:40]}"; try NN_CONVERT', NA)
    return found.scale * 10.0**decades, found.powers
