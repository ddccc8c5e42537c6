"""The scheme of docs/method.md in plain NumPy, from its equations alone.

It shares no code with the library, so that each checks the other. A field is an array over the
tensor product of the axes' nodes, and a state stacks p, the velocities, and then sigma and psi.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.polynomial import HermiteE, Legendre, legendre
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


class Basis:
    """The nodes, weights w, derivative matrix D and end rows L and R on [-1, 1]."""

    def __init__(self, family: str, degree: int) -> None:
        below, own, above = (Legendre.basis(degree + k) for k in (-1, 0, 1))
        vanishing = {"gl": above, "glr": above + own, "gll": above - below}[family]
        self.degree = degree
        self.nodes = np.sort(vanishing.roots().real)
        # Column j holds the Legendre coefficients of the Lagrange polynomial of node j.
        self.lagrange = np.linalg.inv(legendre.legvander(self.nodes, degree))
        self.w = 2 * self.lagrange[0]
        self.D = legendre.legval(self.nodes, legendre.legder(self.lagrange)).T
        self.L, self.R = self.at(-1), self.at(1)

    def at(self, x: float) -> Array:
        return np.asarray(legendre.legval(x, self.lagrange))


class Axis:
    """Element edges, and for the low and high side the wall's r and the layer's (width, d0)."""

    def __init__(
        self,
        basis: Basis,
        edges: ArrayLike,
        r: Sequence[float] = (0, 0),
        layers: Sequence[tuple[float, float] | None] = (None, None),
    ) -> None:
        self.basis, self.edges, self.r = basis, np.asarray(edges, float), r
        self.h = np.diff(self.edges)
        self.centre = np.repeat(self.edges[:-1] + self.h / 2, basis.degree + 1)
        self.x = self.centre + np.outer(self.h / 2, basis.nodes).ravel()
        self.weight = np.outer(self.h / 2, basis.w).ravel()
        self.damping = np.zeros_like(self.x)
        for wall, layer in zip(self.edges[[0, -1]], layers, strict=True):
            if layer:
                width, d0 = layer
                self.damping += d0 * np.maximum(1 - np.abs(self.x - wall) / width, 0) ** 3

    def point(self, x: float) -> Array:
        """The Lagrange polynomials at x, averaged over the elements that hold it."""
        local = 2 * (x - self.edges[:-1]) / self.h - 1
        holds = np.abs(local) < 1 + 1e-12
        rows = [self.basis.at(xi) * held for xi, held in zip(local, holds, strict=True)]
        return np.asarray(np.concatenate(rows) / holds.sum())

    def terms(self, p: Array, u: Array, Z: Array) -> tuple[Array, Array, Array]:
        """G, V and F from arrays indexed by [element, node, line]."""
        D, L, R, w = self.basis.D, self.basis.L, self.basis.R, self.basis.w
        Lp, Rp, Lu, Ru = L @ p, R @ p, L @ u, R @ u
        A, B = Rp + Z[:, -1] * Ru, Lp - Z[:, 0] * Lu
        A, B = np.vstack([self.r[0] * B[0], A]), np.vstack([B, self.r[1] * A[-1]])
        below, above = np.vstack([Z[0, 0], Z[:, -1]]), np.vstack([Z[:, 0], Z[-1, -1]])
        u_hat, p_hat = (A - B) / (below + above), (above * A + below * B) / (below + above)
        J = (2 / self.h)[:, None, None]
        lift = J * np.stack([L / w, -R / w], axis=1)
        G = (J * D) @ p + lift @ np.stack([Lp - p_hat[:-1], Rp - p_hat[1:]], axis=1)
        F = lift @ np.stack([Lu - u_hat[:-1], Ru - u_hat[1:]], axis=1)
        return G, (J * D) @ u, F


@dataclass
class Gaussian:
    """A wavelet of unit area."""

    delay: float
    width: float

    def derivative(self, k: int, t: float) -> float:
        z = (t - self.delay) / self.width
        bell = np.exp(-z * z / 2) / (self.width * np.sqrt(2 * np.pi))
        return float(HermiteE.basis(k)(z) * bell / (-self.width) ** k)


def outer(factors: Sequence[Array]) -> Array:
    return reduce(np.multiply.outer, factors)


class Solver:
    def __init__(
        self, axes: Sequence[Axis], density: ArrayLike, speed: ArrayLike, omega: float = 1
    ) -> None:
        self.axes, self.omega, self.time = axes, omega, 0.0
        self.x = np.ix_(*(axis.x for axis in axes))
        self.d = np.ix_(*(axis.damping for axis in axes))
        self.weight = outer([axis.weight for axis in axes])
        self.rho = np.full(self.weight.shape, density, float)
        self.kappa = self.rho * np.square(speed)
        self.Z = [self.lines(self.rho * np.asarray(speed), a) for a in range(len(axes))]
        self.q = np.zeros((2 * len(axes), *self.weight.shape))
        self.sources: list[tuple[Array, Gaussian]] = []

    def lines(self, field: Array, a: int) -> Array:
        axis = self.axes[a]
        return field.swapaxes(0, a).reshape(len(axis.h), axis.basis.degree + 1, -1)

    def operator(self, q: Array) -> Array:
        dim, d, p = len(self.axes), self.d, q[0]
        rate = np.empty_like(q)
        divergence = q[dim + 1 :].sum(axis=0)
        for a, axis in enumerate(self.axes):
            terms = axis.terms(self.lines(p, a), self.lines(q[1 + a], a), self.Z[a])
            G, V, F = (term.reshape(p.swapaxes(0, a).shape).swapaxes(0, a) for term in terms)
            divergence += V + F
            rate[1 + a] = -d[a] * q[1 + a] - G / self.rho
            if a > 0:
                rate[dim + a] = -d[a] * q[dim + a] - (d[a] - d[0]) * (V + self.omega * F)
        rate[0] = -d[0] * p - self.kappa * divergence
        return rate

    def step(self, dt: float) -> None:
        """Taylor's series of order P + 1."""
        derivative, factor = self.q, 1.0
        for k in range(self.axes[0].basis.degree + 1):
            derivative = self.operator(derivative)
            for shape, wavelet in self.sources:
                derivative[0] += shape * wavelet.derivative(k, self.time)
            factor *= dt / (k + 1)
            self.q += factor * derivative
        self.time += dt

    def point(self, x: Sequence[float]) -> Array:
        return outer([axis.point(x[a]) for a, axis in enumerate(self.axes)])

    def add_source(self, x: Sequence[float], wavelet: Gaussian) -> None:
        self.sources.append((self.kappa * self.point(x) / self.weight, wavelet))

    def probe(self, field: int, x: Sequence[float]) -> float:
        return float(np.sum(self.point(x) * self.q[field]))

    def max_pressure(self) -> float:
        return float(np.abs(self.q[0]).max())

    def energy(self) -> float:
        p, u = self.q[0], self.q[1 : 1 + len(self.axes)]
        return float(np.sum(self.weight * (p**2 / self.kappa + self.rho * (u**2).sum(axis=0))) / 2)
