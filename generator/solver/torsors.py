"""The torsors of joints in literal form, as they are written by hand: named unknowns, in the ground's base."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Literal, TypeAlias

from ..algebra.poly import ZERO, Poly, add, poly
from ..expressions import PI, Expr, as_expr, rounded, symbol
from .placement import Component, Placed
from .screws import triple

Nature: TypeAlias = Literal["twist", "wrench"]
Form: TypeAlias = Mapping[str, Poly]  # linear: the coefficient of each unknown
_ROUNDING = 1e-9
_SIMPLE = 1000  # the largest denominator that is written as one


def _added(terms: list[Poly]) -> Poly:
    """Oblique directions come as floats, whose rounding must not be left as a term."""
    total = add(terms)
    if any(term.atoms for term in terms):
        return total
    return total if abs(total.evaluate({})) > _ROUNDING * max(abs(term.evaluate({})) for term in terms) else ZERO


def _sum(forms: Sequence[Form]) -> Form:
    names = dict.fromkeys(name for form in forms for name in form)
    return {name: total for name in names if (total := _added([form[name] for form in forms if name in form]))}


def _scaled(form: Form, factor: Poly) -> Form:
    return {name: coefficient * factor for name, coefficient in form.items()}


def _term(name: str, coefficient: Poly) -> Expr:
    size = -coefficient if coefficient.is_negative else coefficient
    factor = size.expr if size.atoms else as_expr(rounded(size.evaluate({})))
    if size.atoms and len(size) == 1 and (number := next(iter(size.terms.values()))).denominator > _SIMPLE:
        factor = as_expr(rounded(float(number))) * (size * (1 / number)).expr  # the pitch of an oblique screw
    return symbol(name) if factor == as_expr(1) else factor * symbol(name)


def _expression(form: Form) -> Expr:
    """With a positive term first, where there is one."""
    terms = sorted(form.items(), key=lambda item: item[1].is_negative)
    signed = [-_term(*term) if term[1].is_negative else _term(*term) for term in terms]
    return reduce(Expr.__add__, signed) if signed else as_expr(0)


@dataclass(frozen=True)
class LiteralTorsor:
    """The resultant's three components, then the moment's."""

    forms: tuple[Form, ...]

    @property
    def components(self) -> list[Expr]:
        return [_expression(form) for form in self.forms]

    @property
    def unknowns(self) -> list[str]:
        return list(dict.fromkeys(name for form in self.forms for name in form))

    def moved(self, offset: Sequence[Poly]) -> "LiteralTorsor":
        """From A to B, where `offset` is BA: M(B) = M(A) + BA ∧ R."""
        resultant = self.forms[:3]
        moments = (
            _sum((self.forms[3 + i], _scaled(resultant[k], offset[j]), _scaled(resultant[j], -offset[k])))
            for i, j, k in ((0, 1, 2), (1, 2, 0), (2, 0, 1))
        )
        return LiteralTorsor((*resultant, *moments))

    def __add__(self, other: "LiteralTorsor") -> "LiteralTorsor":
        return LiteralTorsor(tuple(_sum(pair) for pair in zip(self.forms, other.forms, strict=True)))


def component_name(placed: Placed, component: Component, nature: Nature, index: str = "") -> str:
    """X01 or omega_x10: after the ground's axes where the joint follows them, else after the joint's own."""
    sizes = [abs(value) for value in component.direction]
    axis = sizes.index(max(sizes)) if placed.follows_base else "xyz".index(component.code[1])
    if nature == "wrench":
        return ("LMN" if component.code[0] == "R" else "XYZ")[axis] + index
    return f"{'v' if component.code[0] == 'T' else 'omega'}_{'xyz'[axis]}{index}"


def joint_torsor(placed: Placed, nature: Nature, index: str = "", pitch: Expr | None = None) -> LiteralTorsor:
    """At the joint's own point. `pitch`, positive for a right hand, is that of a screw."""
    parts = placed.freedoms if nature == "twist" else placed.unknowns
    forms: list[dict[str, Poly]] = [{} for _ in range(6)]
    for part in parts:
        name = component_name(placed, part, nature, index)
        direction = triple(part.direction)
        sign = -1 if max(direction, key=abs) < 0 else 1
        is_moment = part.code[0] == ("T" if nature == "twist" else "R")
        for axis, value in enumerate(direction):
            if value:
                forms[axis + 3 * is_moment][name] = share = poly(Fraction(sign * value))
                if part.code[0] == "H":
                    lead = poly((pitch or symbol("p")) / (2 * PI))
                    forms[axis + 3][name] = share * (lead if nature == "twist" else -lead)
    return LiteralTorsor(tuple(forms))
