"""The variants of a fixed seed are pinned, so that a change to them is a decision. Run this file to pin them again.

This guards against drift only: that the answers are right is the other tests' job.
"""

import json
import sys
from pathlib import Path

import pytest
from mecatd.templates import template_titles

PINS = Path(__file__).with_name("variants.json")


def answers(name):
    from support import variant

    return [" | ".join(question.answer for question in variant(name, seed=seed).questions) for seed in ("a", "b")]


@pytest.mark.parametrize("name", template_titles())
def test_a_seed_still_draws_the_same_variants(name):
    assert answers(name) == json.loads(PINS.read_text(encoding="utf-8"))[name]


if __name__ == "__main__":
    sys.path.append(str(Path(__file__).parents[1]))
    pins = {name: answers(name) for name in template_titles()}
    PINS.write_text(json.dumps(pins, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")
