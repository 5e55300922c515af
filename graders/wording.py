"""The graders' French, which is kept in texts/."""

from pathlib import Path
from typing import Any

from ..generator.phrases import phrases

TEXTS = Path(__file__).parent / "texts"


def words() -> dict[str, Any]:
    """Those of the results: tables, copies and report."""
    return phrases("results", TEXTS)


def note(name: str) -> str:
    """A remark that goes with a verdict."""
    return str(phrases("verdicts", TEXTS)["notes"][name])
