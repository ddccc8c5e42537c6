"""The pressure in a stack of flat layers under a free surface, in 2D, by wavenumber integration."""

import numpy as np


def through(admittance, decay, density, thickness):
    """Carries p' / (density p) from the far side of a layer to the near one."""
    own, tangent = decay / density, np.tanh(decay * thickness)
    return own * (admittance + own * tangent) / (own + admittance * tangent)


def pressure(speed, density, spacing, depth, offsets, frequency, samples, interval):
    """Each sample fills its cell, and the last has no end. Source and receivers are at `depth`."""
    own = round(depth / spacing)
    above, below = depth - (own - 0.5) * spacing, (own + 0.5) * spacing - depth
    count = 2 * samples
    damping = 8 / (count * interval)
    t = interval * np.arange(count)
    phase = (np.pi * (frequency * t - 1.5)) ** 2
    spectrum = np.fft.rfft((1 - 2 * phase) * np.exp(-phase - damping * t))
    hertz = np.fft.rfftfreq(count, interval)
    s = damping + 2j * np.pi * hertz[hertz < 4 * frequency, None]

    # The source repeats along x, too far away to be heard.
    step = 2 * np.pi / (np.max(np.abs(offsets)) + 1.2 * max(speed) * samples * interval)
    k = step * (np.arange(int(6 / min(above, below) / step)) + 0.5)
    decay = {c: np.sqrt(k**2 + (s / c) ** 2) for c in set(speed)}
    down = decay[speed[-1]] / density[-1]
    for i in range(len(speed) - 2, own - 1, -1):
        down = through(down, decay[speed[i]], density[i], below if i == own else spacing)
    up = decay[speed[0]] / density[0] / np.tanh(decay[speed[0]] * spacing / 2)
    for i in range(1, own + 1):
        up = through(up, decay[speed[i]], density[i], above if i == own else spacing)

    # The direct wave converges slowly in k, and is an integral over y = r sinh(u) instead.
    scattered = 1 / (up + down) - density[own] / (2 * decay[speed[own]])
    field = scattered @ np.cos(np.outer(k, offsets)) * step / np.pi
    for i, offset in enumerate(np.abs(offsets)):
        stretch = np.cosh(np.arange(0.001, np.arccosh(2 + speed[own] * t[-1] / offset), 0.002))
        delays = np.exp(-s * offset / speed[own] * stretch)
        field[:, i] += density[own] * delays.sum(axis=1) * 0.002 / (2 * np.pi)
    traces = np.fft.irfft(s * spectrum[: len(s), None] * field, count, axis=0)
    return (traces.T * np.exp(damping * t))[:, :samples]


def shot(test, speed, density, depth):
    """The flags of a shot over these layers, 10 apart, and its exact gather."""
    flags = dict(source=f"100,{depth}", receivers=f"160,{depth}:580,{depth}:8", free_surface=True)
    for name, values in (("speed", speed), ("density", density)):
        flags[name] = test.save(name, np.broadcast_to(values, (61, 41)))
    return flags, pressure(speed, density, 10, depth, np.linspace(60, 480, 8), 10, 151, 0.004)
