"""The graph of the joints, each given as its pair of solids."""

from collections.abc import Iterable
from typing import TypeAlias

Pair: TypeAlias = tuple[str, str]


def ordered_solids(ground: str, pairs: Iterable[Pair]) -> tuple[str, ...]:
    """The ground, then the others in natural order."""
    others = {solid for pair in pairs for solid in pair} - {ground}
    return (ground, *sorted(others, key=lambda name: (len(name), name)))


class Groups:
    """The sets of solids that some joints hold together."""

    def __init__(self, pairs: Iterable[Pair] = ()) -> None:
        self._groups: dict[str, set[str]] = {}
        for pair in pairs:
            self.join(pair)

    def of(self, solid: str) -> set[str]:
        return self._groups.setdefault(solid, {solid})

    def join(self, pair: Pair) -> bool:
        """Take one more joint, and tell whether it links two groups, rather than close a loop."""
        smaller, larger = sorted(map(self.of, pair), key=len)
        if smaller is larger:
            return False
        larger |= smaller
        self._groups |= dict.fromkeys(smaller, larger)
        return True
