"""Every trace of dgpml-shot is within the target accuracy of theory, which is 1% by default."""

import unittest

import numpy as np
from harness import ShotTest, line, point
from theory import SPEED, closed_form, misfit, with_mirror


class Accuracy(ShotTest):
    def assert_matches(self, source, ends, count, **changes):
        flag, receivers = line(*ends, count)
        gather = self.shoot(source=point(source), receivers=flag, **changes)
        if changes.get("free_surface"):
            exact = with_mirror(-1, 0, source, receivers, gather.shape[1])
        else:
            exact = closed_form(source, receivers, gather.shape[1])
        self.assertLess(misfit(gather, exact, axis=1).max(), changes.get("accuracy", 0.01))

    def plan(self, **changes):
        self.succeed(**changes)
        return self.record()["setup"]

    def test_2d_matches_the_closed_form_at_all_offsets_wherever_the_source_lies(self):
        size = self.plan(shape="151,43", duration=1.2)["element_size"]
        # On a vertex, at a centre, on a face, and next to one.
        for source in size * np.array([(2, 2), (2.5, 2.5), (2.79, 2), (2.03, 2.57)]):
            with self.subTest(source=source):
                ends = (3, source[1]), (1500, source[1])
                self.assert_matches(source, ends, 30, shape="151,43", duration=1.2)

    def test_a_source_beside_a_face_spoils_neither_row_of_elements(self):
        edges = self.plan(shape="91,61")["edges"]
        for shift in (-0.04, 0.1):
            source = np.array([e[2] + shift * (e[3] - e[2]) for e in edges]).round(1)
            x, z = edges[0][2] - 100 * shift, edges[1][2] - 100 * shift
            for ends in (((x, 5), (x, 595)), ((5, z), (895, z))):
                with self.subTest(source=source, ends=ends):
                    self.assert_matches(source, ends, 40, shape="91,61", duration=0.8)

    def test_3d_matches_the_closed_form_at_all_offsets(self):
        ends = (2, 100, 70), (530, 100, 70)
        self.assert_matches((60, 100, 70), ends, 25, shape="54,21,16", duration=0.56)

    def test_points_on_faces_vertices_and_the_models_edge_count_once(self):
        for source in [(0, 0), (300, 0), (200, 200)]:
            with self.subTest(source=source):
                self.assert_matches(
                    source, ((0, 400), (600, 400)), 13, element_size=100, duration=0.8
                )

    def test_a_free_surface_acts_as_a_negative_image(self):
        self.assert_matches((215, 30), ((0, 20), (600, 20)), 31, free_surface=True)

    def test_waves_that_graze_an_absorbing_top_do_not_echo(self):
        self.assert_matches((10, 10), ((200, 10), (2000, 10)), 10, shape="201,31", duration=1.7)

    def test_other_methods_keep_the_amplitude(self):
        for changes in [
            dict(degree=3),
            dict(degree=9, precision="double"),
            dict(nodes="gll"),
            dict(nodes="glr", kernel="baseline"),
            dict(resolution=1.5, step=2e-4),
        ]:
            with self.subTest(**changes):
                self.assert_matches((210, 130), ((20, 350), (580, 350)), 8, duration=0.7, **changes)

    def test_each_target_is_met_from_the_near_field_outwards(self):
        ends = (20, 160), (590, 110)
        for accuracy in (1e-1, 1e-3, 1e-4, 1e-5):
            with self.subTest(accuracy=accuracy):
                self.assert_matches((110, 130), ends, 12, shape="61,27", accuracy=accuracy)

    def test_a_fine_target_is_met_by_a_source_on_the_edge_or_far_below_a_free_surface(self):
        self.assert_matches((0, 90), ((0, 0), (0, 400)), 7, shape="11,41", accuracy=1e-4)
        deep = dict(shape="21,41", free_surface=True, accuracy=1e-4, duration=0.8)
        self.assert_matches((100, 330), ((30, 300), (190, 400)), 3, **deep)

    def test_the_target_is_met_in_random_surveys(self):
        random = np.random.default_rng(6)
        for accuracy in (0.1, 0.03, 0.01, 0.01, 3e-3, 1e-3):
            shape = random.integers(30, 70, 2)
            source, *ends = random.uniform(0.02, 1, (3, 2)) * 10 * (shape - 1)
            how = dict(shape=point(shape), free_surface=random.choice([True, None]), duration=0.9)
            with self.subTest(source=source, **how):
                self.assert_matches(source, ends, 9, accuracy=accuracy, **how)

    def test_the_target_is_met_after_forty_wavelengths(self):
        far = dict(shape="621,61", duration=4.4, accuracy=0.03)
        self.assert_matches((50, 300), ((3000, 300), (6150, 300)), 4, **far)

    def test_a_longer_way_or_a_finer_target_takes_more_nodes(self):
        def nodes(**changes):
            words = self.succeed(degree=6, shape="3001,41", dry_run=True, **changes).stdout
            return float(words.split(" nodes a shortest")[0].split()[-1])

        self.assertLess(nodes(accuracy=0.1), nodes())
        self.assertLess(nodes(), nodes(accuracy=1e-3))
        self.assertLess(nodes(), nodes(duration=20))

    def test_faces_on_an_interface_make_its_reflection_exact(self):
        density = np.full((61, 41), 1000.0)
        density[:, 28:] = 3000
        flag, receivers = line((20, 60), (580, 60), 8)
        model = dict(density=self.save("rho", density), receivers=flag, accuracy=1e-3)
        # The step lies halfway between samples 27 and 28, and reflects like an image source.
        exact = with_mirror((3000 - 1000) / (3000 + 1000), 275, (210, 130), receivers, 151)
        self.assertLess(misfit(self.shoot(**model, interfaces=275), exact, axis=1).max(), 1e-3)
        self.assertIn(275, self.record()["setup"]["edges"][1])

    def test_elements_grow_with_the_speed_and_keep_the_traces(self):
        speed = np.broadcast_to(SPEED + 30.0 * np.arange(121), (61, 121))
        model = dict(speed=self.save("vp", speed), shape="61,121", receivers="500,0:500,1200:9")
        graded, edges = self.shoot(**model), np.array(self.record()["setup"]["edges"][1])
        size, sizes = self.record()["setup"]["element_size"], np.diff(edges)
        self.assertGreater(sizes[-1], 2 * sizes[0])
        centres = edges[:-1] + sizes / 2
        self.assertTrue(np.all(sizes <= size * (1 + 3 * centres / SPEED)))
        fine = self.shoot(**model, no_grading=True, resolution=2)
        np.testing.assert_allclose(np.diff(self.record()["setup"]["edges"][1]), size / 2)
        self.assertLess(misfit(graded, fine, axis=1).max(), 0.01)

    def test_a_slow_layer_at_depth_gets_small_elements(self):
        speed = np.full((61, 121), 4000.0)
        speed[30:50, 80:85] = SPEED
        setup = self.plan(speed=self.save("vp", speed), shape="61,121", duration=0.3)
        edges = np.array(setup["edges"][1])
        touching = (edges[1:] > 795) & (edges[:-1] < 845)
        self.assertLess(np.diff(edges)[touching].max(), 1.000001 * setup["element_size"])
        self.assertGreater(edges[1] - edges[0], 2 * setup["element_size"])


if __name__ == "__main__":
    unittest.main()
