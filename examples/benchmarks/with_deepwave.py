"""A case solved by Deepwave: its scalar propagator where the density is uniform, else its acoustic
one, with its C-PML, free surface and sinc interpolation."""

import time
import warnings
from typing import Any

import deepwave
import numpy as np
import torch
from cases import Case, Reals
from finite_differences import Clock, Lattice

CRITICAL_COURANT = {4: 0.85, 6: 0.8, 8: 0.775}

torch.set_num_threads(1)
torch.set_flush_denormal(True)
warnings.filterwarnings("ignore", module="deepwave|with_deepwave")


def tensor(values: Reals) -> torch.Tensor:
    return torch.tensor(np.ascontiguousarray(values), dtype=torch.float32)


def solve(
    case: Case, h: float, layer: int, order: int = 8, courant: float = 0.75, shift: float = 1
) -> tuple[Reals, float]:
    """The traces, and the seconds in the propagator."""
    points = np.vstack([case.source, case.receivers])
    room = int(min((points - case.lower).min(), (case.upper - points).min()) / h)
    scalar = np.ptp(case.density) == 0
    # Its interpolation must lie inside the model, and its scalar surface lies one cell above that.
    grid = Lattice(case, h, max(4 - room, 0), -1 if scalar else 0)
    corner = [x[0] for x in grid.axes]
    density = grid.average(case.density)
    speed = np.sqrt(grid.modulus() / density)
    clock = Clock(case, courant * h / (speed.max() * np.sqrt(case.dim)), corrected=True)
    faces = ["pml"] * 2 * case.dim
    faces[-2] = "free" if case.free_surface else "pml"
    source, receivers = (
        torch.tensor((x - corner) / h)[None] for x in (case.source[None], case.receivers)
    )
    settings: dict[str, Any] = dict(
        grid_spacing=h,
        dt=clock.dt,
        accuracy=order,
        boundary=faces,
        pml_width=[layer * (face == "pml") for face in faces],
        pml_freq=shift * case.wavelet.frequency,
        courant_number=CRITICAL_COURANT[order],
        location_interpolation_halfwidth=min(max(room, 4), 8),
    )
    wavelet = -clock.source(1, 0) * case.density.flat[0] if scalar else clock.source(0, 0.5)
    amplitudes = tensor(wavelet / h**case.dim)[None, None]
    start = time.perf_counter()
    if scalar:
        result = deepwave.scalar(
            tensor(speed),
            source_amplitudes=amplitudes,
            source_locations=source,
            receiver_locations=receivers,
            **settings,
        )
        traces = result.receiver_amplitudes
    else:
        result = deepwave.acoustic(
            tensor(speed),
            tensor(density),
            sources={"volume_rate": (amplitudes, source)},
            receivers={"p": receivers},
            **settings,
        )
        traces = result.receiver_amplitudes_p
    seconds = time.perf_counter() - start
    if result.info.step_ratio != 1:
        raise ValueError("Deepwave divided the step, which spoils its correction; lower courant")
    return clock.resample(traces[0].numpy().astype(float)), seconds
