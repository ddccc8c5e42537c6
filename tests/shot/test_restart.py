"""However a run is stopped, --resume gives the files of an unbroken one, bit for bit."""

import os
import resource
import signal
import time
import unittest

from harness import FRAMES, LAYERED, PATIENCE, ShotTest, finish

# At the first frame the wavelet is at its peak, and the pulse is in a corner of the layers.
CORNER = FRAMES | dict(speed="vp", source="15,20", velocity=True, no_near_field=True)


class Restart(ShotTest):
    def setUp(self):
        super().setUp()
        self.save("vp", LAYERED)

    def stop(self, number=signal.SIGINT, frame=1, folder="out", **changes):
        result = self.interrupt(
            self.command(**CORNER | changes),
            lambda process: process.send_signal(number),
            f"{folder}/snapshots/wavefield_{frame:06}.npy",
        )
        self.assertEqual(result.returncode, -number if number == signal.SIGKILL else 128 + number)
        self.assertFalse((self.folder / folder / "gather.npy").exists())
        return result

    def assert_resumes(self, **changes):
        """Gives the time at which it did."""
        stdout = self.succeed(**CORNER | changes, resume=True).stdout
        if not (self.folder / "unbroken").exists():
            self.succeed(**CORNER | changes, out="unbroken")
        self.assert_same_files("out", "unbroken")
        return float(stdout.split("resumed    at t = ")[1].split()[0])

    def test_each_signal_leaves_a_checkpoint_and_says_how_to_go_on(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGUSR1):
            with self.subTest(signal=number):
                self.assertIn("--resume", self.stop(number).stderr)
                self.assertAlmostEqual(self.assert_resumes(), 0.16, delta=0.01)
                os.rename(self.folder / "out", self.folder / f"after {number}")

    def test_a_run_may_stop_twice_and_keeps_the_picture_taken_in_between(self):
        changes = dict(no_pictures=None, snapshot_time=0.25, csv=True, no_near_field=None)
        self.stop(**changes)
        self.stop(frame=2, resume=True, **changes)
        self.assertAlmostEqual(self.assert_resumes(**changes), 0.32, delta=0.01)

    def test_a_run_that_is_stopped_after_its_snapshots_goes_on_in_the_run_for_the_gather(self):
        # The last frame ends the snapshots' run, so the signal is met at the start of the other.
        changes = dict(duration=0.32, density=self.save("rho", 4000 - LAYERED), no_pictures=None)
        self.stop(frame=2, **changes)
        self.assertEqual(self.assert_resumes(**changes), 0)

    def test_the_leapfrog_resumes_halfway_with_other_threads(self):
        changes = dict(integrator="leapfrog", density=self.save("rho", 4000 - LAYERED))
        self.stop(**changes, resolution=2, threads=3)
        self.assertAlmostEqual(self.assert_resumes(**changes, resolution=2), 0.16, delta=0.02)

    def test_a_kill_in_the_run_for_the_gather_repeats_no_snapshot(self):
        changes = dict(checkpoint_interval=1e-9, duration=1.0)
        process = self.start(self.command(**CORNER | changes))
        record, states = self.folder / "out/checkpoint.json", set()
        while len(states) < 3:
            os.kill(process.pid, signal.SIGCONT)
            time.sleep(1e-4)
            os.kill(process.pid, signal.SIGSTOP)
            event = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            self.assertEqual(event.si_code, os.CLD_STOPPED, "it was never caught in that run")
            state = record.with_suffix(".bin")
            if state.exists() and "for_snapshots" not in record.read_text():
                states.add(state.read_bytes())
        process.kill()
        finish(process)
        frame = self.folder / "out/snapshots/wavefield_000006.npy"
        written = frame.stat().st_mtime_ns
        self.assertGreater(self.assert_resumes(**changes), 0)
        self.assertEqual(frame.stat().st_mtime_ns, written)

    def test_a_resumed_run_may_have_other_threads_and_another_file_of_the_same_model(self):
        self.stop(resolution=2)
        moved = dict(speed=self.save("moved", LAYERED.T), fastest_axis="x", threads=2)
        resumed = self.succeed(**CORNER | moved, resolution=2, resume=True)
        self.assertIn("resumed    at", resumed.stdout)
        self.succeed(**CORNER, resolution=2, out="unbroken")
        self.assertEqual(self.load("gather").tobytes(), self.load("gather", "unbroken").tobytes())

    def test_checkpoints_at_intervals_survive_a_kill(self):
        self.stop(signal.SIGKILL, checkpoint_interval=1e-9, duration=0.33)
        resumed_at = self.assert_resumes(checkpoint_interval=1e-9, duration=0.33)
        self.assertAlmostEqual(resumed_at, 0.16, delta=0.02)

    def test_a_kill_while_a_checkpoint_is_written_leaves_the_previous_one(self):
        self.stop()
        process = self.start(self.command(**CORNER, checkpoint_interval=1e-9, resume=True))

        def half_written():
            for path in (self.folder / "out").glob(".*.part"):
                if path.read_bytes().startswith(b"DGPMLCKP"):
                    return True
            return False

        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            os.kill(process.pid, signal.SIGSTOP)
            event = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            self.assertEqual(event.si_code, os.CLD_STOPPED, "it was never caught writing")
            if half_written():
                break
            os.kill(process.pid, signal.SIGCONT)
            time.sleep(1e-4)
        process.kill()
        finish(process)
        self.assertTrue(half_written())
        self.assertGreater(self.assert_resumes(), 0.15)

    def test_a_full_disk_during_a_checkpoint_is_an_error_and_leaves_the_previous_one(self):
        small = dict(snapshot_interval=0.16, resolution=5)
        self.stop(**small)
        size = (self.folder / "out/checkpoint.bin").stat().st_size - 100
        result = self.execute(
            self.command(**CORNER | small, checkpoint_interval=1e-9, resume=True),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size)),
        )
        self.assertEqual(result.returncode, 1)
        self.assertIn("checkpoint.bin", result.stderr)
        self.assertAlmostEqual(self.assert_resumes(**small), 0.16, delta=0.01)

    def test_a_cut_or_damaged_checkpoint_is_refused(self):
        self.stop()
        path = self.folder / "out/checkpoint.bin"
        whole = path.read_bytes()
        for content in (b"", whole[:-1], whole[:9000] + bytes([whole[9000] ^ 1]) + whole[9001:]):
            path.write_bytes(content)
            self.assert_refused("--resume", "checkpoint.bin", **CORNER, resume=True)

    def test_a_checkpoint_of_another_set_up_is_refused_with_the_difference(self):
        self.stop()
        other = LAYERED.copy()
        other[30, 5] += 1
        for phrase, changes in [
            ("speed_checksum", dict(speed=self.save("other", other))),
            ("source", dict(source="16,20")),
            ("frequency", dict(frequency=9)),
            ("duration", dict(duration=0.7)),
            ("free_surface", dict(free_surface=True)),
            ("precision", dict(precision="double")),
        ]:
            self.assert_refused("another set-up", phrase, **CORNER | changes, resume=True)

    def test_a_checkpoint_is_not_replaced_unasked(self):
        self.stop()
        self.assert_refused("checkpoint.bin", "--resume", **CORNER)

    def test_many_shots_resume_in_the_one_that_was_stopped(self):
        sources = self.listed("s.txt", [(15, 20), (300, 100), (500, 300)])
        self.stop(folder="out/shot_0002", source=None, sources=sources)
        first = self.folder / "out/shot_0001/gather.npy"
        written = first.stat().st_mtime_ns
        self.assert_resumes(source=None, sources=sources)
        self.assertEqual(first.stat().st_mtime_ns, written)

    def test_resume_starts_a_new_run_and_redoes_a_finished_one_only_if_that_differs(self):
        self.assertIn("from the start", self.succeed(resume=True).stdout)
        self.assertIn("finished already", self.succeed(resume=True).stdout)
        self.assertIn("from the start", self.succeed(resume=True, frequency=9).stdout)


if __name__ == "__main__":
    unittest.main()
