"""Spectra of the operator on uniform meshes, and the table of their bounds.

Run it from the project's root to rewrite src/space/medium/eigenvalue_table.h.
"""

import functools
import itertools
import math
import subprocess
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.linalg import block_diag

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]

DEGREES = range(1, 13)
# Gauss and Gauss-Radau both integrate the mass matrix exactly, so they share one spectrum.
FAMILIES = ("gll", "gl")
# Crowded near 0, where the spectrum leaves the imaginary axis and low orders are only just stable.
ANGLES = np.concatenate([[0], 1e-4 * 3.0 ** np.arange(7), np.linspace(0, np.pi, 25)[1:]])


def quadrature(family: str, n: int) -> tuple[Reals, Reals]:
    if family == "gl":
        nodes, weights = legendre.leggauss(n)
        return nodes, weights
    top = legendre.Legendre.basis(n - 1)
    nodes = np.concatenate([[-1], np.sort(top.deriv().roots().real), [1]])
    return nodes, 2 / (n * (n - 1) * top(nodes) ** 2)


def bloch_blocks(family: str, degree: int, phase: float) -> tuple[Complexes, Complexes]:
    """The 1D operator for c = h = 1: how a field drives itself, and how it drives the other."""
    n = degree + 1
    nodes, weights = quadrature(family, n)
    to_modes = np.linalg.inv(legendre.legvander(nodes, degree))
    derivative = legendre.legval(nodes, legendre.legder(np.eye(n))).T @ to_modes
    low, high = legendre.legvander(np.array([-1.0, 1.0]), degree) @ to_modes
    shift = np.exp(1j * phase)
    rightward = -2 * (derivative + np.outer(low / weights, low - high / shift))
    leftward = 2 * (derivative - np.outer(high / weights, high - low * shift))
    return (rightward + leftward) / 2, (rightward - leftward) / 2


def diagonal_waves(family: str, degree: int, dim: int) -> list[Complexes]:
    """Modes that look alike along each axis: the pressure gets one axis's terms dim times."""
    blocks = (bloch_blocks(family, degree, phase) for phase in np.linspace(0, np.pi, 181))
    return [np.linalg.eigvals(np.block([[dim * s, dim * o], [o, s]])) for s, o in blocks]


def eigenvalues(axes: Sequence[Sequence[Complexes]]) -> Complexes:
    """Of the operator whose axes each give four blocks: p from p, p from u, u from p, u from u."""
    sizes = [len(blocks[0]) for blocks in axes]
    pp, pu, up, uu = (
        [along(axis, sizes, blocks[part]) for axis, blocks in enumerate(axes)] for part in range(4)
    )
    matrix = np.block([[sum(pp), np.hstack(pu)], [np.vstack(up), block_diag(*uu)]])
    return np.asarray(np.linalg.eigvals(matrix))


def oblique_waves(family: str, degree: int, dim: int) -> list[Complexes]:
    """Modes that look alike along all axes but one."""
    blocks = [bloch_blocks(family, degree, phase) for phase in np.linspace(0, np.pi, 4)]
    pairs = itertools.product(blocks, repeat=2) if dim > 1 else []
    return [
        eigenvalues([((dim - 1) * s, (dim - 1) * o, o, s), (same, other, other, same)])
        for (s, o), (same, other) in pairs
    ]


def standing_waves(family: str, degree: int, dim: int) -> list[Complexes]:
    """All modes of phase 0 or pi. Each is even or odd along each axis, which splits the matrix."""
    signs, vectors = np.linalg.eigh(np.eye(degree + 1)[::-1])
    halves = vectors[:, signs > 0], vectors[:, signs < 0]
    kinds = []
    for phase, (p, u) in itertools.product((0, np.pi), (halves, halves[::-1])):
        same, other = (block.real for block in bloch_blocks(family, degree, phase))
        kinds.append((p.T @ same @ p, p.T @ other @ u, u.T @ other @ p, u.T @ same @ u))
    return [eigenvalues(axes) for axes in itertools.combinations_with_replacement(kinds, dim)]


def along(axis: int, sizes: list[int], matrix: Complexes) -> Complexes:
    before, after = np.eye(math.prod(sizes[:axis])), np.eye(math.prod(sizes[axis + 1 :]))
    return np.asarray(np.kron(np.kron(before, matrix), after))


@functools.cache
def spectrum(family: str, degree: int, dim: int) -> Complexes:
    """Eigenvalues that span the convex hull of the spectrum on a mesh of unit cubes."""
    fewer_axes = [spectrum(family, degree, dim - 1)] if dim > 1 else []
    kinds = diagonal_waves, oblique_waves, standing_waves
    z = np.concatenate(fewer_axes + [z for waves in kinds for z in waves(family, degree, dim)])
    return np.asarray(np.minimum(z.real, 0) + 1j * abs(z.imag))


def support(z: Complexes) -> Reals:
    reach = np.outer(np.cos(ANGLES), z.real) + np.outer(np.sin(ANGLES), z.imag)
    return np.asarray(np.maximum(reach.max(axis=1), 0))


def braces(rows: list[str]) -> str:
    return "{" + ", ".join(rows) + "}"


def write_source(path: str, text: str) -> None:
    Path(path).write_text(text, encoding="utf-8")
    subprocess.run(["clang-format", "-i", path], check=True)


def main() -> None:
    def row(family: str, degree: int, dim: int) -> str:
        return braces([f"{h:.6e}F" for h in support(spectrum(family, degree, dim))])

    table = braces(
        [braces([braces([row(f, p, d) for d in (1, 2, 3)]) for p in DEGREES]) for f in FAMILIES]
    )
    write_source(
        "src/space/medium/eigenvalue_table.h",
        f"""/* Written by tools/spectra.py. */
#ifndef DGPML_SPACE_MEDIUM_EIGENVALUE_TABLE_H
#define DGPML_SPACE_MEDIUM_EIGENVALUE_TABLE_H

#include "model/line.h"

static const double DIRECTION_X[] = {braces([f"{x:.17g}" for x in np.cos(ANGLES)])};
static const double DIRECTION_Y[] = {braces([f"{y:.17g}" for y in np.sin(ANGLES)])};

/* For c = h = 1: [Lobatto, the others][degree - 1][dim - 1][direction]. */
static const float UNIT_SUPPORT[2][MAX_DEGREE][3][{len(ANGLES)}] = {table};

#endif
""",
    )


if __name__ == "__main__":
    main()
