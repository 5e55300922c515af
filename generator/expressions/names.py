"""Symbol names. They are ASCII (`theta10`, `x_adm`, `Cm`); a final ' is a time derivative."""

import re
from functools import lru_cache

from .numerals import Tex

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega "
    "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΣΦΨΩ", strict=True))
_SPELT = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {"\u00b5": "mu", "ϕ": "phi", "ϑ": "theta", "ϵ": "epsilon", "\u2126": "Omega", "′": "'", "’": "'"}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
)
_PARTS = re.compile(rf"({'|'.join(GREEK)}|[A-Z]{{3,}}$|.)_?(.*?)('*)")


@lru_cache(maxsize=4096)
def canonical_name(name: str) -> str:
    """`θ_10`, `θ10` and `theta10` are one name."""
    return re.sub(r"(?<=[A-Za-z])_(?=\d)", "", name.translate(_SPELT))


def _letter_tex(letter: str) -> str:
    if letter in GREEK:
        return {"phi": r"\varphi", "epsilon": r"\varepsilon"}.get(letter, "\\" + letter)
    return letter if len(letter) == 1 or letter.isdigit() else rf"\mathrm{{{letter}}}"


@lru_cache(maxsize=4096)
def symbol_tex(name: str) -> Tex:
    """The first letter, or Greek name, carries the rest as its subscript."""
    parts = _PARTS.fullmatch(canonical_name(name))
    assert parts is not None
    base, index, dots = parts.groups()
    tex = _letter_tex(base)
    if dots:
        tex = rf"\{'d' * min(len(dots), 2)}ot{{{tex}}}"
    if index:
        pieces = [piece for piece in index.split("_") if piece]
        tex += "_{" + ",".join(p if re.fullmatch(r"[A-Z\d]+|\d*[a-z]\d*", p) else _letter_tex(p) for p in pieces) + "}"
    return Tex(tex)


def vector_tex(name: str) -> Tex:
    """`x1` with an arrow over the x."""
    base, mark, index = symbol_tex(name).partition("_")
    return Tex(rf"\vec{{{base}}}{mark}{index}")
