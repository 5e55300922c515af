"""A linear axis: a screw that turns in place, one that screws into the frame, or a differential screw."""

from typing import Any

from ...generator import Exercise
from ...generator.algebra.poly import poly
from ...generator.algebra.tidy import tidy
from ...generator.expressions import PI
from ..shared.closing import conclude
from ..shared.family import Family, ask_value, show_model


def _joints(in_frame: str, in_carriage: str) -> dict[str, Any]:
    """Each argument is the signed pitch of the screw's thread there, or empty for a pivot."""
    both = bool(in_frame and in_carriage)
    seats = (("1", "0", "O", in_frame, "s" if both else "x"), ("2", "1", "A", in_carriage, "x - s" if both else "x"))
    joints = [
        {"between": [first, second], "at": at, "axis": "x0"}
        | ({"kind": "helicoidale", "pitch": pitch, "travel": travel} if pitch else {"kind": "pivot"})
        for first, second, at, pitch, travel in seats
    ]
    return {"joint": [*joints, {"kind": "glissiere", "between": ["2", "0"], "at": "B", "axis": "x0"}]}


_LETTERS = [
    {"p": "p1", "q": "p2", "theta": "alpha", "x": "lambda"},
    {"p": "pa", "q": "pb", "theta": "phi", "x": "mu"},
    {"p": "pv", "q": "pe", "theta": "beta", "x": "u"},
]
PLAIN = Family("vis-ecrou", [_joints("", "-p"), _joints("p", ""), _joints("-p", "")], _LETTERS)
DIFFERENTIAL = Family(
    "vis-ecrou",
    [_joints("-p", "-q"), _joints("p", "-q"), _joints("-p", "q")],
    _LETTERS,
    _joints("p", "q")
    | {"dimensions": {"q": {"value": "4 mm", "among": [1.5, 2, 2.5, 3, 4]}}, "variables": {"s": "0 mm"}},
)


def build(ex: Exercise) -> None:
    axis = (DIFFERENTIAL if ex.difficulty == 3 else PLAIN).pick(ex)
    pitch = axis.draw(ex, "p")
    if ex.difficulty == 3:
        ex.require(axis.draw(ex, "q").value < pitch.value, "q must be finer than p")
    axis.draw(ex, "omega")
    stroke = ex.draw("stroke", range(40, 200, 10), "mm", symbol="c")
    steps = ex.draw("encoder", [100, 200, 250, 360, 400, 500], symbol="N")
    show_model(ex, axis)

    law = axis.ask_law(ex, "law", "x", 2)
    rate = axis.ask_rate(ex, "rate", "x", law, 1)
    motion = axis.law("x")
    assert motion.explicit is not None
    one_turn = tidy(motion.where(motion.explicit, poly(2 * PI)))
    lead = ex.ask_quantity("lead", one_turn, "mm", symbol="d", carry=axis.at(law, 2 * PI), mistakes={"sign": -one_turn})
    speed = ask_value(ex, "speed", rate, "mm/s")
    if ex.difficulty > 1:
        ex.ask_quantity("duration", stroke / abs(speed), "s", symbol="T")
    conclude(ex, ex.ask_quantity("resolution", abs(lead) / steps, "µm", symbol="delta"), "max")
    ex.show(curve=axis.curve(ex, "x"), screwed=axis.model.joints[0].pitch is not None)
