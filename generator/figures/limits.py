"""How large a figure of a mechanism may be."""

from ..errors import InputError
from ..solver.mechanism import Mechanism

WIDTH, HEIGHT, TALLEST = 160.0, 95.0, 200.0  # mm; only mechanisms with many joints go beyond HEIGHT
MOST_JOINTS = 200


def check_drawable(mechanism: Mechanism) -> None:
    if not 0 < len(mechanism.joints) <= MOST_JOINTS:
        raise InputError(
            f"A figure shows 1 to {MOST_JOINTS} joints, and this mechanism has {len(mechanism.joints)}. "
            "Draw a part of it, or replace groups of joints by their equivalent joints."
        )
