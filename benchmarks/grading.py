"""`mecatd grade --engine none`, from the command line, on classes of 40, 400 and 500 students with 30 answers each.

Goals: 500 students in under 10 s; 400 in at most 11 times the time of 40; under 1 GB.
"""

import argparse
import csv
import random
import tempfile
from pathlib import Path

from harness import MECATD, command_seconds, peak_memory
from mecatd.app.class_folder import generate_class, numbered_people
from mecatd.generator.draws import draw_student
from mecatd.generator.key import Key, Question, Student, write_key
from mecatd.generator.sheet import ExerciseSpec, Sheet
from mecatd.graders.answer_table import write_answer_table
from mecatd.templates.catalogue import find_template
from msgspec.structs import replace

ANSWERS = 30
TEMPLATES = ("gear-train", "blade-table", "spur-pair", "belt-drive", "flexure-guide", "epicyclic-train", "notch-table")


def sheet_text() -> str:
    """The first 30 questions of these templates."""
    text, left = 'title = "Benchmark"\n', ANSWERS
    for name in TEMPLATES:
        sheet = Sheet("", (ExerciseSpec(template=name),))
        questions = draw_student(sheet, [find_template(name)], "", numbered_people(1)[0]).questions[:left]
        if questions:
            text += f'[[exercise]]\ntemplate = "{name}"\nquestions = {[question.name for question in questions]}\n'
        left -= len(questions)
    return text


def typed(question: Question, neighbour: Question, rng: random.Random) -> str:
    """Mostly right; else a typical mistake, a neighbour's answer, a blank, or words."""
    mistake = rng.choice(question.mistakes).answer.typed() if question.mistakes else neighbour.answer
    return rng.choices([question.answer, mistake, neighbour.answer, "", "je ne sais pas"], [60, 15, 15, 7, 3])[0]


def write_class(folder: Path, key: Key, students: list[Student]) -> Path:
    key = replace(key, students=tuple(students))
    write_key(folder, key)
    write_answer_table(folder, key)
    rng, path = random.Random(0), folder / "answers.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter=";")
        table.writerow(["id", *(question.id for question in students[0].questions)])
        for student, neighbour in zip(students, [*students[1:], students[0]], strict=True):
            pairs = zip(student.questions, neighbour.questions, strict=True)
            table.writerow([student.id, *(typed(own, other, rng) for own, other in pairs)])
    return path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=500, help="draw fewer and reuse them, for a quicker run")
    variants = parser.parse_args().variants
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        (root / "td.toml").write_text(sheet_text(), encoding="utf-8")
        people, seconds = numbered_people(500), {}
        key = generate_class(root / "td.toml", root / "drawn", people[:variants], seed="1", engine="none").key
        students = [replace(key.students[rank % variants], id=p.id, name=p.name) for rank, p in enumerate(people)]
        for size in (40, 400, 500):
            answers = write_class(root / str(size), key, students[:size])
            command = [*MECATD, "grade", root / str(size), answers, "--engine", "none"]
            seconds[size], again = command_seconds(command), command_seconds(command)
            print(
                f"{size} students x {len(students[0].questions)} answers: {seconds[size]:.2f} s; again: {again:.2f} s"
            )
    print(f"400 against 40: {seconds[400] / seconds[40]:.1f} times (goal: 11). Peak memory: {peak_memory()}.")


if __name__ == "__main__":
    main()
