"""--surface and --horizons: their files, and the results that show them."""

import importlib.util
import re
import signal
import unittest

import numpy as np
from harness import FRAMES, HILLY, LAYERED, PICTURES, ShotTest, floor, hill, needs_segy
from readers import read_pixels, read_vti

X, Z = 10.0 * np.arange(61), 10.0 * np.arange(41)
EARTH = np.where(floor(X)[:, None] > Z, 1800.0, 2400)
IN_AIR = hill(X)[:, None] > Z

# The surface slopes along both axes, so that a transposed grid shows.
CUBE = dict(speed=2000, shape="9,7,8", spacing=20, horizons=None, source="80,60,50")
CUBE.update(receivers="20,20,20:140,100,20:3", duration=0.15, accuracy=0.3)
CUBE_X, CUBE_Y = np.meshgrid(20.0 * np.arange(9), 20.0 * np.arange(7), indexing="ij")
SLOPE = 10 + CUBE_X / 8 - CUBE_Y / 16


class Surfaces(ShotTest):
    def setUp(self):
        super().setUp()
        self.save("vp", np.where(IN_AIR, np.nan, EARTH))
        self.table("top", X, hill(X))
        self.table("floor", X, floor(X))

    def table(self, name, *columns, header=""):
        rows = np.column_stack([np.ravel(column) for column in columns])
        np.savetxt(self.folder / name, rows, delimiter=",", header=header, comments="")
        return name

    def assert_alike(self, base, variants):
        expected = self.shoot(**base)
        for changes in variants:
            with self.subTest(**changes):
                np.testing.assert_array_equal(self.shoot(**base | changes), expected)


class Files(Surfaces):
    def test_no_form_of_a_table_changes_a_bit(self):
        np.save(self.folder / "rows.npy", np.column_stack([X, hill(X)]))
        forms = [
            self.table("falling", X[::-1], hill(X)[::-1]),
            self.table("up", -hill(X), X, header="Ground elevation (m),Distance"),
            self.table("depths", hill(X)),
            self.save("raw", hill(X)),
            "rows.npy",
        ]
        self.assert_alike(HILLY, [dict(surface=name) for name in forms] + [dict(threads=3)])

    def test_tables_are_in_the_coordinates_of_the_map(self):
        moved = dict(origin="512000,-300", source="512210,40", receivers="512020,20:512580,20:8")
        moved.update(surface=self.table("a", X + 512000, hill(X) - 300))
        moved.update(horizons=self.table("b", X + 512000, floor(X) - 300))
        self.assert_alike(HILLY, [moved])

    def test_what_lies_above_the_surface_changes_no_result(self):
        shown = HILLY | dict(no_pictures=None, quality="q")
        for out, air in [("a", np.nan), ("b", 0), ("c", 0.34)]:
            self.save("vp", np.where(IN_AIR, air, EARTH))
            self.save("q", np.where(IN_AIR, air, 40))
            self.succeed(**shown, out=out)
        self.assert_same_files("a", "b")
        self.assert_same_files("a", "c")

    def test_a_grid_in_3d_is_the_table_of_its_points(self):
        x, y = CUBE_X[:, 0], CUBE_Y[0]
        np.save(self.folder / "grid.npy", SLOPE)
        np.savez(self.folder / "map.npz", x=x, y=y[::-1], elevation=-SLOPE.T[::-1])
        raw = dict(fastest_axis="x", byte_order="big", encoding="float64")
        forms = [
            dict(surface="grid.npy"),
            dict(surface="map.npz"),
            dict(surface=self.listed("matrix", SLOPE)),
            dict(surface=self.save("raw", SLOPE.T, ">f8"), **raw),
        ]
        self.assert_alike(
            HILLY | CUBE | dict(surface=self.table("t", CUBE_X, CUBE_Y, SLOPE)), forms
        )

    @unittest.skipUnless(importlib.util.find_spec("h5py"), "needs Python's h5py")
    def test_a_grid_may_have_a_spacing_a_unit_and_a_direction_of_its_own(self):
        import h5py

        x, y = np.ogrid[-40:201:80, -20:141:40]
        with h5py.File(self.folder / "map.h5", "w") as file:
            file["other"], file["top"] = x + y, -(10 + x / 8 - y / 16) / 0.3048
            file["top"].attrs.update(units="ft", positive="up", dx=80, dy=40, x0=-40, y0=-20)
        result = self.execute(
            self.command(**HILLY | CUBE | dict(surface="map.h5:top"), dry_run=True)
        )
        if "has no libhdf5" in result.stderr:
            self.skipTest("needs libhdf5")
        self.assertIn(f"at depth {SLOPE.min():g} to {SLOPE.max():g},", result.stdout)

    def test_horizons_are_listed_with_commas(self):
        both = "floor," + self.table("deep", [0, 600], [330, 360])
        self.succeed(**HILLY | dict(horizons=both))
        self.assertEqual(self.record()["setup"]["horizon_counts"], [61, 2])

    def test_a_faulty_surface_is_refused_with_its_file_and_place(self):
        gap = np.where(X == 70, np.nan, hill(X))
        for phrases, changes in [
            (["--surface", "absent"], dict(surface="absent")),
            (
                ["--surface: short: ", "x = 510"],
                dict(surface=self.table("short", [0, 500], [9, 9])),
            ),
            (["--surface: nan, line 8"], dict(surface=self.table("nan", X, gap))),
            (["--surface: gap", "(7, 0)"], dict(surface=self.save("gap", gap))),
            (["up or down"], dict(surface=self.table("t", X, hill(X), header="x,topography"))),
            (["line 1", "elevation"], dict(surface=self.write("e", "# Elevations\n0 1\n600 2\n"))),
            (["3 columns"], dict(surface=self.table("wide", [0, 600], [0, 0], [9, 9]))),
            (["--horizons", "absent"], dict(horizons="floor,absent")),
            (["--horizons", "file 2"], dict(horizons="floor,")),
            (["--horizons", "horizon 2", "x = 510"], dict(horizons="floor,short")),
            (["--speed: vp: ", "nan"], dict(surface=self.table("high", X, hill(X) - 50))),
            (["--source", "above"], dict(below_surface=None, source="210,10")),
            (["--speed", "--surface"], dict(speed=None, shape=None, spacing=None)),
        ]:
            self.assert_refused(*phrases, **HILLY | changes)
        np.save(self.folder / "turned.npy", SLOPE.T)
        self.assert_refused("7 x 9", "9 x 7", **HILLY | CUBE | dict(surface="turned.npy"))


class Results(Surfaces):
    def test_snapshots_have_values_just_where_there_is_ground(self):
        # These hills rise above the model's first sample.
        shot = HILLY | dict(speed=1800, surface=self.table("high", X, hill(X) - 50), horizons=None)
        self.succeed(**shot, snapshot_interval=0.2, snapshot_format="npy")
        frame = np.load(self.folder / "out/snapshots/wavefield_000001.npy")
        first = self.record()["snapshot_origin"][1]
        below = first + 10 * np.arange(frame.shape[1]) - (hill(X)[:, None] - 50)
        self.assertEqual((first, frame.shape), (-30, (61, 44)))
        self.assertTrue(np.isnan(frame[below < -1]).all())
        self.assertTrue(np.isfinite(frame[below > 1]).all())
        self.assertLess(np.nanmax(abs(frame[abs(below) < 1])), 0.1 * np.nanmax(abs(frame)))
        self.succeed(**shot, snapshot_interval=0.2, out="vtk")
        arrays = read_vti(self.folder / "vtk/snapshots/wavefield_000001.vti")[1]
        np.testing.assert_array_equal(arrays["pressure"][..., 0], frame)
        np.testing.assert_array_equal(arrays["vtkGhostType"][..., 0], 2 * np.isnan(frame))

    def test_snapshots_start_at_a_level_top(self):
        level = dict(speed=1800, surface=self.table("level", [0, 600], [25, 25]), horizons=None)
        self.succeed(**HILLY | level, snapshot_interval=0.2, snapshot_format="npy")
        frame = np.load(self.folder / "out/snapshots/wavefield_000001.npy")
        depths = self.record()["snapshot_origin"][1] + 10 * np.arange(frame.shape[1])
        np.testing.assert_array_equal(depths[np.isfinite(frame).all(axis=0)], Z[3:])

    @unittest.skipUnless(PICTURES, "needs libpng")
    def test_the_picture_is_blank_above_the_surface(self):
        self.succeed(**HILLY | dict(no_pictures=None, receivers="20,200:580,200:2"))
        left, top, width, height = 130, 44, 960, 640
        plot = read_pixels(self.folder / "out/wavefield.png", top + 160)[top:, left : left + width]
        first_drawn = (plot < 255).any(axis=2).argmax(axis=0)
        expected = hill((np.arange(width) + 0.5) / width * 600) / 400 * height
        self.assertLess(abs(first_drawn - expected).max(), 3)

    @needs_segy
    def test_segy_has_the_true_elevations_and_serves_as_a_geometry(self):
        import segyio

        expected = self.shoot(**HILLY, segy=True, out="first")
        with segyio.open(self.folder / "first/gather.sgy", ignore_geometry=True) as file:
            scalar, ground, depth, receivers = (file.attributes(at)[:] for at in (69, 45, 49, 41))
        unit = np.where(scalar < 0, -1 / scalar, scalar)
        np.testing.assert_allclose(unit * ground, -hill(210), atol=0.5)
        np.testing.assert_allclose(unit * depth, 40, atol=1e-3)
        np.testing.assert_allclose(unit * receivers, -hill(np.arange(20, 581, 80)) - 20, atol=0.5)
        unset = dict.fromkeys(
            ["source", "receivers", "duration", "sample_interval", "below_surface"]
        )
        again = self.shoot(**HILLY | unset, geometry="first/gather.sgy")
        np.testing.assert_allclose(again, expected, atol=0.02 * abs(expected).max())

    def test_a_stopped_run_resumes_with_the_same_bits_but_not_under_other_hills(self):
        shot = HILLY | FRAMES | dict(no_pictures=None)
        stopped = self.interrupt(self.command(**shot), lambda p: p.send_signal(signal.SIGINT))
        self.assertEqual(stopped.returncode, 128 + signal.SIGINT, stopped.stderr)
        nudge = 0.01 * (X == 300)
        for phrase, changes in [
            ("surface_checksum", dict(surface=self.table("a", X, hill(X) + nudge))),
            ("horizons_checksum", dict(horizons=self.table("b", X, floor(X) + nudge))),
            ("horizons_checksum", dict(horizons=None)),
            ("source", dict(smoothing_length=33)),  # which moves with the top
        ]:
            self.assert_refused("another set-up", phrase, **shot | changes, resume=True)
        self.assertIn("resumed    at t = 0.1", self.succeed(**shot, resume=True).stdout)
        self.succeed(**shot, out="unbroken")
        self.assert_same_files("out", "unbroken")

    def test_an_earlier_release_resumes_on_straight_elements_over_a_dipping_floor(self):
        marine = FRAMES | dict(speed=self.save("sea", LAYERED), duration=0.33, no_near_field=True)
        self.assertIn("bent", self.succeed(**marine, dry_run=True).stdout)
        straight = self.command(**marine, interfaces="flat")
        self.interrupt(straight, lambda process: process.send_signal(signal.SIGINT))
        record = self.folder / "out/checkpoint.json"
        lines = record.read_text().splitlines(keepends=True)
        record.write_text("".join(x for x in lines if not re.search('"choices|--interfaces', x)))
        self.assertIn("resumed    at t", self.succeed(**marine, resume=True).stdout)
        self.assertNotIn("bent", self.record()["setup"])


if __name__ == "__main__":
    unittest.main()
