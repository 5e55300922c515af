from argparse import Namespace
from pathlib import Path

from ...generator.errors import InputError
from ...templates.catalogue import entries
from ..class_folder import generate_class, people_of
from ..library import SHEETS, find_file
from ..progress import progress_bar


def run(arguments: Namespace) -> None:
    if arguments.sheet in entries() and not Path(arguments.sheet).is_file():
        raise InputError(
            f'{arguments.sheet} is a template. Run `mecatd new sheet`, and write template = "{arguments.sheet}" in it.'
        )
    sheet, folder = find_file(arguments.sheet, SHEETS), Path(arguments.out)
    people = people_of(arguments.roster, arguments.count, folder)
    with progress_bar() as progress:
        options = {"seed": arguments.seed, "engine": arguments.engine, "force": arguments.force}
        result = generate_class(sheet, folder, people, progress=progress, processes=True, **options)
    total = len(result.key.students)
    print(*result.notes, f"{folder}: {total} student{'s' * (total > 1)}, {result.added} new.", sep="\n")
    if result.engine != "none":
        print(f"Print {folder / 'sujets.pdf'}; keep {folder / 'corriges.pdf'} and {folder / 'key.json'} to yourself.")
