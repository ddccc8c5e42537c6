"""Long calls, which Ctrl-C must end even while C sets up a large mesh or takes a long step.

They run on a thread of their own, while the caller waits in Python and reports progress. If the
caller is interrupted, the run is told to stop and is left to end by itself; it holds all that it
needs.

Calls that involve callbacks or MPI stay on the caller's thread. So do small problems, for which a
thread would be a noticeable cost. C then calls Python now and then, which lets signals through.
"""

import ctypes as ct
import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from . import api
from .callbacks import callback
from .handle import Handle, Resource, lock_of
from .library import WATCH

_T = TypeVar("_T")
Report = Callable[[float], object]

_PERIOD = 0.1  # Seconds between reports.
_GRACE = 0.3  # Seconds for which an interrupted caller waits for the run to end.

_WATCH_SURVEY = ct.cast(WATCH.function("dgpml_watch_survey", None), api.PlanProgressFn)
_WATCH_SOLVER = ct.cast(WATCH.function("dgpml_watch_solver", None), api.ProgressFn)


class _State(ct.Structure):
    """As in watch.c."""

    _fields_ = (
        ("done", ct.c_double),
        ("stop", ct.c_int),
        ("start", ct.c_double),
        ("hear", api.PlanProgressFn),
        ("period", ct.c_double),
        ("due", ct.c_double),
    )


class Watch:
    """Gives a job the progress functions that it passes to C, each with its `user`."""

    def __init__(self, report: Report | None, on_callers_thread: bool) -> None:
        self.state = _State(period=_PERIOD)
        self.on_callers_thread = on_callers_thread
        self._report = report

    def poll(self) -> None:
        if self._report:
            self._report(self.state.done)

    def _user(self) -> Any:
        user: Any = ct.pointer(self.state)
        if self.on_callers_thread:
            report = self._report

            def hear(done: float) -> None:  # Signals are handled as it is entered.
                if report:
                    report(done)

            self.state.hear = callback(api.PlanProgressFn, hear)
            user.calls_python = True
        return user

    def of_survey(self) -> tuple[Any, Any]:
        return _WATCH_SURVEY, self._user()

    def of_solver(self, start: float, each_step: Callable[..., object] | None) -> tuple[Any, Any]:
        self.state.start = start
        user = self._user()
        if each_step is None:
            return _WATCH_SOLVER, user

        def hear(solver: int, t: float, t_end: float) -> object:
            return _WATCH_SOLVER(solver, t, t_end, user) or each_step(t, t_end)

        return callback(api.ProgressFn, hear), None


class _Errand(Generic[_T]):
    """A job on a thread of its own."""

    def __init__(self, watch: Watch) -> None:
        self._watch = watch
        self.results: list[_T] = []
        self.failures: list[BaseException] = []
        # This is waited for, as an interrupted Thread.join() can take a live thread for dead.
        self._running = threading.Lock()
        self._running.acquire()

    def _work(self, job: Callable[[Watch], _T], lock: Any) -> None:
        try:
            with lock:
                if not self._watch.state.stop:
                    self.results.append(job(self._watch))
        except BaseException as failure:
            if not self._watch.state.stop:
                self.failures.append(failure)
        finally:
            self._running.release()

    def run(self, job: Callable[[Watch], _T], lock: Any) -> bool:
        """Tells whether the system granted a thread."""
        thread = threading.Thread(target=self._work, args=(job, lock), name="dgpml", daemon=True)
        try:
            try:
                thread.start()
            except RuntimeError:
                return False
            while not self._running.acquire(timeout=_PERIOD):
                self._watch.poll()
        except BaseException:
            self._watch.state.stop = 1
            self._running.acquire(timeout=_GRACE)
            raise
        thread.join()  # So that a fork() which follows finds no thread of ours.
        return True


def patiently(
    job: Callable[[Watch], _T], *handles: object, report: Report | None = None, stay: bool = False
) -> _T:
    """Runs a job that uses the `handles`. With `stay` it runs on this thread in any case."""
    resources = [h._resource if isinstance(h, Handle) else h for h in handles]
    used = [resource for resource in resources if isinstance(resource, Resource)]
    lock = lock_of(used)
    if not stay and not any(resource.stays_on_thread for resource in used):
        errand: _Errand[_T] = _Errand(Watch(report, on_callers_thread=False))
        if errand.run(job, lock):
            if errand.failures:
                raise errand.failures.pop()
            return errand.results.pop()
    with lock:
        return job(Watch(report, on_callers_thread=True))
