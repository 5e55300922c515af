from argparse import Namespace
from pathlib import Path

from ...generator.errors import InputError
from ...generator.files import read_text, write_atomically
from .. import starters
from ..library import MECHANISMS, SHEETS, find_file

_STARTERS = Path(starters.__file__).parent
_NEXT_STEP = {
    "sheet": "mecatd generate {} --count 1 --out essai",
    "mechanism": "mecatd solve {} --out etude",
    "template": "mecatd verify {}",
}


def _copies(kind: str, path: str | None, model: str | None) -> dict[Path, Path]:
    """Each file to write, and the one that it starts from."""
    if kind == "template":
        if model:
            raise InputError("--from copies a sheet or a mechanism. Leave it out for a template.")
        stem = (path or "mon_exercice").removesuffix(".py")
        return {Path(f"{stem}.{suffix}"): _STARTERS / f"winch.{suffix}" for suffix in ("py", "jinja")}
    target = Path((path or ("td" if kind == "sheet" else "mon-mecanisme")).removesuffix(".toml") + ".toml")
    if kind == "mechanism":
        return {target: find_file(model or "bielle-manivelle", MECHANISMS)}
    return {target: find_file(model, SHEETS) if model else _STARTERS / "sheet.toml"}


def run(arguments: Namespace) -> None:
    copies = _copies(arguments.kind, arguments.path, arguments.model)
    for target in copies:
        if target.exists():
            raise InputError(f"{target} already exists. Give another name.")
    for target, source in copies.items():
        write_atomically(target, read_text(source))
    name = str(next(iter(copies)))
    step = _NEXT_STEP[arguments.kind].format(f'"{name}"' if " " in name else name)
    print(f"Wrote {' and '.join(map(str, copies))}. Edit, then try: {step}")
