"""The Marmousi model, from the folder that DGPML_TEST_DATA names."""

import os
import sys
import unittest
from pathlib import Path

import numpy as np
from harness import ShotTest, point
from theory import misfit

MODEL = Path(os.environ.get("DGPML_TEST_DATA", ""), "marmousi", "vp.f32").resolve()
SECOND = MODEL.parent.with_name("marmousi2")


class Marmousi(ShotTest):
    def trace(self, source, receiver):
        return self.shoot(
            speed=MODEL,
            speed_unit="km/s",
            shape="1601,401",
            spacing=7.5,
            free_surface=True,
            frequency=3,
            duration=2,
            source=source,
            receivers=f"{receiver}:{receiver}:1",
        )

    def test_exchanging_source_and_receiver_gives_the_same_trace(self):
        water, rock = "5200,30", "6900,1400"
        self.assertLess(misfit(self.trace(water, rock), self.trace(rock, water)), 1e-5)

    @unittest.skipUnless((SECOND / "rho.f32").is_file(), "needs marmousi2")
    def test_the_default_accuracy_holds_on_marmousi_2_with_density(self):
        shot = dict(shape="110,90", spacing=20, origin="3000,0", free_surface=True, frequency=5)
        shot.update(source="5010,40", receivers="3200,40:5100,40:32", duration=2)
        for flag, name in (("speed", "vp.f32"), ("density", "rho.f32")):
            whole = np.fromfile(SECOND / name, "<f4").reshape(500, 174)
            shot[flag] = self.save(name, whole[150:260, :90])
        # With an element for each sample the reference has the model exactly.
        edges = dict(edges_x=point(range(-10, 2200, 20)), edges_z=point([0, *range(30, 1800, 20)]))
        method = dict(nodes="gl", degree=3, sampling="nearest", integrator="leapfrog")
        reference = self.shoot(**shot, **edges, **method, accuracy=1e-3)
        far = abs(np.linspace(3200, 5100, 32) - 5010) > 1000
        for accuracy in (0.01, 0.003):
            gather = self.shoot(**shot, accuracy=accuracy)
            self.assertLess(misfit(gather, reference), accuracy)
            self.assertLess(misfit(gather[far], reference[far]), accuracy)


if __name__ == "__main__":
    if not MODEL.is_file():
        print("skipped: DGPML_TEST_DATA names no folder with marmousi/vp.f32")
        sys.exit(77)
    unittest.main()
