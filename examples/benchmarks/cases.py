"""The problems of the race, and their closed forms where they have any."""

import importlib
import os
import sys
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import erf, j0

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
    """A shot in a gridded model. The last axis is depth, and absorbing layers lie outside the grid.

    Each sample fills the cell centred on it, and the nearest holds outside the grid.
    """

    free_surface: bool
    density: Reals | float
    speed: Reals
    origin: tuple[float, ...]
    spacing: tuple[float, ...]
    source: Reals
    receivers: Reals
    wavelet: Wavelet
    duration: float
    interfaces: tuple[float, ...] = ()
    exact: Callable[["Case", int], Reals] | None = None  # Its second argument refines any sums.
    shear_speed: Reals | None = None
    hammer: bool = False  # The source is a downward force, and the traces are velocities downwards.
    # Rows of x and depth. Beyond their ends they are level.
    surface: Reals | None = field(default=None, repr=False)
    horizon: Reals | None = field(default=None, repr=False)  # Between two uniform media.

    @property
    def elastic(self) -> bool:
        return self.shear_speed is not None

    @property
    def dim(self) -> int:
        return self.speed.ndim

    @property
    def extent(self) -> Reals:
        return np.asarray((np.array(self.speed.shape) - 1) * self.spacing)

    @property
    def times(self) -> Reals:
        return np.linspace(0, self.duration, 1001)


def misfit(traces: Reals, reference: Reals) -> float:
    """The worst receiver's largest deviation over its peak."""
    return float((abs(traces - reference).max(axis=1) / abs(reference).max(axis=1)).max())


def free_space(case: Case, _: int) -> Reals:
    r = np.linalg.norm(case.receivers - case.source, axis=1)[:, None]
    sigma = case.wavelet.sigma
    z = (case.times - case.wavelet.delay - r / case.speed.flat[0]) / sigma
    return np.asarray(-z * np.exp(-(z**2) / 2) / (sigma**2 * np.sqrt(2 * np.pi)) / (4 * np.pi * r))


def wavenumber_integral(case: Case, refinement: int) -> Reals:
    """The field in water on a half-space, under a free surface or not, at complex frequencies."""
    period = (2 + 2 * refinement) * case.duration
    s = (20 + 2j * np.pi * np.arange((4 + refinement / 2) * case.wavelet.frequency * period))[
        :, None
    ] / period
    nodes, weights = np.polynomial.legendre.leggauss(6 * refinement)
    k = (np.arange(0, 80 + 80 * refinement, 0.25)[:, None] + (nodes + 1) / 8).ravel()
    dk = np.resize(weights / 8, k.shape)
    (water, rock), depth = np.ravel(case.density)[[0, -1]], case.interfaces[0]
    above, below = (np.sqrt(k**2 + (s / c) ** 2) for c in case.speed.ravel()[[0, -1]])
    reflection = (rock * above - water * below) / (rock * above + water * below)
    synthesis = 2 / period * np.exp(s * case.times)
    synthesis[0] /= 2
    traces = []
    for receiver in case.receivers:
        shallow, deep = sorted((case.source[-1], receiver[-1]))
        offset = np.linalg.norm((receiver - case.source)[:-1])
        green = np.exp(-above * (deep - shallow)) / (2 * above)
        green *= 1 + reflection * np.exp(-2 * above * (depth - deep))
        if case.free_surface:
            green *= 1 - np.exp(-2 * above * shallow)
            green /= 1 + reflection * np.exp(-2 * above * depth)
        kernel = np.cos(k * offset) / np.pi if case.dim == 2 else k * j0(k * offset) / (2 * np.pi)
        spectrum = water * (s * case.wavelet.transform(s)).ravel() * (green @ (kernel * dk))
        traces.append((spectrum @ synthesis).real)
    return np.array(traces)


def elastic_integral(case: Case, refinement: int) -> Reals:
    """The tests' wavenumber integration for a solid half-space, bare or under water."""
    sys.path.append(str(Path(__file__).resolve().parents[2] / "tests" / "shot"))
    theory = importlib.import_module("half_space")
    model = [np.ravel(np.asarray(x)) for x in (case.density, case.speed, case.shear_speed)]
    top, solid = (theory.Medium(*(values[end] for values in model)) for end in (0, -1))
    fields = theory.half_space(
        solid,
        case.source,
        case.receivers,
        np.append(case.times, refinement * case.duration),  # The last time sets its steps.
        force=(0, 1) if case.hammer else None,
        frequency=case.wavelet.frequency,
        delay=case.wavelet.delay,
        **({"water": top, "floor": case.interfaces[0]} if case.interfaces else {}),
    )
    return np.asarray(fields[-1 if case.hammer else 0, :, :-1])


def rotated_integral(case: Case, refinement: int) -> Reals:
    """The same for a dipping floor, in the frame of its middle."""
    assert case.horizon is not None
    start, end = case.horizon[len(case.horizon) // 2 :][:2]
    along = (end - start) / np.linalg.norm(end - start)
    frame = np.array([along, (-along[1], along[0])])
    level = replace(
        case,
        source=frame @ case.source,
        receivers=case.receivers @ frame.T,
        interfaces=(frame[1] @ start,),
    )
    return wavenumber_integral(level, refinement)


def cube() -> Case:
    """The paper's uniform cube."""
    return Case(
        free_surface=False,
        density=1.0,
        speed=np.full((40, 40, 40), 1.484),
        origin=(0.55,) * 3,
        spacing=(0.1,) * 3,
        source=np.array([1.5, 2.5, 2.5]),
        receivers=np.array([(3.5, 2.5, 2.5), (3.9, 3.7, 1.2), (1.0, 4.0, 4.1)]),
        wavelet=Wavelet(False, 0.7, 0.1149),
        duration=10,
        exact=free_space,
    )


def water_over_rock(dim: int) -> Case:
    """The sea floor lies at depth 1, between two samples. The 3D problem has fewer wavelengths."""
    across = (0.0,) * (dim - 2)
    reach = 4.5 if dim == 2 else 1.5
    rock = np.broadcast_to(np.arange(33) > 25, (21, 33) if dim == 2 else (9, 3, 33))
    return Case(
        free_surface=True,
        density=np.where(rock, 2.5, 1.0),
        speed=np.where(rock, 3.0, 1.0),
        origin=(-0.25,) * (dim - 1) + (0,),
        spacing=(0.25,) * (dim - 1) + (1 / 25.5,),
        source=np.array([0, *across, 0.4]),
        receivers=np.array([(reach * share, *across, 0.6) for share in (0.5, 0.75, 1)]),
        wavelet=ricker(2 if dim == 2 else 1.2),
        duration=7 if dim == 2 else 4,
        interfaces=(1,),
        exact=wavenumber_integral,
    )


def lamb() -> Case:
    """A Poisson solid, whose Rayleigh wave travels up to ten wavelengths."""
    return Case(
        free_surface=True,
        density=np.full((21, 21), 2.0),
        speed=np.full((21, 21), np.sqrt(3)),
        shear_speed=np.full((21, 21), 1.0),
        origin=(-0.25, 0),
        spacing=(0.25, 0.05),
        source=np.array([0, 0.05]),
        receivers=np.array([(4.5 * share, 0.05) for share in (0.5, 0.75, 1)]),
        wavelet=ricker(2),
        duration=6.4,
        exact=elastic_integral,
        hammer=True,
    )


def sea_floor() -> Case:
    """Deep water on a solid, whose Scholte wave travels up to eleven wavelengths."""
    solid = np.broadcast_to(np.arange(29) > 12, (21, 29))
    return Case(
        free_surface=False,
        density=np.where(solid, 2.0, 1.0),
        speed=np.where(solid, 2.0, 1.0),
        shear_speed=np.where(solid, 1.0, 0.0),
        origin=(-0.25, 0),
        spacing=(0.25, 0.05),
        source=np.array([0, 0.55]),
        receivers=np.array([(4.5 * share, 0.55) for share in (0.5, 0.75, 1)]),
        wavelet=ricker(2),
        duration=7,
        interfaces=(0.625,),
        exact=elastic_integral,
    )


def dipping_floor() -> Case:
    """Deep water on rock that dips by 10 degrees. Beyond the spread the floor levels out, so gently
    that it sends nothing back."""
    x, z = np.linspace(-1.5, 6, 301), np.linspace(-0.1, 1.7, 73)
    u = (x[:, None] - (-0.9, 5.4)) / 0.3
    ramps = 0.15 * (u * erf(u) + np.exp(-(u**2)) / np.sqrt(np.pi))
    floor = 0.55 + np.tan(np.radians(10)) * (ramps[:, 0] - ramps[:, 1] + 2.25)
    rock = z >= floor[:, None]
    return Case(
        free_surface=False,
        density=np.where(rock, 2.0, 1.0),
        speed=np.where(rock, 1.5, 1.0),
        origin=(x[0], z[0]),
        spacing=(0.025, 0.025),
        source=np.array([0, 0.2]),
        receivers=np.array([(4.5 * share, 0.1) for share in (0.5, 0.75, 1)]),
        wavelet=ricker(2),
        duration=6.2,
        exact=rotated_integral,
        horizon=np.column_stack([x, floor]),
    )


def under_hills(w: Complexes) -> tuple[Complexes, Complexes]:
    """A conformal map of the half-plane onto the ground, as x + i depth, and its derivative."""
    place, stretch = w.copy(), np.ones_like(w)
    for centre, height, width in ((1.5, 0.13, 3.6), (3.4, 0.1, 2.8)):
        pole = 1j * width / (w - centre + 1j * width)
        place -= 1j * height * pole**12
        stretch += 12 * height / width * pole**13
    return place, stretch


def land_speed(depth: Reals) -> Reals:
    return np.asarray(1 + 0.3 * np.minimum(depth, 1.5))


def flattened_land(case: Case, refinement: int) -> Reals:
    """The map leaves the wave equation as it is, but for the speed. So Devito can solve it under a
    level surface, where it is of high order."""
    w = np.linspace(-1.5, 6.5, 801)[:, None] + 1j * np.linspace(0, 1.8, 361)
    place, stretch = under_hills(np.asarray(w, np.complex128))
    wanted = np.vstack([case.source, case.receivers]) @ np.array([1, 1j])
    found = wanted.copy()
    for _ in range(20):
        there, slope = under_hills(found)
        found -= (there - wanted) / slope
    points = np.column_stack([found.real, found.imag])
    flat = replace(
        case,
        speed=land_speed(place.imag) / abs(stretch),
        origin=(-1.5, 0),
        spacing=(0.01, 0.005),
        source=points[0],
        receivers=points[1:],
        surface=None,
    )
    n = 6 + 8 * refinement
    settings = {"order": 12, "reach": 6, "lobes": 6, "strength": 20, "margin": 8, "double": 1}
    solve = importlib.import_module("with_devito").solve
    return np.asarray(solve(flat, points=n, layer=n + 10, bottom=n + 10, **settings)[0])


def hilly_land() -> Case:
    """A gradient under hills half a wavelength high, with slopes of up to 29 degrees."""
    top = under_hills(np.linspace(-1.2, 6.2, 3701, dtype=np.complex128))[0]
    x, z = np.linspace(-1, 6, 351), np.linspace(-0.2, 1.5, 86)
    stations = np.array([(s, np.interp(s, top.real, top.imag) + 0.2) for s in (0, 2.25, 3.4, 4.5)])
    return Case(
        free_surface=True,
        density=1.0,
        speed=np.tile(land_speed(z), (len(x), 1)),
        origin=(x[0], z[0]),
        spacing=(0.02, 0.02),
        source=stations[0],
        receivers=stations[1:],
        wavelet=ricker(2),
        duration=5.6,
        exact=flattened_land,
        surface=np.column_stack([x, np.interp(x, top.real, top.imag)]),
    )


def public_model(name: str) -> Path | None:
    """A file of the folder that DGPML_TEST_DATA names, if it is there."""
    folder = os.environ.get("DGPML_TEST_DATA")
    return Path(folder, name) if folder and Path(folder, name).is_file() else None


def marmousi() -> Case | None:
    """The middle third of the model."""
    if not (path := public_model("marmousi/vp.f32")):
        return None
    return Case(
        free_surface=True,
        density=1.0,
        speed=1000 * np.fromfile(path, "<f4").reshape(1601, 401)[534:1068, :321].astype(float),
        origin=(0, 0),
        spacing=(7.5, 7.5),
        source=np.array([1000.0, 120]),
        receivers=np.array([(x, 120.0) for x in range(1600, 3700, 200)]),
        wavelet=ricker(4),
        duration=2.6,
    )


def salt() -> Case | None:
    """The middle 5.8 km of the SEG salt model, whose file is in feet."""
    if not (path := public_model("salt/vp.f32")):
        return None
    return Case(
        free_surface=True,
        density=1.0,
        speed=0.3048 * np.fromfile(path, "<f4").reshape(150, 645).T[190:427].astype(float),
        origin=(190 * 24.384, 0),
        spacing=(24.384, 24.384),
        source=np.array([7510.0, 40]),
        receivers=np.array([(7510.0 + 500 * n, 40) for n in range(-5, 6) if n]),
        wavelet=ricker(5),
        duration=3,
    )


def folded_beds() -> Case:
    """Seven million samples of 3D: a gradient, folded beds with soft edges, and a fast lens."""
    x, y, z = np.meshgrid(
        *(10.0 * np.arange(n) for n in (241, 241, 121)), indexing="ij", sparse=True
    )
    age = z + 70 * np.sin(x / 310 + 1) * np.cos(y / 420) + 0.04 * (x - y)
    beds = sum(step * np.tanh((age - top) / 30) + step for top, step in ((300, 100), (620, 125)))
    lens = 350 * np.exp(
        -(((x - 1400) / 400) ** 2) - ((y - 1300) / 300) ** 2 - ((z - 480) / 90) ** 2
    )
    return Case(
        free_surface=True,
        density=1.0,
        speed=(1500 + 0.5 * z + beds + lens).astype(np.float32).astype(float),
        origin=(0, 0, 0),
        spacing=(10, 10, 10),
        source=np.array([1130.0, 1170, 50]),
        receivers=np.array(
            [
                (1130 + r * np.cos(n), 1170 + r * np.sin(n), 50)
                for n, r in enumerate(range(400, 1101, 100))
            ]
        ),
        wavelet=ricker(8),
        duration=1,
    )


CASES: dict[str, Callable[[], Case | None]] = {
    "A": cube,
    "B2": lambda: water_over_rock(2),
    "B3": lambda: water_over_rock(3),
    "C": marmousi,
    "salt": salt,
    "large": folded_beds,
    "lamb": lamb,
    "seafloor": sea_floor,
    "dip": dipping_floor,
    "hills": hilly_land,
}
