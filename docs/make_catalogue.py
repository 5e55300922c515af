"""Writes catalogue.md and the pictures of real pages: `python docs/make_catalogue.py`. It needs Pillow."""

import shutil
from pathlib import Path

import pypdfium2
from mecatd.app.outline import outline
from mecatd.generator.booklet import corrige, sujet
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.draws import draw_student
from mecatd.generator.key import Person
from mecatd.generator.sheet import ExerciseSpec, Sheet
from mecatd.templates.catalogue import TOPICS, entries, find_template
from PIL import Image

DOCS = Path(__file__).parent
PICTURES = DOCS / "images" / "catalogue"
INTRODUCTION = """# The catalogue

{count} templates. Each picture is the first page of one variant. The data are the names that a
[sheet](sheet-file.md) can pin, with the values met in a few draws; the questions are the names that it can choose.
`mecatd list NAME` prints the same, and `mecatd list` the ready-made sheets and mechanisms.
This page is written by `python docs/make_catalogue.py`.
"""


def page(name: str, booklet, number: int, ppi: int) -> Image.Image:
    sheet = Sheet("TD de mécanique", (ExerciseSpec(template=name),), header="Sciences de l’ingénieur")
    student = draw_student(sheet, [find_template(name)], "manual", Person("001", "Sujet 1"), "XXXX-XXXX-XXXX")
    [pdf] = compile_pdfs([booklet(sheet, student)], "embedded")
    return pypdfium2.PdfDocument(pdf)[number].render(scale=ppi / 72).to_pil().convert("RGB")


def save(picture: Image.Image, path: Path) -> None:
    picture.quantize(64, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def sample() -> None:
    left, right = page("mixer-law", sujet, 0, 95), page("mixer-law", corrige, 1, 95)
    both = Image.new("RGB", (2 * left.width + 12, left.height + 8), "#c9cfd8")
    both.paste(left, (4, 4))
    both.paste(right, (left.width + 8, 4))
    save(both, DOCS / "images" / "sample.png")


def section(name: str) -> str:
    save(page(name, sujet, 0, 75), PICTURES / f"{name}.png")
    found = outline(find_template(name))
    data = "; ".join(f"`{datum}` ({values})" for datum, values in found.data.items())
    questions = ", ".join(f"`{question}` ({kind})" for question, kind in found.questions.items())
    return (
        f'### `{name}`\n\n{entries()[name].title}\n\n<img src="images/catalogue/{name}.png" width="460" '
        f'alt="A sujet of {name}">\n\n- Data: {data}\n- Questions: {questions}\n'
    )


def main() -> None:
    shutil.rmtree(PICTURES, ignore_errors=True)
    PICTURES.mkdir(parents=True)
    by_topic = {topic: [name for name, entry in entries().items() if entry.topic == topic] for topic in TOPICS}
    index = [f"| {topic} | {', '.join(f'[{name}](#{name})' for name in names)} |" for topic, names in by_topic.items()]
    parts = [INTRODUCTION.format(count=len(entries())), "\n".join(["| Topic | Templates |", "|---|---|", *index, ""])]
    for topic, names in by_topic.items():
        parts += [f"## {topic.capitalize()}\n", *map(section, names)]
    (DOCS / "catalogue.md").write_text("\n".join(parts), encoding="utf-8")
    sample()


if __name__ == "__main__":
    main()
