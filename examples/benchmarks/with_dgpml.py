"""A case solved through <dgpml/survey.h>, by ctypes. DGPML_LIBRARY names the shared library.

Everything is timed: copying and checking the model, planning, set-up, the run and the traces.
"""

import contextlib
import ctypes as c
import os
import time
from typing import Any

import numpy as np
from cases import Case, Reals

DOUBLE, LAST_AXIS_FASTEST = 0, 2


class Grid(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        *((name, c.c_int) for name in ("dim", "order", "precision", "sampling")),
        ("shape", c.c_size_t * 3),
        ("origin", c.c_double * 3),
        ("spacing", c.c_double * 3),
        ("uniform_density", c.c_double),
    ]


library = c.CDLL(os.environ["DGPML_LIBRARY"])
library.dgpml_last_error.restype = c.c_char_p


def call(name: str, *arguments: Any) -> None:
    if getattr(library, "dgpml_" + name)(*arguments) != 0:
        raise ValueError(library.dgpml_last_error().decode())


def create(stack: contextlib.ExitStack, name: str, *arguments: Any) -> c.c_void_p:
    handle = c.c_void_p()
    call(name, *arguments, c.byref(handle))
    stack.callback(getattr(library, f"dgpml_{name.split('_')[0]}_destroy"), handle)
    return handle


def pointer(values: Any) -> Any:
    return np.ascontiguousarray(values, float).ctypes.data_as(c.c_void_p)


def material_call(case: Case) -> tuple[Any, ...]:
    uniform_density = np.ndim(case.density) == 0
    density, speed = float(np.ravel(case.density)[0]), float(case.speed.flat[0])
    if case.shear_speed is not None and np.ptp(case.speed) == 0:
        values = density, speed, float(case.shear_speed.flat[0])
        return "material_create_elastic_uniform", *map(c.c_double, values)
    if uniform_density and np.ptp(case.speed) == 0:
        return "material_create_uniform", c.c_double(density), c.c_double(speed)
    geometry = case.speed.shape, case.origin, case.spacing
    grid = Grid(c.sizeof(Grid), case.dim, LAST_AXIS_FASTEST, DOUBLE, 0, *geometry, density)
    densities = None if uniform_density else pointer(case.density)
    if case.elastic:
        speeds = map(pointer, (case.speed, case.shear_speed))
        return "material_create_elastic_grid", c.byref(grid), densities, *speeds
    return "material_create_grid", c.byref(grid), densities, pointer(case.speed)


def survey_options(case: Case) -> dict[str, Any]:
    wavelet = case.wavelet
    options: dict[str, Any] = {
        "shape": case.speed.shape,
        "origin": case.origin,
        "spacing": case.spacing,
        "free_surface": case.free_surface,
        "source": case.source,
        "receivers": case.receivers,
        "duration": case.duration,
        "sample_interval": case.times[1],
        "threads": 1,
    }
    for name, rows in (("surface", case.surface), ("horizons", case.horizon)):
        options |= {} if rows is None else {name: rows}
    if case.hammer:
        options |= {"force": (0, 1), "velocity": True}
    if wavelet.ricker:
        return options | {"frequency": wavelet.frequency, "delay": wavelet.delay}
    t = np.linspace(0, 2 * wavelet.delay, 201)
    bell = np.exp(-(((t - wavelet.delay) / wavelet.sigma) ** 2) / 2)
    return options | {
        "wavelet": bell / (wavelet.sigma * np.sqrt(2 * np.pi)),
        "wavelet_interval": t[1],
    }


def solve(case: Case, interfaces: int = 0, **method: float) -> tuple[Reals, float]:
    """The traces and the CPU seconds. `method` holds options of the survey; `interfaces` says
    whether those of the case are named."""
    options = (
        survey_options(case) | method | ({"interfaces": case.interfaces} if interfaces else {})
    )
    model = material_call(case)
    traces = np.empty((3 if case.hammer else 1, len(case.receivers), len(case.times)))
    with contextlib.ExitStack() as stack:
        start = time.process_time()
        material, survey = create(stack, *model), create(stack, "survey_create")
        for name, value in options.items():
            call(
                "survey_set_numbers",
                survey,
                name.encode(),
                c.c_size_t(np.size(value)),
                pointer(value),
            )
        plan = create(stack, "plan_create", survey, material)
        first, shots, size = map(c.c_size_t, (0, 1, traces.size))
        call("plan_shoot", plan, material, first, shots, size, pointer(traces), None, None)
        return traces[-1], time.process_time() - start
