"""The start of small commands against `python -c "import sympy"`: the median of 21 interleaved runs."""

import sys
from statistics import median

from harness import MECATD, command_seconds

COMMANDS = {
    "import sympy": ([sys.executable, "-c", "import sympy"], 1.0),
    "mecatd --help": ([*MECATD, "--help"], 0.3),
    "mecatd check, a quantity": ([*MECATD, "check", "45 mm", "0,045 m"], 0.6),
    "mecatd check, a formula": ([*MECATD, "check", "R*cos(theta)", "R cos θ"], 0.6),
}

if __name__ == "__main__":
    runs = [[command_seconds(command) for command, _ in COMMANDS.values()] for _ in range(21)]
    times = [median(column) for column in zip(*runs, strict=True)]
    for (name, (_, goal)), time in zip(COMMANDS.items(), times, strict=True):
        print(f"{name:26} {1000 * time:4.0f} ms  {time / times[0]:.2f} of the baseline (goal: {goal})")
