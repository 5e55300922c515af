"""A thin belt on two pulleys, at the centre distance `distance`. Angles are in radians."""

from ...expressions import PI, Expr, call


def _spread(small: Expr, large: Expr, crossed: bool) -> Expr:
    return large + small if crossed else large - small


def strand_angle(small: Expr, large: Expr, distance: Expr, crossed: bool = False) -> Expr:
    """Between a strand and the line of centres."""
    return call("asin", _spread(small, large, crossed) / (2 * distance))


def wrap_angle(strand: Expr, crossed: bool = False) -> Expr:
    """On the small pulley, from the strand angle."""
    half_turn = call("deg", 180)
    return half_turn + 2 * strand if crossed else half_turn - 2 * strand


def length(small: Expr, large: Expr, distance: Expr, crossed: bool = False) -> Expr:
    """Exact: two strands and two arcs."""
    angle = strand_angle(small, large, distance, crossed)
    return 2 * distance * call("cos", angle) + PI * (large + small) / 2 + _spread(small, large, crossed) * angle


def usual_length(small: Expr, large: Expr, distance: Expr, crossed: bool = False) -> Expr:
    """The catalogues' formula: the exact one to the second order in the strand angle."""
    return 2 * distance + PI * (large + small) / 2 + _spread(small, large, crossed) ** 2 / (4 * distance)


def slack(wider: Expr, narrower: Expr | None, distance: Expr) -> Expr:
    """The length that an open belt has to spare between two steps with one sum of diameters, by the usual formula.

    Each step is given by the difference of its diameters, which is None for equal pulleys.
    """
    return (wider**2 if narrower is None else wider**2 - narrower**2) / (4 * distance)
