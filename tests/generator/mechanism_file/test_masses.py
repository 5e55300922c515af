import math

import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.mechanism_file.parametric import model_from_text
from mecatd.generator.solver.efforts.study import dynamics
from mecatd.templates.study.dynamics import dynamics_study

PENDULUM = """
input = "theta"
gravity = "-g y0"
dimensions = { L = "400 mm", R = "50 mm" }
data = { g = "10 m/s^2", m = "3 kg", omega = "2 rad/s", epsilon = "5 rad/s^2" }
variables = { theta = { value = "60°", speed = "omega", acceleration = "epsilon" } }
frames = { 1 = "theta about z0" }
vectors = { OG = "L/2 x1", OA = "L x1", OB = "L x0" }
joint = [{ kind = "pivot", between = ["1", "0"], at = "O", axis = "z0" }]
"""


def with_masses(*tables):
    return model_from_text(PENDULUM + "".join(f'[[mass]]\nsolid = "1"\nmass = "m"\n{table}\n' for table in tables))


ROD, DISC = 'centre = "G"\nbox = ["L", 0, 0]', 'centre = "A"\ncylinder = { axis = "z1", radius = "R" }'


@pytest.mark.parametrize(
    ("tables", "inertia", "arms"),
    [
        (['centre = "A"'], 3 * 0.4**2, 0.4),
        ([ROD], 3 * 0.4**2 / 3, 0.2),
        ([DISC], 3 * (0.05**2 / 2 + 0.4**2), 0.4),
        (
            ['centre = "A"\ncylinder = { axis = "x", radius = "R", length = "L" }'],
            3 * (0.05**2 / 4 + 0.4**2 * 13 / 12),
            0.4,
        ),
        (['centre = "A"\nball = "R"'], 3 * (0.4 * 0.05**2 + 0.4**2), 0.4),
        ([ROD, DISC], 3 * (0.4**2 * 4 / 3 + 0.05**2 / 2), 0.6),
    ],
)
def test_the_torque_of_a_pendulum(tables, inertia, arms):
    model = with_masses(*tables)
    assert dynamics(model).at().values["Cm"] == pytest.approx(inertia * 5 + 30 * arms * math.cos(math.radians(60)))
    assert dynamics_study(model)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('centre = "B"', "B is not a point of solid 1"),
        ('centre = "A"\nbase = "0"\nball = "R"', "base 0 does not turn with solid 1"),
        ('centre = "A"\nball = "R"\nbox = ["L", 0, 0]', "both give its inertia"),
        ('centre = "A"\nat = "O"\nball = "R"', "at its centre"),
        ('centre = "A"\nbox = ["L"]', "its sides along x, y and z"),
        ('centre = "A"\nball = "m"', "not a length"),
        ('centre = "A"\ncylinder = { axis = "z0", radius = "R" }', '"axis" cannot be "z0"'),
    ],
)
def test_a_bad_mass_is_named(table, message):
    with pytest.raises(InputError, match=f"mass 1.*{message}"):
        with_masses(table)
