"""Seeded properties of reading and comparing. Set MECATD_FUZZ to a number of texts for a longer fuzz."""

import json
import math
import os
import random
import re
from pathlib import Path

import msgspec
import pytest
from mecatd.generator.answers import Domain, Formula, Integer, Quantity
from mecatd.generator.documents.model import Span
from mecatd.generator.expressions import GREEK, as_expr, call, parse, symbol, to_tex, to_text
from mecatd.generator.maths import read_math
from mecatd.graders.judge import judge
from mecatd.graders.preview import how_read
from mecatd.graders.reading.answers import read_answer
from mecatd.graders.requests import Request, expected_answer

NAMES = ("R", "r", "E", "L", "Z1", "Z12", "a", "e", "x", "x_adm", "lambda", "omega", "theta10", "theta10'")
DOMAIN = Domain(dict.fromkeys(NAMES, (0.5, 3.0)))
POINT = {name: 0.7 + 0.13 * rank for rank, name in enumerate(NAMES)}


def tree(rng, depth=3):
    if not depth or rng.random() < 0.15:
        return symbol(rng.choice(NAMES)) if rng.random() < 0.75 else as_expr(rng.choice((2, 3, 12, 0.5, 2.5, 1500)))
    first, op = tree(rng, depth - 1), rng.choice(("+", "-", "*", "*", "/", "^", "neg", "sin", "cos", "sqrt", "atan"))
    if op == "^":
        return first ** rng.choice((2, 3, -1))
    if op == "sqrt":
        return call(op, first**2 + 1)
    return call(op, first, tree(rng, depth - 1)) if op in "+-*/" else call(op, first)


def trees(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        expr = tree(rng)
        try:
            if 1e-6 < abs(expr.evaluate(POINT)) < 1e9:
                yield rng, expr
        except ZeroDivisionError:
            continue


def respelt(rng, text):
    """The same expression from another keyboard."""
    changes = [
        (r"\*", rng.choice(("·", "×", " * ", " ", " . "))),
        (r"\^2", "²"),
        (r"\^\(-1\)", "⁻¹"),
        (r"\^", "**"),
        ("-", rng.choice("−–—")),
        (r"(?<=\d)\.(?=\d)", ","),
        ("1500", rng.choice(("1 500", "1\u202f500", "(1,5e3)", "(1,5.10^3)"))),
        ("sqrt", rng.choice(("√", "racine"))),
        ("atan", rng.choice(("Arctan", "arctg"))),
        ("theta10'", rng.choice(("θ̇10", "theta10_point", "(dθ10/dt)"))),
        (r"theta10(?![_'])", rng.choice(("θ10", "θ₁₀", "theta_10", "θ_{10}"))),
        ("lambda|omega", lambda found: GREEK[found[0]]),
        (r"Z(\d+)", r"Z_\1"),
    ]
    for pattern, replacement in changes:
        if rng.random() < 0.5:
            # Two numbers need a sign between them, and so does a number after a name.
            guarded = pattern + r"(?!\d)" if replacement == " " else pattern
            text = re.sub(guarded, replacement, text)
    return text


def test_every_spelling_reads_back_to_the_same_value():
    for rng, expr in trees("spellings", 500):
        key = Formula(to_text(expr), DOMAIN)
        for text in (to_text(expr), respelt(rng, to_text(expr)), to_tex(expr)):
            values = [one.value.evaluate(POINT) for one in read_answer(key, text) if not one.doubt]
            assert any(math.isclose(value, expr.evaluate(POINT), rel_tol=1e-9) for value in values), text
            assert judge(key, text).verdict == "correct", text


REWRITES = ("(u*R + u*L)/(R + L)", "u*(sin(a)^2 + cos(a)^2)", "u + 40*x - 40*x", "-(2 - u) + 2", "u*exp(ln(L))/L")
MUTATIONS = ("-u", "2*u", "u*R/r", "u*(1 + 1e-5*x)", "u*abs(x - 0.6)/(x - 0.6)", "u*cos(theta10/100)")


@pytest.mark.parametrize(("forms", "verdict"), [(REWRITES, "correct"), (MUTATIONS, "wrong")])
def test_a_rewritten_formula_is_accepted_and_a_mutated_one_refused(forms, verdict):
    for rng, expr in trees("rewrites", 400):
        text = rng.choice(forms).replace("u", f"({to_text(expr)})")
        assert judge(Formula(to_text(expr), DOMAIN), text).verdict == verdict, text


def test_a_quantity_is_right_in_any_unit_up_to_its_bounds():
    rng = random.Random("bounds")
    for _ in range(300):
        digits, power = rng.randint(100, 999) * rng.choice((1, -1)), rng.randint(-18, 12)
        key = Quantity(float(f"{digits}e{power}"), "m")
        unit, shift = rng.choice((("m", 0), ("mm", 3), ("µm", 6), ("km", -3)))
        for share, right in ((9900, True), (10100, True), (9899, False), (10101, False)):
            form = rng.choice(("{}e{} {}", "{}.10^{} {}", "{} × 10^({}){}"))
            text = form.format(digits * share, power - 4 + shift, unit)
            assert (judge(key, text).verdict == "correct") == right, text


@pytest.mark.parametrize("text", ["3x²/5L", "x", "0", "3,5 mm", "1/2π", "4 N", "y", "sin x/2", "18 nm", "1.500"])
def test_the_preview_does_not_depend_on_the_right_value(text):
    domain = Domain({"x": (1, 6), "L": (20, 80)})
    for keys in (
        [Formula(expression, domain) for expression in ("3*x^2/(5*L)", "3*x^2*L/5", "0", "x")],
        [Quantity(value, "N.m") for value in (0.0, 3.5, 18.0, 1500.0)],
        [Integer(value) for value in (0, 4, 1500)],
    ):
        assert len({how_read(key, text) for key in keys}) == 1


def test_an_ambiguous_text_is_flagged_even_when_its_literal_reading_is_right():
    key = Formula("3*x^2*L/5", Domain({"x": (1, 6), "L": (20, 80)}))
    assert judge(key, "3x²/5L").verdict == "correct"
    assert not how_read(key, "3x²/5L").readable
    assert how_read(key, "3x²L/5").line == (Span("math", to_tex(parse("3*x^2*L/5"))),)


def corpus():
    """Every key of the case tables, with its texts."""
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        for block in path.read_text(encoding="utf-8").split("\n\n"):
            request, *rows = (row for row in block.strip().split("\n") if not row.startswith("#"))
            key = expected_answer(msgspec.convert(json.loads(request) | {"answer": ""}, Request))
            yield key, [text for row in rows for text in row.partition(": ")[2].split(" ¦ ")]


SHARDS = [
    *"()[]{}|^_\\/*.,;:'°%=<>-+ \n\t\0²⁻½√πθ0159eExa&$\ud800٣①\u0307\u202e",
    "1e300",
    "1e-300",
    "^99",
    "sin",
    "\\frac",
]


def mangled(rng, text, others):
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(text))
        end = min(len(text), start + rng.choice((0, 0, 1, 3, 9)))
        repeated = (text[start:end] or rng.choice(SHARDS)) * rng.choice((2, 2, 25, 90, 330))
        text = (
            text[:start]
            + rng.choice(("", rng.choice(SHARDS), rng.choice(SHARDS), rng.choice(others), repeated))
            + text[end:]
        )
    return text


def fuzz_cases(seed, count):
    rng, keys = random.Random(seed), list(corpus())
    everything = [text for _, texts in keys for text in texts]
    for _ in range(count):
        key, texts = rng.choice(keys)
        yield key, mangled(rng, rng.choice(texts), rng.choice((texts, everything)))


def check_survives(key, text):
    result, reading = judge(key, text), how_read(key, text)
    assert result.message
    (result.message + reading.message).encode("utf-8")
    for part in reading.line:
        if isinstance(part, Span):
            read_math(part.text)


def test_no_text_makes_the_reader_raise():
    for key, text in fuzz_cases("fuzz", int(os.environ.get("MECATD_FUZZ", "1500"))):
        check_survives(key, text)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1" * 100_000, "too-long"),
        ("(" * 400 + "1" + ")" * 400, "too-nested"),
        ("-" * 900 + "1", "too-nested"),
        ("1+" * 400 + "1", "too-nested"),
        ("√" * 300 + "2", "too-nested"),
        ("\\sqrt" * 150 + "2", "too-nested"),
        ("2^" * 20 + "2", "too-large"),
    ],
    ids=lambda value: value[:12],
)
def test_limits(text, reason):
    assert judge(Integer(1), text).reason == judge(Formula("R", DOMAIN), text).reason == reason
