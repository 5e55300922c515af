"""The complete study of a mechanism file, as one document."""

from collections.abc import Sequence
from pathlib import Path

from ...generator.documents.model import Block, Document, Heading
from ...generator.documents.text import render_sections
from ...generator.figures.schema import schema
from ...generator.mechanism_file.reading import MechanismFile
from ...generator.solver.fragility import Fragility
from ...generator.solver.structure import Structure, analyse
from .dynamics import dynamics_study
from .equivalent import EquivalentText
from .flexures import flexures_study
from .gears import gears_study
from .laws import laws_study
from .lettering import with_names
from .statics import statics_study
from .structure import LISTED, StructureText

_TEXT = Path(__file__).with_suffix(".jinja")
_TORSORS = 12  # joints, beyond which their torsors are not written out
_DRAWN = 30  # joints, beyond which no figure could be read


def study_document(source: MechanismFile, structure: Structure, fragilities: Sequence[Fragility] = ()) -> Document:
    """Each section of the text has a title, and is left out when it is empty."""
    if structure.L <= LISTED:
        structure = analyse(with_names(source.mechanism))
    mechanism, text = structure.mechanism, StructureText(structure)
    drawn = structure.L <= _DRAWN
    context = {
        "mechanism": mechanism,
        "text": text,
        "cautions": text.cautions(fragilities),
        "listed": structure.L <= LISTED,
        "with_torsors": structure.L <= _TORSORS and mechanism.plane is None,
        "schema": schema(mechanism) if drawn else None,
        "graph": text.graph(named_only=structure.L > _TORSORS) if drawn else None,
        "equivalent": EquivalentText(structure).study if mechanism.equivalent else [],
        "laws": laws_study(structure, source.model),
        "gears": gears_study(structure),
        "statics": statics_study(mechanism, source.model),
        "dynamics": dynamics_study(source.model),
        "flexures": flexures_study(structure),
    }
    _, title, *sections = render_sections(_TEXT, context)
    blocks: list[Block] = []
    for number, section in enumerate((section for section in sections if section.blocks), 1):
        blocks += [Heading((f"{number}. {section.name}",)), *section.blocks]
    subtitle = title.name if mechanism.title else ""
    return Document(mechanism.title or title.name, tuple(blocks), subtitle, owner=title.name)
