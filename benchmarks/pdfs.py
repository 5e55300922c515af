"""`mecatd generate` for 40 students on the demo's four exercises, against pdflatex on the same 80 files, one by one."""

import tempfile
from pathlib import Path
from statistics import median

import typst
from harness import MECATD, command_seconds, seconds
from mecatd.generator.booklet import corrige, sujet
from mecatd.generator.documents.to_typst import to_typst
from mecatd.generator.key import read_key

ROUNDS = 3


def engine_alone(folder: Path) -> float:
    """Typst on sources that are already written, one by one, with one compiler kept warm."""
    key = read_key(folder)
    sources = [to_typst(make(key.sheet, student)).encode() for make in (sujet, corrige) for student in key.students]
    compiler = typst.Compiler(ignore_system_fonts=True)
    return seconds(lambda: [compiler.compile(source, pdf_tags=False) for source in sources])


def main(root: Path) -> None:
    """Each round runs both engines and a share of the baseline, so that all meet the same moods of the machine."""
    generate = [*MECATD, "generate", "demo", "--count", 40, "--seed", 1, "--out"]
    command_seconds([*generate, root / "none", "--engine", "none"])
    files = sorted((root / "none").glob("*/*.tex"))
    rounds, baseline = [], 0.0
    for rank in range(ROUNDS):
        rounds.append([command_seconds([*generate, root / f"{e}{rank}", "--engine", e]) for e in ("embedded", "latex")])
        for file in files[rank::ROUNDS]:
            baseline += command_seconds(["pdflatex", "-interaction=batchmode", file.name], file.parent)
    embedded, latex = (median(column) for column in zip(*rounds, strict=True))
    alone = engine_alone(root / "none")
    print(f"pdflatex on {len(files)} files: {baseline:.1f} s")
    print(f"--engine embedded: {embedded:.1f} s, {baseline / embedded:.1f} times faster (goal: 8)")
    print(f"    {embedded / alone:.2f} times the engine's own {alone:.1f} s (goal: 2)")
    print(f"--engine latex: {latex:.1f} s, {baseline / latex:.1f} times faster (goal: 3)")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
