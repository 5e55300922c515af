"""The mistakes that any question invites, named from the factor between the answer and the key."""

import math

_FACTORS = (
    ("factor-2pi", math.tau),
    ("factor-60", 60),
    ("rpm-for-rad-s", 60 / math.tau),
    ("degrees-for-radians", 180 / math.pi),
)


def slip(ratio: float, tolerance: float, timed: bool = True) -> str:
    """The reason for an answer that is `ratio` times the key. Minutes are blamed only where there is time."""
    if math.isclose(ratio, -1, rel_tol=tolerance):
        return "sign"
    if not 0 < ratio < math.inf:
        return "wrong"
    size = abs(math.log(ratio))
    for reason, factor in _FACTORS:
        if abs(size - math.log(factor)) <= tolerance and (timed or reason not in ("factor-60", "rpm-for-rad-s")):
            return reason
    tens = round(size / math.log(10))
    return "power-of-ten" if tens and abs(size - tens * math.log(10)) <= tolerance else "wrong"
