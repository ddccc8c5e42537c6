"""Recomputes the tables of tests/golden with numpy_scheme.py, and compares every printed digit.

tests/golden/README.md describes the problems.
"""

import argparse
import csv
import math
import sys
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from pathlib import Path

import numpy as np
from numpy_scheme import Axis, Basis, Gaussian, Solver

FOLDER = Path(__file__).resolve().parent.parent / "tests" / "golden"
SPEED = 1.484
# The fields are of order 1, and their last bits depend on the order of the sums.
ROUNDING = 1e-13

Row = dict[str, str]
Results = dict[str, float]


def run(solver: Solver, steps: int, duration: float) -> Solver:
    for _ in range(steps):
        solver.step(duration / steps)
    return solver


def mixed(row: Row) -> Results:
    basis = Basis(row["family"], int(row["degree"]))
    axes = [
        Axis(basis, [0, 0.7, 1.5, 2, 3.1, 4, 4.6], (0.3, 0), (None, (1.5, 6))),
        Axis(basis, [0, 0.9, 1.6, 2.6, 3], (-1, 1), ((0.9, 4), None)),
        Axis(basis, [0, 0.8, 1.3, 2.2], (-0.5, 0.6), (None, (0.9, 5))),
    ][: int(row["dim"])]
    centre = np.ix_(*(axis.centre for axis in axes))
    right, top = centre[0] > 2, centre[1] > 1.6
    solver = Solver(axes, 1 + 0.5 * right + 0.8 * top, 1.5 - 0.4 * right + 0.7 * top)
    solver.add_source((1.2, 2.1, 0.5), Gaussian(0.6, 0.15))
    solver.q[0] = np.exp(-2 * sum((x - (2.4, 1.3, 1)[a]) ** 2 for a, x in enumerate(solver.x)))
    run(solver, 300, 1.2)
    return {"energy": solver.energy()} | {
        f"{name}_{label}": solver.probe(field, point)
        for label, point in (("a", (1.8, 1.1, 0.6)), ("b", (3.5, 0.5, 1.7)))
        for field, name in enumerate("puv")
    }


def rule(degree: int, h: float) -> float:
    """The paper's tolerance for a layer 10 wide."""
    return 10 * (h / (10 * (degree + 1))) ** (degree + 1)


def strength(width: float, tol: float) -> float:
    return 4 * SPEED / (2 * width) * math.log(1 / tol)


def span(basis: Basis, low: float, high: float, h: float, d0: float = 0) -> Axis:
    return Axis(basis, np.arange(low, high + h / 2, h), layers=[(10, d0)] * 2)


def pulse(x: Axis, y: Axis, omega: float = 1) -> Solver:
    solver = Solver([x, y], 1, SPEED, omega)
    solver.q[0] = np.exp(-math.log(2) * (solver.x[0] ** 2 + (solver.x[1] - 25) ** 2) / 9)
    return solver


def strip(row: Row) -> Results:
    basis, steps = Basis(row["family"], 4), int(row["steps"])
    solver = pulse(span(basis, -60, 60, 10, 8), span(basis, 0, 50, 10), float(row["omega"]))
    for _ in range(steps):
        solver.step(500 / steps)
        if solver.max_pressure() > 1:
            return {"first_time_max_p_exceeds_1": solver.time}
    return {"max_p_at_500": solver.max_pressure()}


def convergence(row: Row) -> Results:
    basis, h = Basis(row["family"], int(row["degree"])), float(row["h"])
    tol = rule(basis.degree, h)
    d0 = strength(10, tol)
    layered, wide = (
        run(pulse(x, span(basis, 0, 50, h)), int(row["steps"]), 60).q[0][np.abs(x.centre) < 50]
        for x in (span(basis, -60, 60, h, d0), span(basis, -110, 110, h))
    )
    return {"tol": tol, "d0": d0, "error_at_60": float(np.abs(layered - wide).max())}


def whole_space(row: Row) -> Results:
    basis, d0 = Basis(row["family"], 4), strength(10, rule(4, 5))
    solver = pulse(span(basis, -60, 60, 5, d0), span(basis, -10, 60, 5, d0))
    return {"max_p_at_500": run(solver, int(row["steps"]), 500).max_pressure()}


CUBE_WAVELET = Gaussian(0.7, 0.1149)


@cache
def cube_solver(d0: float) -> Solver:
    """Kept from row to row, which therefore come in the order of time."""
    axis = Axis(Basis("gl", 4), np.linspace(0, 5, 10), layers=[(0.55, d0)] * 2)
    solver = Solver([axis] * 3, 1, SPEED)
    solver.add_source((1.5, 2.5, 2.5), CUBE_WAVELET)
    return solver


def cube(row: Row) -> Results:
    t = float(row["t"])
    results = {"p_exact": CUBE_WAVELET.derivative(1, t - 2 / SPEED) / (8 * math.pi)}
    for column, d0 in ("p_pml", strength(0.55, 1e-3)), ("p_no_pml", 0):
        solver = cube_solver(d0)
        while solver.time < t - 0.005:
            solver.step(0.01)
        results[column] = solver.probe(0, (3.5, 2.5, 2.5))
    return results


TABLES: dict[str, Callable[[Row], Results]] = {
    problem.__name__: problem for problem in (mixed, strip, whole_space, cube, convergence)
}


def agrees(value: float, printed: str) -> bool:
    """To one unit of the last digit. False for NaN and for an empty cell."""
    if not printed:
        return False
    unit = 10.0 ** int(Decimal(printed).as_tuple().exponent)
    return abs(value - float(printed)) <= unit + ROUNDING


def read_table(name: str) -> list[Row]:
    with open(FOLDER / f"{name}.csv", newline="") as file:
        return list(csv.DictReader(file))


def differences(name: str, row: Row) -> list[str]:
    return [
        f"{column} is {value:.12e}, not {row[column] or 'empty'}"
        for column, value in TABLES[name](row).items()
        if not agrees(value, row[column])
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"of {', '.join(TABLES)}; by default all")
    names = parser.parse_args().tables or list(TABLES)
    if unknown := [name for name in names if name not in TABLES]:
        parser.error(f"there is no table {unknown[0]}")
    failed = False
    for name in names:
        for line, row in enumerate(read_table(name), start=2):
            wrong = differences(name, row)
            print(f"{name}.csv:{line}: {'; '.join(wrong) or 'agrees'}", flush=True)
            failed |= bool(wrong)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
