"""The force on a pusher against the position of its table."""

from ..drawing import Drawing
from ..plot import Axis, Band, Curve, plot


def characteristic(
    stroke: float, ends: tuple[float, float], bare_ends: tuple[float, float], forces: tuple[float, float]
) -> Drawing:
    """In mm and N. `ends` are the forces at ∓`stroke`, with the spring and `bare_ends` without it.

    The usable range, where the force lies between the two `forces`, is shaded.
    """
    crossings = [stroke * (2 * (force - ends[0]) / (ends[1] - ends[0]) - 1) for force in forces]
    start, end = sorted(min(max(x, -stroke), stroke) for x in crossings)
    lines = (
        (ends, r"\text{avec ressort}"),
        (bare_ends, r"\text{sans ressort}"),
        ((forces[0], forces[0]), r"F_{\mathrm{min}}"),
        ((forces[1], forces[1]), r"F_{\mathrm{lim}}"),
    )
    return plot(
        [Curve([(-stroke, left), (stroke, right)], label) for (left, right), label in lines],
        Axis("x", r"\mathrm{mm}"),
        Axis("F", r"\mathrm{N}"),
        band=Band(start, end, r"\text{plage utilisable}"),
        size=(90, 50),
    )
