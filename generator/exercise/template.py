"""A template: a `build(exercise)` function and its French text."""

import importlib.util
import re
import sys
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import TemplateError
from ..files import read_text

if TYPE_CHECKING:
    from .builder import Exercise


@dataclass(frozen=True)
class Template:
    name: str
    build: Callable[["Exercise"], None]
    text: Path


def title_of(text: Path) -> str:
    """The first `== title` line of a template's text."""
    found = re.search(r"^== *title +(.+?) *$", read_text(text), re.MULTILINE)
    if not found:
        raise TemplateError(f'{text}: no title. Start the file with a line "== title ...".')
    return found[1].replace("'", "’")


def author_error(path: Path, error: Exception) -> TemplateError:
    """A failure of a template's own code, told by its line."""
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
    return TemplateError(f"{path}{f', line {lines[-1]}' if lines else ''}: {type(error).__name__}: {error}")


def load_template(path: Path) -> Template:
    """A teacher's own template. It is a Python program, and this runs it."""
    return _run_template(path, read_text(path))


@cache
def _run_template(path: Path, source: str) -> Template:
    spec = importlib.util.spec_from_loader(f"mecatd_template_{path.stem}", None)
    assert spec is not None
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    module.__file__ = str(path)
    try:
        exec(compile(source, str(path), "exec"), module.__dict__)
    except Exception as error:
        raise author_error(path, error) from None
    if not callable(getattr(module, "build", None)):
        raise TemplateError(f"{path}: no build function. Define build(ex); `mecatd new template` writes an example.")
    return Template(path.stem.replace("_", "-"), module.build, path.with_suffix(".jinja"))
