"""Who owns an object of C, and when it is freed.

A Resource is freed when the last reference to it goes. Its Handle holds one, as does each call
under way and each resource that depends on it. So close() can never pull it from under anyone.
"""

import ctypes as ct
import threading
from collections.abc import Iterable
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from .._errors import StateError
from .library import Library

_H = TypeVar("_H", bound="Handle")
NO_LOCK: AbstractContextManager[object] = nullcontext()


class Opaque:
    """A type of handle in C."""

    def __init__(self, library: Library, name: str) -> None:
        self.library = library
        self.name = name
        self.out = Created(self)

    @cached_property
    def destroy(self) -> Any:
        return self.library.function(f"{self.name}_destroy", None, ct.c_void_p)


class Created:
    """The type of a parameter through which C gives a new handle."""

    def __init__(self, kind: Opaque) -> None:
        self.kind = kind


class Resource:
    """An object of C, with all that must outlive it."""

    def __init__(self, kind: Opaque) -> None:
        self.kind = kind
        self.lock = NO_LOCK
        self.keeps: dict[object, object] = {}  # Under keys by which they can be replaced.
        self.callbacks: dict[object, object] = {}  # Likewise, those that call into Python.
        self.collective = False
        self._as_parameter_ = ct.c_void_p()
        self._destroy = kind.destroy

    @property
    def stays_on_thread(self) -> bool:
        """Whether calls must come from the user's own thread, as callbacks and MPI expect."""
        return self.collective or bool(self.callbacks)

    def __del__(self) -> None:
        if self._as_parameter_:
            self._destroy(self._as_parameter_)
            self._as_parameter_.value = None  # Another finalizer of a cycle may yet use it.


def lock_of(resources: Iterable[Resource]) -> AbstractContextManager[object]:
    """No function of C takes two handles that have a lock."""
    for resource in resources:
        if resource.lock is not NO_LOCK:
            return resource.lock
    return NO_LOCK


class Handle:
    """What the classes round the handles of C share."""

    _changes: ClassVar[bool] = False  # If so, threads take turns with it.
    _owned: Resource | None = None

    def _own(self: _H, resource: Resource) -> _H:
        if self._changes:
            resource.lock = threading.RLock()
        self._owned = resource
        return self

    @classmethod
    def _around(cls: type[_H], resource: Resource) -> _H:
        return cls.__new__(cls)._own(resource)

    @property
    def _resource(self) -> Resource:
        resource = self._owned
        if resource is None:
            raise StateError(f"the {type(self).__name__} is closed")
        return resource

    def close(self) -> None:
        """Frees the memory without waiting for garbage collection. Further calls raise StateError.

        Calls under way, and objects that were made from this one, are not disturbed.
        """
        self._owned = None

    def __enter__(self: _H) -> _H:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> Any:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; create it where it is used")
