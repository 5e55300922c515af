"""Reading a paramétrage, posing it, and refusing a bad one."""

import math
from importlib.resources import files

import pytest
from mecatd.generator.errors import InputError
from mecatd.generator.mechanism_file.parametric import model_from_text
from mecatd.generator.solver.mechanism import AngleMark, Freedom, LengthMark, floats
from mecatd.generator.solver.structure import analyse
from support.parametrages import TABLES, linkage, model_of, table

MIXER = (files("mecatd.exercises") / "mechanisms" / "malaxeur.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "values", "m", "h"),
    [
        ("malaxeur", {}, 1, 1),
        ("malaxeur", {"R": 0.045, "theta10": 4.0}, 1, 1),
        ("pompe-axiale", {}, 3, 0),
        ("bielle-manivelle", {"alpha": -2.0}, 1, 3),
        ("elevateur-parametre", {"theta1": 20.0}, 1, 12),
        ("cardan", {}, 1, 3),
    ],
)
def test_posed_mechanisms_have_the_published_structure(name, values, m, h):
    structure = analyse(linkage(name).posed(values))
    assert (structure.m, structure.h) == (m, h)


def test_rounding_does_not_hide_a_redundant_link():
    """A third crank between the bars of a parallelogram moves only because the loops close exactly."""
    fields = table(
        "a=30 mm; d=80 mm; e=25 mm",
        "theta1=50°; theta3=48°; theta2=3°; theta4=55°",
        "1=theta1 about z0; 2=theta2 about z0; 3=theta3 about z0; 4=theta4 about z0",
        "OA=a x1; AB=d x2; CB=a x3; OC=d x0; AE=e y2; OF=e y0; FE=a x4",
        "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 B z0; pivot 3 0 C z0; pivot 4 2 E z0; pivot 4 0 F z0",
    )
    structure = analyse(model_of(fields).posed())
    assert (structure.m, structure.h) == (1, 7)


def test_a_pose_carries_what_the_figures_need():
    mixer = linkage("malaxeur").posed()
    points = {name: floats(point) for name, point in mixer.points.items()}
    assert [c - d for c, d in zip(points["C"], points["D"], strict=True)] == pytest.approx([15, -78.58117, 25.98076])
    assert mixer.inputs == (Freedom("L10", "rotation"),)
    assert mixer.outputs == (Freedom("L30", "rotation"), Freedom("L30", "translation"))
    assert AngleMark("theta10", "A", "z0", "z1") in mixer.angles and LengthMark("R", "A", "B") in mixer.lengths
    assert [(load.symbol, load.nature) for load in mixer.loads] == [("Ze", "force"), ("Ne", "couple")]


def test_other_values_stay_on_the_drawn_branch():
    pose = linkage("offset-slider-behind").closed({"alpha": 3.5, "L": 0.05})
    assert pose["x"] == pytest.approx(0.03 * math.cos(3.5) - math.sqrt(0.05**2 - (0.03 * math.sin(3.5) - 0.015) ** 2))
    with pytest.raises(InputError, match="does not close"):
        linkage("bielle-manivelle").closed({"L2": 0.01})


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('input = "theta10"', 'input = "L10"'),
        ('input = "theta10"', 'input = "θ10"'),
        ('"theta10 about y0"', '"θ_10 autour de y_0"'),
        ('"l y3 - h z0"', '"l*y3 − h·z"'),
        ('CD = "l y3 - h z0"', '"D C" = "h z0 - l y3"'),
        ('value = "30 mm", min = 20, max = 45, step = 5', 'value = "3 cm", among = ["20 mm", 3]'),
        ('kind = "pivot-glissant"', 'kind = "Verrou"'),
    ],
)
def test_other_spellings(old, new):
    assert old in MIXER
    assert model_from_text(MIXER.replace(old, new)).closed()["theta30"] == pytest.approx(0.1886164)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('value = "80 mm"', 'value = "10 mm"', "the loop D-A-B-C-D does not close"),
        ('"R z1"', '"r z1"', '"r" is not declared.*Did you mean "R"'),
        ('"R z1"', '"R z2"', '"z2" is not declared'),
        ('"R z1"', '"R"', "R is no vector"),
        ('"R z1"', '"R z1 y0"', "is no vector"),
        ('"R z1"', '"30 z1"', "30 is not a length"),
        ('"R z1"', '"R l z1"', "is not a length"),
        ('"R z1"', '"R z1/(l - l)"', "cannot be computed"),
        ('"R z1"', '"(R + l + d + h + lambda)^60 z1"', "too large"),
        ('"R z1"', "\"__import__('os') z1\"", "cannot read"),
        ("AB =", "ABC =", "does not name two points"),
        ('CD = "l y3 - h z0"', 'CD = "l y3 - h z0"\nMN = "R x0"', "no chain of vectors leads from A to M"),
        ('at = "B"', 'at = "Q"', 'joint 2 .L21.: no vector of .vectors. reaches the point "Q"'),
        ('at = "B"', "at = [0, 0, 0]", "the name of a point"),
        ('at = "B"', 'at = "A"', "joint L.. .* does not allow the motion"),
        ('kind = "pivot-glissant"', 'kind = "pivot"', "does not allow the motion"),
        ('at = "A"\naxis = "y0"', 'at = "A"\naxis = "x0"', "joint L10 .* does not allow the motion"),
        ('at = "A"\naxis = "y0"', 'at = "A"\naxis = "2 y0"', "must be a unit vector"),
        ('at = "A"\naxis = "y0"', 'at = "A"', '"axis" is missing'),
        ('kind = "pivot"', 'kind = "pivo"', 'Did you mean "pivot"'),
        ('["2", "1"]', '["2", "2"]', "two different solids"),
        ('["1", "0"]', '["7", "8"]', "no joint leads from the ground"),
        ('"theta10 about y0"', '"theta10 y0"', "cannot read frame 1"),
        ('"theta10 about y0"', '"theta10 about y7"', "does not lead to the ground"),
        ('"theta10 about y0"', '"R about y0"', "is not an angle"),
        ('"theta10 about y0"', '"30 about y0"', "is no angle"),
        ('theta30 = "10°"', "theta30 = 10", "a length or an angle"),
        ('theta30 = "10°"', 'theta30 = "10 dg"', "cannot read"),
        ('h = "25 mm"', 'h = "25 mm"\nk = "5 mm"', "does not fix k"),
        ('h = "25 mm"', 'h = "25 mm"\nR = "5 mm"', "declared twice"),
        ('h = "25 mm"', 'h = "25 mm"\nz1 = "5 mm"', "is a unit vector of frame 1"),
        ('input = "theta10"', 'input = "theta1"', 'Did you mean "theta10"'),
        ('input = "theta10"', 'input = ["theta10", "h"]', "does not close|one value of"),
        ('speed = "omega"', 'speed = "R"', 'declare "R" under .data.'),
        ("min = 20, max = 45", "min = 50, max = 45", '"min" must be below "max"'),
        ("step = 5 }", "step = 1e-9 }", '"step" must be positive'),
        ('force = "Ze z0"', 'force = "Ne z0"', "Ne is not a force"),
        ('on = "3"', 'on = "9"', 'no joint holds a solid "9"'),
        ("[vectors]", "[vector]", 'Did you mean "vectors"'),
        ('title = "Malaxeur"', 'relations = ["h = theta10"]', "not homogeneous"),
    ],
)
def test_a_bad_file_is_told_where_and_why(old, new, message):
    assert old in MIXER
    with pytest.raises(InputError, match=f"^pale.toml.*({message})"):
        model_from_text(MIXER.replace(old, new, 1), "pale.toml")


def test_wheels_that_cannot_mesh_are_refused():
    fields = TABLES["epicyclic"]
    with pytest.raises(InputError, match="joint L20: the wheels cannot mesh"):
        model_of(fields | {"dimensions": fields["dimensions"] | {"Z0": "25"}})


def test_the_slide_of_an_open_chain_is_an_input():
    fields = table(
        "a=10 mm", "q=40 mm; theta=20°", "2=theta about z0", "OA=q z0; AB=a x2", "glissiere 1 0 A z0; pivot 2 1 A z0"
    )
    assert model_of(fields | {"input": ["q", "theta"]}).driven == (
        Freedom("L10", "translation"),
        Freedom("L21", "rotation"),
    )


def test_a_screw_needs_its_travel():
    fields = TABLES["screw-jack"]
    joints = [{key: value for key, value in joint.items() if key != "travel"} for joint in fields["joint"]]
    with pytest.raises(InputError, match="travel"):
        model_of(fields | {"joint": joints})


def test_a_chain_too_large_to_expand_is_refused():
    frames = {str(rank): f"t{rank} about {'xyz'[rank % 3]}{rank - 1}" for rank in range(1, 26)}
    fields = table("a=10 mm", ";".join(f"t{rank}=10°" for rank in frames), "", "OA=a x25", "pivot 1 0 A y0")
    with pytest.raises(InputError, match="too large"):
        model_of(fields | {"frames": frames})
