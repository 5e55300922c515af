"""Standard involute teeth, without profile shift: addendum m, dedendum 1.25 m. Angles are in radians.

With `internal`, the wheel, or the second of the two, is a ring.
"""

import math

from ...expressions import PI, Expr, call
from ..joints import PRESSURE_ANGLE

MODULES = (0.5, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)  # mm, the preferred series
LEAST_RING_MARGIN = 10  # teeth more than its pinion, below which their tips foul as they leave the mesh


def pitch(module: Expr) -> Expr:
    return PI * module


def module_from_pitch(circular_pitch: Expr) -> Expr:
    return circular_pitch / PI


def pitch_diameter(module: Expr, teeth: Expr) -> Expr:
    return module * teeth


def tooth_height(module: Expr) -> Expr:
    return 2.25 * module


def tip_diameter(diameter: Expr, module: Expr, internal: bool = False) -> Expr:
    return diameter - 2 * module if internal else diameter + 2 * module


def root_diameter(diameter: Expr, module: Expr, internal: bool = False) -> Expr:
    return diameter + 2.5 * module if internal else diameter - 2.5 * module


def span(first: Expr, second: Expr, internal: bool = False) -> Expr:
    """Twice the centre distance, in the measure of the two sizes: teeth or diameters."""
    return second - first if internal else first + second


def centre_distance(module: Expr, first: Expr, second: Expr, internal: bool = False) -> Expr:
    return module * span(first, second, internal) / 2


def pinion_diameter(distance: Expr, ratio: Expr, internal: bool = False) -> Expr:
    """From the centre distance and the unsigned ratio, pinion over wheel. It holds for friction wheels too."""
    return 2 * distance * ratio / (1 - ratio if internal else 1 + ratio)


def pinion_teeth(distance: Expr, module: Expr, ratio: Expr, internal: bool = False, direct: bool = True) -> Expr:
    """`ratio` is unsigned: the wheel's speed over the pinion's if `direct`, else its inverse."""
    if direct:
        return 2 * distance * ratio / (module * (1 - ratio if internal else 1 + ratio))
    return 2 * distance / (module * (ratio - 1 if internal else ratio + 1))


def coaxial_teeth(central: Expr, planet: Expr, other_planet: Expr, rings: tuple[bool, bool]) -> Expr:
    """Those of an epicyclic train's second central wheel, all modules being equal. `rings` tells which are rings."""
    if planet == other_planet and rings == (False, True):
        return central + 2 * planet
    arm = central - planet if rings[0] else central + planet
    return arm + other_planet if rings[1] else arm - other_planet


def transverse_module(normal_module: Expr, helix: Expr) -> Expr:
    return normal_module / call("cos", helix)


def transverse_pressure_angle(normal_angle: Expr, helix: Expr) -> Expr:
    return call("atan", call("tan", normal_angle) / call("cos", helix))


def helical_distance(normal_module: Expr, first: Expr, second: Expr, helix: Expr) -> Expr:
    return normal_module * (first + second) / (2 * call("cos", helix))


def helix_angle(normal_module: Expr, first: Expr, second: Expr, distance: Expr) -> Expr:
    """The one that gives an external pair this centre distance."""
    return call("acos", normal_module * (first + second) / (2 * distance))


def cone_angle(own: Expr, mate: Expr) -> Expr:
    """The half-angle of a pitch cone, between square axes."""
    return call("atan", own / mate)


def interference_limit(pinion: Expr | int, pressure_angle: Expr, internal: bool = False) -> Expr:
    """The most teeth of a wheel, or the fewest of a ring, whose tips stay short of the interference point.

    That point is where the line of action touches the pinion's base circle. A negative result means that any wheel
    will do, or no ring.
    """
    sine_squared = call("sin", pressure_angle) ** 2
    slope = 2 * pinion * sine_squared
    return (pinion**2 * sine_squared - 4) / (slope - 4 if internal else 4 - slope)


def interferes(first: float, second: float, internal: bool = False, pressure_angle: float = PRESSURE_ANGLE) -> bool:
    """The pressure angle is in degrees here. The larger wheel is the ring."""
    pinion, wheel = sorted((first / 2, second / 2))  # radii, in modules
    angle = math.radians(pressure_angle)
    reach = math.hypot(wheel * math.cos(angle), (wheel - pinion if internal else wheel + pinion) * math.sin(angle))
    if internal:
        return wheel - 1 < reach or 2 * (wheel - pinion) < LEAST_RING_MARGIN
    return wheel + 1 > reach
