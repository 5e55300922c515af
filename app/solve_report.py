"""What `mecatd solve` prints: one JSON object, or a summary to read."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..generator.errors import InputError
from ..generator.mechanism_file.changes import change_text, read_change
from ..generator.mechanism_file.reading import MechanismFile
from ..generator.solver.equivalent import Equivalent
from ..generator.solver.fragility import Fragility, fragilities
from ..generator.solver.joints import STANDARD_KINDS
from ..generator.solver.motions import Motion, motions
from ..generator.solver.redundancy import Condition, conditions
from ..generator.solver.repair import Trial, try_change
from ..generator.solver.repair_search import repairs
from ..generator.solver.structure import Structure, analyse
from ..generator.solver.system import Rate
from ..generator.triples import Triple

_COUNTS = ("n", "L", "gamma", "Ic", "Is", "rc", "rs", "m", "h", "M", "m_useful", "m_internal", "ratio")
_LISTED = 12
_WARNINGS = {
    "near-special": "the decimals of {joints} are close to a special position, where m = {m} and h = {h}. "
    'If that is the one you mean, write exact values such as "30*cos(40°)".',
    "near-standard": "the decimals are close to a special position, where the equivalent joint is of kind {kind}. "
    'If that is the one you mean, write exact values such as "30*cos(40°)".',
    "taken-as-special": "the long decimals are within floating-point error of a special position, and were taken for "
    'it; read to the last digit they give m = {m} and h = {h}. Exact values such as "30*cos(40°)" leave no doubt.',
    "first-order": "singular pose: some of the mobility holds to first order only, as in a flattened four-bar. "
    "For the mechanism's own m and h, describe it in an ordinary pose.",
    "out-of-plane": 'no motion of {joints} lies in the plane, so it counts as fixed. Check "plane", or remove it.',
    "off-axis": "in {joints}, the wheel of solid {solid} is not centred on the axis about which that solid turns. "
    'Check "centres" (in the order of "between") and "axis".',
}
_CONDITIONS = {
    "parallel": "parallelism, about",
    "perpendicular": "perpendicularity, about",
    "angle": "an angle about",
    "coaxial": "coaxiality, along",
    "centre-distance": "the centre distance, along",
    "distance": "a distance along",
}


@dataclass(frozen=True)
class Report:
    file: str
    source: MechanismFile
    structure: Structure
    fragilities: Sequence[Fragility]
    trial: Trial | None = None

    @property
    def warnings(self) -> list[str]:
        return [
            _WARNINGS[each.code].format(joints=_few(each.joints), m=each.m, h=each.h, kind=each.kind, solid=each.solid)
            for each in self.fragilities
        ]


def report_on(name: str, source: MechanismFile, change: str | None = None) -> Report:
    structure = analyse(source.mechanism)
    try:
        trial = None if change is None else try_change(structure, read_change(change, source.mechanism))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Report(name, source, structure, fragilities(structure, typed=source.model is None), trial)


def _equivalent_json(joint: Equivalent | None) -> dict[str, Any] | None:
    if joint is None:
        return None
    return {"dof": joint.dof, "kind": joint.kind if joint.kind in STANDARD_KINDS else None}


def as_json(report: Report) -> dict[str, Any]:
    structure = report.structure
    result = {"file": report.file} | {name: getattr(structure, name) for name in _COUNTS}
    result |= {"equivalent": _equivalent_json(structure.equivalent), "warnings": report.warnings}
    if trial := report.trial:
        after = trial.structure
        result["change"] = {"m": after.m, "h": after.h, "keeps_law": trial.keeps_law, "repairs": trial.repairs}
    return result


def _few(names: Sequence[str]) -> str:
    return ", ".join(names[:_LISTED]) + (f" and {len(names) - _LISTED} more" if names[_LISTED:] else "")


def _coordinates(values: Triple) -> str:
    return f"[{', '.join(f'{value:.5g}' for value in values)}]"


def _direction(values: Triple) -> str:
    axes = [axis for axis, value in zip("xyz", values, strict=True) if value]
    return "-" * (min(values) < 0) + axes[0] if len(axes) == 1 else _coordinates(values)


def _joint(joint: Equivalent) -> str:
    parts = [joint.kind or "no standard joint"]
    parts += [f"at {joint.point or _coordinates(joint.at)}"] if joint.at else []
    parts += [f"axis {_direction(joint.axis)}"] if joint.axis else []
    parts += [f"normal {_direction(joint.normal)}"] if joint.normal else []
    parts += [f"pitch {joint.pitch:.5g} mm"] if joint.pitch else []
    return ", ".join(parts)


def _rate(rate: Rate) -> str:
    return f"{rate.joint} {'turns about' if rate.turns else 'slides along'} {_direction(rate.direction)}"


def _motion(motion: Motion) -> str:
    role = {True: "useful: ", False: "internal: ", None: ""}[motion.useful]
    solids = f"solid{'s' * (len(motion.solids) > 1)} {_few(motion.solids)}"
    if motion.driver and (motion.useful or not motion.shape):
        return f"{role}{_rate(motion.driver)}, which moves {solids}"
    assert motion.shape
    return f"{role}{solids}{' as one' if motion.solids[1:] else ''}, {motion.count} dof ({_joint(motion.shape)})"


def _condition(condition: Condition) -> str:
    return f"{_CONDITIONS[condition.nature]} {_direction(condition.unknown.direction)} ({_few(condition.joints)})"


def _listing(title: str, lines: list[str]) -> Iterator[str]:
    if lines:
        yield f"{title}:"
        yield from (f"  {line}" for line in lines[:_LISTED])
    if lines[_LISTED:]:
        yield f"  and {len(lines) - _LISTED} more"


def _ratio(structure: Structure) -> Iterator[str]:
    mechanism = structure.mechanism
    if structure.ratio is not None:
        units = ["rad" if rate.turns else "mm" for rate in structure.rates(mechanism.outputs + mechanism.inputs)]
        per_turn = f" ({structure.ratio * math.tau:.6g} mm a turn)" if units == ["mm", "rad"] else ""
        yield f"Ratio, output over input: {structure.ratio:.6g} {'/'.join(units)}{per_turn}"
    elif len(mechanism.inputs) == len(mechanism.outputs) == 1:
        yield "Ratio: none. It needs one input rate that can move, and that fixes one output rate."


def _lines(report: Report) -> Iterator[str]:
    s, mechanism = report.structure, report.structure.mechanism
    yield f"n = {s.n} (ground included), L = {s.L}, γ = {s.gamma}" + (", as a plane problem" if mechanism.plane else "")
    yield f"Kinematics: Ic = {s.Ic}, Ec = {s.Ec}, rc = {s.rc}    Statics: Is = {s.Is}, Es = {s.Es}, rs = {s.rs}"
    split = "" if s.m_useful is None else f" ({s.m_useful} useful, {s.m_internal} internal)"
    yield f"m = {s.m}{split}, h = {s.h} ({'hyperstatic' if s.h else 'isostatic'}), M = m - h = {s.M}"
    yield from _ratio(s)
    if s.equivalent and mechanism.equivalent:
        yield f"Equivalent joint of {'/'.join(mechanism.equivalent)}: {s.equivalent.dof} dof, {_joint(s.equivalent)}"
    yield from _listing("Motions", [_motion(motion) for motion in motions(s)])
    yield from _listing("Geometric conditions", [_condition(condition) for condition in conditions(s)])
    if trial := report.trial:
        verdict = "a repair" if trial.repairs else "not a repair"
        law = "kept" if trial.keeps_law else "not kept"
        yield f"With the change: m = {trial.structure.m}, h = {trial.structure.h}, the law is {law}: {verdict}."
    else:
        yield from _listing("Isostatic with, for example", [change_text(joints, mechanism) for joints in repairs(s)])
    yield from (f"Warning: {warning}" for warning in report.warnings)


def summary(report: Report) -> str:
    title = report.structure.mechanism.title
    return "\n  ".join((f"{report.file}: {title}" if title else report.file, *_lines(report)))
