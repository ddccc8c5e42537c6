"""--shear-speed and --moment with the program's other flags and files."""

import signal
import unittest

import numpy as np
from harness import CUBE, FRAMES, LAYERED, PICTURES, SHEAR, ShotTest, needs_segy
from readers import read_png, read_vti
from theory import misfit

# The source lies in the rock, and the receivers cross the sea floor.
MARINE = dict(speed="vp", shear_speed="vs", source="210,300", moment="1,-2,3", velocity=True)
MARINE.update(receivers="20,100:580,380:8", duration=0.4, accuracy=0.1, no_near_field=True)
GATHERS = "gather", "gather_vx", "gather_vz"


def with_sample(values, index, value):
    changed = np.array(values, float)
    changed[index] = value
    return changed


class Elastic(ShotTest):
    def setUp(self):
        super().setUp()
        self.save("vp", LAYERED)
        self.save("vs", SHEAR)

    def gathers(self, out="out"):
        return np.array([self.load(name, out) for name in GATHERS])

    def marine(self, **changes):
        self.succeed(**MARINE | changes)
        return self.gathers()


class Models(Elastic):
    def test_neither_format_nor_unit_nor_threads_change_a_bit(self):
        expected = self.marine()
        np.save(self.folder / "vs.npy", np.asfortranarray(SHEAR.astype(">i2")))
        slow = dict(speed=self.save("a", LAYERED / 1000, "<f8"), speed_unit="km/s")
        slow.update(shear_speed=self.save("b", SHEAR / 1000, "<f8"), encoding="float64")
        for changes in [dict(shear_speed="vs.npy"), slow, dict(threads=3)]:
            with self.subTest(**changes):
                np.testing.assert_array_equal(self.marine(**changes), expected)

    def test_a_constant_stands_for_a_file_of_it_beside_a_file(self):
        for flag, value in [("speed", 2000), ("shear_speed", 1000)]:
            with self.subTest(flag=flag):
                whole = self.save("whole", np.full(SHEAR.shape, value))
                expected = self.marine(**{flag: whole})
                np.testing.assert_array_equal(self.marine(**{flag: value}), expected)

    def test_a_model_without_shear_is_the_acoustic_one(self):
        fluid = dict(moment=None, force="1,2")
        acoustic = self.marine(**fluid, shear_speed=None)
        for shear in (0, self.save("zero", 0 * SHEAR)):
            np.testing.assert_array_equal(self.marine(**fluid, shear_speed=shear), acoustic)

    def test_a_faulty_sample_is_refused_with_its_file_and_place(self):
        for value, phrase in [(-5, "positive or 0"), (np.nan, "finite"), (1646, "0.866")]:
            faulty = self.save("faulty", with_sample(SHEAR, (7, 30), value))
            self.assert_refused(
                "--shear-speed: faulty: ", "(7, 30)", phrase, **MARINE | dict(shear_speed=faulty)
            )
        for flag in ("speed", "density"):
            faulty = self.save("faulty", with_sample(LAYERED, (7, 30), -1))
            self.assert_refused(f"--{flag}: faulty: -1", "(7, 30)", **MARINE | {flag: faulty})

    def test_swapped_files_and_mixed_units_are_refused(self):
        rock, small = self.save("rock", LAYERED / 2), self.save("small", LAYERED / 2000)
        for phrase, speed, shear in [
            ("swapped", rock, "vp"),
            ("swapped", 1000, 1800),
            ("swapped", "vs", "vp"),
            ("km/s", self.save("km", LAYERED / 1000), rock),
            ("km/s", 3, 1500),
            ("--shear-speed: small: the units look mixed", "vp", small),
            ("units look mixed", 3000, 1.5),
        ]:
            self.assert_refused(phrase, **MARINE | dict(speed=speed, shear_speed=shear))

    def test_what_does_not_fit_is_refused_by_name(self):
        for phrases, changes in [
            (["--shear-speed", "-1"], dict(shear_speed=-1)),
            (["--shear-speed", "nan"], dict(shear_speed="nan")),
            (["--shear-speed", "absent"], dict(shear_speed="absent")),
            (["--shear-speed", "61 x 41"], dict(shear_speed=self.save("cut", SHEAR[1:]))),
            (["--speed", "--shear-speed"], dict(speed=None, shape=None, spacing=None)),
            (["--moment", "--force"], dict(force="0,1")),
            (["--moment"], dict(moment="1,2")),
            (["moment", "fluid"], dict(source="210,50")),
            (["--nodes", "--shear-speed"], dict(nodes="glr")),
        ]:
            self.assert_refused(*phrases, **MARINE | changes)

    def test_files_that_state_other_grids_are_refused(self):
        def text(name, values, spacing):
            rows = [(spacing * i, 10 * k, v) for (i, k), v in np.ndenumerate(values)]
            return self.listed(name, rows)

        model = dict(density=text("rho.xyz", LAYERED, 10), shear_speed=text("vs.xyz", SHEAR, 11))
        phrases = "--shear-speed: its file has the spacing (11, 10)", "that of --density"
        self.assert_refused(*phrases, **MARINE | model, spacing=None)


class Results(Elastic):
    def test_the_record_has_the_shear_model_and_the_moment(self):
        self.assertIn("shear speed in a file (raw", self.succeed(**MARINE).stdout)
        record = self.record()
        self.assertEqual(record["setup"]["shear_speed_range"], [0, 1100])
        self.assertEqual(record["setup"]["moment"], [1, -2, 3])
        self.assertEqual(record["shear_speed_file"]["format"], "raw")

    def test_snapshots_hold_every_field_and_agree_with_the_gathers(self):
        # With this integrator one run gives both, and a step ends on the last sample.
        how = dict(integrator="optimized", snapshot_interval=0.4)
        gathers = self.marine(**how, receivers="22,102:582,382:8", snapshot_spacing=2)
        _, arrays = read_vti(self.folder / "out/snapshots/wavefield_000001.vti")
        names = ["pressure", "velocity_x", "velocity_y", "stress_xx", "stress_yy", "stress_xy"]
        self.assertEqual(list(arrays), names)
        frame = np.array(list(arrays.values()))[..., 0]
        at_receivers = frame[:3, np.arange(11, 292, 40), np.arange(51, 192, 20)]
        self.assertLess(misfit(at_receivers, gathers[..., -1], axis=1).max(), 1e-4)
        self.assertLess(misfit(-(frame[3] + frame[4]) / 2, frame[0]), 1e-6)
        self.assertFalse(frame[5, :, :20].any())
        self.assertGreater(abs(frame[5]).max(), 0.1 * abs(frame[0]).max())

    def test_a_3d_shot_writes_every_file(self):
        shot = dict(speed=3000, shear_speed=1800, moment="1,2,3,4,5,6", accuracy=0.3, duration=0.1)
        files = dict(velocity=True, csv=True, no_pictures=None, no_near_field=True)
        self.succeed(**CUBE | shot | files, snapshot_interval=0.1, snapshot_format="npy")
        frame = self.load("snapshots/wavefield_000001")
        self.assertEqual(frame.shape, (10, 25, 13, 17))
        self.assertLess(misfit(-frame[4:7].mean(axis=0), frame[0]), 1e-6)
        names = [*GATHERS, "gather_vy"]
        expected = [name + ending for name in names for ending in (".npy", ".csv")]
        pictures = [name + ".png" for name in (*names, "wavefield") if PICTURES]
        self.assertCountEqual(self.record()["files"], [*expected, *pictures, "record.json"])
        rows = {read_png(self.folder / "out" / name)[100:-100].tobytes() for name in pictures}
        self.assertEqual(len(rows), len(pictures))

    def test_a_stopped_run_resumes_with_the_same_bits_but_not_with_another_model(self):
        shot = MARINE | FRAMES | dict(free_surface=True, duration=0.33)
        stopped = self.interrupt(self.command(**shot), lambda p: p.send_signal(signal.SIGINT))
        self.assertEqual(stopped.returncode, 128 + signal.SIGINT, stopped.stderr)
        other = self.save("other", with_sample(SHEAR, (7, 30), 1099))
        for phrase, changes in [
            ("shear_speed_checksum", dict(shear_speed=other)),
            ("shear_speed_range", dict(shear_speed=1000)),
            ("shear_speed_range", dict(shear_speed=None, moment=None)),
            ("moment", dict(moment="1,-2,4")),
            ("layer_shift", dict(layer_shift=1.25)),
            ("layer_sponge", dict(layer_sponge=0.125)),
        ]:
            self.assert_refused("another set-up", phrase, **shot | changes, resume=True)
        self.assertIn("resumed    at t = 0.1", self.succeed(**shot, resume=True).stdout)
        self.succeed(**shot, out="unbroken")
        self.assert_same_files("out", "unbroken")

    def test_growth_in_the_layers_names_the_flag_that_cures_it(self):
        soft = np.tile(np.where(np.arange(21) < 8, 1000, 3000), (21, 1))
        ground = dict(speed=self.save("vp", soft), shear_speed=self.save("vs", soft / 2.5))
        ground.update(shape="21,21", source="100,40", receivers="20,0:180,0:3", free_surface=True)
        ground.update(duration=6, accuracy=0.1, frequency=5, layer_shift=0)
        failed = self.execute(self.command(**MARINE | ground, layer_sponge=0))
        self.assertEqual(failed.returncode, 1)
        self.assertIn("--layer-sponge", failed.stderr)
        cured = abs(self.marine(**ground, layer_sponge=0.3)[1:])
        self.assertLess(cured[..., -200:].max(), 0.05 * cured.max())


class Layouts(Elastic):
    def test_sources_that_fire_together_give_the_sum_of_their_shots(self):
        survey = dict(source=None, sources=self.listed("s", [(210, 300), (400, 330)]))
        self.succeed(**MARINE | survey, out="apart")
        total = 2 * self.gathers("apart/shot_0001") - self.gathers("apart/shot_0002")
        together = self.marine(**survey, simultaneous=True, amplitudes="2,-1")
        self.assertLess(misfit(together, total, axis=(1, 2)).max(), 1e-4)

    def test_towed_receivers_in_an_aperture_give_the_traces_of_the_whole_model(self):
        flat = dict(speed=self.save("vp", np.tile(LAYERED[0], (161, 1))), shape="161,41")
        flat.update(shear_speed=self.save("vs", np.tile(SHEAR[0], (161, 1))), accuracy=0.01)
        flat.update(source="800,300")
        whole = self.marine(**flat, receivers="600,100:1000,100:5")
        nodes = self.record()["node_count"]
        towed = dict(receivers="-200,100:200,100:5", moving_receivers=True, aperture="100,400")
        self.assertLess(misfit(self.marine(**flat, **towed), whole, axis=(1, 2)).max(), 0.01)
        self.assertLess(self.record()["node_count"], 0.7 * nodes)

    @needs_segy
    def test_segy_results_hold_each_field_and_serve_as_a_geometry(self):
        import segyio

        expected = self.marine(segy=True)
        (self.folder / "out").rename(self.folder / "first")
        unset = dict.fromkeys(["source", "receivers", "duration", "sample_interval"])
        self.marine(**unset, geometry="first/gather_vz.sgy", segy=True)
        for out in ("first", "out"):
            for name, values in zip(GATHERS, expected, strict=True):
                with segyio.open(self.folder / out / f"{name}.sgy", ignore_geometry=True) as file:
                    np.testing.assert_array_equal(file.trace.raw[:], values)


if __name__ == "__main__":
    unittest.main()
