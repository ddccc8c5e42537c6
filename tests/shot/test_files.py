"""What dgpml-shot writes, as independent readers see it."""

import csv
import os
import pty
import resource
import shutil
import unittest
from xml.etree import ElementTree

import numpy as np
from harness import LAYERED, PICTURES, ShotTest, line, needs_segy
from readers import read_png, read_vti
from theory import closed_form, misfit

ODD_NAME = '../<a> & "b",\u00fc\n$(c)'


class Gathers(ShotTest):
    def test_no_arguments_shoot_the_built_in_model(self):
        result = self.execute(self.command()[:1], env=os.environ | {"OMP_NUM_THREADS": "1"})
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertIn("memory", result.stdout)
        self.assertGreater(np.abs(self.load("gather", "shot")).max(axis=1).min(), 0)
        pictures = ["gather.png", "wavefield.png"] * PICTURES
        self.assertCountEqual(self.contents("shot"), ["gather.npy", "record.json", *pictures])
        for name in pictures:
            self.assertGreater(len(np.unique(read_png(self.folder / "shot" / name))), 100)

    def test_the_gather_is_float32_from_zero_to_the_duration_without_lag(self):
        flag, receivers = line((100, 200), (330, 250), 3)
        exact = closed_form((210, 130), receivers, 4, interval=0.1)
        for duration in (0.3, 0.35):
            gather = self.shoot(receivers=flag, duration=duration, sample_interval=0.1)
            self.assertEqual((gather.shape, gather.dtype), ((3, 4), np.float32))
            self.assertLess(misfit(gather, exact), 0.01)

    def test_csv_has_the_times_the_names_and_the_values(self):
        text = 'name,x,z\n"a, ""b""",100,200\n<\u00fc&>,300,200\n=1+1,400,200\n'
        gather = self.shoot(receivers=self.write("r.csv", text), csv=True, velocity=True)
        for name in ("gather", "gather_vx", "gather_vz"):
            with open(self.folder / f"out/{name}.csv", encoding="utf-8", newline="") as file:
                header, *rows = csv.reader(file)
            self.assertEqual(header[1:3], ['a, "b"', "<\u00fc&>"])
            self.assertRegex(header[3], r"\A[^=]=1\+1\Z")  # no formula in a spreadsheet
            table = np.array(rows, float)
            np.testing.assert_allclose(table[:, 0], 0.004 * np.arange(gather.shape[1]))
            np.testing.assert_array_equal(table[:, 1:].T.astype("f4"), self.load(name))

    @needs_segy
    def test_segy_has_the_geometry_the_interval_and_the_values(self):
        import segyio

        flag, receivers = line((1234.56, 20, 30.25), (1200.5, 31.07, 3), 3)
        survey = dict(shape="14,2,2", spacing=100, source="1190.25,40.5,12.125", receivers=flag)
        sampling = dict(sample_interval=2e-5, duration=0.2, accuracy=0.3, no_near_field=True)
        gather = self.shoot(**survey, **sampling, segy=True, name=ODD_NAME)
        field = segyio.TraceField
        with segyio.open(str(self.folder / "out/gather.sgy"), ignore_geometry=True) as file:

            def scaled(scalar, *keys):
                factor = file.attributes(scalar)[:]
                factor = np.where(factor < 0, -1 / np.minimum(factor, -1), np.maximum(factor, 1))
                return np.transpose([file.attributes(key)[:] * factor for key in keys])

            self.assertEqual(segyio.tools.dt(file), 20)
            np.testing.assert_array_equal(file.trace.raw[:], gather)
            across = field.GroupX, field.GroupY, field.SourceX, field.SourceY
            expected = np.c_[receivers[:, :2], [(1190.25, 40.5)] * 3]
            np.testing.assert_allclose(scaled(field.SourceGroupScalar, *across), expected)
            down = scaled(field.ElevationScalar, field.ReceiverGroupElevation, field.SourceDepth)
            np.testing.assert_allclose(down, np.c_[-receivers[:, 2], [12.125] * 3])

    @needs_segy
    def test_segy_numbers_the_shots_and_takes_any_duration(self):
        import segyio

        sources = self.listed("s.txt", [(100, 50), (200, 50)])
        self.succeed(source=None, sources=sources, segy=True, sample_interval=None, duration=0.333)
        for shot in (1, 2):
            path = str(self.folder / f"out/shot_000{shot}/gather.sgy")
            with segyio.open(path, ignore_geometry=True) as file:
                self.assertEqual(set(file.attributes(segyio.TraceField.FieldRecord)[:]), {shot})

    @needs_segy
    def test_what_segy_cannot_hold_is_refused_before_the_run(self):
        for interval in (0.1, 0.0012345, 2e-6):
            self.assert_refused("--segy", "--sample-interval", segy=True, sample_interval=interval)


class Snapshots(ShotTest):
    def assert_shows_theory(self, frames, t, spacing):
        """`frames` are the pressure and the velocities, as [ix][iz]."""
        indices = np.array([(i, k) for i in range(0, 31, 3) for k in (0, 17, 20)])
        for frame, axis in zip(frames, (None, 0, 1), strict=True):
            exact = closed_form((210, 130), spacing * indices, 2, axis=axis, interval=t)[:, 1]
            self.assertLess(misfit(frame[tuple(indices.T)], exact), 0.01)

    def test_npy_frames_show_the_field_of_theory_at_their_listed_times(self):
        frames = dict(snapshot_interval=0.15, snapshot_format="npy", snapshot_spacing=20)
        self.succeed(**frames, velocity=True)
        with open(self.folder / "out/snapshots/wavefield.csv", encoding="utf-8") as file:
            times = [float(row["time"]) for row in csv.DictReader(file)]
        step = self.record()["step"]
        np.testing.assert_allclose(times, 0.15 * np.arange(5), atol=0.501 * step)
        fields = self.load("snapshots/wavefield_000002")
        self.assertEqual(fields.shape, (3, 31, 21))
        self.assert_shows_theory(fields, times[2], 20)

    def test_a_vtk_series_under_any_name_shows_the_field_of_theory(self):
        self.succeed(snapshot_interval=0.3, snapshot_spacing=20, velocity=True, name=ODD_NAME)
        self.assertEqual(os.listdir(self.folder), ["out"])
        self.assertEqual(self.record()["setup"]["name"], ODD_NAME)
        (series,) = (self.folder / "out/snapshots").glob("*.pvd")
        self.assertRegex(series.name, r"\A[\w.]+\Z")
        entries = ElementTree.parse(series).findall("Collection/DataSet")
        self.assertEqual(len(entries), 3)
        spacing, arrays = read_vti(series.parent / entries[1].get("file"))
        self.assertEqual(spacing[:2], [20, 20])
        frames = [arrays[name][:, :, 0] for name in ("pressure", "velocity_x", "velocity_y")]
        self.assert_shows_theory(frames, float(entries[1].get("timestep")), 20)


class Folder(ShotTest):
    def test_the_record_has_enough_to_repeat_the_run_with_nothing_left_to_choose(self):
        gather = self.shoot(sample_interval=None, accuracy=0.02)
        record = self.record()
        setup = record["setup"]
        self.assertEqual(record["flags"]["--accuracy"], "0.02")
        self.assertEqual(record["files"], ["gather.npy", "record.json"])
        self.assertEqual((len(setup["receivers"]), setup["samples"]), gather.shape)
        self.assertAlmostEqual(record["step"] * record["steps"], record["end_time"])
        self.assertTrue(0.6 <= record["end_time"] < 0.7)
        keys = "degree nodes precision sampling element_size layer_tolerance delay sample_interval"
        keys += " accuracy basis_tolerance integrator leapfrog_dissipation"
        chosen = {key: setup[key] for key in keys.split()}
        again = self.shoot(**chosen, step=record["step"], kernel=record["kernel"])
        np.testing.assert_array_equal(again, gather)

    def test_threads_terminal_pictures_and_snapshots_leave_the_gather_unchanged(self):
        model = dict(speed=self.save("vp", LAYERED), resolution=2)
        plain = self.shoot(**model)
        ends = pty.openpty()
        for end in ends:
            self.addCleanup(os.close, end)
        views = dict(no_pictures=None, snapshot_time=0.123, snapshot_interval=0.07)
        words = self.command(**model, **views, threads=2, out=None) + ["--out=a/b"]
        self.assertEqual(self.execute(words, stderr=ends[1]).returncode, 0)
        np.testing.assert_array_equal(self.load("gather", "a/b"), plain)

    def test_a_locale_with_decimal_commas_changes_no_file(self):
        make = ["localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./de_DE"]
        if not shutil.which("localedef") or self.execute(make).returncode != 0:
            self.skipTest("needs localedef and the sources of the locales")
        german = os.environ | {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        self.assertEqual(self.execute(["locale", "decimal_point"], env=german).stdout, ",\n")
        outputs = dict(receivers=self.write("r", "20.5 250.5\n"), csv=True, snapshot_interval=0.25)
        self.succeed(**outputs)
        self.execute(self.command(**outputs, out="german"), env=german)
        self.assert_same_files("out", "german")

    def test_a_failed_write_leaves_the_earlier_results(self):
        self.succeed(csv=True)
        shutil.copytree(self.folder / "out", self.folder / "before")
        # The first limit stops the first file; the second lets that through, and stops the CSV.
        for limit in (1000, 6000):
            result = self.execute(
                self.command(frequency=8, csv=True),
                preexec_fn=lambda n=limit: resource.setrlimit(resource.RLIMIT_FSIZE, (n, n)),
            )
            self.assertEqual(result.returncode, 1)
            self.assertIn("--out", result.stderr)
            self.assert_same_files("out", "before")

    def test_results_that_an_earlier_run_left_behind_are_pointed_out(self):
        self.assertEqual(self.succeed(csv=True).stderr, "")
        self.assertEqual(self.succeed(csv=True).stderr, "")
        self.assert_warned("gather.csv", "earlier run", frequency=8)

    def test_help_and_a_dry_run_write_nothing(self):
        self.assertIn("--receivers", self.succeed(help=True).stdout)
        self.assertIn("memory", self.succeed(dry_run=True).stdout)
        self.assertEqual(os.listdir(self.folder), [])


if __name__ == "__main__":
    unittest.main()
