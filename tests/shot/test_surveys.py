"""Forces, velocity receivers, sampled wavelets, lists of points, and many shots."""

import os
import unittest

import numpy as np
from harness import CUBE, LAYERED, ShotTest, line, point
from theory import bell, closed_form, misfit, ricker, with_mirror

SOURCE = 210, 130
RECEIVERS = line((20, 250), (580, 250), 8)[1]


class Fields(ShotTest):
    def assert_matches(self, theory, source, ends, force=None, **changes):
        """The velocity is judged as a vector, since a component may vanish."""
        flag, receivers = line(*ends, 7)
        changes.update(source=point(source), receivers=flag, force=force and point(force))
        pressure = self.shoot(velocity=True, **changes)
        axes = "xz" if len(source) == 2 else "xyz"
        velocity = np.hstack([self.load("gather_v" + axis) for axis in axes])

        def exact(axis):
            return theory(source, receivers, pressure.shape[1], force=force, axis=axis)

        self.assertLess(misfit(pressure, exact(None), axis=1).max(), 0.01)
        components = np.hstack([exact(axis) for axis in range(len(source))])
        self.assertLess(misfit(velocity, components, axis=1).max(), 0.01)

    def test_2d_sources_and_forces_give_the_pressure_and_velocity_of_theory(self):
        for force in (None, (3, -4)):
            with self.subTest(force=force):
                self.assert_matches(closed_form, SOURCE, ((150, 170), (590, 60)), force)

    def test_a_3d_force_gives_the_pressure_and_velocity_of_theory(self):
        ends = (20, 30, 90), (400, 100, 20)
        cube = dict(shape="41,13,11", duration=0.48)
        self.assert_matches(closed_form, (60, 70, 50), ends, (2, -1, -2), **cube)

    def test_a_force_under_a_free_surface_has_its_image(self):
        def theory(*arguments, **how):
            return with_mirror(-1, 0, *arguments, **how)

        self.assert_matches(theory, (210, 20), ((150, 30), (590, 90)), (1, 2), free_surface=True)


class Wavelets(ShotTest):
    def shoot_with(self, rows, **changes):
        return self.shoot(wavelet=self.listed("w.txt", rows), frequency=None, **changes)

    def test_four_samples_a_shortest_period_lose_under_a_thousandth(self):
        t = np.arange(0, 0.301, 1 / (4 * 25))
        gather = self.shoot_with(np.c_[t, ricker(t)], accuracy=3e-4)
        self.assertLess(misfit(gather, closed_form(SOURCE, RECEIVERS, 151), axis=1).max(), 1e-3)

    def test_another_shape_matches_theory_near_and_far_and_is_zero_after_its_end(self):
        def doublet(t, derivative=0):
            return bell(t, derivative + 1, 40, 0.1) - 0.5 * bell(t, derivative + 1, 25, 0.17)

        flag, receivers = line((170, 150), (580, 250), 8)
        gather = self.shoot_with(
            doublet(np.arange(0, 0.34, 0.0031)), wavelet_interval=0.0031, receivers=flag, duration=1
        )
        exact = closed_form(SOURCE, receivers, 251, wavelet=doublet)
        self.assertLess(misfit(gather, exact, axis=1).max(), 0.01)

    def test_a_wavelet_with_a_net_volume_matches_theory(self):
        def gaussian(t, derivative=0):
            return bell(t, derivative, 35, 0.12)

        t = np.arange(0, 0.241, 0.002)
        gather = self.shoot_with(np.c_[t, gaussian(t)], duration=1)
        exact = closed_form(SOURCE, RECEIVERS, 251, wavelet=gaussian)
        self.assertLess(misfit(gather, exact, axis=1).max(), 0.01)

    def test_a_wavelet_centred_on_zero_is_delayed_until_it_starts_with_the_run(self):
        t = np.linspace(-0.15, 0.15, 151)
        gather = self.shoot_with(np.c_[t, ricker(t + 0.15)])
        self.assertLess(misfit(gather, closed_form(SOURCE, RECEIVERS, 151), axis=1).max(), 0.01)
        self.assertAlmostEqual(self.record()["setup"]["delay"], 0.15)

    def test_a_spreadsheets_wavelet_gives_the_gather_of_the_clean_one(self):
        t = np.arange(76) / 256
        rows = [f"{a!r};{b:.17E}" for a, b in zip(t.tolist(), ricker(t), strict=True)]
        text = "\r\n".join(["time (s);amplitude", *rows]).replace(".", ",")
        np.testing.assert_array_equal(
            self.shoot(wavelet=self.write("w.csv", text, "utf-16"), frequency=None),
            self.shoot_with(np.c_[t, ricker(t)]),
        )

    def test_unusable_wavelets_are_refused_and_doubtful_ones_warned_of(self):
        t = np.arange(0, 0.3, 0.002)

        def given(rows):
            return dict(wavelet=self.listed("w.txt", rows), frequency=None)

        self.assert_refused("--wavelet", "are 0", **given(np.c_[t, 0 * t]))
        self.assert_refused("--wavelet-interval", **given(ricker(t)))
        self.assert_refused("--wavelet", "line", **given(np.c_[t + t * t, ricker(t)]))
        self.assert_refused("--frequency", "--wavelet", wavelet="w.txt")
        self.assert_warned("jump", **given(np.c_[t, ricker(t)][:110]))
        self.assert_warned("samples a shortest period", **given(np.c_[t, ricker(t)][::8]))


class Lists(ShotTest):
    def test_receivers_as_people_save_them_give_the_gather_of_the_line(self):
        expected = self.shoot(receivers="20.5,250:420.5,150:3")
        for text, encoding in [
            ("20.5 250\n220.5 200\n420.5 150\n", "utf-8"),
            ("x,z\r\n20.5,250\r\n220.5,200\r\n\r\n420.5,150", "utf-8-sig"),
            ("Name;Depth (m);X (m)\nA;250;20,5\nB;200;220,5\nC;150;420,5\n", "utf-16"),
            ("Line 7\n# surveyed\n2.05D1\t2.5D+2\n2.205D2\t2.0D2\n4.205d2\t1.5D2\n", "utf-8"),
        ]:
            with self.subTest(text=text):
                gather = self.shoot(receivers=self.write("r.txt", text, encoding))
                np.testing.assert_array_equal(gather, expected)

    def test_a_faulty_list_is_refused_with_its_line(self):
        for flag, others in [("receivers", {}), ("sources", dict(source=None))]:
            for text, phrases in [
                ("10 20\n\n30 900\n", ["point 2", "line 3", "(30, 900)"]),
                ("10 20\n30 nan\n", ["line 2"]),
                ("10 20\n30 40\n50 6O\n60 70\n", ["line 3"]),
                ("10 20\n30 40\n50\n60 70\n", ["line 3"]),
                ("10 20 30\n", ["column"]),
                ("", []),
            ]:
                self.assert_refused(
                    "--" + flag, *phrases, **{flag: self.write("f", text)}, **others
                )

    def test_each_shot_of_a_list_equals_that_shot_alone(self):
        for changes, sources in [
            (
                dict(speed=self.save("vp", LAYERED), element_size=60),
                [(210, 130), (400, 240), (305, 180)],
            ),
            (CUBE | dict(element_size=50, no_near_field=True), [(60, 70, 60), (90, 55, 90)]),
        ]:
            # The layers suit the most demanding shot, and give way to one near the model's edge.
            changes = changes | dict(layer_width=100, velocity=True, out=f"{len(sources)} shots")
            self.succeed(**changes | dict(source=None, sources=self.listed("s.txt", sources)))
            for number, source in enumerate(sources, 1):
                self.succeed(**changes | dict(source=point(source), out="out"))
                for name in ("gather", "gather_vz"):
                    among_others = self.load(name, f"{changes['out']}/shot_{number:04}")
                    np.testing.assert_array_equal(among_others, self.load(name))

    def test_the_layers_suit_every_shot_of_a_list(self):
        sources = [(300, 200), (0, 0), (600, 400)]
        self.succeed(source=None, sources=self.listed("s.txt", sources), duration=0.8)
        for number, source in enumerate(sources, 1):
            gather = self.load("gather", f"out/shot_{number:04}")
            self.assertLess(misfit(gather, closed_form(source, RECEIVERS, 201), axis=1).max(), 0.01)

    def test_the_names_of_shots_stay_inside_the_folder_and_apart(self):
        text = 'name,x,z\n../../up,100,100\n"a b/$(c)",200,100\nsame,300,100\nsame,400,100\n'
        self.succeed(source=None, sources=self.write("s.csv", text))
        self.assertCountEqual(os.listdir(self.folder), ["out", "s.csv"])
        folders = sorted(os.listdir(self.folder / "out"))
        for folder in folders:
            self.assertRegex(folder, r"\Ashot_\d{4}_[\w.]+\Z")
        names = [self.record("out/" + folder)["setup"]["source_name"] for folder in folders]
        self.assertEqual(names, ["../../up", "a b/$(c)", "same", "same"])


if __name__ == "__main__":
    unittest.main()
