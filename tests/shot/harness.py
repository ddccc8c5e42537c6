"""Runs dgpml-shot in a scratch folder, and knows the closed forms."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

SPEED, DENSITY, FREQUENCY = 1500.0, 1000.0, 10.0

# A small valid shot, of which each test changes a part. None drops a flag; True is a switch.
DEFAULTS = dict(
    speed=SPEED,
    shape="61,41",
    spacing=10,
    source="210,130",
    receivers="20,250:580,250:8",
    frequency=FREQUENCY,
    duration=0.6,
    sample_interval=0.004,
    threads=1,
    out="out",
)


class ShotTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def command(self, **changes):
        words = [os.environ["DGPML_SHOT"]]
        for name, value in {**DEFAULTS, **changes}.items():
            flag = "--" + name.replace("_", "-")
            if value is not None:
                words += [flag] if value is True else [flag, str(value)]
        return words

    def execute(self, words, **how):
        how.setdefault("stderr", subprocess.PIPE)
        return subprocess.run(
            words, cwd=self.folder, stdout=subprocess.PIPE, text=True, check=False, **how
        )

    def shoot(self, **changes):
        result = self.execute(self.command(**changes))
        self.assertEqual(result.returncode, 0, result.stderr)
        return np.load(self.folder / "out" / "gather.npy")

    def save(self, name, values):
        np.asarray(values, "<f4").tofile(self.folder / name)
        return name


def misfit(values, reference, axis=None):
    return np.linalg.norm(values - reference, axis=axis) / np.linalg.norm(reference, axis=axis)


def ricker_slope(t):
    a, t = (np.pi * FREQUENCY) ** 2, t - 1.5 / FREQUENCY
    return 2 * a * t * (2 * a * t**2 - 3) * np.exp(-a * t**2)


def closed_form(source, receivers, samples, interval=0.004):
    """The pressure of a point source in free space, as [receiver][sample]."""
    t = interval * np.arange(samples)
    distances = np.linalg.norm(np.asarray(receivers) - source, axis=1)
    if len(source) == 3:
        return np.array(
            [DENSITY * ricker_slope(t - r / SPEED) / (4 * np.pi * r) for r in distances]
        )
    # A line of point sources along y = r sinh(s).
    ds = 0.005
    stretch = np.cosh(np.arange(ds / 2, 9, ds))[:, None]
    sums = [ricker_slope(t - r / SPEED * stretch).sum(axis=0) for r in distances]
    return DENSITY / (2 * np.pi) * ds * np.array(sums)


def point(x):
    return ",".join(str(c) for c in x)


def line(first, last, count):
    """The flag's value and the positions that it means."""
    return f"{point(first)}:{point(last)}:{count}", np.linspace(first, last, count)
