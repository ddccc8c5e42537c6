"""Laws of attenuation for stokes.py, and the waves of a Gaussian pressure."""

import numpy as np
from stokes import radial_derivatives
from theory import FREQUENCY


def constant_q(quality, shear_quality=None, reference=FREQUENCY):
    """Kjartansson's model, with the phase speeds given at the reference frequency."""

    def speed(given, q, s):
        angle = np.arctan(1 / q) / 2
        return given * np.cos(angle) * (s / (2 * np.pi * reference)) ** (2 * angle / np.pi)

    return lambda medium, s: medium._replace(
        speed=speed(medium.speed, quality, s),
        shear_speed=speed(medium.shear_speed, shear_quality or quality, s),
    )


def nepers(absorption, power, frequency):
    """For each metre, from dB / (cm MHz^power)."""
    return absorption * 100 * np.log(10) / 20 * (frequency / 1e6) ** power


def absorption_for(quality, power, speed, frequency=FREQUENCY):
    return np.pi * frequency / (quality * speed) / nepers(1, power, frequency)


def power_law(absorption, power, reference=FREQUENCY):
    """In a fluid, with the dispersion of Kramers and Kronig."""
    alpha, omega = nepers(absorption, power, reference), 2 * np.pi * reference

    def loss(medium, s):
        angle = np.pi * power / 2
        decay = s / medium.speed + alpha * (
            (s / omega) ** power - np.sin(angle) * s / omega
        ) / np.cos(angle)
        return medium._replace(speed=s / decay)

    return loss


def gaussian_waves(medium, width, offsets, t, loss):
    """The pressure [receiver][sample] outside a bell that starts as exp(-r^2 / (2 width^2)). That
    injects its pressure over the complex bulk modulus as a volume, and acts as a point does, times
    exp((decay width)^2 / 2)."""
    dim, r = np.shape(offsets)[1], np.linalg.norm(offsets, axis=1)
    period = 4 * t[-1]
    s = (12 + 2j * np.pi * np.arange(1.2 * medium.speed / width * period)) / period
    decay = s / loss(medium, s).speed
    volume = (2 * np.pi * width**2) ** (dim / 2) * np.exp((decay * width) ** 2 / 2)
    spectra = volume * decay**2 / s * radial_derivatives(dim, decay, r[:, None])[0]
    spectra[:, 0] /= 2
    return 2 / period * (spectra @ np.exp(np.outer(s, t))).real
