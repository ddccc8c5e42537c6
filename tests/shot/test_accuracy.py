"""With its default choices, dgpml-shot is within 1% of theory on every trace."""

import unittest

import numpy as np
from harness import ShotTest, closed_form, line, misfit, point


class Accuracy(ShotTest):
    def assert_matches(self, source, ends, count, image=0, **changes):
        """`image` is the strength of the source's mirror image in depth 0."""
        flag, receivers = line(*ends, count)
        gather = self.shoot(source=point(source), receivers=flag, **changes)
        exact = closed_form(source, receivers, gather.shape[1])
        if image:
            exact += image * closed_form((*source[:-1], -source[-1]), receivers, gather.shape[1])
        self.assertLess(misfit(gather, exact, axis=1).max(), 0.01)

    def test_2d_matches_the_closed_form_at_all_offsets_wherever_the_source_lies(self):
        # With elements of 108: on a vertex, at a centre, on a face, and next to one.
        for source in [(216, 216), (270, 270), (301, 216), (219, 278)]:
            with self.subTest(source=source):
                ends = (3, source[1]), (1500, source[1])
                self.assert_matches(source, ends, 60, shape="151,43", duration=1.2)

    def test_3d_matches_the_closed_form_at_all_offsets(self):
        ends = (2, 100, 70), (530, 100, 70)
        self.assert_matches((60, 100, 70), ends, 25, shape="54,21,16", duration=0.56)

    def test_a_free_surface_acts_as_a_negative_image(self):
        ends = (0, 20), (600, 20)
        self.assert_matches((215, 30), ends, 31, image=-1, free_surface=True)

    def test_waves_that_graze_an_absorbing_top_do_not_echo(self):
        ends = (200, 10), (2000, 10)
        self.assert_matches((10, 10), ends, 10, shape="201,31", duration=1.7)

    def test_a_step_in_density_reflects_like_an_image_source(self):
        density = np.full((61, 41), 1000.0)
        density[:, 28:] = 3000
        flag, receivers = line((20, 60), (580, 60), 8)
        # The step lies halfway between samples 27 and 28, which this size makes an element's face.
        gather = self.shoot(density=self.save("rho", density), receivers=flag, element_size=275 / 3)
        reflection = (3000 - 1000) / (3000 + 1000)
        exact = closed_form((210, 130), receivers, 151)
        exact += reflection * closed_form((210, 2 * 275 - 130), receivers, 151)
        self.assertLess(misfit(gather, exact, axis=1).max(), 0.01)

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


if __name__ == "__main__":
    unittest.main()
