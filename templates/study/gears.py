"""The study of a mechanism's gears: their teeth, each mesh seen from its carrier, and the rate of every shaft."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import Expr, Tex, number_tex, to_tex
from ...generator.expressions.numerals import RESULT_DIGITS
from ...generator.solver.structure import Structure
from ...generator.solver.transmissions.gearing import Pair, Rate, end_solids, pairs, rates
from .lettering import Lettering, joint_tex

_MAX_MESHES = 24  # beyond these, the tables would not be read
_MAX_WHEELS_IN_FORMULA = 10
_MAX_DENOMINATOR = 10**7
_UNITS = {"1": "", "-1": "-"}


def _fraction_tex(value: Fraction) -> str:
    if value.denominator == 1 or max(abs(value.numerator), value.denominator) > _MAX_DENOMINATOR:
        return number_tex(float(value), 8)
    return rf"{'-' * (value < 0)}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"


def _mismatched(found: Sequence[Pair]) -> list[Expr]:
    """Wheels that would need one module for one mesh, and another for the next."""
    modules: dict[tuple[Expr, object], list[float]] = defaultdict(list)
    for pair in found:
        for size, centre in zip(pair.sizes, pair.joint.centres or (), strict=True):
            modules[size, centre].append(pair.module)
    return [size for (size, _), own in modules.items() if not math.isclose(min(own), max(own), rel_tol=1e-3)]


class _Speeds:
    def __init__(self, letters: Lettering) -> None:
        self.letters = letters

    def omega(self, solid: str, reference: str = "") -> Tex:
        return Tex(rf"\omega_{{{self.letters.pair((solid, reference or self.letters.mechanism.ground))}}}")

    def seen_from(self, solid: str, carrier: str) -> Tex:
        """Its rate relative to the carrier, in rates relative to the ground."""
        ground = self.letters.mechanism.ground
        if solid == carrier:
            return Tex("0")
        return Tex(
            ("" if solid == ground else self.omega(solid)) + ("" if carrier == ground else f" - {self.omega(carrier)}")
        )

    def _sum(self, factors: Mapping[str, str]) -> str:
        terms = (_UNITS.get(factor, factor + r"\,") + self.omega(name) for name, factor in factors.items())
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def law(self, rate: Rate, framed: bool) -> Tex:
        """In the tooth counts, as exact fractions, then in decimals."""
        forms = []
        if rate.literal and all(len(factor.symbols) <= _MAX_WHEELS_IN_FORMULA for factor in rate.literal.values()):
            forms.append(self._sum({name: _factor_tex(factor) for name, factor in rate.literal.items()}))
        forms.append(self._sum({name: _fraction_tex(factor) for name, factor in rate.exact.items()}))
        decimal = self._sum({name: number_tex(float(factor), RESULT_DIGITS) for name, factor in rate.exact.items()})
        exact = all(Fraction(f"{float(factor):.{RESULT_DIGITS}g}") == factor for factor in rate.exact.values())
        steps = [form for form in dict.fromkeys((self.omega(rate.solid), *forms)) if form != decimal]
        last = rf"\boxed{{{decimal}}}" if framed else decimal
        return Tex(" = ".join(steps) + (" = " if exact else r" \approx ") + last)


def _factor_tex(factor: Expr) -> str:
    return f"({to_tex(factor)})" if factor.op in ("+", "-") else to_tex(factor)


def gears_study(structure: Structure) -> list[Block]:
    mechanism, text = structure.mechanism, Path(__file__).with_suffix(".jinja")
    count = sum(joint.kind == "engrenage" for joint in mechanism.joints)
    if not count:
        return []
    if count > _MAX_MESHES:
        return render_blocks(text, pairs=[], count=count)
    found, letters = pairs(structure), Lettering(mechanism)
    laws = rates(mechanism, found)
    outputs = end_solids(mechanism, [end.joint for end in mechanism.outputs])
    return render_blocks(
        text,
        pairs=found,
        rates=laws,
        framed=[rate.solid for rate in laws if rate.solid in outputs] or [rate.solid for rate in laws[-1:]],
        drivers=list(dict.fromkeys(driver for rate in laws for driver in rate.exact)),
        carriers=list(dict.fromkeys(pair.carrier for pair in found if pair.carrier not in (None, mechanism.ground))),
        mismatched=_mismatched(found),
        axes=list(dict.fromkeys(letters.direction(pair.axis) for pair in found)),
        ground=mechanism.ground,
        locked=structure.m == 0,
        speeds=_Speeds(letters),
        name=joint_tex,
    )
