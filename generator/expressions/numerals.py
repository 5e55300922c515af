"""Numbers in French typography: decimal comma, thin spaces between thousands."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

RESULT_DIGITS = 4
DATA_DIGITS = 12


class Tex(str):
    """Maths in LaTeX, made by the program. A plain string is always text."""


def _decimal(value: float, digits: int) -> Decimal:
    """Halves go up, as at school; the last digits of a float are noise that must not decide it."""
    return Decimal(f"{value + 0.0:.{max(digits, 13)}g}").normalize(Context(digits, ROUND_HALF_UP))


def rounded(value: float, digits: int = RESULT_DIGITS) -> float:
    return float(_decimal(value, digits))


@lru_cache(maxsize=4096)
def _split(value: float, digits: int) -> tuple[str, int]:
    """The digits to print, and the power of ten that follows them (0 for none)."""
    decimal = _decimal(value, digits)
    power = decimal.adjusted()
    if -4 < power < 7:
        return f"{decimal:f}", 0
    return f"{decimal.scaleb(-power):f}", power


def number_text(value: float, digits: int = DATA_DIGITS) -> str:
    """As a student would type it."""
    mantissa, power = _split(value, digits)
    return mantissa.replace(".", ",") + (f"e{power}" if power else "")


def number_tex(value: float, digits: int = DATA_DIGITS) -> Tex:
    mantissa, power = _split(value, digits)
    whole, _, decimals = mantissa.partition(".")
    if len(whole.lstrip("-")) > 4:
        whole = f"{int(whole):,}".replace(",", r"\,")
    return Tex(whole + ("{,}" + decimals if decimals else "") + (rf" \times 10^{{{power}}}" if power else ""))
