"""Keeps a half-filled problem free of errors, and says what it lacks."""

from nnxl.books.kit import Page


def all_positive(*names: str) -> str:
    cells = ",".join(names)
    return f"AND(COUNT({cells})={len(names)},MIN({cells})>0)"


def verdict_when(
    page: Page,
    name: str,
    ready: str,
    sentence: str,
    remedy: str = "Give every input above a number that its cell accepts.",
) -> None:
    page.verdict(name, f'=IF({ready},{sentence},"{remedy}")', lines=2)
