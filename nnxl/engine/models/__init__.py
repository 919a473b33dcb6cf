"""The fluid models. Each is one class: its flow curve, its closed forms and its forms to fit."""

from collections.abc import Iterator
from typing import Any

from nnxl.engine.flow_curve import Model
from nnxl.engine.models.plateaus import Carreau, Cross
from nnxl.engine.models.power_family import Bingham, HerschelBulkley, Newtonian, PowerLaw
from nnxl.engine.models.two_terms import Casson, Ellis, Sisko

__all__ = [
    "MODELS",
    "Bingham",
    "Carreau",
    "Casson",
    "Cross",
    "Ellis",
    "HerschelBulkley",
    "Newtonian",
    "PowerLaw",
    "Sisko",
]


def _named_models(family: Any) -> Iterator[type[Model]]:
    for member in family.__subclasses__():
        if hasattr(member, "name"):
            yield member
        yield from _named_models(member)


# The simplest first, which is also how a tie between fits is broken.
MODELS = {
    model.name: model
    for model in sorted(_named_models(Model), key=lambda model: len(model.fitted_constants()))
}
