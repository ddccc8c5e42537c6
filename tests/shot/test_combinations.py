"""Seeded draws from the table of docs/combinations.md: each is reciprocal, dies away, and
has the same bits on threads, on ranks and after a restart."""

import itertools
import os
import random
import signal
import unittest
from pathlib import Path

import numpy as np
from harness import ShotTest

FEATURES = ("cube", "solid", "double", "bent", "lossy")
ACCURACY = 0.05
LAUNCHER = os.environ.get("DGPML_MPIEXEC")


def forbidden(row, column):
    """Whether the table says "no" where the headings with these words meet."""
    page = (Path(__file__).parents[2] / "docs/combinations.md").read_text(encoding="utf-8")
    head, *rows = (line.split("|")[1:] for line in page.splitlines() if line.startswith("| "))
    place = next(i for i, heading in enumerate(head) if column in heading)
    return next(cells for cells in rows if row in cells[0])[place].strip().startswith("no")


def pairs(draw):
    return set(itertools.combinations(zip(FEATURES, draw, strict=True), 2))


def draws(seed):
    """A few combinations in which any two features meet in all four ways."""
    pool = list(itertools.product((False, True), repeat=len(FEATURES)))
    random.Random(seed).shuffle(pool)
    missing = set().union(*map(pairs, pool))
    while missing:
        draw = max(pool, key=lambda draw: len(pairs(draw) & missing))
        missing -= pairs(draw)
        yield dict(zip(FEATURES, draw, strict=True))


class Combinations(ShotTest):
    def survey(self, cube, solid, double, bent, lossy):
        """The flags, and two points that lie two wavelengths apart."""
        shape = (17, 5, 11) if cube else (17, 11)
        x, *_, z = 25.0 * np.indices(shape)
        speed = 1500 + z + 40 * np.sin(x / 90)
        flags = dict(speed=self.save("vp", speed), shape=",".join(map(str, shape)), spacing=25)
        flags.update(frequency=7, duration=0.6, sample_interval=0.005, accuracy=ACCURACY)
        flags.update(free_surface=True, no_near_field=True)
        if cube:  # The properties hold on any mesh, so it may be coarse.
            flags.update(degree=3, element_size=200, layer_width=250)
        flags.update(precision="double" if double else "single")
        if solid:
            flags.update(shear_speed=self.save("vs", 0.6 * speed))
        if lossy:
            flags.update(quality=30)
        if bent:
            across = [(0,), (50,), (100,)] if cube else [()]
            rows = [(x, *y, 20 + 12 * np.sin(x / 130)) for x in range(0, 401, 25) for y in across]
            flags.update(surface=self.listed("top", rows))
        y = "50," if cube else ""
        return flags, f"30,{y}120", f"370,{y}170"

    def between(self, flags, source, receiver):
        return flags | dict(source=source, receivers=f"{receiver}:{receiver}:1")

    def on_ranks(self, **flags):
        result = self.execute([LAUNCHER, "-n", "2", *self.command(**flags)])
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertIn("2 ranks", result.stdout)

    def check_gathers(self, flags, a, b):
        forth = self.between(flags, a, b)
        trace = self.shoot(**forth, out="serial")
        back = self.shoot(**self.between(flags, b, a), out="back")
        self.assertLess(abs(trace - back).max(), ACCURACY * abs(trace).max())
        self.succeed(**forth, threads=3, out="threads")
        self.assertEqual(self.load("gather", "threads").tobytes(), trace.tobytes())
        if LAUNCHER:
            self.on_ranks(**forth, out="ranks")
            self.assertEqual(self.load("gather", "ranks").tobytes(), trace.tobytes())

    def check_fields(self, flags):
        spacing = 12 if "degree" in flags else 2
        flags = flags | dict(snapshot_interval=0.3, snapshot_format="npy", snapshot_spacing=spacing)
        flags.update(duration=1.2)
        self.succeed(**flags, out="unbroken")
        stopped = self.interrupt(self.command(**flags), lambda run: run.send_signal(signal.SIGINT))
        self.assertEqual(stopped.returncode, 128 + signal.SIGINT)
        self.assertIn("resumed    at", self.succeed(**flags, resume=True).stdout)
        self.assert_same_files("out", "unbroken")
        frames = sorted((self.folder / "out/snapshots").glob("wavefield_*.npy"))
        early, late = (np.nansum(np.load(frames[i]).astype(float) ** 2) for i in (1, -1))
        self.assertLess(late, 1e-2 * early)

    def check_gradients(self, flags):
        np.save(self.folder / "data.npy", 0.5 * self.load("gather", "serial"))
        flags = flags | dict(observed="data.npy", gradient=True)
        self.succeed(**flags, out="slope")
        if LAUNCHER:
            self.on_ranks(**flags, threads=2, out="shared")
        else:
            self.succeed(**flags, threads=2, out="shared")
        one, other = (self.load("gradient_speed", out) for out in ("slope", "shared"))
        self.assertEqual(one.tobytes(), other.tobytes())

    def test_any_two_features_combine(self):
        for draw in draws(seed=2):
            with self.subTest(**draw):
                self.setUp()
                flags, a, b = self.survey(**draw)
                self.check_gathers(flags, a, b)
                self.check_fields(self.between(flags, a, b))
                self.check_gradients(self.between(flags, a, b))

    def test_the_table_tells_what_is_refused_by_name(self):
        np.save(self.folder / "data.npy", np.ones((1, 121)))
        self.save("p0", np.ones((17, 11)))
        columns = {
            "Elastic": ("solid", "--shear-speed", {}),
            "Bent mesh": ("bent", "--surface", {}),
            "Attenuation": ("lossy", "--quality", {}),
            "Gradient": (None, "--gradient", dict(observed="data.npy", gradient=True)),
            "Leapfrog": (None, "leapfrog", dict(integrator="leapfrog")),
        }
        rows = {
            "Other integrators": dict(integrator="taylor"),
            "Radau": dict(nodes="glr"),
            "BLAS": dict(kernel="blas"),
            "initial_pressure": dict(initial_pressure="p0"),
            "peak_maps": dict(peak_maps=True),
        }
        for (column, (feature, word, more)), row in itertools.product(columns.items(), rows):
            flags = self.between(*self.survey(**{name: name == feature for name in FEATURES}))
            flags |= more | rows[row]
            if forbidden(row, column):
                flag = "--" + next(iter(rows[row])).replace("_", "-")
                self.assert_refused(word, flag, **flags)
            elif row != "BLAS":  # A build may lack it.
                self.succeed(**flags, dry_run=True)


if __name__ == "__main__":
    unittest.main()
