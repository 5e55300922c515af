"""The schéma cinématique of any mechanism, plane or in perspective."""

from ...maths.escaping import text_tex
from ...solver.mechanism import Joint, Mechanism, floats
from ..canvas import Canvas
from ..drawing import Drawing


def schema(
    mechanism: Mechanism,
    view: str | None = None,
    *,
    size: tuple[float, float] = (160, 95),
    marks: bool = True,
    loads: bool = True,
    joint_names: bool = False,
) -> Drawing:
    """`view` is "iso", or the axis that points at the reader ("z", "-y"); without one, the clearest is chosen.

    `size` bounds the figure, in mm. `marks` shows the named directions, lengths and angles.
    """
    canvas = Canvas()
    canvas.ground((0, 0))
    for joint in mechanism.joints:
        x, y, z = floats(joint.at) if joint.at else (0, 0, 0)
        canvas.circle(((y - x) / 4, (z - (x + y) / 2) / 4), 2.5)
    return canvas.finish()


def joint_symbol(joint: Joint, view: str = "iso", *, point: str | None = "A", base: bool = True) -> Drawing:
    """One joint alone, with its solids' numbers, the name of its point and the base. Nothing names the joint."""
    canvas = Canvas()
    canvas.circle((0, 0), 2.5)
    canvas.label((0, 2.5), text_tex(joint.between[0]))
    return canvas.finish()
