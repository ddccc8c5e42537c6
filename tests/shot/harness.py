"""Runs dgpml-shot in a scratch folder."""

import importlib.util
import json
import os
import select
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from theory import FREQUENCY, SPEED, alive

PICTURES = os.environ["DGPML_SHOT_PICTURES"] == "1"
PATIENCE = 240  # seconds after which a run counts as hung

needs_segy = unittest.skipUnless(
    os.environ["DGPML_SHOT_SEGY"] == "1" and importlib.util.find_spec("segyio"),
    "needs libsegyio and Python's segyio",
)

# A small valid shot, of which each test changes a part. None drops a flag; True is a switch.
DEFAULTS = dict(
    speed=SPEED,
    shape="61,41",
    spacing=10,
    source="210,130",
    receivers="20,250:580,250:8",
    frequency=FREQUENCY,
    duration=0.6,
    sample_interval=0.004,
    threads=1,
    no_pictures=True,
    out="out",
)
CUBE = dict(
    shape="25,13,17", source="60,70,50", receivers="20,30,90:230,100,20:5", duration=0.3, degree=4
)

LAYERED = 1500 + 400.0 * (np.arange(41) > 15 + np.arange(61)[:, None] / 6)

# Water over rock, with a dipping floor.
SHEAR = np.where(LAYERED > 1500, 1100.0, 0)

# Frames that overfill a pipe, so that `interrupt` can hold a run at one of them.
FRAMES = dict(snapshot_interval=0.16, snapshot_format="npy", snapshot_spacing=3)

# For the files "vp", "top" and "floor".
HILLY = dict(speed="vp", surface="top", horizons="floor", free_surface=True, below_surface=True)
HILLY.update(source="210,40", receivers="20,20:580,20:8")
HILLY.update(duration=0.35, accuracy=0.1, no_near_field=True)


def hill(x):
    """In 64ths, which survive float32 and a move on the map."""
    return np.round(64 * (60 - 35 * np.sin(x / 120))) / 64


def floor(x):
    return 200 + x / 8


class ShotTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def command(self, **changes):
        words = [os.environ["DGPML_SHOT"]]
        for name, value in {**DEFAULTS, **changes}.items():
            flag = "--" + name.replace("_", "-")
            if value is not None:
                words += [flag] if value is True else [flag, str(value)]
        return words

    def start(self, words, **how):
        how.setdefault("stderr", subprocess.PIPE)
        process = subprocess.Popen(
            words,
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            errors="replace",
            **how,
        )
        self.addCleanup(end, process)
        return process

    def execute(self, words, **how):
        return finish(self.start(words, **how))

    def succeed(self, **changes):
        result = self.execute(self.command(**changes))
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def shoot(self, **changes):
        self.succeed(**changes)
        return self.load("gather", changes.get("out", "out"))

    def assert_refused(self, *phrases, **changes):
        """One line says why, and no file changes."""
        with self.subTest(**changes):
            before = sorted(os.listdir(self.folder)), self.contents(".")
            result = self.execute(self.command(**changes))
            self.assertEqual(result.returncode, 1, result.stderr)
            self.assertEqual(result.stderr.count("\n"), 1, result.stderr)
            for phrase in phrases:
                self.assertIn(phrase, result.stderr)
            self.assertTrue((sorted(os.listdir(self.folder)), self.contents(".")) == before)

    def assert_warned(self, *phrases, **changes):
        with self.subTest(**changes):
            stderr = self.succeed(**changes).stderr
            for phrase in ("warning", *phrases):
                self.assertIn(phrase, stderr)

    def assert_same_files(self, one, other):
        gathers = list((self.folder / one).rglob("gather*.npy"))
        self.assertTrue(gathers)
        for gather in gathers:
            alive(np.load(gather))
        one, other = self.contents(one), self.contents(other)
        self.assertEqual(sorted(one), sorted(other))
        self.assertEqual([name for name in one if one[name] != other[name]], [])

    def interrupt(self, words, act, frame="out/snapshots/wavefield_000001.npy", **how):
        """Calls `act` with the process while that waits to write `frame` into a pipe."""
        pipe = self.folder / frame
        pipe.parent.mkdir(parents=True, exist_ok=True)
        os.mkfifo(pipe)
        with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
            process = self.start(words, **how)
            while not select.select([reader], [], [], 0.1)[0]:
                if process.poll() is not None:
                    self.fail("it ended before that frame: " + finish(process).stderr)
            act(process)
            os.set_blocking(reader.fileno(), True)
            content = reader.read()
        pipe.unlink()
        pipe.write_bytes(content)
        return finish(process)

    def load(self, name, out="out"):
        return alive(np.load(self.folder / out / f"{name}.npy"))

    def record(self, out="out"):
        return json.loads((self.folder / out / "record.json").read_text(encoding="utf-8"))

    def contents(self, folder):
        root = self.folder / folder
        return {str(p.relative_to(root)): p.read_bytes() for p in root.rglob("*") if p.is_file()}

    def save(self, name, values, dtype="<f4"):
        np.asarray(values, dtype).tofile(self.folder / name)
        return name

    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def listed(self, name, rows):
        np.savetxt(self.folder / name, rows)
        return name


def finish(process):
    stdout, stderr = process.communicate(timeout=PATIENCE)
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)


def end(process):
    """A launcher needs SIGTERM to take its ranks along."""
    for stop in (process.terminate, process.kill):
        if process.poll() is None:
            stop()
            try:
                process.communicate(timeout=5)
            except subprocess.TimeoutExpired:
                continue


def point(x):
    return ",".join(str(c) for c in x)


def line(first, last, count):
    """The flag's value and the positions that it means."""
    return f"{point(first)}:{point(last)}:{count}", np.linspace(first, last, count)
