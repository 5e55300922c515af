"""Generating then grading 400 students against 40, on the demo's sheet, with every PDF, by the embedded engine."""

import csv
import tempfile
from pathlib import Path

from harness import MECATD, command_seconds, peak_memory
from mecatd.generator.key import read_key


def run_class(folder: Path, size: int) -> tuple[float, float]:
    engine = ["--engine", "embedded"]
    generating = command_seconds([*MECATD, "generate", "demo", "--count", size, "--seed", 1, "--out", folder, *engine])
    students = read_key(folder).students
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        table = csv.writer(file, delimiter=";")
        table.writerow(["id", *(question.id for question in students[0].questions)])
        for rank, student in enumerate(students):
            # One answer in three is the neighbour's.
            table.writerow(
                [
                    student.id,
                    *(students[rank - (i % 3 == 0)].questions[i].answer for i in range(len(student.questions))),
                ]
            )
    return generating, command_seconds([*MECATD, "grade", folder, folder / "answers.csv", *engine])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        small, large = (run_class(Path(scratch, str(size)), size) for size in (40, 400))
    for stage, few, many in zip(("generating", "grading"), small, large, strict=True):
        print(f"{stage}: {few:.1f} s for 40, {many:.1f} s for 400, {many / few:.1f} times (goal: 11)")
    print(f"peak memory: {peak_memory()} (goal: 1 GB)")
