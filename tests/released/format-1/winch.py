"""A winch. Its French text is the .jinja file of the same name; docs/templates.md explains both."""

from mecatd.generator import Canvas, Exercise, Pen, at_least


def build(ex: Exercise) -> None:
    # Data: round values. A sheet pins them by these names.
    diameter = ex.draw("D", range(120, 321, 20), "mm")
    speed = ex.draw("N", range(20, 61, 5), "tr/min")
    load = ex.draw("F", range(500, 3001, 250), "N")
    wanted = ex.draw("V_min", [0.2, 0.25, 0.3, 0.4, 0.5, 0.6], "m/s")

    # Questions: expressions in SI units. One that uses an earlier answer carries the student's error forward.
    omega = ex.ask_quantity("omega", speed, "rad/s", mistakes={"factor-60": 60 * speed})
    velocity = ex.ask_quantity("V", omega * diameter / 2, "m/s", mistakes={"radius-for-diameter": omega * diameter})
    torque = ex.ask_formula("C", load * diameter / 2, mistakes={"radius-for-diameter": load * diameter})
    ex.ask_quantity("P", torque * omega, "W")
    ex.ask_verdict("verdict", at_least(velocity, wanted))

    canvas = Canvas()
    canvas.circle((0, 0), 10, Pen("C62828", 0.5))
    canvas.dot((0, 0))
    canvas.dimension((-10, 0), (10, 0), "D", offset=14)
    canvas.arrow((10, 0), (10, -22), Pen(width=0.4))
    canvas.label((10, -20), r"\vec{F}", towards=0)
    ex.show(figure=canvas.finish())
