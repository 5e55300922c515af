"""The crank and rocker of a windscreen wiper: K1 cos + K2 sin = K3, then the speeds."""

from ...generator import Exercise
from ...generator.solver.parametric.law import remaining_steps
from ..shared.closing import conclude
from ..shared.family import ANGLES, Family, ask_value, show_model
from ..study.laws import reduction_blocks

_ROUNDED_ANGLES = 0.025  # a speed is worked out from angles that the student has rounded
WIPERS = Family(
    "quatre-barres",
    cases=[
        {"vectors": {"OA": "a y1"}, "variables": {"theta1": {"value": "35°"}, "theta3": "100°"}},
        {"vectors": {"CB": "c y3"}, "variables": {"theta1": {"value": "130°"}, "theta3": "20°"}},
        {"vectors": {"OC": "-d x0", "AB": "-b x2"}, "variables": {"theta2": "-15°", "theta3": "75°"}},
    ],
    letters=[
        {"a": "L1", "b": "L2", "c": "L3", "d": "L0", "theta1": "alpha", "theta2": "beta", "theta3": "gamma"},
        {"a": "R", "b": "L", "c": "r", "theta1": "theta", "theta2": "psi", "theta3": "phi"},
        {"a": "e", "b": "a", "c": "b", "d": "c", "theta1": "phi", "theta2": "beta", "theta3": "theta"},
    ],
    orientations=2,
)


def build(ex: Exercise) -> None:
    wiper = WIPERS.pick(ex)
    a, b, c, d = (wiper.draw(ex, name).value for name in "abcd")
    turns = a < 0.9 * min(b, c, d) and a + d < 0.93 * (b + c) and d - a > 1.15 * abs(b - c)
    ex.require(turns and b > c, "the crank must make a full turn, clear of any dead point, with b > c")
    wiper.draw(ex, "omega")
    wiper.draw(ex, "theta1", ANGLES)
    blade = ex.draw("blade", range(500, 750, 25), "mm", symbol="Lb")
    show_model(ex, wiper)

    solution = wiper.law("theta3").steps[-1].solution
    assert solution.harmonic is not None and solution.short is not None
    first, second, third = solution.harmonic
    ex.let("K1", first, "mm^2")
    given = ex.difficulty == 1
    literal = [second if given else wiper.ask_literal(ex, "sine", "K2", second, 1)]
    literal.append(wiper.ask_literal(ex, "constant", "K3", third, 2))
    rate = wiper.ask_kinematic(ex, "rate", "theta3'", 2)
    if ex.difficulty == 3:
        wiper.ask_literal(ex, "crankpin", "omega21", wiper.kinematic_rate("omega21"), 1, is_rate=True)
    ex.let("K2", literal[0], "mm^2")
    ex.let("K3", literal[1], "mm^2")
    ex.ask_quantity("angle", solution.short, "°", symbol=wiper.name("theta3"), points=2, band=0.1, modulo_turn=True)
    [rod] = remaining_steps(wiper.model, wiper.law("theta3").steps)
    ex.ask_quantity("rod", rod.solution.value, "°", symbol=rod.variable, band=0.3, modulo_turn=True)
    speed = ask_value(ex, "speed", rate, "rad/s", _ROUNDED_ANGLES)
    ex.require(abs(speed.value) > 0.25 * ex.value(wiper.name("omega")) * a / c, "the rocker is almost at rest there")
    conclude(ex, ex.ask_quantity("tip", blade * abs(speed), "m/s", symbol="V", tolerance=_ROUNDED_ANGLES), "max")
    steps = reduction_blocks(wiper.model, wiper.name("theta3"))
    ex.show(reduction=steps, second=second, bounds=wiper.bounds("theta3"), curve=wiper.curve(ex, "theta3"))
