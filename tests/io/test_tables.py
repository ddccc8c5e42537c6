"""Text tables as people save them: the numbers of the clean file, or the line and the cause."""

import gzip
import unittest

import numpy as np
from harness import ARGUMENT, FORMAT, LIMIT, Case, Refusal

POINTS = [[100.5, 20], [-3, 0.25], [1500, 7]]


class Tables(Case):
    def read(self, command, content, **options):
        return self.call(command, self.save("table", content), **options).decode().split("\n")[:-1]

    def points(self, content, dim=2):
        return [[float(x) for x in line.split()] for line in self.read("points", content, dim=dim)]

    def texts(self, kind, content):
        lines = [line.partition(" ") for line in self.read("table", content)]
        return [text for start, _, text in lines if start == kind]

    def samples(self, content, interval=0):
        start, step, *values = map(float, self.read("samples", content, interval=interval))
        return start, step, values

    def each_refused(self, function, cases, **options):
        for content, words in cases.items():
            with self.subTest(content=content):
                self.refused(FORMAT, words, function, content, **options)


class Points(Tables):
    def test_ways_to_save_the_same_points(self):
        for text in [
            "100.5,20\n-3,0.25\n1500,7",
            "100.5, 20,\n-3, .25,\n+1500., 7,\n,,\n",
            "100,5;20\r\n-3;0,25\r\n1500;7\r\n;\r\n",
            "100,5 20\r-3 0,25\r1500 7\r\x1a",
            "100,5\t20\n\u22123\t0,25\n1500\t7\n",
            '"100,5","20"\n"-3","0,25"\n"1500","7"\n',
            "  1.005D+02   2.0d1\n -3.0D+00   2.5D-01\n  1.5+003   7.0E0\n",
            "100.5\u00a0 20 # west\n\n% gap\n-3 0.25 ! next\n// more\n1500 7 // end\n",
            "sep=;\nx;z\n100,5;20\n-3;0,25\n1500;7\n",
            "Receivers of line 12\nShot in 2019, by boat\n\nx,z\n100.5,20\n-3,0.25\n1500,7\n",
            "Receiver list\n100.5 20\n-3 0.25\n1500 7\n",
            "# Source: survey\n100.5,20\n-3,0.25\n1500,7\n",
            "# Sent to us by MM: a line of 5 km, speeds in km/s\n100.5,20\n-3,0.25\n1500,7\n",
            "#NOTE! moved\n100.5,20\n#NB\n-3,0.25\n#NVIDIA\n1500,7\n",
            "station a(km) b(m)\nA 0.1005 20\nB -0.003 0.25\nC 1.5 7\n",
            "id,a,b\n1,100.5,20\n2,-3,0.25\n3,1500,7\n",
            "Line 12\n100.5,20\n-3,0.25\n1500,7\n",
            "# depth x\n20,100.5\n0.25,-3\n7,1500\n",
            "Depth (m)  Receiver_X [m]\n-----  -----\n20 100.5\n0.25 -3\n7 1500\n",
            "x_km,z/cm\n0.1005,2000\n-0.003,25\n1.5,700\n",
            "x;y\n(mm);(m)\n100500;20\n-3000;0,25\n1500000;7\n",
            "id,z,gain,x,remark\n1,20,9,100.5,\n2,0.25,9,-3,\n3,7,9,1500,noisy\n",
            ",x,z\n0,100.5,20\n1,-3,0.25\n2,1500,7\n",
            "| x | z |\n|---|---|\n| 100.5 | 20 |\n| -3 | 0.25 |\n| 1500 | 7 |\n",
            "x name z\n100,5 A 20,0\n-3,0 B 0,25\n1500,0 C 7,0\n",
            '"100,5" "20,0"\n"-3,0" "0,25"\n"1500,0" "7,0"\n',
            "A 100.5 20\n'B 2' -3 0.25\nC 1500 7\n",
            "Abstand\tTiefe\n100.5\t20\n-3\t0.25\n1500\t7\n",
            b"Empf\xe4nger im S\xfcden\nx,z\n100.5,20\n-3,0.25\n1500,7\n",
        ]:
            with self.subTest(text=text):
                self.assertEqual(self.points(text), POINTS)

    def test_every_unicode_encoding_with_and_without_a_mark(self):
        names = ["Tønder", "東", "\U0001f30a"]
        text = "name\tx\tz\r\n" + "".join(
            f"{n}\t{x}\t{z}\r\n" for n, (x, z) in zip(names, POINTS, strict=True)
        )
        for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            for mark in ("", "\ufeff"):
                self.assertEqual(self.texts("name", (mark + text).encode(encoding)), names)
            self.assertEqual(self.points(text.encode(encoding)), POINTS)

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def spell(self, points):
        """The points in a random mixture of manners."""
        pick = self.pick
        delimiter, mark = pick(
            *[(d, m) for d in (";", "\t", " ", "   ", " ; ") for m in ".,"], (",", "."), (", ", ".")
        )
        style, quote = pick("{:.2f}", "{:.5f}", "{:g}", "{:.6e}", "{:+.6E}"), pick("", "", '"')
        exponent = pick("E", "D")
        rows = [
            [style.format(x).replace(".", mark).replace("E", exponent) for x in point]
            for point in points
        ]
        header = list("xz" if points.shape[1] == 2 else "xyz")
        if pick(True, False):
            header.insert(0, "station")
            rows = [[f"R{i}", *row] for i, row in enumerate(rows)]
        if pick(True, False):
            order = self.random.permutation(len(header))
            rows = [[row[i] for i in order] for row in [header, *rows]]
        lines = [delimiter.join(quote + field + quote for field in row) for row in rows]
        lines.insert(self.random.integers(len(lines) + 1), pick("", "  ", "# 1, 2; 3", "% note"))
        title = pick([], [], ["Survey of the north field"], ["Receivers", ""])
        text = pick("\n", "\r\n", "\r").join([*title, *lines, *pick([], [""])])
        return text.encode(pick("utf-8", "utf-8-sig", "utf-16"))

    def test_random_mixtures_of_manners(self):
        for _ in range(150):
            shape = self.random.integers(1, 6), self.random.integers(2, 4)
            points = self.random.integers(-9000, 9000, shape) / self.random.choice([1, 4], shape)
            content = self.spell(points)
            with self.subTest(content=content):
                self.assertEqual(self.points(content, shape[1]), points.tolist())

    def test_a_damaged_row_is_never_dropped(self):
        damages = ["1O0", "", "n/a", "NaN", "#DIV/0!", "#NAME?", "#N/A", "#WERT!"]
        for delimiter in (",", ";", "\t", " "):
            for row, damage in np.ndindex(3, 8):
                rows = [[str(x) for x in point] for point in POINTS]
                rows[row][damage % 2] = damages[damage]
                with self.subTest(rows=rows, delimiter=delimiter), self.assertRaises(Refusal):
                    self.points("\n".join(delimiter.join(fields) for fields in rows))

    def test_what_is_ambiguous_or_damaged_is_refused_with_its_line(self):
        self.each_refused(
            self.points,
            {
                "1,500\t20\n2,500\t30\n": "line 1: in '1,500' .* decimals or thousands",
                "x;z\n1.500;20\n": "line 2: in '1.500' .* decimals or thousands",
                "1,5;2\n3.5;4\n": "line 2: '3.5' and '1,5' on line 1 differ",
                "1\u00a0500;2\n": "line 1: .* grouping",
                "1 500;2\n": "line 1: ",
                "x,z\n1,5,2,5\n": "line 1: .*decimal commas",
                "1,2\n3,4\n5,6,7\n": "line 3: '5,6,7' has 3 fields",
                "1,2\n3,4\n\n5\n": "line 4: field 2 is missing",
                "1 2\n3 4\n5\n6 7\n": "line 3: '5' has 1 field where",
                "1;2\n3;4\n5\n6;7\n": "line 3: field 2 is missing",
                "1,2\n3,4 m\n": "line 2: '4 m' .* units",
                "1,2\n3,inf\n": "line 2: 'inf' .* not a finite",
                "1,2\n3,1e999\n": "line 2: '1e999' is too large",
                "1,2\n3,0x10\n": "line 2: '0x10'",
                "x (km),z\n1e308,1\n": "line 2: .*overflows",
                "x,z\nunknown,unknown\n1,2\n": "line 2: .* no row of numbers",
                "1,2,3\n": "line 1: the table has 3 columns",
                "x,y,z\n1,2,3\n": "line 1: both 'y' and 'z'",
                "x,elevation\n1,2\n": "line 1: 'elevation' is no coordinate",
                "lat,lon\n1,2\n": "line 1: 'lat' is no coordinate",
                "depth,distance\n1,2\n": "line 1: 'depth' is no coordinate",
                "x (yd),z\n1,2\n": "line 1: the unit of 'x .yd.'",
                "x (s),z\n1,2\n": "line 1: the unit of",
                "# first depth and then x\n1,2\n": "line 1: .* another order",
                "Receivers in km\nx,z\n1,2\n": "line 1: this names the unit km",
                "Source positions (ft)\n1 2\n": "line 1: this names the unit ft",
                "A,1,2\nB,3,4\nTotal,4,6\n": "line 3: the row 'Total'",
                "A,B,1,2\n": "line 1: fields 1 and 2 are both text",
                b"M\xfcller,1,2\n": "line 1: .* save it as UTF-8",
                " ".join(["1"] * 1025): "line 1: 1025 fields",
                "": "no row of numbers",
                "x,z\n": "no row of numbers",
                "Line 12\n": "line 1: ",
                b"PK\3\4\0\0\0\0": "workbook",
                gzip.compress(b"1,2\n", mtime=0): "compressed",
                b"1,2\n\0\0\0": "zero bytes",
                "1,2\n".encode("utf-16")[:-1]: "UTF-16 that ends within",
            },
        )

    def test_feet_and_three_axes(self):
        self.assertEqual(self.points("z [ft],y,x\n10,2,1\n", 3), [[1, 2, 3.048]])

    def test_names_and_headings_stay_as_written(self):
        text = 'X (m),name,"a ""b"""\n1,"Well ""7"", east",2\n3,007,4\n5,Well #2,6\n7,,8\n'
        self.assertEqual(self.texts("name", text), ['Well "7", east', "007", "Well #2", ""])
        self.assertEqual(self.texts("heading", text), ["X (m)", 'a "b"'])

    def test_numbers_are_rounded_to_nearest(self):
        points = self.numbers("f8", (20000, 3)).tolist() + [[5e-324, 1.7976931348623157e308, 0.1]]
        self.assertEqual(self.points("\n".join(" ".join(map(repr, p)) for p in points), 3), points)

    def test_long_runs_of_blanks_take_no_long_time(self):
        self.assertEqual(self.points("a" + " " * 10**6 + "b,c\n1,2\n"), [[1, 2]])

    def test_a_file_beyond_the_limit_is_refused(self):
        for size, status, words in ((2**28, FORMAT, "zero bytes"), (2**28 + 1, LIMIT, "256 MB")):
            with open(self.folder / "vast", "wb") as file:
                file.write(b"1,2\n")
                file.truncate(size)
            self.refused(status, words, self.call, "table", "vast")

    def test_a_line_may_have_1024_fields(self):
        line = " ".join(map(str, range(1024)))
        self.assertEqual(self.read("table", line), [line])

    def test_every_heading_of_names_and_the_exponent_without_a_letter(self):
        for heading in ("name", "id", "label", "station", "receiver", "source", "shot"):
            text = f"gz,{heading},gx\n1.5-120,7,2\n"
            self.assertEqual(
                (self.texts("name", text), self.points(text)), (["7"], [[2, 1.5e-120]])
            )

    def test_one_comma_parts_two_fields_unless_a_line_shows_otherwise(self):
        self.assertEqual(self.points("1,5\n"), [[1, 5]])
        for line, value in {"0,05": 0.05, "-0,5": -0.5}.items():
            self.assertEqual(list(map(float, self.read("table", f"1,5\n{line}\n"))), [1.5, value])


class Samples(Tables):
    def test_ways_to_save_the_same_wavelet(self):
        for text in [
            "0.5 1\n0.75 -0.5\n1 2\n",
            "0,5;1\n0,75;-0,5\n1;2\n",
            "# Source wavelet\n0.5 1\n0.75 -0.5\n1 2\n",
            "amplitude,t\n1,0.5\n-0.5,0.75\n2,1\n",
            "value,when\n1,0.5\n-0.5,0.75\n2,1\n",
            "Time (ms)\tPressure (Pa)\n500\t1\n750\t-0.5\n1000\t2\n",
            "t_ns,value\n5e8,1\n7.5e8,-0.5\n1e9,2\n",
            "n,time [\u00b5s],value\n1,5e5,1\n2,7.5e5,-0.5\n3,1e6,2\n",
        ]:
            with self.subTest(text=text):
                self.assertEqual(self.samples(text), (0.5, 0.25, [1, -0.5, 2]))

    def test_one_column_takes_the_stated_interval(self):
        for text in ["1\n-0.5\n2\n", "Ricker 10 Hz\n1\n-0,5\n2\n", "value;\n1;\n-0,5;\n2;\n"]:
            self.assertEqual(self.samples(text, 0.25), (0, 0.25, [1, -0.5, 2]))
        self.refused(ARGUMENT, "interval must be stated", self.samples, "1\n2\n")

    def test_an_interval_or_a_count_above_one_column_is_refused_with_its_line(self):
        phase = (np.pi * 10 * (np.arange(100) * 0.002 - 0.1)) ** 2
        ricker = ((1 - 2 * phase) * np.exp(-phase)).tolist()
        for values in (ricker, ricker[50:]):
            count, column = len(values), "".join(f"{value!r}\n" for value in values)
            for preamble, words in {
                "0.002": "0.002 seems to be the interval",
                "2.0000001E-03": "interval",
                "2": "interval",
                "2000": "interval",
                "500": "rate",
                f"{count}": "number of samples",
                f"{count}\n0.002": "number of samples, and the next line their interval",
                f"{count}\n2": "number of samples, and the next line their interval",
                f"0.002\n{count}": "interval, and the next line the number",
                f"{count} 0.002": "",
            }.items():
                with self.subTest(preamble=preamble):
                    text = f"# Ricker\n{preamble}\n{column}"
                    self.refused(FORMAT, f"line 2: .*{words}", self.samples, text, 0.002)
            for preamble in ("# 0.002", "dt = 0.002"):
                self.assertEqual(self.samples(f"{preamble}\n{column}", 0.002), (0, 0.002, values))

    def test_samples_that_only_resemble_an_interval_are_read(self):
        for heading, values in [
            ("", [1, 0, 0, 0, 0]),
            ("", [1, 0.97, 0.89, 0.75, 0.58]),
            ("", [4, 3, 2, 1, 0]),
            ("value\n", [0.001, 0.5, 1, 0.5, 0]),
        ]:
            text = heading + "\n".join(map(str, values))
            self.assertEqual(self.samples(text, 0.001), (0, 0.001, values))

    def test_rounded_times_give_the_true_interval(self):
        times = np.arange(3001) / 3000
        for written in ([f"{t:.5f}" for t in times], [f"{t:.9g}" for t in times.astype("f4")]):
            text = "".join(f"{t} 1\n" for t in written)
            self.assertEqual(self.samples(text)[1], 1 / 3000)
            self.assertEqual(self.samples(text, 0.0003333333)[1], 0.0003333333)
            self.refused(FORMAT, "not the stated 0.00033", self.samples, text, 0.00033)

    def test_a_missing_or_repeated_sample_is_refused_with_its_line(self):
        for place in (1, 50, 98):
            lines = [f"{i / 250} 1\n" for i in range(100)]
            missing, repeated = (
                lines[:place] + lines[place + 1 :],
                lines[:place] + lines[place - 1 :],
            )
            for damaged in (missing, repeated):
                self.refused(FORMAT, f"line {place + 1}: .*evenly", self.samples, "".join(damaged))

    def test_what_is_no_wavelet_is_refused(self):
        self.each_refused(
            self.samples,
            {
                "2 1\n1 1\n0 1\n": "rise evenly",
                "0,1\n0,5\n0,2\n": "if the commas are decimal",
                "-1e308 1\n1e308 1\n": "rise evenly",
                "0 1 2 3\n": "line 1: this is the only row",
                "time\n0\n1\n": "line 1: there are times, but no values",
                "0 1 2\n1 2 3\n": "line 1: .*header must mark",
                "# the times are in ms\n0 1\n1 2\n": "line 1: this names the unit ms",
                "#NV\n1\n2\n": "line 1: '#NV'",
                "t (min),v\n0,1\n1,2\n": "line 1: the unit of",
            },
        )


if __name__ == "__main__":
    unittest.main()
