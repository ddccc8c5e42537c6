"""Models in files of several arrays, as h5py, netCDF4, SciPy and NumPy write them."""

import importlib
import itertools
import os
import unittest
import zipfile
from unittest import mock

import numpy as np
from harness import ARGUMENT, FIRST_FASTEST, FORMAT, LAST_FASTEST, UNSUPPORTED, Case

BUILT = os.environ["DGPML_IO_LIBRARIES"].split(",")


def optional(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


h5py, netcdf, scipy_io = map(optional, ("h5py", "netCDF4", "scipy.io"))


def needs(library, writer):
    return unittest.skipUnless(library in BUILT and writer, f"no {library}, or no writer for it")


class Container(Case):
    # With LOCPATH set, glibc leaks when a library that libhdf5 brings in makes a locale.
    environment = os.environ | {"LC_ALL": "C"}

    def assert_holds(self, expected, path, spacing=None, origin=None, **options):
        self.assert_same(self.model(path, **options).values, expected)
        model = self.assert_a_window_holds(expected, path, **options)
        self.assertEqual((model.spacing, model.origin), (spacing, origin))
        return model

    def assert_cuts_are_refused(self, name, **options):
        content = (self.folder / name).read_bytes()
        for length in (12, len(content) // 2, len(content) - 1):
            self.refused(FORMAT, name, self.model, self.save(name, content[:length]), **options)

    def write_netcdf(self, format, values, axes, attributes=(), **options):
        """`axes` maps each dimension to its coordinates and their attributes."""
        with netcdf.Dataset(self.folder / "a.nc", "w", format=format) as file:
            file.title = "a model"
            for (name, (coordinates, facts)), count in zip(axes.items(), values.shape, strict=True):
                file.createDimension(name, None if name == "time" else count)
                if coordinates is not None:
                    file.createVariable(name, coordinates.dtype, name)[:] = coordinates
                    file[name].setncatts(facts)
            file.createVariable("vp", values.dtype, tuple(axes), **options)[:] = values
            file["vp"].setncatts(dict(attributes))
        return "a.nc"


@needs("hdf5", h5py)
class Hdf5(Container):
    def write(self, arrays, attributes=(), userblock_size=0, **options):
        with h5py.File(self.folder / "a.h5", "w", userblock_size=userblock_size) as file:
            for name, values in arrays.items():
                file.create_dataset(name, data=values, **options)
            file.attrs.update(attributes)
        return "a.h5"

    def test_every_type_and_storage(self):
        storages = [{}, {"chunks": (2, 3, 2), "compression": "gzip"}, {"userblock_size": 512}]
        for kind, storage in itertools.product(("<f4", ">f8", ">i2", "u1", "<f2"), storages):
            values = self.random.uniform(0, 200, (5, 6, 7)).astype(kind)
            self.assert_holds(values.T, self.write({"v": values}, **storage), order=FIRST_FASTEST)

    def test_a_name_picks_among_the_listed_arrays(self):
        vp, rho = self.numbers("f8", (2, 4, 5))
        name = self.write({"earth/vp": vp, "earth/rho": rho, "old/vp": 2 * vp})
        self.refused(ARGUMENT, r"several.*earth/rho \(4 x 5\), earth/vp", self.model, name)
        self.refused(ARGUMENT, "no array.*'vs'.*earth/rho", self.model, name + ":vs")
        self.refused(ARGUMENT, "more than one", self.model, name + ":vp")
        self.refused(ARGUMENT, "state the axis order", self.model, name + ":rho")
        self.assert_holds(rho, name + ":rho", order=LAST_FASTEST)
        self.assert_holds(vp, name + ":/earth/vp", order=LAST_FASTEST)
        self.assert_cuts_are_refused(name)

    def test_attributes_and_labels_place_the_grid(self):
        values = self.numbers("f4", (4, 5))
        facts = {"dx": 0.0125, "dz": 0.004, "x0": 500.5, "z0": 0, "units": "km"}
        name = self.write({"v": values}, facts)
        with h5py.File(self.folder / name, "a") as file:
            file["v"].dims[0].label = "depth"
        self.assert_holds(values.T, name, (12.5, 4), (500500, 0))
        name = self.write({"v": values}, {"spacing": (2, 3), "origin": (7, 8)})
        self.assert_holds(values, name, (2, 3), (7, 8), order=LAST_FASTEST)
        self.assert_holds(values.T, name, order=FIRST_FASTEST)

    def test_matlab_7_3_keeps_the_indices_of_matlab(self):
        values = self.numbers("f8", (4, 5))
        name = self.write({"v": values.T, "#refs#/a": values}, userblock_size=512)
        with open(self.folder / name, "r+b") as file:
            file.write(b"MATLAB 7.3 MAT-file")
        self.assertEqual(self.assert_holds(values, name, order=LAST_FASTEST).format, "mat")


class NetcdfChecks:
    def test_dimensions_in_any_order_and_direction(self):
        values = self.numbers("f4", (4, 5, 6))
        lines = [6e6 + 12.5 * np.arange(4), 0.1 * np.arange(5), 30 + 5.0 * np.arange(6)]
        facts = [{"units": "m"}, {"units": "km"}, {}]
        for order, format in zip(itertools.permutations(range(3)), itertools.cycle(self.formats)):
            ways = self.random.choice([1, -1], 3)
            stored = values[tuple(slice(None, None, way) for way in ways)].transpose(order)
            axes = {("x", "y", "depth")[a]: (lines[a][:: ways[a]], facts[a]) for a in order}
            name = self.write_netcdf(format, stored, axes, zlib=order[0] > 0)
            self.assert_holds(values, name, (12.5, 100, 5), (6e6, 0, 30))
            self.assert_cuts_are_refused(name)

    def test_elevation_packing_gaps_and_a_spare_axis(self):
        stored = np.array([[[1, 2, 3], [4, -9, 6]]], "i2")
        level = np.array([-10.0, 20]), {"positive": "up"}
        axes = {"time": (None, {}), "level": level, "x": (np.arange(3.0), {})}
        facts = {"scale_factor": 0.5, "add_offset": 1.0, "units": "km s-1"}
        name = self.write_netcdf(self.formats[0], stored, axes, facts, fill_value=-9)
        expected = [[3000, 1500], [np.nan, 2000], [4000, 2500]]
        self.assert_holds(np.array(expected), name, (1, 30), (0, -20))
        self.assert_same(self.model(name, scale=2).values, np.array(expected) / 500)

    def test_dimensions_without_coordinates_give_only_the_order(self):
        values = self.numbers("f8", (3, 3))
        name = self.write_netcdf(self.formats[0], values, {"nz": (None, {}), "nx": (None, {})})
        self.assert_holds(values.T, name)

    def test_axes_that_make_no_even_grid_of_depths_are_refused(self):
        for status, words, z, facts in [
            (UNSUPPORTED, "axis z .* uneven", [0, 10, 30], {}),
            (UNSUPPORTED, "uneven", [0, np.nan, 20], {}),
            (UNSUPPORTED, "is in 's'", [0, 1, 2], {"units": "s"}),
            (FORMAT, "up or down", [0, -1, -2], {}),
            (FORMAT, "up or down", [-2, -1, 0], {}),
            (FORMAT, "spacing of 0", [1, 1, 1], {}),
        ]:
            axes = {"x": (np.arange(2.0), {}), "z": (np.array(z, float), facts)}
            name = self.write_netcdf(self.formats[0], np.ones((2, 3)), axes)
            self.refused(status, words, self.model, name)


@needs("hdf5", netcdf)
class Netcdf4(NetcdfChecks, Container):
    formats = ("NETCDF4", "NETCDF4_CLASSIC")


@needs("netcdf", netcdf)
class ClassicNetcdf(NetcdfChecks, Container):
    formats = ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA")


class Npz(Container):
    writers = (np.savez, np.savez_compressed) if "zlib" in BUILT else (np.savez,)

    def test_vectors_beside_an_array_orient_and_place_it(self):
        values = self.numbers("f4", (70, 90))
        grid = {"x": 5 + 2 * np.arange(70), "z": (0.1 * np.arange(90)).astype("f4"), "note": "vp"}
        for write, stored in itertools.product(self.writers, (values, values.T, values.T.copy())):
            write(self.folder / "a.npz", vp=stored, **grid)
            self.assert_holds(values, "a.npz", (2, 0.1), (5, 0))
            self.assert_cuts_are_refused("a.npz")

    def test_names_scalars_and_the_fields_of_large_archives(self):
        vp, rho = self.numbers(">f8", (2, 3, 4, 5))
        for write in self.writers:
            with mock.patch.object(zipfile, "ZIP64_LIMIT", 10):
                write(self.folder / "a:b.npz", vp=vp, rho=rho, dx=1, dy=2.5, dz=3)
            self.refused(ARGUMENT, "several.*vp.*rho", self.model, "a:b.npz")
            self.assert_holds(rho, "a:b.npz:rho", (1, 2.5, 3), order=LAST_FASTEST)
        np.save(self.folder / "a:b.npy", vp)
        self.assert_holds(vp, "a:b.npy", order=LAST_FASTEST)
        self.refused(ARGUMENT, "no named arrays", self.model, "a:b.npy:vp")

    def test_an_array_named_for_an_axis_is_the_model_only_if_it_is_alone(self):
        vp, mesh = self.numbers("f4", (2, 3, 4))
        np.savez(self.folder / "a.npz", X=mesh, Z=mesh, vp=vp)
        self.assert_holds(vp, "a.npz", order=LAST_FASTEST)
        np.savez(self.folder / "a.npz", z=vp)
        self.assert_holds(vp, "a.npz", order=LAST_FASTEST)

    @needs("zlib", np)
    def test_a_changed_byte_of_a_deflated_array_is_noticed(self):
        np.savez_compressed(self.folder / "a.npz", vp=self.numbers("u1", (200, 200)))
        content = bytearray((self.folder / "a.npz").read_bytes())
        content[30000] ^= 1
        self.refused(
            FORMAT,
            "damaged",
            self.model,
            self.save("a.npz", content),
            shape=(200, 200),
            order=LAST_FASTEST,
        )


@needs("matio", scipy_io)
class Mat(Container):
    def test_versions_4_to_7(self):
        vp, rho = self.numbers("f8", (2, 4, 5))
        arrays = {"note": "text", "x": 10.0 * np.arange(5), "z": 2.0 + np.arange(4), "vp": vp}
        for options in ({"format": "4"}, {}, {"do_compression": True}):
            scipy_io.savemat(self.folder / "a.mat", arrays | {"rho": rho}, **options)
            self.refused(ARGUMENT, "several.*vp.*rho", self.model, "a.mat")
            self.assert_holds(rho.T, "a.mat:rho", (10, 1), (0, 2))
            scipy_io.savemat(self.folder / "a.mat", arrays, **options)
            self.assert_cuts_are_refused("a.mat")

    def test_a_volume_of_integers_beside_what_is_no_model(self):
        values = self.numbers("i2", (3, 4, 5))
        others = {"c": np.ones((2, 2)) * 1j, "mask": values > 0, "s": {"a": 1}}
        scipy_io.savemat(self.folder / "a.mat", others | {"v": values})
        self.assertEqual(self.assert_holds(values, "a.mat", order=LAST_FASTEST).encoding, "int16")


class Lacking(Container):
    def test_a_signature_leads_to_its_library_or_names_it(self):
        starts = {"hdf5": b"\x89HDF\r\n\x1a\n", "netcdf": b"CDF\x01", "matio": b"MATLAB 5.0"}
        for library, start in starts.items():
            name = self.save("model", start + b"\xff" * 5)
            if library in BUILT:
                self.refused(FORMAT, "model", self.model, name)
            else:
                self.refused(UNSUPPORTED, f"no lib{library}", self.model, name)


if __name__ == "__main__":
    unittest.main()
