"""Helpers shared by the tests. Each module beside this one builds the cases of one subject."""

import io
import os
import shutil
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import pypdfium2
import pytest
from mecatd.app import starters
from mecatd.app.cli import main
from mecatd.generator.documents.pdflatex import pdflatex_works
from mecatd.generator.draws import draw_student
from mecatd.generator.key import Person
from mecatd.generator.sheet import ExerciseSpec, Sheet
from mecatd.templates.catalogue import find_template

IN_CI = os.environ.get("CI") == "true"
needs_tex = pytest.mark.skipif(not IN_CI and not pdflatex_works(), reason="pdflatex or its packages are not installed")


def variant(template, data=None, seed="test", **options):
    """A student whose sheet holds this one exercise."""
    sheet = Sheet("TD", (ExerciseSpec(template=template, data=data or {}, **options),))
    return draw_student(sheet, [find_template(template)], seed, Person("001", "Sujet 1"))


def expected_answers(template, data=None, seed="test", **options):
    """The key's answers by question name, with these data pinned."""
    return {question.name: question.expected for question in variant(template, data, seed, **options).questions}


def write_winch_sheet(folder, settings="", exercise=""):
    """A sheet on the starter template, as a teacher's own, in this folder."""
    folder.mkdir(parents=True, exist_ok=True)
    for suffix in ("py", "jinja"):
        shutil.copy(Path(starters.__file__).with_name(f"winch.{suffix}"), folder)
    sheet = folder / "td.toml"
    sheet.write_text(f'title = "TD"\n{settings}\n[[exercise]]\ntemplate = "winch.py"\n{exercise}\n', encoding="utf-8")
    return sheet


def run_cli(*words):
    """The exit status, standard output and standard error of a mecatd command."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
    return status, out.getvalue(), err.getvalue()


def pdf_pages(pdf):
    """The text of each page of a PDF, given as a path or as bytes."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_range() for page in document]


def words_outside_margins(pdf):
    """The text that reaches into the 20 mm side margins by more than 1 mm."""
    edge = 19 * 72 / 25.4
    with pypdfium2.PdfDocument(pdf) as document:
        strips = [
            page.get_textpage().get_text_bounded(left, 0, left + edge, page.get_height())
            for page in document
            for left in (0, page.get_width() - edge)
        ]
    return "".join(strips).split()
