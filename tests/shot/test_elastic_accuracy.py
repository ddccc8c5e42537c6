"""In solids, and in water over them, dgpml-shot is within the target accuracy of theory."""

import unittest

import numpy as np
from half_space import half_space
from harness import ShotTest, line, point
from stokes import Medium, stokes
from theory import DENSITY, SPEED, misfit

WATER, ROCK = Medium(DENSITY, SPEED), Medium(2200.0, 2600.0, 1400.0)
SEDIMENT = Medium(1900.0, 2200.0, 700.0)
TARGETS = {2: (0.01, 0.003), 3: (0.01,)}


class ElasticAccuracy(ShotTest):
    def model(self, shape, solid, water=None, floor=0):
        """Flags, for samples 10 apart."""
        flags = dict(shape=point(shape), **solid._asdict())
        wet = np.broadcast_to(10 * np.arange(shape[-1]) < floor, shape)
        for name in solid._fields if water else ():
            flags[name] = self.save(name, np.where(wet, getattr(water, name), getattr(solid, name)))
        return flags

    def fields(self, source, receivers, **flags):
        """The pressure and the velocity, as in stokes.py."""
        flags |= {name: point(flags[name]) for name in ("force", "moment") if name in flags}
        self.succeed(source=point(source), receivers=receivers, velocity=True, **flags)
        axes = "xz" if len(source) == 2 else "xyz"
        return np.array([self.load("gather")] + [self.load(f"gather_v{axis}") for axis in axes])

    def assert_matches(self, exact, source, receivers, **flags):
        """Each receiver's pressure and its velocity, as a vector, meet each target."""
        for accuracy in TARGETS[len(source)]:
            with self.subTest(accuracy=accuracy, source=source, **flags):
                fields = self.fields(source, receivers, accuracy=accuracy, **flags)
                pressure = misfit(fields[0], exact[0], axis=1).max()
                velocity = misfit(fields[1:], exact[1:], axis=(0, 2)).max()
                self.assertLess(max(pressure, velocity), accuracy, (pressure, velocity))

    def assert_stokes(self, solid, shape, source, ends, duration, **how):
        flag, receivers = line(*ends, 8)
        exact = stokes(solid, source, receivers, times(duration), **how)
        self.assert_matches(
            exact, source, flag, duration=duration, **self.model(shape, solid), **how
        )

    def assert_half_space(self, solid, shape, source, ends, duration, sea=None, **how):
        flag, receivers = line(*ends, 6)
        exact = half_space(solid, source, receivers, times(duration), **(sea or {}), **how)
        model = self.model(shape, solid, **(sea or {}))
        self.assert_matches(exact, source, flag, duration=duration, **model, **how)
        return exact

    def assert_loudest_after(self, trace, arrival):
        """Only a wave along the boundary is slower than every wave in the bulk."""
        self.assertGreater(0.004 * np.argmax(abs(trace)), 0.15 + arrival)

    def test_stokes_in_2d(self):
        ends = (20, 330), (780, 250)
        for how in (dict(force=(1, 2)), dict(moment=(1, -2, 1.5)), {}):
            self.assert_stokes(ROCK, (81, 41), (210, 130), ends, 0.76, **how)
        self.assert_stokes(SEDIMENT, (81, 41), (210, 130), ends, 1.2, force=(2, -1))

    def test_stokes_in_3d(self):
        ends = (180, 20, 130), (330, 130, 110)
        for how in (dict(force=(2, 1, 3)), dict(moment=(3, -1, 2, 4, -2, 1))):
            self.assert_stokes(ROCK, (35, 15, 15), (40, 60, 50), ends, 0.48, **how)

    def test_stokes_near_the_source(self):
        for how in (dict(force=(1, 2)), dict(moment=(1, -2, 1.5))):
            self.assert_stokes(ROCK, (41, 31), (210, 130), ((100, 120), (330, 170)), 0.4, **how)

    def test_lamb_in_2d(self):
        ends = (300, 0), (1450, 0)
        for source, how in [
            ((50, 0), dict(force=(0, 1))),
            ((50, 20), dict(moment=(1, -2, 1.5))),
        ]:
            exact = self.assert_half_space(
                ROCK, (151, 31), source, ends, 1.4, free_surface=True, **how
            )
            self.assert_loudest_after(exact[2, -1], 1400 / ROCK.shear_speed)

    def test_lamb_in_3d(self):
        ends = (540, 20, 0), (650, 90, 0)
        how = dict(free_surface=True, force=(1, 0.5, 2))
        exact = self.assert_half_space(ROCK, (67, 11, 11), (30, 50, 0), ends, 0.76, **how)
        self.assert_loudest_after(exact[3, -1], 622 / ROCK.shear_speed)

    def test_the_plan_warns_of_receivers_near_a_source_on_the_surface_in_3d(self):
        shot = dict(source="30,50,0", force="1,0.5,2", receivers="180,20,0:430,110,0:6")
        shot |= self.model((45, 13, 15), ROCK)
        self.assert_warned("6 traces", "near field", free_surface=True, dry_run=True, **shot)

    def test_a_sea_floor_in_2d(self):
        sea = dict(water=WATER, floor=145)
        for solid, depths, duration, how in [
            (ROCK, (130, 140), 1.2, dict(free_surface=True)),
            (ROCK, (160, 120), 1.2, dict(moment=(1, -2, 1.5))),
            (SEDIMENT, (135, 150), 1.8, {}),
        ]:
            ends = (550, depths[1]), (950, depths[1])
            source = 50, depths[0]
            exact = self.assert_half_space(solid, (101, 36), source, ends, duration, sea, **how)
            self.assert_loudest_after(exact[2, -1], 900 / solid.shear_speed)

    def test_a_sea_floor_in_3d(self):
        sea, ends = dict(water=WATER, floor=75), ((180, 20, 80), (430, 110, 80))
        exact = self.assert_half_space(
            ROCK, (45, 13, 19), (30, 50, 60), ends, 0.64, sea, free_surface=True
        )
        self.assert_loudest_after(exact[3, -1], 405 / ROCK.shear_speed)

    def test_source_and_receiver_may_change_places_across_a_sea_floor_with_a_step(self):
        x, z = 10 * np.mgrid[:61, :41]
        wet = z < np.where(x < 300, 145, 205)
        model = dict(free_surface=True, duration=0.8)
        for name, water, rock in zip(ROCK._fields, WATER, ROCK, strict=True):
            model[name] = self.save(name, np.where(wet, water, rock))
        gun, buried, force = (110, 90), (480, 260), np.array([1, 2])
        down = self.fields(gun, line(buried, buried, 1)[0], **model)[:, 0]
        for how, expected in (({}, down[0]), (dict(force=force), -force @ down[1:])):
            up = self.fields(buried, line(gun, gun, 1)[0], **model, **how)[0, 0]
            self.assertLess(misfit(up, expected), 0.01)


def times(duration):
    return 0.004 * np.arange(round(duration / 0.004) + 1)


if __name__ == "__main__":
    unittest.main()
