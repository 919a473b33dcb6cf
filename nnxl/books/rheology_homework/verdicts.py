"""The verdict of a problem, or what a half-filled one lacks."""

from nnxl.books.kit import Page


def verdict_when(
    page: Page,
    name: str,
    ready: str,
    sentence: str,
    remedy: str = "Give every input above a number that its cell accepts.",
) -> None:
    page.verdict(name, f'=IF({ready},{sentence},"{remedy}")', lines=2)
