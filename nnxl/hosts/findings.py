"""What `nnxl doctor` learns about one host."""

from typing import NamedTuple


class Finding(NamedTuple):
    """One sentence of fact. A fault has a remedy; what is in order has none."""

    fact: str
    remedy: str = ""
