"""Reads a mechanism file in either form."""

from dataclasses import dataclass

from ..fields import Fields
from ..solver.mechanism import Mechanism
from ..solver.parametric.model import Model
from .coordinates import check_size_and_format, mechanism_from_fields
from .parametric import is_parametric, model_from_fields


@dataclass(frozen=True)
class MechanismFile:
    """The mechanism in its drawn pose, and its paramétrage where the file is written as one."""

    mechanism: Mechanism
    model: Model | None = None


def read_mechanism(fields: Fields) -> MechanismFile:
    if not is_parametric(fields):
        return MechanismFile(mechanism_from_fields(fields))
    check_size_and_format(fields)
    model = model_from_fields(
        Fields({name: raw for name, raw in fields.values.items() if name != "format"}, fields.place)
    )
    return MechanismFile(model.posed(), model)
