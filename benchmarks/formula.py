"""Marking a formula, against `sympy.simplify(answer - key) == 0` on the same pairs. Goal: 100 times faster.

mecatd is timed from the typed text, its caches of texts emptied; sympy from parsed expressions, its cache emptied.
Then 15,000 mixed answers are marked, each student with data of their own.
"""

import random
import time

import sympy
from mecatd.generator.answers import Answer, Domain, Formula, Integer, JointAnswer, Quantity
from mecatd.generator.expressions import parse
from mecatd.graders.judge import judge
from mecatd.graders.reading.formulas import read_formula
from sympy.core.cache import clear_cache

RANGES = {"L": (60.0, 120.0), "R": (10.0, 40.0), "t": (0.0, 6.28), "w": (1.0, 50.0), "E": (7e4, 2e5), "b": (5.0, 20.0)}
RANGES |= {"h": (0.1, 1.0)} | dict.fromkeys(("Z1", "Z2", "Z3", "Z4"), (12.0, 90.0))
# The key, an answer, and whether it is right.
PAIRS = (
    ("R*cos(t) + sqrt(L^2 - R^2*sin(t)^2)", "R*cos(t) + sqrt(L^2 - R^2 + R^2*cos(t)^2)", True),
    ("R*cos(t) + sqrt(L^2 - R^2*sin(t)^2)", "R*cos(t) + L*sqrt(1 - (R*sin(t)/L)^2)", True),
    ("R*cos(t) + sqrt(L^2 - R^2*sin(t)^2)", "R*cos(t) + L - R*sin(t)", False),
    (
        "-R*w*sin(t)*(1 + R*cos(t)/sqrt(L^2 - R^2*sin(t)^2))",
        "-R*w*(sin(t) + R*sin(2*t)/(2*sqrt(L^2 - R^2*sin(t)^2)))",
        True,
    ),
    ("atan(R*sin(t)/(L + R*cos(t)))", "asin(R*sin(t)/sqrt(L^2 + R^2 + 2*L*R*cos(t)))", True),
    ("R*(1 - cos(t))", "2*R*sin(t/2)^2", True),
    ("24*E*(b*h^3/12)/L^3", "2*E*b*(h/L)^3", True),
    ("24*E*(b*h^3/12)/L^3", "E*b*h^3/(4*L^3)", False),
    ("Z1*Z3/(Z1*Z3 + Z2*Z4)", "1/(1 + Z2*Z4/(Z1*Z3))", True),
    ("Z1*Z3/(Z2*Z4)", "Z2*Z4/(Z1*Z3)", False),
)
REPEATS = 50
STUDENTS = 500


def time_mecatd(key: str, answer: str) -> tuple[float, bool]:
    start = time.process_time()
    for _ in range(REPEATS):
        parse.cache_clear()
        read_formula.cache_clear()
        verdict = judge(Formula(key, Domain(RANGES)), answer).verdict
    return (time.process_time() - start) / REPEATS, verdict == "correct"


def time_sympy(key: str, answer: str) -> tuple[float, bool]:
    names = {name: sympy.Symbol(name, positive=True) for name in RANGES}
    difference = sympy.sympify(answer, names) - sympy.sympify(key, names)
    clear_cache()
    start = time.process_time()
    same = sympy.simplify(difference) == 0
    return time.process_time() - start, same


def mixed_answers(rng: random.Random) -> list[tuple[Answer, str]]:
    """One student's 30: ten formulas, twelve quantities, six integers and two joints."""
    domain = Domain({name: (low * rng.uniform(0.9, 1), high) for name, (low, high) in RANGES.items()})
    spaced = [(key, "".join(c + " " * rng.randrange(2) * (c in "*(/") for c in answer)) for key, answer, _ in PAIRS]
    answers: list[tuple[Answer, str]] = [(Formula(key, domain), answer) for key, answer in spaced]
    for unit in ("mm", "tr/min", "N.m") * 4:
        value = rng.uniform(1, 900)
        answers.append((Quantity(value, unit), f"{value * rng.choice((1, 1, 1.3)):.4g} {unit}".replace(".", ",", 1)))
    answers += [(Integer(rng.randrange(4)), f"h = {rng.randrange(4)}") for _ in range(6)]
    return answers + [(JointAnswer("pivot"), name) for name in ("liaison pivot", "rotule")]


def main() -> None:
    time_sympy("sin(t)^2", "1 - cos(t)^2")  # imports are not timed
    time_mecatd("R", "R")
    for name, timer in (("sympy.simplify", time_sympy), ("mecatd", time_mecatd)):
        results = [timer(key, answer) for key, answer, _ in PAIRS]
        mean = sum(seconds for seconds, _ in results) / len(PAIRS)
        right = sum(verdict == truth for (_, verdict), (*_, truth) in zip(results, PAIRS, strict=True))
        print(f"{name:15} {mean * 1e3:8.2f} ms a formula, {right}/{len(PAIRS)} decided rightly")
        if timer is time_sympy:
            baseline = mean
    print(f"{baseline / mean:.0f} times faster (goal: 100)")
    rng = random.Random(0)
    answers = [pair for _ in range(STUDENTS) for pair in mixed_answers(rng)]
    start = time.process_time()
    for expected, typed in answers:
        judge(expected, typed)
    print(f"{len(answers)} mixed answers: {time.process_time() - start:.1f} s")


if __name__ == "__main__":
    main()
