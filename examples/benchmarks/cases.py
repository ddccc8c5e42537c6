"""The problems of the race, and their reference solutions."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import j0

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]


@dataclass(frozen=True)
class Wavelet:
    """A Gaussian of unit integral, or a Ricker wavelet of unit peak."""

    ricker: bool
    delay: float
    sigma: float

    def transform(self, s: Complexes) -> Complexes:
        """The two-sided Laplace transform."""
        bell = np.exp((s * self.sigma) ** 2 / 2 - s * self.delay)
        return np.asarray(
            -np.sqrt(2 * np.pi) * self.sigma**3 * s**2 * bell if self.ricker else bell
        )

    @property
    def frequency(self) -> float:
        """The peak frequency of the Ricker wavelet with this sigma."""
        return float(1 / (np.sqrt(2) * np.pi * self.sigma))


def ricker(frequency: float) -> Wavelet:
    return Wavelet(True, 1.4 / frequency, 1 / (np.sqrt(2) * np.pi * frequency))


@dataclass(frozen=True)
class Case:
    """Layers lie outside the region from `lower` to `upper`. The last axis is depth.

    Each sample of the model fills a cell centred on it, and the nearest holds outside the model.
    """

    title: str
    lower: tuple[float, ...]
    upper: tuple[float, ...]
    free_surface: bool
    density: Reals
    speed: Reals
    origin: tuple[float, ...]
    spacing: float
    source: Reals
    receivers: Reals
    wavelet: Wavelet
    duration: float
    interfaces: tuple[float, ...] = ()
    exact: Callable[["Case"], Reals] | None = None

    @property
    def dim(self) -> int:
        return len(self.lower)

    @property
    def times(self) -> Reals:
        return np.linspace(0, self.duration, 1001)


def misfit(traces: Reals, reference: Reals) -> float:
    """The worst receiver's largest deviation over its peak."""
    return float((abs(traces - reference).max(axis=1) / abs(reference).max(axis=1)).max())


def free_space(case: Case) -> Reals:
    r = np.linalg.norm(case.receivers - case.source, axis=1)[:, None]
    sigma = case.wavelet.sigma
    z = (case.times - case.wavelet.delay - r / case.speed.item()) / sigma
    return np.asarray(-z * np.exp(-(z**2) / 2) / (sigma**2 * np.sqrt(2 * np.pi)) / (4 * np.pi * r))


def wavenumber_integral(case: Case) -> Reals:
    """The field in a layer between a free surface and a half-space, at complex frequencies."""
    period = 4 * case.duration
    s = (20 + 2j * np.pi * np.arange(4.5 * case.wavelet.frequency * period))[:, None] / period
    nodes, weights = np.polynomial.legendre.leggauss(6)
    k = (np.arange(0, 160, 0.25)[:, None] + (nodes + 1) / 8).ravel()
    dk = np.resize(weights / 8, k.shape)
    (water, rock), depth = case.density.ravel(), case.interfaces[0]
    above, below = (np.sqrt(k**2 + (s / c) ** 2) for c in case.speed.ravel())
    reflection = (rock * above - water * below) / (rock * above + water * below)
    synthesis = 2 / period * np.exp(s * case.times)
    synthesis[0] /= 2
    traces = []
    for receiver in case.receivers:
        shallow, deep = sorted((case.source[-1], receiver[-1]))
        offset = np.linalg.norm((receiver - case.source)[:-1])
        green = (1 - np.exp(-2 * above * shallow)) * np.exp(-above * (deep - shallow)) / (2 * above)
        green *= 1 + reflection * np.exp(-2 * above * (depth - deep))
        green /= 1 + reflection * np.exp(-2 * above * depth)
        kernel = np.cos(k * offset) / np.pi if case.dim == 2 else k * j0(k * offset) / (2 * np.pi)
        spectrum = water * (s * case.wavelet.transform(s)).ravel() * (green @ (kernel * dk))
        traces.append((spectrum @ synthesis).real)
    return np.array(traces)


def cube() -> Case:
    return Case(
        title="A: the cube",
        lower=(0.55,) * 3,
        upper=(4.45,) * 3,
        free_surface=False,
        density=np.ones((1, 1, 1)),
        speed=np.full((1, 1, 1), 1.484),
        origin=(0,) * 3,
        spacing=1,
        source=np.array([1.5, 2.5, 2.5]),
        receivers=np.array([(3.5, 2.5, 2.5), (3.9, 3.7, 1.2), (1.0, 4.0, 4.1)]),
        wavelet=Wavelet(False, 0.7, 0.1149),
        duration=10,
        exact=free_space,
    )


def water_over_rock(dim: int) -> Case:
    """The 3D problem is smaller, in wavelengths, so that the peers finish."""
    across = (0.0,) * (dim - 2)
    reach = 4.5 if dim == 2 else 1.5
    column = (1,) * (dim - 1) + (2,)
    return Case(
        title=f"B: water over rock, {dim}D",
        lower=(-0.25,) * (dim - 1) + (0,),
        upper=(reach + 0.25,) + (0.25,) * (dim - 2) + (1.25,),
        free_surface=True,
        density=np.reshape([1, 2.5], column),
        speed=np.reshape([1, 3.0], column),
        origin=(0.5,) * dim,
        spacing=1,
        source=np.array([0, *across, 0.4]),
        receivers=np.array([(reach * share, *across, 0.6) for share in (0.5, 0.75, 1)]),
        wavelet=ricker(2 if dim == 2 else 1.2),
        duration=7 if dim == 2 else 4,
        interfaces=(1,),
        exact=wavenumber_integral,
    )


def marmousi() -> Case | None:
    """The middle third of the model, if DGPML_TEST_DATA holds it."""
    path = Path(os.environ.get("DGPML_TEST_DATA", ""), "marmousi", "vp.f32")
    if not path.is_file():
        return None
    speed = 1000 * np.fromfile(path, "<f4").reshape(1601, 401)[534:1068, :321].astype(float)
    return Case(
        title="C: Marmousi",
        lower=(0, 0),
        upper=(4000, 2400),
        free_surface=True,
        density=np.ones_like(speed),
        speed=speed,
        origin=(0, 0),
        spacing=7.5,
        source=np.array([1000.0, 120]),
        receivers=np.array([(x, 120.0) for x in range(1600, 3700, 200)]),
        wavelet=ricker(4),
        duration=2.6,
    )


CASES: dict[str, Callable[[], Case | None]] = {
    "A": cube,
    "B2": lambda: water_over_rock(2),
    "B3": lambda: water_over_rock(3),
    "C": marmousi,
}
