"""Surveys as people have them: on a map, towed, fired together, from headers, cut and dealt out."""

import re
import signal
import unittest

import numpy as np
from harness import CUBE, FRAMES, LAYERED, ShotTest, needs_segy
from theory import closed_form, misfit, ricker

SOURCES = [(100, 100), (300, 130), (520, 100)]


class Layouts(ShotTest):
    def shots(self, out="out"):
        return [np.load(p) for p in sorted((self.folder / out).glob("*/gather.npy"))]

    def test_map_coordinates_change_no_bit(self):
        model = dict(speed=self.save("vp", LAYERED), free_surface=True)
        here = self.shoot(**model, source="210.3,130", receivers="0,25:600,25:8", interfaces=155)
        there = self.shoot(
            **model,
            origin="5123456.1,-1000.7",
            source="5123666.4,-870.7",
            receivers="5123456.1,-975.7:5124056.1,-975.7:8",
            interfaces=-845.7,
        )
        np.testing.assert_array_equal(there, here)
        np.testing.assert_allclose(self.record()["setup"]["source"], [5123666.4, -870.7], 1e-15)
        self.assert_refused("(5000000, 0)", "outside", origin="5e6,0")

    def test_a_file_states_the_spacing_and_the_origin(self):
        rows = [(7000 + 10 * i, 10 * k, v) for (i, k), v in np.ndenumerate(LAYERED)]
        stated = dict(speed=self.listed("vp.xyz", rows), shape=None, spacing=None)
        there = self.shoot(**stated, source="7210,130", receivers="7020,250:7580,250:8")
        np.testing.assert_array_equal(there, self.shoot(speed=self.save("vp", LAYERED)))

    def test_a_file_states_its_units_unless_the_flag_does(self):
        rows = "".join(f"{x},{z},1.5,2\n" for x in range(0, 601, 200) for z in (0, 200, 400))
        self.write("m.csv", "x,z,vp (km/s),rho (g/cm3)\n" + rows)
        stated = dict(speed="m.csv:vp", density="m.csv:rho", shape=None, spacing=None)
        exact = 2 * closed_form((210, 130), np.linspace((20, 250), (580, 250), 8), 151)
        self.assertLess(misfit(self.shoot(**stated), exact), 0.01)
        self.assertLess(misfit(self.shoot(**stated, speed_unit="km/s"), exact), 0.01)
        self.assert_refused("units", **stated, speed_unit="m/s")

    def test_snapshots_lie_on_the_map(self):
        survey = dict(origin="5e6,-100", source="5000210,30", receivers="5000250,30:5000300,30:2")
        survey.update(element_size=50)  # the cut falls between elements
        for aperture, corner in ((None, [5e6, -100]), ("60,1000", [5000150, -100])):
            self.succeed(**survey, aperture=aperture, snapshot_interval=0.3)
            frame = (self.folder / "out/snapshots/wavefield_000001.vti").read_bytes()
            origin = re.search(rb'Origin="(.*?)"', frame)[1].split()
            self.assertEqual([float(x) for x in origin], [*corner, 0])
            self.assertEqual(self.record()["snapshot_origin"], corner)

    def test_a_name_picks_an_array(self):
        np.savez(self.folder / "model.npz", vp=LAYERED, rho=2 * LAYERED)
        picked = self.shoot(speed="model.npz:vp", density="model.npz:rho")
        raw = dict(speed=self.save("vp", LAYERED), density=self.save("rho", 2 * LAYERED))
        np.testing.assert_array_equal(picked, self.shoot(**raw))

    def test_towed_receivers_follow_the_source_and_are_zero_outside(self):
        towed = dict(receivers="-200,150:100,150:4", moving_receivers=True, source=None)
        self.assert_warned("2 traces are zero", sources=self.listed("s", SOURCES), **towed)
        for source, gather in zip(SOURCES, self.shots(), strict=True):
            x = source[0] + np.linspace(-200, 100, 4)
            inside = (x >= 0) & (x <= 600)
            exact = closed_form(source, [(c, 150) for c in x[inside]], 151)
            self.assertLess(misfit(gather[inside], exact, axis=1).max(), 0.01)
            self.assertFalse(gather[~inside].any())

    def test_simultaneous_sources_add_up_with_their_delays_and_amplitudes(self):
        table = "x,z,delay (ms),amplitude\n200,230,0,1\n430,240,70,-2.5\n"
        together = dict(source=None, sources=self.write("s.csv", table), simultaneous=True)
        receivers = np.linspace((20, 250), (580, 250), 8)
        late = closed_form((430, 240), receivers, 151, wavelet=lambda t, n: ricker(t - 0.07, n))
        exact = closed_form((200, 230), receivers, 151) - 2.5 * late
        self.assertLess(misfit(self.shoot(**together), exact, axis=1).max(), 0.01)
        self.assert_refused("--moving-receivers", **together, moving_receivers=True)
        self.assert_warned("--simultaneous", source=None, sources="s.csv")

    def test_an_aperture_keeps_the_direct_wave_and_drops_what_lies_beyond(self):
        speed = np.full((301, 41), 1500.0)
        speed[:135] = speed[185:] = 3000
        wide = dict(speed=self.save("vp", speed), shape="301,41", source="1500,130")
        wide.update(receivers="1520,150:1700,150:4")
        exact = closed_form((1500, 130), np.linspace((1520, 150), (1700, 150), 4), 151)
        self.assertGreater(misfit(self.shoot(**wide), exact), 0.03)
        nodes = self.record()["node_count"]
        cut = self.shoot(**wide, aperture=60, **FRAMES, no_pictures=None)
        self.assertLess(misfit(cut, exact, axis=1).max(), 0.01)
        self.assertLess(self.record()["node_count"], nodes / 2)

    def test_offsets_and_an_aperture_work_in_3d(self):
        cube = CUBE | dict(receivers="60,-20,90:100,20,20:3", degree=None, origin="1e6,2e6,0")
        cube.update(source="1000060,2000070,50", moving_receivers=True, aperture=10)
        exact = closed_form((60, 70, 50), np.linspace((120, 50, 90), (160, 90, 20), 3), 76)
        self.assertLess(misfit(self.shoot(**cube), exact, axis=1).max(), 0.01)

    @needs_segy
    def test_headers_give_the_geometry_and_come_back(self):
        import segyio

        field = segyio.TraceField
        traces = [(7, 100, 300), (7, 100, 400), (9, 500, 200), (9, 500, 250), (9, 500, 300)]
        spec = segyio.spec()
        spec.format, spec.samples, spec.tracecount = 5, 4.0 * np.arange(100), len(traces)
        with segyio.create(self.folder / "field.sgy", spec) as file:
            for i, (record, source, receiver) in enumerate(traces):
                file.trace[i] = np.zeros(100, "f4")
                file.header[i] = {
                    field.FieldRecord: record,
                    field.CDP: 40 + i,
                    field.SourceX: source,
                    field.GroupX: receiver,
                    field.SourceDepth: 130,
                    field.ReceiverGroupElevation: -200,
                    field.DelayRecordingTime: 80,
                    field.TRACE_SAMPLE_COUNT: 100,
                    field.TRACE_SAMPLE_INTERVAL: 4000,
                }
        unset = dict.fromkeys(["source", "receivers", "duration", "sample_interval"])
        self.succeed(**unset, geometry="field.sgy", segy=True)
        exact = [closed_form((s, 130), [(r, 200)], 120)[0, 20:] for _, s, r in traces]
        self.assertLess(misfit(np.vstack(self.shots()), np.array(exact), axis=1).max(), 0.01)
        with segyio.open(self.folder / "out/shot_0002/gather.sgy", ignore_geometry=True) as file:
            self.assertEqual([h[field.CDP] for h in file.header], [42, 43, 44])
        self.assert_refused("--geometry", "--source", geometry="field.sgy")

    def test_dealt_shots_stop_and_resume_with_the_same_bits(self):
        survey = dict(source=None, sources=self.listed("s", SOURCES), **FRAMES)
        self.succeed(**survey, out="plain")
        dealt = dict(threads=2, shots_at_once=2)
        stopped = self.interrupt(
            self.command(**survey, **dealt),
            lambda process: process.send_signal(signal.SIGTERM),
            frame="out/shot_0002/snapshots/wavefield_000001.npy",
        )
        self.assertEqual(stopped.returncode, 128 + signal.SIGTERM, stopped.stderr)
        self.assertIn("resumed    at t", self.succeed(**survey, **dealt, resume=True).stdout)
        for gather, plain in zip(self.shots(), self.shots("plain"), strict=True):
            self.assertEqual(misfit(gather, plain), 0)


if __name__ == "__main__":
    unittest.main()
