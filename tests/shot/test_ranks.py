"""Under mpirun, dgpml-shot writes the files of a serial run, and a failure is one message."""

import os
import re
import shutil
import signal
import unittest
from pathlib import Path

import numpy as np
from harness import CUBE, FRAMES, HILLY, LAYERED, SHEAR, ShotTest, floor, hill

LAUNCHER = [os.environ["DGPML_MPIEXEC"], "-n"]


def launched(ranks, words):
    return [*LAUNCHER, str(ranks), *words]


def children(process):
    lists = Path(f"/proc/{process.pid}/task").glob("*/children")
    return sorted(int(word) for path in lists for word in path.read_text().split())


class Ranks(ShotTest):
    def assert_like_serial(self, counts, **changes):
        serial = self.succeed(**changes, out="serial")
        self.assert_sound_gathers("serial")
        for ranks in counts:
            with self.subTest(ranks=ranks):
                result = self.execute(launched(ranks, self.command(**changes, out=ranks)))
                self.assertEqual(result.returncode, 0, result.stderr)
                self.assertEqual(self.messages(result), self.messages(serial))
                self.assertEqual(result.stdout.count("\n"), serial.stdout.count("\n"))
                self.assertEqual(f"{ranks} ranks" in result.stdout, ranks > 1)
                self.assert_same_files("serial", str(ranks))

    def assert_sound_gathers(self, out):
        gathers = [np.load(path) for path in (self.folder / out).rglob("gather.npy")]
        self.assertTrue(gathers)
        for gather in gathers:
            self.assertTrue(np.isfinite(gather).all() and gather.any())

    def messages(self, result):
        return re.findall(r"^dgpml-shot: .*", result.stderr, re.MULTILINE)

    def assert_one_message(self, result, phrase):
        self.assertNotEqual(result.returncode, 0)
        self.assertEqual(len(self.messages(result)), 1, result.stderr)
        self.assertIn(phrase, self.messages(result)[0])

    def assert_2d_like_serial(self, counts, **changes):
        speed = LAYERED.copy()
        speed[55:, 35:] = 4000  # on one rank only
        self.assert_like_serial(
            counts,
            speed=self.save("vp", speed),
            density=self.save("rho", 4000 - LAYERED),
            source="300,200",  # where the cuts of two and of four ranks lie
            element_size=100,
            receivers="0,0:600,400:7",  # with a warning, as one is on the source
            duration=0.3,
            free_surface=True,
            velocity=True,
            csv=True,
            snapshot_interval=0.1,
            **changes,
        )

    def test_2d_files_are_the_serial_ones(self):
        self.assert_2d_like_serial((1, 2, 3, 8), no_near_field=True)

    def test_pictures_and_corrected_traces_are_the_serial_ones(self):
        self.assert_2d_like_serial((4,), no_pictures=None)

    def test_elastic_files_and_refusals_are_the_serial_ones(self):
        model = dict(speed=self.save("vp", LAYERED), shear_speed=self.save("vs", SHEAR))
        shot = dict(source="300,300", moment="1,-2,3", free_surface=True, duration=0.3)
        outputs = dict(velocity=True, snapshot_interval=0.15, accuracy=0.1)
        self.assert_like_serial((3,), **model, **shot, **outputs)
        shear = SHEAR.copy()
        shear[59, 3] = -1
        self.save("vs", shear)
        result = self.execute(launched(2, self.command(**model)))
        self.assert_one_message(result, "--shear-speed: vs: -1 at sample (59, 3)")

    def test_the_planned_mesh_and_the_verified_error_of_a_rough_model_are_the_serial_ones(self):
        speed = LAYERED + np.random.default_rng(5).uniform(0, 300, LAYERED.shape)
        speed[:, 30:] += 900
        model = dict(speed=self.save("vp", speed), density=self.save("rho", 5000 - speed))
        self.assert_like_serial((2, 3), **model, accuracy=0.05, duration=0.4, verify=True)
        record = self.record("2")
        methods = [record["setup"][key] for key in ("nodes", "integrator", "sampling")]
        self.assertEqual(methods, ["fitted", "leapfrog", "effective"])
        self.assertGreater(record["estimated_error"], 0)

    def test_other_ranks_resume_the_run_for_the_gather_and_verify_it(self):
        changes = FRAMES | dict(speed=self.save("vp", LAYERED), duration=0.32, verify=True)
        changes.update(accuracy=0.05)
        result = self.interrupt(
            launched(2, self.command(**changes)),
            lambda launcher: os.kill(children(launcher)[1], signal.SIGTERM),
            "out/snapshots/wavefield_000002.npy",
        )
        self.assert_one_message(result, "--resume")
        resumed = self.execute(launched(3, self.command(**changes, resume=True)))
        self.assertIn("resumed    at t = 0\n", resumed.stdout)
        self.succeed(**changes, out="unbroken")
        self.assert_same_files("out", "unbroken")

    def test_3d_files_of_several_shots_are_the_serial_ones(self):
        speed = np.random.default_rng(3).uniform(1500, 2500, (25, 13, 17))
        np.save(self.folder / "vp.npy", np.asfortranarray(speed))
        sources = self.listed("s.txt", [(60, 70, 50), (120, 60, 80)])
        survey = dict(speed="vp.npy", source=None, sources=sources, force="1,2,3", duration=0.15)
        coarse = dict(accuracy=0.3, no_near_field=True, snapshot_interval=0.1)
        self.assert_like_serial((2, 3, 4, 8), **CUBE | survey | coarse)

    def test_a_rank_may_have_one_element_but_more_ranks_than_elements_are_one_message(self):
        tiny = dict(shape="3,3", source="-5,5", receivers="15,15:15,15:1", free_surface=True)
        tiny.update(element_size=100, duration=0.2, allow_outside=True, no_unit_check=True)
        self.assert_like_serial((6,), **tiny)
        self.assert_one_message(self.execute(launched(8, self.command(**tiny))), "6 elements")

    def test_the_ranks_of_a_machine_share_its_cores(self):
        environment = {name: os.environ[name] for name in os.environ if name != "OMP_NUM_THREADS"}
        words = self.command(threads=None, shape="301,201", duration=0.02)
        cores = sorted(os.sched_getaffinity(0))[:2]
        result = self.execute(
            launched(2, ["--bind-to", "none", *words]),
            env=environment,
            preexec_fn=lambda: os.sched_setaffinity(0, cores),
        )
        self.assertIn("1 thread on each of 2 ranks", result.stdout)

    def test_a_fault_that_one_rank_meets_is_one_message(self):
        speed = LAYERED.copy()
        speed[59, 3] = np.nan
        result = self.execute(launched(3, self.command(speed=self.save("vp", speed))))
        self.assert_one_message(result, "(59, 3)")
        lost = launched(2, self.command(speed=self.save("vp", LAYERED)))
        lost += [":", "-n", "1", *self.command(speed="absent")]
        self.assert_one_message(self.execute(lost), "absent")

    def test_bad_flags_and_failed_writes_are_one_message(self):
        self.assert_one_message(self.execute(launched(3, self.command(degree=13))), "--degree")
        (self.folder / "out/snapshots/wavefield_000001.npy").mkdir(parents=True)
        result = self.execute(launched(3, self.command(**FRAMES)))
        self.assert_one_message(result, "wavefield_000001.npy")
        (self.folder / "out/shot_0001/gather.npy").mkdir(parents=True)
        sources = self.listed("s.txt", [(100, 50), (200, 50)])
        result = self.execute(launched(3, self.command(source=None, sources=sources)))
        self.assert_one_message(result, "gather.npy")

    def test_a_signal_to_one_rank_stops_all_and_any_number_resumes(self):
        changes = FRAMES | dict(speed=self.save("vp", LAYERED), source="15,20", no_pictures=None)
        for frame, ranks, which in [(1, 3, -1), (2, 4, 0)]:
            result = self.interrupt(
                launched(ranks, self.command(**changes, resume=True)),
                lambda launcher, i=which: os.kill(children(launcher)[i], signal.SIGTERM),
                f"out/snapshots/wavefield_{frame:06}.npy",
            )
            self.assert_one_message(result, "--resume")
        self.assertIn("resumed    at t = 0.3", self.succeed(**changes, resume=True).stdout)
        self.succeed(**changes, out="unbroken")
        self.assert_sound_gathers("unbroken")
        self.assert_same_files("out", "unbroken")

    def test_hills_and_loss_give_the_serial_files(self):
        x = 10.0 * np.arange(61)
        self.save("vp", np.where(hill(x)[:, None] > 10 * np.arange(41), np.nan, LAYERED))
        self.listed("top", np.column_stack([x, hill(x)]))
        self.listed("floor", np.column_stack([x, floor(x)]))
        shown = dict(no_pictures=None, snapshot_interval=0.2)
        self.assert_like_serial([3], **HILLY | shown, quality=self.save("q", LAYERED / 50))

    def test_an_initial_pressure_gives_the_serial_maps(self):
        x, z = np.ogrid[:610:10, :410:10]
        bell = self.save("p0", np.exp(-((x - 240) ** 2 + (z - 180) ** 2) / 60**2))
        released = dict(source=None, frequency=None, initial_pressure=bell, peak_maps=True)
        self.assert_like_serial([2], **released, duration=0.2, accuracy=0.1, no_pictures=None)

    def test_dealt_shots_give_the_files_of_shared_ones(self):
        sources = self.listed("sources", [(100, 100), (300, 130), (520, 100)])
        survey = dict(speed=self.save("vp", LAYERED), source=None, sources=sources, aperture=90)
        survey.update(receivers="-200,150:100,150:4", moving_receivers=True, no_pictures=None)
        self.assert_like_serial([2], **survey, shots_at_once=1, no_near_field=True)
        self.assert_like_serial([2], **survey, shots_at_once=2)

    @unittest.skipUnless(shutil.which("strace"), "needs strace")
    def test_no_rank_reads_the_whole_model(self):
        # Gaps of up to a page are read over, so half a column has to be longer than that.
        speed = np.random.default_rng(4).uniform(1500, 1600, (401, 4001))
        model = dict(speed=self.save("vp", speed), shape="401,4001", spacing="5.0,0.1")
        model.update(no_pictures=None)
        trace = [
            "strace",
            "-ff",
            "--seccomp-bpf",
            "-o",
            "calls",
            "-e",
            "trace=read,pread64,mmap",
            "-P",
            "vp",
        ]
        result = self.execute(launched(8, trace + self.command(**model, duration=0.2)))
        self.assertEqual(result.returncode, 0, result.stderr)
        logs = [path.read_text() for path in self.folder.glob("calls.*")]
        self.assertNotIn("mmap(", "".join(logs))
        counts = [sum(map(int, re.findall(r"= (\d+)$", log, re.MULTILINE))) for log in logs]
        self.assertGreater(sum(counts), 4 * speed.size)
        # An eighth each for the check, the contrasts, the nodes and the picture, and some overlap.
        self.assertLess(max(counts), 5 / 8 * 4 * speed.size)

    def test_the_launcher_of_another_mpi_is_refused(self):
        # What the launchers of MPICH and of MVAPICH tell a process.
        for prefix, rank in [("PMI", "0"), ("MV2_COMM_WORLD", "2")]:
            foreign = {f"{prefix}_RANK": rank, f"{prefix}_SIZE": "3"}
            result = self.execute(self.command(), env=os.environ | foreign)
            self.assert_one_message(result, "started 3 processes, but MPI sees 1")
            self.assertFalse((self.folder / "out").exists())

    def test_a_gradient_is_that_of_a_serial_run_whether_shots_are_dealt_or_shared(self):
        np.save(self.folder / "data.npy", np.ones((3, 8, 76)))
        sources = self.listed("sources", [[100, 50], [300, 50], [500, 50]])
        flags = dict(speed=self.save("vp", LAYERED), source=None, sources=sources, duration=0.3)
        flags.update(
            observed="data.npy", gradient=True, no_near_field=True, checkpoint_interval=1e-9
        )
        for at_once in (1, 2):
            self.succeed(**flags, shots_at_once=at_once, out="serial")
            result = self.execute(launched(2, self.command(**flags, shots_at_once=at_once)))
            self.assertEqual(result.returncode, 0, result.stderr)
            self.load("gradient_speed")
            self.assert_same_files("serial", "out")
        shutil.rmtree(self.folder / "out/shot_0002")
        self.write("out/shot_0002", "no folder")  # fails on the second rank alone
        result = self.execute(launched(2, self.command(**flags, shots_at_once=2)))
        self.assert_one_message(result, "shot_0002")

    def test_without_a_launcher_mpi_is_not_started(self):
        # MPI_Init fails for want of this component.
        result = self.execute(self.command(), env=os.environ | {"OMPI_MCA_pml": "absent"})
        self.assertEqual((result.returncode, result.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
