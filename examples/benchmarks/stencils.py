"""Finite-difference and interpolation weights, fitted by least squares to the waves of a case."""

from dataclasses import dataclass

import numpy as np
from cases import Case, Reals


@dataclass(frozen=True)
class Band:
    """Wavenumbers along one axis, in radians a cell, and how much each matters."""

    k: Reals
    weight: Reals

    @staticmethod
    def of(case: Case, h: float, stretch: float) -> "Band":
        """The traces' spectrum in the slowest material, stretched. It is level below its peak,
        because oblique waves and faster rock put their energy there."""
        k = np.linspace(0.005, 0.9, 300) * np.pi
        omega = k / h * case.speed.min() / stretch
        weight = omega * abs(case.wavelet.transform(np.asarray(1j * omega, np.complex128)))
        weight[: weight.argmax()] = weight.max()
        return Band(k, weight / weight.max() + 1e-6)

    def fit(self, columns: Reals, wanted: Reals) -> Reals:
        weight = np.resize(self.weight, len(wanted))
        return np.asarray(
            np.linalg.lstsq(columns * weight[:, None], wanted * weight, rcond=1e-9)[0]
        )

    def first_derivative(self, radius: int) -> Reals:
        """The weights of f(j + 1/2) - f(-j - 1/2), from j = 0."""
        return self.fit(2 * np.sin(np.outer(self.k, np.arange(radius) + 0.5)), self.k)

    def second_derivative(self, radius: int) -> Reals:
        """The weights of f(j) - 2 f(0) + f(-j), from j = 1."""
        columns = 2 - 2 * np.cos(np.outer(self.k, np.arange(1, radius + 1)))
        return self.fit(columns / self.k[:, None], self.k)

    def interpolation(self, offsets: Reals) -> Reals:
        """The weights of the points at these offsets from a source or a receiver."""
        phases = np.outer(self.k, offsets)
        wanted = np.repeat([1.0, 0.0], len(self.k))
        return self.fit(np.vstack([np.cos(phases), np.sin(phases)]), wanted)
