"""A change of joints is applied, and the mechanism solved again."""

from functools import lru_cache

from ...generator.solver.repair import try_change
from ...generator.solver.structure import Structure, analyse
from ..reading.repairs import Change, mechanism_of


@lru_cache(maxsize=64)
def _structure(source: bytes) -> Structure:
    return analyse(mechanism_of(source))


@lru_cache(maxsize=1024)
def compare_repair(typed: Change) -> str:
    trial = try_change(_structure(typed.source), typed.joints)
    return "correct" if trial.repairs else "still-hyperstatic" if trial.keeps_law else "law-lost"
