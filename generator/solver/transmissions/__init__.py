"""Belts, friction wheels and gears: one description of a train, and what follows from it."""

from .ratios import (
    TrainError,
    basic_ratio,
    essential,
    exact_law,
    law,
    mesh_ratio,
    ratio,
    solve_for,
    torques,
    willis_train,
)
from .train import GROUND, Kind, Mesh, Shaft, Train, Wheel

__all__ = [
    "GROUND",
    "Kind",
    "Mesh",
    "Shaft",
    "Train",
    "TrainError",
    "Wheel",
    "basic_ratio",
    "essential",
    "exact_law",
    "law",
    "mesh_ratio",
    "ratio",
    "solve_for",
    "torques",
    "willis_train",
]
