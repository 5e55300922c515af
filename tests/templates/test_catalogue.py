"""Every template, drawn and then typeset by both engines."""

import re
import unicodedata
from collections import Counter

import pytest
from mecatd.app.verification import verify_template
from mecatd.generator.booklet import corrige
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.documents.pdflatex import run_pdflatex
from mecatd.generator.documents.to_latex import to_latex
from mecatd.generator.sheet import Sheet
from mecatd.templates.catalogue import TOPICS, entries
from support import needs_tex, pdf_pages, variant, words_outside_margins


def test_the_catalogue_is_a_whole_course():
    assert len(entries()) >= 32
    assert {entry.topic for entry in entries().values()} == set(TOPICS)


@pytest.mark.parametrize("topic", TOPICS)
def test_every_template_is_sound_and_copying_does_not_pay(topic):
    results = [verify_template(name, 6) for name, entry in entries().items() if entry.topic == topic]
    assert {result.name: result.problems for result in results if result.problems} == {}
    assert sum(result.copied_mark for result in results) / len(results) <= 8


def digits(pdf):
    """Engines order sub- and superscripts differently, so this counts digits, and decimals whole."""
    text = "".join(re.sub(r"Sujet 1 \(001\)|Page \d+", "", page) for page in pdf_pages(pdf))
    text = unicodedata.normalize("NFKC", text)  # one engine gives the 4 of mm⁴ as a superscript character
    text = unicodedata.normalize("NFKC", text)  # one engine writes ⁴, the other a raised 4
    return Counter(re.findall(r"\d", text)), Counter(re.findall(r"\d,\d", text))


@needs_tex
@pytest.mark.parametrize("name", entries())
def test_both_engines_print_the_same_numbers_within_the_margins(name):
    document = corrige(Sheet("TD", ()), variant(name))
    latex, log = run_pdflatex(to_latex(document))
    assert latex, log[-1500:]
    assert not re.findall(r"Overfull \\[hv]box.*|Missing character.*", log)
    [embedded] = compile_pdfs([document], "embedded")
    assert digits(embedded) == digits(latex)
    assert not words_outside_margins(embedded)
