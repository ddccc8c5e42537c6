"""Shows how far a long run has come."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import TextIO

Progress = bool | Callable[[float], object] | None

_QUIET_SECONDS = 2.0  # A shorter run shows nothing unless it is asked to.
_LOG_SECONDS = 10.0
_WIDTH = 30


def _in_notebook() -> bool:
    return type(sys.stdout).__module__.startswith("ipykernel")


def _clock(seconds: float) -> str:
    minutes, seconds = divmod(round(seconds), 60)
    return f"{minutes}:{seconds:02d}"


class _Bar:
    """One line that is redrawn in a terminal or a notebook; in a log, a line for each tenth."""

    def __init__(self, delay: float) -> None:
        self._start = time.monotonic()
        self._delay = delay
        self._shown_at = self._start
        self._shown = 0.0
        self._line = ""

    @cached_property
    def _stream(self) -> TextIO | None:
        # A notebook paints stderr as an error.
        return sys.stdout if _in_notebook() else sys.stderr

    @cached_property
    def _redraws(self) -> bool:
        with suppress(AttributeError, ValueError):
            return _in_notebook() or sys.stderr.isatty()
        return False

    def _is_due(self, now: float, done: float) -> bool:
        if now - self._start < self._delay:
            return False
        if self._redraws or (done == 1 if self._line else not self._delay):
            return True
        return now - self._shown_at >= _LOG_SECONDS and (
            not self._line or done >= self._shown + 0.1
        )

    def __call__(self, done: float) -> None:
        now = time.monotonic()
        if not self._is_due(now, done):
            return
        spent = now - self._start
        left = f", {_clock(spent * (1 - done) / done)} left" if 0 < done < 1 else ""
        line = f"dgpml [{'#' * int(_WIDTH * done):{_WIDTH}}] {done:4.0%} {_clock(spent)}{left}"
        self._write(f"\r{line:{len(self._line)}}" if self._redraws else f"{line}\n")
        self._shown_at, self._shown, self._line = now, done, line

    def _write(self, text: str) -> None:
        with suppress(OSError, ValueError):  # A closed stream is no reason to lose a run.
            if self._stream:
                self._stream.write(text)
                self._stream.flush()

    def close(self) -> None:
        if self._line and self._redraws:
            self._write("\n")


@contextmanager
def reporting(progress: Progress, leads: bool = True) -> Iterator[Callable[[float], object] | None]:
    """Gives the function that a run reports to, which hears 1 last if the run succeeds.

    A bar is drawn by the rank that `leads`, and unasked only by the main thread.
    """
    bar = None
    if progress is None or isinstance(progress, bool):
        unasked = progress is None and threading.current_thread() is threading.main_thread()
        bar = _Bar(0 if progress else _QUIET_SECONDS) if leads and (progress or unasked) else None
    elif not callable(progress):
        raise TypeError(f"`progress` takes a bool or a function, not {type(progress).__name__}")
    report = progress if callable(progress) else bar
    try:
        yield report
        if report:
            report(1.0)
    finally:
        if bar:
            bar.close()
