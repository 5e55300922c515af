"""What drives a flexure: a pusher with its preload spring, and the micrometric converter."""

from dataclasses import dataclass

from ...algebra.monomials import collected
from ...expressions import Expr
from .elements import Flexure, parallel


@dataclass(frozen=True)
class PushedTable:
    """A table that a spring holds against a pusher. `sense` is 1 if the pusher pushes towards +x, else -1.

    Forces and spring deflections are positive where they press the table on the pusher.
    """

    stiffness: Expr
    spring: Expr
    sense: int = 1

    def _signed(self, value: Expr) -> Expr:
        return value if self.sense > 0 else -value

    def first_contact(self, least_force: Expr) -> Expr:
        """With no spring: the position from which the table alone presses with `least_force`."""
        return self._signed(least_force / self.stiffness)

    def least_deflection(self, restoring_force: Expr, least_force: Expr) -> Expr:
        """The spring's, with the pusher drawn back to where the table pulls away with `restoring_force`."""
        return (restoring_force + least_force) / self.spring

    def force(self, deflection_at_rest: Expr, position: Expr) -> Expr:
        return self.spring * deflection_at_rest + self._signed((self.stiffness + self.spring) * position)

    def largest_force(self, deflection_at_rest: Expr, stroke: Expr) -> Expr:
        return self.spring * deflection_at_rest + (self.stiffness + self.spring) * stroke

    def position(self, preload: Expr, force: Expr) -> Expr:
        """Where the pusher gives `force`; `preload` is what it gives at rest."""
        return (force - preload if self.sense > 0 else preload - force) / (self.stiffness + self.spring)


@dataclass(frozen=True)
class Converter:
    """`guides` blades carry the input stage. One more, like them but deflected by `offset`, joins it to the output.

    The output is counted towards the input stage, and the stiffness of its own guide is ignored.
    """

    blade: Flexure
    offset: Expr
    guides: int = 2

    @property
    def stiffness(self) -> Expr:
        return parallel(*[self.blade] * (self.guides + 1)).stiffness

    def further_shortening(self, travel: Expr) -> Expr:
        """Of the blade that was already deflected."""
        return self.blade.parasitic(travel + self.offset) - self.blade.parasitic(self.offset)

    def output(self, travel: Expr) -> Expr:
        """That blade's further shortening less the guides': the squares cancel."""
        assert self.blade.drift is not None
        return collected(2 * self.blade.drift * self.offset * travel)

    def ratio(self) -> Expr:
        """Input over output."""
        return collected(self.offset / self.output(self.offset))
