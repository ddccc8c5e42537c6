"""The leapfrog's error in time is warped out of the traces, and its options are checked."""

import unittest

import numpy as np
from harness import LAYERED, ShotTest, line, point
from theory import FREQUENCY, SPEED, bell, closed_form, misfit, ricker

SOURCE = 150, 160
FLAG, RECEIVERS = line((2000, 110), (4500, 200), 4)
ACCURACY = 1e-3
# Thirty periods pass, and the record ends on the peak at the last receiver.
FAR = dict(shape="461,33", source=point(SOURCE), receivers=FLAG, duration=3.04, accuracy=ACCURACY)


class Warp(ShotTest):
    def assert_matches(self, gather, exact):
        record = self.record()
        self.assertEqual(record["setup"]["integrator"], "leapfrog")
        # Without the warp a wave would gain the phase (omega dt)^2 omega t / 24.
        omega, substep = 2 * np.pi * FREQUENCY, record["step"] / 15
        self.assertGreater((omega * substep) ** 2 * omega * 4350 / SPEED / 24, 10 * ACCURACY)
        self.assertLess(misfit(gather[:-1], exact[:-1], axis=1).max(), ACCURACY)
        peak = abs(exact[-1]).max()
        self.assertGreater(abs(exact[-1, -3:]).max(), 0.3 * peak)
        self.assertLess(abs(gather - exact)[-1].max(), 2 * ACCURACY * peak)

    def test_pressure_and_velocity_of_a_source_and_of_a_force_match_to_the_last_sample(self):
        for force in (None, (4, 1)):
            with self.subTest(force=force):
                pressure = self.shoot(**FAR, velocity=True, force=force and point(force))
                for axis, gather in ((None, pressure), (0, self.load("gather_vx"))):
                    self.assert_matches(gather, closed_form(SOURCE, RECEIVERS, 761, axis, force))

    def test_a_late_wavelet_matches(self):
        def late(t, derivative=0):
            return ricker(t - 1.5, derivative)

        gather = self.shoot(**FAR | dict(duration=4.54), delay=1.65)
        self.assert_matches(gather, closed_form(SOURCE, RECEIVERS, 1136, wavelet=late))

    def test_a_sampled_wavelet_matches_also_if_it_lasts_as_long_as_the_record(self):
        def pulses(t, derivative=0):
            return ricker(t, derivative) + bell(t, derivative + 1, 25, 1.1) / 50

        exact = closed_form(SOURCE, RECEIVERS, 761, wavelet=pulses)
        for end in (1.4, 3.04):
            with self.subTest(end=end):
                t = np.arange(0, end + 1e-9, 0.002)
                given = dict(wavelet=self.listed("w.txt", np.c_[t, pulses(t)]), frequency=None)
                self.assert_matches(self.shoot(**FAR, **given), exact)


class Options(ShotTest):
    def test_threads_change_no_bit(self):
        model = dict(speed=self.save("vp", LAYERED), density=self.save("rho", 4000 - LAYERED))
        gathers = [self.shoot(**model, resolution=2, velocity=True, threads=n) for n in (1, 2, 3)]
        methods = [self.record()["setup"][key] for key in ("nodes", "integrator", "sampling")]
        self.assertEqual(methods, ["fitted", "leapfrog", "effective"])
        self.assertEqual(len({gather.tobytes() for gather in gathers}), 1)

    def test_what_does_not_combine_is_refused_by_name(self):
        self.assert_refused("--integrator", "--nodes glr", integrator="leapfrog", nodes="glr")
        self.assert_refused("--integrator", "--kernel blas", integrator="leapfrog", kernel="blas")
        self.assert_refused("--leapfrog-dissipation", "0.35 to 1", leapfrog_dissipation=1.1)
        self.assert_refused(
            "--leapfrog-dissipation", "--integrator", leapfrog_dissipation=0.5, integrator="taylor"
        )
        self.assert_refused("--degree", "at least 5", nodes="fitted", degree=4)
        self.assert_refused("--basis-tolerance", "--nodes", nodes="gl", basis_tolerance=0.01)
        self.assert_refused("--basis-tolerance", "0.03", basis_tolerance=0.1)


if __name__ == "__main__":
    unittest.main()
