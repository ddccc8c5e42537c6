"""The cheapest rows of the tables, recomputed by tools/golden.py."""

import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools"))
import golden  # noqa: E402


def row_of(name, **cells):
    return next(row for row in golden.read_table(name) if cells.items() <= row.items())


class Tables(unittest.TestCase):
    def test_rows_of_every_family_and_dimension_come_out_again(self):
        for name, cells in [
            ("mixed", {"dim": "2", "family": "gll", "degree": "2"}),
            ("mixed", {"dim": "2", "family": "glr", "degree": "1"}),
            ("mixed", {"dim": "3", "family": "gl"}),
            ("strip", {"family": "gl", "omega": "0"}),
            ("convergence", {"family": "gl", "degree": "2"}),
            ("cube", {"t": "0.02"}),
        ]:
            with self.subTest(name, **cells):
                self.assertEqual(golden.differences(name, row_of(name, **cells)), [])

    def test_a_wrong_cell_is_named(self):
        row = row_of("strip", family="glr", omega="0") | {"first_time_max_p_exceeds_1": "7.5"}
        (difference,) = golden.differences("strip", row)
        self.assertRegex(difference, "first_time_max_p_exceeds_1 is 7.3.*, not 7.5")

    def test_a_cell_is_held_to_its_last_digit(self):
        self.assertTrue(golden.agrees(1.2344e-5, "1.234e-05"))
        for value in (1.236e-5, 0, float("nan"), float("inf")):
            self.assertFalse(golden.agrees(value, "1.234e-05"))
        self.assertFalse(golden.agrees(0, ""))


if __name__ == "__main__":
    unittest.main()
