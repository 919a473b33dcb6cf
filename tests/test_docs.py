"""Every formula, command and link in the manual, found by parsing its pages."""

import argparse
import io
import re
import shlex
import shutil
from contextlib import redirect_stderr
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from nnxl.cli import build_parser, main
from nnxl.hosts.libreoffice import installer as calc_installer
from nnxl.sheet.catalog import FUNCTIONS
from nnxl.sheet.errors import CellError
from tests.embedded.books import calculated
from tests.hosts.excel.test_install import pc as pc
from tests.support import ROOT, printed

NUMBER = re.compile(r"[-+]?\d+(\.\d+)?(e[-+]?\d+)?")
FORMULA = re.compile(r"=.*NN_\w+\(.*")
# A result such as "a table" or "K and n, as a fluid" describes the value and doesn't quote it.
DESCRIPTION = re.compile(r"(an?|the) .*|.*\b(table|fluid)\b[^.]*")
PLACEHOLDER = re.compile(r"[A-Z]{2,}|.*(…|\.\.\.).*")
SETUP_COMMANDS = ("install", "uninstall", "doctor")
# For a formula that names cells on a page that shows none.
READINGS = [(rate, 3 * rate**0.5) for rate in range(10, 210, 10)]
HEADER = ("Shear rate (1/s)", "Shear stress (Pa)")


@dataclass
class Page:
    path: Path
    code: list[str] = field(default_factory=list)  # inline spans, and blocks line by line
    block_lines: list[str] = field(default_factory=list)
    prose: list[list[tuple[str, str]]] = field(default_factory=list)  # (type, text) pieces
    tables: list[list[list[str]]] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    anchors: list[str] = field(default_factory=list)


def read_page(path):
    page, inside_table = Page(path), False
    tokens = MarkdownIt().enable("table").parse(path.read_text(encoding="utf-8"))
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type in ("fence", "code_block"):
            lines = [line.strip().removeprefix("$ ") for line in token.content.splitlines()]
            page.block_lines += lines
            page.code += lines
        elif token.type in ("table_open", "table_close"):
            inside_table = token.type == "table_open"
            page.tables += [[]] if inside_table else []
        elif token.type == "tr_open":
            page.tables[-1].append([])
        elif token.type == "inline":
            pieces = [(child.type, child.content or " ") for child in token.children]
            text = "".join(child.content for child in token.children)
            page.prose.append(pieces)
            page.code += [content for kind, content in pieces if kind == "code_inline"]
            targets = (child.attrs.get("href", child.attrs.get("src")) for child in token.children)
            page.links += filter(None, targets)
            if inside_table:
                page.tables[-1][-1].append(text)
            if before.type == "heading_open":
                page.anchors.append(re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-"))
    return page


PAGES = {
    path: read_page(path) for path in [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
}


def each_page(wanted=lambda page: True):
    pages = [page for page in PAGES.values() if wanted(page)]
    assert pages, "no page has any, so the parsing must be broken"
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.path.name)


def worked_examples(page):
    """(cell or None, formula, stated result or None) for each formula on the page."""
    examples = {}
    for header, *rows in page.tables:
        if "Formula" in header:
            for row in (dict(zip(header, row, strict=True)) for row in rows):
                examples[row.get("Cell"), row["Formula"]] = row.get("Result")
    in_tables = {formula for _, formula in examples}
    for formula in filter(FORMULA.fullmatch, page.code):
        if formula not in in_tables:
            examples[None, formula] = _result_in_prose(page, formula)
    return [(*key, result) for key, result in examples.items()]


def _result_in_prose(page, formula):
    """What follows "`formula` gives", if that is a number or code."""
    for pieces in page.prose:
        if ("code_inline", formula) in pieces:
            rest = pieces[pieces.index(("code_inline", formula)) + 1 :]
            words = "".join(f"`{text}`" if kind == "code_inline" else text for kind, text in rest)
            if found := re.match(rf" gives (?:the text )?(?:`([^`]+)`|({NUMBER.pattern}))", words):
                return found[1] or found[2]
    return None


def grid_cells(page):
    cells = {}
    for (corner, *letters), *rows in page.tables:
        if not corner and all(re.fullmatch("[A-Z]", letter) for letter in letters):
            for number, *texts in rows:
                for letter, text in zip(letters, texts, strict=True):
                    if text:
                        cells[letter + number] = float(text) if NUMBER.fullmatch(text) else text
    return cells


def sample_columns(formula):
    """Rates and stresses for the two columns that a fit reads."""
    columns = re.findall(r"\b([A-Z])(\d+):\1(\d+)\b", formula) if "NN_FIT" in formula else []
    return {
        f"{letter}{row}": point[side]
        for side, (letter, first, last) in enumerate(columns[:2])
        for row, point in zip(range(int(first), int(last) + 1), [HEADER, *READINGS], strict=False)
    }


def formula_faults(page):
    examples, cells = worked_examples(page), grid_cells(page)
    if not cells:
        for _, formula, _ in examples:
            cells |= sample_columns(formula)
    # A formula with no cell of its own goes far to the right, with room to spill.
    places = [cell or f"BA{1 + 100 * index}" for index, (cell, _, _) in enumerate(examples)]
    formulas = {place: f"~{example[1]}" for place, example in zip(places, examples, strict=True)}
    assert len(formulas) == len(places) and not formulas.keys() & cells, "a cell is used twice"
    book = calculated(cells | formulas)
    faults = [f"{failure.cell}: {failure.reason}" for failure in book.failures]
    for place, (_, formula, stated) in zip(places, examples, strict=True):
        value = book.value(place)
        if isinstance(value, CellError) or not is_as_stated(value, stated):
            faults.append(f"{formula} gives {value!r}, and the page says {stated}")
    return faults


def is_as_stated(value, stated):
    if stated is None or value == stated:
        return True
    figure = stated.replace("−", "-").replace(",", "").partition(" ")[0]
    if NUMBER.fullmatch(figure):
        return value == printed(figure)
    return isinstance(value, str) and bool(DESCRIPTION.fullmatch(stated))


# The reference's examples are tested where they are declared.
@each_page(lambda page: page.path.name != "functions.md" and worked_examples(page))
def test_formulas_give_the_stated_results(page):
    assert formula_faults(page) == []


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ('`=NN_QTY(2, "mm")` gives the text `3 mm`.', 1),
        ('`=NN_KPRIME("newtonian mu=2")` gives 2.00.', 0),
        ('`=NN_KPRIME("newtonian mu=2")` gives\n2.01.', 1),
        ('| Formula | Result |\n|-|-|\n| `=NN_BEHAVIOR("newtonian mu=2")` | turbulent |', 1),
        ("| Formula | Result |\n|-|-|\n| `=NN_POWERLAW(-3, 1)` | a fluid |", 2),
    ],
)
def test_a_wrong_result_is_caught(tmp_path, text, count):
    (tmp_path / "page.md").write_text(text, encoding="utf-8")
    assert len(formula_faults(read_page(tmp_path / "page.md"))) == count


@each_page()
def test_functions_that_are_named_exist(page):
    names = {name for code in page.code for name in re.findall(r"\bNN_\w*[A-Z]\b", code)}
    assert names - FUNCTIONS.keys() == set()


def commands(page, program):
    """(arguments, whether it stands in a code block) for each use of `program`, in order."""
    found = []
    for code in page.code:
        if re.match(r"(nnxl|python) ", code):
            for part in code.split(" && "):
                words = shlex.split(part, comments=True)
                if words[:3] == ["python", "-m", "nnxl"]:
                    words = words[2:]
                if words[0] == program and words[1:]:
                    found.append((tuple(words[1:]), code in page.block_lines))
    return list(dict.fromkeys(found))


def command_parsers():
    actions = build_parser()._actions
    return next(a.choices for a in actions if isinstance(a, argparse._SubParsersAction))


def is_fragment(arguments, parser):
    """A command that prose only names: with a placeholder, or without what it works on."""
    if any(PLACEHOLDER.fullmatch(word) for word in arguments):
        return True
    try:
        with redirect_stderr(io.StringIO()) as complaint:
            options = parser.parse_args(arguments)
    except SystemExit:
        assert re.search("^$|are required|expected one argument", complaint.getvalue()), arguments
        return True
    return not arguments and getattr(options, "name", "") is None


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "templates", tmp_path / "templates")
    lines = [f"{rate},{stress}\n" for rate, stress in [HEADER, *READINGS]]
    (tmp_path / "export.csv").write_text("".join(lines), encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@each_page(lambda page: commands(page, "nnxl"))
def test_nnxl_commands_run(page, folder, request, monkeypatch, capsys):
    parsers = command_parsers()
    for (name, *arguments), in_block in commands(page, "nnxl"):
        line = shlex.join(["nnxl", name, *arguments])
        if name.startswith("-"):
            assert name in build_parser()._option_string_actions, line
            continue
        assert name in parsers, line
        flags = {word.partition("=")[0] for word in arguments if re.match(r"--?[a-z]", word)}
        assert flags <= parsers[name]._option_string_actions.keys(), line
        if is_fragment(arguments, parsers[name]):
            assert not in_block or any(map(PLACEHOLDER.fullmatch, arguments)), line
            continue
        if name in SETUP_COMMANDS:
            if "libreoffice" in arguments:
                continue  # It would change the real profile; tests/hosts/libreoffice uses its own.
            monkeypatch.setattr(calc_installer, "is_present", lambda: False)
            computer = request.getfixturevalue("pc")
            if name != "install":
                assert computer.run("install")[0] == 0
        assert main([name, *arguments]) == 0, f"{line}\n{capsys.readouterr()}"
        if "-o" in arguments:
            assert (folder / arguments[arguments.index("-o") + 1]).stat().st_size, line


@each_page()
def test_options_that_are_named_exist(page):
    """On a page that names some commands, a lone `--option` belongs to one of them."""
    parsers = command_parsers()
    named = {arguments[0] for arguments, _ in commands(page, "nnxl")} & parsers.keys()
    known = {flag for name in named for flag in parsers[name]._option_string_actions}
    flags = {code.split()[0] for code in page.code if re.match(r"--?[a-z]", code)}
    scripts = "".join(" ".join(arguments) for arguments, _ in commands(page, "python"))
    assert not named or {flag for flag in flags - known if flag not in scripts} == set()


@each_page(lambda page: commands(page, "python"))
def test_python_commands_name_what_exists(page):
    for (first, *rest), _ in commands(page, "python"):
        if first == "-m":
            module = find_spec(rest[0])
            assert module, rest[0]
            assert not module.submodule_search_locations or find_spec(f"{rest[0]}.__main__")
        elif not first.startswith("-"):
            assert (ROOT / first).is_file(), first


@each_page(lambda page: page.links)
def test_links_resolve(page):
    for link in map(urlsplit, page.links):
        if not link.scheme:
            target = (page.path.parent / unquote(link.path)).resolve() if link.path else page.path
            assert target.exists(), link.path
            assert not link.fragment or unquote(link.fragment) in PAGES[target].anchors, link


def test_ci_runs_the_readme_s_test_command():
    stated = [line for line in PAGES[ROOT / "README.md"].block_lines if "pytest" in line]
    script = (ROOT / ".ci" / "run").read_text(encoding="utf-8").splitlines()
    assert stated and set(stated) <= set(script)
