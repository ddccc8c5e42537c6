"""What the package asks of a communicator of mpi4py."""

import os
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from ._errors import ArgumentError

_T = TypeVar("_T")


def fortran_handle(comm: Any) -> int:
    """Unlike C's, it is an integer in every MPI."""
    mpi = sys.modules.get("mpi4py.MPI")
    if mpi is None or not isinstance(comm, mpi.Comm):
        raise TypeError(f"`comm` takes a communicator of mpi4py, not {type(comm).__name__}")
    if comm == mpi.COMM_NULL:
        raise ArgumentError("`comm`: it is COMM_NULL")
    return int(comm.py2f())


def agreed(comm: Any, job: Callable[[], _T]) -> _T:
    """Runs a job on each rank. If one fails all do, so that none waits for it in vain."""
    if comm is None:
        return job()
    try:
        result = job()
    except BaseException as failure:
        own = type(failure).__module__ in ("builtins", "dgpml")  # These can be pickled.
        comm.allgather(failure if own else RuntimeError(f"rank {comm.rank} raised {failure!r}"))
        raise
    for other in comm.allgather(None):
        if other is not None:
            raise other
    return result


def share_of_cores(comm: Any) -> int | None:
    """The threads that a rank may take beside the others on its machine, unless OpenMP is told."""
    if hasattr(os, "sched_getaffinity"):
        own = os.sched_getaffinity(0)
    else:
        own = set(range(os.cpu_count() or 1))
    machine = comm.Split_type(sys.modules["mpi4py.MPI"].COMM_TYPE_SHARED)
    masks = machine.allgather(own)
    machine.Free()
    share = sum(1 / sum(core in mask for mask in masks) for core in own)
    return None if "OMP_NUM_THREADS" in os.environ else max(1, int(share + 1e-9))
