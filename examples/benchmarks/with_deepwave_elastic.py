"""A 2D case solved by Deepwave's elastic propagator, whose call is timed.

Its only free surface is a row of vacuum, above the first axis. The surface then lies half a cell
above the first solid row, or on that row with its modified parameters. A sea floor lies halfway
between two rows, where its own averages give no shear stress and the mean density. A filtered model
would be wrong there, since the water must slip. Sinc interpolation must not cross either boundary,
so the rows are spaced to put the source and the receivers on one of them.

Stencils above order 2 reach across the boundary, and the surface wave's speed then converges at
first order only. The rows beside it therefore get properties that are fitted to the reference,
which no user could do. It also refuses a step beyond its own bound on the speed, which is 1.15 and
1.7 times the fastest wave's in these cases.
"""

import time
from typing import Any

import deepwave
import numpy as np
import torch
from cases import Case, Reals
from finite_differences import Clock
from with_deepwave import tensor


def rows(case: Case, spacing: float, modified: int) -> Reals:
    """The depths of the normal stresses, about `spacing` apart. The velocity lies between them."""
    depth, boundary = case.source[1], (*case.interfaces, 0)[0]
    gap, stagger = abs(depth - boundary), 0.5 * case.hammer
    part = stagger + (0 if modified else 0.5)
    spacing = gap / (max(round(gap / spacing - part), 1) + part)
    first = depth - stagger * spacing
    if case.free_surface:
        above = round(first / spacing - (0 if modified else 0.5)) + 1
    else:
        above = np.ceil(first / spacing)
    below = np.ceil((case.extent[1] - first) / spacing)
    return np.asarray(first + spacing * np.arange(-above, below + 1))


def solve(
    case: Case,
    points: float,
    layer: int,
    bottom: int,
    order: int = 4,
    aspect: float = 1,
    modified: int = 0,
    skin: float = 0,
    subskin: float = 0,
    film: float = 0,
    halfwidth: int = 4,
    shift: float = 0.5,
    courant: float = 1,
    margin: float = 3,
) -> tuple[Reals, float]:
    """The traces, and the CPU seconds in the propagator. ladders.py explains the settings."""
    model = np.array([np.asarray(x)[0] for x in (case.density, case.speed, case.shear_speed)])
    across = model[1:][model[1:] > 0].min() / case.wavelet.frequency / points
    z = rows(case, across / aspect, modified)
    pad = max(halfwidth - int((case.source[0] - case.origin[0]) / across), 0)
    x = case.origin[0] + across * np.arange(-pad, np.ceil(case.extent[0] / across) + 1 + pad)
    spacing = np.array([z[1] - z[0], across])

    density, speed, shear_speed = model[:, np.where(z > (*case.interfaces, 0)[0], -1, 0)]
    rigidity = density * shear_speed**2
    columns = np.array([density * speed**2 - 2 * rigidity, rigidity, 1 / density])
    if case.free_surface:
        columns[:, 0] = 0
    solid = np.flatnonzero(columns[1])[0]
    columns[1, solid : solid + 2] *= 1 + skin, 1 + subskin
    columns[2, solid - 1] *= 1 + film
    models = [tensor(np.repeat(column[:, None], len(x), axis=1)) for column in columns]

    critical = deepwave.discretisation.critical_courant_number(order, propagator="elastic")
    method: dict[str, Any] = dict(
        grid_spacing=spacing.tolist(),
        accuracy=order,
        surface_method="pm" if modified else "ivm",
        pml_width=[0 if case.free_surface else bottom, bottom, layer, layer],
        pml_freq=shift * case.wavelet.frequency,
        courant_number=critical,
        location_interpolation_halfwidth=halfwidth,
    )
    silence = {"x": (torch.zeros(1, 1, 1), torch.tensor([[[2, 2]]]))}
    bound = deepwave.elastic(*models, dt=1e-6, sources=silence, **method).info.max_vel
    clock = Clock(case, 0.9999 * courant * critical / bound / np.linalg.norm(1 / spacing), margin)
    source, receivers = (
        torch.tensor((np.atleast_2d(at)[:, ::-1] - (z[0], x[0])) / spacing)[None]
        for at in (case.source, case.receivers)
    )
    # Either source acts half a step after the sample of the same index is taken.
    strength = 1 if case.hammer else density[0] * speed[0] ** 2
    amplitudes = tensor(strength * clock.source(0, 0.5) / spacing.prod())[None, None]
    start = time.process_time()
    result = deepwave.elastic(
        *models,
        sources={"y" if case.hammer else "pressure_rate": (amplitudes, source)},
        receivers={"y" if case.hammer else "p": receivers},
        dt=float(clock.dt),
        max_vel=float(bound / courant),
        **method,
    )
    seconds = time.process_time() - start
    if result.info.step_ratio != 1:
        raise ValueError("Deepwave divided the step, which spoils its correction; lower courant")
    traces = result.receiver_amplitudes_y if case.hammer else result.receiver_amplitudes_p
    return clock.resample(traces[0].numpy().astype(float)), seconds
