"""The ready-made sheets and mechanism files."""

from pathlib import Path

from .. import exercises
from ..generator.errors import InputError, suggestion

SHEETS = Path(exercises.__file__).parent
MECHANISMS = SHEETS / "mechanisms"


def ready_made(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def find_file(name: str | Path, folder: Path) -> Path:
    """The user's own file if there is one, else the ready-made one of that name."""
    path, known = Path(name), ready_made(folder)
    if path.is_file():
        return path
    if (stem := str(name).removesuffix(".toml")) in known:
        return known[stem]
    nearby = [str(other) for other in path.parent.glob("*.toml")]
    raise InputError(
        f"{name}: no such file, and nothing ready-made of that name. {suggestion(str(name), [*nearby, *known])}"
    )
