"""Speeds, efforts and power in steady running. All are unsigned; a rate is in rad/s."""

import operator
from collections.abc import Sequence
from functools import reduce

from ...expressions import Expr, call


def rim_speed(rate: Expr, diameter: Expr) -> Expr:
    return rate * diameter / 2


def torque(power: Expr, rate: Expr) -> Expr:
    return power / rate


def efficiency(stages: Sequence[Expr]) -> Expr:
    """Of stages in series."""
    return reduce(operator.mul, stages)


def output_torque(input_torque: Expr, ratio: Expr, efficiency: Expr) -> Expr:
    """`ratio` is the output's rate over the input's."""
    return efficiency * input_torque / ratio


def tangential_force(torque: Expr, diameter: Expr) -> Expr:
    return 2 * torque / diameter


def axial_force(tangential: Expr, helix: Expr) -> Expr:
    return tangential * call("tan", helix)


def pressing_force(tangential: Expr, friction: Expr) -> Expr:
    """The least normal force with which two friction wheels do not slip."""
    return tangential / friction


def cone_thrust(normal: Expr, cone_angle: Expr) -> Expr:
    """The share of the normal force that runs along a cone's axis."""
    return normal * call("sin", cone_angle)


def grip_torque(friction: Expr, normal: Expr, radius: Expr) -> Expr:
    """The most that a friction wheel passes before it slips."""
    return friction * normal * radius
