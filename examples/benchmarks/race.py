"""Time to an accuracy, against finite differences, on one thread in single precision.

race.py FOLDER [CASE ...]          runs the ladders, and writes race.md and race.png
race.py CASE SOLVER SETTINGS ...   tries settings such as h=0.05,layer=10, for tuning
"""

import ast
import importlib
import json
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cases import CASES, Case, Reals, misfit
from ladders import CONVERGED, LADDERS

TARGETS = (1e-2, 1e-3, 1e-4)
ROUNDS = 3
# Longer runs are timed once: they average over the machine's noise themselves.
REPEAT_BELOW = 3.0
Points = dict[str, list[tuple[float, float]]]


def solve(case: Case, solver: str, settings: str) -> tuple[Reals, float]:
    pairs = (item.split("=") for item in settings.split(","))
    arguments: dict[str, Any] = {key: ast.literal_eval(value) for key, value in pairs}
    traces, seconds = importlib.import_module(f"with_{solver}").solve(case, **arguments)
    return traces, seconds


def reference(name: str, case: Case, solver: str) -> Reals:
    return case.exact(case) if case.exact else solve(case, solver, CONVERGED[name][solver])[0]


def race(name: str, case: Case) -> Points:
    """Each solver's errors and median times. The solvers take turns, rung by rung."""
    truth = {solver: reference(name, case, solver) for solver in LADDERS[name]}
    for solver, traces in truth.items() if not case.exact else ():
        print(f"{name}: {solver} converges to within {misfit(traces, truth['dgpml']):.1e} of dgpml")
    rungs = sorted((i, s, x) for s, ladder in LADDERS[name].items() for i, x in enumerate(ladder))
    errors, times = {}, {rung: list[float]() for rung in rungs}
    for rung in rungs * ROUNDS:
        if not times[rung] or times[rung][0] < REPEAT_BELOW:
            traces, seconds = solve(case, rung[1], rung[2])
            errors[rung] = misfit(traces, truth[rung[1]])
            times[rung].append(seconds)
    points: Points = {solver: [] for solver in LADDERS[name]}
    for rung in rungs:
        points[rung[1]].append((errors[rung], float(np.median(times[rung]))))
        print(f"{name} {rung[1]} {rung[2]}: {errors[rung]:.1e} in {np.median(times[rung]):.3g} s")
    return points


def time_to(points: list[tuple[float, float]], target: float) -> tuple[float, bool]:
    """The time to `target`, between the rungs on either side; or the longest run, and False."""
    reached = min(((t, e) for e, t in points if e <= target), default=None)
    if reached is None:
        return max(t for _, t in points), False
    short = min(((e, t) for e, t in points if e > target and t < reached[0]), default=None)
    if short is None:
        return reached[0], True
    share = np.log(short[0] / target) / np.log(short[0] / reached[1])
    return float(short[1] * (reached[0] / short[1]) ** share), True


def table_row(name: str, points: Points, target: float) -> str:
    ours, we_reach = time_to(points["dgpml"], target)
    cells = [name, f"{target:.0e}", f"{'' if we_reach else 'over '}{ours:.2g} s"]
    for peer in ("devito", "deepwave"):
        seconds, reaches = time_to(points[peer], target)
        bound = "" if reaches and we_reach else "over " if we_reach else "under "
        ratio = (
            f" ({bound}{seconds / ours:.2g}×)" if reaches or (we_reach and seconds > ours) else ""
        )
        cells.append(f"{'' if reaches else 'over '}{seconds:.2g} s{ratio}")
    return "| " + " | ".join(cells) + " |"


def report(folder: Path) -> None:
    results = {n: json.loads(p.read_text()) for n in CASES if (p := folder / f"{n}.json").is_file()}
    plt.switch_backend("agg")
    figure, axes = plt.subplots(1, len(results), figsize=(3.4 * len(results), 3.6), squeeze=False)
    lines = ["| Case | Error | dgpml | Devito | Deepwave |", "| --- | --- | --- | --- | --- |"]
    for panel, (name, (title, points)) in zip(axes[0], results.items(), strict=True):
        for solver, rungs in points.items():
            panel.loglog([t for _, t in rungs], [e for e, _ in rungs], "o-", label=solver)
        panel.set(title=title, xlabel="seconds", ylabel="error", ylim=(1e-5, 1e-1))
        panel.tick_params(which="minor", labelbottom=False)
        panel.grid(alpha=0.3)
        lines += [table_row(name, points, target) for target in TARGETS]
    axes[0, 0].legend()
    figure.tight_layout()
    figure.savefig(folder / "race.png", dpi=80)
    (folder / "race.md").write_text("\n".join(lines) + "\n", encoding="utf-8")
    print("\n".join(lines))


def main(first: str, *rest: str) -> None:
    tuning = first in CASES
    for name in [first] if tuning else rest or CASES:
        case = CASES[name]()
        if case is None:
            print(f"{name} is skipped: DGPML_TEST_DATA names no folder with its model")
        elif tuning:
            truth = reference(name, case, rest[0])
            for settings in rest[1:]:
                traces, seconds = solve(case, rest[0], settings)
                print(f"{settings}: {misfit(traces, truth):.1e} in {seconds:.3g} s", flush=True)
        else:
            Path(first, f"{name}.json").write_text(json.dumps([case.title, race(name, case)]))
    if not tuning:
        report(Path(first))


if __name__ == "__main__":
    main(*sys.argv[1:])
