"""Reads the LaTeX subset into a tree. A command outside the subset is an error, never a silent loss."""

import re
from functools import lru_cache

from msgspec import Struct

from ..errors import TemplateError
from ..expressions import GREEK
from .escaping import plain_text


def _pairs(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


LETTERS = GREEK | _pairs("varphi φ phi ϕ varepsilon ε epsilon ϵ ell ℓ partial ∂ infty ∞ prime ′ micro µ emptyset ∅")
SIGNS = _pairs(
    "times × cdot ⋅ wedge ∧ pm ± mp ∓ circ ∘ leq ≤ le ≤ geq ≥ ge ≥ leqslant ⩽ geqslant ⩾ neq ≠ approx ≈ simeq ≃ "
    "equiv ≡ in ∈ notin ∉ to → rightarrow → leftarrow ← Rightarrow ⇒ Leftrightarrow ⇔ iff ⟺ implies ⟹ perp ⊥ "
    "parallel ∥ cup ∪ cap ∩ ll ≪ gg ≫ sum ∑ prod ∏ int ∫ forall ∀ ldots … dots … cdots ⋯ lfloor ⌊ rfloor ⌋ "
    "lceil ⌈ rceil ⌉ lvert | rvert | odot ⊙ otimes ⊗ propto ∝ star ⋆ { { } } | ‖ % %"
)
SPACES = {",": 0.17, ":": 0.22, ";": 0.28, " ": 0.33, "!": -0.17, "quad": 1.0, "qquad": 2.0}
FUNCTIONS = ("sin", "cos", "tan", "arcsin", "arccos", "arctan", "exp", "ln", "min", "max", "det", "dim")
WRAPPERS = ("sqrt", "boxed", "vec", "overrightarrow", "dot", "ddot", "overline", "hat", "mathrm", "mathbf", "mathcal")
GRIDS = {
    "matrix": "..",
    "pmatrix": "()",
    "bmatrix": "[]",
    "Bmatrix": "{}",
    "cases": "{.",
    "aligned": "..",
    "gathered": "..",
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\d+(?:(?:\{,\}|\\,(?=\d{3}))\d+)*|\S", re.DOTALL)


class MathError(TemplateError):
    pass


class Node(Struct, frozen=True, gc=False):
    """By `kind`:

    letter, number, sign, function, text, space: `text` alone. row: `parts` in line. frac: two parts, `text` being
    the command. wrap: one part under the command `text`. scripts: base, subscript, superscript (empty rows if absent).
    fence: one part between the two characters of `text` ("." for none). grid: rows of cells, `text` the environment.
    """

    kind: str
    text: str = ""
    parts: tuple["Node", ...] = ()


EMPTY = Node("row")


class _Reader:
    def __init__(self, source: str) -> None:
        self.source = source
        self.position = 0
        self.tokens = _TOKEN.finditer(source)
        self.next = next(self.tokens, None)

    def error(self, problem: str) -> MathError:
        return MathError(f"in the maths `{self.source}`: {problem}")

    def peek(self) -> str:
        return self.next[0] if self.next else ""

    def take(self) -> str:
        found, self.next = self.next, next(self.tokens, None)
        if not found:
            raise self.error("it ends too early. Close every brace, \\left and \\begin.")
        self.position = found.end()
        return found[0]

    def row(self, *ends: str) -> Node:
        parts: list[Node] = []
        while (token := self.peek()) not in ends:
            if token in ("_", "^", "'"):
                parts.append(self.scripts(parts.pop() if parts else EMPTY))
            else:
                parts.append(self.atom())
        return Node("row", parts=tuple(parts))

    def scripts(self, base: Node) -> Node:
        below: tuple[Node, ...] = ()
        above: tuple[Node, ...] = ()
        seen = set()
        while (token := self.peek()) in ("_", "^", "'"):
            if self.take() in seen:
                raise self.error(f"two {token} on one symbol. Put the symbol in braces.")
            if token == "'":
                above += (Node("letter", "′"),)
            elif token == "_":
                below += (self.argument(),)
            else:
                above += (self.argument(),)
            seen |= {token} - {"'"}
        return Node("scripts", parts=(base, Node("row", parts=below), Node("row", parts=above)))

    def argument(self) -> Node:
        if len(self.peek()) > 1 and self.peek()[0].isdigit():
            raise self.error(f"put {self.peek()} in braces.")
        return self.atom()

    def verbatim(self) -> str:
        if self.take() != "{":
            raise self.error("an argument in braces is missing.")
        start, depth = self.position, 1
        while depth:
            depth += {"{": 1, "}": -1}.get(self.take(), 0)
        return self.source[start : self.position - 1]

    def delimiter(self) -> str:
        token = self.take()
        return SIGNS.get(token[1:], token[-1])

    def atom(self) -> Node:
        token = self.take()
        if token == "{":
            group = self.row("}")
            self.take()
            return group
        if token[0].isdigit() and token.isascii():
            return Node("number", token.replace("{,}", ",").replace("\\,", "\u202f"))
        if token.isascii() and token.isalpha():
            return Node("letter", token)
        if token in "+-=<>()[]/|,;:.!*?":
            return Node("sign", token.replace("-", "−"))
        if token == "~":
            return Node("space", " ")
        if token[0] != "\\":
            raise self.error(f"{token} cannot stand here. Use a LaTeX command, or \\text{{...}}.")
        return self.command(token[1:])

    def command(self, name: str) -> Node:
        if name in LETTERS:
            return Node("letter", LETTERS[name])
        if name in SIGNS:
            return Node("sign", SIGNS[name])
        if name in SPACES:
            return Node("space", name)
        if name in FUNCTIONS or name == "operatorname":
            return Node("function", name if name in FUNCTIONS else self.verbatim())
        if name == "text":
            return Node("text", plain_text(self.verbatim()))
        if name in ("frac", "dfrac", "tfrac"):
            return Node("frac", name, (self.argument(), self.argument()))
        if name in WRAPPERS:
            if self.peek() == "[":
                raise self.error("write an nth root as a power.")
            return Node("wrap", name, (self.argument(),))
        if name == "left":
            left, inner = self.delimiter(), self.row("\\right")
            self.take()
            return Node("fence", left + self.delimiter(), (inner,))
        if name == "begin":
            return self.grid(self.verbatim())
        raise self.error(f"\\{name} is not among the commands that every writer knows (see docs/templates.md).")

    def grid(self, environment: str) -> Node:
        if environment not in GRIDS:
            raise self.error(f"unknown environment {environment}. Choose from: {', '.join(GRIDS)}.")
        rows: list[list[Node]] = [[]]
        while True:
            rows[-1].append(self.row("&", "\\\\", "\\end"))
            if (token := self.take()) == "\\end":
                break
            if token == "\\\\":
                rows.append([])
        self.verbatim()
        return Node("grid", environment, tuple(Node("row", parts=tuple(row)) for row in rows if row != [EMPTY]))


@lru_cache(maxsize=16384)
def read_math(tex: str) -> Node:
    return _Reader(tex).row("")
