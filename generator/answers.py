"""What a question expects, as plain data. These are stored in key.json: add fields, never change one."""

from typing import Any, Literal, TypeAlias

from msgspec import Struct, field

from .expressions import Tex, parse, to_tex
from .expressions.numerals import RESULT_DIGITS
from .solver.joints import COORDINATES
from .triples import Triple
from .units import quantity_tex, quantity_text

DEFAULT_TOLERANCE = 0.01
RELATION_TEX = {"<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "==": "="}


def option_letter(rank: int) -> str:
    return chr(ord("a") + rank)


class _Kind(Struct, frozen=True, omit_defaults=True, tag_field="kind"):
    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)

    def typed(self) -> str:
        """A text that earns full marks."""
        raise NotImplementedError

    def shown(self) -> str:
        """The result as the corrigé prints it: maths (`Tex`) or plain text."""
        return self.typed()


class Domain(Struct, frozen=True, omit_defaults=True):
    """The symbols that a literal answer may use, and where they are sampled."""

    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    # Symbols that depend on the sampled ones, in order of definition: {"I": "b*h^3/12", "theta10'": "omega"}.
    definitions: dict[str, str] = field(default_factory=dict)

    def values_at(self, point: dict[str, float]) -> dict[str, float]:
        """The sampled symbols' values, and those of the symbols defined from them."""
        values = dict(point)
        for name, definition in self.definitions.items():
            values[name] = parse(definition).evaluate(values)
        return values


class Integer(_Kind, frozen=True, tag="integer"):
    value: int

    def typed(self) -> str:
        return str(self.value)

    def shown(self) -> str:
        return Tex(self.value)


class Quantity(_Kind, frozen=True, tag="quantity"):
    value: float  # in `unit`
    unit: str = ""
    tolerance: float = DEFAULT_TOLERANCE
    band: float = 0.0  # an absolute tolerance, in `unit`, for results at or near zero
    modulo_turn: bool = False  # an orientation, for which -30° and 330° are one answer

    def typed(self) -> str:
        return quantity_text(self.value, self.unit, 7 if self.tolerance >= 1e-5 else 15)

    def shown(self) -> str:
        return quantity_tex(self.value, self.unit, RESULT_DIGITS if self.tolerance >= 1e-3 else 7)


class Formula(_Kind, frozen=True, tag="formula"):
    expression: str
    domain: Domain
    modulo_turn: bool = False  # an orientation; one given by atan2 is known to be

    def typed(self) -> str:
        return self.expression

    def shown(self) -> str:
        return to_tex(parse(self.expression))


class VectorAnswer(_Kind, frozen=True, tag="vector"):
    """`expression` is linear in the names of `units`, each given by its components in one common base."""

    expression: str
    units: dict[str, tuple[str, str, str]]
    domain: Domain

    def typed(self) -> str:
        return self.expression

    def shown(self) -> str:
        return to_tex(parse(self.expression), vectors=self.units)


class Inequality(_Kind, frozen=True, tag="inequality"):
    left: str
    relation: Literal["<", "<=", ">", ">="]
    right: str
    domain: Domain

    def typed(self) -> str:
        return f"{self.left} {self.relation} {self.right}"

    def shown(self) -> str:
        relation = RELATION_TEX[self.relation]
        return Tex(f"{to_tex(parse(self.left))} {relation} {to_tex(parse(self.right))}")


class Torsor(_Kind, frozen=True, tag="torsor"):
    """Resultant then moment, at the point and in the base that the question states.

    Symbols outside `domain` are the joint's own unknowns, which a student may name freely.
    """

    nature: Literal["twist", "wrench"]
    components: tuple[str, str, str, str, str, str]
    domain: Domain = Domain()
    point: str = ""

    def typed(self) -> str:
        return " ; ".join(self.components)

    def shown(self) -> str:
        return torsor_tex([to_tex(parse(component)) for component in self.components], self.point)


class JointAnswer(_Kind, frozen=True, tag="joint"):
    """A joint's name and, where `at`, `axis` or `normal` is set, its geometry.

    These three hold keys of `points` and `directions`, which list all that a student may name.
    """

    name: str
    at: str = ""
    axis: str = ""
    normal: str = ""
    points: dict[str, Triple] = field(default_factory=dict)
    directions: dict[str, Triple] = field(default_factory=dict)

    def typed(self) -> str:
        from .phrases import phrases

        label: str = phrases("joints")["names"][self.name]
        geometry = ", ".join(part for part in (self.at, self.axis, self.normal) if part)
        return f"{label} ({geometry})" if geometry else label


class Choice(_Kind, frozen=True, tag="choice"):
    """Options are plain text, lettered a, b, c; `right` holds the ranks, from 0, of all that must be ticked."""

    options: tuple[str, ...]
    right: tuple[int, ...]
    several: bool = False

    def typed(self) -> str:
        return ", ".join(option_letter(rank) for rank in self.right)

    def shown(self) -> str:
        return " ; ".join(f"{option_letter(rank)}) {self.options[rank]}" for rank in self.right)


class Blocked(_Kind, frozen=True, tag="blocked"):
    """A flexure guide's blocked coordinates.

    Each signature counts the constraints charged to x, y, z, rx, ry, rz; any of them is right.
    Without `counted`, naming the blocked coordinates is enough.
    """

    signatures: tuple[tuple[int, int, int, int, int, int], ...]
    counted: bool = True

    def typed(self) -> str:
        charged = zip(COORDINATES, self.signatures[0], strict=True)
        return " ".join(f"{name}{count if self.counted else ''}" for name, count in charged if count)


class Repair(_Kind, frozen=True, tag="repair"):
    """Any change of joints that gives h = 0 and keeps the law, such as `example`: "L32 : rotule"."""

    mechanism: dict[str, Any]  # the tables of a mechanism file in coordinate form
    example: str

    def typed(self) -> str:
        return self.example


Answer: TypeAlias = (
    Integer | Quantity | Formula | VectorAnswer | Inequality | Torsor | JointAnswer | Choice | Blocked | Repair
)


class Mistake(Struct, frozen=True):
    """A typical wrong answer, with its stable code and the sentence that the student reads."""

    code: str
    answer: Answer
    message: str


def torsor_tex(components: list[Tex], point: str = "", base: str = "") -> Tex:
    """Six components in two columns between braces; `point` and `base` are LaTeX."""
    rows = r" \\ ".join(f"{components[row]} & {components[row + 3]}" for row in range(3))
    index = r",\,".join(part for part in (point, base) if part)
    return Tex(rf"\begin{{Bmatrix}} {rows} \end{{Bmatrix}}" + (f"_{{{index}}}" if index else ""))
