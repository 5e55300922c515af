"""Cuts a cleaned text into numbers, names, functions and signs."""

import re
from typing import NamedTuple

from ...generator.expressions import canonical_name
from .readings import Forks, Unreadable, quoted
from .vocabulary import Piece, Role, Split, Vocabulary, is_angle, spelling

_NOT_TEN = r"(?!10 ?(?:\^|\*\*))"  # in 2.10^3 the point is a product
NUMBER = re.compile(
    r"(?P<dotted>[1-9]\d{0,2}(?:(?:\.\d{3})+,\d+|(?:\.\d{3}){2,}(?!\d)))"
    rf"|(?P<english>[1-9]\d{{0,2}}(?:(?:,\d{{3}})+\.{_NOT_TEN}\d+|(?:,\d{{3}}){{2,}}(?!\d)))"
    r"|(?:[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)|\d+|(?=[.,]\d))"
    rf"(?:(?:,|\.{_NOT_TEN})(?:\d{{3}}(?: \d{{3}}(?!\d))*(?: {_NOT_TEN}\d\d?)?(?!\d)|\d+))?",
    re.ASCII,
)
_EXPONENT = re.compile(r"\.? ?([eE])\^? ?(\()?([-+]?) ?(\d+)(?(2)\))(?![.,]?\d)", re.ASCII)
_LETTERS = "A-Za-zΑ-Ωα-ω"
WORD = re.compile(rf"[{_LETTERS}][{_LETTERS}0-9_']*")
_SEQUEL = re.compile(rf" ([{_LETTERS}0-9_']+)|/(\d'*)(?!\d)|_?\((\d)[/,]?(\d)\)")
_NAME = rf"[{_LETTERS}][{_LETTERS}0-9_]*"
_RATE = re.compile(
    rf"\(d ?({_NAME}) ?\)/\(d ?t\)|\bd ?({_NAME})(?:\(t\))? ?/ ?dt\b|\bd\(({_NAME})\) ?/ ?dt\b|\bd/dt ?\(({_NAME})\)"
)
_WORDED = re.compile(
    r"\b(?:racine(?:[ _]carree?)?(?: de)?|arc (?=sin|cos|tan|tg)|valeur absolue(?: de)?|"
    r"puissance|fois|sur|au carre|au cube)\b ?",
    re.IGNORECASE,
)
_WORDS = {"r": " racine ", "f": "*", "s": "/", "v": " abs ", "p": "^", "au carre": "^2 ", "au cube": "^3 "}
_TWO_ARGUMENTS = re.compile(r"(?:tan2|tg2|min|max) ?\(", re.IGNORECASE)
_SIGNS = {"[": "(", "{": "(", "]": ")", "}": ")", ":": "/", "·": ".", ";": ","} | {sign: sign for sign in "+-*/^().,|°"}
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_MAX_DIGITS = 60
MAX_POWER_OF_TEN = 300


class Token(NamedTuple):
    role: Role
    text: str
    spaced: bool = False  # from the token before


def plain_number(found: re.Match[str]) -> str:
    """A match of NUMBER, as Python writes it."""
    grouping = "." if found["dotted"] else "," if found["english"] else " "
    return found[0].replace(grouping, "").replace("'", "").replace(",", ".")


def _rewritten(text: str, vocabulary: Vocabulary) -> str:
    def rate(found: re.Match[str]) -> str:
        dotted = "".join(found.groups("")) + "'"
        return f" {dotted} " if vocabulary.find(dotted) else found[0]

    def worded(found: re.Match[str]) -> str:
        words = found[0].lower().strip()
        return _WORDS.get(words) or _WORDS.get(words[0], words)

    text = re.sub(r"\b(?:np|numpy|math)\.(?=[a-z]{2})", "", text)
    text = re.sub(r"(sin|cos|tan|tg)-1(?= ?\()", r"\1^-1", text)  # a calculator's key, its superscript lost
    text = _WORDED.sub(worded, re.sub(r"(?i)pi\(\)", "pi", text.replace("**", "^")))
    return _RATE.sub(rate, text) if "d" in text else text


class _Cutter:
    def __init__(self, text: str, vocabulary: Vocabulary, forks: Forks) -> None:
        self.text, self.vocabulary, self.forks = text, vocabulary, forks
        self.place = 0
        self.spaced = False
        self.tokens: list[Token] = []

    def add(self, role: Role, text: str, length: int) -> None:
        self.tokens.append(Token(role, text, self.spaced))
        self.place += length
        self.spaced = False

    def after_operand(self) -> bool:
        return bool(self.tokens) and (self.tokens[-1].role in ("number", "name", "pi") or self.tokens[-1].text in ")°")

    def cut(self) -> list[Token]:
        text = self.text
        while self.place < len(text):
            character = text[self.place]
            if character == " ":
                self.place += 1
                self.spaced = True
            elif "0" <= character <= "9" or (character in ".," and self.starts_decimals()):
                self.number()
            elif character in _SIGNS:
                self.add("sign", _SIGNS[character], 1)
            elif word := WORD.match(text, self.place):
                self.word(word[0])
            elif character in _ROOTS:
                self.add("function", _ROOTS[character], 1)
            else:
                raise Unreadable("syntax", text=quoted(character))
        return self.tokens

    def starts_decimals(self) -> bool:
        return "0" <= self.text[self.place + 1 : self.place + 2] <= "9" and not self.after_operand()

    def number(self) -> None:
        found = NUMBER.match(self.text, self.place)
        assert found is not None
        digits, end = plain_number(found), found.end()
        if found[0].find(",") > 0 and _TWO_ARGUMENTS.search(self.text, 0, end) and self.forks.either():
            digits = found[0].partition(",")[0]
            digits, end = re.sub("[ ']", "", digits), self.place + len(digits)
        elif re.match(rf"\.{_NOT_TEN}\d", self.text[end : end + 6]):
            raise Unreadable("syntax", text=quoted(self.text[self.place : end + 2]))
        if not 0 < len(digits) <= _MAX_DIGITS or digits.count(".") > 1:
            raise Unreadable("syntax", text=quoted(found[0]))
        if (exponent := _EXPONENT.match(self.text, end)) and self.is_exponent(exponent):
            sign, power = exponent[3], exponent[4]
            if len(power) > 4 or int(power) > MAX_POWER_OF_TEN:
                raise Unreadable("too-large")
            digits, end = f"{digits}e{sign}{power}", exponent.end()
        self.add("number", digits, end - self.place)

    def is_exponent(self, found: re.Match[str]) -> bool:
        """`2e-3` may also be twice the question's e, less 3, and `2e^3` an exponential."""
        letter = found[1]
        if not found[3] and self.vocabulary.find(letter + found[4]):
            return False
        if self.vocabulary.find(letter):
            return found[0][1:].lstrip("+-").isdigit() and not self.forks.either()
        return "e^" not in found[0] or not self.forks.either()

    def joined(self, word: str) -> str:
        """With what follows, where the two make one name: `theta 10`, `θ1/0`, `theta point`."""
        while sequel := _SEQUEL.match(self.text, self.place + len(word)):
            rest = "".join(sequel.groups(""))
            whole = self.vocabulary.find(re.sub(r"[ /(),]", "", word) + rest)
            if not whole or (self.vocabulary.find(word) and rest[0].isalpha() and rest[:3] not in ("poi", "dot")):
                break
            if self.vocabulary.find(word) and rest.isdigit() and sequel[2] not in (None, "0"):
                break
            word += sequel[0]
        return word

    def word(self, word: str) -> None:
        whole = self.joined(word)
        if whole != word:
            name = self.vocabulary.find(re.sub(r"[ /(),]", "", whole))
            pieces: Split = (Piece("name", name or whole, len(whole)),)
        elif word in ("x", "X", "x10", "X10") and self.is_product_sign(word):
            pieces = (Piece("sign", "x", 1),)
        elif word.lower() in ("vec", "vect", "vecteur") and self.vocabulary.vectors:
            self.place += len(word)
            return
        else:
            pieces = self.split(word)
        for piece in pieces:
            self.add(piece.role, piece.text, piece.length)
        if pieces[-1].role == "name" and self.text.startswith("(t)", self.place):
            # θ(t) is θ, unless t can be a factor.
            self.place += 3 * (not self.vocabulary.find("t") or not self.forks.either())

    def is_product_sign(self, word: str) -> bool:
        """Where x is also a symbol: in `1,5x10^3`, and perhaps in `a x b`."""
        following = self.text[self.place + 1 : self.place + 5]
        if not self.after_operand() or not (self.vocabulary.find(word[0]) or self.vocabulary.open):
            return False
        if re.match(r" ?10\^", following) or (self.tokens[-1].role == "number" and re.match(r" \d", following)):
            return not self.vocabulary.find("x10")
        return self.spaced and bool(re.match(r" [\w(√]", following)) and self.forks.loosely()

    def split(self, word: str) -> Split:
        splits = self.vocabulary.splits(word)
        if not splits and self.vocabulary.open:
            splits = self.with_unknown(word)
        if not splits:
            raise unknown_symbol(word, self.vocabulary)
        if word in self.vocabulary.names:
            # Cm, where C and m are symbols too.
            products = [split for split in splits[1:] if all(piece.role == "name" for piece in split)]
            return products[0] if products and self.forks.loosely("ambiguous-name") else splits[0]
        if len(splits) > 1 and any(piece.text in ("asin", "acos", "atan") for piece in splits[0]):
            # With a symbol a, `acos θ` is a·cos θ, and `acos(x/L)` an arc cosine.
            inside = re.match(rf"\(\d? ?({_NAME})", self.text[self.place + len(word) :])
            if not self.text.startswith("(", self.place + len(word)) or (inside and is_angle(spelling(inside[1]))):
                splits = (*splits[1:], splits[0])
        return splits[self.forks.either(len(splits))]

    def with_unknown(self, word: str) -> tuple[Split, ...]:
        """A new name, whole or after some known ones."""

        def unknown(start: int) -> Piece:
            return Piece("name", canonical_name(spelling(word[start:])), len(word) - start)

        cuts = [cut for cut in range(1, min(len(word), 8)) if word[cut].isalpha()]
        heads = [(head, cut) for cut in cuts for head in self.vocabulary.splits(word[:cut])[:1]]
        whole = [(*head, unknown(cut)) for head, cut in heads if sum(piece.length for piece in head) == cut]
        return ((unknown(0),), *whole[:2])


def unknown_symbol(word: str, vocabulary: Vocabulary) -> Unreadable:
    if not vocabulary.names:
        return Unreadable("not-a-number")
    if other := vocabulary.with_other_case(word):
        return Unreadable("symbol-case", text=quoted(word), symbol=other)
    return Unreadable("unknown-symbol", text=quoted(word), symbols=", ".join(sorted(vocabulary.names, key=str.lower)))


def tokens_of(text: str, vocabulary: Vocabulary, forks: Forks) -> list[Token]:
    return _Cutter(_rewritten(text, vocabulary), vocabulary, forks).cut()
