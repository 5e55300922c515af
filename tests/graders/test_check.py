"""`mecatd check`, and the examples of the pages on answers."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import msgspec
import pytest
from mecatd.app.cli import main
from mecatd.graders.judge import judge
from mecatd.graders.outcomes import outcomes
from mecatd.graders.requests import Request, expected_answer

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = (DOCS / "answers.md").read_text(encoding="utf-8")
GUIDE = (DOCS / "fr" / "saisie.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "start"),
    [
        (["45 mm", "0,045 m"], "correct:"),
        (["-0.35", "-7/20"], "correct:"),
        (["3", "3,02"], "wrong (not-integer)"),
        (["3", "3,02", "--tolerance", "0.01"], "correct:"),
        (["-R*cos(theta)", "-R cos θ"], "correct:"),
        (["2*m", "m + m"], "correct:"),
        (["2*pi", "6,28"], "correct:"),
        (["R", "R"], "correct:"),
        (["ponctuelle", "sphère-plan"], "correct:"),
        (["pivot (A, x)", "pivot d'axe (B, x)"], "wrong (wrong-point)"),
        (["a < 2*b", "b > a/2"], "correct:"),
        (["45 mm", ""], "blank:"),
        (["45 mm", "45", "--json"], '{"verdict": "partial", "reason": "missing-unit", "message": "La'),
    ],
)
def test_one_answer(words, start, capsys):
    assert main(["check", *words]) == 0
    assert capsys.readouterr().out.startswith(start)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "give EXPECTED and ANSWER"),
        (["45 mm"], "give EXPECTED and ANSWER"),
        (["45 mm", "45 mm", "--batch", "a.jsonl"], "give EXPECTED and ANSWER"),
        (["45 furlongs", "1"], "unknown unit"),
        (["cos(", "1"], "cannot read"),
        (["sqrt(-x)", "1"], "no value"),
        (["3", "3", "--kind", "integr"], 'Did you mean "integer"'),
        (["3", "3", "--tolerance", "nan"], "tolerance"),
        (["--batch", "absent.jsonl"], "no such file"),
    ],
)
def test_a_bad_command_gets_one_message(words, said, capsys):
    assert main(["check", *words]) == 2
    printed = capsys.readouterr()
    assert said in printed.err
    assert (printed.out, printed.err.count("\n")) == ("", 1)


def test_a_bad_line_loses_no_other(tmp_path, capsys):
    lines = [
        '{"kind": "integer", "expected": 3, "answer": 3, "want": ["correct"]}',
        "not json",
        "",
        '{"kind": "quantity", "expected": "3 mm"}',
        '{"kind": "formula", "expected": "x", "symbols": {"x": "wide"}, "answer": "x"}',
        '{"kind": "repair", "expected": "L10 : rotule", "answer": "L10 : rotule"}',
        "[" * 5000,
        '{"kind": "quantity", "expected": "3 mm", "answer": "3\u2028mm"}',
        '{"kind": "quantity", "expected": "3 mm", "answer": null}',
    ]
    (tmp_path / "a.jsonl").write_text("\r\n".join(lines), encoding="utf-8-sig", newline="")
    assert main(["check", "--batch", str(tmp_path / "a.jsonl")]) == 2
    printed = capsys.readouterr()
    assert [json.loads(line)["reason"] for line in printed.out.splitlines()] == [
        "correct",
        *["bad-line"] * 5,
        "correct",
        "blank",
    ]
    assert "a.jsonl, line 2" in printed.err


def test_checking_loads_no_slow_library():
    code = "import sys; from mecatd.app.cli import main; main(['check', 'R*cos(t)', 'R cos t']); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8", check=True).stdout
    assert not {"sympy", "numpy", "mpmath", "jinja2", "rich"} & set(loaded.split())


def test_the_manual_s_commands(capsys):
    examples = re.findall(r"^\$ mecatd (check .*)\n(.*)", MANUAL, re.MULTILINE)
    assert examples
    for command, output in examples:
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out.strip() == output


def test_the_manual_s_batch_lines():
    requests = [json.loads(line) for line in re.findall(r'^\{"kind".*', MANUAL, re.MULTILINE)]
    assert len({request["kind"] for request in requests}) == 10
    for fields in requests:
        request = msgspec.convert(fields, Request)
        assert judge(expected_answer(request), request.typed).verdict == "correct", fields


def test_the_manual_lists_every_reason():
    assert [code for code in outcomes() if f"`{code}`" not in MANUAL] == []


VECTORS = {"x0": [1, 0, 0], "y0": [0, 1, 0], "y1": ["-sin(theta)", "cos(theta)", 0]}
EXTRA_FIELDS = {
    "R*omega*y1": {"kind": "vector", "vectors": VECTORS},
    "x1 y1 rz2": {"kind": "blocked"},
    "a, c": {"kind": "choice"},
}


@pytest.mark.parametrize("page", [MANUAL, GUIDE], ids=["manual", "guide"])
def test_the_tables_of_spellings(page):
    """A row that opens with one answer in code lists its other spellings, then in the manual their reason."""
    rows = re.findall(r"^\| `([^`]+)` \| (`.*?`) \|(?: `([\w-]+)` \|)?$", page, re.MULTILINE)
    assert len(rows) > 10
    for key, spellings, reason in rows:
        expected = expected_answer(
            msgspec.convert({"expected": key, "answer": ""} | EXTRA_FIELDS.get(key, {}), Request)
        )
        for text in re.findall("`([^`]+)`", spellings):
            assert judge(expected, text).reason == (reason or "correct"), text
