"""Inputs that would scramble a model or make a run dear are noticed before it starts."""

import itertools
import math
import os
import re
import unittest
from pathlib import Path

import numpy as np
from harness import CUBE, LAYERED, ShotTest, line, point
from theory import SPEED, bell, closed_form, misfit, ricker, with_mirror

SOURCE = 210, 130
RECEIVERS = line((20, 250), (580, 250), 8)[1]
DATA = Path(os.environ.get("DGPML_TEST_DATA", "")).resolve()
PUBLIC_MODELS = [
    ("marmousi/vp.f32", (1601, 401), "depth"),
    ("marmousi2/vp.f32", (500, 174), "depth"),
    ("marmousi2/rho.f32", (500, 174), "depth"),
    ("overthrust/vp.f32", (800, 186), "depth"),
    ("overthrust/rho.f32", (800, 186), "depth"),
    ("salt/vp.f32", (645, 150), "x"),
]
OTHER_AXIS = dict(depth="x", x="depth")


class Planning(ShotTest):
    def dry(self, **changes):
        return self.succeed(dry_run=True, **changes)

    def nodes(self, **changes):
        return int(re.search(r"(\d+) (GL|fitted) nodes", self.dry(**changes).stdout)[1])

    def sampled(self, t, values):
        return dict(wavelet=self.listed("w.txt", np.c_[t, values]), frequency=None)


class Layouts(Planning):
    def advice(self, file, shape, axis, flag="speed"):
        """The flags that the warning suggests first, or None."""
        x = point([5] * len(shape))
        survey = dict(source=x, receivers=f"{x}:{x}:1", no_unit_check=True, element_size=100)
        stderr = self.dry(**{flag: file}, shape=point(shape), fastest_axis=axis, **survey).stderr
        found = re.search(f"--{flag}: .* smoother with (.*) \\(", stderr)
        return found and found[1]

    def assert_put_right(self, file, shape, axis, **how):
        self.assertIsNone(self.advice(file, shape, axis, **how))
        wrong_axis = self.advice(file, shape, OTHER_AXIS[axis], **how)
        self.assertEqual(wrong_axis, "--fastest-axis " + axis)
        for wrong in set(itertools.permutations(shape)) - {shape}:
            self.assertEqual(self.advice(file, wrong, axis, **how), "--shape " + point(shape))

    def test_a_wrong_order_or_shape_is_warned_of_with_the_right_flag(self):
        x, y, z = np.ogrid[:25, :13, :17]
        cube = 1500 + 60 * z + 90 * np.sin(x / 7 + z / 3) + 70 * np.cos(y / 4 + z / 2)
        for values, axis in itertools.product([cube, cube[:, 0]], OTHER_AXIS):
            with self.subTest(shape=values.shape, axis=axis):
                file = self.save("f", values.T if axis == "x" else values)
                self.assert_put_right(file, values.shape, axis)
        self.assert_put_right(self.save("f", LAYERED), (61, 41), "depth", flag="density")

    def test_flat_layers_are_put_right_in_either_order(self):
        flat = np.broadcast_to(1500 + 300 * (np.arange(41) // 9), (301, 41))
        self.assert_put_right(self.save("f", flat), flat.shape, "depth")
        self.assert_put_right(self.save("f", flat.T), flat.shape, "x")

    def test_layered_and_random_models_raise_no_alarm(self):
        random = np.random.default_rng(3)
        for shape in [(200, 20), (20, 200), (64, 32), (50, 50), (3, 90), (9, 50, 12), (8, 16, 32)]:
            index = np.indices(shape)
            layers = random.uniform(1500, 4000, 200)
            noise = random.uniform(0, 1, shape)
            for name, values in dict(
                flat=layers[index[-1] // 5],
                noisy=layers[index[-1] // 5] + noise,
                dipping=layers[(index[-1] + index[0] // 7) // 5],
                steep=layers[(index[-1] + index[0]) // 3],
                random=1500 + 2000 * noise,
                corner=1500 + 500 * (index.sum(axis=0) == 0),
            ).items():
                with self.subTest(name, shape=shape):
                    self.assertIsNone(self.advice(self.save("f", values), shape, "depth"))
                    self.assertIsNone(self.advice(self.save("f", values.T), shape, "x"))

    @unittest.skipUnless(
        all((DATA / name).is_file() for name, *_ in PUBLIC_MODELS), "needs DGPML_TEST_DATA"
    )
    def test_public_models_pass_as_they_are_and_are_put_right_otherwise(self):
        for name, shape, axis in PUBLIC_MODELS:
            with self.subTest(name):
                self.assert_put_right(DATA / name, shape, axis)


def step(t, derivative=0):
    """The integral of a bell; only its derivatives have a closed form here."""
    if derivative:
        return bell(t, derivative - 1, 35, 0.12)
    return np.array([np.sqrt(np.pi) / 70 * math.erfc(35 * (0.12 - time)) for time in t])


class Wavelets(Planning):
    def half_wavelet(self):
        """A band from about 5 to 15 Hz, of zero phase, from its peak on."""
        t = np.arange(0, 0.4, 0.001)
        return t, np.cos(2 * np.pi * 10 * t) * np.exp(-((10 * t) ** 2))

    def test_a_wavelet_that_starts_at_its_peak_is_named_as_the_cause_of_the_cost(self):
        given = self.sampled(*self.half_wavelet())
        self.assert_warned("times what", "this wavelet", "--max-frequency", **given, dry_run=True)

    def test_a_filtered_wavelet_costs_what_its_band_does_and_keeps_that_band(self):
        t, values = self.half_wavelet()
        given = self.sampled(t, values) | dict(max_frequency=20, duration=1.4)
        self.assertLess(self.nodes(**given), self.nodes(frequency=20, duration=1.4))
        result = self.succeed(**given)
        self.assertEqual(result.stderr, "")
        delay = self.record()["setup"]["delay"]
        self.assertAlmostEqual(delay, 6 / 20)
        self.assertIn("delayed by 0.3", result.stdout)

        f = np.fft.rfftfreq(4000, 0.001)
        spectrum = np.fft.rfft(values, 4000)
        power = np.abs(np.fft.fft(values, 4000)) ** 2
        above = [power[np.abs(np.fft.fftfreq(4000, 0.001)) > edge].sum() for edge in (30, 20)]
        cut = float(re.search(r"frequency 20, which cut ([\d.]+)%", result.stdout)[1]) / 100
        self.assertTrue(above[0] < cut**2 * power.sum() < above[1])

        # The response to a bell gives the medium's, and so the one to this wavelet.
        def probe(t, derivative=0):
            return bell(t, derivative, 100, 0.05)

        def transform(traces):
            return np.fft.rfft(traces, 1000)

        kept, band = (f[:501] > 4) & (f[:501] <= 20), f[:501]
        response = transform(closed_form(SOURCE, RECEIVERS, 351, wavelet=probe))[:, kept]
        response /= transform(probe(0.004 * np.arange(351)))[kept]
        exact = response * (spectrum[:501] * np.exp(-2j * np.pi * band * delay))[kept] / 4
        found = transform(self.load("gather"))
        self.assertLess(misfit(found[:, kept], exact, axis=1).max(), 0.01)
        self.assertLess(np.abs(found[:, band >= 30]).max(), 0.01 * np.abs(found).max())

    def test_a_filter_that_cannot_work_says_so(self):
        given = self.sampled(*self.half_wavelet())
        self.assert_refused("--max-frequency", "--duration", **given, max_frequency=1e-9)
        self.assert_refused("--wavelet", "--max-frequency", max_frequency=20)
        self.assertIn("not filtered", self.dry(**given, max_frequency=500).stdout)

    def test_a_smooth_step_costs_what_a_pulse_does_and_matches_theory(self):
        t = np.arange(0, 0.3, 0.002)
        pulse = self.nodes(**self.sampled(t, step(t, 1)))
        flag, receivers = line((170, 150), (580, 250), 8)
        exact = closed_form(SOURCE, receivers, 151, wavelet=step)
        for end in (0.3, 0.6, 2):
            with self.subTest(end=end):
                t = np.arange(0, end, 0.002)
                given = self.sampled(t, step(t))
                self.assertLess(self.nodes(**given), 1.5 * pulse)
                result = self.succeed(**given, receivers=flag)
                self.assertEqual(result.stderr, "")
                self.assertEqual("is held" in result.stdout, end == 0.3)
                self.assertLess(misfit(self.load("gather"), exact, axis=1).max(), 0.01)

    def test_a_step_that_begins_after_the_run_costs_no_more(self):
        t = np.arange(0, 0.3, 0.002)
        given = self.sampled(t, step(t))
        self.assertLess(self.nodes(**given, delay=9), 1.5 * self.nodes(**given))

    def test_what_follows_the_run_does_not_count(self):
        t = np.arange(0, 1, 0.002)
        plain = self.nodes(**self.sampled(t, ricker(t)))
        hum = np.sin(2 * np.pi * 10 * t + 1) * step(t)
        for values in (ricker(t) + (t > 0.7), ricker(t) + (t == t[400]), hum):
            given = self.sampled(t, values)
            self.assertLess(self.nodes(**given), 2 * plain)
            self.assertEqual(self.dry(**given).stderr, "")
        self.assert_warned("jump", **given, duration=1.5, dry_run=True)


class Costs(Planning):
    def test_the_sample_that_makes_a_run_dear_is_named_with_its_position(self):
        for value, axis in itertools.product((100, 3e5), OTHER_AXIS):
            speed = np.full((61, 41), 2000.0)
            speed[7, 30] = value
            model = dict(speed=self.save("f", speed.T if axis == "x" else speed), fastest_axis=axis)
            self.assert_warned("times what", f"{value:g} at (70, 300)", **model, dry_run=True)
        speed = np.full((25, 13, 17), 2000.0)
        speed[3, 4, 5] = 100
        self.assert_warned("(30, 40, 50)", **CUBE, speed=self.save("f", speed), dry_run=True)

    def test_air_above_hills_is_named_for_its_speed_and_its_density(self):
        air = np.arange(41) < 10 + 5 * np.sin(np.arange(61) / 8)[:, None]
        speed = self.save("vp", np.where(air, 340, 2000))
        density = self.save("rho", np.where(air, 1.2, 2000))
        self.assert_warned(
            "340 at (0, 0)", "1.2 at (0, 0)", speed=speed, density=density, dry_run=True
        )

    def test_a_sliver_between_interfaces_is_named(self):
        self.assert_warned("times what", "0.5 thick", interfaces="100.0,100.5", dry_run=True)

    def test_a_cost_that_was_asked_for_is_not_warned_of(self):
        for changes in (dict(resolution=10), dict(accuracy=1e-6), dict(element_size=5)):
            speed = self.save("f", LAYERED)
            lines = self.dry(speed=speed, interfaces="flat", **changes).stderr.splitlines()
            # No straight mesh follows a dipping contrast to six digits.
            self.assertEqual(len(lines), "accuracy" in changes)
            self.assertTrue(all("may be missed" in line for line in lines))


class LongArguments(Planning):
    def test_a_well_log_of_interfaces_keeps_the_strongest_at_a_sane_cost(self):
        density = np.full((61, 41), 1000.0)
        density[:, 28:] = 3000
        flag, receivers = line((20, 60), (580, 60), 8)
        model = dict(density=self.save("rho", density), receivers=flag, accuracy=1e-3)
        self.succeed(**model, interfaces=275)
        single = self.record()
        result = self.succeed(**model, interfaces=point(np.arange(1, 3200) / 8))
        self.assertIn("of the 3199 depths", result.stderr)
        self.assertLess(len(result.stderr), 400)
        log = self.record()
        self.assertIn(275, log["setup"]["edges"][1])
        self.assertLess(
            log["node_count"] * log["steps"], 4 * single["node_count"] * single["steps"]
        )
        exact = with_mirror(0.5, 275, SOURCE, receivers, 151)
        self.assertLess(misfit(self.load("gather"), exact, axis=1).max(), 1e-3)

    def test_many_interfaces_that_lie_far_apart_all_get_faces(self):
        depths = 100 * np.arange(1, 41)
        self.succeed(shape="61,411", interfaces=point(depths), element_size=150, duration=0.02)
        self.assertLessEqual(set(depths), set(self.record()["setup"]["edges"][1]))

    def test_a_fault_in_a_long_list_is_named_alone(self):
        self.assert_refused("item 3001", "'x'", interfaces=point([*range(1, 3001), "x", 4000]))

    def test_no_message_repeats_a_long_argument(self):
        flags = re.findall(r"^  (--[\w-]+)", self.succeed(help=True).stdout, re.MULTILINE)
        self.assertGreater(len(flags), 40)
        long = point(range(3000)) + "x"
        for flag in {*flags, "--unknown"} - {"--name"}:
            rival = {"--wavelet": "frequency", "--sources": "source"}.get(flag, "threads")
            with self.subTest(flag):
                result = self.execute([*self.command(**{rival: None}), f"{flag}={long}"])
                self.assertEqual(result.returncode, 1)
                self.assertIn(flag, result.stderr)
                self.assertLess(len(result.stderr), 400)
        self.assert_refused("0,1,2", "...", "2999x' is not a positive number", duration=long)


class Defaults(Planning):
    def test_the_choices_are_those_of_the_manual(self):
        for accuracy, tolerance, precision in [
            (0.1, 1e-5, "single"),
            (None, 1e-5, "single"),
            (1e-4, 1e-16, "single"),
            (9e-5, 9e-5**4, "double"),
        ]:
            self.succeed(accuracy=accuracy, sample_interval=None, duration=0.2, no_near_field=True)
            setup = self.record()["setup"]
            self.assertEqual((setup["accuracy"], setup["precision"]), (accuracy or 0.01, precision))
            self.assertAlmostEqual(setup["layer_tolerance"] / tolerance, 1)
            self.assertAlmostEqual(setup["delay"], 1.5 / 10)
            self.assertAlmostEqual(setup["sample_interval"], 1 / (25 * 10))
            self.assertIn(setup["degree"], range(6, 11))
            elements = np.min(setup["layer_widths"]) / setup["element_size"]
            self.assertGreaterEqual(round(elements) * (setup["degree"] + 1), 7)

    def test_elements_grow_in_proportion_to_the_speed(self):
        speed = np.broadcast_to(np.where(np.arange(301) < 5, SPEED, 6000), (61, 301))
        self.succeed(speed=self.save("f", speed), shape="61,301", duration=0.02)
        setup = self.record()["setup"]
        self.assertAlmostEqual(
            np.diff(setup["edges"][1]).max() / setup["element_size"], 6000 / SPEED
        )

    def test_a_grazed_layer_has_a_nominal_echo_of_a_fifth_of_the_accuracy(self):
        self.succeed(shape="201,31", source="0,0", receivers="2000,0:2000,0:1", duration=1.4)
        setup = self.record()["setup"]
        height = setup["layer_widths"][1][0] - setup["edges"][1][0]
        echoes = [
            setup["layer_tolerance"] ** (h / np.hypot(h, 1000))
            for h in (height, height - setup["element_size"])
        ]
        self.assertTrue(echoes[0] <= 0.01 / 5 < echoes[1], echoes)


class Comparisons(unittest.TestCase):
    def test_no_misfit_comes_of_silent_or_broken_traces(self):
        good = np.full((2, 3), SPEED)
        for bad in (0 * good, np.nan * good, np.inf * good):
            for pair in ((bad, good), (good, bad), (bad, bad)):
                self.assertRaises(AssertionError, misfit, *pair)


if __name__ == "__main__":
    unittest.main()
