"""Bad input gets one line that names the flag and the cause; doubtful input gets a warning."""

import unittest

from harness import LAYERED, ShotTest


class Input(ShotTest):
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
            snapshot_interval=["9"],
            accuracy=["0", "1", "1%", "1e-9"],
            force=["0,0", "1", "1,2,3"],
            interfaces=["400", "200,100", "-5"],
            checkpoint_interval=["0"],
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

    def test_a_point_outside_the_model_is_refused(self):
        self.assert_refused("--source", "(601, 10)", "(600, 400)", source="601,10")
        self.assert_refused("--receivers", "downwards", receivers="0,10:600,-10:5")

    def test_a_point_in_the_layers_is_warned_of_if_allowed_and_one_beyond_them_refused(self):
        self.assert_refused("--allow-outside", receivers="0,250:700,250:8")
        outside = dict(receivers="0,250:700,250:8", allow_outside=True, layer_width=100)
        self.assert_warned("--receivers", "PML", **outside)
        self.assert_warned("--source", "PML", source="-20,100", allow_outside=True)
        self.assert_refused("--receivers", "9000", receivers="0,9:9000,9:2", allow_outside=True)
        self.assert_refused("--source", "point 1", "9000", source="9000,100", allow_outside=True)

    def test_flags_that_contradict_or_need_each_other_are_refused(self):
        self.assert_refused("--source", "--sources", sources="list")
        self.assert_refused("--element-size", element_size=50, nodes_per_wavelength=6)
        self.assert_refused("--snapshot-interval", snapshot_format="npy")
        self.assert_refused("--wavelet", wavelet_interval=0.1)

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
        self.assert_warned(
            "--interfaces", "195", "205", speed=self.save("f", LAYERED), interfaces=200
        )
        self.assert_warned("--layer-width", degree=3, layer_width=1)


if __name__ == "__main__":
    unittest.main()
