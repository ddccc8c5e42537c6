"""The same model gives the same gather in every format, which dgpml-shot recognises by itself."""

import contextlib
import unittest

import numpy as np
from harness import CUBE, ShotTest, line, needs_segy, point
from theory import misfit

# Whole numbers, which every encoding holds exactly.
SPEEDS = np.random.default_rng(1).integers(1500, 2000, (61, 41)).astype(float)
SPEEDS_3D = np.random.default_rng(2).integers(1500, 2000, (25, 13, 17)).astype(float)
# In a rough model the near field's correction takes far longer than the shot.
QUICK = dict(no_near_field=True)
SMALL_CUBE = CUBE | QUICK | dict(accuracy=0.2)


class Models(ShotTest):
    def npy(self, name, values):
        with open(self.folder / name, "wb") as file:
            np.save(file, values)
        return name

    def segy(self, name, values, code):
        import segyio

        with contextlib.redirect_stdout(None):
            segyio.tools.from_array(str(self.folder / name), values.astype("f4"), format=code)
        return name

    def su(self, name, values, order):
        traces = np.zeros(len(values), [("head", order + "u2", 120), ("data", order + "f4", 41)])
        traces["head"][:, 57:59] = values.shape[1], 10000
        traces["data"] = values
        traces.tofile(self.folder / name)
        return name

    def assert_all_equal_raw(self, values, variants, **common):
        expected = self.shoot(speed=self.save("plain", values), **common)
        for changes in variants:
            with self.subTest(**changes):
                np.testing.assert_array_equal(self.shoot(**common | changes), expected)

    def raw_and_npy(self, values):
        return [
            dict(speed=self.save("big", values, ">f4"), byte_order="big"),
            dict(speed=self.save("double", values, "<f8"), encoding="float64"),
            dict(speed=self.save("x", values.T), fastest_axis="x"),
            dict(speed=self.npy("c.npy", values), shape=None),
            dict(speed=self.npy("f.npy", np.asfortranarray(values, ">f4")), shape=None),
            dict(speed=self.npy("no ending", values.astype("i2")), shape=None),
            dict(speed=self.npy("t.npy", values.T.copy()), shape=None, fastest_axis="x"),
            dict(speed="t.npy"),
        ]

    def test_raw_and_npy_in_2d(self):
        self.assert_all_equal_raw(SPEEDS, self.raw_and_npy(SPEEDS), **QUICK)

    def test_raw_and_npy_in_3d(self):
        self.assert_all_equal_raw(SPEEDS_3D, self.raw_and_npy(SPEEDS_3D), **SMALL_CUBE)

    @needs_segy
    def test_segy_and_su(self):
        names = [
            self.segy("ibm.sgy", SPEEDS, 1),
            self.segy("ieee.segy", SPEEDS, 5),
            self.segy("no ending", SPEEDS, 5),
            self.su("little.su", SPEEDS, "<"),
            self.su("big.su", SPEEDS, ">"),
        ]
        variants = [dict(speed=name, shape=None) for name in names]
        self.assert_all_equal_raw(SPEEDS, variants, **QUICK)
        cube = dict(speed=self.segy("cube.sgy", SPEEDS_3D, 5), shape=None)
        self.assert_all_equal_raw(SPEEDS_3D, [cube], **SMALL_CUBE)

    def test_speed_and_density_may_differ_in_format_and_order(self):
        density = 4000 - SPEEDS
        variants = [
            dict(speed=self.npy("c.npy", SPEEDS), shape=None),
            dict(speed="plain", density=self.npy("rho.npy", density.T.copy())),
            dict(speed=self.npy("t.npy", SPEEDS.T.copy()), density=self.npy("d.npy", density)),
        ]
        self.assert_all_equal_raw(SPEEDS, variants, density=self.save("rho", density), **QUICK)
        self.assert_all_equal_raw(SPEEDS, variants[2:], density="rho")

    def test_each_axis_may_have_its_own_spacing(self):
        # Each sample fills its cell, so three thin ones are one thick one.
        thin = np.repeat(SPEEDS, 3, axis=1)[:, 1:-1]
        # The planner looks at whole samples, so the mesh is given.
        mesh = dict(element_size=100, nodes="fitted", basis_tolerance=1e-3, no_near_field=True)
        plain = self.shoot(speed=self.save("plain", SPEEDS), **mesh)
        thin = dict(speed=self.npy("thin.npy", thin), shape=None, spacing=f"10,{10 / 3}")
        self.assertLess(misfit(self.shoot(**thin, **mesh), plain), 1e-4)

    def test_a_change_of_units_only_scales_the_gather(self):
        metres = self.shoot(speed=self.save("m", SPEEDS))
        km = self.save("km", SPEEDS / 1000)
        self.assertLess(misfit(self.shoot(speed=km, speed_unit="km/s"), metres), 1e-4)
        feet = self.save("ft", SPEEDS / 0.3048)
        self.assertLess(misfit(self.shoot(speed=feet, speed_unit="ft/s"), metres), 1e-4)
        # In 2D the pressure is the density times a function of travel times.
        scaled = self.shoot(
            speed=km, density=1, spacing=0.01, source="0.21,0.13", receivers="0.02,0.25:0.58,0.25:8"
        )
        self.assertLess(misfit(1000 * scaled, metres), 1e-4)

    def test_round_numbers_get_the_same_mesh_in_any_units_and_order(self):
        random = np.random.default_rng(7)
        x, z = np.ogrid[:61, :41]
        for trial in range(12):
            speed, density = 500.0 * random.integers(2, 7, (2, 9))
            layer = (z + trial % 2 * x // 9) // random.integers(5, 12) % 9
            survey = dict(frequency=random.choice([5, 10]), free_surface=True, duration=0.01)
            survey.update(no_near_field=True, no_unit_check=True, sample_interval=0.01)
            meshes = []
            for unit, axis in ((1, "depth"), (0.3048, "x"), (1000, "depth"), (0.7, "x")):
                order = np.transpose if axis == "x" else np.asarray
                self.succeed(
                    **survey,
                    speed=self.save("vp", order(speed[layer] / unit)),
                    density=self.save("rho", order(density[layer] * unit)),
                    fastest_axis=axis,
                    spacing=10 / unit,
                    source=point(np.array([210, 10]) / unit),
                    receivers=line(*np.array([(20, 250), (580, 250)]) / unit, 2)[0],
                )
                meshes.append(unit * np.hstack(self.record()["setup"]["edges"]))
                np.testing.assert_allclose(meshes[-1], meshes[0], atol=1e-3, err_msg=str(trial))

    def test_a_wrong_file_size_is_refused_with_both_sizes(self):
        self.assert_refused("--speed", "400 bytes", "10004", speed=self.save("vp", np.ones(100)))

    def test_a_misdescribed_or_damaged_file_is_refused(self):
        smooth = SPEEDS + 0.37
        self.assert_refused("--byte-order", speed=self.save("big", smooth, ">f4"))
        self.assert_refused("--byte-order", speed=self.save("whole", SPEEDS, ">f4"))
        self.assert_refused("--encoding", speed=self.save("double", smooth, "<f8"))
        self.assert_refused("--speed", "--shape", speed=self.save("raw", SPEEDS), shape=None)
        self.assert_refused("--speed", "60", "61", speed=self.npy("a.npy", SPEEDS[1:]))
        self.assert_refused(
            "--density", speed="a.npy", shape=None, density=self.npy("b.npy", SPEEDS)
        )
        self.assert_refused("--speed", speed=self.npy("complex.npy", SPEEDS + 0j))
        (self.folder / "cut.npy").write_bytes((self.folder / "b.npy").read_bytes()[:-8])
        self.assert_refused("--speed", "bytes", speed="cut.npy")

    def test_a_bad_value_is_refused_with_its_position(self):
        for value in (0, -1, np.nan, np.inf):
            values = SPEEDS.copy()
            values[7, 3] = value
            for name in ("speed", "density"):
                self.assert_refused(name, "(7, 3)", "(70, 30)", **{name: self.save("f", values)})
            self.assert_refused("(7, 3)", speed=self.save("f", values.T), fastest_axis="x")

    def test_mixed_units_are_suspected(self):
        self.assert_refused("units", "--speed-unit km/s", speed=1.5)
        self.assert_refused("units", "metres", spacing=0.01)
        self.assert_refused("units", "drop it", speed_unit="km/s")

    def test_more_than_four_billion_values_are_counted_exactly_or_refused(self):
        self.assert_refused(
            "400 bytes", "32000000000", speed=self.save("vp", np.ones(100)), shape="2000,2000,2000"
        )
        self.assert_refused("--resolution", resolution=1e5)
        self.assert_refused("--receivers", receivers="0,0:9,9:1000000", sample_interval=1e-7)
        huge = dict(element_size=1 / 16, degree=9, layer_width=1 / 16, dry_run=True)
        self.assertIn(f" {9602 * 6402 * 100} ", self.succeed(**huge).stdout)


if __name__ == "__main__":
    unittest.main()
