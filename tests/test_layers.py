"""Imports run one way."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "generator": {"generator"},
    "templates": {"generator", "templates"},
    "graders": {"generator", "graders"},
}


def imported_folders(path):
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield (*package[: len(package) - node.level + 1], *(node.module or node.names[0].name).split("."))[0]
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("mecatd."):
            yield node.module.split(".")[1]


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_a_folder_imports_only_what_it_may(folder):
    used = {name for path in (ROOT / folder).rglob("*.py") for name in imported_folders(path)}
    assert used == MAY_IMPORT[folder]


@pytest.mark.parametrize("words", [["--help"], ["check", "45 mm", "0,045 m"], ["list"]])
def test_quick_commands_load_no_slow_library(words):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "mecatd.app", *words], capture_output=True, check=True
    )
    loaded = {line.rpartition(b"|")[2].strip().decode() for line in run.stderr.splitlines()}
    assert "argparse" in loaded and not loaded & {"sympy", "numpy", "flask", "typst", "networkx"}
