"""Applesauce and concentrated milk at two Reynolds numbers, and the modified Moody chart."""

from nnxl.books.food_lines import answers, curves, steps
from nnxl.books.kit import Book


def compose() -> Book:
    book = Book(
        "Two foods in a narrow pipe",
        "Finds the velocity and pressure drop of two power-law foods at two Reynolds numbers. The "
        "problem is from the NPTEL lectures on non-Newtonian pipe flow, which publish no answers.",
    )
    page = book.page("Lines")
    answers.write(page)
    steps.write(book.page("Steps"))
    curves.write(book.page("Curves"))
    curves.draw(page)
    return book
