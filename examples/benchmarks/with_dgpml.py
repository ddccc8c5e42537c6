"""A case solved by dgpml, through ctypes. DGPML_LIBRARY names the shared library."""

import ctypes as c
import itertools
import os
import time
from typing import Any

import numpy as np
from cases import Case, Reals

GAUSS, SINGLE, LAST_AXIS_FASTEST, PROJECTION, OPTIMIZED, ALL_SIDES = 1, 1, 2, 3, 4, 63


class Options(c.Structure):
    _fields_ = [("size", c.c_size_t), ("precision", c.c_int), ("threads", c.c_int)]


class Grid(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        *((name, c.c_int) for name in ("dim", "order", "precision", "sampling")),
        ("shape", c.c_size_t * 3),
        ("origin", c.c_double * 3),
        ("spacing", c.c_double * 3),
    ]


library = c.CDLL(os.environ["DGPML_LIBRARY"])
library.dgpml_last_error.restype = c.c_char_p


def convert(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data_as(c.c_void_p)
    return c.c_double(argument) if isinstance(argument, float) else argument


def call(name: str, *arguments: Any) -> None:
    if getattr(library, "dgpml_" + name)(*map(convert, arguments)) != 0:
        raise RuntimeError(library.dgpml_last_error().decode())


def create(name: str, *arguments: Any) -> c.c_void_p:
    handle = c.c_void_p()
    call(name, *arguments, c.byref(handle))
    return handle


def axis_edges(case: Case, axis: int, size: float, layer: int) -> tuple[Reals, list[float]]:
    """Element edges with a face on each interface, and the widths of the two layers."""
    is_depth = axis == case.dim - 1
    marks = [case.lower[axis], *(case.interfaces if is_depth else ()), case.upper[axis]]
    edges = [marks[0]]
    for start, end in itertools.pairwise(marks):
        edges += list(np.linspace(start, end, max(1, round((end - start) / size)) + 1)[1:])
    low = 0 if is_depth and case.free_surface else layer
    before, after = (
        edges[0] - size * np.arange(low, 0, -1),
        edges[-1] + size * np.arange(1, layer + 1),
    )
    return np.concatenate([before, edges, after]), [low * size, layer * size]


def solve(
    case: Case,
    degree: int,
    size: float,
    tolerance: float,
    layer: int = 1,
    exponent: float = 0,
    order: int = 0,
    sampling: int = PROJECTION,
) -> tuple[Reals, float]:
    """The traces, and the seconds that set-up and run took."""
    start = time.perf_counter()
    edges, widths = zip(
        *(axis_edges(case, a, float(size), layer) for a in range(case.dim)), strict=True
    )
    counts = np.array([len(e) - 1 for e in edges], np.intc)
    grid = Grid(c.sizeof(Grid), case.dim, LAST_AXIS_FASTEST, 0, sampling)
    for axis in range(case.dim):
        grid.shape[axis], grid.origin[axis] = case.speed.shape[axis], case.origin[axis]
        grid.spacing[axis] = case.spacing
    g = case.wavelet
    handles = {
        "basis": create("basis_create", GAUSS, degree),
        "mesh": create("mesh_create", case.dim, counts, np.concatenate(edges)),
        "material": create("material_create_grid", c.byref(grid), case.density, case.speed),
        "pml": create("pml_create"),
    }
    for side, width in enumerate(itertools.chain(*widths)):
        call("pml_set_layer", handles["pml"], 1 << side, width)
    call("pml_set_exponent", handles["pml"], ALL_SIDES, float(exponent))
    call("pml_set_tolerance", handles["pml"], ALL_SIDES, tolerance)
    solver = create(
        "solver_create", *handles.values(), c.byref(Options(c.sizeof(Options), SINGLE, 1))
    )
    handles["solver"] = solver
    handles["wavelet"] = (
        create("wavelet_create_ricker", g.frequency, g.delay)
        if g.ricker
        else create("wavelet_create_gaussian", g.delay, g.sigma)
    )
    if case.free_surface:
        call("solver_set_reflection", solver, 1 << 2 * (case.dim - 1), -1.0)
    call("solver_set_integrator", solver, OPTIMIZED, order)
    call("solver_add_source", solver, case.source, handles["wavelet"], 1.0)
    traces, recording = np.empty((len(case.receivers), len(case.times))), c.c_size_t()
    receivers = c.c_size_t(len(traces)), case.receivers, float(case.times[1])
    call("solver_add_receivers", solver, 0, *receivers, c.byref(recording))
    call("solver_advance", solver, float(case.duration))
    call("solver_get_recording", solver, recording, c.c_size_t(traces.size), traces)
    seconds = time.perf_counter() - start
    for name, handle in handles.items():
        getattr(library, f"dgpml_{name}_destroy")(handle)
    return traces, seconds
