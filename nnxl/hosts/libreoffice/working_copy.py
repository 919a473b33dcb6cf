"""The copy of a workbook that Calc is given, spelled so that Calc reads it as Excel would."""

import re
from dataclasses import dataclass

from nnxl.hosts.embedded.addresses import Area, Position
from nnxl.hosts.embedded.book import CannotCalculate, Kind, Results, Uncalculated
from nnxl.hosts.embedded.package import Package
from nnxl.hosts.embedded.patcher import Edit, edited
from nnxl.hosts.embedded.sheet_xml import escape, unescape
from nnxl.hosts.embedded.syntax import function_name
from nnxl.hosts.embedded.workbook import Recalculation
from nnxl.sheet.catalog import FUNCTIONS
from nnxl.sheet.errors import CellError

# Replaces every stored result, so that an old value can't pass for a new one.
STALE = "nnxl: not calculated"

_OPERAND = r"(?:'(?:[^']|'')*'|\[(?:[^\[\]]|\[[^\]]*\])*\]|[\w.$!\\])+"
_TOKEN = re.compile(rf'"(?:[^"]|"")*"|(?P<callee>{_OPERAND})\(|(?P<operand>{_OPERAND})|\s+|.')
_SPILL = re.compile(rf'"(?:[^"]|"")*"|(?:_xlfn\.)?ANCHORARRAY\({_OPERAND}\)', re.IGNORECASE)
_DEFINED_NAME = re.compile(rb"(<(?:[\w.-]+:)?definedName\s[^>]*(?<!/)>)[^<]*")


@dataclass
class _Call:
    name: str
    argument: int = 0

    @property
    def wants_required(self) -> bool:
        arguments = FUNCTIONS[self.name].arguments if self.name in FUNCTIONS else ()
        return self.argument < len(arguments) and not arguments[self.argument].optional


def working_copy(guide: Recalculation) -> bytes:
    """`guide`, from the embedded engine, says how far each spill reaches; Calc can't resize one."""
    blanked = Results(dict.fromkeys(guide.results.values, STALE), guide.results.spills)
    data = Recalculation(guide.package, guide.book, blanked).stored(charts=False)
    package = Package(data, guide.package.name)
    parts = {}
    for sheet, part in guide.book.parts.items():
        xml = package.sheet(part)
        edits: list[Edit] = []
        for number, row in xml.rows.items():
            for column, cell in row.cells.items():
                if not (element := cell.formula) or not element.text:
                    continue
                text = unescape(element.text)
                shared = element.attributes.get("t") == "shared"
                new = _cell_formula(text, guide, (sheet, number, column), shared)
                if new != text:
                    start = element.start + len(element.opening(xml.xml))
                    edits.append((start, element.close, escape(new).encode()))
        if edits:
            parts[part] = edited(xml.xml, edits)
    return package.replacing(parts | _respelled_names(package))


def _cell_formula(text: str, guide: Recalculation, position: Position, shared: bool) -> str:
    result, formula = guide.results.values.get(position), guide.book.formulas[position]
    if formula.kind is Kind.DYNAMIC and isinstance(result, CellError) and result.code == "#SPILL!":
        return "#VALUE!"
    if not shared:
        text = _SPILL.sub(lambda match: _spill_range(match[0], guide, position[0]), text)
    text = respelled(text, guide, position[0])
    if formula.kind is Kind.DYNAMIC and isinstance(result, Uncalculated):
        # Its reach is unknown, and Calc would cut or repeat the result to fill the stored one.
        rows, columns = (f"IFERROR({size}({text}),1)" for size in ("ROWS", "COLUMNS"))
        fits = f"AND({rows}={formula.extent.height},{columns}={formula.extent.width})"
        return f"IF({fits},{text},#NAME?)"
    if formula.kind is not Kind.PLAIN and "NN_" in text.upper():
        area = guide.reach(position)
        if area.size > 1 and any(
            type(guide.results.values.get(p)) is str for p in area.positions()
        ):
            # Calc's = and look-ups misjudge text in an add-in's array until it is made afresh.
            return f'IF(ISTEXT({text}),({text})&"",{text})'
    return text


def respelled(text: str, guide: Recalculation | None = None, sheet: str | None = None) -> str:
    """Our names lose Excel's prefixes, and a required argument `B2` becomes `B2:B2`.

    Calc passes a single blank cell as 0, but keeps a blank in a range.
    """
    if "NN_" not in text.upper():
        return text
    tokens = list(_TOKEN.finditer(text))
    solid = [index for index, token in enumerate(tokens) if not token[0].isspace()]
    pieces = [token[0] for token in tokens]
    calls = [_Call("")]
    for before, index, after in zip([0, *solid], solid, [*solid[1:], 0], strict=False):
        token = tokens[index]
        if token["callee"]:
            calls.append(_Call(function_name(token["callee"])))
            if calls[-1].name in FUNCTIONS:
                pieces[index] = f"{calls[-1].name}("
        elif token[0] in "({":
            calls.append(_Call(""))
        elif token[0] in ")}" and len(calls) > 1:
            calls.pop()
        elif token[0] == ",":
            calls[-1].argument += 1
        elif token["operand"] and guide and calls[-1].wants_required:
            alone = tokens[before][0][-1] in "(," and tokens[after][0] in ",)"
            if alone and _is_one_cell(token[0], guide, sheet):
                pieces[index] = f"({token[0]}):({token[0]})"
    return "".join(pieces)


def _area(reference: str, guide: Recalculation, sheet: str | None) -> Area | None:
    try:
        target = guide.evaluator(sheet).target(reference)
    except CannotCalculate:
        return None
    return target if isinstance(target, Area) else None


def _is_one_cell(reference: str, guide: Recalculation, sheet: str | None) -> bool:
    area = _area(reference, guide, sheet)
    return area is not None and area.size == 1


def _spill_range(text: str, guide: Recalculation, sheet: str) -> str:
    """Calc has no `B2#`."""
    area = None if text.startswith('"') else _area(text, guide, sheet)
    return "'" + area.sheet.replace("'", "''") + f"'!{area.a1}" if area else text


def _respelled_names(package: Package) -> dict[str, bytes]:
    (main,) = package.related("", "officeDocument").values()
    texts = (e.text for e in package.tree(main).iterfind("{*}definedNames/{*}definedName"))
    filled = filter(None, texts)

    def replacement(match: re.Match[bytes]) -> bytes:
        if match[0] == match[1]:
            return match[0]
        return match[1] + escape(respelled(unescape(next(filled)))).encode()

    xml = package.xml(main)
    return {main: _DEFINED_NAME.sub(replacement, xml)} if b"NN_" in xml.upper() else {}
