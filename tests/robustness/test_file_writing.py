"""A write that fails leaves the user's files as they were, and nothing beside them."""

import errno
import os
from pathlib import Path

import pytest

from nnxl.cli import main
from nnxl.commands import importing
from tests.embedded.books import book_of
from tests.robustness.capped import HAS_LIMITS, nnxl
from tests.support import require


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(params=["calc", "import"])
def command(request, tmp_path):
    """A command that is about to replace mine.xlsx."""
    book, readings = tmp_path / "mine.xlsx", tmp_path / "readings.csv"
    book.write_bytes(book_of({"A1": "=6*7"}))
    readings.write_text("Rate,Stress\n1,2\n4,4\n100,20\n")
    source = book if request.param == "calc" else readings
    return [request.param, str(source), "-o", str(book), "--force"]


def test_a_disk_that_fills_up(command, tmp_path):
    require(HAS_LIMITS, "Windows can't limit the size of a process's files")
    before = files_in(tmp_path)
    done = nnxl(*command, RLIMIT_FSIZE=1000)
    assert done.returncode == 2 and "mine.xlsx can't be written" in done.stderr
    assert files_in(tmp_path) == before


@pytest.mark.parametrize(
    ("owner", "step", "failure", "status", "words"),
    [
        (os, "fsync", KeyboardInterrupt(), 130, "interrupted"),
        (Path, "replace", PermissionError(errno.EACCES, "Access is denied"), 2, "close it"),
    ],
    ids=["interrupted", "open in another program"],
)
def test_a_failure_at_the_last_moment(
    command, tmp_path, monkeypatch, capsys, owner, step, failure, status, words
):
    def fail(*_):
        raise failure

    before = files_in(tmp_path)
    monkeypatch.setattr(importing, "_workbook", lambda source: b"slow to make")
    monkeypatch.setattr(owner, step, fail)
    assert main(command) == status and words in capsys.readouterr().err
    assert files_in(tmp_path) == before


def test_a_read_only_target(command, tmp_path, capsys):
    before = files_in(tmp_path)
    (tmp_path / "mine.xlsx").chmod(0o444)
    assert main(command) == 2 and "read-only" in capsys.readouterr().err
    assert files_in(tmp_path) == before
