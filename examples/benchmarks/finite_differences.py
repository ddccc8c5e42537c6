"""What both finite-difference peers get, free of charge: a grid that suits the case, the model
averaged onto it, and no error from the time step."""

from dataclasses import dataclass, replace

import numpy as np
from cases import Case, Reals


def resolved(case: Case, rise: float = 0) -> Case:
    """The case as a grid alone. A horizon may `rise`, and gets cells too fine to matter."""
    if case.surface is not None:
        return replace(case, density=np.full(case.speed.shape, case.density))
    if case.horizon is None:
        return case
    parts = (2, 8)
    x, z = (
        start + h / k * np.arange(k * (n - 1) + 1)
        for start, h, n, k in zip(case.origin, case.spacing, case.speed.shape, parts, strict=True)
    )
    under = z + rise >= np.interp(x, *case.horizon.T)[:, None]
    ends = (np.ravel(case.density), np.ravel(case.speed))
    density, speed = (np.where(under, values[-1], values[0]) for values in ends)
    return replace(case, density=density, speed=speed, spacing=(x[1] - x[0], z[1] - z[0]))


@dataclass(frozen=True)
class Lattice:
    """Grid points over a case's model, and some more on the sides that absorb."""

    case: Case
    points: float  # In the shortest wavelength at the peak frequency, horizontally.
    aspect: float  # How much finer the grid is in depth.
    lobes: int  # Of the low-pass filter that averages the model; 0 takes the mean over each cell.
    taper: float  # The power of its Lanczos window: more is flatter in the band, and less sharp.
    pad: int
    bottom_pad: int
    first_row: int = 0  # 1 if a free surface is not stored.

    @property
    def spacing(self) -> Reals:
        """A flat interface falls halfway between two rows, where averaging is at its best."""
        case = self.case
        across = case.speed.min() / case.wavelet.frequency / self.points
        down = across / self.aspect
        for depth in case.interfaces[:1]:
            down = depth / (np.floor(depth / down) + 0.5)
        return np.array([across] * (case.dim - 1) + [down])

    @property
    def pads(self) -> list[tuple[int, int]]:
        top = -self.first_row if self.case.free_surface else self.bottom_pad
        return [(self.pad, self.pad)] * (self.case.dim - 1) + [(top, self.bottom_pad)]

    @property
    def axes(self) -> list[Reals]:
        return [
            start + h * np.arange(-before, np.ceil(length / h - 1e-9) + 1 + after)
            for start, length, h, (before, after) in zip(
                self.case.origin, self.case.extent, self.spacing, self.pads, strict=True
            )
        ]

    def in_cells(self, positions: Reals) -> Reals:
        return np.asarray((np.atleast_2d(positions) - [x[0] for x in self.axes]) / self.spacing)

    def filter_integral(self, cells: Reals) -> Reals:
        """The share of the averaging filter that lies before so many cells from its centre."""
        if not self.lobes:
            return np.asarray(np.clip(cells + 0.5, 0, 1))
        edges = np.linspace(-self.lobes, self.lobes, 4001)
        x = (edges[1:] + edges[:-1]) / 2
        shares = np.cumsum(np.sinc(x) * np.sinc(x / self.lobes) ** self.taper)
        return np.asarray(np.interp(cells, edges, np.append(0, shares / shares[-1])))

    def averaging(self, axis: int, shift: float = 0) -> Reals:
        """The weights of the model's blocks at the points of one axis moved by `shift` cells."""
        case, h = self.case, self.spacing[axis]
        blocks = np.arange(case.speed.shape[axis] + 1)
        faces = case.origin[axis] + case.spacing[axis] * (blocks - 0.5)
        faces[0], faces[-1] = -np.inf, np.inf
        centres = self.axes[axis][:, None] + shift * h
        return np.diff(self.filter_integral((faces - centres) / h), axis=1)

    def average_along(self, values: Reals, axis: int, shift: float = 0) -> Reals:
        means = np.moveaxis(np.tensordot(self.averaging(axis, shift), values, (1, axis)), 0, axis)
        # The filter rings at a jump, and the medium must stay positive.
        return np.asarray(np.maximum(means, 0.3 * values.min()))

    def average(self, values: Reals, but: int = -1) -> Reals:
        for axis in range(self.case.dim):
            values = values if axis == but else self.average_along(values, axis)
        return values

    def modulus(self) -> Reals:
        return 1 / self.average(1 / (self.case.density * self.case.speed**2))

    def buoyancy(self, axis: int) -> Reals:
        """Half a cell on. Density averages along the motion, and its inverse across (Backus)."""
        return self.average(1 / self.average_along(np.asarray(self.case.density), axis, 0.5), axis)


@dataclass(frozen=True)
class Vacuum:
    """A free surface between the points. Those that lie less than half a cell under it have no
    pressure. A link to one of them has the density of the ground between its other end and the
    surface, which is exact for a pressure that rises linearly. ladders.py explains the knobs."""

    lattice: Lattice
    lift: float
    lever: float

    @property
    def depth(self) -> Reals:
        """Of each point under the surface, in cells."""
        (x, z), surface = self.lattice.axes, self.lattice.case.surface
        assert surface is not None
        below = z - np.interp(x, *surface.T)[:, None]
        return np.asarray(below / self.lattice.spacing[-1])

    @property
    def ground(self) -> Reals:
        return np.asarray(self.depth >= 0.5, float)

    def link_density(self, axis: int) -> Reals:
        """Half a cell on, over that of the ground."""
        here = self.depth
        there = here.take(np.arange(1, here.shape[axis] + 1), axis, mode="clip")
        inner, outer = np.maximum(here, there), np.minimum(here, there)
        cut = 1 + ((1 + self.lever) * outer + self.lift) / (inner - outer + 1e-9)
        return np.where((inner >= 0.5) & (outer < 0.5), cut.clip(0.3), 1)

    def point_density(self) -> Reals:
        """The same for a solver that takes a link's from its ends. Only upright links are exact."""
        depth = self.depth
        cut = (1 + 2 * ((1 + self.lever) * depth + self.lift)).clip(0.1)
        return np.where(abs(depth) < 0.5, cut, 1)


@dataclass(frozen=True)
class Clock:
    """Leapfrog steps, whose error the transforms of Koene and others (2018) remove."""

    case: Case
    dt: float
    margin: float  # Run beyond the record to taper the traces in, in sigmas of the wavelet.

    @property
    def steps(self) -> int:
        return int((self.case.duration + self.margin * self.case.wavelet.sigma) / self.dt) + 3

    def frequencies(self, bands: int = 1) -> Reals:
        """So many times the wavelet's band."""
        count = 4 * bands * self.case.duration / self.case.wavelet.sigma
        return np.arange(0.5, count) * np.pi / (2 * self.case.duration)

    def source(self, derivative: int, shift: float) -> Reals:
        """The wavelet, or its derivative, at `shift` steps after each step's start."""
        omega = self.frequencies()
        seen = 2 / self.dt * np.sin(omega * self.dt / 2)
        s = np.asarray(1j * seen, dtype=np.complex128)
        spectrum = s**derivative * self.case.wavelet.transform(s) * (omega < np.pi / self.dt)
        t = (np.arange(self.steps) + shift) * self.dt
        return np.asarray((np.exp(1j * np.outer(t, omega)) @ spectrum).real * 2 * omega[0] / np.pi)

    def resample(self, traces: Reals) -> Reals:
        t = np.arange(self.steps) * self.dt
        if not np.isfinite(traces).all():
            return np.full((len(traces), len(self.case.times)), np.inf)
        omega = self.frequencies(4)  # A short taper widens the band.
        omega = omega[omega < 1.8 / self.dt]
        late = np.clip((t - self.case.duration) / (t[-1] - self.case.duration), 0, 1)
        taper = np.cos(np.pi / 2 * np.sin(np.pi / 2 * late) ** 2) ** 2
        computed = 2 / self.dt * np.arcsin(omega * self.dt / 2)
        spectra = (traces * taper) @ np.exp(-1j * np.outer(t, computed)) * self.dt
        return np.asarray(
            (spectra @ np.exp(1j * np.outer(omega, self.case.times))).real * 2 * omega[0] / np.pi
        )
