"""The spreadsheet function CONVERT, whose unit names are its own and not those of NN_CONVERT."""

from nnxl.hosts.embedded.book import CannotCalculate
from nnxl.sheet.errors import NA, SheetError

_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
_GALLON, _POUND_FORCE = 231 * _INCH**3, _POUND * _GRAVITY
_LENGTHS = {"m": 1, "in": _INCH, "ft": _FOOT, "yd": 3 * _FOOT, "mi": 5280 * _FOOT, "Nmi": 1852}

# The size of each unit in SI, by quantity; spaces part the spellings of one unit.
_QUANTITIES: list[dict[str, float]] = [
    {**_LENGTHS, "ang": 1e-10},
    {f"{name}2 {name}^2": size**2 for name, size in _LENGTHS.items()} | {"ha": 1e4, "ar": 100},
    {f"{name}3 {name}^3": size**3 for name, size in _LENGTHS.items()}
    | {"l L lt": 1e-3, "gal": _GALLON, "qt": _GALLON / 4, "pt us_pt": _GALLON / 8}
    | {"cup": _GALLON / 16, "oz": _GALLON / 128, "barrel": 42 * _GALLON, "uk_gal": 4.54609e-3},
    {"g": 1e-3, "lbm": _POUND, "ozm": _POUND / 16, "ton": 2000 * _POUND}
    | {"sg": _POUND_FORCE / _FOOT, "stone": 14 * _POUND, "grain": _POUND / 7000},
    {"sec s": 1, "mn min": 60, "hr": 3600, "day d": 86_400, "yr": 365.25 * 86_400},
    {"Pa p": 1, "atm at": 101_325, "psi": _POUND_FORCE / _INCH**2}
    | {"mmHg": 133.322, "Torr": 101_325 / 760},
    {"N": 1, "dyn dy": 1e-5, "lbf": _POUND_FORCE, "pond": _GRAVITY / 1000},
    {"J": 1, "e": 1e-7, "c": 4.184, "cal": 4.1868, "Wh wh": 3600, "BTU btu": 1055.05585262},
    {"W w": 1, "HP h": 550 * _FOOT * _POUND_FORCE, "PS": 75 * _GRAVITY},
    {"m/s m/sec": 1, "m/h m/hr": 1 / 3600, "mph": 0.44704, "kn": 1852 / 3600},
    {"K kel": 1, "C cel": 1, "F fah": 5 / 9, "Rank": 5 / 9},
]
_UNITS = {
    name: (quantity, size)
    for quantity, units in enumerate(_QUANTITIES)
    for names, size in units.items()
    for name in names.split()
}
# The reading of a scale at the freezing point of water.
_ICE_POINTS = {"K": 273.15, "kel": 273.15, "C": 0, "cel": 0, "F": 32, "fah": 32, "Rank": 491.67}
_METRIC = {"m", "m2", "m^2", "m3", "m^3", "l", "L", "lt", "g", "sec", "s", "Pa", "p", "atm", "at"}
_METRIC |= {
    "N",
    "dyn",
    "pond",
    "J",
    "c",
    "cal",
    "Wh",
    "wh",
    "W",
    "w",
    "m/s",
    "m/sec",
    "m/h",
    "m/hr",
}
_PREFIXES = {"T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "d": -1, "c": -2, "m": -3, "u": -6, "n": -9}


def convert(number: float, source: str, target: str) -> float:
    (quantity, size), (target_quantity, target_size) = _unit(source), _unit(target)
    if quantity != target_quantity:
        raise SheetError(NA, f'CONVERT can\'t turn "{source}" into "{target}".')
    return (number - _ICE_POINTS.get(source, 0)) * size / target_size + _ICE_POINTS.get(target, 0)


def _unit(name: str) -> tuple[int, float]:
    if name in _UNITS:
        return _UNITS[name]
    if name[:1] in _PREFIXES and name[1:] in _METRIC:
        quantity, size = _UNITS[name[1:]]
        dimensions = int(name[-1]) if name[-1].isdigit() else 1
        return quantity, size * 10.0 ** (_PREFIXES[name[0]] * dimensions)
    raise CannotCalculate(f'nnxl\'s CONVERT has no unit "{name[:40]}"; try NN_CONVERT', NA)
