"""The numerical law: the poses of a mechanism as its first input runs through its cycle."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from ...units import parse_unit
from .model import Model
from .numeric import OpenLoop, Values, closed, rates, settled, size, system

STEPS = 72
_HALVINGS = 10
_DRIFT = 0.05  # from the predicted pose, in radians or sizes; beyond it, another branch may have been reached
_FARTHEST = 2  # sizes that a slider may travel faster and faster: some run off to infinity
_MAX_POSES = 20 * STEPS


@dataclass(frozen=True)
class Cycle:
    """`poses` are in the order of the input. It is `complete` unless the mechanism could go no further."""

    model: Model
    poses: tuple[Values, ...]
    complete: bool

    @property
    def driven(self) -> str:
        return self.model.inputs[0]

    @property
    def is_full_turn(self) -> bool:
        travel = self.poses[-1][self.driven] - self.poses[0][self.driven]
        return self.model.variables[self.driven].is_angle and math.isclose(travel, math.tau)

    def gain(self, name: str) -> float:
        """What a variable gains in a full turn of the input; zero if it comes back."""
        change = self.poses[-1][name] - self.poses[0][name]
        scale = system(self.model).scales[list(self.model.variables).index(name)]
        return change if self.is_full_turn and abs(change) > 1e-5 * scale else 0.0

    def extreme(self, name: str, sign: int) -> Values:
        """The pose where a variable is greatest (sign 1) or least (-1), found by bisection on its slope."""
        best = max(range(len(self.poses)), key=lambda rank: round(sign * self.poses[rank][name], 12))
        low, high = self.poses[max(best - 1, 0)], self.poses[min(best + 1, len(self.poses) - 1)]
        try:
            for _ in range(30):
                middle = settled(self.model, {key: (low[key] + high[key]) / 2 for key in low})
                low, high = (middle, high) if sign * rates(self.model, middle, self.driven)[name] > 0 else (low, middle)
        except OpenLoop:
            pass
        return max(self.poses[best], low, key=lambda pose: round(sign * pose[name], 13))


def _stepped(model: Model, pose: Values, slopes: Values, step: float) -> Values | None:
    guess = {name: value + slopes.get(name, 0) * step for name, value in pose.items()}
    try:
        reached = settled(model, guess, 10)
    except OpenLoop:
        return None
    drifts = (
        abs(reached[name] - guess[name]) / s for name, s in zip(model.variables, system(model).scales, strict=True)
    )
    return reached if max(drifts) < _DRIFT else None


def _walk(model: Model, start: Values, end: float, stride: float) -> tuple[list[Values], bool]:
    """The poses after `start`, and whether `end` was reached. Secants carry it straight through a change point."""
    driven = model.inputs[0]
    poses, slopes, step = [start], rates(model, start, driven), stride
    lengths = [name for name, variable in model.variables.items() if not variable.is_angle]
    while abs(left := end - poses[-1][driven]) > stride * 1e-9:
        runaway = step < stride and any(
            abs(poses[-1][name] - start[name]) > _FARTHEST * size(model) for name in lengths
        )
        if step < stride / 2**_HALVINGS or len(poses) > _MAX_POSES or runaway:
            return poses[1:], False
        move = math.copysign(min(step, abs(left)), left)
        if (pose := _stepped(model, poses[-1], slopes, move)) is None:
            step /= 2
            continue
        slopes = {name: (pose[name] - poses[-1][name]) / move for name in model.variables}
        poses.append(pose)
        step = min(stride, step * 1.5)
    return poses[1:], True


def _span(model: Model, pose: Values) -> tuple[float, float]:
    """What the file states; else a turn, the range of the input's draws, or the mechanism's size."""
    variable = model.variables[model.inputs[0]]
    now, factor = pose[variable.name], parse_unit(variable.unit).factor
    if variable.cycle is None and variable.is_angle:
        return math.floor(now / math.tau) * math.tau, (math.floor(now / math.tau) + 1) * math.tau
    if len(bounds := variable.cycle or variable.options) > 1:
        return min(now, min(bounds) * factor), max(now, max(bounds) * factor)
    return now - size(model) / 4, now + size(model) / 4


@lru_cache(maxsize=64)
def _cycle(model: Model, values: tuple[tuple[str, float], ...]) -> Cycle:
    start, variable = closed(model, dict(values)), model.variables[model.inputs[0]]
    low, high = _span(model, start)
    stride = (high - low) / STEPS
    (before, reached_low), (after, reached_high) = _walk(model, start, low, stride), _walk(model, start, high, stride)
    if variable.is_angle and variable.cycle is None and reached_low != reached_high:  # a rocker across the zero angle
        if reached_low:
            before = _walk(model, start, low - math.tau, stride)[0]
        else:
            after = _walk(model, start, high + math.tau, stride)[0]
    return Cycle(model, (*reversed(before), start, *after), reached_low and reached_high)


def cycle(model: Model, values: Mapping[str, float] | None = None) -> Cycle:
    """Other inputs are held. The model must have an input."""
    return _cycle(model, tuple(sorted((values or {}).items())))
