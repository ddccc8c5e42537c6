"""What dgpml-shot reads and writes."""

import os
import pty
import resource
import unittest

import numpy as np
from harness import ShotTest, misfit

LAYERED = 1500 + 400.0 * (np.arange(41) > 15 + np.arange(61)[:, None] / 6)


class Files(ShotTest):
    def test_no_arguments_shoot_the_built_in_model(self):
        result = self.execute(self.command()[:1])
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertIn("memory", result.stdout)
        self.assertGreater(np.abs(np.load(self.folder / "shot/gather.npy")).max(axis=1).min(), 0)
        pictures = ["gather.png", "wavefield.png"] * int(os.environ["DGPML_SHOT_PICTURES"])
        self.assertCountEqual(os.listdir(self.folder / "shot"), ["gather.npy", *pictures])
        for name in pictures:
            self.assertTrue((self.folder / "shot" / name).read_bytes().startswith(b"\x89PNG"))

    def test_the_gather_is_float32_from_zero_to_the_duration(self):
        for duration in (0.3, 0.35):
            gather = self.shoot(duration=duration, sample_interval=0.1)
            self.assertEqual((gather.shape, gather.dtype), ((8, 4), np.float32))

    def test_either_axis_order_gives_the_same_gather(self):
        np.testing.assert_array_equal(
            self.shoot(speed=self.save("a", LAYERED)),
            self.shoot(speed=self.save("b", LAYERED.T), fastest_axis="x"),
        )

    def test_a_change_of_units_only_scales_the_gather(self):
        metres = self.shoot(speed=self.save("m", LAYERED))
        km = self.save("km", LAYERED / 1000)
        self.assertLess(misfit(self.shoot(speed=km, speed_unit="km/s"), metres), 1e-4)
        feet = self.save("ft", LAYERED / 0.3048)
        self.assertLess(misfit(self.shoot(speed=feet, speed_unit="ft/s"), metres), 1e-4)
        # In 2D the pressure is the density times a function of travel times.
        scaled = self.shoot(
            speed=km, density=1, spacing=0.01, source="0.21,0.13", receivers="0.02,0.25:0.58,0.25:8"
        )
        self.assertLess(misfit(1000 * scaled, metres), 1e-4)

    def test_threads_terminal_and_snapshot_leave_the_gather_unchanged(self):
        model = dict(speed=self.save("vp", LAYERED), resolution=2)
        plain = self.shoot(**model)
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        words = self.command(**model, threads=2, snapshot_time=0.123, out=None) + ["--out=a/b"]
        self.assertEqual(self.execute(words, stderr=ends[1]).returncode, 0)
        np.testing.assert_array_equal(np.load(self.folder / "a/b/gather.npy"), plain)

    def test_a_failed_write_leaves_the_earlier_results(self):
        def contents():
            return {path.name: path.read_bytes() for path in (self.folder / "out").iterdir()}

        self.shoot()
        before = contents()
        result = self.execute(
            self.command(frequency=8),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
        )
        self.assertEqual(result.returncode, 1)
        self.assertIn("--out", result.stderr)
        self.assertEqual(contents(), before)

    def test_help_and_a_dry_run_write_nothing(self):
        self.assertIn("--receivers", self.execute(self.command(help=True)).stdout)
        self.assertIn("memory", self.execute(self.command(dry_run=True)).stdout)
        self.assertEqual(os.listdir(self.folder), [])


if __name__ == "__main__":
    unittest.main()
