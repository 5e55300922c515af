"""The shapes of bent beams of unit length. A slope is a function of the arc length, for a unit travel."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

Slope: TypeAlias = Callable[[float], float]


def cantilever_shape(s: float) -> float:
    return 1.5 * s * (2 - s)


def pure_bending_shape(s: float) -> float:
    return s


def guided_shape(notched_share: float = 1) -> Slope:
    """A blade or, with a share under 1, an arm that is rigid between two notches."""

    def slope(s: float) -> float:
        bent = min(s, 1 - s, notched_share / 2)
        return 6 * bent * (1 - bent) / (1 - (1 - notched_share) ** 3)

    return slope


def pivoting_shape(crossing: float) -> Slope:
    """Its end turns about the point at `crossing` from its root."""
    return lambda s: 2 * (2 - 3 * crossing) * s + 3 * (2 * crossing - 1) * s**2


def centre_line(slope: Slope, travel: float, stations: list[float]) -> list[tuple[float, float]]:
    """(along, across) at each arc length, from 0. The beam keeps its length, so its end draws back."""
    points = [(0.0, 0.0)]
    for start, end in pairwise(stations):
        sine = travel * (slope(start) + 4 * slope((start + end) / 2) + slope(end)) / 6
        along, across = points[-1]
        points.append((along + (end - start) * math.sqrt(1 - sine**2), across + (end - start) * sine))
    return points


def circular_notch_shape(centre: float, radius: float, neck: float) -> Slope:
    """A bar that turns by a unit angle across a notch, whose profile is taken as a parabola."""

    def slope(s: float) -> float:
        u = (s - centre) / math.sqrt(radius * neck)
        return 0.5 + (math.atan(u) + u / (1 + u**2) + 2 * u / (3 * (1 + u**2) ** 2)) / math.pi

    return slope
