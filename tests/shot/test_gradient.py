"""--gradient: against differences of the misfit, in the shape and the units of the files."""

import fcntl
import os
import signal
import subprocess
import time
import unittest

import numpy as np
from harness import CUBE, PATIENCE, PICTURES, ShotTest, end
from readers import read_png

X, Z = np.meshgrid(np.arange(61), np.arange(41), indexing="ij")
RAMP = 1 + Z / 400 + X / 1000
BUMP = np.maximum(1 - ((X - 26) ** 2 + (Z - 19) ** 2) / 100, 0) ** 2

QUICK = dict(duration=0.4, accuracy=0.1, gradient=True, observed="data.npy")
ACROSS = dict(source="150,60", receivers="20,330:580,330:8", duration=0.5, speed_unit="km/s")


class Gradient(ShotTest):
    def npy(self, name, values):
        np.save(self.folder / f"{name}.npy", values)
        return f"{name}.npy"

    def survey(self, shots):
        sources = self.listed("sources", np.linspace([150, 60], [450, 60], shots))
        self.npy("data", np.ones((shots, 8, 101)))
        return dict(source=None, sources=sources)

    def files(self, model):
        return {name: self.npy(name, values) for name, values in model.items()}

    def misfit(self, model, **flags):
        self.succeed(**self.files(model), **flags)
        return self.record(flags.get("out", "out"))["misfit"]

    def assert_differences_agree(self, model, varied, **flags):
        """Each run makes its own plan, so they agree to the accuracy and not to rounding."""
        true = {name: values * (1 + BUMP / 10) for name, values in model.items()}
        self.succeed(**self.files(true), **flags, out="true")
        flags.update(observed="true", gradient=True)
        self.misfit(model, **flags)
        found = sorted(path.name for path in (self.folder / "out").glob("gradient*.npy"))
        self.assertEqual(found, sorted(f"gradient_{name}.npy" for name in model))
        for name in varied:
            change = BUMP * model[name] / 100
            up, down = (
                self.misfit({**model, name: model[name] + sign * change}, **flags, out="moved")
                for sign in (1, -1)
            )
            slope = np.sum(self.load(f"gradient_{name}") * change)
            np.testing.assert_allclose(slope, (up - down) / 2, rtol=0.01, err_msg=name)

    def test_two_shots_in_km_per_second(self):
        model = dict(speed=2 * RAMP, density=1800 * RAMP)
        self.assert_differences_agree(model, model, **{**ACROSS, **self.survey(2)})
        residual = [
            self.load("gather", f"out/{shot}") - self.load("gather", f"true/{shot}").astype(float)
            for shot in ("shot_0001", "shot_0002")
        ]
        expected = 0.004 / 2 * np.sum(np.square(residual))
        np.testing.assert_allclose(self.record()["misfit"], expected, rtol=1e-5)

    def test_a_lossy_solid_whose_shear_waves_take_the_one_quality(self):
        model = dict(speed=4 * RAMP, shear_speed=2.3 * RAMP, quality=30 * RAMP)
        self.assert_differences_agree(model, ["shear_speed", "quality"], **ACROSS, force="1,1")

    def test_a_model_of_fluid_alone_has_no_gradient_of_shear(self):
        self.npy("data", np.ones((8, 101)))
        model = dict(speed=2000 * RAMP, quality=30 * RAMP)
        self.misfit(model, **QUICK, out="acoustic")
        self.misfit({**model, "shear_speed": 0 * RAMP}, **QUICK)
        self.assertFalse(np.load(self.folder / "out/gradient_shear_speed.npy").any())
        for name in ("gradient_speed", "gradient_quality"):
            np.testing.assert_array_equal(self.load(name), self.load(name, "acoustic"))

    def test_it_lies_as_the_models_array_does(self):
        cube = 2000 + np.indices((25, 13, 17)).sum(axis=0)
        for speed, flags in ((2000 * RAMP, QUICK), (cube, {**QUICK, **CUBE, "duration": 0.2})):
            self.npy("data", np.ones((8, 101) if speed.ndim == 2 else (5, 51)))
            self.misfit(dict(speed=speed), **flags, no_pictures=None)
            gradient = self.load("gradient_speed")
            self.assertEqual(gradient.shape, speed.shape)
            if PICTURES:
                self.assertTrue(read_png(self.folder / "out/gradient_speed.png").any())
            order = dict(fastest_axis="x") if speed.ndim == 2 else {}  # else told by --shape
            self.misfit(dict(speed=speed.T.copy()), **flags, **order)
            np.testing.assert_array_equal(self.load("gradient_speed"), gradient.T)

    def stop_after_a_checkpoint(self, out, words):
        """Its lines overfill a pipe, so it cannot finish before they are read."""
        reader, writer = os.pipe()
        fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
        process = subprocess.Popen(words, cwd=self.folder, stdout=writer, stderr=subprocess.PIPE)
        self.addCleanup(end, process)
        os.close(writer)
        while not (self.folder / out / "checkpoint_gradient.bin").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        with open(reader, "rb") as lines:
            lines.read()
        stderr = process.communicate(timeout=PATIENCE)[1].decode()
        self.assertEqual(process.returncode, 128 + signal.SIGINT, stderr)
        self.assertIn("--resume", stderr)

    @unittest.skipUnless(
        hasattr(fcntl, "F_SETPIPE_SZ") and os.sysconf("SC_PAGESIZE") == 4096, "needs a small pipe"
    )
    def test_a_stopped_run_resumes_with_the_same_bits(self):
        out = "/".join(3 * [200 * "o"])
        flags = dict(QUICK, **self.survey(4), speed=self.npy("speed", 2000 * RAMP))
        self.succeed(**flags, threads=2, shots_at_once=2, out="whole")
        flags.update(out=out, checkpoint_interval=1e-9)
        self.stop_after_a_checkpoint(out, self.command(**flags))
        self.assert_refused("unfinished gradient", **flags)
        flags.update(resume=True)
        other = self.npy("other", np.full((4, 8, 101), 2))
        self.assert_refused("observed_checksum", **{**flags, "observed": other})
        self.assert_refused("speed_range", **{**flags, "speed": 2000})
        state = self.folder / out / "checkpoint_gradient.bin"
        sound = state.read_bytes()
        state.write_bytes(sound[:-1] + bytes([sound[-1] ^ 1]))
        self.assertIn("damaged", self.execute(self.command(**flags)).stderr)
        state.write_bytes(sound)
        self.assertNotIn("shot       1 of", self.succeed(**flags).stdout)
        np.testing.assert_array_equal(
            self.load("gradient_speed", out), self.load("gradient_speed", "whole")
        )
        self.assertEqual(self.record(out)["misfit"], self.record("whole")["misfit"])
        self.assertFalse(state.exists())

    def test_what_does_not_combine_is_refused(self):
        self.npy("data", np.ones((8, 101)))
        self.assert_refused("--observed: missing", gradient=True)
        self.assert_refused("--gradient", observed="data.npy", exact_gradient=True)
        rivals = dict(verify=True, snapshot_interval=0.1, snapshot_time=0.1, peak_maps=True)
        for name, value in rivals.items():
            flag = "--" + name.replace("_", "-")
            self.assert_refused("--gradient does not combine", flag, **QUICK, **{name: value})
        self.assert_refused("--quality", "no loss", **QUICK, quality=self.npy("q", 0 * RAMP))
        result = self.execute(self.command(**QUICK, memory="1k"))
        self.assertEqual(result.returncode, 1)
        self.assertIn("--memory", result.stderr)


if __name__ == "__main__":
    unittest.main()
