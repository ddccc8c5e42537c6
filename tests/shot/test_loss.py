"""--quality, --absorption, --initial-pressure and --peak-maps with the program's files."""

import signal
import unittest

import numpy as np
from harness import FRAMES, LAYERED, PICTURES, SHEAR, ShotTest

QUALITY = np.where(LAYERED > 1500, 30.0, 0)
LOSSY = dict(speed="vp", quality="q", duration=0.35, accuracy=0.1, no_near_field=True)
SOLID = dict(shear_speed="vs", source="210,300", force="0,1", duration=0.25)

X, Z = np.meshgrid(10.0 * np.arange(61), 10.0 * np.arange(41), indexing="ij")
BELL = 3 * np.exp(-((X - 240) ** 2 + (Z - 180) ** 2) / 50**2)
RELEASED = dict(source=None, frequency=None, initial_pressure="p0", duration=0.3, peak_maps=True)


def with_sample(values, value):
    changed = np.array(values, float)
    changed[7, 30] = value
    return changed


class Case(ShotTest):
    def setUp(self):
        super().setUp()
        for name, values in dict(vp=LAYERED, vs=SHEAR, q=QUALITY, p0=BELL).items():
            self.save(name, values)


class Loss(Case):
    def assert_alike(self, base, *variants):
        expected = self.shoot(**base)
        for changes in variants:
            with self.subTest(**changes):
                np.testing.assert_array_equal(self.shoot(**base | changes), expected)

    def test_neither_format_nor_unit_of_speed_nor_threads_change_a_bit(self):
        np.save(self.folder / "q.npy", np.asfortranarray(QUALITY.astype(">i2")))
        slow = dict(speed="km.npy", speed_unit="km/s")
        np.save(self.folder / "km.npy", LAYERED / 1000)
        self.assert_alike(LOSSY, dict(quality="q.npy"), slow, dict(threads=3))

    def test_zero_and_infinity_are_no_loss(self):
        self.assert_alike(
            LOSSY | dict(quality=None),
            dict(quality=0),
            dict(quality="inf"),
            dict(absorption=0, absorption_power=1.5),
        )
        self.assert_alike(LOSSY, dict(quality=self.save("i", np.where(QUALITY, 30, np.inf))))

    def test_shear_waves_have_the_quality_unless_they_have_their_own(self):
        self.assert_alike(LOSSY | SOLID, dict(shear_quality="q"))
        same = self.load("gather")
        self.assertFalse(np.array_equal(self.shoot(**LOSSY | SOLID, shear_quality=20), same))
        self.assertEqual(self.record()["setup"]["shear_loss_range"], [20, 20])

    def test_absorption_is_in_decibels_a_centimetre_at_a_megahertz(self):
        tissue = dict(shape="41,21", spacing=2.5e-4, source="0.001,0.0025", frequency=1e6)
        tissue.update(receivers="0.009,0.0025:0.009,0.0025:1", duration=1e-5, sample_interval=2e-8)
        clear, lossy = (
            abs(np.fft.rfft(self.shoot(**tissue, **loss)[0], 1000))
            for loss in ({}, dict(absorption=4, absorption_power=1.5))
        )
        for megahertz in (0.7, 1, 1.6):
            line = round(megahertz * 20)
            decibels = 20 * np.log10(clear[line] / lossy[line])
            self.assertAlmostEqual(decibels, 4 * megahertz**1.5 * 0.8, delta=0.15)

    def test_what_does_not_fit_is_refused_by_name(self):
        tissue = dict(quality=None, absorption=1, absorption_power=1.5)
        low, nan = (
            self.save(n, with_sample(QUALITY, v)) for n, v in [("low", 2), ("nan_", np.nan)]
        )
        for phrases, changes in [
            (["--quality: low: ", " 2 at", "(7, 30)"], dict(quality=low)),
            (["--quality: nan_: ", " nan at", "(7, 30)"], dict(quality=nan)),
            (["--shear-quality: low: ", " 2 at", "(7, 30)"], SOLID | dict(shear_quality=low)),
            (["--absorption: nan_: ", " nan at", "(7, 30)"], tissue | dict(absorption=nan)),
            (["--quality", "1 / Q"], dict(quality=0.02)),
            (["--quality", "nan"], dict(quality="nan")),
            (["--quality", "61 x 41"], dict(quality=self.save("cut", QUALITY[1:]))),
            (["--absorption", "-1"], tissue | dict(absorption=-1)),
            (["--absorption", "--quality"], tissue | dict(quality=30)),
            (["--absorption-power", "missing"], tissue | dict(absorption_power=None)),
            (["--absorption-power", "from 1 to 2"], tissue | dict(absorption_power=2.5)),
            (["--absorption: missing"], dict(absorption_power=1.5)),
            (["--shear-speed: missing", "--shear-quality"], dict(shear_quality=30)),
            (["--quality: missing"], SOLID | dict(quality=None, shear_quality=30)),
            (["--speed: missing", "--quality"], dict(speed=None, shape=None, spacing=None)),
        ]:
            self.assert_refused(*phrases, **LOSSY | changes)

    def test_a_stopped_run_resumes_with_the_same_bits_but_not_with_another_loss(self):
        shot = LOSSY | FRAMES | dict(peak_maps=True)
        stopped = self.interrupt(self.command(**shot), lambda p: p.send_signal(signal.SIGINT))
        self.assertEqual(stopped.returncode, 128 + signal.SIGINT, stopped.stderr)
        for phrase, changes in [
            ("loss_checksum", dict(quality=self.save("other", with_sample(QUALITY, 0)))),
            ("loss_range", dict(quality=30)),
            ("loss_range", dict(quality=None)),
            ("reference_frequency", dict(reference_frequency=11)),
        ]:
            self.assert_refused("another set-up", phrase, **shot | changes, resume=True)
        self.assertIn("resumed    at t = 0.1", self.succeed(**shot, resume=True).stdout)
        self.succeed(**shot, out="unbroken")
        self.assert_same_files("out", "unbroken")


class Maps(Case):
    def test_the_maps_hold_the_peak_and_the_rms_of_the_traces(self):
        traces = self.shoot(**RELEASED, sample_interval=0.001, no_pictures=None, csv=True)
        peak, rms = self.load("peak_pressure"), self.load("rms_pressure")
        self.assertEqual((peak.shape, rms.shape, peak.dtype), ((61, 41), (61, 41), "f4"))
        self.assertAlmostEqual(peak[24, 18], 3, delta=0.03)
        np.testing.assert_allclose(peak[2::8, 25], abs(traces).max(axis=1), rtol=0.03)
        np.testing.assert_allclose(rms[2::8, 25], np.sqrt((traces**2).mean(axis=1)), rtol=0.03)
        record = self.record()
        self.assertEqual(record["setup"]["source"], [])
        self.assertEqual("peak_pressure.png" in record["files"], PICTURES)

    def test_the_file_of_the_initial_pressure_may_give_the_shape(self):
        expected = self.shoot(**RELEASED)
        np.save(self.folder / "p0.npy", BELL.T.astype("f4"))
        turned = dict(initial_pressure="p0.npy", shape=None, fastest_axis="x")
        np.testing.assert_array_equal(self.shoot(**RELEASED | turned), expected)

    def test_a_faulty_initial_pressure_is_refused(self):
        for phrases, name in [
            (["bad: nan", "(7, 30)"], self.save("bad", with_sample(BELL, np.nan))),
            (["61 x 41"], self.save("cut", BELL[1:])),
            (["constant"], 3),
        ]:
            self.assert_refused(
                "--initial-pressure", *phrases, **RELEASED | dict(initial_pressure=name)
            )


if __name__ == "__main__":
    unittest.main()
