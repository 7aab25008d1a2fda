"""Threads, forks and Ctrl-C."""

import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest

from lexgame import PointIdeal


def random_points(count, variables):
    return np.random.default_rng(1).integers(2**31 - 1, size=(count, variables))


@pytest.mark.parametrize("order", ["lex", "degrevlex"])
def test_threads_that_share_an_ideal_lose_nothing(order):
    ideal = PointIdeal([(0, 0)], 32003, order)

    def work(x):
        for y in range(0, 12, 2):
            ideal.insert((x, y))
            ideal.extend([(x, y + 1)], dedupe=True)
            assert not any(g((x, y + 1)) for g in ideal.groebner_basis())

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(work, range(1, 5)))
    assert len(ideal) == 49
    assert ideal.escalier == PointIdeal(ideal.points, 32003, order).escalier


def leads(ideal):
    return [g.lead for g in ideal.groebner_basis()]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_fork_after_parallel_work_does_not_hang():
    ideal = PointIdeal(random_points(400, 3), 2**31 - 1, "degrevlex")
    expected = leads(ideal)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(leads, [ideal] * 2).get(timeout=120) == [expected] * 2


def test_ctrl_c_stops_long_work_and_leaves_the_ideal_whole():
    # The timer's thread can only run if the work lets go of the interpreter lock.
    ideal = PointIdeal(random_points(9000, 8), 2**31 - 1, "degrevlex", max_memory=2**40)
    for call in (ideal.groebner_basis, lambda: ideal.insert([1] * 8)):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            call()
    assert len(ideal) == 9000
    assert leads(PointIdeal([1, 2])) == [(2,)]


@pytest.mark.parametrize(
    "call",
    [
        lambda: PointIdeal(range(4000)).interpolate([1 / Fraction(i + 1) for i in range(4000)]),
        lambda: PointIdeal([f"{n}e9000" for n in range(99)]).separators(),
        lambda: PointIdeal([1], 7, multiplicities=[100000]).interpolate_many(
            np.ones((60, 100000), int), derivatives="hasse"
        ),
    ],
)
def test_after_ctrl_c_the_threads_stop_too(call):
    threading.Timer(0.5, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()

    # Each job would go on for minutes. This waits for a moment in which no thread works.
    for _ in range(50):
        before = time.process_time()
        time.sleep(0.1)
        if time.process_time() - before < 0.01:
            return
    pytest.fail("the threads go on")
