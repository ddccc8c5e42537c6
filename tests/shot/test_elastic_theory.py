"""The elastic references agree with each other, and with closed forms that they do not use."""

import unittest

import numpy as np
from half_space import half_space
from stokes import Medium, stokes
from theory import DENSITY, SPEED, closed_form, misfit, ricker, with_mirror

WATER, ROCK = Medium(DENSITY, SPEED), Medium(2200.0, 1400 * np.sqrt(3), 1400.0)
T = 0.004 * np.arange(101)


def place(dim, *points):
    """Drops y in 2D."""
    return np.array(points, float)[:, [0, 2] if dim == 2 else [0, 1, 2]]


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(high) < 0 else (low, middle)
    return low


class Theory(unittest.TestCase):
    def assert_same(self, values, exact, tolerance=1e-5):
        self.assertLess(misfit(values, exact, axis=-1).max(), tolerance)

    def test_stokes_in_a_fluid_is_the_acoustic_closed_form(self):
        for dim in (2, 3):
            source, push, *receivers = place(dim, (0, 0, 0), (1, 2, 3), (9, 7, 8), (200, 90, -50))
            for force in (None, push):
                exact = [closed_form(source, receivers, 101, a, force) for a in (None, *range(dim))]
                self.assert_same(stokes(WATER, source, receivers, T, force), exact)

    def test_stokes_in_3d_is_the_formula_in_time(self):
        (density, p, s), x, f = ROCK, np.array([90.0, -40, 70]), np.array([1.0, 2, 3])
        r = np.linalg.norm(x)
        radial = x * (x @ f) / r**2
        near = sum(
            sign * (r / c * ricker(T - r / c) + ricker(T - r / c, -1))
            for sign, c in ((1, p), (-1, s))
        )
        exact = np.outer(3 * radial - f, near) / r**3
        exact += np.outer(radial, ricker(T - r / p, 1)) / (p**2 * r)
        exact += np.outer(f - radial, ricker(T - r / s, 1)) / (s**2 * r)
        self.assert_same(stokes(ROCK, (0, 0, 0), [x], T, f)[1:, 0], exact / (4 * np.pi * density))

    def test_far_below_the_surface_the_half_space_is_stokes(self):
        for dim in (2, 3):
            source, force, *at = place(dim, (0, 0, 900), (1, 2, 3), (99, 70, 900), (20, -9, 780))
            for how in ({}, dict(force=force), dict(moment=[3, -1, 2, 4, -2, 1][: 3 * dim - 3])):
                both = (solve(ROCK, source, at, T, **how) for solve in (half_space, stokes))
                # A volume source moves nothing up or down at its own depth.
                self.assert_same(*(fields.reshape(1 + dim, -1) for fields in both))

    def test_the_surface_in_3d_sinks_as_pekeris_found(self):
        """His displacement under a step force on a Poisson solid, in the time of the S wave."""
        r, root3 = 200.0, np.sqrt(3)
        rayleigh = np.sqrt(3 + root3) / 2
        u = (np.arange(4000) + 0.5) / 4000
        lag = rayleigh - (rayleigh - 1 / root3) * u**2
        pole = np.sqrt((3 * root3 + 5) / (rayleigh**2 - lag**2))
        early = np.sqrt((3 * root3 - 5) / (lag**2 - (3 - root3) / 4)) - root3 / np.sqrt(
            lag**2 - 0.25
        )
        sinking = np.where(lag < 1, 6 - pole + early, 12 - 2 * pole)
        unit = r / ROCK.shear_speed
        weights = sinking * 2 * (rayleigh - 1 / root3) * u / 4000 * unit
        exact = weights @ ricker(T - unit * lag[:, None], 2) + 12 * ricker(T - unit * rayleigh, 1)
        lamb = half_space(ROCK, (0, 0, 0), [(120, 160, 0)], T, force=(0, 0, 1))
        self.assert_same(lamb[3, 0], exact / (32 * np.pi * ROCK.rigidity * r))

    def test_far_along_the_floor_a_pulse_keeps_its_shape_at_rayleighs_or_scholtes_speed(self):
        def dispersion(c, loading):
            p, s, w = (np.sqrt(1 - (c / v) ** 2) for v in (*ROCK[1:], SPEED))
            x = (c / ROCK.shear_speed) ** 2
            return (2 - x) ** 2 - 4 * p * s + loading * x**2 * p / w

        for water, loading in ((None, 0), (WATER, DENSITY / ROCK.density)):
            speed = root(lambda c, loading=loading: dispersion(c, loading), 500, 1399)
            t, at = 0.01 * np.arange(331), [(2.5 * speed, 0), (3 * speed, 0)]
            near, far = half_space(ROCK, (0, 0), at, t, (0, 1), water=water, delay=0.15)[2]
            self.assert_same(far[305:325], near[255:275], 1e-3)

    def test_a_floor_that_hardly_shears_reflects_like_an_image(self):
        mud = Medium(3 * DENSITY, SPEED, 0.1 * SPEED)
        source, *at = place(2, (0, 0, 60), (90, 0, 30), (-20, 0, 150))
        exact = with_mirror(0.5, 200, source, at, 101)
        self.assert_same(half_space(mud, source, at, T, water=WATER, floor=200)[0], exact, 0.005)

    def test_the_waters_top_reflects_like_an_image(self):
        for dim in (2, 3):
            source, *at = place(dim, (0, 0, 60), (90, 40, 30), (-20, 9, 150))
            sea = half_space(ROCK, source, at, T, water=WATER, floor=600, free_surface=True)
            self.assert_same(sea[0], with_mirror(-1, 0, source, at, 101))

    def test_source_and_receiver_may_change_places_across_the_floor(self):
        sea = dict(water=WATER, floor=70, free_surface=True)
        for dim in (2, 3):
            wet, dry, force = place(dim, (0, 0, 50), (120, 60, 80), (1, 2, 3))
            down = half_space(ROCK, wet, [dry], T, **sea)[:, 0]
            self.assert_same(half_space(ROCK, dry, [wet], T, **sea)[0, 0], down[0])
            self.assert_same(half_space(ROCK, dry, [wet], T, force, **sea)[0, 0], -force @ down[1:])


if __name__ == "__main__":
    unittest.main()
