"""Shares an exercise's points among its questions, in steps that a teacher would print."""

import math
from collections.abc import Mapping

from ..errors import InputError
from ..sheet import ExerciseSpec

_STEPS = (0.25, 0.1, 0.05, 0.01)


def _shares(total: float, weights: Mapping[str, float]) -> dict[str, float]:
    """The coarsest step that leaves every question something; the steps left over go to the largest remainders."""
    exact = {name: total * weight / sum(weights.values()) for name, weight in weights.items()}
    least = min(share for share in exact.values() if share)
    step = next((s for s in _STEPS if s <= least + 1e-9 and math.isclose(round(total / s) * s, total)), None)
    if step is None:
        return exact
    counts = {name: math.floor(share / step + 1e-9) for name, share in exact.items()}
    by_remainder = sorted(exact, key=lambda name: round(counts[name] - exact[name] / step, 9))
    for name in by_remainder[: round(total / step) - sum(counts.values())]:
        counts[name] += 1
    return {name: round(count * step, 2) for name, count in counts.items()}


def question_points(weights: Mapping[str, float], spec: ExerciseSpec) -> list[float]:
    """Points that the sheet sets on a question stand; the others share what is left of the exercise's."""
    points = {name: spec.question_points.get(name, weight) for name, weight in weights.items()}
    free = {name: weight for name, weight in weights.items() if weight and name not in spec.question_points}
    if spec.points is not None and free:
        left = spec.points - sum(own for name, own in points.items() if name not in free)
        if left <= 0:
            raise InputError(f'its questions\' own points use up its {spec.points:g}. Raise or remove "points".')
        points |= _shares(left, free)
    return list(points.values())
