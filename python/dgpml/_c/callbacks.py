"""Calls from C back into Python.

No exception can pass through C. One that a callback raises is kept, the callback reports a
failure, and the exception is raised again when the call has returned.

A signal's handler, such as that of Ctrl-C, would mostly run as a callback is entered, before any
`try`, where ctypes prints the exception and goes on. During such a call the handlers are therefore
wrapped, so that their exceptions are kept in the same way.
"""

import _signal  # `signal` adds 0.1 ms of converting enums.
import threading
from collections.abc import Callable
from functools import partial
from types import FrameType
from typing import Any, TypeVar

from .enums import Status

_T = TypeVar("_T")
_SIGNALS = [
    getattr(_signal, f"SIG{name}") for name in ("INT", "TERM", "HUP", "ALRM", "USR1", "USR2")
]


class _Call:
    failure: BaseException | None = None
    catching = False  # Whether an exception raised now would be caught.

    def handle(self, handler: Callable[..., object], number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except BaseException as exception:
            if self.catching:
                raise
            self.failure = exception


class _Thread(threading.local):
    call: _Call


_thread = _Thread()


def callback(c_type: Any, body: Callable[..., object]) -> Any:
    """A function for C that calls `body` without the final `user`. A true result stops the run."""

    def guarded(*arguments: Any) -> int:
        call = _thread.call
        try:
            try:
                call.catching = True
                if call.failure is None:
                    return 1 if body(*arguments[:-1]) else 0
            finally:
                call.catching = False
        except BaseException as exception:
            call.failure = exception
        return Status.ERR_CALLBACK

    function = c_type(guarded)
    function.calls_python = True
    return function


def expecting_callbacks(invoke: Callable[[], _T]) -> _T:
    """Makes a call of C, and raises what its callbacks have raised."""
    call, outer = _Call(), getattr(_thread, "call", None)
    wrapped = []
    try:
        _thread.call = call
        if threading.current_thread() is threading.main_thread():
            for number in _SIGNALS:
                if callable(handler := _signal.getsignal(number)):
                    wrapper = partial(call.handle, handler)
                    wrapped.append((number, handler, wrapper))
                    _signal.signal(number, wrapper)
        result = invoke()
    finally:
        _thread.call = outer or _Call()
        call.catching = True
        for number, handler, wrapper in reversed(wrapped):
            if _signal.getsignal(number) is wrapper:  # A callback may have set its own.
                _signal.signal(number, handler)
    try:
        if call.failure is not None:
            raise call.failure
    finally:
        call.failure = None  # Its traceback would keep it, and the handles, in a cycle.
    return result
