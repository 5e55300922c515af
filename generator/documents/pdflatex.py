"""Runs pdflatex. Several documents go through one run, since loading the packages is most of its time."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from ..errors import InputError
from .model import Document
from .pdf_pages import split_pdf
from .to_latex import latex_body, latex_preamble

_NEEDED = ("french.ldf", "tikz.sty", "lmodern.sty", "fancyhdr.sty", "geometry.sty", "xcolor.sty", "amssymb.sty")
_NEXT_DOCUMENT = "\\clearpage\\typeout{pages of the document: \\the\\numexpr\\value{page}-1}\\setcounter{page}{1}\n"
_SECONDS_A_DOCUMENT = 120
_FIRST_BOX = 5000  # far above the registers that packages take


@cache
def pdflatex_works() -> bool:
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        return False
    found = subprocess.run(["kpsewhich", *_NEEDED], capture_output=True, check=False, stdin=subprocess.DEVNULL)
    return len(found.stdout.splitlines()) == len(_NEEDED)


def run_pdflatex(source: str, timeout: float = _SECONDS_A_DOCUMENT) -> tuple[bytes | None, str]:
    """The PDF, or None if it failed, and the log."""
    with tempfile.TemporaryDirectory(prefix="mecatd-") as name:
        folder = Path(name)
        (folder / "job.tex").write_text(source, encoding="utf-8")
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "job.tex"]
        try:
            run = subprocess.run(
                command, cwd=folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=timeout, check=False
            )
        except subprocess.TimeoutExpired:
            return None, f"! pdflatex did not finish in {timeout:g} s"
        log = folder / "job.log"
        text = (log.read_bytes() if log.exists() else b"! " + run.stderr).decode("utf-8", "replace")
        return (folder / "job.pdf").read_bytes() if run.returncode == 0 else None, text


def _failure(documents: Sequence[Document], source: str, log: str) -> InputError:
    document = documents[min(log.count("pages of the document: "), len(documents) - 1)]
    message = re.search(r"^! .*", log, re.MULTILINE)
    place = re.search(r"^l\.(\d+) .*", log, re.MULTILINE)
    before = "\n".join(source.split("\n")[: int(place[1]) if place else 0]).rpartition(r"\pagemarks{")[2]
    headings = re.findall(r"^\\heading\{(.*)\}\{", before, re.MULTILINE)
    where = ", ".join(part for part in (document.owner, document.title, *headings[-1:]) if part)
    detail = " ".join(found[0] for found in (message, place) if found)
    return InputError(f'pdflatex failed on {where}. Its log says: "{detail}". Try --engine embedded.')


def _drawn_once(source: str) -> str:
    """TikZ takes most of a run, and a corrigé repeats its sujet's figures: keep each in a box."""
    boxes: dict[str, int] = {}

    def boxed(picture: re.Match[str]) -> str:
        known = picture[0] in boxes
        box = boxes.setdefault(picture[0], _FIRST_BOX + len(boxes))
        return (
            "\\leavevmode" + ("" if known else rf"\global\setbox{box}\hbox{{{picture[0]}}}") + rf"\copy{box}\relax{{}}"
        )

    return re.sub(r"\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", boxed, source, flags=re.DOTALL)


def compile_latex(documents: Sequence[Document]) -> list[bytes]:
    bodies = _drawn_once("".join(latex_body(document) + _NEXT_DOCUMENT for document in documents))
    source = f"{latex_preamble()}\n\\begin{{document}}\n{bodies}\\end{{document}}\n"
    pdf, log = run_pdflatex(source, _SECONDS_A_DOCUMENT * len(documents))
    if pdf is None:
        raise _failure(documents, source, log)
    return split_pdf(pdf, [int(count) for count in re.findall(r"^pages of the document: (\d+)", log, re.MULTILINE)])
