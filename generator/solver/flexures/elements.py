"""Flexures with one degree of freedom, and their composition.

Euler-Bernoulli beams, small deflections, no axial load. A travel is a length or an angle, counted from rest.
"""

import operator
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial, reduce

from ...algebra.monomials import collected
from ...expressions import PI, Expr, Operand, as_expr, call


@dataclass(frozen=True)
class Beam:
    """`thickness` is measured in the plane of bending, and `inertia` is the second moment of area."""

    modulus: Expr
    length: Expr
    thickness: Expr
    inertia: Expr

    @property
    def rigidity(self) -> Expr:
        return self.modulus * self.inertia

    def stress(self, curvature: Expr) -> Expr:
        return self.modulus * self.thickness * curvature / 2


def blade(modulus: Expr, length: Expr, width: Expr, thickness: Expr) -> Beam:
    return Beam(modulus, length, thickness, width * thickness**3 / 12)


def rod(modulus: Expr, length: Expr, diameter: Expr) -> Beam:
    return Beam(modulus, length, diameter, PI * diameter**4 / 64)


@dataclass(frozen=True)
class Flexure:
    """At a travel q, its load is `stiffness` q, its peak stress `stress_rate` q, and its parasitic motion `drift` q².

    `drift` is None where the model gives no single parasitic motion.
    """

    stiffness: Expr
    stress_rate: Expr
    drift: Expr | None = None

    def load(self, travel: Expr) -> Expr:
        return collected(self.stiffness * travel)

    def stress(self, travel: Expr) -> Expr:
        return collected(self.stress_rate * travel)

    def stroke(self, admissible_stress: Expr) -> Expr:
        """On one side of the rest position."""
        return collected(admissible_stress / self.stress_rate)

    def parasitic(self, travel: Expr) -> Expr:
        if self.drift is None:
            raise ValueError("this flexure has no single parasitic motion")
        return collected(self.drift * travel**2)

    def folded_back(self) -> "Flexure":
        """Mounted head to tail, so that its parasitic motion is reversed."""
        return replace(self, drift=None if self.drift is None else collected(-self.drift))

    def driven(self, ratio: Expr) -> "Flexure":
        """Seen from a point whose travel q gives it the travel `ratio` q, such as the end of a lever."""
        drift = None if self.drift is None else self.drift * ratio**2
        return _flexure(self.stiffness * ratio**2, self.stress_rate * ratio, drift)


def _flexure(stiffness: Expr, stress_rate: Expr, drift: Expr | None = None) -> Flexure:
    return Flexure(collected(stiffness), collected(stress_rate), None if drift is None else collected(drift))


def _sum(terms: Iterable[Expr]) -> Expr:
    return reduce(operator.add, terms)


def _largest(terms: Iterable[Expr]) -> Expr:
    return reduce(partial(call, "max"), dict.fromkeys(terms))


def parallel(*parts: Flexure) -> Flexure:
    """Parts of one material, with one travel: their stiffnesses add."""
    drifts = {part.drift for part in parts}
    stiffness = _sum(parts.count(part) * part.stiffness for part in dict.fromkeys(parts))
    return _flexure(stiffness, _largest(part.stress_rate for part in parts), drifts.pop() if len(drifts) == 1 else None)


def shares(*parts: Flexure) -> list[Expr]:
    """The fraction of the whole travel that each part takes, in series."""
    compliance = _sum(1 / part.stiffness for part in parts)
    return [collected(1 / (part.stiffness * compliance)) for part in parts]


def series(*parts: Flexure) -> Flexure:
    """Parts of one material, under one load: their travels and their parasitic motions add."""
    driven = [part.driven(share) for part, share in zip(parts, shares(*parts), strict=True)]
    drifts = [part.drift for part in driven if part.drift is not None]
    return _flexure(
        1 / _sum(1 / part.stiffness for part in parts),
        _largest(part.stress_rate for part in driven),
        _sum(drifts) if len(drifts) == len(parts) else None,
    )


def cantilever(beam: Beam) -> Flexure:
    """Under a force on its free end; the travel is that end's deflection."""
    length = beam.length
    return _flexure(3 * beam.rigidity / length**3, beam.stress(3 / length**2), 3 / (5 * length))


def cantilever_slope(beam: Beam, deflection: Expr) -> Expr:
    return collected(3 * deflection / (2 * beam.length))


def pure_bending(beam: Beam) -> Flexure:
    """Under a moment on its free end; the travel is that end's rotation."""
    return _flexure(beam.rigidity / beam.length, beam.stress(1 / beam.length), beam.length / 6)


def pure_bending_deflection(beam: Beam, angle: Expr) -> Expr:
    return collected(beam.length * angle / 2)


def guided(beam: Beam) -> Flexure:
    """Its end cannot turn, so it bends like two cantilevers joined at its point of inflexion."""
    half = cantilever(replace(beam, length=beam.length / 2))
    return series(half, half)


def polar_inertia(diameter: Expr) -> Expr:
    return PI * diameter**4 / 32


def torsion(shear_modulus: Expr, length: Expr, diameter: Expr) -> Flexure:
    """A round rod; the travel is its twist, and the stress is a shear."""
    return _flexure(shear_modulus * polar_inertia(diameter) / length, shear_modulus * diameter / (2 * length))


def notch_factor(notched_share: Expr) -> Expr:
    """g: the compliance of an arm that bends only over this share ξ of its length, half at each end, over a blade's."""
    return 1 - (1 - notched_share) ** 3


def notched_share(factor: Expr) -> Expr:
    """ξ, from g."""
    return 1 - (1 - factor) ** (as_expr(1) / 3)


def notched_arm(notch: Beam, share: Expr, factor: Expr | None = None) -> Flexure:
    """A guided arm, rigid between two prismatic notches. `notch` has the arm's length and the notches' section.

    `factor` is a name for `notch_factor(share)`, where it has one.
    """
    whole, g = guided(notch), factor or notch_factor(share)
    drift = 3 * share**2 * (15 - 25 * share + 15 * share**2 - 3 * share**3) / (10 * g**2 * notch.length)
    return _flexure(whole.stiffness / g, whole.stress_rate / g, drift)


def circular_notch(modulus: Expr, width: Expr, radius: Expr, neck: Expr) -> Flexure:
    """For a radius of five necks or more; the travel is an angle."""
    stiffness = 2 * modulus * width * neck ** Fraction(5, 2) / (9 * PI * call("sqrt", radius))
    return _flexure(stiffness, 4 * modulus * call("sqrt", neck / radius) / (3 * PI))


def lever(pivot: Flexure, length: Expr) -> Flexure:
    """A rigid arm on `pivot`; the travel is that of its end, which follows a circle."""
    return replace(pivot.driven(1 / length), drift=collected(1 / (2 * length)))


def hinged_arm(pivot: Flexure, length: Expr) -> Flexure:
    """A guided rigid arm with `pivot` at each end."""
    return lever(parallel(pivot, pivot), length)


def pivoting(beam: Beam, crossing: Operand) -> Flexure:
    """Its end turns about the point at the fraction `crossing` of its length."""
    rho = as_expr(crossing)
    curvature = 2 * call("max", abs(3 * rho - 1), abs(3 * rho - 2)) / beam.length
    return _flexure(4 * beam.rigidity * (1 - 3 * rho + 3 * rho**2) / beam.length, beam.stress(curvature))


def cross_pivot(beam: Beam, crossing: Operand = Fraction(1, 2), pairs: int = 1) -> Flexure:
    """Separate blades at right angles; the parasitic motion is the size of the centre's shift."""
    rho = as_expr(crossing)
    shift = call("sqrt", 2) * abs(1 - 9 * rho + 9 * rho**2) * beam.length / 15
    return replace(parallel(*[pivoting(beam, rho)] * 2 * pairs), drift=collected(shift))


def table(arm: Flexure, count: int = 2) -> Flexure:
    """A stage on identical guided arms."""
    return parallel(*[arm] * count)


def compound_table(outer: Flexure, inner: Flexure) -> Flexure:
    """`outer` carries an intermediate stage, from which `inner` returns to the output."""
    return series(outer, inner.folded_back())


def double_compound_table(stage: Flexure) -> Flexure:
    """Two compound tables, one on each side of the output."""
    half = compound_table(stage, stage)
    return parallel(half, half.folded_back())


def natural_frequency(stiffness: Expr, inertia: Expr) -> Expr:
    """Of a mass, or a moment of inertia, on a flexure whose own mass is ignored."""
    return 1 / (2 * PI) * call("sqrt", stiffness / inertia)
