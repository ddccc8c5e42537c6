"""The check of the includes, on small made-up trees."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/check_includes.py"


class Includes(unittest.TestCase):
    def faults(self, files):
        """The lines printed for a tree, given as what each file includes."""
        with tempfile.TemporaryDirectory() as root:
            for name, includes in files.items():
                path = Path(root, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text("".join(f"#include {i}\n" for i in includes.split()))
            run = subprocess.run([sys.executable, SCRIPT, root], capture_output=True, text=True)
        self.assertEqual(run.returncode, 1 if run.stderr else 0)
        return run.stderr.splitlines()

    def test_includes_that_point_down_pass(self):
        tree = {"base/a.h": "<math.h>", "io/b.h": '"base/a.h"', "io/b.c": '"io/b.h" "written.h"'}
        self.assertEqual(self.faults(tree), [])

    def test_a_circle_through_source_files_is_named_in_its_order(self):
        tree = {f"io/{unit}.h": "" for unit in "abc"}
        tree |= {"io/a.c": '"io/b.h"', "io/b.c": '"c.h"', "io/c.c": '"io/a.h"'}
        self.assertEqual(self.faults(tree), ["a circle of includes: io/a -> io/b -> io/c -> io/a"])

    def test_separate_circles_are_all_named(self):
        tree = {"io/a.h": '"b.h"', "io/b.h": '"a.h"', "io/c.h": '"d.h"', "io/d.h": '"c.h"'}
        self.assertEqual(len(self.faults(tree)), 2)

    def test_an_include_that_points_up_fails_however_it_is_spelt(self):
        for include in ('"survey/b.h"', '"../survey/b.h"', "<survey/b.h>"):
            self.assertEqual(
                self.faults({"solver/a.c": include, "survey/b.h": ""}),
                ["solver/a includes survey/b, but survey comes after solver"],
            )

    def test_a_part_of_the_operator_may_not_see_the_whole(self):
        self.assertEqual(
            self.faults({"space/layout/a.c": '"space/space.h"', "space/space.h": ""}),
            ["space/layout/a includes space/space, but space comes after space/layout"],
        )

    def test_a_new_folder_needs_a_place(self):
        self.assertEqual(
            self.faults({"bases/a.c": ""}), ["bases/a is in no folder that ORDER lists"]
        )

    def test_an_empty_tree_does_not_pass(self):
        self.assertIn("has no C files", self.faults({})[0])


if __name__ == "__main__":
    unittest.main()
