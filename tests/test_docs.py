"""The manual's examples run, and its links lead somewhere."""

import re
import runpy
import shlex
import textwrap
import tomllib
from pathlib import Path

import pytest
from mecatd.templates import template_titles
from support import run_cli

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PLACEHOLDER = re.compile(r"\b(SHEET|DIR|FILE|ANSWERS|TEMPLATE)\b")
NAMED_FILE = re.compile(r"(?:# |<# )([\w-]+\.(?:py|jinja|txt|toml))(?: #>)?\n")


def blocks(page):
    fenced = re.findall(r"^( *)```(\w+)\n(.*?)^\1```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [(language, textwrap.dedent(text)) for _, language, text in fenced]


def succeeds(*words):
    engine = ["--engine", "none"] if words[0] in ("generate", "grade", "solve") else []
    status, out, error = run_cli(*words, *engine)
    assert status == 0, (words, out, error)


def run_toml(text, rank):
    tables, path = tomllib.loads(text), Path(f"example{rank}.toml")
    path.write_text(text, encoding="utf-8")
    for name in re.findall(r'^mechanism = "(.*?)"', text, re.MULTILINE):
        if not Path(name).exists():
            succeeds("new", "mechanism", name)
    if "exercise" in tables:
        succeeds("generate", path, "--count", 1, "--out", f"example{rank}")
    elif "joint" in tables:
        succeeds("solve", path)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples_run_in_order(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for rank, (language, text) in enumerate(blocks(page)):
        if named := NAMED_FILE.match(text):
            Path(named[1]).write_text(text[named.end() :], encoding="utf-8")
        if language == "toml":
            run_toml(text, rank)
        elif language == "jinja" and named:
            succeeds("verify", Path(named[1]).with_suffix(".py"), "--draws", 3)
        elif language == "python" and not named:
            Path("example.py").write_text(text, encoding="utf-8")
            runpy.run_path("example.py", run_name="__main__")
        elif language == "sh":
            for command in text.splitlines():
                if command.startswith("mecatd ") and not PLACEHOLDER.search(command):
                    succeeds(*shlex.split(command, comments=True)[1:])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text(encoding="utf-8"))
    assert [target for target in targets if "://" not in target and not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page_and_the_catalogue_every_template():
    readme, catalogue = (path.read_text(encoding="utf-8") for path in (PAGES[0], ROOT / "docs" / "catalogue.md"))
    assert [page for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme] == []
    assert re.findall(r"^### `(.*)`\n\n(.*)", catalogue, re.MULTILINE) == list(template_titles().items())
