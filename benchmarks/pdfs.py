"""`mecatd generate` for 40 students on the demo's four exercises, against pdflatex on the same 80 files, one by one."""

import tempfile
from pathlib import Path

import typst
from harness import MECATD, command_seconds, seconds
from mecatd.generator.booklet import corrige, sujet
from mecatd.generator.documents.to_typst import to_typst
from mecatd.generator.key import read_key


def engine_alone(folder: Path) -> float:
    """Typst on sources that are already written, one by one, with one compiler kept warm."""
    key = read_key(folder)
    sources = [to_typst(make(key.sheet, student)).encode() for make in (sujet, corrige) for student in key.students]
    compiler = typst.Compiler(ignore_system_fonts=True)
    return seconds(lambda: [compiler.compile(source) for source in sources])


def main(root: Path) -> None:
    generate = [*MECATD, "generate", "demo", "--count", 40, "--seed", 1, "--out"]
    times = {
        name: command_seconds([*generate, root / name, "--engine", name]) for name in ("none", "embedded", "latex")
    }
    files = sorted((root / "none").glob("*/*.tex"))
    baseline = sum(command_seconds(["pdflatex", "-interaction=batchmode", file.name], file.parent) for file in files)
    alone = engine_alone(root / "none")
    print(f"pdflatex on {len(files)} files: {baseline:.1f} s")
    print(f"--engine embedded: {times['embedded']:.1f} s, {baseline / times['embedded']:.1f} times faster (goal: 8)")
    print(f"    {times['embedded'] / alone:.2f} times the engine's own {alone:.1f} s (goal: 2)")
    print(f"--engine latex: {times['latex']:.1f} s, {baseline / times['latex']:.1f} times faster (goal: 3)")
    print(f"--engine none: {times['none']:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
