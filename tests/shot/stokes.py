"""Stokes's solution for a point source in a uniform solid or fluid, in 2D and 3D.

Results are arrays [field][receiver][sample], of the pressure and then the velocity along each axis.
A source is a `force`, a `moment` rate in the order of --moment, or else an injection of volume.
"""

import math
from typing import NamedTuple

import numpy as np
from theory import FREQUENCY


class Medium(NamedTuple):
    density: float
    speed: float
    shear_speed: float = 0.0

    @property
    def rigidity(self):
        return self.density * self.shear_speed**2

    @property
    def lame(self):
        return self.density * self.speed**2 - 2 * self.rigidity

    def bulk(self, dim):
        return self.lame + 2 * self.rigidity / dim


def strengths(medium, dim, force, moment):
    """A source as a vector of force and a matrix of moment rate."""
    if force is not None:
        return np.asarray(force, float), np.zeros((dim, dim))
    if moment is None:
        return np.zeros(dim), medium.bulk(dim) * np.eye(dim)
    places = [[0, 2], [2, 1]] if dim == 2 else [[0, 3, 4], [3, 1, 5], [4, 5, 2]]
    return np.zeros(dim), np.asarray(moment, float)[np.array(places)]


def ricker_synthesis(t, frequency=FREQUENCY, delay=None):
    """Points s of the Laplace transform, and the matrix [s][sample] whose product with a response
    there has, as its real part, the response to a Ricker wavelet."""
    delay = 1.5 / frequency if delay is None else delay
    period = 2 * t[-1] + 3 / frequency
    s = (14 + 2j * np.pi * np.arange(4.8 * frequency * period)) / period
    u = s / (2 * np.pi * frequency)
    spectrum = -2 * u**2 * np.exp(u**2 - s * delay) / (np.sqrt(np.pi) * frequency)
    spectrum[0] /= 2
    return s, 2 / period * spectrum[:, None] * np.exp(np.outer(s, t))


def bessel_k(order, z):
    """From its integral over exp(-u) u^(order - 1/2), at even steps in log u."""
    u = np.exp(np.arange(-50, 4, 0.3))
    terms = np.exp(-u) * u ** (order + 0.5) * (1 + u / (2 * z[..., None])) ** (order - 0.5)
    return np.sqrt(np.pi / (2 * z)) * np.exp(-z) * 0.3 * terms.sum(-1) / math.gamma(order + 0.5)


def radial_derivatives(dim, decay, r):
    """(d / r dr)^n of the Green's function of decay^2 - laplacian, for n from 0 to 3."""
    order, z = dim / 2 - 1, decay * r
    k = [bessel_k(order, z), bessel_k(order + 1, z)]
    for n in (1, 2):
        k.append(k[n - 1] + 2 * (order + n) / z * k[n])
    scale = (decay / (2 * np.pi * r)) ** order / (2 * np.pi)
    return np.array([scale * (-decay / r) ** n * k[n] for n in range(4)])


def stokes(medium, source, receivers, t, force=None, moment=None, loss=None, **wavelet):
    """With g for those functions, the displacement of a force f is
    ((s / shear_speed)^2 g_S f + grad div (g_P - g_S) f) / (density s^2).
    `loss(medium, s)` gives a medium with complex speeds."""
    dim = len(source)
    f, m = strengths(medium, dim, force, moment)
    s, synthesis = ricker_synthesis(t, **wavelet)
    elastic, medium = medium, loss(medium, s) if loss else medium
    if force is None and moment is None:
        synthesis = synthesis * np.reshape(medium.bulk(dim) / elastic.bulk(dim), (-1, 1))
    x = (np.asarray(receivers, float) - source).T[..., None]
    r = np.linalg.norm(x, axis=0)
    mx, fx = np.tensordot(m, x, 1), np.tensordot(f, x, 1)
    xmx, f = (x * mx).sum(axis=0), f[:, None, None]

    g = radial_derivatives(dim, s / medium.speed, r)
    divergence = (s * fx * g[1] - np.trace(m) * g[1] - xmx * g[2]) / medium.speed**2
    velocity = 0
    if elastic.shear_speed:
        shear = radial_derivatives(dim, s / medium.shear_speed, r)
        velocity = (s * f * shear[0] - mx * shear[1]) / medium.shear_speed**2
        g = g - shear
    velocity += (f * g[1] + x * fx * g[2]) / s
    velocity -= ((2 * mx + np.trace(m) * x) * g[2] + x * xmx * g[3]) / s**2
    spectra = np.array([-medium.bulk(dim) * divergence / s, *velocity]) / medium.density
    return (spectra @ synthesis).real
