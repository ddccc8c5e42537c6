"""The Marmousi model, from the folder that DGPML_TEST_DATA names."""

import os
import sys
import unittest
from pathlib import Path

from harness import ShotTest
from theory import misfit

MODEL = Path(os.environ.get("DGPML_TEST_DATA", ""), "marmousi", "vp.f32").resolve()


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


if __name__ == "__main__":
    if not MODEL.is_file():
        print("skipped: DGPML_TEST_DATA names no folder with marmousi/vp.f32")
        sys.exit(77)
    unittest.main()
