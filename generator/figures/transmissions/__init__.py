"""Schémas of belts, friction wheels and gears, drawn from the solver's trains."""

from .details import disc_figure, helical_figure, interference_figure, stepped_figure, tooth_figure
from .epicyclic import epicyclic_figure
from .layout import disguised
from .trains import train_figure

__all__ = [
    "disc_figure",
    "disguised",
    "epicyclic_figure",
    "helical_figure",
    "interference_figure",
    "stepped_figure",
    "tooth_figure",
    "train_figure",
]
