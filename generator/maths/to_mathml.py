"""The maths tree as MathML Core, which browsers typeset with no script."""

from functools import lru_cache
from html import escape

from .reader import GRIDS, SPACES, Node, read_math

_ACCENTS = {"vec": "→", "overrightarrow": "→", "dot": "˙", "ddot": "¨", "overline": "‾", "hat": "^"}
_CAPITALS = "ΓΔΘΛΣΦΨΩ"
_SCRIPT_LETTERS = dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵", strict=True))
_THIN = '<mspace width="0.17em"></mspace>'


def _fenced(inner: str, fences: str) -> str:
    left, right = ("" if fence == "." else f'<mo stretchy="true" symmetric="true">{fence}</mo>' for fence in fences)
    return f"<mrow>{left}{inner}{right}</mrow>"


def _leaf(node: Node, font: str) -> str:
    text = escape(node.text)
    if node.kind == "letter":
        upright = font in ("mathrm", "mathbf") or text in _CAPITALS
        letter = _SCRIPT_LETTERS.get(text, text) if font == "mathcal" else text
        return f'<mi mathvariant="normal">{letter}</mi>' if upright else f"<mi>{letter}</mi>"
    if node.kind == "sign":
        tight = ' lspace="0" rspace="0"' if text in "/|.%" else ""
        return f'<mo stretchy="false"{tight}>{text}</mo>'
    if node.kind == "space":
        return f'<mspace width="{max(0, SPACES[node.text])}em"></mspace>'
    if node.kind == "text":
        return "<mtext>" + text.replace(" ", "\u00a0") + "</mtext>"
    return f"<mn>{text}</mn>" if node.kind == "number" else f"<mi>{text}</mi>"


def _is_function(node: Node) -> bool:
    return (node.parts[0] if node.kind == "scripts" else node).kind == "function"


def _row(node: Node, font: str) -> str:
    if len(node.parts) == 1 and node.parts[0].kind == "sign":
        return f'<mo lspace="0" rspace="0" stretchy="false">{escape(node.parts[0].text)}</mo>'
    pieces = []
    for rank, part in enumerate(node.parts):
        before = next((earlier for earlier in reversed(node.parts[:rank]) if earlier.kind != "space"), None)
        follows_operand = before is not None and (before.kind != "sign" or before.text in ")]|")
        if before is not None and (
            (_is_function(part) and follows_operand) or (_is_function(before) and part.kind not in ("sign", "fence"))
        ):
            pieces.append(_THIN)
        unary = part.kind == "sign" and part.text in "+−" and not follows_operand
        pieces.append(f'<mo form="prefix">{part.text}</mo>' if unary else _write(part, font))
    return f"<mrow>{''.join(pieces)}</mrow>"


def _write(node: Node, font: str = "") -> str:
    kind, text = node.kind, node.text
    if kind == "row":
        return _row(node, font)
    if kind == "grid":
        rows = ("".join(f"<mtd>{_write(cell)}</mtd>" for cell in row.parts) for row in node.parts)
        return _fenced(f'<mtable class="{text}">{"".join(f"<mtr>{row}</mtr>" for row in rows)}</mtable>', GRIDS[text])
    if not node.parts:
        return _leaf(node, font)
    parts = [_write(part, text if text.startswith("math") else font) for part in node.parts]
    if kind == "frac":
        style = {"dfrac": ' displaystyle="true"', "tfrac": ' displaystyle="false"'}.get(text, "")
        return f"<mfrac{style}>{''.join(parts)}</mfrac>"
    if kind == "fence":
        return _fenced(parts[0], text)
    if kind == "scripts":
        below, above = (part if script.parts else "" for part, script in zip(parts[1:], node.parts[1:], strict=True))
        tag = "msubsup" if below and above else "msub" if below else "msup"
        return f"<{tag}>{parts[0]}{below}{above}</{tag}>"
    if text in _ACCENTS:
        stretchy = str(text.startswith("over")).lower()
        return f'<mover accent="true">{parts[0]}<mo class="{text}" stretchy="{stretchy}">{_ACCENTS[text]}</mo></mover>'
    return f"<msqrt>{parts[0]}</msqrt>" if text == "sqrt" else f'<mrow class="{text}">{parts[0]}</mrow>'


@lru_cache(maxsize=16384)
def mathml(tex: str, display: bool = False) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_write(read_math(tex))}</math>"
