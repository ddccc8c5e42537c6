"""The mesh follows a model's contrasts, and the plan warns where it cannot."""

import re
import unittest

import layered
import numpy as np
from harness import ShotTest, line
from theory import SPEED, misfit, with_mirror

DEPTH = np.arange(41)


class Stacks(ShotTest):
    def assert_matches(self, speed, density, depth, accuracies=(0.01, 0.003)):
        shot, exact = layered.shot(self, speed, density, depth)
        for accuracy in accuracies:
            with self.subTest(accuracy=accuracy):
                self.assertEqual(self.succeed(**shot, accuracy=accuracy).stderr, "")
                self.assertLess(misfit(self.load("gather"), exact), accuracy)

    def test_the_integration_gives_the_images_of_a_uniform_half_space(self):
        exact = layered.pressure([SPEED] * 9, [1000] * 9, 10, 30, [90, 400], 10, 151, 0.004)
        images = with_mirror(-1, 0, (0, 30), [(90, 30), (400, 30)], 151)
        self.assertLess(misfit(exact, images), 0.003 / 10)

    def test_thin_layers_under_water_keep_the_accuracy(self):
        speed = np.where(DEPTH < 12, SPEED, np.where(DEPTH // 2 % 2, 2000, 3200))
        self.assert_matches(speed, np.where(DEPTH < 12, 1000, 1400 + 0.3 * speed), 30)

    def test_a_slow_top_layer_keeps_the_accuracy(self):
        self.assert_matches(np.where(DEPTH < 3, 800, 2400), np.where(DEPTH < 3, 1600, 2200), 10)


class Meshes(ShotTest):
    def test_a_flat_contrast_gets_a_face_unasked(self):
        density = np.broadcast_to(np.where(DEPTH < 28, 1000, 3000), (61, 41))
        flag, receivers = line((20, 60), (580, 60), 8)
        gather = self.shoot(density=self.save("rho", density), receivers=flag, accuracy=1e-3)
        self.assertIn(275, self.record()["setup"]["edges"][1])
        exact = with_mirror(0.5, 275, (210, 130), receivers, 151)
        self.assertLess(misfit(gather, exact, axis=1).max(), 1e-3)

    def test_a_slow_body_refines_only_its_row_and_column(self):
        speed = np.full((301, 201), 3000.0)
        speed[140:160, 90:110] = 1000
        self.succeed(speed=self.save("vp", speed), shape="301,201", duration=0.02)
        setup = self.record()["setup"]
        for edges, middle in zip(map(np.array, setup["edges"]), (1495, 995), strict=True):
            sizes, away = np.diff(edges), abs((edges[1:] + edges[:-1]) / 2 - middle)
            self.assertLess(sizes[away < 100].max(), 1.000001 * setup["element_size"])
            self.assertGreater(sizes[away > 700].min(), 2.5 * setup["element_size"])


class Warnings(ShotTest):
    def doubt(self, **changes):
        stderr = self.succeed(**changes).stderr
        found = re.search(r"may be missed.* near \((\S+), (\S+)\).* up to ([\d.e-]+),", stderr)
        self.assertTrue(found, stderr)
        return [float(word) for word in found.groups()]

    def test_air_over_hills_is_warned_of_with_a_place_on_the_ground(self):
        ground = 10 + 5 * np.sin(np.arange(61) / 8)
        air = ground[:, None] > DEPTH
        speed = self.save("vp", np.where(air, 340, 2000))
        density = self.save("rho", np.where(air, 1.2, 2000))
        x, z, error = self.doubt(speed=speed, density=density, source="210,300", dry_run=True)
        self.assertLess(abs(z - 10 * ground[round(x / 10)]), 30)
        self.assertTrue(0.015 < error <= 1)

    def test_a_source_in_finely_layered_density_is_warned_of_with_a_bound_on_the_error(self):
        density = np.where(DEPTH % 2, 1000, 2500)
        shot, exact = layered.shot(self, np.full(41, 2000), density, 130)
        x, z, error = self.doubt(**shot)
        self.assertEqual((x, z), (100, 130))
        self.assertLess(misfit(self.load("gather"), exact), error)


if __name__ == "__main__":
    unittest.main()
