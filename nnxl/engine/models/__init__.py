"""The fluid models. Each is one class: its flow curve, its closed forms and its forms to fit."""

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

MODELS: dict[str, type[Model]] = {
    model.name: model
    for model in (
        Newtonian,
        PowerLaw,
        Bingham,
        HerschelBulkley,
        Casson,
        Ellis,
        Carreau,
        Cross,
        Sisko,
    )
}
