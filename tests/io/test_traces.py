"""SEG-Y and SU models: files packed as the standard says, and segyio's own test files."""

import csv
import itertools
import os
import struct
import unittest
from pathlib import Path

import numpy as np
from harness import (
    ARGUMENT,
    BIG,
    FIRST_FASTEST,
    FORMAT,
    LITTLE,
    SEGY,
    UNSUPPORTED,
    Case,
    needs_segy,
)
from packing import file_headers, segy, su

CODES = {1: "ibm32", 2: "int32", 3: "int16", 5: "float32", 6: "float64", 8: "int8"}
CODES |= {9: "int64", 10: "uint32", 11: "uint16", 12: "uint64", 16: "uint8"}
DATA = Path(os.environ.get("DGPML_TEST_DATA", "absent")).resolve() / "segy"


def grid(inlines, crosslines):
    return list(itertools.product(inlines, crosslines))


@needs_segy
class Traces(Case):
    def test_every_format_code_in_both_byte_orders(self):
        for (code, name), mark in itertools.product(list(CODES.items())[1:], "<>"):
            with self.subTest(code=code, mark=mark):
                values = self.numbers(name, (6, 7))
                path = self.save("model.sgy", segy(values, mark=mark, code=code))
                model = self.assert_a_window_holds(values.astype(float), path)
                self.assertEqual((model.encoding, model.interval), (name, 1250))
                self.assertEqual(model.byte_order, BIG if mark == ">" else LITTLE)

    def test_ibm_numbers_beyond_the_range_of_a_float_and_not_normalised(self):
        bits = np.array([[0xC276A000, 0x41100000, 0, 0x7F100000, 0x00100000, 0x43001000]], "u4")
        expected = [[-118.625, 1, 0, 16.0**62, 16.0**-65, 1]]
        for mark in "<>":
            path = self.save("model.segy", segy(bits, mark=mark, code=1))
            self.assert_same(self.model(path).values, expected)

    def test_a_format_code_that_is_not_read_is_named(self):
        for code, words in {4: "fixed point", 7: "3-byte", 15: "3-byte", 13: "unassigned"}.items():
            path = self.save("model.sgy", segy(np.ones((2, 3), "f4"), code=code))
            self.refused(UNSUPPORTED, f"code {code} .*{words}", self.model, path)

    def test_a_file_without_a_telling_name_is_recognised(self):
        values = self.numbers("f4", (5, 9))
        for (name, pack), mark in itertools.product({"segy": segy, "su": su}.items(), "<>"):
            path = self.save("model.bin", pack(values, mark=mark))
            self.assertEqual(self.assert_a_window_holds(values, path).format, name)
            self.assert_a_window_holds(values, path, shape=(5, 9), order=FIRST_FASTEST)

    def test_a_raw_file_that_has_the_size_of_su_is_not_taken_for_it(self):
        speed = np.frombuffer(struct.pack("<HH", 0, 17595), "<f4")  # 1496, or 17595 samples
        path = self.save("model.bin", np.repeat(speed, 2 * (60 + 17595)).tobytes())
        self.refused(ARGUMENT, "needs its shape", self.model, path)

    def test_su_that_fits_both_byte_orders_needs_it_stated(self):
        values = self.numbers("f4", (2, 257))
        path = self.save("model.su", su(values))
        self.refused(ARGUMENT, "either byte order", self.model, path)
        self.assert_a_window_holds(values, path, byte_order=BIG)

    def test_line_numbers_make_a_volume_in_either_sorting(self):
        values, lines = self.numbers("f4", (3, 4, 5)), grid([10, 12, 14], [9, 8, 7, 6])
        by_crossline = sorted(lines, key=lambda line: -line[1])
        for pack, name in ((segy, "model.sgy"), (su, "model.su")):
            self.assert_a_window_holds(values, self.save(name, pack(values.reshape(12, 5), lines)))
            self.assert_a_window_holds(values.reshape(12, 5), name, dim=2)
            turned = values.swapaxes(0, 1).reshape(12, 5)
            self.assert_a_window_holds(values, self.save(name, pack(turned, by_crossline)))

    def test_a_single_line_is_a_section(self):
        values = self.numbers("f4", (4, 5))
        for lines in (grid([7], range(4)), grid(range(4), [7]), [(i, i) for i in range(4)]):
            self.assert_a_window_holds(values, self.save("model.sgy", segy(values, lines)))

    def test_a_shape_arranges_traces_without_line_numbers(self):
        values = self.numbers("f4", (3, 4, 5))
        path = self.save("model.sgy", segy(values.reshape(12, 5)))
        self.assert_a_window_holds(values, path, shape=(3, 4, 5))
        self.assert_a_window_holds(
            values.swapaxes(0, 1), path, shape=(4, 3, 5), order=FIRST_FASTEST
        )
        self.refused(ARGUMENT, "state the shape", self.model, path, dim=3)
        self.refused(FORMAT, "12 traces, not the stated 5 x 2", self.model, path, shape=(5, 2, 5))
        self.refused(FORMAT, "not the stated 3 x 4 x 6", self.model, path, shape=(3, 4, 6))

    def test_a_grid_with_a_trace_out_of_place_is_refused(self):
        full = grid(range(3), range(4))
        for lines in [
            full[:5] + full[6:] + [(3, 0)],
            full[:-1],
            full[:4] + full[7:3:-1] + full[8:],
            grid([0, 1, 3], range(4)),
            full[:5] + [full[6], full[5]] + full[7:],
        ]:
            with self.subTest(lines=lines):
                path = self.save("model.sgy", segy(np.ones((len(lines), 2), "f4"), lines))
                self.refused(FORMAT, r"grid at trace \d+", self.model, path)

    def test_extended_text_headers_are_passed_over(self):
        values, end = self.numbers("f4", (2, 3)), "((SEG: EndText))".ljust(3200)
        for count, encoding in ((2, "ascii"), (-1, "ascii"), (-1, "cp037")):
            text = ("remark".ljust(3200) + end).encode(encoding)
            path = self.save("model.sgy", file_headers(3, extended=count) + text + su(values))
            self.assert_a_window_holds(values, path)

    def test_damaged_files_are_refused(self):
        values = np.ones((3, 5), "f4")
        good = segy(values)
        for status, words, content in [
            (FORMAT, "has 4379 bytes, but 3 traces .* need 4380", good[:-1]),
            (FORMAT, "ends within the header of trace 1", good[:3600]),
            (FORMAT, "has 100 bytes", good[:100]),
            (FORMAT, "no SEG-Y", bytes(5000)),
            (FORMAT, "no samples", file_headers(0) + bytes(480)),
            (FORMAT, "differ in length", file_headers(5) + su(values, lengths=[5, 5, 4])),
            (FORMAT, "EndText", file_headers(5, extended=-1) + bytes(7000)),
        ]:
            with self.subTest(words):
                self.refused(status, words, self.model, self.save("model", content), format=SEGY)
        for mark in "<>":
            cut = self.save("model.su", su(values, mark=mark)[:-4])
            self.refused(FORMAT, "3 traces of 5 samples", self.model, cut)

    def test_long_traces_in_a_file_of_more_than_four_billion_samples(self):
        traces, samples = 66000, 65535
        with open(self.folder / "model.sgy", "wb") as file:
            file.write(file_headers(samples, code=16))
            file.seek(3600 + traces * (240 + samples) - 2)
            file.write(bytes([5, 7]))
        model = self.model("model.sgy", first=(traces - 1, samples - 3), count=(1, 3))
        self.assertEqual(model.shape, (traces, samples))
        self.assert_same(model.values, [[0, 5, 7]])

    @unittest.skipUnless(DATA.is_dir(), "DGPML_TEST_DATA has no folder segy")
    def test_the_files_of_the_segyio_project(self):
        with open(DATA / "expected.tsv") as table:
            rows = list(csv.DictReader(table, delimiter="\t"))
        self.assertEqual({row["file"] for row in rows}, {path.name for path in DATA.glob("*.s*")})
        for row, dim in itertools.product(rows, (0, 2)):
            with self.subTest(file=row["file"], dim=dim):
                model = self.model(DATA / row["file"], dim=dim)
                self.assertEqual(np.prod(model.shape[:-1]), int(row["traces"]))
                self.assertEqual(model.shape[-1], int(row["samples"]))
                self.assertEqual(model.interval, int(row["interval_us"]))
                self.assertEqual(model.encoding, CODES[int(row["format"])])
                self.assertEqual(model.byte_order, BIG if row["byte_order"] == "big" else LITTLE)
                np.testing.assert_allclose(model.values.sum(), float(row["sum"]), rtol=1e-11)
                np.testing.assert_allclose(abs(model.values).max(), float(row["max_abs"]), 1e-8)
        self.assertEqual(self.model(DATA / "f3.sgy").shape, (23, 18, 75))


if __name__ == "__main__":
    unittest.main()
