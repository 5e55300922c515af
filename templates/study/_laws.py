"""The maths and the figures of the write-ups on input-output laws."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ...generator.algebra.poly import Poly
from ...generator.algebra.tidy import tidy
from ...generator.documents.model import Block, Equation
from ...generator.expressions import Expr, Tex, parse, rounded, symbol_tex, to_tex, vector_tex
from ...generator.figures.drawing import Drawing
from ...generator.figures.plane_figures import Basis, Turn, plane_figure
from ...generator.figures.plot import Axis, Curve, Mark, plot
from ...generator.phrases import phrases
from ...generator.solver.parametric.bases import AXES, Frame, Vec
from ...generator.solver.parametric.closure import Constraint, Loop, angle_in
from ...generator.solver.parametric.isolation import Solution
from ...generator.solver.parametric.kinematics import KinematicLoop
from ...generator.solver.parametric.law import Step
from ...generator.solver.parametric.marks import shown_axis
from ...generator.solver.parametric.model import Model, ModelJoint
from ...generator.solver.parametric.twists import Twist
from ...generator.units import parse_unit, quantity_tex
from ._equations import braced, equality, framed, in_rows
from .lettering import Shape, solid_tex

_CURVE_SIZE = (58.0, 32.0)


def in_unit(value: float, unit: str, digits: int = 4) -> Tex:
    """A value in SI units, shown in `unit`."""
    return quantity_tex(round(value / parse_unit(unit).factor, 9), unit, digits)


def equals(value: float, unit: str) -> Tex:
    """The sign before `in_unit` of this value, which may have been found numerically."""
    number = value / parse_unit(unit).factor
    return Tex("=" if math.isclose(rounded(number), number, rel_tol=1e-9) else r"\approx")


def curve(
    points: Sequence[tuple[float, float]], x: tuple[str, str], y: tuple[str, str], mark: tuple[float, float] | None
) -> Drawing:
    """Points are in SI units; `x` and `y` are a label in LaTeX and the unit to show."""
    across, up = parse_unit(x[1]), parse_unit(y[1])
    scaled = [(u / across.factor, v / up.factor) for u, v in points]
    marks = [Mark((mark[0] / across.factor, mark[1] / up.factor))] if mark else []
    span = round(scaled[0][0], 9), round(scaled[-1][0], 9)
    axes = Axis(x[0], across.tex, span), Axis(y[0], up.tex)
    return plot([Curve(scaled)], *axes, marks=marks, size=_CURVE_SIZE)


@dataclass(frozen=True)
class Maths:
    model: Model

    def solid(self, name: str) -> Tex:
        return solid_tex(name)

    def vector(self, vector: Vec) -> Tex:
        return to_tex(vector.expr, vectors=vector.terms) if vector else Tex(r"\vec{0}")

    def arrow(self, start: str, end: str) -> Tex:
        return Tex(rf"\overrightarrow{{{symbol_tex(start)} {symbol_tex(end)}}}")

    def links(self) -> list[str]:
        return [f"{self.arrow(link.start, link.end)} = {self.vector(link.vector)}" for link in self.model.links]

    def variable_lengths(self) -> list[str]:
        return [name for name, variable in self.model.variables.items() if not variable.is_angle]

    def joint(self, name: str) -> ModelJoint:
        return next(joint for joint in self.model.joints if joint.name == name)

    def joint_pair(self, name: str) -> str:
        return "/".join(self.joint(name).between)

    def screw_angle(self, joint: ModelJoint) -> Expr:
        return angle_in(self.model, joint, *joint.between).expr

    def base(self, name: str) -> Tex:
        return Tex("(" + ", ".join(vector_tex(axis + name) for axis in AXES) + ")")

    def angle(self, frame: Frame) -> Tex:
        """θ = (x0, x1) = (y0, y1)"""
        first = shown_axis(self.model, frame)
        axes = [first, *(axis for axis in AXES if axis not in (first, AXES[frame.axis]))]
        pairs = (f"({vector_tex(axis + frame.parent)}, {vector_tex(axis + frame.name)})" for axis in axes)
        return Tex(" = ".join((to_tex(frame.angle.expr), *pairs)))

    def common_axis(self, frame: Frame) -> Tex:
        return Tex(f"{vector_tex(frame.about)} = {vector_tex(AXES[frame.axis] + frame.name)}")

    def shape(self, joint: ModelJoint) -> Shape:
        return Shape(
            joint.kind,
            phrases("joints")["names"][joint.kind],
            symbol_tex(joint.at) if joint.at else "",
            self.vector(joint.axis) if joint.axis else "",
            self.vector(joint.normal) if joint.normal else "",
        )

    def chasles(self, loop: Loop, that_is: str) -> list[Block]:
        names = " + ".join(self.arrow(link.start, link.end) for link in loop.links)
        terms = " + ".join(self.vector(link.vector) for link in loop.links if link.vector).replace("+ -", "- ")
        return in_rows([rf"{names} = \vec{{0}}", rf"\text{{{that_is}}} \qquad {terms} = \vec{{0}}"])

    def changes_of_base(self, loop: Loop, base: str) -> list[str]:
        written = {unit: self.model.bases.expressed(Vec.unit(unit), base) for unit in loop.total.terms}
        return [f"{vector_tex(unit)} = {self.vector(own)}" for unit, own in written.items() if len(own.terms) > 1]

    def constraint(self, constraint: Constraint) -> Tex:
        return equality(constraint.left.expr, constraint.right.expr)

    def constraints(self, constraints: Iterable[Constraint]) -> list[str]:
        return [self.constraint(each) for each in constraints]

    def projections(self, projections: Sequence[Constraint], along: str) -> list[Block]:
        return braced([rf"\text{{{along} }} {vector_tex(e.subject)} : \quad {self.constraint(e)}" for e in projections])

    def coefficients(self, values: Sequence[Expr]) -> list[str]:
        return [f"K_{rank} = {to_tex(value)}" for rank, value in enumerate(values, 1)]

    def cofunction(self, solution: Solution) -> Tex:
        """The cosine of an angle found by its sine, or the reverse."""
        atom = next(atom for atom in solution.atoms if atom.startswith("cos") == (solution.form == "sine"))
        return equality(parse(atom), tidy(solution.atoms[atom]))

    def values(self, steps: Iterable[Step]) -> list[str]:
        return [f"{symbol_tex(step.variable)} = {to_tex(step.solution.value)}" for step in steps]

    def zeros(self, equations: Iterable[Poly]) -> list[str]:
        return [f"{to_tex(equation.expr)} = 0" for equation in equations]

    def rates(self, rates: Mapping[str, Expr], wanted: Sequence[str]) -> list[str]:
        """The wanted ones come last, framed."""
        others = [f"{symbol_tex(name)} = {to_tex(value)}" for name, value in rates.items() if name not in wanted]
        return [*others, *(framed(name, rates[name]).tex for name in wanted if name in rates)]

    def pair(self, twist: Twist) -> Tex:
        return Tex("/".join(map(self.solid, twist.joint.between)))

    def twist_name(self, twist: Twist) -> Tex:
        return Tex(rf"\{{\mathcal{{V}}_{{{self.pair(twist)}}}\}}")

    def twists(self, twists: Iterable[Twist]) -> list[str]:
        return [self._twist(twist) for twist in twists]

    def _twist(self, twist: Twist) -> Tex:
        point = symbol_tex(twist.point) if twist.point else r"\forall M"
        rows = rf"{self.vector(twist.rotation)} \\ {self.vector(twist.velocity)}"
        return Tex(rf"{self.twist_name(twist)} = \begin{{Bmatrix}} {rows} \end{{Bmatrix}}_{{{point}}}")

    def twist_sum(self, loop: KinematicLoop) -> Tex:
        terms = " ".join(f"{'+' if sign > 0 else '-'} {self.twist_name(twist)}" for twist, sign in loop.chain)
        return Tex(rf"{terms.removeprefix('+ ')} = \{{0\}}")

    def moved_twists(self, loop: KinematicLoop) -> list[Block]:
        return [self._moved(twist, loop.point) for twist, _ in loop.chain if twist.point not in (None, loop.point)]

    def _moved(self, twist: Twist, point: str) -> Equation:
        assert twist.point is not None
        start, end = (rf"\vec{{V}}({symbol_tex(at)}, {self.pair(twist)})" for at in (twist.point, point))
        arm = rf"{self.arrow(point, twist.point)} \wedge \vec{{\Omega}}_{{{self.pair(twist)}}}"
        return Equation(f"{end} = {start} + {arm} = {self.vector(twist.velocity_at(self.model, point))}")

    def unit(self, name: str, per_second: bool = False) -> str:
        """The unit in which a variable, or its rate, is shown."""
        variable = self.model.variables[name]
        return ("rad/s" if variable.is_angle else f"{variable.unit}/s") if per_second else variable.unit

    def _basis(self, name: str) -> Basis:
        x, y, z = (axis + name for axis in AXES)
        return Basis((x, y, z), name if name in self.model.solids else self.model.ground)

    def _turn(self, frame: Frame) -> Turn:
        """Drawn for a positive angle, so a base turned by -θ is shown the other way round."""
        old, new = self._basis(frame.parent), self._basis(frame.name)
        if frame.angle.is_negative:
            return Turn(to_tex((-frame.angle).expr), frame.axis, new, old)
        return Turn(to_tex(frame.angle.expr), frame.axis, old, new)

    def plane_figures(self) -> list[Drawing]:
        frames = (*self.model.bases.frames, *self.model.second_frames)
        return [plane_figure(self._turn(frame), solids=self.model.solids) for frame in frames if frame.angle]

    def curve(self, name: str, poses: Sequence[Mapping[str, float]], mark: Mapping[str, float] | None) -> Drawing:
        """A variable, or its rate (`x'`), against the first input."""
        driven = self.model.inputs[0]
        unit = self.unit(name.rstrip("'"), name.endswith("'"))
        points = [(pose[driven], pose[name]) for pose in poses]
        at = (mark[driven], mark[name]) if mark else None
        return curve(points, (symbol_tex(driven), self.unit(driven)), (symbol_tex(name), unit), at)
