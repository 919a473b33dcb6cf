"""A power-law polymer solution in a pipe: two bores, and a Newtonian fluid for comparison."""

from nnxl.books.kit import Book
from nnxl.books.polymer_pipeline import answers, curves, profiles


def compose() -> Book:
    book = Book(
        "Polymer solution in a pipeline",
        "Finds the pressure drop and velocities of a power-law fluid in a round pipe. The problem "
        "is from the NPTEL lectures on non-Newtonian pipe flow; the published answers apply to the "
        "original inputs.",
    )
    page = book.page("Pipeline")
    answers.write(page)
    curves.draw(page)
    profiles.write(book.page("Profiles"))
    curves.write(book.page("Curves"))
    return book
