import re

import pytest
from mecatd.generator.booklet import corrige, sujet
from mecatd.generator.documents.engines import compile_pdfs
from mecatd.generator.documents.model import Document, Equation, Heading, Items, Panel, Paragraph, Span, Table
from mecatd.generator.documents.pdf_pages import join_for_duplex
from mecatd.generator.documents.pdflatex import run_pdflatex
from mecatd.generator.documents.text import render_blocks
from mecatd.generator.documents.to_html import HtmlWriter
from mecatd.generator.documents.to_latex import to_latex
from mecatd.generator.errors import InputError, TemplateError
from mecatd.generator.expressions import parse
from mecatd.generator.maths import break_lines, measure, text_tex
from mecatd.generator.sheet import Sheet
from support import needs_tex, pdf_pages, variant

ENGINES = ["embedded", pytest.param("latex", marks=needs_tex)]
AWKWARD = r"R&D 50% #1 a_b $x$ \input{f} ~^ -- <<a>> !` [b] *c* @d //e"


def squeezed(text):
    return re.sub(r"\s", "", text)


def render(tmp_path, source, **context):
    (tmp_path / "text.jinja").write_text(source, encoding="utf-8")
    return render_blocks(tmp_path / "text.jinja", **context)


@pytest.mark.parametrize("engine", ENGINES)
def test_users_text_prints_as_typed(engine):
    blocks = (
        Paragraph((AWKWARD,)),
        Heading((AWKWARD,)),
        Items(((AWKWARD,),)),
        Table((((AWKWARD,),),)),
        Equation(text_tex(AWKWARD)),
    )
    [pdf] = compile_pdfs([Document(AWKWARD, blocks, owner=AWKWARD)], engine)
    # The five blocks, the title, the running head and the running foot.
    assert squeezed(pdf_pages(pdf)[0]).count(squeezed(AWKWARD)) == 8


@pytest.mark.parametrize("engine", ENGINES)
def test_any_script_compiles(engine):
    text = "Łukasz Nguyễn Ștefan Đặng Иван 李 😀 θ10 ≈ √2 \u200b\x07 a\n\nb"
    [pdf] = compile_pdfs([Document("TD", (Paragraph((text, Span("code", text))),), owner=text)], engine)
    assert "ukasz" in pdf_pages(pdf)[0]


@pytest.mark.parametrize("engine", ENGINES)
def test_long_panel_loses_no_line_and_every_page_is_marked(engine):
    panel = Panel("solution", tuple(Paragraph((f"ligne{rank}.",)) for rank in range(130)))
    long, short = compile_pdfs([Document("TD", (panel,), owner="Zoé"), Document("TD", (), owner="Luc")], engine)
    pages = pdf_pages(long)
    assert re.findall(r"ligne(\d+)\.", "".join(pages)) == [str(rank) for rank in range(130)]
    assert all("Zoé" in page and f"Page {rank}" in page for rank, page in enumerate(pages, 1))
    joined = pdf_pages(join_for_duplex([short, long, short]))
    assert [rank % 2 for rank, page in enumerate(joined) if "Page 1" in page] == [0, 0, 0]


@needs_tex
def test_latex_file_compiles_alone_and_nothing_sticks_out():
    wide = " + ".join(f"a_{{{rank}}}" for rank in range(80))
    blocks = (
        Equation(wide),
        Equation(rf"\frac{{{wide}}}{{2}}"),
        Paragraph((Span("code", "9" * 400),)),
        Table(((("mot " * 90,), ("b",)),)),
    )
    pdf, log = run_pdflatex(to_latex(Document("TD " * 60, blocks, owner="Nom " * 40)))
    assert pdf and "Overfull" not in log


@needs_tex
def test_latex_failure_names_student_exercise_and_line():
    broken = Document("TD", (Heading(("Exercice 2",)), Paragraph((Span("math", r"\nosuch"),))), owner="Zoé")
    with pytest.raises(InputError, match=r"Zoé, TD, Exercice 2.*Undefined control sequence.*l\.\d+"):
        compile_pdfs([Document("TD", (), owner="Luc"), broken], "latex")


def test_long_equation_is_cut_at_its_relations():
    lines = break_lines("a = b + c + d = e + f + g = h + i + j", 8)
    assert [line.strip() for line in lines] == ["a = b + c + d", "= e + f + g", "= h + i + j"]
    assert all(measure(line, True)[0] <= 8 for line in lines)


def test_interpolated_text_is_never_markup(tmp_path):
    typed = "$x$ **b** << 1 >>\n\n- c\n== question z"
    assert render(tmp_path, "Voici : << typed >> !", typed=typed) == [Paragraph(("Voici\u00a0: ", typed, "\u202f!"))]


def test_markup(tmp_path):
    blocks = render(tmp_path, "- l'un\n- $a$\n\n| A | $|x|$ |\n| 1 | 2 |\n$$y = << f >>$$", f=parse("a/b"))
    assert blocks == [
        Items((("l’un",), (Span("math", "a"),))),
        Table(((("A",), (Span("math", "|x|"),)), (("1",), ("2",)))),
        Equation(r"y = \frac{a}{b}"),
    ]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("a\n<< missing >>", "line 2.*missing"),
        ("<< none >>", "hole"),
        ("$a", "not closed"),
        (r"$\write18{x}$", r"\\write"),
        (r"$\frac{a$", "ends too early"),
        ("<% if %>", "line 1"),
    ],
)
def test_a_hole_is_an_authors_error(tmp_path, source, said):
    with pytest.raises(TemplateError, match=said):
        render(tmp_path, source, none=None)


def test_html_escapes_text_inside_maths_too():
    html = HtmlWriter(str).blocks([Paragraph(("<b>",)), Equation(text_tex("<i>&"))])
    assert "<b>" not in html and "<mtext>&lt;i&gt;&amp;</mtext>" in html


@needs_tex
def test_a_batch_gives_the_pages_that_each_file_gives_alone():
    documents = [make(Sheet("TD", ()), variant("gear-train")) for make in (sujet, corrige)]
    for document, batched in zip(documents, compile_pdfs(documents, "latex"), strict=True):
        assert pdf_pages(batched) == pdf_pages(run_pdflatex(to_latex(document))[0])
