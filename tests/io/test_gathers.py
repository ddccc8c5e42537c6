"""Gathers, read back by NumPy, Python's csv and segyio."""

import csv
import unittest

import numpy as np
from harness import CSV, LIMIT, Case, needs_segy

try:
    import segyio
except ImportError:
    segyio = None


class Gathers(Case):
    def write(self, path, values, points=None, source=(0, 0), interval=0.004, **options):
        receivers, samples = np.shape(values)
        points = np.zeros((receivers, len(source))) if points is None else points
        data = np.concatenate([np.ravel(points), np.ravel(values)]).astype(float).tobytes()
        options |= {"receivers": receivers, "samples": samples}
        self.call("gather", path, data, source=source, interval=interval, **options)
        return self.folder / path


class Plain(Gathers):
    def traces(self):
        values = self.numbers("f8", (3, 40))
        values[0, :7] = [0, 0.1, 5e-324, 1.7976931348623157e308, np.nan, np.inf, -np.inf]
        return values

    def test_npy_holds_the_array(self):
        values = self.traces()
        self.assert_same(np.load(self.write("gather.NPY", values)), values)

    def test_csv_holds_the_times_and_every_bit(self):
        values = self.traces()
        path = self.write("gather", values, format=CSV, start=-0.1, interval=0.1)
        table = np.loadtxt(path, delimiter=",", skiprows=1)
        self.assert_same(table[:, 1:].T, values)
        self.assert_same(table[:, 0], np.arange(-1, 39) / 10)

    def test_names_stay_one_field_of_plain_text(self):
        headings = {
            "A1": "A1",
            'Well "7", east; #2': 'Well "7", east; #2',
            "two\r\nlines\t": "two  lines ",
            "=SUM(A1)": "'=SUM(A1)",
            " \t@x": "'  @x",
            "+1": "'+1",
            "-1": "'-1",
            "%s%n": "%s%n",
            "": "",
            "Tønder 東".encode(): "Tønder 東",
            b"M\xfcller": "M?ller",
        }
        path = self.write("gather.csv", np.ones((len(headings), 2)), name=headings)
        with open(path, encoding="utf-8", newline="") as file:
            rows = list(csv.reader(file, strict=True))
        self.assertEqual(rows[0], ["time", *headings.values()])
        self.assertEqual([len(row) for row in rows], [len(headings) + 1] * 3)


def unscaled(value, scalar):
    return value / -scalar if scalar < 0 else value * (scalar or 1)


@needs_segy
@unittest.skipUnless(segyio, "needs Python's segyio")
class Segy(Gathers):
    def open(self, *arguments, **options):
        file = segyio.open(
            str(self.write("gather.sgy", *arguments, **options)), ignore_geometry=True
        )
        self.addCleanup(file.close)
        return file

    def geometry(self, file):
        """The source and the receiver of each trace, as x, y and depth."""
        field, found = segyio.TraceField, []
        for h in file.header:
            across, down = h[field.SourceGroupScalar], h[field.ElevationScalar]
            plan = [field.SourceX, field.SourceY, field.GroupX, field.GroupY]
            sx, sy, rx, ry = (unscaled(h[key], across) for key in plan)
            sz, rz = h[field.SourceDepth], -h[field.ReceiverGroupElevation]
            found.append([[sx, sy, unscaled(sz, down)], [rx, ry, unscaled(rz, down)]])
        return np.array(found).swapaxes(0, 1)

    def test_samples_and_headers(self):
        values, field = self.numbers("f8", (3, 50)), segyio.TraceField
        points = [[70, 5], [100, 5], [250.6, 5]]
        file = self.open(values, points, (100, 8), 20e-6, shot=12, start=-0.25, title="a\nb %s ø")
        self.assert_same(segyio.tools.collect(file.trace[:]), values.astype("f4"))
        self.assertEqual(segyio.tools.dt(file), 20)
        self.assertEqual(file.bin[segyio.BinField.Format], 5)
        for key, expected in {
            field.offset: [-30, 0, 151],
            field.FieldRecord: [12] * 3,
            field.TraceNumber: [1, 2, 3],
            field.DelayRecordingTime: [-250] * 3,
            field.TRACE_SAMPLE_COUNT: [50] * 3,
            field.TRACE_SAMPLE_INTERVAL: [20] * 3,
        }.items():
            self.assertEqual([header[key] for header in file.header], expected)
        text = (self.folder / "gather.sgy").read_bytes()[:3200].decode("cp037")
        self.assertEqual(text[:80].rstrip(), "C 1 a?b %s ??")
        self.assertEqual(text[-80:].rstrip(), "C40 END TEXTUAL HEADER")

    def test_the_depth_of_a_source_counts_from_the_ground_over_it(self):
        file = self.open([[1.5]], [[70, -130]], (100, -112), surface_depth=-120.25)
        field, header = segyio.TraceField, file.header[0]
        keys = field.SourceSurfaceElevation, field.SourceDepth, field.ReceiverGroupElevation
        found = [unscaled(header[key], header[field.ElevationScalar]) for key in keys]
        self.assertEqual(found, [120.25, 8.25, 130])

    def test_the_file_claims_revision_1_with_traces_of_fixed_length(self):
        content = self.write("gather.sgy", [[1.5]]).read_bytes()
        self.assertEqual(content[3500:3506], bytes([1, 0, 0, 1, 0, 0]))
        self.assertEqual(content[3840:], bytes([0x3F, 0xC0, 0, 0]))

    def test_every_printable_character_of_a_title_is_ebcdic(self):
        printable = bytes(range(32, 127)).decode()
        for title in (printable[:50], printable[50:]):
            content = self.write("gather.sgy", [[1]], title=title).read_bytes()
            self.assertEqual(content[4:80].decode("cp037"), title.ljust(76))

    def test_rounding_may_move_a_point_by_a_thousandth_of_the_extent(self):
        _, receivers = self.geometry(self.open([[1]], [[0.04104, 0]]))
        self.assert_same(receivers, [[0.041, 0, 0]])
        self.refused(LIMIT, "too coarse", self.write, "gather.sgy", [[1]], [[0.03904, 0]])

    def test_coordinates_come_back_exactly_with_the_least_scalar(self):
        for scalar, source, points in [
            (1, (0, 0, 0), [[30, 40, 2], [-10, 0, 3]]),
            (-100, (1234.56, 0, 7.5), [[1234.57, -0.1, 0.125], [0.3, 8, 0]]),
            (-100, (512345.67, 6123456.78, 6), [[512375.67, 6123496.78, 2000.0001]] * 2),
            (-10, (0.5, 0, 0), [[1.5, 2, 3]] * 2),
            (-1000, (0.125, 0, 0), [[1.5, 2, 3]] * 2),
            (-10000, (0.0001, 0, 0), [[0.0125, 0.003, 0.001]] * 2),
            (1, (2e9, 0, 0), [[2e9 + 10, 0, 0]] * 2),
        ]:
            with self.subTest(source=source):
                file = self.open(np.ones((2, 1)), points, source)
                self.assert_same(self.geometry(file), [[source] * 2, points])
                self.assertEqual(file.header[0][segyio.TraceField.SourceGroupScalar], scalar)
                offset = np.hypot(*np.subtract(points[0], source)[:2])
                self.assertEqual(file.header[0][segyio.TraceField.offset], round(offset))

    def test_other_coordinates_are_rounded_to_a_tenth_of_a_millimetre(self):
        points = self.random.uniform(-9000, 9000, (20, 2))
        _, receivers = self.geometry(self.open(np.ones((20, 1)), points))
        np.testing.assert_allclose(receivers, np.insert(points, 1, 0, axis=1), rtol=0, atol=5e-5)

    def test_a_start_between_milliseconds_has_its_scalar(self):
        header, field = self.open([[1]], start=0.00125).header[0], segyio.TraceField
        self.assertEqual(unscaled(header[field.DelayRecordingTime], header[215]), 1.25)

    def test_the_shortest_interval(self):
        self.assertEqual(segyio.tools.dt(self.open([[1]], interval=1e-6)), 1)

    def test_the_longest_trace_at_the_longest_interval(self):
        file = self.open(np.arange(32767)[None], interval=0.032767)
        self.assertEqual((segyio.tools.dt(file), file.trace[0][-1]), (32767, 32766))

    def test_what_the_format_cannot_hold_is_refused_in_advance(self):
        self.save("gather.sgy", "earlier")
        for words, values, options in [
            ("12.5 microseconds", [[1]], {"interval": 12.5e-6}),
            ("0.1 microseconds", [[1]], {"interval": 1e-7}),
            ("32768 microseconds", [[1]], {"interval": 0.032768}),
            ("32768 samples", np.ones((1, 32768)), {}),
            ("start is 40000 ms", [[1]], {"start": 40}),
            ("start is 333.3", [[1]], {"start": 1 / 3}),
            (r"receiver 0 is 3e\+09", [[1]], {"points": [[3e9, 0]]}),
            ("offset", [[1]], {"points": [[2e9, 0]], "source": (-2e9, 0)}),
            ("too coarse", [[1]], {"points": [[0.00123, 0]]}),
        ]:
            for mode in ({}, {"check": 1}):
                self.refused(LIMIT, words, self.write, "gather.sgy", values, **options, **mode)
        self.refused(LIMIT, "sample 1 of receiver 0", self.write, "gather.sgy", [[1, 1e39]])
        self.assertEqual(self.files(), ["gather.sgy"])
        self.assertEqual((self.folder / "gather.sgy").read_text(), "earlier")


if __name__ == "__main__":
    unittest.main()
