"""Closed forms for point sources in a uniform medium, as arrays [receiver][sample]."""

import numpy as np
from numpy.polynomial import hermite

SPEED, DENSITY, FREQUENCY = 1500.0, 1000.0, 10.0


def bell(t, derivative, rate, centre):
    """A derivative of exp(-(rate (t - centre))^2)."""
    u = rate * (t - centre)
    return (-rate) ** derivative * hermite.hermval(u, [0] * derivative + [1]) * np.exp(-u * u)


def ricker(t, derivative=0):
    """The program's wavelet; the derivative -1 is its integral."""
    rate = np.pi * FREQUENCY
    return -bell(t, derivative + 2, rate, 1.5 / FREQUENCY) / (2 * rate**2)


def potential(offset, t, wavelet, derivative):
    """The solution of the scalar wave equation whose source is that derivative of the wavelet."""
    r = np.linalg.norm(offset)
    if len(offset) == 3:
        return wavelet(t - r / SPEED, derivative) / (4 * np.pi * r)
    # A line of point sources along y = r sinh(s).
    ds = 0.01
    stretch = np.cosh(np.arange(ds / 2, np.arccosh(2 + SPEED * t[-1] / r), ds))[:, None]
    return wavelet(t - r / SPEED * stretch, derivative).sum(axis=0) * ds / (2 * np.pi)


def along(direction, function):
    """The derivative of a function of the offset in a direction."""
    step = 1e-2 * np.asarray(direction) / np.linalg.norm(direction)
    return lambda x: (function(x + step) - function(x - step)) * np.linalg.norm(direction) / 2e-2


def closed_form(source, receivers, samples, axis=None, force=None, wavelet=ricker, interval=0.004):
    """The pressure in free space, or the velocity along `axis`."""
    t = interval * np.arange(samples)

    def of(derivative, factor):
        return lambda offset: factor * potential(offset, t, wavelet, derivative)

    if axis is None:
        field = of(1, DENSITY) if force is None else along(force, of(0, -1))
    else:
        flow = of(0, -1) if force is None else along(force, of(-1, 1 / DENSITY))
        field = along(np.eye(len(source))[axis], flow)
    return np.array([field(x) for x in np.asarray(receivers, float) - source])


def with_mirror(strength, depth, source, receivers, samples, force=None, **how):
    """Adds the source's image in a plane at `depth`."""
    flip = np.array([1] * (len(source) - 1) + [-1])
    image = (*source[:-1], 2 * depth - source[-1])
    mirrored = None if force is None else flip * force
    direct = closed_form(source, receivers, samples, force=force, **how)
    return direct + strength * closed_form(image, receivers, samples, force=mirrored, **how)


def alive(values):
    """Refuses what would make a comparison empty: NumPy holds NaN equal to NaN, as 0 is to 0."""
    if not (np.isfinite(values).all() and np.any(values)):
        raise AssertionError("the values are all zero, or not all finite")
    return values


def misfit(values, reference, axis=None):
    values, reference = alive(values), alive(reference)
    return np.linalg.norm(values - reference, axis=axis) / np.linalg.norm(reference, axis=axis)
