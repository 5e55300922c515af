"""A made-up class, generated and then graded by the real commands."""

import csv
import io
import random
from argparse import Namespace
from pathlib import Path

from ...generator.answers import Quantity
from ...generator.errors import InputError
from ...generator.expressions import GREEK
from ...generator.files import write_atomically
from ...generator.key import KEY_FILE, Key, Question, read_key
from ...generator.units import quantity_text
from ...graders.roster import read_roster
from ..class_folder import generate_class
from ..grading import grade_folder
from ..library import SHEETS
from ..progress import progress_bar

_ANSWERS = "reponses-exemple.csv"
# For each student who hands in: the share of questions that they slip on. The last student sends nothing.
_SLIP_RATES = (0.0, 0.15, 0.3, 0.45, 0.6)


def _right(question: Question) -> str:
    """As a person writes it, rounded and with Greek letters."""
    if isinstance(question.expected, Quantity):
        return quantity_text(question.expected.value, question.expected.unit, 4)
    return question.answer.replace("theta", GREEK["theta"]).replace("omega", GREEK["omega"]).replace("*", "·")


def _slip(question: Question, rng: random.Random) -> str:
    slips = [mistake.answer.typed() for mistake in question.mistakes] * 3
    if isinstance(question.expected, Quantity):
        slips.append(quantity_text(question.expected.value, "", 4))
    return rng.choice([*slips, "", "je ne sais pas"])


def _answer_table(key: Key) -> str:
    table = io.StringIO()
    writer = csv.writer(table, delimiter=";")
    writer.writerow(["id", "Nom", *(question.id for question in key.students[0].questions)])
    for student, rate in zip(key.students, _SLIP_RATES, strict=False):
        rng = random.Random(student.id)
        typed = (_slip(question, rng) if rng.random() < rate else _right(question) for question in student.questions)
        writer.writerow([student.id, student.name, *typed])
    return "\ufeff" + table.getvalue()


def run(arguments: Namespace) -> None:
    folder, engine = Path(arguments.folder), arguments.engine
    if folder.is_file() or ((folder / KEY_FILE).exists() and read_key(folder).seed != "demo"):
        raise InputError(f"{folder} holds something else than the demo. Give another folder: mecatd demo DIR.")
    people = read_roster(SHEETS / "demo-classe.csv")
    with progress_bar() as progress:
        key = generate_class(SHEETS / "demo.toml", folder, people, seed="demo", engine=engine, progress=progress).key
        if not (folder / _ANSWERS).exists():
            write_atomically(folder / _ANSWERS, _answer_table(key))
        grades = grade_folder(folder, [folder / _ANSWERS], engine=engine, progress=progress).grades
    print(f'A made-up class of {len(people)}, on "{key.sheet.title}":')
    for student in grades.students:
        print(f"  {student.name:20}", "sent nothing" if student.mark is None else f"{student.mark:5.2f}/20")
    print(
        f"\nIn {folder}:",
        "  sujets.pdf, sujets/      what the students get",
        "  corriges.pdf, corriges/  the worked solutions",
        f"  {_ANSWERS}     their answers, mistakes included",
        "  notes.csv, rapport.pdf   the marks and the class report",
        "  retours/                 each student's corrected copy",
        "\nFor your own class, start with `mecatd new sheet`.",
        sep="\n",
    )
