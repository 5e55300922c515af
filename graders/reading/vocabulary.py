"""The names that a question allows, under all their spellings, and how a run of letters splits into them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from ...generator.expressions import GREEK, canonical_name

Role: TypeAlias = Literal["number", "name", "pi", "function", "euler", "sign", "end"]

_FUNCTION_SPELLINGS = {
    "sin": "sinus",
    "cos": "cosinus",
    "tan": "tg tangente",
    "cot": "cotan cotg",
    "asin": "arcsin arcsinus",
    "acos": "arccos arcos arccosinus",
    "atan": "arctan arctg atg arctangente",
    "atan2": "arctan2 arctg2",
    "sqrt": "racine rac racinecarree sqr",
    "cbrt": "",
    "exp": "",
    "ln": "log",
    "abs": "",
    "floor": "",
    "ceil": "",
    "min": "",
    "max": "",
}
_FUNCTIONS = {word: name for name, words in _FUNCTION_SPELLINGS.items() for word in (name, *words.split())}
_MISSPELT = {
    "theta": "teta tetha Teta",
    "lambda": "lamda landa",
    "omega": "w",
    "phi": "fi Φ",
    "rho": "ro",
    "alpha": "alfa",
    "gamma": "gama",
}
_PARTS = re.compile(rf"({'|'.join(GREEK)}|.)(.*?)('*)")
_ANGLE = re.compile(r"(?:theta|alpha|beta|gamma|delta|phi|psi)[^']*")
_MAX_NAME = 24
_MAX_WORD = 80
_MAX_SPLITS = 4


class Piece(NamedTuple):
    role: Role
    text: str
    length: int


Split: TypeAlias = tuple[Piece, ...]


def is_angle(name: str) -> bool:
    return bool(_ANGLE.fullmatch(name))


def spelling(text: str) -> str:
    """The same for `θ'_10` and `theta10'`."""
    return canonical_name(text).replace("_", "").replace("'", "") + "'" * text.count("'")


def _parts(name: str) -> tuple[str, str, str]:
    """Its letter, its index and its primes."""
    found = _PARTS.fullmatch(spelling(name))
    return (found[1], found[2], found[3]) if found else (name, "", "")


def _rates(names: tuple[str, ...], variables: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """A dotted angle for the ω that the question uses, and the reverse, where only one can be meant."""
    angles = [name for name in variables if is_angle(name)]
    angles = [name for name in angles if name.startswith("theta")] or angles
    dotted = [name for name in variables if name.count("'") == 1 and is_angle(name[:-1])]
    speeds = [name for name in variables if name.startswith("omega") and "'" not in name]
    for name in names:
        letter, index, primes = _parts(name)
        if letter == "theta" and primes and (index or len(dotted) < 2):
            yield f"omega{index}{primes[1:]}", name
        if letter == "omega" and (index or "theta" in names):
            yield f"theta{index}'{primes}", name
        if found := re.fullmatch(r"d(theta.*)|(.+?)_?(?:dot|point)|(theta\d*)_?p", name):
            yield "".join(found.groups("")) + "'", name
            yield from ((f"omega{_parts(angle)[1]}", name) for angle in found.groups("") if angle.startswith("theta"))
    if len(dotted) == 1 and not speeds:
        yield "omega", dotted[0]
    if len(angles) == len(speeds) == 1 and not dotted and not _parts(speeds[0])[1].isdigit():
        yield angles[0] + "'", speeds[0]


def _variants(name: str, taken: tuple[str, ...]) -> Iterator[str]:
    letter, index, primes = _parts(name)
    letters = [letter]
    if letter in GREEK:
        letters += [letter.lower(), letter.capitalize(), letter.upper(), *_MISSPELT.get(letter, "").split()]
    if len(index) > 2 and index.isalpha():
        yield from (letter + written + primes for written in (index.lower(), index.capitalize(), index.upper()))
    marks = {"'": ("point", "dot", "pt", "p"), "''": ("pointpoint", "ddot", "pp")}.get(primes, ())
    for written in letters:
        yield spelling(written + index + primes)
        for mark in marks:
            if mark[0] * len(mark) != mark or "p" not in taken:
                yield from (written + index + mark, written + mark + index)


class Vocabulary:
    """`variables` are the sampled names, and `vectors` the unit vectors. With `open`, any other word is an unknown."""

    def __init__(
        self, names: tuple[str, ...], variables: tuple[str, ...], vectors: tuple[str, ...], open: bool
    ) -> None:
        self.names = (*names, *vectors)
        self.vectors = vectors
        self.open = open
        self._splits: dict[str, tuple[Split, ...]] = {}
        known = {spelling(name): name for name in self.names}
        aliases = [*known.items(), *_rates(names, variables)]
        aliases += [(name[0] if name[1:] else name + "0", name) for name in vectors if re.fullmatch("[xyz]0?", name)]
        for alias, name in aliases:
            known.setdefault(spelling(alias), name)
        for alias, name in aliases:
            for variant in _variants(alias, self.names):
                known.setdefault(variant, name)
        self._known = known

    def find(self, word: str) -> str | None:
        return word if word in self.names else self._known.get(spelling(word))

    def is_term(self, text: str) -> bool:
        """Whether it is a product of known names."""
        splits = self.splits(re.sub("[ .]", "", text))
        return bool(splits and splits[0]) and splits[0][-1].role in ("name", "pi")

    def with_other_case(self, word: str) -> str | None:
        """A name that differs by its case alone from the word, or from one of its letters."""
        by_case = {spelling(name).lower(): name for name in self.names}
        strangers = [part for part in (word, *re.findall(r"[^\W\d_]_?\d*", word)) if not self.find(part)]
        swapped = [by_case.get(spelling(part).lower()) for part in strangers]
        return swapped[0] or (swapped[1] if len(swapped) > 1 and all(swapped[1:]) else None) if swapped else None

    def _piece(self, text: str) -> Piece | None:
        if text[0] in "_'" or text[-1] == "_":
            return None
        if name := self.find(text):
            return Piece("name", name, len(text))
        if text.lower() in _FUNCTIONS:
            return Piece("function", _FUNCTIONS[text.lower()], len(text))
        if text.lower() in ("pi", "π"):
            return Piece("pi", "pi", len(text))
        if text in ("x", "X") and not self.open:
            return Piece("sign", "x", 1)
        return Piece("euler", "e", 1) if text == "e" and not self.open else None

    def splits(self, word: str) -> tuple[Split, ...]:
        """Its likeliest splits first. One stops short at a number that follows a function or a product sign."""
        if word in self.names and (len(word) == 1 or word in GREEK):
            return ((Piece("name", word, len(word)),),)
        if len(word) > _MAX_WORD:
            return ()
        if len(self._splits) > 2000:
            self._splits = {}
        if (splits := self._splits.get(word)) is None:
            splits = self._splits[word] = self._split(word)
        return splits

    def _split(self, word: str) -> tuple[Split, ...]:
        tails: dict[int, list[Split]] = {len(word): [()]}
        for start in reversed(range(len(word))):
            found: list[Split] = []
            for end in range(min(len(word), start + _MAX_NAME), start, -1):
                before_number = word[end : end + 1].isdigit()
                if (before_number or tails.get(end)) and (piece := self._piece(word[start:end])):
                    if not before_number:
                        found += [(piece, *tail) for tail in tails[end]]
                    elif piece.role in ("function", "sign"):
                        found.append((piece,))
            tails[start] = sorted(found, key=len)[:_MAX_SPLITS]
        return tuple(tails[0])


@lru_cache(maxsize=512)
def vocabulary(
    variables: tuple[str, ...] = (), defined: tuple[str, ...] = (), vectors: tuple[str, ...] = (), open: bool = False
) -> Vocabulary:
    return Vocabulary((*variables, *defined), variables, vectors, open)
