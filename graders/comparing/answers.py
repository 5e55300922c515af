"""The comparison for each kind of answer."""

from typing import Any, assert_never

from ...generator import answers as kinds
from ..reading.selections import Counts
from .formulas import compare_formula, compare_vector
from .inequalities import compare_inequality
from .numbers import compare_integer, compare_quantity
from .torsors import compare_torsor


def _compare_choice(expected: kinds.Choice, ticked: frozenset[int]) -> str:
    right = set(expected.right)
    return "correct" if ticked == right else "incomplete" if ticked and ticked < right else "wrong"


def _compare_blocked(expected: kinds.Blocked, counts: Counts) -> str:
    named = [count != 0 for count in counts]
    fitting = [signature for signature in expected.signatures if named == [count > 0 for count in signature]]
    if not fitting:
        return "free-for-blocked" if named == [not count for count in expected.signatures[0]] else "wrong"
    if not expected.counted or [1 if count is None else count for count in counts] in map(list, fitting):
        return "correct"
    return "wrong-counts" if any(counts) else "incomplete"


def compare(expected: kinds.Answer, typed: Any) -> str:
    """`typed` is one reading from `read_answer`. Raises NoSample where the key itself has no value."""
    match expected:
        case kinds.Integer():
            return compare_integer(expected, typed)
        case kinds.Quantity():
            return compare_quantity(expected, typed)
        case kinds.Formula():
            return compare_formula(expected, typed)
        case kinds.VectorAnswer():
            return compare_vector(expected, typed)
        case kinds.Inequality():
            return compare_inequality(expected, typed)
        case kinds.Torsor():
            return compare_torsor(expected, typed)
        case kinds.Choice():
            return _compare_choice(expected, typed)
        case kinds.Blocked():
            return _compare_blocked(expected, typed)
        case kinds.JointAnswer():
            from .joints import compare_joint

            return compare_joint(expected, typed)
        case kinds.Repair():
            from .repairs import compare_repair  # loads the solver

            return compare_repair(typed)
        case _:
            assert_never(expected)
