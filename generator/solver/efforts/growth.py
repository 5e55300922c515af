"""Whether an effort grows with the speed, in a mechanism where nothing else changes it."""

from dataclasses import dataclass
from typing import Literal

from ...algebra.poly import named, poly
from ...expressions import Expr
from .geometry import pose_of
from .notation import written
from .study import Efforts


@dataclass(frozen=True)
class Growth:
    """The effort is a constant plus `factor` × speed². That factor is positive when `datum relation bound`."""

    speed: str
    factor: Expr
    datum: str = ""
    relation: Literal["<", ">"] = "<"
    bound: Expr | None = None


def growth(efforts: Efforts, wanted: str, datum: str = "") -> Growth | None:
    """The condition bears on `datum`, or else on an inertia or a mass. The data keep the signs that they have."""
    model, route = efforts.model, efforts.route(wanted)
    if route is None or route.solution is None or len(model.inputs) != 1:
        return None
    value, speed = poly(route.solution.results[wanted].value), model.variables[model.inputs[0]].speed
    if not speed or not {2} <= value.powers(speed) <= {0, 2} or not set(value.symbols) <= set(model.constants):
        return None
    factor = value.coefficient(speed, 2)
    inertias = [entry for mass in model.masses for row in mass.inertia or () for entry in row]
    usual = [name for each in (*inertias, *(mass.mass for mass in model.masses)) for name in each.symbols]
    for name in [datum] if datum else usual:
        if factor.powers(name) == {0, 1} and len(slope := factor.coefficient(name)) == 1:
            bound = written(model, named(name) - factor * slope**-1)
            return Growth(
                speed, written(model, factor), name, ">" if slope.evaluate(pose_of(model)) > 0 else "<", bound
            )
    return Growth(speed, written(model, factor))
