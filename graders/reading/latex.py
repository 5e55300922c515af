"""Pasted LaTeX, rewritten as a student would have typed it."""

import re

from ...generator.expressions import GREEK
from .readings import Unreadable, quoted

_MAX_NESTING = 40
_TOKEN = re.compile(r"\\(?:begin|end)\s*\{array\}(?:\s*\{[lcr| ]+\})?|\\[A-Za-z]+ ?|\\.|.", re.DOTALL)


def _all(names: str, text: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), text)


_PLAIN = (
    GREEK
    | {"varphi": "φ", "vartheta": "θ", "varepsilon": "ε", "varrho": "ρ", "ell": "l", "micro": "μ", "prime": "'"}
    | {"cdot": "·", "times": "·", "ast": "*", "div": "/", "pm": "±", "mp": "±", "wedge": "∧", "in": " ", "\\": "\n"}
    | {"{": "{", "}": "}", "lbrace": "{", "rbrace": "}", "%": "%", "percent": "%", "_": "_", "lt": "<", "gt": ">"}
    | {"neq": "!=", "ne": "!=", " ": " ", "\n": "\n", "per": "/", "squared": "^2", "cubed": "^3"}
    | _all("circ degree textdegree", "°")
    | _all("le leq leqslant", "<=")
    | _all("ge geq geqslant", ">=")
    | _all("approx simeq sim cong", "≈")
    | _all("Rightarrow Leftrightarrow implies iff to rightarrow", "⇒")
    | _all("lvert rvert vert mid |", "|")
    | _all(", ; : quad qquad thinspace", " ")
    | _all("! ( ) [ ] displaystyle textstyle rm big Big bigg Bigg bigl bigr Bigl Bigr middle", "")
    | {name: f" {name} " for name in ("sin", "cos", "tan", "cot", "arcsin", "arccos", "arctan", "tg", "exp", "ln")}
    | {name: f" {name} " for name in ("log", "min", "max")}
)
# What each command makes of its arguments.
_FORMS = (
    _all("frac dfrac tfrac cfrac", "(({})/({}))")
    | _all("mathrm mathit mathbf mathcal mathsf boldsymbol bm text textrm textit textbf mbox operatorname", "{}")
    | _all("vec overrightarrow hat underline boxed num si unit", "{}")
    | _all("SI qty", "{} {}")
    | {"dot": "{}'", "ddot": "{}''", "sqrt": " sqrt({})", "ang": "{}°"}
)


class _Rewriter:
    def __init__(self, source: str) -> None:
        self.tokens: list[str] = _TOKEN.findall(source)[::-1]
        self.depth = 0

    def until(self, end: str) -> str:
        parts: list[str] = []
        while self.tokens and self.tokens[-1] != end:
            if self.tokens[-1].strip() == "\\over" and end:
                self.tokens[-1:] = ["(", "/", ")"]
                return f"({''.join(parts)}{self.until(end)})"
            parts.append(self.piece())
        if end:
            if not self.tokens:
                raise Unreadable("brackets")
            self.tokens.pop()
        return "".join(parts)

    def take(self, token: str) -> bool:
        while self.tokens[-1:] == [" "]:
            self.tokens.pop()
        return self.tokens[-1:] == [token] and bool(self.tokens.pop())

    def argument(self) -> str:
        if self.take("{"):
            return self.until("}").strip()
        if not self.tokens:
            raise Unreadable("unfinished")
        return self.piece()

    def piece(self) -> str:
        self.depth += 1
        if self.depth > _MAX_NESTING:
            raise Unreadable("too-nested")
        text = self.rewritten(self.tokens.pop())
        self.depth -= 1
        return text

    def rewritten(self, token: str) -> str:
        if token == "{":
            inner = self.until("}")
            return inner if inner.strip() in ("", ",", "·", "*", "°", "'") else f"{{{inner}}}"
        if token == "_" and self.take("{"):
            return "_" + re.sub(r"[\s,/{}]", "", self.until("}")) + " "
        if token[0] == "\\" and len(token) > 1:
            return "" if "{array}" in token else self.command(token[1:].strip() or token[1:])
        return {"$": "", "~": " "}.get(token, token)

    def command(self, name: str) -> str:
        if name in _PLAIN:
            return _PLAIN[name]
        if name in ("left", "right"):
            self.take(".")
            return ""
        if name == "sqrt" and self.take("["):
            degree = self.until("]")
            return f"(({self.argument()})^(1/({degree})))"
        if name in ("begin", "end"):
            return "{}"[name == "end"] * (self.argument() in ("Bmatrix", "pmatrix", "bmatrix", "cases"))
        if name not in _FORMS:
            raise Unreadable("syntax", text=quoted("\\" + name))
        return _FORMS[name].format(*[self.argument() for _ in range(_FORMS[name].count("{"))])


def without_latex(text: str) -> str:
    if "\\begin" in text:
        text = text.replace("\n", " ")  # its rows end with \\
    plain = _Rewriter(text).until("")
    plain = re.sub(r"\^ ?(?=[°'])", "", plain)
    plain = re.sub(r"(\^(?:\d|\{[^{}]*\}))(_\w+)", r"\2\1", plain)
    return re.sub(r"(_\w+) (?=['^])", r"\1", plain)
