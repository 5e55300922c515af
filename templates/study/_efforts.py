"""The maths of the write-ups on statics and dynamics: wrenches, vectors, equations and results, as LaTeX."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...generator.algebra.poly import Poly, TooLarge
from ...generator.algebra.tidy import length
from ...generator.answers import torsor_tex
from ...generator.documents.model import Block, Equation
from ...generator.documents.text import render_blocks
from ...generator.expressions import Expr, Tex, as_expr, rounded, symbol, symbol_tex, to_tex, vector_tex
from ...generator.expressions.assembling import signed_sum
from ...generator.figures.lettering import name_tex
from ...generator.phrases import phrases
from ...generator.solver.efforts import equations
from ...generator.solver.efforts.actions import KNOWN, Action
from ...generator.solver.efforts.elimination import Result
from ...generator.solver.efforts.geometry import spoken
from ...generator.solver.efforts.inertia import Matrix
from ...generator.solver.efforts.notation import written, written_vector
from ...generator.solver.efforts.study import Efforts
from ...generator.solver.mechanism import Mechanism
from ...generator.solver.parametric.bases import Vec
from ._equations import fits
from .lettering import Lettering, Solid, solid_tex

_READABLE = 55  # beyond this length, a result is left in terms of the earlier ones
_NOISE = 1e-12


def numerical_sum(terms: Iterable[tuple[float, Expr | None]]) -> Expr:
    def term(size: float, factor: Expr | None) -> Expr:
        return as_expr(size) if factor is None else factor if size == 1 else size * factor

    return signed_sum((size > 0, term(rounded(abs(size)), factor)) for size, factor in terms if abs(size) > _NOISE)


def _rounded(value: Poly) -> Expr:
    """A numerical multiple of each of its unknowns."""
    return numerical_sum((value.coefficient(name).evaluate({}), symbol(name)) for name in value.symbols)


@dataclass(frozen=True)
class Maths:
    efforts: Efforts

    @property
    def is_literal(self) -> bool:
        return bool(self.efforts.model.values)

    def solid(self, name: str) -> Tex:
        return solid_tex(name)

    def group(self, solids: Sequence[str]) -> Tex:
        names = ", ".join(map(self.solid, solids))
        return Tex(rf"\{{{names}\}}" if solids[1:] else names)

    def lettered(self, solid: str) -> Solid:
        model = self.efforts.model
        return Lettering(Mechanism((), ground=model.ground, nouns=model.nouns)).solid(solid)

    def kind(self, action: Action) -> str:
        assert action.joint is not None
        return str(phrases("joints")["names"][action.joint.kind])

    def point(self, name: str) -> Tex:
        return Tex(name_tex(name))

    def _unit(self, name: str) -> str:
        """Coordinates are given in one base, whose vectors need no index."""
        return name if self.is_literal else name[0]

    def base(self, name: str) -> Tex:
        return Tex("(" + ", ".join(vector_tex(self._unit(axis + name)) for axis in "xyz") + ")")

    def scalar(self, value: Poly) -> Expr:
        try:
            return written(self.efforts.model, value)
        except TooLarge:
            return value.expr

    def vector_expr(self, vector: Vec) -> Expr:
        if not self.is_literal:
            return numerical_sum((size.evaluate({}), symbol(name[0])) for name, size in sorted(vector.terms.items()))
        try:
            return written_vector(self.efforts.model, vector)
        except TooLarge:
            return spoken(self.efforts.model, vector).expr

    def _arrowed(self, expr: Expr) -> Tex:
        units = [self._unit(name) for name in self.efforts.model.bases.units]
        return Tex(r"\vec{0}") if expr == as_expr(0) else to_tex(expr, vectors=units)

    def vector(self, vector: Vec) -> Tex:
        return self._arrowed(self.vector_expr(vector))

    def direction(self, vector: Vec) -> Tex:
        return self.vector(vector) if len(vector.terms) == 1 else Tex(rf"\left( {self.vector(vector)} \right)")

    def matrix(self, matrix: Matrix) -> Tex:
        rows = r" \\ ".join(" & ".join(to_tex(self.scalar(entry)) for entry in row) for row in matrix)
        return Tex(rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}")

    def _combination(self, vectors: Mapping[str, Vec]) -> Tex:
        terms = []
        for name, vector in vectors.items():
            if vector and name == KNOWN:
                terms.append((True, self.vector_expr(vector)))
            elif vector:
                negative = all(size.is_negative for size in vector.terms.values())
                terms.append((not negative, symbol(name) * self.vector_expr(-vector if negative else vector)))
        return self._arrowed(signed_sum(terms))

    def force(self, action: Action) -> Tex:
        return self._combination({name: part.force for name, part in action.parts.items()})

    def moment(self, action: Action) -> Tex:
        return self._combination({name: part.moment for name, part in action.parts.items()})

    def _out_of_plane(self, base: str) -> list[bool]:
        """For each of a wrench's six components, whether the plane problem leaves it out."""
        model = self.efforts.model
        along = [bool(part) for part in model.bases.components(model.plane or Vec(), base)]
        return [*along, *(not each for each in along)] if self.efforts.plane and sum(along) == 1 else [False] * 6

    def wrench(self, action: Action) -> Tex:
        """A joint's, in columns where it has a base of its own."""
        assert action.by is not None
        name = rf"\{{\mathcal{{T}}_{{{self.solid(action.by)} \to {self.solid(action.on)}}}\}}"
        point = "I" if action.offset else self.point(action.at)
        if action.base is None:
            return Tex(
                rf"{name} = \begin{{Bmatrix}} {self.force(action)} \\ {self.moment(action)} \end{{Bmatrix}}_{{{point}}}"
            )
        bases, whole = self.efforts.model.bases, action.wrench
        parts = [part for vector in (whole.force, whole.moment) for part in bases.components(vector, action.base)]
        cells = [to_tex(part.expr if self.is_literal else _rounded(part)) for part in parts]
        cells = [Tex("-") if idle else cell for cell, idle in zip(cells, self._out_of_plane(action.base), strict=True)]
        base = rf"\mathcal{{B}}_{{{self.solid(action.base)}}}" if self.is_literal else ""
        return Tex(f"{name} = {torsor_tex(cells, point, base)}")

    def equation(self, equation: equations.Equation) -> Tex:
        if self.is_literal:
            try:
                return Tex(" = ".join(map(to_tex, self.efforts.notation([equation]).sides(equation))))
            except TooLarge:
                pass
        terms = [(term, None if name == KNOWN else symbol(name)) for name, term in equation.terms.items()]
        if not self.is_literal:
            return Tex(f"{to_tex(numerical_sum((term.evaluate({}), name) for term, name in terms))} = 0")
        left = signed_sum((True, term.expr if name is None else term.expr * name) for term, name in terms)
        return Tex(f"{to_tex(left)} = {to_tex(equation.inertia.expr)}")

    def result(self, name: str, result: Result) -> Tex:
        long = result.step is not None and length(result.value) > max(_READABLE, length(result.step))
        return Tex(f"{symbol_tex(name)} = {to_tex(result.step if long and result.step else result.value)}")

    def framed(self, name: str, results: Mapping[str, Result]) -> list[Block]:
        """A frame cannot be cut: what is too long for a line is given through the results before it."""
        if fits(whole := f"{symbol_tex(name)} = {to_tex(results[name].value)}"):
            return [Equation(rf"\boxed{{{whole}}}")]
        steps = [f"{symbol_tex(other)} = {to_tex(result.step or result.value)}" for other, result in results.items()]
        return [Equation(step) for step in steps[: list(results).index(name) + 1]]

    def fits(self, tex: str, share: float = 1) -> bool:
        return fits(tex, share)


def render_piece(text: Path, piece: str, efforts: Efforts, **context: object) -> list[Block]:
    return render_blocks(text, piece=piece, efforts=efforts, model=efforts.model, maths=Maths(efforts), **context)
