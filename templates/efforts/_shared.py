"""What the exercises on efforts share. Like those on laws, they speak in the names of their mechanism file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from ...generator import Exercise, Expr, Term
from ...generator.expressions import as_expr, derivative
from ...generator.solver.efforts.study import Efforts
from ..shared.family import Convention


@cache
def by_axis(convention: Convention, *triples: tuple[str, str, str]) -> Convention:
    """Each triple names something for x, y and z, as Xe, Ye, Ze do: such names turn with the convention's axes."""
    shift = convention.name.shift
    letters = {name: triple[(rank + shift) % 3] for triple in triples for rank, name in enumerate(triple)}
    return replace(convention, name=replace(convention.name, letters={**convention.name.letters, **letters}))


def literal(efforts: Efforts, unknown: str) -> Expr:
    assert efforts.solution is not None and efforts.solution.is_determined(unknown)
    return efforts.solution.results[unknown].value


def loaded_unknowns(efforts: Efforts, joint: str, unit: str) -> list[str]:
    """The forces ("N") or moments ("N.m") of a joint that the equations fix, and that are not zero."""
    assert efforts.solution is not None
    action = next(a for a in efforts.actions if a.nature == "joint" and a.joint and a.joint.name == joint)
    fixed = [name for name in action.unknowns if efforts.units[name] == unit and efforts.solution.is_determined(name)]
    return [name for name in fixed if literal(efforts, name) != as_expr(0)]


def carried(value: Expr, earlier: Mapping[str, Term]) -> Expr:
    """`value` as it follows from earlier answers, each given under a datum that reaches `value` through it alone."""
    result = value
    for datum, term in earlier.items():
        assert term.recipe is not None
        result += derivative(value, datum) / derivative(term.recipe, datum) * (term - term.recipe)
    return result


def place_variables(ex: Exercise, convention: Convention, names: Sequence[str]) -> list[Term]:
    """Their laws, as results that the statement gives and that an answer may use."""
    laws = [convention.law(name) for name in names]
    units = {name: variable.unit for name, variable in convention.model.variables.items()}
    assert all(law.explicit is not None for law in laws)
    return [ex.let(law.variable, law.explicit or 0, units[law.variable]) for law in laws]
