"""A block on rods and blades: DOF, M, DOH and blocked coordinates."""

from ...generator import Exercise
from ...generator.answers import Blocked
from ...generator.figures.flexures.block import block_figure
from ...generator.solver.flexures.guides import Signature
from ..study.flexures import guide_pieces
from ._guides import HALF_SIDE, Element, assembled, classic_guides, random_guide

# By difficulty: the numbers of (rods, blades), and the least and greatest DOH.
_LEVELS = {
    1: ([(3, 0), (4, 0), (5, 0)], 0, 1),
    2: ([(2, 1), (3, 1), (4, 1), (1, 2), (2, 2)], 1, 3),
    3: ([(2, 2), (3, 2), (0, 3), (1, 3), (2, 3)], 2, 6),
}
_LENGTH = 3  # of an element, in the unit of the points


def _draw(ex: Exercise) -> list[Element]:
    sizes, least, most = _LEVELS[ex.difficulty]
    dof = ex.pick("dof", [1, 2, 3])
    rods = ex.pick("rods", sorted({size[0] for size in sizes}))
    blades = ex.pick("blades", [count for size, count in sizes if size == rods])
    ex.require(least <= rods + 3 * blades - (6 - dof) <= most, f"the DOH must be {least} to {most} at this difficulty")
    elements = random_guide(ex.rng, dof, rods, blades)
    ex.require(elements, "no guide has these rods, blades and DOF")
    return elements or []


def _signatures(elements: list[Element]) -> tuple[Signature, ...]:
    """Courses take a blade's shear force at its root or at its middle, so both are right."""
    choices = (elements, [element.slid(_LENGTH / 2) for element in elements])
    return tuple(dict.fromkeys(signature for choice in choices for signature in assembled(choice).signatures))


def build(ex: Exercise) -> None:
    ex.pick("machine", ["mirror", "stage", "sensor"])
    classics = classic_guides()
    name = ex.pick("guide", ["random", *classics] if ex.is_pinned("guide") else ["random"])
    elements = classics.get(name) or _draw(ex)
    guide = assembled(elements)

    count = ex.ask_integer("C", len(guide.constraints), mistakes={"one-constraint-a-blade": len(elements)})
    mobility = ex.ask_integer("M", 6 - count, points=0.5)
    ex.ask("blocked", Blocked((guide.signature,), counted=False), points=3)
    dof = ex.ask_integer("DOF", guide.dof, mistakes={"grubler-for-dof": guide.M})
    ex.ask_integer("DOH", dof - mobility, points=0.5)
    ex.ask("signature", Blocked(_signatures(elements)), points=2)
    names = [joint.name for joint in guide.joints]
    ex.ask_choice("removable", [*names, "none"], guide.removable or ["none"], points=2, shuffle=False)

    figure = block_figure(guide.joints, HALF_SIDE if name == "random" else None)
    ex.show(figure=figure, pieces=guide_pieces(guide, "O"), joints=guide.joints, spare=guide.removable)
    ex.show(spare_names=", ".join(guide.removable))
