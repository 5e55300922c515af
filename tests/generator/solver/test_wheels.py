"""A wheel must be centred on the axis about which its solid turns."""

import pytest
from mecatd.generator.solver.fragility import fragilities
from support import run_cli
from support.linkages import ORIGIN, joint, solved

PIVOT = [joint("pivot", "20", [60, 0, 25], axis="z")]
TWO_BEARINGS = [joint("rotule", "20", [60, 0, -20]), joint("lineaire-annulaire", "20", [60, 0, 20], axis="z")]
KEYED = [joint("pivot", "30", [60, 0, 0], axis="z"), joint("encastrement", "23")]
WITH_A_CRANK_PIN = [*PIVOT, joint("pivot", "32", [75, 0, 0], axis="z")]


def off_axis(bearings, centres):
    mesh = joint("engrenage", "12", centres=centres, axis="z", teeth=[20, 40])
    found = fragilities(solved([joint("pivot", "10", ORIGIN, axis="z"), *bearings, mesh]))
    return [(each.joints, each.solid) for each in found if each.code == "off-axis"]


@pytest.mark.parametrize("bearings", [PIVOT, TWO_BEARINGS, KEYED, WITH_A_CRANK_PIN])
@pytest.mark.parametrize(
    ("centres", "solids"),
    [
        ([ORIGIN, [60, 0, 0]], ""),
        ([[0, 0, 8], [60.01, 0, 8]], ""),
        ([ORIGIN, [63, 0, 0]], "2"),
        ([ORIGIN, [0, 60, 0]], "2"),
        ([[60, 0, 0], ORIGIN], "12"),
    ],
)
def test_a_wheel_off_its_axis_is_found(bearings, centres, solids):
    assert off_axis(bearings, centres) == [(("L12",), solid) for solid in solids]


def test_a_wheel_across_its_pivot_is_found():
    assert off_axis([joint("pivot", "20", [60, 0, 0], axis="y")], [ORIGIN, [60, 0, 0]]) == [(("L12",), "2")]


def test_the_summary_and_the_study_warn_of_it(tmp_path):
    (tmp_path / "gears.toml").write_text(
        """joint = [
            {kind = "pivot", between = ["1", "0"], at = [0, 0, 0], axis = "z"},
            {kind = "pivot", between = ["2", "0"], at = [60, 0, 0], axis = "z"},
            {kind = "engrenage", between = ["1", "2"], centres = [[0, 0, 0], [66, 0, 0]], axis = "z", teeth = [20, 40]},
        ]""",
        encoding="utf-8",
    )
    status, out, _ = run_cli("solve", tmp_path / "gears.toml", "--out", tmp_path, "--engine", "none")
    assert status == 0 and "in L12, the wheel of solid 2 is not centred" in out
    assert "la roue du solide 2 n’est pas centrée" in (tmp_path / "gears.tex").read_text(encoding="utf-8")
