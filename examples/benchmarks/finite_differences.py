"""What both finite-difference peers get: averaged coefficients, and no error from the time step."""

from dataclasses import dataclass

import numpy as np
from cases import Case, Reals
from scipy.interpolate import CubicSpline


@dataclass(frozen=True)
class Lattice:
    """Grid points over a case's region and `pad` more on each side that absorbs."""

    case: Case
    h: float
    pad: int
    surface: int = 0  # The index of a free surface: 0, or -1 if it is not stored.

    def coordinates(self, axis: int) -> Reals:
        case = self.case
        before = self.surface if case.free_surface and axis == case.dim - 1 else self.pad
        inside = int(np.ceil((case.upper[axis] - case.lower[axis]) / self.h - 1e-9))
        return np.asarray(case.lower[axis] + self.h * np.arange(-before, inside + 1 + self.pad))

    @property
    def axes(self) -> list[Reals]:
        return [self.coordinates(axis) for axis in range(self.case.dim)]

    def average(self, values: Reals, staggered: int = -1) -> Reals:
        """The mean over each point's cell, with the points moved half a cell along one axis."""
        for axis, x in enumerate(self.axes):
            faces = self.case.origin[axis] + self.case.spacing * (
                np.arange(values.shape[axis] + 1) - 0.5
            )
            faces[0], faces[-1] = -np.inf, np.inf
            start = x[:, None] - (axis != staggered) * self.h / 2
            weights = np.diff(np.clip((faces - start) / self.h, 0, 1), axis=1)
            values = np.moveaxis(np.tensordot(weights, values, (1, axis)), 0, axis)
        return values

    def modulus(self) -> Reals:
        return 1 / self.average(1 / (self.case.density * self.case.speed**2))

    def sinc_radius(self) -> int:
        """The widest interpolation of sources and receivers that meets no surface."""
        depth = self.case.source[-1] if self.case.free_surface else np.inf
        return int(np.clip(depth / self.h, 2, 8))


@dataclass(frozen=True)
class Clock:
    """Leapfrog steps. If `corrected`, Koene and others' transforms (2018) remove their error."""

    case: Case
    dt: float
    corrected: bool

    @property
    def steps(self) -> int:
        """The correction needs a margin in which to taper the traces."""
        margin = 8 * self.case.wavelet.sigma if self.corrected else 0
        return int((self.case.duration + margin) / self.dt) + 3

    def frequencies(self) -> Reals:
        return (
            np.arange(0.5, 4 * self.case.duration / self.case.wavelet.sigma)
            * np.pi
            / (2 * self.case.duration)
        )

    def source(self, derivative: int, shift: float) -> Reals:
        """The wavelet, or its derivative, at `shift` steps after each step's start."""
        omega = self.frequencies()
        seen = 2 / self.dt * np.sin(omega * self.dt / 2) if self.corrected else omega
        s = np.asarray(1j * seen, dtype=np.complex128)
        spectrum = s**derivative * self.case.wavelet.transform(s) * (omega < np.pi / self.dt)
        t = (np.arange(self.steps) + shift) * self.dt
        return np.asarray((np.exp(1j * np.outer(t, omega)) @ spectrum).real * 2 * omega[0] / np.pi)

    def resample(self, traces: Reals) -> Reals:
        t = np.arange(self.steps) * self.dt
        if not np.isfinite(traces).all():
            return np.full((len(traces), len(self.case.times)), np.inf)
        if not self.corrected:
            return np.asarray(CubicSpline(t, traces, axis=1)(self.case.times))
        omega = self.frequencies()
        omega = omega[omega < 2 / self.dt]
        late = np.clip((t - self.case.duration) / (t[-1] - self.case.duration), 0, 1)
        taper = np.cos(np.pi / 2 * np.sin(np.pi / 2 * late) ** 2) ** 2
        computed = 2 / self.dt * np.arcsin(omega * self.dt / 2)
        spectra = (traces * taper) @ np.exp(-1j * np.outer(t, computed)) * self.dt
        return np.asarray(
            (spectra @ np.exp(1j * np.outer(omega, self.case.times))).real * 2 * omega[0] / np.pi
        )
