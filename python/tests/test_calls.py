"""Warnings, callbacks, threads and signals."""

from __future__ import annotations

import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest

import sunder_graph as sg

A, COORDS = sg.grid_graph(12, 20)
# A call with so many ends only by being cancelled.
ENDLESS = 2**31 - 1


def test_a_warning_points_at_its_caller() -> None:
    with pytest.warns(sg.EmptyPartsWarning) as caught:
        part = sg.part_kway(np.ones((2, 2)), 3)
    assert part[0] != part[1]
    assert caught[0].filename == __file__
    with pytest.warns(sg.UnbalancedWarning):
        sg.part_kway(np.ones((2, 2)), 2, vertex_weights=[1, 9])


def test_an_error_can_cross_processes() -> None:
    with pytest.raises(OSError, match="absent") as caught:
        sg.read_graph("absent.graph")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), copy.status) == (sg.FileError, str(caught.value), -8)


@pytest.mark.parametrize("on_main_thread", [True, False])
def test_progress_runs_on_the_callers_thread_and_cancels(on_main_thread: bool) -> None:
    heard = []

    def hear(fraction: float) -> None:
        heard.append((threading.get_ident(), 0 <= fraction <= 1))
        if len(heard) == 3:
            raise LookupError

    def work() -> None:
        with pytest.raises(LookupError):
            sg.part_kway(A, 4, attempts=ENDLESS, progress=hear)
        assert heard == [(threading.get_ident(), True)] * 3

    with ThreadPoolExecutor() as pool:
        work() if on_main_thread else pool.submit(work).result()


@pytest.mark.parametrize("index", [np.int32, np.int64])
def test_own_bisector(index: Any) -> None:
    graph, weights, seen = (A.indptr, A.indices.astype(index)), np.full(240, 2), []

    def bisect(problem: sg.Subproblem) -> np.ndarray:
        seen.append(problem)
        assert problem.coords is not None
        return sg.part_inertial(problem.A, problem.coords, vertex_weights=problem.vertex_weights)

    part = sg.recursive_bisection(graph, 4, bisect, COORDS, vertex_weights=weights)
    assert np.array_equal(part, sg.recursive_bisection(graph, 4, "inertial", COORDS, vertex_weights=weights))
    assert len(seen) == 3
    for problem in seen:
        assert (problem.A != A[problem.vertices][:, problem.vertices]).nnz == 0
        assert np.array_equal(problem.vertex_weights, weights[problem.vertices])
        assert np.array_equal(problem.coords, COORDS[problem.vertices])
    assert sorted(sg.nested_dissection_with(graph, bisect, COORDS, leaf_size=50).perm) == list(range(240))


def test_failing_bisectors() -> None:
    with pytest.raises(ZeroDivisionError):
        sg.recursive_bisection(A, 4, lambda _: 1 / 0)
    for sides in ([0, 1], np.full(240, 2), np.full(240, 0.5)):
        with pytest.raises(ValueError, match="0 or 1 for each of 240"):
            sg.recursive_bisection(A, 2, lambda _, sides=sides: sides)  # type: ignore[arg-type, misc]


def test_threads_keep_their_results_and_messages() -> None:
    def work(seed: int) -> np.ndarray:
        with pytest.raises(sg.InputError, match=str(1000 + seed)):
            sg.part_kway(([0, 1], [1000 + seed]), 1)
        return sg.part_kway(A, 3, seed=seed)

    with ThreadPoolExecutor(4) as pool:
        assert all(map(np.array_equal, pool.map(work, range(4)), map(work, range(4))))


def test_ctrl_c_cancels_while_other_threads_run() -> None:
    script = f"""
import signal, sys, threading, time
import sunder_graph as sg

signal.signal(signal.SIGINT, signal.default_int_handler)
A, _ = sg.grid_graph(12, 20)

def watch():
    # Only the library can use this much time, so it has let go of the GIL.
    start = time.process_time()
    while time.process_time() < start + 0.2:
        time.sleep(0.02)
    print("running", flush=True)

watcher = threading.Thread(target=watch)
watcher.start()
try:
    sg.part_kway(A, 4, attempts={ENDLESS})
except KeyboardInterrupt:
    watcher.join()
    print(threading.active_count(), len(sg.part_kway(A, 2)))
"""
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-c", script], stdout=pipe, stderr=pipe, text=True) as child:
        try:
            assert child.stdout is not None
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120) == ("1 240\n", "")
        finally:
            child.kill()
