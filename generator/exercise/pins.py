"""A sheet's `[exercise.data]`: one value, a list of values, or `{min, max}` for each datum."""

from collections.abc import Sequence
from typing import Any, TypeVar

from ..errors import InputError, suggestion
from ..units import convert, split_quantity

T = TypeVar("T")


def _number(value: object, unit: str) -> float:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        example = f'"2 {unit}"' if unit else "2"
        raise InputError(f"{value!r} is no quantity. Write it as in {example}.")
    number, written = split_quantity(str(value))
    return convert(number, written or unit, unit)


def pinned_numbers(pin: Any, options: Sequence[float], unit: str) -> Sequence[float]:
    """What is left to draw from. A value or a list replaces the template's options; bounds narrow them."""
    if not isinstance(pin, dict):
        numbers = [_number(value, unit) for value in (pin if isinstance(pin, list) else [pin])]
        for number in numbers:
            if number <= 0 < min(options, default=0):
                raise InputError(
                    f"{number:g} is not positive. Give a value such as {options[0]:g} {unit}".strip() + "."
                )
            if not unit and number % 1 and options and all(isinstance(option, int) for option in options):
                raise InputError(f"{number:g} is not a whole number. Give one such as {options[0]}.")
        return numbers
    for bound in pin:
        if bound not in ("min", "max"):
            raise InputError(f'unknown field "{bound}". {suggestion(bound, ("min", "max"))}')
    low, high = (_number(pin.get(bound, far), unit) for bound, far in (("min", -1e99), ("max", 1e99)))
    return [option for option in options if low <= option <= high]


def pinned_choices(pin: Any, options: Sequence[T]) -> list[T]:
    by_name = {str(option).casefold(): option for option in options}
    names = [str(value) for value in (pin if isinstance(pin, list) else [pin])]
    if chosen := [by_name[name.casefold()] for name in names if name.casefold() in by_name]:
        return chosen
    raise LookupError(f'it cannot be "{", ".join(names)}". {suggestion("".join(names[:1]), map(str, options))}')
