"""A joint's geometry, from the names of points and directions that the question allows."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...generator.answers import JointAnswer
from ...generator.solver.joints import KINDS
from ...generator.triples import Triple, cross, difference
from .joint_names import JointWords, joint_words
from .readings import Unreadable, quoted


@dataclass(frozen=True)
class Placement:
    """By role ("at", "axis", "normal"), one name; or two points for a line, or two directions for a plane."""

    kind: str
    names: Mapping[str, tuple[str, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class PlacedJoint:
    placement: Placement
    geometry: Mapping[str, Triple] = field(default_factory=dict)


def _resolved(word: str, known: Mapping[str, object]) -> list[str]:
    """The known names that the word holds: `Ax` has two, `x` may be `x0`, and a slip of case is forgiven."""
    plain = {name.replace("_", ""): name for name in known}
    word = word.replace("_", "")

    def one(part: str) -> str | None:
        spellings = [part, part + "0" * (part in "xyz"), part[0] if part[1:] == "0" else "O" if part == "0" else part]
        return next((plain[name] for name in spellings if name in plain), None)

    if name := one(word) or one(word.swapcase()):
        return [name]
    for cut in range(1, len(word)):
        first, second = one(word[:cut]) or one(word[:cut].upper()), one(word[cut:]) or one(word[cut:].lower())
        if first and second:
            return [first, second]
    if word.startswith("["):
        return [word]
    raise Unreadable("unknown-place", text=quoted(word), symbols=", ".join(known))


def placement(words: JointWords, points: Mapping[str, object], directions: Mapping[str, object]) -> Placement:
    places = [(label, name) for label, word in words.places for name in _resolved(word, {**points, **directions})]
    at = list(dict.fromkeys(name for _, name in places if name in points))
    given = [(label, (name,)) for label, name in dict.fromkeys(places) if name not in points]
    roles = [need for need in KINDS[words.kind].needs if need in ("axis", "normal")]
    names: dict[str, tuple[str, ...]] = {"at": (at[0],)} if at else {}
    if len(at) == 2 and len(given) < len(roles):
        names[roles.pop(0)] = (at[0], at.pop())
    if roles == ["normal"] and len(given) == 2 and all(label != "normal" for label, _ in given):
        names[roles.pop()] = (*given.pop(0)[1], *given.pop()[1])
    if len(at) > 1 or len(given) > max(len(roles), not names.keys() - {"at"}):
        raise Unreadable("several-answers")
    if len(roles) == 2 and given and given[0][0] == "normal":
        roles.reverse()
    return Placement(words.kind, names | {role: name for role, (_, name) in zip(roles, given, strict=False)})


def read_joint(text: str, expected: JointAnswer) -> PlacedJoint:
    words = joint_words(text)
    points, directions = expected.points, expected.directions
    if not points and not directions:
        return PlacedJoint(Placement(words.kind))
    placed = placement(words, points, directions)
    geometry = {}
    for role, names in placed.names.items():
        if names[0] not in points and not set(names) <= set(directions):
            raise Unreadable("unknown-place", text=quoted(names[-1]), symbols=", ".join([*points, *directions]))
        first, *second = [(points | directions)[name] for name in names]
        geometry[role] = (difference if names[0] in points else cross)(first, *second) if second else first
    return PlacedJoint(placed, geometry)
