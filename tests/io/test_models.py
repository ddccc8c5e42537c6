"""Raw and NPY models, as NumPy writes them."""

import io
import itertools
import struct
import unittest

import numpy as np
from harness import (
    ARGUMENT,
    BIG,
    ENCODINGS,
    FIRST_FASTEST,
    FORMAT,
    LAST_FASTEST,
    LITTLE,
    LOCALES,
    NPY,
    UNSUPPORTED,
    Case,
)

TYPES = [name for name in ENCODINGS if name not in ("auto", "ibm32")]
BYTE_ORDERS = {"<": LITTLE, ">": BIG}
ORDERS = {"F": FIRST_FASTEST, "C": LAST_FASTEST}


def npy(array, version=None):
    stream = io.BytesIO()
    np.lib.format.write_array(stream, array, version)
    return stream.getvalue()


def with_header(text, data=b""):
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(text)) + text.encode() + data


class Driver(Case):
    @unittest.skipUnless(LOCALES, "no locale with decimal commas could be made")
    def test_the_library_is_called_in_a_locale_with_decimal_commas(self):
        self.assertEqual(self.call("locale", ""), b",")


class Raw(Case):
    def test_every_encoding_byte_order_and_axis_order(self):
        for name, mark, order in itertools.product(TYPES, BYTE_ORDERS, ORDERS):
            shape = tuple(self.random.integers(2, 9, self.random.integers(2, 4)))
            values = self.numbers(np.dtype(name).newbyteorder(mark), shape)
            with self.subTest(name=name, mark=mark, order=order):
                self.assert_a_window_holds(
                    values.astype(float),
                    self.save("model", values.tobytes(order)),
                    shape=shape,
                    order=ORDERS[order],
                    encoding=ENCODINGS.index(name),
                    byte_order=BYTE_ORDERS[mark],
                )

    def test_ibm_floats_need_no_segy(self):
        for mark, byte_order in BYTE_ORDERS.items():
            path = self.save("model", struct.pack(mark + "II", 0xC276A000, 0x41100000))
            options = {"encoding": ENCODINGS.index("ibm32"), "byte_order": byte_order}
            model = self.model(path, shape=(1, 2), order=LAST_FASTEST, **options)
            self.assert_same(model.values, [[-118.625, 1]])

    def test_windows_of_long_thin_and_large_models(self):
        for shape in [(1, 1), (1, 9), (9, 1), (4, 1, 3), (1, 1, 5), (3, 70000), (90, 5, 900)]:
            values = self.numbers("<f4", shape)
            for order in ORDERS:
                path = self.save("model.bin", values.tobytes(order))
                self.assert_a_window_holds(values, path, shape=shape, order=ORDERS[order])

    def test_scaling_and_single_precision_round_to_nearest_and_judge_nothing(self):
        values = np.array([[0.1, -1.7, np.nan], [np.inf, 1e300, 1e-44]])
        options = {"shape": (2, 3), "order": LAST_FASTEST, "encoding": 2, "scale": 1000}
        path = self.save("model", values.tobytes())
        self.assert_same(self.model(path, **options).values, 1000 * values)
        with np.errstate(over="ignore"):
            self.assert_same(
                self.model(path, precision=1, **options).values, np.float32(1e3 * values)
            )

    def test_a_wrong_size_is_refused_with_both_sizes(self):
        hints = {47: "$", 96: "; .* twice", 24: "; .* half", 56: "; .* Fortran", 0: "$"}
        for size, hint in hints.items():
            path = self.save("model", bytes(size))
            words = f"has {size} bytes, but 3 x 4 samples of float32 need 48{hint}"
            self.refused(FORMAT, words, self.model, path, shape=(3, 4), order=LAST_FASTEST)

    def test_the_shape_and_the_order_must_be_stated(self):
        path = self.save("model", np.full((100, 100), 1500, "<f4").tobytes())
        self.refused(ARGUMENT, "needs its shape", self.model, path)
        self.refused(ARGUMENT, "needs its axis order", self.model, path, shape=(100, 100))
        self.refused(FORMAT, "has 2 columns", self.model, self.save("model.CSV", "1,2"))

    def test_more_than_four_billion_samples(self):
        shape, corner = (2100, 2050, 1030), self.numbers("u1", (2, 3, 4))
        for name, header in {
            "model": b"",
            "model.npy": with_header(str({"descr": "|u1", "fortran_order": False, "shape": shape})),
        }.items():
            sparse = np.memmap(self.folder / name, "u1", "w+", len(header), shape)
            sparse[-2:, -3:, -4:] = corner
            with open(self.folder / name, "r+b") as file:
                file.write(header)
            window = {"first": np.subtract(shape, corner.shape), "count": corner.shape}
            model = self.model(name, shape=shape, order=LAST_FASTEST, encoding=8, **window)
            self.assert_same(model.values, corner)


class Npy(Case):
    def test_every_type_byte_order_storage_and_version(self):
        for name, mark, storage in itertools.product(TYPES, BYTE_ORDERS, ORDERS):
            shape = tuple(self.random.integers(2, 9, self.random.integers(2, 4)))
            values = self.numbers(np.dtype(name).newbyteorder(mark), shape)
            order, version = self.random.integers(1, 3), (int(self.random.integers(1, 4)), 0)
            stored = np.asarray(values if order == LAST_FASTEST else values.T, order=storage)
            with self.subTest(name=name, mark=mark, storage=storage, order=order):
                path = self.save("unnamed", npy(stored, version))
                model = self.assert_a_window_holds(values.astype(float), path, order=order)
                self.assertEqual((model.format, model.encoding), ("npy", name))
                self.assertEqual(model.order == order, storage == "C")

    def test_a_shape_that_fits_one_way_tells_the_order(self):
        values = self.numbers("f4", (2, 3, 4))
        path = self.save("model.npy", npy(values))
        self.assert_same(self.model(path, shape=(2, 3, 4)).values, values)
        self.assert_same(self.model(path, shape=(4, 3, 2)).values, values.T)
        self.refused(ARGUMENT, "state the axis order", self.model, path)
        square = self.save("square.npy", npy(np.ones((3, 3))))
        self.refused(ARGUMENT, "state the axis order", self.model, square, shape=(3, 3))

    def test_a_statement_that_contradicts_the_file_is_refused(self):
        path = self.save("model.npy", npy(np.ones((2, 3), ">f4")))
        for words, statement in {
            "2 x 3 samples, not the stated 3 x 2": {"shape": (3, 2)},
            "no 3D model": {"dim": 3},
            "float32, not the stated float64": {"encoding": 2},
            "is big-endian": {"byte_order": LITTLE},
        }.items():
            self.refused(FORMAT, words, self.model, path, order=LAST_FASTEST, **statement)

    def test_the_headers_of_other_writers(self):
        for text in [
            "{'descr': '<f4', 'fortran_order': False, 'shape': (1L, 2L), }  \n",
            '{"shape":(1,2,),"fortran_order":False,"descr":"<f4"}',
        ]:
            path = self.save("model.npy", with_header(text, struct.pack("<ff", 5, 7)))
            self.assert_same(self.model(path, order=LAST_FASTEST).values, [[5, 7]])

    def test_what_is_no_model_is_refused(self):
        good, start = npy(np.ones((2, 3))), "{'descr': '<f4', 'fortran_order': False, "
        for status, words, content in [
            (UNSUPPORTED, "'<c16'", npy(np.ones((2, 3), "<c16"))),
            (UNSUPPORTED, "'<f2'", npy(np.ones((2, 3), "<f2"))),
            (UNSUPPORTED, "'.O'", npy(np.ones((2, 3), object))),
            (UNSUPPORTED, "version 4", good[:6] + b"\4" + good[7:]),
            (FORMAT, "records", npy(np.ones((2, 3), "f4,f4"))),
            (FORMAT, "1-dimensional", npy(np.ones(6))),
            (FORMAT, "4-dimensional", npy(np.ones((1, 1, 2, 3)))),
            (FORMAT, "empty", npy(np.ones((0, 3)))),
            (FORMAT, "has 175 bytes, .* need 176", good[:-1]),
            (FORMAT, "has 177 bytes, .* need 176", good + b"\0"),
            (FORMAT, "cut short", good[:50]),
            (FORMAT, "does not start", b"PK\3\4"),
            (FORMAT, r"2\^63", with_header(start + f"'shape': ({2**32}, {2**32})}}")),
            (FORMAT, "damaged", with_header(start + f"'shape': ({2**64 + 1}, 1)}}", bytes(4))),
            (FORMAT, "damaged", with_header(start + "'shape': (-1, 1)}")),
            (FORMAT, "damaged", with_header(start + "'descr': '<f4'}")),
            (FORMAT, "damaged", with_header(start + "'strides': (1, 1)}")),
            (FORMAT, "damaged", with_header(start + "'shape")),
        ]:
            with self.subTest(content=content[:90]):
                path = self.save("model", content)
                self.refused(status, words, self.model, path, format=NPY, order=LAST_FASTEST)

    def test_numpy_reads_what_is_written(self):
        for shape, kind in itertools.product([(), (5,), (0, 2), (2, 3, 4), (1,) * 32], "df"):
            values = np.asarray(self.numbers(kind, shape))
            self.call("npy", "array.npy", values.tobytes(), shape=shape, precision=kind == "f")
            read = np.load(self.folder / "array.npy")
            self.assertEqual(read.dtype, kind)
            self.assert_same(read, values)


if __name__ == "__main__":
    unittest.main()
