"""The elements against the published formulas, and against beams integrated numerically."""

import math
from fractions import Fraction

import numpy as np
import pytest
from mecatd.generator.algebra.monomials import collected, solved
from mecatd.generator.expressions import parse, symbol, to_text
from mecatd.generator.solver.flexures import elements as fx
from mecatd.generator.solver.flexures import shapes
from mecatd.generator.solver.flexures.drives import Converter

DATA = {"E": 193e9, "G": 74e9, "L": 0.05, "b": 0.01, "h": 3e-4, "d": 5e-4, "r": 3e-3, "e": 6e-5}
DATA |= {"sigma": 4e8, "q": 2e-3, "xi": 0.1264, "rho": 0.3}
E, G, L, b, h, d, r, e, sigma, q, xi, rho = map(symbol, DATA)
BLADE, ROD = fx.blade(E, L, b, h), fx.rod(E, L, d)
TABLE = fx.table(fx.guided(BLADE))
EI, EI_ROD, G_FACTOR = "(E*b*h^3/12)", "(E*pi*d^4/64)", "(xi*(3 - 3*xi + xi^2))"


def value(expr, **changes):
    return (parse(expr) if isinstance(expr, str) else expr).evaluate(DATA | changes)


@pytest.mark.parametrize(
    ("flexure", "stiffness", "stroke", "parasitic"),
    [
        (fx.cantilever(BLADE), f"3*{EI}/L^3", "2*sigma*L^2/(3*E*h)", "3*q^2/(5*L)"),
        (fx.pure_bending(BLADE), f"{EI}/L", "2*sigma*L/(E*h)", "2*(q*L/2)^2/(3*L)"),
        (fx.guided(BLADE), f"12*{EI}/L^3", "sigma*L^2/(3*E*h)", "3*q^2/(5*L)"),
        (fx.cantilever(ROD), f"3*{EI_ROD}/L^3", "2*sigma*L^2/(3*E*d)", "3*q^2/(5*L)"),
        (fx.pure_bending(ROD), f"{EI_ROD}/L", "2*sigma*L/(E*d)", "2*(q*L/2)^2/(3*L)"),
        (fx.guided(ROD), f"12*{EI_ROD}/L^3", "sigma*L^2/(3*E*d)", "3*q^2/(5*L)"),
        (fx.torsion(G, L, d), "pi*G*d^4/(32*L)", "2*sigma*L/(G*d)", None),
        (TABLE, f"24*{EI}/L^3", "sigma*L^2/(3*E*h)", "3*q^2/(5*L)"),
        (fx.table(fx.notched_arm(BLADE, xi)), f"2*E*b*h^3/({G_FACTOR}*L^3)", f"{G_FACTOR}*sigma*L^2/(3*E*h)", None),
        (fx.circular_notch(E, b, r, e), "2*E*b*e^2.5/(9*pi*sqrt(r))", "3*pi*sigma/(4*E)*sqrt(r/e)", None),
        (fx.cross_pivot(BLADE), f"2*{EI}/L", "2*sigma*L/(E*h)", "sqrt(2)*L*q^2/12"),
        (fx.cross_pivot(BLADE, rho), f"8*{EI}*(1 - 3*rho + 3*rho^2)/L", "sigma*L/(E*h*abs(3*rho - 2))", None),
        (fx.cross_pivot(BLADE, Fraction(9, 10)), f"8*{EI}*0.73/L", "sigma*L/(E*h*1.7)", None),
        (fx.compound_table(TABLE, TABLE), f"12*{EI}/L^3", "2*sigma*L^2/(3*E*h)", "0"),
        (fx.double_compound_table(TABLE), f"24*{EI}/L^3", "2*sigma*L^2/(3*E*h)", "0"),
    ],
)
def test_published_formulas(flexure, stiffness, stroke, parasitic):
    assert value(flexure.stiffness) == pytest.approx(value(stiffness), rel=1e-12)
    assert value(flexure.stroke(sigma)) == pytest.approx(value(stroke), rel=1e-12)
    if parasitic:
        assert value(flexure.parasitic(q)) == pytest.approx(value(parasitic), rel=1e-12, abs=0)


def test_the_other_travel_of_a_cantilever():
    slope = fx.cantilever_slope(BLADE, fx.cantilever(BLADE).stroke(sigma))
    deflection = fx.pure_bending_deflection(BLADE, fx.pure_bending(BLADE).stroke(sigma))
    assert (value(slope), value(deflection)) == pytest.approx((value("sigma*L/(E*h)"), value("sigma*L^2/(E*h)")))


@pytest.mark.parametrize(("share", "coefficient"), [(0.1264, 0.521), (1, 0.6), (1e-4, 0.5)])
def test_drop_of_a_notch_table(share, coefficient):
    drop = fx.table(fx.notched_arm(BLADE, xi)).parasitic(q)
    assert value(drop, xi=share) / value("q^2/L") == pytest.approx(coefficient, abs=5e-4)


def test_unlike_parts_in_series_and_in_parallel():
    """A blade twice as long is 8 times as supple, so it takes 8/9 of the travel at twice the other's stress."""
    short, long = fx.guided(BLADE), fx.guided(fx.blade(E, 2 * L, b, h))
    chain, pair = fx.series(short, long), fx.parallel(short, long)
    assert value(chain.stiffness) == pytest.approx(value(f"12*{EI}/L^3") / 9)
    assert value(chain.stress(q)) == pytest.approx(value("3*E*h*(8*q/9)/(2*L)^2"))
    assert value(chain.parasitic(q)) == pytest.approx(value("0.6*(q/9)^2/L + 0.6*(8*q/9)^2/(2*L)"))
    assert value(pair.stiffness) == pytest.approx(value(f"12*{EI}/L^3") * 9 / 8)
    assert value(pair.stroke(sigma)) == pytest.approx(value("sigma*L^2/(3*E*h)"))
    with pytest.raises(ValueError, match="no single parasitic"):
        pair.parasitic(q)


def test_parts_with_nothing_in_common():
    first, second = fx.guided(BLADE), fx.cantilever(ROD)
    k1, k2 = value(f"12*{EI}/L^3"), value(f"3*{EI_ROD}/L^3")
    stresses = value("3*E*h*q/L^2") * k2 / (k1 + k2), value("1.5*E*d*q/L^2") * k1 / (k1 + k2)
    assert value(fx.parallel(first, second).stiffness) == pytest.approx(k1 + k2)
    assert value(fx.series(first, second).stiffness) == pytest.approx(k1 * k2 / (k1 + k2))
    assert value(fx.series(first, second).stress(q)) == pytest.approx(max(stresses))


S = (np.arange(20000) + 0.5) / 20000


def integrated(moment, thickness, angular=False):
    """Stiffness, stress and shortening per unit travel, and slope, by the midpoint rule. inf is a rigid section."""
    length, width = DATA["L"], DATA["b"]
    slope = np.cumsum(moment / (DATA["E"] * width * thickness**3 / 12)) * length / len(S)
    travel = slope[-1] if angular else slope.mean() * length
    stress = np.abs(6 * moment / (width * thickness**2)).max()
    return 1 / travel, stress / travel, (slope**2).mean() * length / 2 / travel**2, slope / travel


@pytest.mark.parametrize(
    ("flexure", "shape", "moment", "thickness", "angular"),
    [
        (fx.cantilever(BLADE), shapes.cantilever_shape, (1 - S) * DATA["L"], DATA["h"], False),
        (fx.pure_bending(BLADE), shapes.pure_bending_shape, np.ones_like(S), DATA["h"], True),
        (fx.guided(BLADE), shapes.guided_shape(), (0.5 - S) * DATA["L"], DATA["h"], False),
        (
            fx.notched_arm(BLADE, xi),
            shapes.guided_shape(DATA["xi"]),
            (0.5 - S) * DATA["L"],
            np.where(np.minimum(S, 1 - S) < DATA["xi"] / 2, DATA["h"], np.inf),
            False,
        ),
    ],
)
def test_against_an_integrated_beam(flexure, shape, moment, thickness, angular):
    *expected, slope = integrated(moment, thickness, angular)
    assert [value(flexure.stiffness), value(flexure.stress_rate), value(flexure.drift)] == pytest.approx(
        expected, rel=1e-3
    )
    scale = 1 if angular else DATA["L"]
    assert [shape(s) for s in S[::1000]] == pytest.approx(slope[::1000] * scale, abs=2e-3)


@pytest.mark.parametrize(("ratio", "error"), [(5, 0.026), (10, 0.013), (50, 0.0025)])
def test_circular_notch_against_its_true_profile(ratio, error):
    radius = ratio * DATA["e"]
    thickness = DATA["e"] + 2 * radius * (1 - np.sqrt(1 - (2 * S - 1) ** 2))
    stiffness = 1 / (12 / (DATA["E"] * DATA["b"] * thickness**3)).mean() / (2 * radius)
    angle = DATA["sigma"] * DATA["b"] * DATA["e"] ** 2 / 6 / stiffness
    notch = fx.circular_notch(E, b, r, e)
    assert 1 - value(notch.stiffness, r=radius) / stiffness == pytest.approx(error, rel=0.05)
    assert value(notch.stroke(sigma), r=radius) / angle - 1 == pytest.approx(error, rel=0.05)


def elastica(heading, curvature, force, steps=40):
    """The end (position, heading, curvature) of a unit beam of unit rigidity; positions and forces are complex."""

    def rate(state):
        tangent = np.exp(1j * state[1].real)
        return np.array([tangent, state[2], -(tangent.conjugate() * force).imag])

    state = np.array([0, heading, curvature], dtype=complex)
    for _ in range(steps):
        k1 = rate(state)
        k2 = rate(state + k1 / (2 * steps))
        k3 = rate(state + k2 / (2 * steps))
        state = state + (k1 + 2 * k2 + 2 * k3 + rate(state + k3 / steps)) / (6 * steps)
    return state[0], state[1].real, state[2].real


def newton(residuals, guess):
    point = np.array(guess, dtype=float)
    for _ in range(6):
        here = np.array(residuals(point))
        jacobian = np.array([(np.array(residuals(point + 1e-7 * unit)) - here) / 1e-7 for unit in np.eye(len(point))])
        point -= np.linalg.solve(jacobian.T, here)
    return point


def crossed_blades(crossing, angle):
    """The stiffness and the centre's shift over θ², for unit blades in large deflection."""
    headings = (math.pi / 4, 3 * math.pi / 4)

    def ends(unknowns):
        """Each blade's end curvature and heading, and where it puts the centre."""
        force = complex(*unknowns[2:])
        for heading, curvature, sense in zip(headings, unknowns, (1, -1), strict=False):
            end, turned, moment = elastica(heading, curvature, sense * force)
            arm = (1 - crossing) * np.exp(1j * (heading + angle))
            yield (
                turned - heading,
                end - crossing * np.exp(1j * heading) - arm,
                moment + (arm.conjugate() * sense * force).imag,
            )

    def residuals(unknowns):
        (first, here, _), (second, there, _) = ends(unknowns)
        return first - angle, second - angle, (here - there).real, (here - there).imag

    (_, shift, first), (_, _, second) = ends(newton(residuals, [angle, angle, 0, 0]))
    return (first + second) / angle, abs(shift) / angle**2


@pytest.mark.parametrize("crossing", [Fraction(1, 2), Fraction(1, 4), Fraction(3, 4)])
def test_cross_pivot_against_large_deflections(crossing):
    pivot = fx.cross_pivot(BLADE, crossing)
    linear = value(pivot.stiffness) / value(f"{EI}/L"), value(pivot.drift) / DATA["L"]
    assert linear == pytest.approx(crossed_blades(crossing, 0.01), rel=0.002)


def test_stated_accuracy_of_the_cross_pivot():
    """The published stiffness is that of the energy, here by Simpson's rule on the torque."""
    (halfway, _), (secant, shift) = crossed_blades(0.5, 0.025), crossed_blades(0.5, 0.05)
    assert ((2 * halfway + secant) / 3, shift) == pytest.approx((2.0004, 0.11782), rel=5e-5)


def guided_blade(deflection):
    """The force and the shortening of a unit blade in large deflection."""

    def residuals(unknowns):
        end, turned, _ = elastica(0, unknowns[0], 1j * unknowns[1])
        return turned, end.imag - deflection

    curvature, force = newton(residuals, [6 * deflection, 12 * deflection])
    return force, 1 - elastica(0, curvature, 1j * force)[0].real


def test_guided_blade_at_the_published_stroke_is_nearly_linear():
    deflection = 0.134
    force, shortening = guided_blade(deflection)
    energy = deflection * (4 * guided_blade(deflection / 2)[0] + force) / 6
    assert energy / (6 * deflection**2) - 1 == pytest.approx(0.009, abs=1e-3)
    linear = value(fx.guided(BLADE).parasitic(q), L=1, q=deflection)
    assert shortening / linear - 1 == pytest.approx(0.006, abs=1e-3)
    drawn = shapes.centre_line(shapes.guided_shape(), deflection, [rank / 64 for rank in range(65)])[-1]
    assert drawn == pytest.approx((1 - shortening, deflection), abs=5e-5)


@pytest.mark.parametrize(("modulus", "width"), [(210e9, 0.01), (70e9, 0.03)])
def test_the_published_converter(modulus, width):
    data = {"E": modulus, "b": width, "h": 2e-4, "L": 0.03, "q": 2e-3, "x0": 5e-4}
    arm = fx.guided(BLADE)
    converter = Converter(arm, symbol("x0"))
    results = (
        converter.stiffness,
        arm.parasitic(q),
        converter.further_shortening(q),
        converter.output(q),
        converter.ratio(),
    )
    assert [value(result, **data) for result in results] == pytest.approx([1866.7, 80e-6, 120e-6, 40e-6, 50], rel=1e-4)
    assert value(arm.stress(q), **data) == pytest.approx(280e6 * modulus / 210e9)


@pytest.mark.parametrize(
    ("written", "tidy"),
    [
        ("2*(12*E*(b*h^3/12)/L^3)", "2*E*b*h^3/L^3"),
        ("1/(1/k + 1/(2*k))", "2*k/3"),
        ("3/(5*L) - 3/(5*L)", "0"),
        ("(a - a)*x + y", "y"),
        ("max(abs(3/4 - 1), abs(3/4 - 2))*x", "5*x/4"),
        ("abs(a - b)*2", "2*abs(a - b)"),
        ("-(x/2)^2/x", "-x/4"),
        ("s/(4*E*sqrt(e/r)/(3*pi))", "3*pi*s/(4*E)*sqrt(r/e)"),
        ("L*sqrt(2)/12", "sqrt(2)*L/12"),
    ],
)
def test_products_are_tidied(written, tidy):
    assert to_text(collected(parse(written))) == tidy


@pytest.mark.parametrize("unknown", [L, h, r, e, sigma])
def test_a_product_is_solved_for_any_factor(unknown):
    product = parse("3*sigma*L^2*sqrt(r/e)/(4*E*h)")
    assert value(product, **{unknown.name: value(solved(product, unknown, q))}) == pytest.approx(DATA["q"])
