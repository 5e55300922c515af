"""Reads a mechanism file in either form."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..fields import Fields
from ..files import read_text
from ..solver.mechanism import Mechanism
from .coordinates import FIELDS, check_size, check_size_and_format, mechanism_from_fields

if TYPE_CHECKING:
    from ..solver.parametric.model import Model


@dataclass(frozen=True)
class MechanismFile:
    """The mechanism in its drawn pose, and its paramétrage where the file is written as one."""

    mechanism: Mechanism
    model: Model | None = None


def _read_model(fields: Fields) -> Model | None:
    from .parametric import is_parametric, model_from_fields  # brings numpy, which coordinates do without

    if not is_parametric(fields):
        return None
    check_size_and_format(fields)
    return model_from_fields(
        Fields({name: raw for name, raw in fields.values.items() if name != "format"}, fields.place)
    )


def read_mechanism(fields: Fields) -> MechanismFile:
    model = _read_model(fields) if set(fields.values) - set(FIELDS) else None
    return MechanismFile(model.posed() if model else mechanism_from_fields(fields), model)


def load_mechanism(path: Path) -> MechanismFile:
    """A file with too many joints is refused before it is parsed."""
    text = read_text(path)
    check_size(str(path), len(re.findall(r"^[ \t]*\[\[joint\]\]", text, re.MULTILINE)))
    return read_mechanism(Fields.parse(text, str(path)))


def mechanism_from_file(path: str | Path) -> Mechanism:
    """The mechanism of a file in either form, in its drawn pose."""
    return load_mechanism(Path(path)).mechanism
