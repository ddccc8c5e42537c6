"""Runs that a release left unfinished are carried on.

Each folder of `releases` has a run's inputs, and its `out` as a signal left it. They never change.
"""

import json
import shutil
import unittest
from pathlib import Path

import numpy as np
from harness import DEFAULTS, ShotTest
from theory import closed_form, misfit

RELEASES = Path(__file__).parent / "releases"
ACCURACY = 0.1  # of all these runs


class Releases(ShotTest):
    def resume(self, name, record="checkpoint.json"):
        """Repeats the recorded command with --resume, and returns its flags."""
        shutil.copytree(RELEASES / name, self.folder, dirs_exist_ok=True)
        given = json.loads((self.folder / "out" / record).read_text())["flags"]
        flags = dict.fromkeys(DEFAULTS) | {k[2:].replace("-", "_"): v for k, v in given.items()}
        flags.update(out="out", checkpoint_interval=None)
        self.assertRegex(self.succeed(**flags, resume=True).stdout, "resumed +(at t|after)")
        return flags

    def assert_as_unbroken(self, name, flags):
        self.succeed(**flags | dict(out="unbroken"))
        self.assertLess(misfit(self.load(name), self.load(name, "unbroken")), ACCURACY)

    def test_the_first_release_keeps_its_own_choices(self):
        # Its record no longer lists the --degree that it was given, as if that had been chosen.
        flags = self.resume("0.1.0/plain")
        self.assertEqual(self.record()["setup"]["degree"], 3)
        self.assertIn("finished already", self.succeed(**flags, resume=True).stdout)
        exact = closed_form((90, 50), [(20, 80), (180, 80)], 151)
        self.assertLess(misfit(self.load("gather"), exact), ACCURACY)

    def test_it_keeps_its_snapshots_and_a_step_that_ends_with_its_file(self):
        flags = self.resume("0.1.0/step")
        self.assertEqual(len(list((self.folder / "out/snapshots").glob("*.npy"))), 2)
        self.assertIn("finished already", self.succeed(**flags, resume=True).stdout)
        self.assert_as_unbroken("gather", flags | dict(no_wavelet_hold=True))
        held = self.shoot(**flags | dict(out="held"))
        self.assertGreater(misfit(self.load("gather"), held), 3 * ACCURACY)

    def test_a_lossy_solid_under_a_slope(self):
        self.assert_as_unbroken("gather", self.resume("0.2.0/solid"))

    def test_an_aperture(self):
        self.assert_as_unbroken("gather", self.resume("0.2.0/aperture"))

    def test_peak_maps(self):
        self.assert_as_unbroken("peak_pressure", self.resume("0.2.0/maps"))

    def test_the_sums_of_a_gradient(self):
        flags = self.resume("0.2.0/gradient", "shot_0001/record.json")
        self.succeed(**flags | dict(out="unbroken"))
        resumed, unbroken = (self.load("gradient_speed", out) for out in ("out", "unbroken"))
        self.assertLess(np.linalg.norm(resumed - unbroken), ACCURACY * np.linalg.norm(unbroken))


if __name__ == "__main__":
    unittest.main()
