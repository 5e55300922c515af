"""Draws the pictures of figures.md: `python docs/make_plate.py`."""

from pathlib import Path

from mecatd.generator.documents.embedded import drawing_png
from mecatd.generator.expressions import as_expr
from mecatd.generator.fields import Fields
from mecatd.generator.figures.canvas import Canvas, overlaid
from mecatd.generator.figures.drawing import Drawing
from mecatd.generator.figures.graph import joint_graph
from mecatd.generator.figures.graph.captions import kind_tex
from mecatd.generator.figures.schema import joint_symbol, schema
from mecatd.generator.maths import text_tex
from mecatd.generator.mechanism_file.reading import read_mechanism
from mecatd.generator.solver.joints import STANDARD_KINDS
from mecatd.generator.solver.mechanism import Joint, vector

DOCS = Path(__file__).parent
VIEWS = (("-y", "x", "z"), ("x", "x", "z"), ("z", "x", "z"), ("iso", "x", "z"), ("iso", "y", "x"), ("iso", "z", "y"))
HEADINGS = ("de face", "de côté", "de dessus", "en perspective", "", "")
CELL = (36.0, 34.0)  # mm


def example(kind: str, axis: str, normal: str) -> Joint:
    needs = STANDARD_KINDS[kind].needs
    along, across = (vector(way) if need in needs else None for way, need in ((axis, "axis"), (normal, "normal")))
    return Joint("L", kind, ("2", "1"), axis=along, normal=across, pitch=as_expr(1))


def plate() -> Drawing:
    """A row for each standard joint, a column for each view."""
    width, height = CELL[0] * (len(VIEWS) + 1), CELL[1] * len(STANDARD_KINDS) + 8
    canvas = Canvas()
    for column, heading in enumerate(HEADINGS, 1):
        if heading:
            canvas.text((CELL[0] * (column + 0.5), height - 3), text_tex(heading), size=11)
    for row, kind in enumerate(STANDARD_KINDS):
        canvas.text((CELL[0] / 2, height - 8 - CELL[1] * (row + 0.5)), kind_tex(example(kind, "x", "z")), size=11)
    drawing = Drawing(width, height, tuple(canvas.shapes))
    for row, kind in enumerate(STANDARD_KINDS):
        for column, (view, axis, normal) in enumerate(VIEWS, 1):
            symbol = joint_symbol(example(kind, axis, normal), view, point=None, base=False)
            middle = CELL[0] * (column + 0.5), height - 8 - CELL[1] * (row + 0.5)
            drawing = overlaid(drawing, symbol, (middle[0] - symbol.width / 2, middle[1] - symbol.height / 2))
    return drawing


def mixer() -> Drawing:
    mechanism = read_mechanism(Fields.load(DOCS.parent / "exercises" / "mechanisms" / "malaxeur.toml")).mechanism
    figure, graph = schema(mechanism), joint_graph(mechanism)
    return overlaid(figure, graph, (figure.width + 8, (figure.height - graph.height) / 2))


if __name__ == "__main__":
    (DOCS / "images" / "symbols.png").write_bytes(drawing_png(plate(), 90))
    (DOCS / "images" / "mixer-figures.png").write_bytes(drawing_png(mixer(), 100))
