"""The schéma of a plane epicyclic train: one planet, simple or double, above the axis; suns and rings whole."""

from collections.abc import Collection

from ...solver.transmissions import Mesh, Train, Wheel
from ..canvas import Canvas, polar
from ..drawing import Drawing
from .parts import BELL, TICK, UNIT, along_line, bell, finished, grounded, name_solid, name_wheel, pen_of, pivot, spur

_WIDTH = 12.0  # between the two wheels of a double planet
_SLEEVE = -22.0  # where a ring that turns is borne by the other central shaft


class _Sketch:
    """The central members leave to the left, one inside the other, and the carrier to the right."""

    def __init__(self, train: Train, held: Collection[str], height: float) -> None:
        self.canvas, self.held = Canvas(), held
        self.planet = next(shaft for shaft in train.shafts if shaft.carrier != train.ground)
        pairs = [self._parted(mesh) for mesh in train.meshes]
        self.rings = {
            central for (central, _), mesh in zip(pairs, train.meshes, strict=True) if mesh.kind == "internal"
        }
        self.pairs = sorted(pairs, key=lambda pair: pair[0] in self.rings)
        central, mate = self.pairs[0]
        arm = (central.diameter + (-1 if central in self.rings else 1) * mate.diameter) / 2
        height *= 1 if self.rings else 1.35  # without a ring the lower half is small, and so would the suns be
        self.scale = height / (arm + max(wheel.diameter for _, wheel in pairs) / 2)
        self.arm, self.top = self.scale * arm, height
        self.planes = (0.0, 0.0 if pairs[0][1] == pairs[1][1] else _WIDTH)

    def _parted(self, mesh: Mesh) -> tuple[Wheel, Wheel]:
        """The central wheel, then the planet's."""
        return (mesh.second, mesh.first) if mesh.first.shaft == self.planet.name else mesh.wheels

    def radius(self, wheel: Wheel) -> float:
        return self.scale * wheel.diameter / 2

    def carrier(self) -> None:
        canvas, name, x = self.canvas, self.planet.carrier, self.planes[1] + 13
        for wheel, plane in {mate: plane for (_, mate), plane in zip(self.pairs, self.planes, strict=True)}.items():
            spur(canvas, (plane, self.arm), self.radius(wheel), 0, pen_of(wheel.shaft))
            name_wheel(canvas, wheel, [(plane, self.arm + s * self.radius(wheel)) for s in (0.5, -0.5, 0)], 180)
        canvas.line(((0, self.arm), (x + 7, self.arm)), pen_of(self.planet.name))
        pivot(canvas, (x, self.arm), 0, pen_of(self.planet.name), pen_of(name))
        name_solid(canvas, self.planet.name, [(x + 7, self.arm)], 0)
        canvas.line(((x, self.arm - UNIT / 2), (x, 0), (x + (10 if name in self.held else 23), 0)), pen_of(name))
        name_solid(canvas, name, along_line((x, self.arm), (x, 0), (0.55, 0.7, 0.4)), 0)
        self.bearing(name, x + 10, 1)

    def bearing(self, name: str, x: float, way: int) -> None:
        if name in self.held:
            self.canvas.ground((x, 0), 90 - 90 * way)
        else:
            pivot(self.canvas, (x + 3 * way, 0), 0, pen_of(name))
            grounded(self.canvas, (x + 3 * way, 0), (-90,))

    def central(self, wheel: Wheel, plane: float, hub: float, rim: float, bore: float) -> None:
        canvas, radius, pen = self.canvas, self.radius(wheel), pen_of(wheel.shaft)
        if wheel in self.rings:
            bell(canvas, (plane, 0), radius, (hub, 0), 0, pen, rim, bore)
            name_wheel(canvas, wheel, [(plane, -radius - 1)], 0)
            name_solid(canvas, wheel.shaft, along_line((hub, 0), (hub, -rim), (0.7, 0.85, 0.5)), 180 if bore else 0)
        else:
            spur(canvas, (plane, 0), radius, 0, pen, bore)
            name_wheel(canvas, wheel, along_line((plane, 0), (plane, -radius), (0.6, 0.8, 1)), 0)

    def fixed_ring(self, wheel: Wheel, plane: float) -> None:
        pen = pen_of(wheel.shaft)
        for side in (90, -90):
            tip, foot = (polar((plane, 0), self.radius(wheel) + more, side) for more in (0, 4.5))
            self.canvas.line((polar(tip, TICK, 0), polar(tip, -TICK, 0), tip, foot), pen)
            self.canvas.ground(foot, side, 7)
            name_solid(self.canvas, wheel.shaft, [polar(foot, 4, 0)], 0)
        name_wheel(self.canvas, wheel, [polar(tip, -TICK, 0)], 160)

    def members(self) -> None:
        """Of two suns the further has the inner shaft; otherwise the nearer member has."""
        (near, near_mate), (far, _) = self.pairs
        two_suns = far not in self.rings
        inner, outer = (far, near) if two_suns else (near, far)
        rim = self.arm + self.radius(near_mate) + BELL
        start, sleeve = (self.planes[1], 0.0) if two_suns else (-10.0 * (inner in self.rings), _SLEEVE)
        self.central(inner, self.planes[two_suns], start, rim, 0)
        if two_suns:
            self.central(outer, 0, 0, 0, UNIT / 2)
            name_solid(self.canvas, outer.shaft, [(-UNIT, UNIT / 2), (0, self.radius(outer) / 2)], 135)
        elif outer.shaft in self.held:
            self.fixed_ring(outer, self.planes[1])
            sleeve = start + 1
        else:
            self.central(outer, self.planes[1], sleeve, self.top + BELL * (1 + (inner in self.rings)), UNIT / 2)
        if two_suns or outer.shaft not in self.held:
            pivot(self.canvas, (sleeve, 0), 0, pen_of(inner.shaft), pen_of(outer.shaft))
        if two_suns and outer.shaft in self.held:
            corner = (-9.0, -self.radius(outer) / 2 - 2)
            self.canvas.line(((0, corner[1]), corner), pen_of(outer.shaft))
            self.canvas.ground(corner, 180, 5)
        foot = sleeve - 18
        self.canvas.line(((start, 0), (foot - (0 if inner.shaft in self.held else 13), 0)), pen_of(inner.shaft))
        self.bearing(inner.shaft, foot, -1)
        if inner not in self.rings:
            name_solid(self.canvas, inner.shaft, [(foot + 5, 0) if inner.shaft in self.held else (foot - 12, 0)], 90)


def epicyclic_figure(train: Train, held: Collection[str] = (), height: float = 30) -> Drawing:
    """`held` members are fixed to the ground. `height` goes from the axis to the top of the planet."""
    sketch = _Sketch(train, held, height)
    sketch.carrier()
    sketch.members()
    return finished(sketch.canvas)
