import math
import signal

import pytest
from mecatd.generator import parallel


@pytest.fixture(autouse=True)
def always_share(monkeypatch):
    monkeypatch.setattr(parallel, "_WORTH_A_POOL", 0)
    monkeypatch.setattr(parallel, "core_count", lambda: 2)


def test_results_keep_their_order_across_processes():
    reports = []
    squares = [rank**2 for rank in range(50)]
    assert parallel.map_items(math.isqrt, squares, "", lambda *report: reports.append(report), True) == list(range(50))
    assert reports == [("", done, 50) for done in range(1, 51)]


def test_a_workers_error_reaches_the_caller():
    with pytest.raises(ValueError, match="nonnegative"):
        parallel.map_items(math.isqrt, [1] * 20 + [-1], "", parallel.silent, True)


def test_ctrl_c_still_works_after_the_workers_have_started():
    handler, seen = signal.getsignal(signal.SIGINT), set()
    parallel.map_items(abs, range(10), "", lambda *report: seen.add(signal.getsignal(signal.SIGINT)), True)
    assert seen == {handler}
