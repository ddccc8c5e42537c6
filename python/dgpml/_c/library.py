"""Finds and loads the shared libraries inside the package."""

import ctypes as ct
import os
import sys
from typing import Any

from .._errors import UnsupportedError


def locate(name: str) -> str:
    """The path of a built file. An editable install spreads the package over two folders."""
    for folder in sys.modules["dgpml"].__path__:
        if os.path.exists(path := os.path.join(folder, "lib", name)):
            return path
    raise ImportError(f"dgpml lacks its {name}; install the package with pip")


class Library:
    """A shared library, which is loaded when its first function is called."""

    def __init__(self, name: str, if_absent: str = "") -> None:
        self._name = name
        self._if_absent = if_absent
        self._loaded: ct.CDLL | None = None

    def function(self, name: str, result: Any, *parameters: Any) -> Any:
        """A function of ctypes, which releases the GIL while it runs."""
        if self._loaded is None:
            try:
                self._loaded = ct.CDLL(locate(f"libpy{self._name}.so"))
            except ImportError:
                if self._if_absent:
                    raise UnsupportedError(self._if_absent) from None
                raise
        return ct.CFUNCTYPE(result, *parameters)((name, self._loaded))


CORE = Library("dgpml")
IO = Library("dgpml_io")
WATCH = Library("dgpml_watch")
MPI = Library(
    "dgpml_mpi", "`comm`: this build lacks MPI; install the package with DGPML_WITH_MPI=ON set"
)
