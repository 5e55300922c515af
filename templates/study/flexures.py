"""The study of a mechanism with rods or blades: its counts, then each block that only they hold."""

from collections.abc import Sequence
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks, render_sections
from ...generator.expressions import Tex, number_tex
from ...generator.expressions.numerals import RESULT_DIGITS
from ...generator.figures.flexures.block import block_figure
from ...generator.figures.palette import solid_colour
from ...generator.solver.flexures.guides import FLEXURE_KINDS, MAX_LISTED, Guide, Signature, guides
from ...generator.solver.joints import COORDINATES
from ...generator.solver.mechanism import Vector, floats
from ...generator.solver.screws import triple
from ...generator.solver.structure import Structure

_PIECES = Path(__file__).with_name("flexure_guide.jinja")
_MAX_GUIDES, _MAX_ELEMENTS, _MAX_SIGNATURES = 8, 12, 6  # beyond these, the pages would tell nothing more


def _point_tex(point: Sequence[float]) -> Tex:
    return Tex("(" + r"\,;\,".join(number_tex(round(part, 9), RESULT_DIGITS) for part in point) + ")")


def _direction_tex(direction: Vector) -> Tex:
    parts = floats(direction)
    along = [(part, name) for part, name in zip(parts, "xyz", strict=True) if abs(part) > 1e-12 * max(map(abs, parts))]
    return Tex(("-" if along[0][0] < 0 else "") + rf"\vec{{{along[0][1]}}}") if len(along) == 1 else _point_tex(parts)


def _coordinates_tex(names: Sequence[str]) -> Tex:
    return Tex(r",\ ".join(rf"\mathrm{{{name}}}" for name in names))


def _signature_tex(signature: Signature) -> Tex:
    charged = zip(COORDINATES, signature, strict=True)
    return Tex(r"\;".join(rf"\mathrm{{{name}}}_{{{count}}}" for name, count in charged if count))


def guide_pieces(guide: Guide, origin: str = "") -> dict[str, list[Block]]:
    """The steps of one guide's study, by name, for the study and the corrigés. `origin` names its origin."""
    listed = guide.signatures if len(guide.constraints) <= MAX_LISTED else ()
    context = {
        "guide": guide,
        "rods": sum(joint.kind == "tige" for joint in guide.joints),
        "blades": sum(joint.kind == "lame" for joint in guide.joints),
        "origin": Tex(origin) or _point_tex(triple(guide.origin)),
        "rows": [(c, [*triple(c.wrench.resultant), *triple(c.wrench.moment)]) for c in guide.constraints],
        "others": [_signature_tex(signature) for signature in listed[1:_MAX_SIGNATURES]],
        "signature_count": len(listed),
        "signature": _signature_tex(guide.signature),
        "charged": [(c, _coordinates_tex([COORDINATES[c.support[0]]])) for c in guide.redundant],
        "point": lambda at: _point_tex(floats(at)),
        "direction": _direction_tex,
        "coordinates": _coordinates_tex,
    }
    return {section.name: list(section.blocks) for section in render_sections(_PIECES, context)}


def flexures_study(structure: Structure) -> list[Block]:
    mechanism = structure.mechanism
    if not any(joint.kind in FLEXURE_KINDS for joint in mechanism.joints):
        return []
    found = {} if mechanism.plane else guides(mechanism)
    shown = [(pair, guide) for pair, guide in found.items() if len(guide.joints) <= _MAX_ELEMENTS][:_MAX_GUIDES]
    blocks = [
        {
            "solid": solid,
            "base": base,
            "guide": guide,
            "pieces": guide_pieces(guide),
            "figure": block_figure(guide.joints, colour=solid_colour(solid, mechanism.solids)),
        }
        for (solid, base), guide in shown
    ]
    text = Path(__file__).with_suffix(".jinja")
    return render_blocks(text, structure=structure, blocks=blocks, left_out=len(found) - len(shown))
