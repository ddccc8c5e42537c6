"""Fits the stability polynomials of DGPML_OPTIMIZED to the tabulated spectra.

Run it from the root, after spectra.py, to rewrite src/time/polynomial_table.h. A solver
tries every polynomial of an order on its own spectrum, so the table need only span the shapes.
"""

import itertools
import math
import re
from pathlib import Path

import numpy as np
from scipy.optimize import linprog
from spectra import ANGLES, Complexes, Reals, braces, write_source

# More stages lengthen the step per stage only a little, while the error grows with the whole step.
# Orders 1 and 2 modulo 4 are left out: keeping undamped waves from growing costs them the gain.
STAGES = {4: 10, 8: 18, 12: 24}
# |R| <= 1 becomes a polygon of linear constraints, with a side that touches the exact solution.
TURNS = np.exp(2j * np.pi * np.arange(20) / 20)
GROWTH_PER_STEP = 1e-9


def shapes() -> list[Reals]:
    """Support functions across the families, degrees, dimensions and dampings."""
    text = Path("src/space/medium/eigenvalue_table.h").read_text(encoding="utf-8")
    table = np.array(re.findall(r"(\S+?e[-+]\d+)F", text.replace("{", " ")), float)
    table = table.reshape(2, 12, 3, len(ANGLES))
    leftward = np.maximum(-np.cos(ANGLES), 0)
    chosen = itertools.product((0, 1), (1, 3, 8), (1, 2, 3))
    undamped = [table[family, degree - 1, dim - 1] for family, degree, dim in chosen]
    damped = [
        h + share * h[-1] * leftward for h in table[1, 5, 1:] for share in (0.08, 0.25, 0.6, 2)
    ]
    return undamped + damped


def outline(support: Reals, points: int) -> Complexes:
    normals = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])
    corners = [0j]
    for j in range(len(ANGLES) - 1):
        corners.append(complex(*np.linalg.solve(normals[j : j + 2], support[j : j + 2])))
    path = np.array([*corners, -support[-1]])
    length = np.concatenate([[0], np.cumsum(abs(np.diff(path)))])
    along = length[-1] * (1 - np.cos(np.linspace(0, np.pi, points)[1:])) / 2
    along = np.union1d(along, length[1:])
    return np.asarray(
        np.interp(along, length, path.real) + 1j * np.interp(along, length, path.imag)
    )


def fit(z: Complexes, order: int) -> Reals | None:
    """Coefficients with |R| <= 1 on z, or None. Those beyond the order are free."""
    head = np.array([1 / math.factorial(k) for k in range(order + 1)])
    scale = abs(z).max()
    powers = (z[:, None] / scale) ** np.arange(order + 1, STAGES[order] + 1)
    triangle = np.linalg.qr(np.vstack([powers.real, powers.imag]), mode="r")
    basis, fixed = powers @ np.linalg.inv(triangle), np.polyval(head[::-1], z)
    # Away from the origin the polygon must lie inside the circle; the margin is maximised there.
    slack = np.minimum(abs(z.real) + (abs(z) / 4) ** (order + 2), 1)
    turns = np.outer(np.exp(-1j * z.imag), TURNS).T
    rows = np.vstack([np.column_stack([(basis * t[:, None]).real, slack]) for t in turns])
    bounds = np.concatenate([1 + GROWTH_PER_STEP - (fixed * t).real for t in turns])
    best = linprog([0] * len(triangle) + [-1], rows, bounds, bounds=(None, None))
    if best.status or best.x[-1] < 1 - np.cos(np.pi / len(TURNS)):
        return None
    tail = np.linalg.solve(triangle, best.x[:-1]) / scale ** np.arange(order + 1, STAGES[order] + 1)
    return np.asarray(np.concatenate([head, tail]))


def longest_fit(z: Complexes, order: int) -> tuple[float, Reals]:
    stable, unstable = 0.3 * STAGES[order] / abs(z).max(), 3.0 * STAGES[order] / abs(z).max()
    best = None
    for _ in range(8):
        middle = math.sqrt(stable * unstable)
        found = fit(middle * z, order)
        if found is None:
            unstable = middle
        else:
            stable, best = middle, found
    if best is None:
        raise RuntimeError(f"no stable polynomial of order {order}")
    return stable, best


def quadratic_factors(coefficients: Reals, order: int) -> Reals:
    """Rows (a, b) of the factors 1 + a z + b z^2."""
    inverse = np.roots(coefficients)
    real = np.sort(inverse[inverse.imag == 0].real)
    pairs = [(r, r.conjugate()) for r in inverse[inverse.imag > 0]]
    pairs += list(zip(real[::2], real[1::2], strict=True))
    factors = np.array([[-(r + s).real, (r * s).real] for r, s in pairs])
    # Finding roots loses digits of the order conditions. Newton's method restores them.
    for _ in range(3):
        slopes = []
        for i, power in itertools.product(range(len(factors)), (1, 2)):
            others = expand(np.delete(factors, i, axis=0))
            slopes.append(np.concatenate([np.zeros(power), others])[1 : order + 1])
        defect = (coefficients - expand(factors))[1 : order + 1]
        factors += np.linalg.lstsq(np.transpose(slopes), defect, rcond=None)[0].reshape(-1, 2)
    return factors


def expand(factors: Reals) -> Reals:
    product = np.ones(1)
    for a, b in factors:
        product = np.convolve(product, [1, a, b])
    return product


def best_sequence(factors: Reals, z: Complexes) -> Reals:
    """Orders the factors so that rounding errors, and the values that cause them, stay small."""
    size = abs(1 + factors[:, :1] * z + factors[:, 1:] * z**2)

    def magnification(sequence: list[int]) -> float:
        before = np.cumprod(size[sequence], axis=0).max(axis=1)
        after = np.cumprod(size[sequence[::-1]], axis=0).max(axis=1)[::-1]
        return float(before.sum() + after.sum())

    generator = np.random.default_rng(0)
    best = list(range(len(factors)))
    for _ in range(600):
        trial = best.copy()
        trial.insert(generator.integers(len(best)), trial.pop(generator.integers(len(best))))
        best = min(best, trial, key=magnification)
    return factors[best]


def main() -> None:
    entries = []
    for order, support in itertools.product(STAGES, shapes()):
        z = outline(support, 70)
        step, coefficients = longest_fit(z, order)
        factors = best_sequence(quadratic_factors(coefficients, order), step * z)
        fractions = [f"{x:.17g}" for a, b in factors for x in (b / a, a)]
        entries.append(braces([str(order), str(STAGES[order]), braces(fractions)]))
        print(f"order {order}: {step * support[-1] / STAGES[order]:.2f} of the real axis a stage")
    write_source(
        "src/time/polynomial_table.h",
        f"""/* Written by tools/polynomials.py. */
#ifndef DGPML_TIME_POLYNOMIAL_TABLE_H
#define DGPML_TIME_POLYNOMIAL_TABLE_H

/* Products of factors 1 + second z (1 + first z), whose fractions stand in pairs. */
static const struct {{
    int order, stages;
    double fraction[{max(STAGES.values())}];
}} FITTED_POLYNOMIALS[] = {braces(entries)};

#endif
""",
    )


if __name__ == "__main__":
    main()
