"""The exceptions that stand for the library's statuses, and its warnings."""

import os
import sys
import warnings
from collections.abc import Iterable
from types import FrameType

from ._c.enums import Status


class Error(Exception):
    """A failure of the library, with its message."""


class ArgumentError(Error, ValueError):
    """An argument is missing, not finite or out of range."""


class StateError(Error, RuntimeError):
    """The call is not allowed now: the handle is closed, or busy with a callback."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed, or would exceed the memory there is."""


class LimitError(Error, ValueError):
    """A size exceeds a documented limit, or a model has outgrown its plan."""


class UnstableError(Error, ArithmeticError):
    """The solution is growing without a source, or has overflowed."""


class CallbackError(Error, RuntimeError):
    """A callback outside Python failed, such as the reader of a model's file."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """A file's content is not what its format prescribes."""


class UnsupportedError(Error, NotImplementedError):
    """This build or this CPU lacks what was asked for."""


class Stopped(Error):
    """A progress function stopped the run, which can be resumed."""


class SurveyWarning(UserWarning):
    """A survey can be run, but is unlikely to be what was meant."""


_CLASSES: dict[int, type[Error]] = {
    Status.ERR_ARGUMENT: ArgumentError,
    Status.ERR_STATE: StateError,
    Status.ERR_MEMORY: OutOfMemoryError,
    Status.ERR_LIMIT: LimitError,
    Status.ERR_UNSTABLE: UnstableError,
    Status.ERR_CALLBACK: CallbackError,
    Status.ERR_IO: FileError,
    Status.ERR_FORMAT: FormatError,
    Status.ERR_UNSUPPORTED: UnsupportedError,
    Status.STOPPED: Stopped,
}
_PACKAGE = os.path.dirname(__file__) + os.sep


def error_for(status: int, message: str) -> Error:
    return _CLASSES.get(status, Error)(message)


def warn(lines: Iterable[str]) -> None:
    """Issues each line as a warning about the user's own call."""
    for line in lines:
        frame: FrameType | None = sys._getframe()
        level = 1
        while frame and frame.f_code.co_filename.startswith(_PACKAGE):
            frame, level = frame.f_back, level + 1
        warnings.warn(line, SurveyWarning, stacklevel=level)
