"""Snapshots of a known polynomial, read back by NumPy, an XML parser and, if it is there, VTK."""

import csv
import itertools
import unittest
from xml.etree import ElementTree

import numpy as np
from harness import NPY, VTK, Case

try:
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkIOXML import vtkXMLImageDataReader
except ImportError:
    vtkXMLImageDataReader = None

FIELDS = ["pressure", "velocity_x", "velocity_y", "velocity_z"]
FIELDS += ["stress_" + axes for axes in ("xx", "yy", "zz", "xy", "xz", "yz")]
FIELDS += [f"{kind}_{axis}" for kind in ("electric", "magnetic") for axis in "xyz"]
ACOUSTIC, ELASTIC, MAXWELL = range(3)
LOWER, UPPER = np.array([-1, 0, 2]), np.array([2, 0.7, 3])


def polynomial(field, x, y, z=0):
    return (1 + field) * (1 + x + 2 * y * y) + 3 * x * z


def grid_over_the_mesh(shape):
    dim = len(shape)
    spacing = (UPPER - LOWER)[:dim] / np.maximum(np.subtract(shape, 1), 1)
    return {"shape": shape, "origin": LOWER[:dim], "spacing": spacing}


def read_with_etree(path):
    """The time, the points and the fields of an image, by VTK's description of the format."""
    head, data = path.read_bytes().split(b'<AppendedData encoding="raw">')
    data, tail = data[data.index(b"_") + 1 :].rsplit(b"</AppendedData>")
    root = ElementTree.fromstring(head + tail)
    mark = {"LittleEndian": "<", "BigEndian": ">"}[root.get("byte_order")]
    image, size = root.find("ImageData"), np.dtype(root.get("header_type").lower())
    extent, origin, spacing = (
        np.array(image.get(key).split(), float) for key in ("WholeExtent", "Origin", "Spacing")
    )
    indices = [np.arange(low, high + 1) for low, high in extent.reshape(3, 2)]
    points = origin + spacing * np.array(list(itertools.product(*indices[::-1])))[:, ::-1]
    fields = {}
    for array in image.iterfind("Piece/PointData/DataArray"):
        start = int(array.get("offset")) + size.itemsize
        count = int(np.frombuffer(data[start - size.itemsize : start], size.newbyteorder(mark))[0])
        kind = np.dtype(array.get("type").lower()).newbyteorder(mark)
        fields[array.get("Name")] = np.frombuffer(data[start : start + count], kind)
    return float(image.find("FieldData/DataArray[@Name='TimeValue']").text), points, fields


def read_with_vtk(path):
    reader = vtkXMLImageDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    image = reader.GetOutput()
    points = np.array([image.GetPoint(i) for i in range(image.GetNumberOfPoints())])
    data = image.GetPointData()
    arrays = [data.GetArray(i) for i in range(data.GetNumberOfArrays())]
    fields = {array.GetName(): vtk_to_numpy(array) for array in arrays}
    return image.GetFieldData().GetArray("TimeValue").GetValue(0), points, fields


class Snapshots(Case):
    CASES = [
        ((7, 8), [0], "f8"),
        ((1, 3), [1, 2], "f4"),
        ((4, 8, 3), [0, 1, 2, 3], "f8"),
        ((31, 29, 23), [3], "f4"),
    ]

    def write(self, format, shape=(2, 2), fields=(), kind="f8", stem="wave", **options):
        options |= grid_over_the_mesh(shape) | {"fields": sum(1 << field for field in fields)}
        self.call("snapshot", stem.encode(), format=format, precision=kind == "f4", **options)

    def assert_close(self, values, expected, kind):
        self.assertEqual((values.dtype, values.shape), (kind, expected.shape))
        np.testing.assert_allclose(values, expected, np.finfo(kind).eps, 1e-13, equal_nan=False)

    def check_images(self, read):
        for shape, fields, kind in self.CASES:
            self.write(VTK, shape, fields, kind, frame=12, time=0.1 + 0.2)
            time, points, arrays = read(self.folder / "wave_000012.vti")
            self.assertEqual(time, 0.1 + 0.2)
            self.assertEqual(len(points), np.prod(shape))
            dim = len(shape)
            far = np.where(np.equal(shape, 1), LOWER[:dim], UPPER[:dim])
            np.testing.assert_allclose(points.min(axis=0)[:dim], LOWER[:dim])
            np.testing.assert_allclose(points.max(axis=0)[:dim], far)
            self.assertEqual(list(arrays), [FIELDS[field] for field in fields])
            for field in fields:
                self.assert_close(arrays[FIELDS[field]], polynomial(field, *points.T), kind)

    def test_an_image_holds_the_fields_at_its_points(self):
        self.check_images(read_with_etree)

    @unittest.skipUnless(vtkXMLImageDataReader, "needs Python's vtk")
    def test_vtk_reads_the_same(self):
        self.check_images(read_with_vtk)

    def test_an_array_holds_the_fields_with_x_first(self):
        for shape, fields, kind in self.CASES:
            self.write(NPY, shape, fields, kind)
            axes = map(np.linspace, LOWER, UPPER, shape)
            points = np.meshgrid(*axes, indexing="ij")
            expected = np.array([polynomial(field, *points) for field in fields])
            values = np.load(self.folder / "wave_000000.npy")
            self.assert_close(values, expected if len(fields) > 1 else expected[0], kind)

    def test_by_default_an_equation_other_than_acoustics_gives_all_its_fields(self):
        for equation, shape, fields in [
            (ACOUSTIC, (4, 3), [0]),
            (ELASTIC, (4, 3), [0, 1, 2, 4, 5, 7]),
            (ELASTIC, (4, 3, 2), range(10)),
            (MAXWELL, (4, 3), range(10, 16)),
            (MAXWELL, (4, 3, 2), range(10, 16)),
        ]:
            self.write(VTK, shape, equation=equation)
            _, points, arrays = read_with_etree(self.folder / "wave_000000.vti")
            expected = {FIELDS[field]: polynomial(field, *points.T) for field in fields}
            if equation == ELASTIC:
                normal = [expected[name] for name in FIELDS[4 : 4 + len(shape)]]
                expected["pressure"] = -np.mean(normal, axis=0)
            self.assertEqual(list(arrays), list(expected))
            for name in expected:
                self.assert_close(arrays[name], expected[name], "f8")

    def test_an_array_holds_the_chosen_fields_of_any_equation_in_their_order(self):
        points = np.meshgrid(*map(np.linspace, LOWER, UPPER, (4, 3)), indexing="ij")
        for equation, fields in [(ELASTIC, [2, 7]), (MAXWELL, [12, 13, 14])]:
            self.write(NPY, (4, 3), fields, equation=equation)
            expected = np.array([polynomial(field, *points) for field in fields])
            self.assert_close(np.load(self.folder / "wave_000000.npy"), expected, "f8")

    def test_a_bent_mesh_has_values_at_true_positions_and_none_beyond_its_ends(self):
        for shape in [(7, 8), (30, 29, 23)]:
            last = len(shape) - 1
            points = np.meshgrid(*map(np.linspace, LOWER, UPPER, shape), indexing="ij")
            flat = points[last] - 0.137 * points[0]
            beyond = (flat < LOWER[last] - 1e-9) | (flat > UPPER[last] + 1e-9)
            expected = np.where(beyond, np.nan, polynomial(0, *points))
            self.write(NPY, shape, tilt=0.137)
            np.testing.assert_allclose(np.load(self.folder / "wave_000000.npy"), expected, 0, 1e-11)
            self.write(VTK, shape, tilt=0.137)
            for read in [read_with_etree, *([read_with_vtk] if vtkXMLImageDataReader else [])]:
                arrays = read(self.folder / "wave_000000.vti")[2]
                np.testing.assert_allclose(arrays["pressure"], expected.ravel("F"), 0, 1e-11)
                np.testing.assert_array_equal(arrays["vtkGhostType"], 2 * beyond.ravel("F"))

    def listed(self, format, stem="wave"):
        """The times of the frames and their files, which must exist."""
        if format == VTK:
            sets = ElementTree.parse(self.folder / f"{stem}.pvd").iterfind("Collection/DataSet")
            frames = [(float(entry.get("timestep")), entry.get("file")) for entry in sets]
        else:
            with open(self.folder / f"{stem}.csv", encoding="utf-8", newline="") as file:
                frames = [(float(row["time"]), row["file"]) for row in csv.DictReader(file)]
        for _, name in frames:
            self.assertTrue(((self.folder / stem).parent / name).is_file(), name)
            self.assertNotIn(name[0], "=+-@" if format == NPY else "/")
        return [(time, int(name[-10:-4])) for time, name in frames]

    def test_a_series_grows_resumes_and_starts_anew(self):
        for format in (VTK, NPY):
            for frame, time in enumerate([0, 0.25, 0.5, 0.75]):
                self.write(format, frame=frame, time=time)
            self.assertEqual(self.listed(format), [(0, 0), (0.25, 1), (0.5, 2), (0.75, 3)])
            self.write(format, frame=2, time=0.6)
            self.assertEqual(self.listed(format), [(0, 0), (0.25, 1), (0.6, 2)])
            self.write(format, frame=0, time=1.5)
            self.assertEqual(self.listed(format), [(1.5, 0)])

    def test_any_name_stays_plain_text_in_the_list(self):
        (self.folder / "out").mkdir()
        stems = ["out/\"><a b='&amp;'>", "=1+2, %s; #_7.vti_9.npy", "-1", " @Tønder"]
        for format, stem in itertools.product((VTK, NPY), stems):
            with self.subTest(format=format, stem=stem):
                for frame in (0, 1):
                    self.write(format, stem=stem, frame=frame, time=frame)
                self.assertEqual(self.listed(format, stem), [(0, 0), (1, 1)])


if __name__ == "__main__":
    unittest.main()
