"""Loops, mobility and hyperstatism of a machine composed at random."""

from ...generator import Exercise
from ...generator.solver.structure import analyse
from ._machines import compose
from ._questions import Counts, ask_change, ask_counts, ask_degree, ask_loose_solids, ask_mobility, is_plain, present

_WITHOUT_SPIN = 0.4  # the share kept of the draws that have no internal mobility, which are the commonest


def build(ex: Exercise) -> None:
    composed = compose(ex)
    structure = analyse(composed.mechanism)
    ex.require(structure.ratio and is_plain(structure), "the joints do not suit one another")
    ex.require(structure.m <= ex.difficulty + 1, "too many internal mobilities")
    ex.require(structure.m_internal or ex.rng.random() < _WITHOUT_SPIN, "too few draws have an internal mobility")

    gamma, unknowns = ask_counts(ex, structure)
    ask_loose_solids(ex, structure)
    degree = ask_degree(ex, structure, Counts(gamma, unknowns, ask_mobility(ex, structure)))
    ask_change(ex, structure, degree)
    present(ex, structure)
    ex.show(steps=composed.steps)
