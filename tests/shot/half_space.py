"""A solid half-space, bare or under water, in 2D and 3D, by wavenumber integration.

Sources and results are as in stokes.py. A plane wave's vectors have their components along its
horizontal wavenumber, across that, and downwards. Its arrays are [azimuth][s][wavenumber].
"""

import math
from typing import NamedTuple

import numpy as np
from stokes import Medium, ricker_synthesis, strengths

UP, DOWN = -1, 1


class Wave(NamedTuple):
    """The velocity amplitude * motion * exp(gradient . (x, y, z - start))."""

    medium: Medium
    gradient: tuple
    motion: tuple
    start: float
    amplitude: complex = 1

    def times(self, factor):
        return self._replace(amplitude=self.amplitude * factor)

    def at(self, depth):
        return self.amplitude * np.exp(self.gradient[2] * (depth - self.start))

    def divergence(self):
        return dot(self.gradient, self.motion)

    def jumps(self, floor):
        """Its share of what may not jump at the floor: the traction's rate, and the sinking."""
        q, e, medium = self.gradient, self.motion, self.medium
        traction = [medium.rigidity * (q[2] * e[i] + q[i] * e[2]) for i in range(3)]
        traction[2] = traction[2] + medium.lame * self.divergence()
        size = self.at(floor) * (1 if medium.shear_speed else -1)
        return np.stack([size * value for value in (*traction, e[2])], axis=-1)


def dot(a, b):
    return sum(x * y for x, y in zip(a, b, strict=True))


def plane_waves(medium, s, k, way, start):
    """P, and in a solid SV and SH, scaled so that motion . motion is (s / speed)^2."""
    q = (1j * k, 0, -way * np.sqrt(k**2 + (s / medium.speed) ** 2))
    waves = [Wave(medium, q, q, start)]
    if medium.shear_speed:
        q = (1j * k, 0, -way * np.sqrt(k**2 + (s / medium.shear_speed) ** 2))
        for motion in ((-q[2], 0, q[0]), (0, s / medium.shear_speed, 0)):
            waves.append(Wave(medium, q, motion, start))
    return waves


def emitted(medium, s, k, way, depth, force, moment):
    """The plane waves that make up Stokes's solution on one side of the source."""
    waves = []
    for wave in plane_waves(medium, s, k, way, depth):
        push = [f - dot(row, wave.gradient) / s for f, row in zip(force, moment, strict=True)]
        decay = -way * wave.gradient[2]
        waves.append(wave.times(dot(wave.motion, push) / (2 * decay * medium.density * s)))
    return waves


def scattered(incident, leaving, floor):
    """Scales each group of leaving waves so that nothing jumps at the floor."""
    count = len(leaving)
    columns = [sum(wave.jumps(floor) for wave in group)[..., :count] for group in leaving]
    known = sum(wave.jumps(floor) for wave in incident)[..., :count]
    sizes = np.linalg.solve(np.stack(columns, axis=-1), -np.moveaxis(known, 0, -1))
    sizes = np.moveaxis(sizes, (-2, -1), (0, 1))
    return [wave.times(size) for size, group in zip(sizes, leaving, strict=True) for wave in group]


def wavenumbers(slowest, reach, nearest):
    """Nodes and weights, for a source that repeats `reach` away. They crowd towards 0, where the
    integral ends. Beyond the `slowest` wave they fade so gently that only points nearer to the
    source than `nearest` can tell."""
    step, width = 2 * np.pi / reach, 9 / nearest
    u = np.arange(-36, (slowest + 9 * width) / step) / 2
    k = 2 * step * np.logaddexp(0, u)
    fade = np.array([math.erfc((x - slowest) / width - 4) / 2 for x in k])
    return k, step * fade / (1 + np.exp(-u))


def phases(k, offsets):
    """Azimuths, and their weights [azimuth][wavenumber][receiver] in the inverse transform. In 3D
    seven are exact, since a field is a trigonometric polynomial of degree 3 in the azimuth."""
    if offsets.shape[1] == 1:
        phase = np.exp(1j * np.outer(k, offsets))
        return np.array([0, np.pi]), np.array([phase, phase.conj()]) / (2 * np.pi)
    azimuths, orders = 2 * np.pi * np.arange(7) / 7, np.arange(-3, 4)
    weights = []
    for x, y in offsets:
        count = int(0.6 * k[-1] * np.hypot(x, y)) + 20
        angles = np.pi * (np.arange(count) + 0.5) / count
        circle = np.exp(1j * np.hypot(x, y) * np.outer(k, np.cos(angles)))
        bessel = circle @ np.cos(np.outer(angles, orders)) / count  # i^n J_n(k r)
        weights.append(k * (np.exp(1j * np.outer(np.arctan2(y, x) - azimuths, orders)) @ bessel.T))
    return azimuths, np.stack(weights, axis=-1) / (14 * np.pi)


def half_space(
    solid, source, receivers, t, force=None, moment=None, water=None, floor=0, free_surface=False,
    **wavelet,
):  # fmt: skip
    """The solid lies at depths from `floor` on, and above it is `water` or nothing. The water has
    no top, or a `free_surface` at depth 0. The cost grows as a receiver nears the source."""
    dim, receivers = len(source), np.asarray(receivers, float)
    offsets, depth = receivers - source, source[-1]
    s, synthesis = ricker_synthesis(t, **wavelet)
    speeds = [solid.speed, solid.shear_speed] + ([water.speed] if water else [])
    distances = np.linalg.norm(offsets, axis=1)
    reach = distances.max() + 1.3 * max(speeds) * t[-1]
    k, dk = wavenumbers(s[-1].imag / (0.7 * min(speeds)), reach, distances.min())
    azimuths, weights = phases(k, offsets[:, :-1])
    s = s[:, None]

    # The axes of each azimuth's waves, as [their axis][the survey's axis][azimuth].
    cos, sin, zero = np.cos(azimuths), np.sin(azimuths), 0 * azimuths
    axes = np.array([[cos, sin, zero], [-sin, cos, zero], [zero, zero, zero + 1]])
    axes = axes[:, [0, 2] if dim == 2 else [0, 1, 2], :, None, None]
    home = solid if depth >= floor else water
    f, m = strengths(home, dim, force, moment)
    f, m = np.einsum("ia...,a->i...", axes, f), np.einsum("ia...,ab,jb...->ij...", axes, m, axes)
    up, down = (emitted(home, s, k, way, depth, f, m) for way in (UP, DOWN))

    def echoes(wave):
        """Of a wave that rises through the water."""
        tops = plane_waves(water, s, k, DOWN, 0) if free_surface else []
        return [top.times(-wave.at(0)) for top in tops]

    leaving = [[wave] for wave in plane_waves(solid, s, k, DOWN, floor)]
    if water:
        leaving += [[wave, *echoes(wave)] for wave in plane_waves(water, s, k, UP, floor)]
    ghost = [] if home is solid else echoes(up[0])
    indirect = ghost + scattered(up if home is solid else down + ghost, leaving, floor)

    spectra = np.empty((1 + dim, len(receivers), len(s)), complex)
    for z in set(receivers[:, -1]):
        medium, here = solid if z >= floor else water, receivers[:, -1] == z
        waves = [w for w in indirect + (down if z >= depth else up) if w.medium is medium]
        sizes = [wave.at(z) for wave in waves]
        pressure = -medium.bulk(dim) / s * dot(sizes, [wave.divergence() for wave in waves])
        velocity = [dot(sizes, [wave.motion[i] for wave in waves]) for i in range(3)]
        for i, field in enumerate([pressure] + [dot(axes[:, a], velocity) for a in range(dim)]):
            spectra[i, here] = (field @ (dk[:, None] * weights[..., here])).sum(axis=0).T
    return (spectra @ synthesis).real
