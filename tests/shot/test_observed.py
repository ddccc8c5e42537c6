"""--observed: the misfit against its formula, from data in every form."""

import shutil
import unittest

import numpy as np
from harness import ShotTest, needs_segy

QUICK = dict(duration=0.4, accuracy=0.1, no_near_field=True)
INTERVAL, TIMES = 0.004, 0.004 * np.arange(101)
SOURCES, RECEIVERS = [150, 400], np.linspace(20, 580, 8)


def waves(times):
    """[shot][receiver][sample], with no two traces alike."""
    phase = np.pi * 10 * (times - 0.15 - 0.006 * np.arange(16).reshape(2, 8, 1))
    return (200 * (1 - 2 * phase**2) * np.exp(-(phase**2))).astype("f4").astype(float)


DATA = waves(TIMES)


class Observed(ShotTest):
    def setUp(self):
        super().setUp()
        sources = self.listed("sources", [[x, 130] for x in SOURCES])
        self.survey = dict(QUICK, source=None, sources=sources)

    def npy(self, values, name="data.npy"):
        np.save(self.folder / name, values)
        return name

    def gathers(self, name="gather", out="out"):
        return np.array([self.load(name, f"{out}/shot_000{i}") for i in (1, 2)], float)

    def assert_misfit(self, observed, expected=DATA, *warnings, tolerance=1e-6):
        stderr = self.succeed(**self.survey, observed=observed).stderr
        self.assertEqual(stderr.count("--observed"), len(warnings), stderr)
        for phrase in warnings:
            self.assertIn(phrase, stderr)
        each = INTERVAL / 2 * np.nansum((self.gathers() - expected) ** 2, axis=(1, 2))
        np.testing.assert_allclose(self.record()["shot_misfits"], each, rtol=tolerance)
        self.assertEqual(self.record()["misfit"], sum(self.record()["shot_misfits"]))

    def segy(self, values, interval=INTERVAL, order=range(16), headers=True, **fields):
        import segyio

        spec = segyio.spec()
        spec.format, spec.tracecount = 5, len(order)
        spec.samples = 1e3 * interval * np.arange(values.shape[-1])
        with segyio.create(str(self.folder / "data.sgy"), spec) as file:
            for at, trace in enumerate(order):
                shot, row = divmod(trace, 8)
                header = dict(FieldRecord=7 + shot, SourceX=5000 + SOURCES[shot]) if headers else {}
                header.update(dict(GroupX=5000 + int(RECEIVERS[row])) if headers else {})
                header.update({name: int(of[trace]) for name, of in fields.items()})
                header.update(TRACE_SAMPLE_COUNT=len(spec.samples))
                header.update(TRACE_SAMPLE_INTERVAL=round(1e6 * interval))
                file.header[at] = {getattr(segyio.TraceField, k): v for k, v in header.items()}
                file.trace[at] = values[shot, row].astype("f4")
        return "data.sgy"

    def test_one_shot_has_its_misfit_in_its_record_and_the_usual_gather(self):
        plain = self.shoot(**QUICK, out="plain")
        np.testing.assert_array_equal(self.shoot(**QUICK, observed=self.npy(DATA[0])), plain)
        expected = INTERVAL / 2 * np.sum((plain - DATA[0]) ** 2)
        np.testing.assert_allclose(self.record()["misfit"], expected, rtol=1e-6)

    def test_arrays_of_any_layout_and_type(self):
        flat = DATA.reshape(16, -1)
        for values in (DATA.astype(">f4"), np.asfortranarray(DATA), flat, np.asfortranarray(flat)):
            self.assert_misfit(self.npy(values))

    def test_shots_with_receivers_of_their_own(self):
        flat = DATA[0]
        self.succeed(**self.survey, receiver_counts="3,5", observed=self.npy(flat))
        gathers = np.vstack([self.load("gather", f"out/shot_000{i}") for i in (1, 2)])
        expected = INTERVAL / 2 * np.sum((gathers - flat) ** 2)
        np.testing.assert_allclose(self.record()["misfit"], expected, rtol=1e-6)

    def test_the_folder_of_another_run_and_its_velocities(self):
        self.survey.update(velocity=True)
        self.succeed(**self.survey, speed=1700, out="true")
        self.assert_misfit("true", self.gathers(out="true"))
        self.succeed(**self.survey, observed=",,true")
        residual = self.gathers("gather_vz") - self.gathers("gather_vz", "true")
        np.testing.assert_allclose(
            self.record()["misfit"], INTERVAL / 2 * np.sum(residual**2), 1e-6
        )
        self.assert_refused("lists 2", "vx and vz", **self.survey, observed="true,true")
        for name in ("out", "out/shot_0001/gather.npy"):
            self.assert_refused("would replace the data", **self.survey, observed=name)
        shutil.rmtree(self.folder / "true/shot_0002")
        self.assert_refused("no folder shot_0002", **self.survey, observed="true")

    def test_dead_traces_are_named_and_left_out(self):
        given, expected = DATA.copy(), DATA.copy()
        given[0, 2], given[1, 4] = 0, np.nan
        expected[0, 2] = expected[1, 4] = np.nan
        self.assert_misfit(self.npy(given), expected, "trace 3 of shot 1, trace 5 of shot 2")

    def test_a_resumed_run_counts_finished_shots_unless_the_data_changed(self):
        self.assert_misfit(self.npy(DATA))
        changed = DATA * np.reshape([1, 2], (2, 1, 1))
        stdout = self.succeed(**self.survey, observed=self.npy(changed), resume=True).stdout
        self.assertEqual(stdout.count("finished already"), 1)
        expected = INTERVAL / 2 * np.sum((self.gathers() - changed) ** 2)
        np.testing.assert_allclose(self.record()["misfit"], expected, rtol=1e-6)

    def test_faulty_arrays_are_refused(self):
        gap, burst = DATA.copy(), DATA.copy()
        gap[1, 3, 50], burst[0, 0, 0] = np.nan, np.inf
        for values, *phrases in (
            (gap, "trace 4 of shot 2 (row 3) has NaN at the time 0.2"),
            (burst, "trace 1 of shot 1", "infinite"),
            (0 * DATA, "every trace is dead"),
            (DATA[:, :7], "(2, 7, 101)", "(2, 8, 101)", "trace 8 is missing"),
            (DATA[0], "(8, 101)", "(2, 8, 101)"),
            (DATA[..., ::2], "--sample-interval"),
            (DATA.swapaxes(1, 2), "time must be the last axis"),
            (DATA[None], "(1, 2, 8, 101)"),
            (DATA.astype(complex), "c16"),
        ):
            self.assert_refused("--observed", *phrases, **self.survey, observed=self.npy(values))
        path = self.folder / self.npy(DATA)
        path.write_bytes(path.read_bytes()[:-8])
        self.assert_refused("header needs", **self.survey, observed=path.name)
        self.assert_refused("NPY, SEG-Y and SU", **self.survey, observed=self.write("a.csv", "1"))

    @needs_segy
    def test_segy_in_any_order_or_without_positions_and_su(self):
        self.assert_misfit(self.segy(DATA, order=np.arange(16).reshape(2, 8).T.ravel().tolist()))
        self.assert_misfit(self.segy(DATA, headers=False))
        traces = (self.folder / self.segy(DATA)).read_bytes()[3600:]
        (self.folder / "data.su").write_bytes(traces)
        self.assert_misfit("data.su")

    @needs_segy
    def test_the_programs_own_segy_also_as_the_geometry(self):
        true = self.shoot(**QUICK, speed=1700, segy=True, out="true").astype(float)
        unset = dict.fromkeys(["source", "receivers", "duration", "sample_interval"])
        for flags in (QUICK, {**QUICK, **unset, "geometry": "true/gather.sgy"}):
            self.assertEqual(self.succeed(**flags, observed="true/gather.sgy").stderr, "")
            expected = INTERVAL / 2 * np.sum((self.load("gather") - true) ** 2)
            np.testing.assert_allclose(self.record()["misfit"], expected, rtol=1e-6)

    @needs_segy
    def test_segy_is_resampled_masked_and_held_to_the_survey(self):
        kinds, expected = np.ones(16), DATA.copy()
        kinds[9], expected[1, 1] = 2, np.nan
        finer = waves(-0.01 + 0.0015 * np.arange(300))
        name = self.segy(
            finer, 0.0015, DelayRecordingTime=16 * [-10], TraceIdentificationCode=kinds
        )
        self.assert_misfit(name, expected, "resampled", "trace 2 of shot 2", tolerance=2e-5)
        name = self.segy(DATA, GroupX=5000 + np.tile(RECEIVERS[::-1], 2))
        self.assert_misfit(name, DATA, "trace 1 of shot 1 has an offset of 430")
        for arguments, *phrases in (
            ((DATA[..., :90],), "trace 1 of data.sgy", "does not cover", "--duration"),
            ((DATA, 0.03), "aliases"),
            ((DATA, INTERVAL, range(15)), "shot 2", "trace 9", "7 traces", "8 receivers"),
            ((DATA, INTERVAL, range(8)), "8 traces in 1 shot", "16 in 2"),
        ):
            self.assert_refused(*phrases, **self.survey, observed=self.segy(*arguments))


if __name__ == "__main__":
    unittest.main()
