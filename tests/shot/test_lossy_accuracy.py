"""In lossy media, each trace of dgpml-shot is within the target accuracy of theory."""

import unittest

import numpy as np
from harness import ShotTest, line, point
from losses import absorption_for, constant_q, gaussian_waves, power_law
from stokes import Medium, stokes
from theory import DENSITY, SPEED, misfit

WATER, ROCK = Medium(DENSITY, SPEED), Medium(2200.0, 2600.0, 1400.0)

# Shape, source, the ends of the receivers, duration. The strip is 30 wavelengths long.
STRIP = (481, 41), (150, 190), ((170, 205), (4700, 230)), 3.6
TUBE = (81, 11, 11), (50, 50, 50), ((70, 60, 55), (750, 60, 40)), 0.8
NEAR = (61, 41), (210, 190), ((220, 200), (500, 290)), 0.6


def times(duration):
    return 0.004 * np.arange(round(duration / 0.004) + 1)


def absorbing(quality, power):
    """The law and the flags of an absorption that amounts to that Q at the peak frequency."""
    absorption = absorption_for(quality, power, SPEED)
    return power_law(absorption, power), dict(absorption=absorption, absorption_power=power)


class LossyAccuracy(ShotTest):
    def assert_matches(self, layout, loss, flags, medium=WATER, accuracy=0.01, **how):
        shape, source, ends, duration = layout
        flag, receivers = line(*ends, 7)
        exact = stokes(medium, source, receivers, times(duration), loss=loss, **how)
        if flags.get("free_surface"):
            image = (*source[:-1], -source[-1])
            exact -= stokes(medium, image, receivers, times(duration), loss=loss)
        flags = flags | {name: point(value) for name, value in how.items()}
        with self.subTest(shape=shape, accuracy=accuracy, **flags):
            result = self.succeed(
                shape=point(shape),
                source=point(source),
                receivers=flag,
                duration=duration,
                accuracy=accuracy,
                **medium._asdict(),
                **flags,
            )
            self.assertNotIn("may be missed", result.stderr)
            self.assertLess(misfit(self.load("gather"), exact[0], axis=1).max(), accuracy)
            if flags.get("velocity"):
                axes = "xz" if len(source) == 2 else "xyz"
                velocity = np.array([self.load(f"gather_v{axis}") for axis in axes])
                self.assertLess(misfit(velocity, exact[1:], axis=(0, 2)).max(), accuracy)

    def test_constant_q_in_2d(self):
        for quality in (10, 50, 1000):
            self.assert_matches(STRIP, constant_q(quality), dict(quality=quality))
        self.assert_matches(STRIP, constant_q(30), dict(quality=30), accuracy=0.001)

    def test_powers_in_2d(self):
        for quality, power in ((10, 1.1), (1000, 1.1), (10, 1.7), (100, 1.5), (30, 1.9), (150, 2)):
            self.assert_matches(STRIP, *absorbing(quality, power))

    def test_constant_q_and_a_power_in_3d(self):
        self.assert_matches(TUBE, constant_q(10), dict(quality=10))
        self.assert_matches(TUBE, *absorbing(100, 1.5))

    def test_near_the_source(self):
        for how in ({}, dict(force=(1, 2)), dict(moment=(2, 2, 0))):
            self.assert_matches(NEAR, constant_q(10), dict(quality=10, velocity=True), **how)
        shallow = (61, 41), (210, 40), ((220, 50), (500, 90)), 0.6
        self.assert_matches(shallow, constant_q(10), dict(quality=10, free_surface=True))

    def test_a_reference_frequency_far_from_the_band(self):
        flags = dict(quality=15, reference_frequency=5000)
        self.assert_matches(NEAR, constant_q(15, reference=5000), flags)

    def test_a_solid(self):
        flags = dict(quality=25, shear_quality=15, velocity=True)
        for how in ({}, dict(moment=(1, -2, 1.5))):
            self.assert_matches(NEAR, constant_q(25, 15), flags, ROCK, **how)
        far = (241, 61), (150, 290), ((190, 305), (2300, 430)), 2.2
        self.assert_matches(far, constant_q(25, 15), flags, ROCK, force=(1, 2))

    def test_an_initial_pressure(self):
        x, z = np.meshgrid(10.0 * np.arange(121), 10.0 * np.arange(41), indexing="ij")
        bell = self.save("bell", np.exp(-((x - 213) ** 2 + (z - 188) ** 2) / (2 * 22**2)))
        flag, receivers = line((400, 250), (1150, 100), 4)
        shot = dict(shape="121,41", source=None, frequency=None, receivers=flag, duration=0.9)
        for loss, flags in ((constant_q(20), dict(quality=20)), absorbing(60, 1.5)):
            exact = gaussian_waves(WATER, 22, np.subtract(receivers, (213, 188)), times(0.9), loss)
            gather = self.shoot(initial_pressure=bell, reference_frequency=10, **shot, **flags)
            self.assertLess(misfit(gather, exact, axis=1).max(), 0.01)


if __name__ == "__main__":
    unittest.main()
