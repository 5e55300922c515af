"""The ratio of a mechanism given by coordinates, worked out from its loops' equations with numbers."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from ...generator.documents.model import Block
from ...generator.documents.text import render_blocks
from ...generator.expressions import Expr, Tex, symbol, to_tex
from ...generator.solver.rate_equations import ChainRate, rate_equations
from ...generator.solver.screws import triple
from ...generator.solver.system import Rate
from ...generator.triples import Triple
from ._efforts import numerical_sum
from .lettering import joint_tex
from .structure import StructureText

_TEXT = Path(__file__).with_suffix(".jinja")


class RatioText:
    """Each rate is positive along the vector that the text names, which may be the opposite of the file's axis."""

    def __init__(self, text: StructureText) -> None:
        self.text, self.structure, self.letters = text, text.structure, text.letters
        self.input, self.output = self.structure.rates(text.mechanism.inputs + text.mechanism.outputs)

    def _sense(self, direction: Triple) -> int:
        name = self.letters.direction_name(direction)
        along = sum(a * b for a, b in zip(direction, self.letters.directions[name], strict=True)) if name else 1
        return 1 if along > 0 else -1

    @property
    def value(self) -> float:
        assert self.structure.ratio is not None
        return self.structure.ratio * self._sense(self.input.direction) * self._sense(self.output.direction)

    @property
    def unit(self) -> str:
        return "" if self.input.turns == self.output.turns else "mm/rad" if self.input.turns else "rad/mm"

    def port(self, rate: Rate) -> Expr:
        """ω_e, v_s"""
        return symbol(("omega" if rate.turns else "v") + ("_e" if rate is self.input else "_s"))

    def _symbols(self, rates: Sequence[ChainRate]) -> list[Expr]:
        stems = [
            ("v" if r.freedom.code[0] == "T" else "omega") + "_" + self.letters.index(r.joint, "twist") for r in rates
        ]
        counts = Counter(stems)
        return [
            symbol(stem + (f"_{stems[: k + 1].count(stem)}" if counts[stem] > 1 else ""))
            for k, stem in enumerate(stems)
        ]

    def _piece(self, piece: str, **context: object) -> list[Block]:
        return render_blocks(
            _TEXT, piece=piece, ratio=self, letters=self.letters, name=joint_tex, triple=triple, **context
        )

    @cached_property
    def definition(self) -> list[Block]:
        """What the input's and the output's rates are."""
        return self._piece("definition")

    @cached_property
    def worked(self) -> list[Block]:
        if (found := rate_equations(self.structure)) is None:
            return self._piece("untold")
        symbols = self._symbols(found.rates)
        senses = [self._sense(triple(rate.freedom.direction)) for rate in found.rates]
        driving, driven = self._sense(self.input.direction), self._sense(self.output.direction)

        def combination(factors: Sequence[float], sign: int = 1) -> Tex:
            return to_tex(
                numerical_sum((sign * f * s, name) for f, s, name in zip(factors, senses, symbols, strict=True))
            )

        values = [
            (name, numerical_sum([(value * sense * driving, self.port(self.input))]))
            for name, value, sense, own in zip(symbols, found.values, senses, found.input, strict=True)
            if value is not None and not own
        ]
        return self._piece(
            "worked",
            rates=list(zip(symbols, found.rates, strict=True)),
            closures=[(closure, combination(closure.factors)) for closure in found.closures],
            driving=combination(found.input, driving),
            driven=combination(found.output, driven),
            values=values,
        )
