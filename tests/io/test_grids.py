"""Models under the headers of Madagascar and SEPlib, in Fortran's records, and as text."""

import itertools
import shutil
import subprocess
import unittest

import numpy as np
from harness import ARGUMENT, FIRST_FASTEST, FORMAT, IO, UNSUPPORTED, Case

HEADER = """4.0 sfspike rsf/marmousi: user@host Mon Jan  1 00:00:00 2024

\tn1=9 d1=1 in="stdin"
4.0 sfput rsf/marmousi: user@host Mon Jan  1 00:00:01 2024

\tn1=3 d1=0.004 o1=0 label1="Depth below sea" unit1="km"
\tn2=4 d2=-12.5 o2=100 title="n2=7 is no count"
\tn3=1
\tdata_format="native_float" esize=4
"""

PROGRAM = """
real :: v(3, 4, 5)
integer :: i, k
v = reshape([(real(i), i=1, 60)], shape(v))
open (1, file="whole", form="unformatted"); write (1) shape(v); write (1) v
open (2, file="planes", form="unformatted")
do k = 1, 5; write (2) dble(v(:, :, k)); end do
open (3, file="two", form="unformatted"); write (3) v; write (3) -v
end
"""


class Headers(Case):
    def setUp(self):
        super().setUp()
        self.values = self.numbers("<f4", (4, 3))
        (self.folder / "data").mkdir()
        self.save("data/v.rsf@", self.values.tobytes())

    def test_the_samples_are_named_moved_or_attached(self):
        for name, end in [
            ("data/v.rsf", b'in="v.rsf@"'),
            ("data/v.rsf", b"in=/no/such/folder/v.rsf@\r\n"),
            ("data/header", b"in='data/v.rsf@'"),
            ("v.rsf", b"\f\f\x04" + self.values.tobytes()),
        ]:
            path = self.save(name, HEADER.encode() + end)
            model = self.assert_a_window_holds(self.values[::-1], path)
            self.assertEqual((model.spacing, model.origin), ((12.5, 4), (62.5, 0)))

    def test_sep_is_big_endian_with_depth_x_and_y_unless_labelled(self):
        values = self.numbers(">f4", (2, 3, 4))
        self.save("v.H@", values.tobytes())
        header = "n1=4 n2=3 n3=2 in=v.H@ # n1=5\n"
        model = self.assert_a_window_holds(values.transpose(1, 0, 2), self.save("v.H", header))
        self.assertEqual((model.format, model.spacing, model.origin), ("sep", None, None))
        self.assert_a_window_holds(values.T, self.save("v.H", header + "label3=z"))

    def test_faults_are_named(self):
        for status, words, change in [
            (FORMAT, "48 bytes.*need 60", "n2=5"),
            (FORMAT, "n1=3,5, which is no number", "n1=3,5"),
            (FORMAT, "n4=2", "n4=2"),
            (FORMAT, "neither holds", "in=stdin"),
            (IO, "missing.*gone", "in=gone"),
            (UNSUPPORTED, "native_complex", "data_format=native_complex"),
            (UNSUPPORTED, "esize=8", "esize=8"),
            (UNSUPPORTED, "is in 's'", "unit1=s"),
        ]:
            name = self.save("v.rsf", f"{HEADER} in=data/v.rsf@ {change}")
            self.refused(status, words, self.model, name)


@unittest.skipUnless(shutil.which("gfortran"), "no gfortran")
class Records(Case):
    def test_what_gfortran_writes(self):
        values = np.arange(1, 61).reshape((3, 4, 5), order="F")
        stated = {"shape": values.shape, "order": FIRST_FASTEST}
        self.save("write.f90", PROGRAM)
        for flag in ("-fconvert=big-endian", "-frecord-marker=8", "-fmax-subrecord-length=26"):
            subprocess.run(["gfortran", flag, "write.f90"], cwd=self.folder, check=True)
            subprocess.run([self.folder / "a.out"], cwd=self.folder, check=True)
            self.assertEqual(
                self.assert_a_window_holds(values, "whole", **stated).format, "fortran"
            )
            self.assert_same(self.model("planes", encoding=2, **stated).values, values)
            self.assert_same(self.model("two:2", **stated).values, -values)
        self.refused(ARGUMENT, "several.*2 of 240 bytes", self.model, "two", **stated)
        self.refused(FORMAT, "fits no Fortran records", self.model, "two:3", **stated)
        self.refused(FORMAT, "type right.*5 of 96 bytes", self.model, "planes", **stated)
        self.refused(ARGUMENT, "needs its shape", self.model, "whole")
        cut = self.save("cut.unf", (self.folder / "whole").read_bytes()[:-1])
        self.refused(FORMAT, "cut short", self.model, cut, **stated)


class Text(Case):
    def test_rows_in_any_order(self):
        for shape, name in (((4, 5), "v.xyz"), ((3, 4, 5), "v.dat")):
            values, dim = self.numbers("f8", shape), len(shape)
            spacing, origin = (12.5, 0.1, 3)[:dim], (6e6, 0, 7)[:dim]
            indices = np.array(list(itertools.product(*map(range, shape))))
            rows = np.column_stack([origin + indices * spacing, values.ravel()])
            np.savetxt(self.folder / name, self.random.permutation(rows))
            model = self.assert_a_window_holds(values, name)
            self.assertEqual((model.format, model.spacing, model.origin), ("xyz", spacing, origin))

    def test_headings_give_the_columns_their_units_and_names(self):
        rows = "1,-10,0,5\n2,-10,0.5,6\n3,0,0,7\n4,0,0.5,8\n"
        name = self.save("v.csv", "vp (km/s),elevation,x_km,rho\n" + rows)
        self.refused(ARGUMENT, "several.*vp.*rho", self.model, name)
        model = self.model(name + ":vp")
        self.assert_same(model.values, [[3000, 1000], [4000, 2000]])
        self.assertEqual((model.spacing, model.origin), ((500, 10), (0, 0)))
        self.assert_same(self.model(name + ":rho").values, [[7, 5], [8, 6]])

    def test_a_value_may_be_nan_or_infinite(self):
        model = self.model(self.save("v.xyz", "0 0 NaN\n0 1 2\n1 0 -nan\n1 1 Inf\n"))
        np.testing.assert_array_equal(model.values, [[np.nan, 2], [np.nan, np.inf]])

    def test_what_is_no_full_even_grid_is_refused(self):
        rows = "0 0 1\n0 1 2\n1 0 3\n"
        for status, words, text in [
            (FORMAT, "2 x 2, but it has only 3 rows", rows),
            (FORMAT, "line 4 .* repeats", rows + "0 1 4\n"),
            (FORMAT, "line 5 .* repeats", rows + "1 1 nan\n1 1 4\n"),
            (FORMAT, "line 4: the coordinate nan", rows + "1 nan 4\n"),
            (UNSUPPORTED, "column 1 .* uneven", rows + "5 1 4\n"),
            (FORMAT, "up or down", "0 0 1\n0 -1 2\n1 0 3\n1 -1 4\n"),
            (FORMAT, "only the heading 'depth'", "vp offset depth\n" + rows),
            (FORMAT, "has 5 columns", "1 2 3 4 5\n"),
        ]:
            self.refused(status, words, self.model, self.save("v.txt", text))

    def test_a_raw_file_of_the_stated_size_may_have_any_of_these_names(self):
        values = self.numbers("<f4", (2, 3))
        for name in ("v.txt", "v.rsf", "v.mat", "v.h5"):
            self.save(name, values.T.tobytes())
            self.assert_a_window_holds(values, name, shape=(2, 3), order=FIRST_FASTEST)


if __name__ == "__main__":
    unittest.main()
