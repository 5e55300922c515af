"""Makes a machine isostatic. Any change of joints that gives h = 0 and keeps the law is right."""

from ...generator import Exercise
from ...generator.solver.fragility import fragilities
from ...generator.solver.joints import KINDS
from ...generator.solver.repair import Trial, try_change
from ...generator.solver.structure import Structure, analyse
from ..study.structure import StructureText
from ._machines import compose
from ._questions import Counts, ask_counts, ask_degree, ask_mobility, is_plain, present, shuffled_swaps, usual_repair

_DEGREES = ((1, 2, 3), (2, 3, 4), (3, 4, 5, 6))  # by difficulty
_EFFECTS = ("lower", "same", "lost")


def _effect(before: Structure, trial: Trial) -> str | None:
    """None for a change that would give a repair away, or whose effect inspection does not tell."""
    after = trial.structure
    if not trial.keeps_law:
        return "lost" if after.m_useful == 2 and after.m == before.m + 1 and not fragilities(after, False) else None
    if not after.h or not is_plain(after):
        return None
    return "lower" if after.h < before.h else "same"


def _ask_proposal(ex: Exercise, structure: Structure) -> None:
    """A looser joint that does not do the job: what does it do?"""
    wanted, found = ex.rng.choice(_EFFECTS), {}
    for joint in shuffled_swaps(ex, structure):
        if KINDS[joint.kind].dof > structure.dof(joint.name):
            trial = try_change(structure, [joint])
            if effect := _effect(structure, trial):
                found[effect] = joint, trial.structure
            if effect == wanted:
                break
    ex.require(found, "no joint can be loosened")
    effect = wanted if wanted in found else next(iter(found))
    joint, after = found[effect]
    ex.ask_choice("proposal", _EFFECTS, effect, points=1.5)
    ex.show(changed=joint, after=after, after_text=StructureText(after, ex.notation), effect=effect)


def build(ex: Exercise) -> None:
    composed = compose(ex)
    structure = analyse(composed.mechanism)
    ex.require(structure.h in _DEGREES[ex.difficulty - 1], "the degree of hyperstatism does not suit this difficulty")
    ex.require(structure.ratio and is_plain(structure), "the joints do not suit one another")
    change = usual_repair(structure)
    ex.require(change, "no usual change of joints makes it isostatic")

    gamma, unknowns = ask_counts(ex, structure)
    ask_degree(ex, structure, Counts(gamma, unknowns, ask_mobility(ex, structure)))
    _ask_proposal(ex, structure)
    repair = present(ex, structure, change).repair_answer
    assert repair is not None
    ex.ask("repair", repair, points=4)
    ex.show(steps=composed.steps)
