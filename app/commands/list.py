import json
from argparse import Namespace
from dataclasses import asdict
from pathlib import Path

from ...generator.fields import Fields
from ...generator.files import read_text
from ...generator.sheet import ExerciseSpec
from ...templates.catalogue import TOPICS, entries, template_for
from ..library import MECHANISMS, SHEETS, find_file, ready_made


def _titles(folder: Path) -> list[dict[str, str]]:
    return [{"name": name, "title": Fields.load(path).text("title", name)} for name, path in ready_made(folder).items()]


def _print_group(heading: str, rows: dict[str, str]) -> None:
    print(heading, *(f"  {name:28} {text}" for name, text in rows.items()), "", sep="\n")


def _describe(name: str, as_json: bool) -> None:
    from ..outline import outline

    spec = ExerciseSpec(template=name)
    if name.endswith(".toml") or name in ready_made(MECHANISMS):
        spec = ExerciseSpec(mechanism=name, mechanism_text=read_text(find_file(name, MECHANISMS)))
    found = outline(template_for(spec, Path.cwd()))
    if as_json:
        print(json.dumps(asdict(found), ensure_ascii=False))
        return
    _print_group("Data, to pin or narrow under [exercise.data]", found.data)
    _print_group("Questions, to choose with questions = [...]", found.questions)


def run(arguments: Namespace) -> None:
    if arguments.template:
        _describe(arguments.template, arguments.json)
        return
    templates = [{"name": entry.name, "topic": entry.topic, "title": entry.title} for entry in entries().values()]
    sheets, mechanisms = _titles(SHEETS), _titles(MECHANISMS)
    if arguments.json:
        print(json.dumps({"templates": templates, "sheets": sheets, "mechanisms": mechanisms}, ensure_ascii=False))
        return
    groups = {f"Templates: {topic}": [row for row in templates if row["topic"] == topic] for topic in TOPICS}
    for heading, rows in (groups | {"Ready-made sheets": sheets, "Ready-made mechanisms": mechanisms}).items():
        _print_group(heading, {row["name"]: row["title"] for row in rows})
    print("`mecatd list NAME` shows the data and questions of a template or a mechanism.")
