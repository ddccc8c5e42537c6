"""Time to a gradient on Marmousi, against Deepwave: CPU seconds on one thread.

It is the race's case C, one shot. The data come from the true model, and the gradient of their
misfit is taken at a smoothed one, with respect to the speed of each of its samples. Deepwave's is
carried there from its own grid by the transpose of the averaging that made that grid.

Two gradients are compared in L2, after a Gaussian filter of 20 m, and without what lies near the
source, the receivers and the edges: the gradient is singular at the first two, and at the edges it
holds all that lies beyond. The reference is a fine run of Deepwave; one of dgpml checks it.

dgpml's time covers planning, set-up and the misfit; Deepwave's covers its two propagations alone.
Each entrant runs its ladders of settings, and the quickest that reach the error take turns.
"""

import contextlib
import ctypes as c
import itertools
import math
import statistics
import sys
import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import deepwave
import numpy as np
import torch
import with_dgpml as ours
from cases import Case, Reals, marmousi
from finite_differences import Clock, Lattice
from ladders import Settings, read_winners, spell
from scipy.ndimage import gaussian_filter
from search import Trial
from with_deepwave import tensor, with_room

warnings.filterwarnings("ignore", category=deepwave.MigrationWarning)

TARGET, MOST_COST, LEAST_LEAD, ROUNDS = 1e-2, 3, 3, 7
MODEL_SMOOTHING, FILTER, NEAR, EDGE = 100, 20, 100, 60  # In metres.
FINE_DGPML: Settings = {"accuracy": 1e-4}
FINE_DEEPWAVE: Settings = {"points": 24, "halfwidth": 8, "lobes": 8, "layer": 20, "bottom": 20}

Solve = Callable[..., tuple[Reals, float]]
Doubles = c.POINTER(c.c_double)
MisfitFn = c.CFUNCTYPE(c.c_int, c.c_size_t, c.c_size_t, Doubles, Doubles, Doubles, c.c_void_p)


class Parameters(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        ("count", c.c_size_t),
        *((name, c.c_void_p) for name in ("speed", "density", "shear_speed", "loss", "shear_loss")),
        ("wavelet_count", c.c_size_t),
        ("wavelet", c.c_void_p),
    ]


def by_dgpml(case: Case, observed: Reals, **method: float) -> tuple[Reals, float]:
    options = ours.survey_options(case) | method | {"gradient": 1}
    model, gradient, misfit = ours.material_call(case), np.empty(case.speed.shape), c.c_double()
    wanted = Parameters(c.sizeof(Parameters), gradient.size, ours.pointer(gradient))

    def squares(shot: int, count: int, traces: Any, value: Any, derivative: Any, _: Any) -> Any:
        parts = c.c_size_t(shot), c.c_size_t(count), traces, ours.pointer(observed)
        return ours.library.dgpml_plan_least_squares(plan, *parts, value, derivative, None)

    with contextlib.ExitStack() as stack:
        start = time.process_time()
        material, survey = ours.create(stack, *model), ours.create(stack, "survey_create")
        for name, value in options.items():
            count = c.c_size_t(np.size(value))
            ours.call("survey_set_numbers", survey, name.encode(), count, ours.pointer(value))
        plan = ours.create(stack, "plan_create", survey, material)
        shots, results = map(c.c_size_t, (0, 1)), map(c.byref, (misfit, wanted))
        ours.call("plan_gradient", plan, material, *shots, MisfitFn(squares), *results, None, None)
        return gradient, time.process_time() - start


def onto_samples(grid: Lattice, of_speed: Reals) -> Reals:
    """The chain rule through Lattice.modulus(), which averages the squared slowness."""
    case = grid.case
    of_slowness = -of_speed * np.sqrt(grid.modulus() / case.density) ** 3 / 2
    along, down = (grid.averaging(axis) for axis in range(2))
    return np.asarray(-2 * (along.T @ of_slowness @ down) / case.speed**3)


def by_deepwave(case: Case, observed: Reals, **knobs: Any) -> tuple[Reals, float]:
    """As with_deepwave.py. The gradient takes one step in `stride`."""
    bare = Lattice(case, knobs["points"], knobs["aspect"], knobs["lobes"], 1, 0, 0, 1)
    grid, stride = with_room(bare, knobs["halfwidth"]), knobs["stride"]
    speed = np.sqrt(grid.modulus() / case.density)
    critical = deepwave.discretisation.critical_courant_number(knobs["order"], propagator="scalar")
    fastest = speed.max() / knobs["courant"]
    clock = Clock(case, critical / fastest / np.linalg.norm(1 / grid.spacing), knobs["margin"])
    amplitudes = tensor(-clock.source(1, 0) * case.density / grid.spacing.prod())[None, None]
    source, receivers = (
        torch.tensor(grid.in_cells(x))[None] for x in (case.source, case.receivers)
    )
    model = tensor(speed).requires_grad_()
    start = time.process_time()
    traces = deepwave.scalar(
        model,
        grid.spacing.tolist(),
        float(clock.dt),
        source_amplitudes=amplitudes,
        source_locations=source,
        receiver_locations=receivers,
        nt=stride * math.ceil(clock.steps / stride),
        model_gradient_sampling_interval=stride,
        accuracy=knobs["order"],
        boundary=["pml", "pml", "free", "pml"],
        pml_width=[knobs["layer"], knobs["layer"], 0, knobs["bottom"]],
        pml_freq=knobs["shift"] * case.wavelet.frequency,
        max_vel=float(0.9999 * fastest),
        courant_number=critical,
        location_interpolation_halfwidth=knobs["halfwidth"],
    ).receiver_amplitudes[0, :, : clock.steps]
    seconds = time.process_time() - start
    resampling = clock.resample(np.eye(clock.steps))
    residual = traces.detach().numpy() @ resampling - observed
    weights = tensor(case.times[1] * residual @ resampling.T)
    start = time.process_time()
    traces.backward(weights)
    seconds += time.process_time() - start
    return onto_samples(grid, model.grad.numpy().astype(float)), seconds


def comparable(case: Case, gradient: Reals) -> Reals:
    x, z = np.meshgrid(
        *map(np.multiply, map(np.arange, case.speed.shape), case.spacing), indexing="ij"
    )
    points = np.vstack([case.source, case.receivers])
    to_point = np.min([np.hypot(x - px, z - pz) for px, pz in points], axis=0)
    to_edge = np.min([x, case.extent[0] - x, case.extent[1] - z], axis=0)
    # Nothing counts within these distances, and all from twice as far.
    clear = np.clip(np.minimum(to_point / NEAR, to_edge / EDGE) - 1, 0, 1)
    muted = gradient * np.sin(np.pi / 2 * clear) ** 2
    return np.asarray(gaussian_filter(muted, FILTER / np.array(case.spacing)))


class Judge:
    def __init__(self, truth: Case) -> None:
        blur = MODEL_SMOOTHING / np.array(truth.spacing)
        self.case = replace(truth, speed=1 / gaussian_filter(1 / truth.speed, blur, mode="nearest"))
        self.observed = ours.solve(truth, accuracy=1e-3)[0]
        self.peer = read_winners()["C", TARGET, "deepwave"]
        fine = self.peer | FINE_DEEPWAVE | {"aspect": 1, "courant": 0.8, "margin": 6, "stride": 4}
        self.reference = comparable(self.case, by_deepwave(self.case, self.observed, **fine)[0])

    def run(self, solve: Solve, settings: Settings) -> Trial:
        gradient, seconds = solve(self.case, self.observed, **settings)
        error = np.linalg.norm(comparable(self.case, gradient) - self.reference)
        return Trial(settings, float(error / np.linalg.norm(self.reference)), seconds)

    def climb(self, solve: Solve, ladder: Iterable[Settings]) -> Trial:
        """The first rung that reaches the error, or else the last."""
        for settings in ladder:
            trial = self.run(solve, settings)
            print(f"{trial.error:.1e} in {trial.seconds:.3f} s: {spell(settings)}", file=sys.stderr)
            if trial.error <= TARGET:
                break
        return trial


def quickest(trials: Iterable[Trial]) -> Trial:
    return min(trials, key=lambda trial: (max(trial.error, TARGET), trial.seconds))


def tune_dgpml(judge: Judge) -> Trial:
    rungs = 0.7, 0.8, 0.9, 1, 1.15, 1.3
    return quickest(
        judge.climb(by_dgpml, ({"accuracy": accuracy, "resolution": rung} for rung in rungs))
        for accuracy in (0.03, 0.01, 0.003)
    )


def tune_deepwave(judge: Judge) -> Trial:
    """The coarsest grid, and on that the longest stride."""
    grids = (judge.peer | {"points": n, "stride": 4} for n in (6, 7, 8, 9, 10, 12, 14, 17))
    best = judge.climb(by_deepwave, grids).settings
    return judge.climb(by_deepwave, (best | {"stride": n} for n in (24, 16, 12, 8, 6, 4)))


def main() -> None:
    if (truth := marmousi()) is None:
        print("The gradient is skipped: DGPML_TEST_DATA names no folder with marmousi/vp.f32")
        return
    judge = Judge(truth)
    case, doubt = judge.case, judge.run(by_dgpml, FINE_DGPML).error
    entrants: dict[str, tuple[Solve, Trial]] = {
        "dgpml": (by_dgpml, tune_dgpml(judge)),
        "dgpml untuned": (by_dgpml, judge.run(by_dgpml, {"accuracy": TARGET})),
        "deepwave": (by_deepwave, tune_deepwave(judge)),
    }
    times: dict[str, list[float]] = {who: [] for who in (*entrants, "forward")}
    for _, (who, (solve, trial)) in itertools.product(range(ROUNDS), entrants.items()):
        times[who].append(solve(case, judge.observed, **trial.settings)[1])
        if who == "dgpml":
            times["forward"].append(ours.solve(case, 0, **trial.settings)[1])
    seconds = {who: statistics.median(each) for who, each in times.items()}

    print(f"The reference differs from dgpml's fine run by {doubt:.1e}.\n")
    print("| Gradient by | Seconds | Error | Settings |\n|---|---|---|---|")
    for who, (_, trial) in entrants.items():
        error = f"{trial.error:.1e}{' (missed)' * (trial.error > TARGET)}"
        print(f"| {who} | {seconds[who]:.3g} | {error} | {spell(trial.settings)} |")
    cost, lead = seconds["dgpml"] / seconds["forward"], seconds["deepwave"] / seconds["dgpml"]
    leads = lead >= LEAST_LEAD and entrants["dgpml"][1].error <= TARGET
    print(
        f"\nA gradient costs {cost:.2f} forward runs of {seconds['forward']:.3g} s; "
        f"the goal of {MOST_COST} is {'met' if cost <= MOST_COST else 'missed'}.\n"
        f"It has {lead:.2f} times Deepwave's speed; "
        f"the goal of {LEAST_LEAD} is {'met' if leads else 'missed'}."
    )


if __name__ == "__main__":
    main()
