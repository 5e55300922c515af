"""Loops, mobility and hyperstatism of a machine composed at random."""

from ...generator import Exercise
from ...generator.solver.structure import analyse
from ._machines import compose
from ._questions import Counts, ask_change, ask_counts, ask_degree, ask_loose_solids, ask_mobility, is_plain, present

_LOOPS = ((1, 2), (2, 3), (3, 4))  # by difficulty


def build(ex: Exercise) -> None:
    loops = ex.pick("loops", (1, 2, 3, 4) if ex.is_pinned("loops") else _LOOPS[ex.difficulty - 1])
    composed = compose(ex, loops)
    structure = analyse(composed.mechanism)
    ex.require(structure.ratio and is_plain(structure), "the joints do not suit one another")
    ex.require(structure.m <= ex.difficulty + 1, "too many internal mobilities")

    gamma, unknowns = ask_counts(ex, structure)
    ask_loose_solids(ex, structure)
    ask_degree(ex, structure, Counts(gamma, unknowns, ask_mobility(ex, structure)))
    ask_change(ex, structure)
    present(ex, structure)
    ex.show(steps=composed.steps)
