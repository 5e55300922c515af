"""Paramétrages that no template uses, written briefly, to try the general method on."""

import cmath
import math
from functools import cache
from importlib.resources import files

from mecatd.generator.fields import Fields
from mecatd.generator.mechanism_file.parametric import model_from_fields


def _pairs(text):
    return {key.strip(): value.strip() for key, value in (item.split("=") for item in text.split(";") if item)}


def _joint(text):
    """kind solid solid point direction, then other fields"""
    head, _, rest = text.partition(",")
    kind, first, second, at, *direction = head.split()
    joint = {"kind": kind, "between": [first, second], "at": at} | _pairs(rest.replace(",", ";"))
    if direction:
        joint["normal" if kind in ("ponctuelle", "appui-plan") else "axis"] = direction[0]
    return joint


def table(dimensions, variables, frames, vectors, joints, extra_joints=(), **more):
    """The first variable is the input and the second the output."""
    names = list(_pairs(variables))
    return {
        "input": names[0],
        "output": names[1],
        "dimensions": _pairs(dimensions),
        "variables": _pairs(variables),
        "frames": {name: text.split(" and ") for name, text in _pairs(frames).items()},
        "vectors": _pairs(vectors),
        "joint": [*map(_joint, joints.split(";")), *extra_joints],
    } | more


def _mesh(first, second, centres, teeth, internal=False):
    fields = {"centres": centres.split(), "teeth": teeth.split(), "axis": "z0", "internal": internal}
    return {"kind": "engrenage", "between": [first, second]} | fields


def four_bar(a, b, c, d, angles):
    return table(
        f"a={a} mm; b={b} mm; c={c} mm; d={d} mm",
        "theta1={}°; theta3={}°; theta2={}°".format(*angles),
        "1=theta1 about z0; 2=theta2 about z0; 3=theta3 about z0",
        "OA=a x1; AB=b x2; CB=c x3; OC=d x0",
        "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 B z0; pivot 3 0 C z0",
    )


def slotted(radius, distance):
    return table(
        f"R={radius} mm; d={distance} mm",
        "theta=30°; phi=-20°; lambda=100 mm",
        "1=theta about z0; 3=phi about z0",
        "CO=d y0; OA=R x1; CA=lambda y3",
        "pivot 1 0 O z0; pivot 2 1 A z0; glissiere 2 3 A y3; pivot 3 0 C z0",
    )


_SLIDER_JOINTS = "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 C z0; glissiere 3 0 C x0"
TABLES = {
    "crank-rocker": four_bar(20, 90, 60, 100, (40, 110, 30)),
    "crossed-crank-rocker": four_bar(20, 90, 60, 100, (40, 230, -40)),
    "drag-link": four_bar(60, 70, 80, 20, (100, 40, 0)),
    "double-rocker": four_bar(60, 50, 70, 100, (50, 120, 15)),
    "parallelogram": table(
        "a=30 mm; d=80 mm",
        "theta1=50°; theta3=48°; theta2=0°",
        "1=theta1 about z0; 2=theta2 about z0; 3=theta3 about z0",
        "OA=a x1; AB=d x2; CB=a x3; OC=d x0",
        "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 B z0; pivot 3 0 C z0",
    ),
    "slotted-lever": slotted(30, 80),
    "whitworth": slotted(80, 30),
    "relative-angles": table(
        "L1=30 mm; L2=90 mm",
        "alpha=30°; x=115 mm; theta=-40°; beta=10°",
        "1=alpha about z0; 2=theta about z1; 3=beta about z2 and 0",
        "OA=L1 x1; AC=L2 x2; OC=x x0",
        _SLIDER_JOINTS,
    ),
    "offset-slider-behind": table(
        "R=30 mm; L=90 mm; e=15 mm",
        "alpha=30°; x=-60 mm; beta=180°",
        "1=alpha about z0; 2=beta about z0",
        "OA=R x1; AC=L x2; OC=x x0 + e y0",
        _SLIDER_JOINTS,
    ),
    "driven-piston": table(
        "R=30 mm; L=90 mm",
        "x=100 mm; alpha=60°; beta=-15°",
        "1=alpha about z0; 2=beta about z0",
        "OA=R x1; AC=L x2; OC=x x0",
        _SLIDER_JOINTS,
    ),
    "scotch-yoke": table(
        "R=25 mm",
        "theta=30°; x=20 mm; y=12 mm",
        "1=theta about z0",
        "OA=R x1; OB=x x0; BA=y y0",
        "pivot 1 0 O z0; pivot 2 1 A z0; glissiere 2 3 A y0; glissiere 3 0 B x0",
    ),
    "trammel": table(
        "L=100 mm",
        "x=60 mm; y=80 mm; theta=130°",
        "2=theta about z0",
        "OA=x x0; AB=L x2; OB=y y0",
        "glissiere 1 0 A x0; pivot 2 1 A z0; pivot 3 2 B z0; glissiere 3 0 B y0",
        origin="O",
    ),
    "shaper": table(
        "R=30 mm; d=80 mm; H=160 mm",
        "theta=30°; x=45 mm; phi=-15°; lambda=100 mm; mu=165 mm",
        "1=theta about z0; 3=phi about z0",
        "CO=d y0; OA=R x1; CA=lambda y3; CB=mu y3; CD=H y0; DB=x x0",
        "pivot 1 0 O z0; pivot 2 1 A z0; glissiere 2 3 A y3; pivot 3 0 C z0; glissiere 4 3 B y3; pivot 5 4 B z0;"
        "glissiere 5 0 D x0",
    ),
    "toggle-press": table(
        "a=20 mm; b=90 mm; c=60 mm; d=100 mm; e=80 mm",
        "theta1=40°; y=130 mm; theta2=30°; theta3=110°; theta4=75°",
        "1=theta1 about z0; 2=theta2 about z0; 3=theta3 about z0; 4=theta4 about z0",
        "OA=a x1; AB=b x2; CB=c x3; OC=d x0; BD=e x4; CD=y y0",
        "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 B z0; pivot 3 0 C z0; pivot 4 3 B z0; pivot 5 4 D z0;"
        "glissiere 5 0 D y0",
    ),
    "cardan": table(
        "alpha=25°",
        "theta1=30°; theta2=30°",
        "1=theta1 about x0; a=alpha about z0; 2=theta2 about xa",
        "",
        "pivot 1 0 O x0; pivot 3 1 O y1; pivot 3 2 O z2; pivot 2 0 O xa",
        relations=["y1 . z2 = 0"],
    ),
    "spatial-four-bar": table(
        "a=20 mm; c=60 mm; d=90 mm; e=15 mm; L=110 mm",
        "theta=30°; phi=20°",
        "1=theta about z0; 3=phi about y0",
        "OA=a x1; OC=d x0 + e y0; CB=c z3",
        "pivot 1 0 O z0; rotule 2 1 A; rotule 3 2 B; pivot 3 0 C y0",
        relations=["AB . AB = L^2"],
    ),
    "spatial-slider": table(
        "R=20 mm; L=80 mm; e=30 mm",
        "theta=30°; z=75 mm; psi=-45°; phi=15°",
        "1=theta about z0; u=psi about z0; v=phi about yu",
        "OA=R x1; AB=L zv; OB=e x0 + z z0",
        "pivot 1 0 O z0; rotule 2 1 A; rotule 3 2 B; glissiere 3 0 B z0",
    ),
    "screw-jack": table(
        "a=120 mm; b=90 mm; p=4 mm; L0=130 mm",
        "psi=0°; theta=75°; phi=140°; lambda=130 mm",
        "1=theta about z0; 2=phi about z0; 3=psi about x2",
        "OA=a x0; OB=b x1; AB=lambda x2",
        "pivot 1 0 O z0; pivot 2 0 A z0; pivot 3 2 A x2; helicoidale 3 4 B x2, pitch=p, travel=L0 - lambda;"
        "pivot 4 1 B z0",
    )
    | {"frames": {"1": "theta about z0", "2": "phi about z0", "3": "psi about x2", "4": "2"}},
    "epicyclic": table(
        "Z1=20; Z2=30; Z0=80; a=50 mm",
        "theta1=50°; theta3=10°; theta2=-27°",
        "1=theta1 about z0; 3=theta3 about z0; 2=theta2 about z3",
        "OA=a x3",
        "pivot 1 0 O z0; pivot 3 0 O z0; pivot 2 3 A z0",
        [_mesh("1", "2", "O A", "Z1 Z2"), _mesh("2", "0", "A O", "Z2 Z0", internal=True)],
    ),
    "rolling-cam": table(
        "R=20 mm; e=8 mm",
        "x=30 mm; theta=60°",
        "1=theta about z0",
        "OA=x x0",
        "pivot 1 0 O z0; glissiere 2 0 A x0",
        relations=["x = R theta + e sin(theta)"],
    ),
    "two-link-arm": table(
        "a=100 mm; b=80 mm",
        "x=120 mm; theta2=70°; theta1=0°; y=60 mm",
        "1=theta1 about z0; 2=theta2 about z1",
        "OA=a x1; AB=b x2; OB=x x0 + y y0",
        "pivot 1 0 O z0; pivot 2 1 A z0",
        input=["x", "y"],
    ),
    "oldham": table(
        "e=10 mm",
        "theta1=30°; theta3=25°; u=8 mm; v=-5 mm",
        "1=theta1 about z0; 3=theta3 about z0 and 1",
        "OA=u x1; AB=v y3; OB=e x0",
        "pivot 1 0 O z0; glissiere 2 1 A x1; glissiere 2 3 A y3; pivot 3 0 B z0",
    ),
    "scissor-lift": table(
        "L=500 mm",
        "x=850 mm; H=500 mm; theta=30°; phi=150°",
        "1=theta about z0; 2=phi about z0",
        "OM=L x1; OA=x x0; AM=L x2; MB=L x2; OB=H y0",
        "pivot 1 0 O z0; pivot 2 1 M z0; ponctuelle 2 0 A y0; pivot 3 2 B z0; glissiere 3 0 B y0",
    ),
    "inclined-slider": table(
        "R=20 mm; L=80 mm; gamma=25°; e=10 mm",
        "theta=70°; s=90 mm; beta=20°",
        "1=theta about x0; 2=beta about x0; g=gamma about x0",
        "OA=R y1; AB=L y2; OB=s yg + e zg",
        "pivot 1 0 O x0; pivot 2 1 A x0; pivot 3 2 B x0; glissiere 3 0 B yg",
    ),
    "triad": table(
        "a=10 mm; b=70 mm; c=50 mm; d=60 mm; e=60 mm; f=40 mm; g=120 mm; h=50 mm; k=60 mm; m=100 mm",
        "theta1=30°; theta3=0°; theta2=20°; theta4=90°; theta5=-60°",
        "1=theta1 about z0; 2=theta2 about z0; 3=theta3 about z0; 4=theta4 about z0; 5=theta5 about z0",
        "OA=a x1; AB=b x2; BC=c x3; DC=d x4; OD=g x0 - h y0; BE=f y3; FE=e x5; OF=k x0 + m y0",
        "pivot 1 0 O z0; pivot 2 1 A z0; pivot 3 2 B z0; pivot 4 3 C z0; pivot 4 0 D z0; pivot 5 3 E z0;pivot 5 0 F z0",
    ),
}


class _Chain:
    """A crank, then dyads, written from a random pose with random conventions. Points are complex, in mm."""

    def __init__(self, rng):
        self.rng, self.headings = rng, {"0": 0.0}
        self.dimensions, self.variables, self.frames, self.vectors, self.joints = [], [], [], [], []

    def length(self, value, variable=False):
        entries = self.variables if variable else self.dimensions
        name = f"{'s' if variable else 'a'}{len(entries)}"
        entries.append(f"{name}={value:.6f} mm")
        return name

    def direction(self, solid, gap, parent):
        """Gives the solid a frame, one of whose vectors lies along `gap`."""
        quarters, parent = self.rng.randrange(4), self.rng.choice(["0", parent])
        self.headings[solid] = math.degrees(cmath.phase(gap)) - 90 * quarters
        self.variables.append(f"theta{solid}={math.remainder(self.headings[solid] - self.headings[parent], 360):.6f}°")
        self.frames.append(f"{solid}=theta{solid} about z{parent}")
        return f"({'-' if quarters > 1 else ''}{'xy'[quarters % 2]}{solid})"

    def bar(self, solid, name, gap, parent="0"):
        self.vectors.append(f"{name}={self.length(abs(gap))} {self.direction(solid, gap, parent)}")

    def fixed(self, name, at, sliding=False):
        self.vectors.append(f"O{name}={self.length(at.real, sliding)} x0 + {self.length(at.imag)} y0")

    def dyad(self, rank, held, at):
        """Hung on the point of solid `held`; returns the next solid and point."""
        first, second, start, end, base = str(2 * rank), str(2 * rank + 1), f"P{rank}", f"P{rank + 1}", f"G{rank}"
        heading = self.rng.uniform(-0.6, 0.6) + self.rng.choice([0, math.pi])
        tip = at + cmath.rect(self.rng.uniform(60, 120), heading)
        foot = tip + cmath.rect(self.rng.uniform(50, 90), heading + self.rng.choice([-1, 1]) * self.rng.uniform(1, 2))
        self.joints.append(f"pivot {first} {held} {start} z0")
        kind = self.rng.choice(["rocker", "slider", "slot"])
        self.fixed(*((end, tip, True) if kind == "slider" else (base, foot)))
        if kind == "slot":
            way = self.direction(second, at - foot, "0")
            self.vectors.append(f"{base}{start}={self.length(abs(at - foot), True)} {way}")
            self.vectors.append(f"{base}{end}={self.length(abs(at - foot) * 1.4)} {way}")
            self.joints += [f"glissiere {first} {second} {start} {way}", f"pivot {second} 0 {base} z0"]
            return second, foot + (at - foot) * 1.4
        self.bar(first, start + end, tip - at, held if held in self.headings else "0")
        self.joints.append(f"pivot {second} {first} {end} z0")
        if kind == "rocker":
            self.bar(second, base + end, tip - foot)
        self.joints.append(f"pivot {second} 0 {base} z0" if kind == "rocker" else f"glissiere {second} 0 {end} x0")
        return second, tip


def random_chain(rng, dyads):
    chain, held, at = _Chain(rng), "1", cmath.rect(rng.uniform(12, 45), rng.uniform(0, math.tau))
    chain.bar("1", "OP1", at)
    chain.joints.append("pivot 1 0 O z0")
    for rank in range(1, dyads + 1):
        held, at = chain.dyad(rank, held, at)
    parts = chain.dimensions, chain.variables, chain.frames, chain.vectors, chain.joints
    return table(*map(";".join, parts), output=chain.variables[-rng.choice([1, 2])].split("=")[0])


def model_of(fields):
    return model_from_fields(Fields(fields, "test.toml"))


@cache
def linkage(name):
    """One of the tables above, or a file of exercises/mechanisms."""
    if name in TABLES:
        return model_of(TABLES[name])
    return model_from_fields(Fields.load(files("mecatd.exercises") / "mechanisms" / f"{name}.toml"))
