"""Helpers shared by the tests."""

import os

import pytest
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
