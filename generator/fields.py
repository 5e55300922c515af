"""Checked access to the tables of a user's TOML file, with errors that name the place."""

import math
import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import InputError, suggestion
from .files import read_text


def _toml_mend(text: str, message: str) -> str:
    found = re.search(r"at line (\d+)", message)
    line = text.split("\n")[int(found[1]) - 1] if found else ""
    if "overwrite" in message or "twice" in message:
        return "This name is given twice: remove one, or start a new table above it."
    if re.search("[\u00a0\u202f]", re.sub(r'".*"|#.*', "", line)):
        return "This line holds a no-break space: type its spaces again."
    if "\\" in line:
        return "Write paths with /, and other text that holds a \\ between single quotes."
    return "Put text between straight quotes and write numbers with a point."


@dataclass(frozen=True)
class Fields:
    """One table, and where it stands, such as `td.toml, exercise 2`."""

    values: Mapping[str, Any]
    place: str

    @classmethod
    def load(cls, path: Path) -> "Fields":
        return cls.parse(read_text(path), str(path))

    @classmethod
    def parse(cls, text: str, place: str) -> "Fields":
        try:
            return cls(tomllib.loads(text), place)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{place}: not valid TOML: {error}. {_toml_mend(text, str(error))}") from None

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def allow(self, *names: str) -> None:
        for name in self.values:
            if name not in names:
                raise self.error(f'unknown field "{name}". {suggestion(name, names)}')

    def _get(self, name: str, default: Any, types: tuple[type, ...], form: str) -> Any:
        if name not in self.values:
            if default is None:
                raise self.error(f'"{name}" is missing. Add it as {form}.')
            return default
        if type(self.values[name]) not in types:
            raise self.error(f'"{name}" must be {form}, not {self.values[name]!r}.')
        return self.values[name]

    def text(self, name: str, default: str | None = None) -> str:
        return str(self._get(name, default, (str, int), f'text, as in {name} = "..."'))

    def flag(self, name: str, default: bool = False) -> bool:
        return bool(self._get(name, default, (bool,), "true or false"))

    def number(self, name: str, default: float | None = None, low: float = -math.inf, high: float = math.inf) -> float:
        value = self._get(name, default, (int, float), "a number")
        if name in self and not (abs(value) < 1e300 and low <= value <= high):
            raise self.error(f'"{name}" is {value}. Give a number between {low:g} and {high:g}.')
        return float(value)

    def choice(self, name: str, choices: Collection[str], default: str | None = None) -> str:
        value = self.text(name, default)
        if name in self and value not in choices:
            raise self.error(f'"{name}" cannot be "{value}". {suggestion(value, choices)}')
        return value

    def texts(self, name: str) -> tuple[str, ...]:
        """A list of names; a single name stands for a list of one."""
        value = self._get(name, [], (list, str, int), 'a list, as in ["a", "b"]')
        items = value if isinstance(value, list) else [value]
        if any(type(item) not in (str, int) for item in items):
            raise self.error(f'"{name}" must be a list of names, as in ["a", "b"].')
        return tuple(str(item) for item in items)

    def table(self, name: str) -> "Fields":
        return Fields(self._get(name, {}, (dict,), f"a table, under [{name}]"), f"{self.place}, {name}")

    def tables(self, name: str) -> list["Fields"]:
        form = f"a list of tables, each under [[{name}]] with double brackets"
        items = self._get(name, [], (list,), form)
        if not all(isinstance(item, dict) for item in items):
            raise self.error(f'"{name}" must be {form}.')
        return [Fields(item, f"{self.place}, {name} {rank}") for rank, item in enumerate(items, 1)]
