"""A case solved by Deepwave: its scalar propagator where the density is uniform, else its acoustic
one, with its C-PML, free surface and sinc interpolation. Its stencils are Taylor's, of order 8 at
most. The propagator's call is timed.

Its C-PML damps to a nominal echo of 1e-3 whatever its width, so a wave at an angle t to the normal
returns with 1e-3 ** cos(t). In case B2, waves in the rock graze the bottom layer, and their echo is
a floor near 2e-3 that no finer grid lowers. A deeper bottom layer steepens them, and the slack of a
short step goes to `max_vel`, which damps more. Either removes the floor.
"""

import time
import warnings
from dataclasses import replace
from typing import Any

import deepwave
import numpy as np
import torch
from cases import Case, Reals
from finite_differences import Clock, Lattice, Vacuum, resolved

torch.set_num_threads(1)
torch.set_flush_denormal(True)
warnings.filterwarnings("ignore", module="deepwave|with_deepwave")


def tensor(values: Reals) -> torch.Tensor:
    return torch.tensor(np.ascontiguousarray(values), dtype=torch.float32)


def with_room(bare: Lattice, halfwidth: int) -> Lattice:
    """Its interpolation must not reach into the layers."""
    case = bare.case
    cells = np.floor(bare.in_cells(np.vstack([case.source, case.receivers])))
    before, after = cells.min(axis=0) + 1, [len(x) - 1 for x in bare.axes] - cells.max(axis=0)
    before[-1] = np.inf if case.free_surface else before[-1]
    lack = (halfwidth - np.minimum(before, after)).clip(0)
    return replace(bare, pad=int(lack[:-1].max()), bottom_pad=int(lack[-1]))


def solve(
    case: Case,
    points: float,
    layer: int,
    bottom: int,
    order: int = 8,
    aspect: float = 1,
    lobes: int = 0,
    taper: float = 1,
    halfwidth: int = 4,
    shift: float = 0.5,
    courant: float = 0.98,
    margin: float = 3,
    lift: float = 0,
    lever: float = 0,
) -> tuple[Reals, float]:
    """The traces, and the CPU seconds in the propagator. ladders.py explains the settings."""
    given, case = case, resolved(case)
    scalar = np.ndim(case.density) == 0
    grid = with_room(Lattice(case, points, aspect, lobes, taper, 0, 0, int(scalar)), halfwidth)
    heavy = grid
    if case.horizon is not None:
        # Its one density cannot be right both along a dipping jump and across it.
        grid, heavy = (
            replace(grid, case=resolved(given, cells * grid.spacing[-1])) for cells in (lift, lever)
        )
    modulus = grid.modulus()
    # It takes the mean of neighbouring densities itself, which a sharper filter here would spoil.
    density = heavy.case.density
    density = density if scalar else replace(heavy, lobes=0).average(np.asarray(density))
    if case.surface is not None:
        vacuum = Vacuum(grid, lift, lever)
        modulus, density = modulus * vacuum.ground.clip(1e-12), density * vacuum.point_density()
    speed = np.sqrt(modulus / density)
    critical = deepwave.discretisation.critical_courant_number(
        order, propagator="scalar" if scalar else "acoustic"
    )
    clock = Clock(case, courant * critical / speed.max() / np.linalg.norm(1 / grid.spacing), margin)
    faces, widths = ["pml"] * 2 * case.dim, [layer] * (2 * case.dim - 2) + [bottom] * 2
    if case.free_surface:
        faces[-2], widths[-2] = "free", 0
    source, receivers = (
        torch.tensor(grid.in_cells(x))[None] for x in (case.source, case.receivers)
    )
    settings: dict[str, Any] = dict(
        grid_spacing=grid.spacing.tolist(),
        dt=float(clock.dt),
        accuracy=order,
        boundary=faces,
        pml_width=widths,
        pml_freq=shift * case.wavelet.frequency,
        max_vel=float(0.9999 * speed.max() / courant),
        courant_number=critical,
        location_interpolation_halfwidth=halfwidth,
    )
    wavelet = -clock.source(1, 0) * case.density if scalar else clock.source(0, 0.5)
    amplitudes = tensor(wavelet / grid.spacing.prod())[None, None]
    models = [tensor(speed)] if scalar else [tensor(speed), tensor(np.asarray(density))]
    start = time.process_time()
    if scalar:
        result = deepwave.scalar(
            *models,
            source_amplitudes=amplitudes,
            source_locations=source,
            receiver_locations=receivers,
            **settings,
        )
        traces = result.receiver_amplitudes
    else:
        result = deepwave.acoustic(
            *models,
            sources={"volume_rate": (amplitudes, source)},
            receivers={"p": receivers},
            **settings,
        )
        traces = result.receiver_amplitudes_p
    seconds = time.process_time() - start
    if result.info.step_ratio != 1:
        raise ValueError("Deepwave divided the step, which spoils its correction; lower courant")
    return clock.resample(traces[0].numpy().astype(float)), seconds
