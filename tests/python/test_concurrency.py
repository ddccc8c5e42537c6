"""Signals, progress, threads and processes."""

import io
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager

import numpy as np
import pytest
from common import MANY, SURVEY, assert_same_bits, box, plan, shoot

import dgpml

ENDLESS = {"duration": 1e5, "sample_interval": 1, "degree": 4, "element_size": 30}
ENDLESS.update(precision="single", layer_width=120)


@pytest.fixture(params=["small", "large"])
def either_size(request, monkeypatch):
    """Large problems run on a thread of their own, and small ones on the caller's."""
    monkeypatch.setattr("dgpml._run._is_small", lambda plan: request.param == "small")
    monkeypatch.setattr("dgpml._solver._QUICK_NODES", 1e9 if request.param == "small" else 0)


def wait_for_runs():
    for thread in threading.enumerate():
        if thread.name == "dgpml":
            thread.join()


@contextmanager
def interrupted(kind=KeyboardInterrupt, number=signal.SIGINT, after=0.05):
    """What it encloses would never end by itself."""
    handler = signal.getsignal(number)
    timer = threading.Timer(after, os.kill, (os.getpid(), number))
    with pytest.raises(kind):
        timer.start()
        yield
    timer.join()
    wait_for_runs()
    assert signal.getsignal(number) is handler


@pytest.mark.filterwarnings("ignore::dgpml.SurveyWarning")
@pytest.mark.parametrize("changes", [{}, {**MANY, "shots_at_once": 2, "threads": 2}])
def test_ctrl_c_ends_a_survey(speed, changes, either_size):
    with interrupted(after=0.2):
        shoot(speed, **ENDLESS, **changes)


@pytest.mark.parametrize("with_callbacks", [False, True])
def test_ctrl_c_leaves_a_solver_that_can_go_on(with_callbacks, either_size):
    solver = box(elements=16)
    solver.add_source((0.5, 0.5), np.cos if with_callbacks else dgpml.Wavelet.ricker(1))
    for _ in range(3):
        with interrupted():
            solver.advance(1e7)
    end = solver.time + 0.1
    solver.advance(end)
    assert solver.time == end > 0.1


def test_ctrl_c_ends_a_callback_that_hangs():
    with interrupted():
        box().set_field(lambda x: threading.Event().wait())


def test_another_signals_exception_is_not_lost_between_callbacks():
    solver = box(elements=16)
    solver.set_progress(lambda *_: False)
    before = signal.signal(signal.SIGTERM, lambda *_: sys.exit(3))
    with interrupted(SystemExit, signal.SIGTERM):
        solver.advance(1e7)
    signal.signal(signal.SIGTERM, before)


def test_ctrl_c_ends_a_process_that_c_keeps_waiting():
    """Reading a pipe stands for a set-up of any length, in which C asks nobody."""
    os.mkfifo("pipe")
    survey = {**SURVEY, "receivers": "pipe", "shape": (31, 21)}
    code = f"import dgpml; dgpml.shoot(1500, **{survey})"
    child = subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE)
    with open("pipe", "w"):
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1].endswith(b"KeyboardInterrupt\n")
    assert child.returncode == -signal.SIGINT


@pytest.mark.filterwarnings("ignore::dgpml.SurveyWarning")
def test_progress_comes_to_the_callers_thread_while_c_runs(speed, either_size):
    heard = []

    def listen(done):
        heard.append((done, threading.current_thread()))
        if len({done for done, _ in heard}) == 3:
            raise LookupError

    with pytest.raises(LookupError):
        shoot(speed, **ENDLESS, progress=listen)
    wait_for_runs()
    parts, threads = zip(*heard, strict=True)
    assert list(parts) == sorted(parts) and 0 < parts[-1] < 1
    assert set(threads) == {threading.main_thread()}


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_bar_is_drawn_in_a_terminal_and_in_a_notebook(speed, monkeypatch):
    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    monkeypatch.setattr("dgpml._progress._QUIET_SECONDS", 1e9)
    shoot(speed)
    monkeypatch.setattr("dgpml._progress._QUIET_SECONDS", 1e-9)
    shoot(speed, progress=False)
    assert terminal.getvalue() == ""
    shoot(speed)
    assert "\rdgpml [" + 30 * "#" + "] 100%" in terminal.getvalue()
    cell = type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})()
    monkeypatch.setattr("sys.stdout", cell)
    box().advance(0.1)
    assert "100%" in cell.getvalue() and cell.getvalue().endswith("\n")


def test_a_log_gets_whole_lines(speed, capsys):
    shoot(speed, progress=True)
    assert re.fullmatch(r"(dgpml \[[# ]{30}\][^\r\n]*\n)+", (log := capsys.readouterr().err))
    assert "100%" in log


def test_threads_share_a_plan_and_take_turns_with_a_solver(speed, either_size):
    p, solver = plan(speed, **MANY), box()
    with ThreadPoolExecutor(3) as pool:
        shots = list(pool.map(lambda shot: p.shoot(shots=shot), range(3)))
        list(pool.map(solver.step, [2.0**-10] * 64))
    assert_same_bits(shots, p.shoot())
    assert solver.time == 2.0**-4


def test_a_run_does_without_a_thread_if_it_gets_none(speed, monkeypatch, either_size):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    expected = shoot(speed)
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert_same_bits(shoot(speed), expected)


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_plans_gathers_and_exceptions_cross_processes(speed, method):
    p = plan(speed, **MANY, threads=2)
    expected = p.shoot()
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        shots = [pool.submit(p.shoot, shots=shot) for shot in range(3)]
        assert_same_bits([shot.result() for shot in shots], expected)
        with pytest.raises(dgpml.LimitError, match="outgrown"):
            pool.submit(p.shoot, speed / 2).result()
