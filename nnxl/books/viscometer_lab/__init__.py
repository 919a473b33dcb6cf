"""A lab report: one sample on a rotational viscometer and in tubes that drain a tank."""

from nnxl.books.kit import Book
from nnxl.books.viscometer_lab import example, report, rotational, tubes


def compose(blank: bool = False) -> Book:
    purpose = (
        "Fits a power law to readings from a rotational viscometer and from up to four tubes that "
        "drain a tank, and compares them. Pick your units here, then type your readings on the "
        "other sheets; leave empty what you did not measure."
    )
    if not blank:
        purpose += (
            " The example is from a university lab report, whose published figures show only "
            "while its readings are unchanged."
        )
    book = Book("Viscometer lab", purpose)
    front = book.page("Report")
    viscometer = book.page("Rotational")
    tube_pages = [book.page(f"Tube {number}", tubes.WIDTHS) for number in tubes.NUMBERS]
    helpers = book.page("Helpers", (100,) * 12, hidden=True)

    report.write(front, helpers, blank)
    rotational.write(viscometer, helpers, blank)
    for number, page in zip(tubes.NUMBERS, tube_pages, strict=True):
        tubes.write(page, helpers, number, None if blank else example.TUBES.get(number))
    if not blank:
        tube_pages[-1].prose(example.LOST_TUBE)
    return book
