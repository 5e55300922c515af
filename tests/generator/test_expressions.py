import math

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from mecatd.generator.expressions import (
    ExpressionError,
    as_expr,
    call,
    derivative,
    number_tex,
    parse,
    symbol,
    symbol_tex,
    to_tex,
    to_text,
)
from mecatd.generator.maths import read_math

POINT = {"a": 0.7, "b": 1.9}
expressions = st.recursive(
    st.sampled_from([symbol("a"), symbol("b"), as_expr(2), as_expr(0.25), as_expr(-3)]),
    lambda inner: (
        st.builds(call, st.sampled_from("+-*/"), inner, inner)
        | st.builds(call, st.sampled_from(["neg", "sin", "cos", "atan"]), inner)
        | st.builds(lambda base: base**2, inner)
    ),
    max_leaves=8,
)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("30*cos(60°)", 15),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("1/2/4", 0.125),
        ("37,5", 37.5),
        ("2π", math.tau),
        ("atan2(1,1)", math.pi / 4),
        ("3²", 9),
        ("1e-3", 0.001),
    ],
)
def test_values(text, value):
    assert parse(text).evaluate() == pytest.approx(value)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "1+",
        "(1",
        "cosinus(1)",
        "__import__('os')",
        "9^9^9",
        "((9^99)^99)^99",
        "(" * 500 + "1" + ")" * 500,
        "1+" * 5000 + "1",
        "a.b",
    ],
)
def test_refused(text):
    with pytest.raises(ExpressionError):
        parse(text)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(expressions)
def test_text_reads_back_and_latex_is_in_the_subset(expr):
    try:
        value = expr.evaluate(POINT)
    except ZeroDivisionError:
        assume(False)
    assert parse(to_text(expr)).evaluate(POINT) == pytest.approx(value)
    assert read_math(to_tex(expr)).parts


@pytest.mark.parametrize(
    "text", ["asin(a/b*sin(a))", "sqrt(b^2 - a^2)/tan(a)", "atan2(a^2, b - a)", "a^a*ln(a)", "acos(-a)"]
)
def test_derivative_against_sympy(text):
    reference = sympy.sympify(text.replace("^", "**")).diff("a").subs(POINT)
    assert derivative(parse(text), "a").evaluate(POINT) == pytest.approx(float(reference))


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        ("-Z1/Z2", r"-\frac{Z_{1}}{Z_{2}}"),
        ("a - (b - c)", "a - (b - c)"),
        ("a + -2*b", r"a - 2\,b"),
        ("R*sin(theta10)^2", r"R \sin^{2} \theta_{10}"),
        ("cos(a)*R", r"\cos a \cdot R"),
        ("(-a)^2", "(-a)^{2}"),
        ("2*3", r"2 \times 3"),
    ],
)
def test_latex(text, tex):
    assert to_tex(parse(text)) == tex


@pytest.mark.parametrize(
    ("name", "tex"),
    [("θ_10'", r"\dot{\theta}_{10}"), ("x_adm", r"x_{\mathrm{adm}}"), ("Cm", "C_{m}"), ("DOF", r"\mathrm{DOF}")],
)
def test_symbols(name, tex):
    assert symbol_tex(name) == tex


@pytest.mark.parametrize(
    ("number", "tex"),
    [(-1.5, "-1{,}5"), (1500, "1500"), (193000, r"193\,000"), (3e-13, r"3 \times 10^{-13}"), (-0.0, "0")],
)
def test_french_numbers(number, tex):
    assert number_tex(number) == tex


@pytest.mark.parametrize(("number", "tex"), [(281.25, "281{,}3"), (-4.0625, "-4{,}063"), (1.0005, "1{,}001")])
def test_halves_go_up(number, tex):
    assert number_tex(number, 4) == tex
