"""Four problems in food rheology, one to a sheet."""

from nnxl.books.kit import Book
from nnxl.books.rheology_homework import arrhenius, casson, power_law, pump


def compose() -> Book:
    book = Book(
        "Rheology homework",
        "Four problems, one to a sheet: a Casson fluid, viscosity and temperature, a power law, "
        "and the limits of a pump. They are from ABE 303 homework 5 (2017); the published answers "
        "apply to the original inputs.",
    )
    casson.write(book.page("1 Casson"))
    arrhenius.write(book.page("2 Arrhenius"))
    power_law.write(book.page("3 Power law"))
    pump.write(book.page("4 Pump"))
    return book
