"""Brings any keyboard's text to one small alphabet: ASCII without accents, Greek letters and a few signs."""

import re
import unicodedata

from .latex import without_latex
from .readings import Unreadable

MAX_LENGTH = 1000


def _to(characters: str, text: str) -> dict[int, str]:
    return dict.fromkeys(map(ord, characters), text)


_SIGNS = (
    _to("−‐‑‒–—―⁃˗➖﹘﹣－⸺⸻─\u00ad", "-")
    | _to("⋅∙•‧・\u0387×✕✖⨯", "·")
    | _to("∗⋆", "*")
    | _to("÷∕⁄", "/")
    | _to("’‘′´ʼ`", "'")
    | _to("″", "''")
    | _to("º˚∘", "°")
    | _to("≤⩽≦", "<=")
    | _to("≥⩾≧", ">=")
    | _to("≠≉", "!=")
    | _to("≃≅∼", "≈")
    | _to("⟹⇔⟺→⟶", "⇒")
    | _to("ˆ", "^")
    | _to("∆", "Δ")
    | _to("∣", "|")
    | _to("ß", "β")
    | _to("ɑ∝⍺", "α")
    | _to("ɣ", "γ")
    | _to("ɛ", "ε")
    | _to("ɸ", "φ")
    | _to("ꞷ⍵ѡ", "ω")
    | _to("ᴇ", "E")
    | _to("〖", "(")
    | _to("〗", ")")
    | _to("Π∏", "π")
    | _to("∈Ø⌀", " ")
    | _to("«»“”", '"')
    | _to("\u2028\u2029\r", "\n")
)
_RAISED = re.compile(r"\^?(-?[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻¯ˉ⁽⁾ⁿ]+(?:[/ᐟ][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?)")
_RAISED_DEGREE = re.compile(r"(?<=[0-9])(?<!\b10)[⁰ᵒ]$")
_LEVELLED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻¯ˉ⁽⁾ⁿᐟ", "0123456789+---()n/")
_LOWERED = re.compile(r"_?([₀-₉ₐ-ₜᵢ-ᵥ]+)")
_VULGAR = re.compile(r"(?:(?<![\d.,])(\d+) ?)?([¼-¾⅐-⅞])")
# A dot over a letter is a time derivative, except the diaeresis of French words.
_DOTS = re.compile("\u0307|(?<![eiuEIU])\u0308")
_WRAPPED = re.compile(r'"([^"]*)"|\*\*([^*]*)\*\*|\'([^\']*)\'')


def _fraction(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKD", found[2]).replace("⁄", "/")
    return f"({found[1]}+{fraction})" if found[1] else f"({fraction})"


def _narrowed(text: str) -> str:
    text = re.sub(r"(?<!['’])\boù\b", "avec", text)  # not « ou »
    text = re.sub(r"〖([a-z]+)〗", r"\1", text)  # Word's equation editor
    text = _RAISED_DEGREE.sub("°", re.sub(r"⁻(?=[0-9])", "^-", re.sub(r"^⁻", "-", text)))
    # Before normalising, which would turn R² into R2.
    text = _RAISED.sub(lambda found: f"^({found[1].translate(_LEVELLED)})", text.translate(_SIGNS))
    text = _VULGAR.sub(_fraction, _LOWERED.sub(r"_\1", text))
    text = unicodedata.normalize("NFKD", text).translate(_SIGNS).replace("=\u0338", "!=")
    text = _DOTS.sub(lambda found: "'" if found[0] == "\u0307" else "''", text)
    return "".join(character for character in text if unicodedata.category(character) not in ("Mn", "Cf"))


def is_blank(typed: str) -> bool:
    return all(character.isspace() or unicodedata.category(character) == "Cf" for character in typed)


def cleaned(typed: str) -> str:
    """Line ends are kept, as rows of a torsor; any other run of spaces becomes one."""
    text = typed.strip()
    if len(text) > MAX_LENGTH:
        raise Unreadable("too-long", limit=str(MAX_LENGTH))
    if not text.isascii():
        text = _narrowed(text)
    text = re.sub(r"(?<=\btr)\\(?=min\b|mn\b|s\b)", "/", text)
    if "\\" in text or "$" in text or "_{" in text or "{,}" in text:
        text = without_latex(text)
    if len(text) > 4 * MAX_LENGTH:
        raise Unreadable("too-long", limit=str(MAX_LENGTH))
    text = "\n".join(" ".join(words) for row in text.split("\n") if (words := row.split()))
    if wrapped := _WRAPPED.fullmatch(text):
        text = "".join(wrapped.groups("")).strip()
    # A spreadsheet's leading quote; the question's number; a sentence's final stop.
    text = re.sub(r"^Q\d+ ?\) (?=.)|(?<=\w) [!?]+$", "", text.removeprefix("'"))
    text = text.replace("^^", "^")  # a French keyboard's dead key, struck twice
    return (text[:-1] if text[-1:] in (".", ";", ",") and not text.endswith("..") else text).strip()
