"""A dynamic effort with the laws of motion put in: x'' becomes -R ω² cos θ."""

from dataclasses import dataclass
from functools import lru_cache

from ...algebra.poly import TooLarge, poly
from ...algebra.tidy import length
from ...expressions import Expr, substitute
from ..parametric.law import law_of
from .kinetics import is_imposed
from .notation import written
from .study import Efforts

_MAX_LENGTH = 75


@dataclass(frozen=True)
class ClosedForm:
    """`value` holds no dotted variable: `rates` are those that were put in."""

    value: Expr
    rates: dict[str, Expr]


@lru_cache(maxsize=256)
def closed_form(efforts: Efforts, wanted: str) -> ClosedForm | None:
    """None where a rate has no closed form, or the result is too long to be of use."""
    model, route = efforts.model, efforts.route(wanted)
    if route is None or route.solution is None:
        return None
    value, rates = route.solution.results[wanted].value, {}
    steady = is_imposed(model) and not any(model.variables[name].acceleration for name in model.inputs)
    for name in (name for name in value.symbols if name.endswith("'")):
        if not steady or length(value) > _MAX_LENGTH:
            return None
        law = law_of(model, name.rstrip("'"))
        if (rate := law.acceleration if name.endswith("''") else law.rate) is None or length(rate) > _MAX_LENGTH:
            return None
        rates[name] = rate
    if rates:
        try:
            value = written(model, poly(substitute(value, rates)))
        except TooLarge:
            return None
    return ClosedForm(value, rates) if length(value) <= _MAX_LENGTH else None
