"""Finds templates. In a topic's folder, each NAME.py with a NAME.jinja is one, unless its name starts with _."""

import importlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ..generator.errors import InputError, suggestion
from ..generator.exercise.template import Template, load_template, title_of
from ..generator.sheet import ExerciseSpec

TOPICS = ("joints", "structure", "laws", "efforts", "transmissions", "flexures")


@dataclass(frozen=True)
class Entry:
    name: str
    topic: str
    text: Path

    @property
    def title(self) -> str:
        return title_of(self.text)


@cache
def entries() -> dict[str, Entry]:
    texts = (text for topic in TOPICS for text in sorted((Path(__file__).parent / topic).glob("[!_]*.jinja")))
    found = (Entry(text.stem.replace("_", "-"), text.parent.name, text) for text in texts)
    return {entry.name: entry for entry in found if entry.text.with_suffix(".py").exists()}


def template_titles() -> dict[str, str]:
    """The French title of each built-in template, by name."""
    return {name: entry.title for name, entry in entries().items()}


def find_template(name: str, folder: Path | None = None) -> Template:
    """A built-in template by its name, or a teacher's own by its file in `folder`."""
    if name in entries():
        entry = entries()[name]
        return Template(
            name, importlib.import_module(f".{entry.topic}.{entry.text.stem}", __package__).build, entry.text
        )
    if folder is not None and name.endswith(".py"):
        return load_template(folder / name)
    own = [text.with_suffix(".py").name for text in folder.glob("*.jinja")] if folder else []
    raise InputError(f'unknown template "{name}". {suggestion(name, [*own, *entries()])} See `mecatd list`.')


def template_for(spec: ExerciseSpec, folder: Path | None = None) -> Template:
    if spec.mechanism:
        from .study.exercise import mechanism_template

        return mechanism_template(spec.mechanism_text, spec.mechanism)
    return find_template(spec.template, folder)
