from argparse import Namespace
from pathlib import Path

from ...generator.errors import InputError
from ...generator.files import write_atomically
from ...generator.key import read_key
from ..moodle.quiz import moodle_quiz
from ..progress import progress_bar


def run(arguments: Namespace) -> None:
    target = Path(arguments.moodle)
    if target.suffix.lower() != ".xml":
        raise InputError(f"{target}: Moodle imports questions from an .xml file. Give a name such as td.xml.")
    key = read_key(Path(arguments.folder))
    with progress_bar() as progress:
        export = moodle_quiz(key, progress)
    write_atomically(target, export.xml)
    print(f'{target}: {export.questions} cloze questions. Import it in the question bank, as "Moodle XML format".')
    print("In Moodle, values are typed without their unit and errors are not carried forward.")
    for change in export.changes:
        print(f"- {change}")
