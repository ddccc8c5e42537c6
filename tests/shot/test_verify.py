"""--verify estimates the error of a gather to a factor of two."""

import re
import signal
import unittest

import layered
import numpy as np
from harness import CUBE, FRAMES, ShotTest
from theory import closed_form, misfit

# Beyond the reach of the near field's correction, which leaves next to no error.
RECEIVERS = np.linspace((900, 20), (1200, 380), 8)
FAR = dict(shape="121,41", receivers="900,20:1200,380:8", duration=1)


class Verify(ShotTest):
    def assert_estimates(self, exact, **changes):
        with self.subTest(**changes):
            result = self.succeed(**changes, verify=True)
            estimate, error = self.record()["estimated_error"], misfit(self.load("gather"), exact)
            self.assertTrue(error / 2 < estimate < 2 * error, (estimate, error))
            printed = re.search(r"estimated error is (\S+),", result.stdout)[1]
            self.assertAlmostEqual(float(printed) / estimate, 1, delta=0.05)
            missed = estimate > self.record()["setup"]["accuracy"]
            self.assertEqual("exceeds --accuracy" in result.stderr, missed)

    def test_in_a_uniform_medium_for_each_method_and_on_too_coarse_a_mesh(self):
        exact = closed_form((210, 130), RECEIVERS, 251)
        for changes in [
            dict(accuracy=0.1),
            dict(accuracy=0.01),
            dict(accuracy=5e-4),
            dict(nodes="gl", degree=4),
            dict(resolution=0.7),
        ]:
            self.assert_estimates(exact, **FAR, **changes)

    def test_in_3d(self):
        exact = closed_form((60, 70, 50), np.linspace((500, 30, 90), (600, 100, 20), 3), 151)
        far = dict(shape="61,13,11", receivers="500,30,90:600,100,20:3", duration=0.6, degree=None)
        self.assert_estimates(exact, **CUBE | far, accuracy=0.1, no_near_field=True)

    def test_in_thin_layers(self):
        depth = np.arange(41)
        speed = np.where(depth < 12, 1500, np.where(depth // 2 % 2, 2000, 3200))
        shot, exact = layered.shot(self, speed, np.where(depth < 12, 1000, 2200), 30)
        for accuracy in (0.1, 0.01):
            self.assert_estimates(exact, **shot, accuracy=accuracy)

    def test_it_leaves_the_gather_as_it_is_and_is_recorded_only_if_asked_for(self):
        plain = self.shoot()
        self.assertNotIn("estimated_error", self.record())
        np.testing.assert_array_equal(self.shoot(verify=True), plain)

    def test_a_signal_in_the_finer_run_keeps_the_first(self):
        # With this integrator the last frame ends the first run, so the finer one meets the signal.
        shot = FRAMES | dict(duration=0.32, integrator="optimized", verify=True)
        stopped = self.interrupt(
            self.command(**shot),
            lambda process: process.send_signal(signal.SIGINT),
            "out/snapshots/wavefield_000002.npy",
        )
        self.assertEqual(stopped.returncode, 128 + signal.SIGINT, stopped.stderr)
        self.assertIn("resumed    at t = 0.32", self.succeed(**shot, resume=True).stdout)
        self.succeed(**shot, out="unbroken")
        self.assert_same_files("out", "unbroken")
        self.assertGreater(self.record()["estimated_error"], 0)

    def test_a_finished_run_is_verified_when_it_is_resumed_for_that(self):
        self.succeed()
        self.succeed(resume=True, verify=True)
        self.assertGreater(self.record()["estimated_error"], 0)


if __name__ == "__main__":
    unittest.main()
