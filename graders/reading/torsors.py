"""A torsor as six components in a row, as columns between braces, or as two vectors."""

import re
from collections.abc import Iterator

from ...generator.answers import Domain, Torsor
from ...generator.expressions import Expr, as_expr, parse, substitute, symbol
from .expressions import expression
from .formulas import names_of, vector_expression, without_arrows
from .readings import Forks, Readings, Unreadable, explore
from .sentences import refuse_hedging
from .tokens import WORD
from .vocabulary import Vocabulary, spelling, vocabulary

# From the separator that most surely parts components to the one that may do something else.
_SEPARATORS = tuple(map(re.compile, (r"\n", ";", r"\|", "&", ", ", r",(?!\d)|(?<!\d),", " / ", " ", ",")))
_LOOSE_SIGN = re.compile(r" ([-+*/·]) | ?([*·^]) ?")
_POINT = r"(?:_ ?[({]?[\w, ]+[)}]?|[({] ?[A-Z]\w*(?: ?, ?\w+)* ?[)}]|[A-Z]\w?)"
_OUTSIDE = re.compile(rf"^(?:(?:en )?{_POINT} ?:? ?)(?=\{{)|(?<=[}}\])]) ?_ ?[({{]?[\w, ]+[)}}]?$|(?<=\}}) ?{_POINT}$")
_PLACE = re.compile(r",? (?:en|au point|dans) [\w ,()]+$|^(?:en|au point) \w+ ?[:,]? ")
_LABEL = re.compile(r"^[^=;]*= ?")
_ENDS_IN_AXIS = re.compile(r"0|[^;]*\W[xyz]0?\)?")
_AXES = ("x", "y", "z")


def unknowns_of(components: tuple[Expr, ...], domain: Domain) -> tuple[str, ...]:
    names = dict.fromkeys(name for component in components for name in component.symbols)
    return tuple(name for name in names if name not in domain.ranges and name not in domain.definitions)


def _depths(text: str) -> list[int]:
    depths, depth = [], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        depths.append(depth)
    return depths


def _bare(text: str) -> str:
    """Without the brackets that hold all of it; a system's lone left brace too."""
    text = text.strip(" \n,;")
    for _ in range(3):
        depths = _depths(text)
        if not text or text[0] not in "([{" or 0 in depths[:-1] or (depths[-1] and text[0] != "{"):
            break
        text = text[1 : len(text) - (not depths[-1])].strip(" \n,;")
    return text


def _cuts(text: str) -> Iterator[list[str]]:
    text = _bare(text)
    for separator in _SEPARATORS:
        if separator.pattern == " ":
            text = _LOOSE_SIGN.sub(r"\1\2", re.sub(r"(?<=[)\]}])(?=[(\[{])", " ", text))
        depths = _depths(text)
        marks = [found.span() for found in separator.finditer(text) if not depths[found.start()]]
        edges = [0, *(edge for mark in marks for edge in mark), len(text)]
        if marks and all(
            parts := [text[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True)]
        ):
            yield parts


def _cells(text: str, count: int) -> list[str] | None:
    return next((parts for parts in _cuts(text) if len(parts) == count), None)


def _layout(text: str) -> list[str]:
    """Six components, resultant first, or else two vectors."""
    cuts = list(_cuts(text))
    for parts in cuts:
        if len(parts) == 6:
            return parts
        if len(parts) == 2 and all(map(_ENDS_IN_AXIS.fullmatch, parts)):
            return parts
        rows = [_cells(part, 6 // len(parts)) or [] for part in parts] if len(parts) in (2, 3) else [[]]
        if all(rows):
            return [cell for group in (rows if len(rows) == 2 else zip(*rows, strict=True)) for cell in group]
        if len(parts) == 2 and all(re.search(r"[xyz]|^0$", part) for part in parts) and ";" not in "".join(parts):
            return parts
    if re.fullmatch(r"(?i)0|(?:torseur )?nul", _bare(text)):
        return ["0"] * 6
    raise Unreadable("not-a-torsor")


def _without_name(text: str) -> str:
    """Without `V(2/1) =` before it, or its point and base around it."""
    if text.count("=") == 1:
        text = text.partition("=")[2].strip()
    return _OUTSIDE.sub("", _PLACE.sub("", text))


def _open_names(cells: list[str], domain: Domain, vectors: tuple[str, ...]) -> tuple[Vocabulary, list[str]]:
    """A word that is a whole component names an unknown, unless it starts with a known name, as `aY` may."""
    lone = [found[0] if (found := WORD.fullmatch(cell.lstrip("+- "))) else "" for cell in cells]
    own: tuple[str, ...] = ()
    for word in sorted(filter(None, lone), key=len):
        names = vocabulary(tuple(domain.ranges), (*domain.definitions, *own), vectors, True)
        scaled = any(word[cut].isalpha() and names.is_term(word[:cut]) for cut in range(1, min(len(word), 8)))
        if not scaled and not names.splits(word):
            own += (spelling(word),)
    return vocabulary(tuple(domain.ranges), (*domain.definitions, *own), vectors, True), lone


def _components(cells: list[str], names: Vocabulary, forks: Forks) -> list[Expr]:
    if len(cells) == 6:
        return [expression(cell, names, forks) for cell in cells]
    vectors = [vector_expression(cell, names, forks) for cell in cells]
    along = [{name: as_expr(int(name == axis)) for name in _AXES} for axis in _AXES]
    return [substitute(vector, units) for vector in vectors for units in along]


def _freed(components: list[Expr], lone: list[str], domain: Domain, forks: Forks) -> list[Expr]:
    """The moment L of a wrench, where the exercise also has a length L: there alone, or wherever it stands."""
    shared = [
        component.symbols[0] if word and len(component.symbols) == 1 and not unknowns_of((component,), domain) else ""
        for component, word in zip(components, lone, strict=False)
    ]
    if not any(shared) or not (choice := forks.either(3)):
        return components
    renamed = {name: symbol(f"{name}_own") for name in shared if name}
    return [
        substitute(component, renamed) if name or choice == 2 else component
        for component, name in zip(components, shared, strict=True)
    ]


def read_torsor(text: str, expected: Torsor) -> Readings[tuple[Expr, ...]]:
    refuse_hedging(text)
    text, _, condition = without_arrows(text).partition(" avec ")
    cells = [_LABEL.sub("", cell) for cell in _layout(_without_name(text.rstrip(" ,")))]
    tied, _, tie = (part.strip() for part in condition.partition("="))
    vectors = _AXES if len(cells) == 2 else ()
    # Only the form of the question is used: a joint's torsor has unknowns, or is zero; a computed one has neither.
    components = tuple(map(parse, expected.components))
    names = names_of(expected.domain, vectors)
    lone: list[str] = []
    if unknowns_of(components, expected.domain) or set(expected.components) == {"0"}:
        names, lone = _open_names(cells, expected.domain, vectors)

    def read(forks: Forks) -> tuple[Expr, ...]:
        typed = _freed(_components(cells, names, forks), lone if len(cells) == 6 else [], expected.domain, forks)
        if not condition:
            return tuple(typed)
        ties = {names.find(tied) or tied: expression(tie, names, forks)}
        return tuple(substitute(component, ties) for component in typed)

    return explore(read)
