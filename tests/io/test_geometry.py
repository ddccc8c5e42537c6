"""Shots from trace headers that segyio writes, and gathers under the same headers."""

import unittest
from types import SimpleNamespace

import numpy as np
from harness import ARGUMENT, FORMAT, LIMIT, UNSUPPORTED, Case, needs_segy
from numpy.testing import assert_allclose

try:
    import segyio
    from segyio import su
except ImportError:
    segyio = None

SAMPLES = 7


@needs_segy
@unittest.skipUnless(segyio, "no segyio for Python")
class Geometry(Case):
    def write(self, traces, name="survey.sgy", endian="big", feet=False, dt=2000, samples=SAMPLES):
        spec = segyio.spec()
        spec.format, spec.samples, spec.tracecount = 5, range(samples), len(traces)
        spec.endian = endian
        with segyio.create(str(self.folder / name), spec) as file:
            file.bin.update({su.hdt: dt, su.mfeet: 2 if feet else 1})
            for i, fields in enumerate(traces):
                header = {getattr(su, key): int(value) for key, value in fields.items()}
                file.header[i] = header | {su.ns: samples, su.dt: dt}
                file.trace[i] = np.ones(samples, "f4")
        if name.endswith("su"):
            self.save(name, (self.folder / name).read_bytes()[3600:])
        return name

    def read(self, name, data=b"", **options):
        lines = self.call("geometry", name, data, **options).splitlines()
        line, *rows = (np.array(text.split(), float) for text in lines)
        points = [row[4:].reshape(-1, int(line[0])) for row in rows]
        return SimpleNamespace(line=line[1:], axes=[tuple(r[:4]) for r in rows], points=points)

    def test_shots_are_grouped_by_record_and_source_in_order_of_appearance(self):
        rows = [(9, 50, 1), (3, 50, 2), (9, 50, 3), (9, 20, 4), (3, 50, 5)]
        traces = [{"fldr": r, "sx": s, "gx": g} for r, s, g in rows]
        found = self.read(self.write([*traces, {"fldr": 9, "trid": 6}]))
        self.assertEqual(found.axes, [(record, SAMPLES, 0, 0.002) for record in (9, 3, 9)])
        self.assertEqual([list(p[:, 0]) for p in found.points], [[50, 1, 3], [50, 2, 5], [20, 4]])

    def test_scalars_and_delay_apply_in_every_format_and_byte_order(self):
        trace = {"sx": 51234567, "sy": 612345678, "gx": 51244567, "gy": 612355678, "scalco": -100}
        trace |= {"sdepth": 3, "selev": 1, "gelev": -4, "scalel": 10, "delrt": -40}
        for name in ("a.sgy", "a.su", "unnamed", "unnamed_su"):
            for endian in ("big", "little"):
                found = self.read(self.write([trace] * 2, name, endian), dim=3)
                self.assertEqual(found.axes, [(0, SAMPLES, -0.04, 0.002)])
                expected = [[512345.67, 6123456.78, 20], [512445.67, 6123556.78, 40]]
                self.assert_same(found.points[0][:2], expected)

    def test_feet_and_the_scalar_of_times(self):
        trace = {"sx": 1000, "gx": 2000, "gelev": -10, "delrt": 125, "sctrh": -10}
        found = self.read(self.write([trace], feet=True))
        assert_allclose(found.points[0], [[304.8, 0], [609.6, 3.048]], rtol=1e-15)
        self.assertEqual(found.axes[0][2], 0.0125)

    def test_a_line_may_run_in_any_direction(self):
        along = np.array([0, 100, 250, 1000])
        for degrees in (0, 30, 90, 135, 180, 250, 270):
            direction = np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
            places = np.rint(100 * ([5e5, 6e6] + along[:, None] * direction))
            source = {"sx": places[0, 0], "sy": places[0, 1], "scalco": -100}
            found = self.read(self.write([source | {"gx": x, "gy": y} for x, y in places[1:]]))
            x = found.points[0][:, 0]
            assert_allclose(abs(x - x[0]), along, atol=0.02)
            on_map = found.line[:2] + x[:, None] * found.line[2:]
            assert_allclose(on_map, places / 100, rtol=0, atol=0.02)
            if degrees % 90:
                self.assertAlmostEqual(x.min(), 0, 6)
            else:
                self.assert_same(x, places[:, degrees // 90 % 2] / 100)

    def test_a_crooked_line_is_3d_or_refused(self):
        name = self.write([{"gx": 1000}, {"gx": 500, "gy": 200}])
        self.assertEqual(self.read(name).points[0].shape, (3, 3))
        self.refused(UNSUPPORTED, "off a straight line", self.read, name, dim=2)

    def test_headers_that_place_no_shot_are_refused(self):
        for status, words, traces in [
            (UNSUPPORTED, "seconds of arc", [{"gx": 5, "counit": 2}]),
            (UNSUPPORTED, "delays differ", [{"gx": 5}, {"gx": 6, "delrt": 4}]),
            (FORMAT, "no coordinates of its receivers", [{"sx": 5, "offset": 100}]),
            (FORMAT, "no coordinates of its sources", [{"gx": 5000, "offset": 100}]),
            (FORMAT, "no positions", [{"fldr": 1}]),
            (FORMAT, "only auxiliary", [{"gx": 5, "trid": 4}]),
        ]:
            self.refused(status, words, self.read, self.write(traces))
        self.refused(FORMAT, "no sample interval", self.read, self.write([{"gx": 5}], dt=0))
        self.refused(FORMAT, "Nor does it read as SU", self.read, self.save("junk", "text"))

    def test_a_gather_carries_the_headers_of_its_shot(self):
        traces = [{"fldr": i % 2, "gx": i, "cdp": 70 + i, "tstat": -i, "cdpx": i} for i in range(6)]
        values = self.random.normal(size=(3, SAMPLES))
        for endian in ("big", "little"):
            name = self.write(traces, endian=endian, feet=True)
            self.read(name, values.tobytes(), out="out.sgy", shot=1)
            with (
                segyio.open(self.folder / name, ignore_geometry=True, endian=endian) as given,
                segyio.open(self.folder / "out.sgy", ignore_geometry=True) as made,
            ):
                self.assertEqual(
                    [dict(h) for h in made.header], [dict(h) for h in given.header[1::2]]
                )
                self.assertEqual((made.bin[su.mfeet], made.bin[su.hdt]), (2, 2000))
                self.assert_same(made.trace.raw[:], values.astype("f4"))
        self.refused(ARGUMENT, "the geometry has 2", self.read, name, out="out.sgy", shot=2)
        self.refused(LIMIT, "32767", self.read, self.write(traces, dt=40000), out="out.sgy")


if __name__ == "__main__":
    unittest.main()
