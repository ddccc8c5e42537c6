"""Calls libdgpml_io through driver.c, in a fresh folder and a locale with decimal commas."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace

import numpy as np

ARGUMENT, LIMIT, IO, FORMAT, UNSUPPORTED = 1, 4, 7, 8, 9
RAW, NPY, SEGY, SU, CSV, VTK = range(1, 7)
FIRST_FASTEST, LAST_FASTEST = 1, 2
LITTLE, BIG = 1, 2
ENCODINGS = [
    *("auto", "float32", "float64", "ibm32"),
    *(f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)),
]

LOCALES = os.environ.get("DGPML_IO_LOCALES")
ENVIRONMENT = os.environ | ({"LOCPATH": LOCALES, "LC_ALL": "de_DE"} if LOCALES else {"LC_ALL": "C"})
needs_segy = unittest.skipUnless(os.environ["DGPML_IO_SEGY"] == "1", "built without libsegyio")


class Refusal(Exception):
    def __init__(self, status, message):
        super().__init__(f"status {status}: {message}")
        self.status, self.message = status, message


def words_of(key, value):
    if isinstance(value, (str, bytes)):
        return [f"{key}=".encode() + os.fsencode(value)]
    if key == "name":
        return [word for name in value for word in words_of(key, name)]
    return [f"{key}=" + ",".join(repr(float(number)) for number in np.atleast_1d(value))]


class Case(unittest.TestCase):
    environment = ENVIRONMENT

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.random = np.random.default_rng(1)

    def call(self, command, path, data=b"", **options):
        words = [word for key, value in options.items() for word in words_of(key, value)]
        result = subprocess.run(
            [os.environ["DGPML_IO_DRIVER"], command, path, *words],
            input=data,
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            timeout=60,
        )
        message = result.stderr.decode(errors="replace")
        if result.returncode > 100:
            raise Refusal(result.returncode - 100, message)
        self.assertEqual((result.returncode, message), (0, ""))
        return result.stdout

    def refused(self, status, words, function, *arguments, **options):
        with self.assertRaises(Refusal) as caught:
            function(*arguments, **options)
        self.assertRegex(caught.exception.message, words)
        self.assertEqual(caught.exception.status, status, caught.exception.message)

    def save(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def files(self):
        return sorted(path.name for path in self.folder.iterdir())

    def model(self, path, into=LAST_FASTEST, **options):
        """What a model says of itself, with `values[ix, iy, iz]` of the window asked for."""
        line, place, data = self.call("model", path, into=into, **options).split(b"\n", 2)
        has_spacing, has_origin, *lengths = map(float, place.split())
        format, encoding, *numbers = line.decode().split()
        byte_order, order, interval, dim, *shape = map(int, numbers)
        values = np.frombuffer(data, np.float32 if options.get("precision") else float)
        return SimpleNamespace(
            format=format,
            encoding=encoding,
            byte_order=byte_order,
            order=order,
            interval=interval,
            shape=tuple(shape[:dim]),
            spacing=tuple(lengths[0::2][:dim]) if has_spacing else None,
            origin=tuple(lengths[1::2][:dim]) if has_origin else None,
            values=values.reshape(
                options.get("count", shape[:dim]), order="F" if into == FIRST_FASTEST else "C"
            ),
        )

    def assert_same(self, values, expected):
        self.assertEqual(np.shape(values), np.shape(expected))
        np.testing.assert_array_equal(values, expected)

    def assert_a_window_holds(self, expected, path, **options):
        """Reads a random window in a random order, and returns what the model says of itself."""
        first = self.random.integers(0, np.array(expected.shape) // 2 + 1)
        count = self.random.integers((expected.shape - first + 1) // 2, expected.shape - first + 1)
        into = self.random.choice([FIRST_FASTEST, LAST_FASTEST])
        model = self.model(path, into, first=first, count=count, **options)
        self.assertEqual(model.shape, expected.shape)
        self.assert_same(model.values, expected[tuple(map(slice, first, first + count))])
        return model

    def numbers(self, kind, shape):
        """Random numbers over the whole range of a NumPy type."""
        kind = np.dtype(kind)
        if kind.kind == "f":
            sizes = 10 ** self.random.uniform(-44, 37, shape)
            return (self.random.normal(size=shape) * sizes).astype(kind)
        return np.frombuffer(self.random.bytes(np.prod(shape) * kind.itemsize), kind).reshape(shape)
