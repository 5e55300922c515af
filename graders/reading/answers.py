"""The reader for each kind of answer."""

from typing import Any, assert_never

from ...generator import answers as kinds
from ...generator.units import parse_unit
from .cleaning import cleaned
from .formulas import names_of, read_formula, read_inequality, read_vector
from .quantities import read_count, read_quantity
from .readings import Candidate, Readings, Unreadable
from .selections import read_blocked, read_choice
from .torsors import read_torsor


def read_answer(expected: kinds.Answer, typed: str) -> Readings[Any]:
    """Raises Unreadable. Of `expected`, only the kind, the names and the dimension are used."""
    text = cleaned(typed)
    if not text:
        raise Unreadable("unfinished")
    match expected:
        case kinds.Integer():
            return read_count(text)
        case kinds.Quantity():
            return read_quantity(text, parse_unit(expected.unit).dimension)
        case kinds.Formula():
            return read_formula(text, names_of(expected.domain))
        case kinds.VectorAnswer():
            return read_vector(text, names_of(expected.domain, expected.units))
        case kinds.Inequality():
            return read_inequality(text, names_of(expected.domain))
        case kinds.Torsor():
            return read_torsor(text, expected)
        case kinds.Choice():
            return read_choice(text, expected.options, expected.several)
        case kinds.Blocked():
            return (Candidate(read_blocked(text)),)
        case kinds.JointAnswer():
            from .joints import read_joint

            return (Candidate(read_joint(text, expected)),)
        case kinds.Repair():
            from .repairs import read_repair  # loads the solver

            return (Candidate(read_repair(text, expected)),)
        case _:
            assert_never(expected)
