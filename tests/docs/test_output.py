"""What the programs of the README and the tutorial print, against the closed form."""

import os
import subprocess
import unittest

import numpy as np


def output(variable):
    run = subprocess.run([os.environ[variable]], capture_output=True, text=True, check=True)
    return np.loadtxt(run.stdout.splitlines())


def pressure(r, t):
    """In 2D water, from a Ricker wavelet of 10 Hz delayed by 0.15 s: a line of 3D sources."""
    ds, a = 0.002, (10 * np.pi) ** 2
    since = np.subtract.outer(t - 0.15, r / 1500 * np.cosh(np.arange(ds / 2, 4, ds)))
    slope = 2 * a * since * (2 * a * since**2 - 3) * np.exp(-a * since**2)
    return 1000 * slope.sum(axis=-1) * ds / (2 * np.pi)


class Output(unittest.TestCase):
    def test_the_readme_prints_the_pressure_in_open_water(self):
        np.testing.assert_allclose(output("DGPML_README_PROGRAM"), pressure(300, 0.33), rtol=2e-3)

    def test_the_tutorial_records_the_direct_wave_and_its_negative_image(self):
        t, trace = output("DGPML_TUTORIAL_PROGRAM").T
        exact = pressure(600, t) - pressure(np.hypot(600, 300), t)
        self.assertEqual(len(t), 201)
        self.assertLess(abs(trace - exact).max(), 2e-2 * abs(exact).max())


if __name__ == "__main__":
    unittest.main()
