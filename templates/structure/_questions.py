"""The questions that the templates on structure share, and the checks that make a draw a fair exercise."""

from dataclasses import dataclass

from ...generator import Exercise, at_most
from ...generator.exercise.terms import Term
from ...generator.expressions import Expr
from ...generator.figures.schema import schema
from ...generator.figures.space import Vec, vec
from ...generator.solver.fragility import fragilities
from ...generator.solver.mechanism import Freedom, Joint, Mechanism
from ...generator.solver.motions import Motion, motions
from ...generator.solver.repair import try_change
from ...generator.solver.structure import Structure, analyse
from ..study.structure import StructureText
from ._redesign import redesigns, swaps

_OFFERED = 4  # solids among which the loose ones are to be found
_AXLES = ("pivot", "pivot-glissant", "helicoidale", "lineaire-annulaire")


@dataclass(frozen=True)
class Counts:
    """The answers that later ones are built on."""

    gamma: Term
    Ic: Term
    m: Expr


def _is_evident(motion: Motion, mechanism: Mechanism) -> bool:
    """A workpiece that slips between two jaws, or a spin about a joint's axis or the line of two joints."""
    shape = motion.shape
    if shape is None or shape.kind != "pivot" or not (shape.at and shape.axis):
        return shape is not None and shape.kind == "appui-plan"
    at, axis = Vec(*shape.at), Vec(*shape.axis).unit()
    joints = [
        joint for joint in mechanism.joints if set(joint.between) & set(motion.solids) and _is_on(joint, at, axis)
    ]
    return len(joints) > 1 or any(vec(joint.axis).unit().is_along(axis) for joint in joints)


def _is_on(joint: Joint, at: Vec, axis: Vec) -> bool:
    return joint.at is not None and abs((vec(joint.at) - at).across(axis)) < 1e-6


def is_plain(structure: Structure) -> bool:
    """Whether the pose is regular, and each internal motion is one that inspection finds."""
    internal = (motion for motion in motions(structure) if not motion.useful)
    return all(_is_evident(motion, structure.mechanism) for motion in internal) and not fragilities(
        structure, typed=False
    )


def _alignments(mechanism: Mechanism) -> list[tuple[Joint, list[str]]]:
    """Each axis that runs through the centres of other joints of its moving solids, with their names."""
    found: dict[frozenset[str], tuple[Joint, list[str]]] = {}
    for joint in (joint for joint in mechanism.joints if joint.kind in _AXLES):
        solids, at, axis = set(joint.between) - {mechanism.ground}, vec(joint.at), vec(joint.axis).unit()
        near = [other for other in mechanism.joints if other is not joint and solids & set(other.between)]
        names = [other.name[1:] for other in near if _is_on(other, at, axis)]
        line = frozenset([joint.name[1:], *names])
        if names and not any(line <= known for known in found):
            found[line] = joint, names
    return list(found.values())


def _common_plane(mechanism: Mechanism) -> str:
    """The axis normal to a plane that holds all the points, or nothing."""
    columns = zip(*mechanism.points.values(), strict=True)
    flat = [axis for axis, column in zip("xyz", columns, strict=True) if len(set(column)) == 1]
    return flat[0] if len(flat) == 1 else ""


def present(
    ex: Exercise, structure: Structure, repair: tuple[Joint, ...] = (), drawn: Mechanism | None = None
) -> StructureText:
    """Hands the model to the text. `drawn` is what the schéma shows, if that differs."""
    text, mechanism = StructureText(structure, ex.notation, [repair] if repair else []), structure.mechanism
    ex.show(
        s=structure,
        has_usual_repair=bool(repair),
        text=text,
        figure=schema(drawn or mechanism, size=(170, 95)),
        graph=text.graph(named_only=True),
        inputs=_ports(structure, mechanism.inputs),
        outputs=_ports(structure, mechanism.outputs),
        alignments=_alignments(mechanism),
        common_plane=_common_plane(mechanism),
    )
    return text


def _ports(structure: Structure, freedoms: tuple[Freedom, ...]) -> list[tuple[Joint, bool]]:
    """Each one's joint, and whether it is a rotation."""
    return [(structure.system.joints[freedom.joint], freedom.motion == "rotation") for freedom in freedoms]


def ask_counts(ex: Exercise, structure: Structure) -> tuple[Term, Term]:
    """γ, then the kinematic and the static unknowns. Returns the first two."""
    letter = ex.notation[0]
    gamma = ex.ask_integer("gamma", structure.gamma, mistakes={"ground-not-counted": structure.gamma + 1})
    swapped = {"unknowns-swapped": structure.Is}
    kinematic = ex.ask_integer("Ic", structure.Ic, symbol=f"{letter}c", points=3, mistakes=swapped)
    ex.ask_integer("Is", structure.Is, symbol=f"{letter}s", points=2.5, mistakes={"unknowns-swapped": structure.Ic})
    return gamma, kinematic


def ask_loose_solids(ex: Exercise, structure: Structure) -> None:
    """Which solids can still move once the input and the output are held."""
    solids = structure.mechanism.solids[1:]
    internal = [motion for motion in motions(structure) if not motion.useful]
    loose = sorted({solid for motion in internal for solid in motion.solids})
    still = [solid for solid in solids if solid not in loose]
    offered = loose + ex.rng.sample(still, min(len(still), max(1, _OFFERED - len(loose))))
    ex.ask_choice(
        "loose", [f"solid{solid}" for solid in offered] + ["none"], [f"solid{s}" for s in loose] or ["none"], points=2
    )
    ex.show(offered=offered, loose_solids=loose, loose_groups=[_loose_group(m, structure.mechanism) for m in internal])


def _loose_group(motion: Motion, mechanism: Mechanism) -> tuple[list[str], list[Joint], bool]:
    """Its solids, the joints that tie them to the rest, and whether it slips in a plane rather than spins."""
    joints = [joint for joint in mechanism.joints if len(set(joint.between) & set(motion.solids)) == 1]
    return sorted(motion.solids), joints, motion.count > 1


def ask_mobility(ex: Exercise, structure: Structure) -> Term:
    mistakes = {"grubler-for-mobility": structure.M, "internal-mobility-forgotten": structure.m_useful or 0}
    return ex.ask_integer("m", structure.m, mistakes=_distinct(mistakes, structure.m))


def ask_split_mobility(ex: Exercise, structure: Structure) -> Expr:
    useful, internal = structure.m_useful or 0, structure.m_internal or 0
    mu = ex.ask_integer("mu", useful, symbol="m_u", points=0.5, mistakes={"internal-as-useful": structure.m})
    return mu + ex.ask_integer("mi", internal, symbol="m_i", points=0.5, mistakes={"internal-mobility-missed": 0})


def _distinct(mistakes: dict[str, int], right: int) -> dict[str, int]:
    """One name for each wrong value: the last, which is the likeliest."""
    return {code: value for value, code in {value: code for code, value in mistakes.items() if value != right}.items()}


def ask_degree(ex: Exercise, structure: Structure, counts: Counts) -> Term:
    s = structure
    mistakes = {
        "plane-count": s.m + 3 * s.gamma - s.Ic,
        "ground-not-counted": s.h + 6,
        "mobility-left-out": -s.M,
        "internal-mobility-forgotten": s.h - (s.m_internal or 0),
    }
    degree = counts.m + 6 * counts.gamma - counts.Ic
    return ex.ask_integer("h", degree, points=1.5, mistakes=_distinct(mistakes, s.h))


def shuffled_swaps(ex: Exercise, structure: Structure) -> list[Joint]:
    options = swaps(structure.mechanism)
    return ex.rng.sample(options, len(options))


def usual_repair(structure: Structure) -> tuple[Joint, ...]:
    """Empty if the mechanism is isostatic, or if no usual change of joints makes it so."""
    if not structure.h:
        return ()
    sound = (joints for joints in redesigns(structure) if is_plain(try_change(structure, joints).structure))
    return next(sound, ())


def ask_change(ex: Exercise, structure: Structure, degree: Term) -> None:
    """The degree after one joint is changed, then which of the two models meets a limit on it."""
    for joint in shuffled_swaps(ex, structure):
        trial = try_change(structure, [joint])
        after = trial.structure
        if trial.keeps_law and after.m_useful == structure.m_useful and is_plain(after):
            break
    else:
        ex.require(False, "no joint can be changed without spoiling the machine")
    forgotten = {"new-mobility-forgotten": after.h - after.m + structure.m}
    changed_degree = ex.ask_integer("h2", degree + (after.h - structure.h), mistakes=_distinct(forgotten, after.h))
    ex.show(changed=joint, after=after, after_text=StructureText(after, ex.notation))
    _ask_limit(ex, degree, changed_degree)


def _ask_limit(ex: Exercise, first: Term, second: Term) -> None:
    low, high = sorted(round(degree.value) for degree in (first, second))
    limits = [span for span in (range(max(0, low - 3), low), range(low, high), range(high, high + 3)) if span]
    limit = ex.rng.choice(ex.rng.choice(limits))
    ex.ask_verdict("verdict", at_most(first, limit), at_most(second, limit), shuffle=True)
    ex.show(limit=limit)


def ask_study(ex: Exercise, mechanism: Mechanism, *, useful: int = 1, drawn: Mechanism | None = None) -> Structure:
    """The whole sequence on a named system, which must have this `useful` mobility."""
    structure = analyse(mechanism)
    ex.require(structure.m_useful == useful and is_plain(structure), "the joints do not suit one another")
    gamma, unknowns = ask_counts(ex, structure)
    ask_loose_solids(ex, structure)
    degree = ask_degree(ex, structure, Counts(gamma, unknowns, ask_split_mobility(ex, structure)))
    ask_change(ex, structure, degree)
    present(ex, structure, usual_repair(structure), drawn)
    return structure
