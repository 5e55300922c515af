"""Any text, made to print as typed."""

import re
import unicodedata

from ..expressions import GREEK, Tex

SPECIALS = {sign: "\\" + sign for sign in "&%#_${}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "\u00a0": "~",
    "\u202f": r"\,",
    "\u2009": r"\,",
}
_AS_MATHS = (
    {letter: "\\" + name for name, letter in GREEK.items()}
    | {"−": "-", "≈": r"\approx", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "√": r"\surd", "→": r"\to", "∧": r"\wedge"}
    | {"⋅": r"\cdot", "′": "'", "∞": r"\infty", "★": r"\bigstar", "⁻": "^{-}", "⁺": "^{+}"}
    | {raised: f"^{{{digit}}}" for raised, digit in zip("⁰⁴⁵⁶⁷⁸⁹", "0456789", strict=True)}
    | {lowered: f"_{{{digit}}}" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
)
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "`'^~=u.\"rHv", strict=True))
_ACCENTS |= {"\u0323": "d", "\u0326": "textcommabelow", "\u0327": "c", "\u0328": "k"}
_IN_FONT = re.compile("[ -~¡-¬®-ÿŒœŸŁłĐđıŊŋ–—‘’“”…€•]")


def _latex_character(character: str) -> str:
    if character in SPECIALS:
        return SPECIALS[character]
    if _IN_FONT.match(character):
        return character
    if character in _AS_MATHS:
        return rf"\ensuremath{{{_AS_MATHS[character]}}}"
    if character.isspace():
        return " "
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and marks:
        for mark in marks:
            letter = rf"\{_ACCENTS[mark]}{{{letter}}}" if mark in _ACCENTS else letter
        return letter
    # pdflatex has no glyph for it: its code point says what was there.
    return "" if unicodedata.category(character) in ("Cc", "Cf") else f"{{[}}U+{ord(character):04X}{{]}}"


def latex_text(text: str) -> str:
    escaped = "".join(map(_latex_character, text))
    return re.sub(r"(?<!\\)([-,])(?=\1)", r"\1{}", escaped)  # -- and ,, are ligatures


def latex_can_print(text: str) -> bool:
    return not any("U+" in _latex_character(character) for character in text)


def text_tex(text: str) -> Tex:
    """Text to set inside maths, such as a solid's name."""
    return Tex(text if re.fullmatch(r"[A-Za-z]?[0-9]*", text) else rf"\text{{{latex_text(text)}}}")


def typst_string(text: str) -> str:
    printable = re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", " ", text)
    return '"' + printable.replace("\\", "\\\\").replace('"', '\\"') + '"'


def plain_text(latex: str) -> str:
    """The inverse of `latex_text`, for the argument of `\\text`."""
    latex = re.sub(r"\{\[\}U\+([0-9A-F]{4,5})\{\]\}", lambda found: chr(int(found[1], 16)), latex)
    while (undone := _ACCENTED.sub(lambda found: found[2] + _MARKS[found[1]], latex)) != latex:
        latex = undone
    return unicodedata.normalize("NFC", _ESCAPES.sub(lambda found: _UNESCAPED[found[0]], latex))


_MARKS = {command: mark for mark, command in _ACCENTS.items()}
_ACCENTED = re.compile(rf"\\({'|'.join(map(re.escape, _MARKS))})\{{([^{{}}\\]+)\}}")
_UNESCAPED = {"{}": "", "\\ ": " "} | {_latex_character(character): character for character in (*SPECIALS, *_AS_MATHS)}
_ESCAPES = re.compile("|".join(map(re.escape, sorted(_UNESCAPED, key=len, reverse=True))))
