"""Bad input gets one line that names the flag and the cause; doubtful input gets a warning."""

import unittest

import numpy as np
from harness import ShotTest


class Input(ShotTest):
    def assert_refused(self, *phrases, **changes):
        with self.subTest(**changes):
            result = self.execute(self.command(**changes))
            self.assertEqual(result.returncode, 1)
            self.assertEqual(result.stderr.count("\n"), 1, result.stderr)
            for phrase in phrases:
                self.assertIn(phrase, result.stderr)
            self.assertFalse((self.folder / "out").exists())

    def assert_warned(self, *phrases, **changes):
        with self.subTest(**changes):
            result = self.execute(self.command(**changes))
            self.assertEqual(result.returncode, 0, result.stderr)
            for phrase in ("warning", *phrases):
                self.assertIn(phrase, result.stderr)

    def test_malformed_values_are_refused(self):
        for name, values in dict(
            speed=["0", "-1", "nan", "inf", "absent", ".", "two\nlines"],
            density=["0", ""],
            shape=["61", "61,41,", "1,41", "6.5,41", "2,2,2,2", "1e9,1e9,1e9"],
            spacing=["0", "7,5", "10m", "1e999", True],
            source=["1", "1,2,3", "nan,1"],
            receivers=["0,0:1,1", "0,0:1,1:0", "0,0:1,1,1:2", "0,0:1,1:2.5"],
            frequency=["-10"],
            sample_interval=["4", "1e-30"],
            threads=["0", "1.5"],
            degree=["13"],
            nodes=["chebyshev"],
            layer_tolerance=["1"],
            layer_width=["1e30"],
            element_size=["1e-30"],
            step=["1", "1e-30"],
            snapshot_time=["9"],
            colour=["red"],
        ).items():
            for value in values:
                self.assert_refused("--" + name.replace("_", "-"), **{name: value})

    def test_a_missing_flag_is_named(self):
        for name in [
            "speed",
            "shape",
            "spacing",
            "source",
            "receivers",
            "frequency",
            "duration",
            "out",
        ]:
            self.assert_refused(f"--{name}: missing", **{name: None})

    def test_a_wrong_file_size_is_refused_with_both_sizes(self):
        self.assert_refused("--speed", "400 bytes", "10004", speed=self.save("vp", np.ones(100)))

    def test_a_bad_model_value_is_refused_with_its_position(self):
        for value in (0, -1, np.nan, np.inf):
            for name in ("speed", "density"):
                values = np.full((61, 41), 1500.0)
                values[7, 3] = value
                self.assert_refused(name, "(7, 3)", "(70, 30)", **{name: self.save("f", values)})

    def test_mixed_units_are_suspected(self):
        self.assert_refused("units", "--speed-unit km/s", speed=1.5)
        self.assert_refused("units", "metres", spacing=0.01)

    def test_a_point_outside_the_model_is_refused(self):
        self.assert_refused("--source", "(601, 10)", "(600, 400)", source="601,10")
        self.assert_refused("--receivers", "downwards", receivers="0,10:600,-10:5")

    def test_a_mesh_beyond_any_memory_is_refused(self):
        self.assert_refused("--resolution", resolution=1e5)

    def test_an_unusable_folder_is_refused(self):
        self.assert_refused("--out", out=self.save("file", [0]) + "/results")

    def test_doubtful_input_is_warned_of(self):
        self.assert_warned("--source", "free surface", source="210,0", free_surface=True)
        self.assert_warned("--receivers", "free surface", receivers="0,0:9,0:2", free_surface=True)
        self.assert_warned("on the source", receivers="210,130:210,130:1")
        self.assert_warned("2.7 nodes", "--element-size", element_size=200)
        self.assert_warned("--sample-interval", sample_interval=0.05)
        self.assert_warned("--delay", delay=0.01)
        self.assert_warned("--duration", duration=0.05)


if __name__ == "__main__":
    unittest.main()
