"""shoot() against closed forms and against dgpml-shot."""

import inspect
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from common import MANY, RECEIVERS, SOURCES, assert_same_bits, program, shoot
from theory import DENSITY, SPEED, closed_form, misfit, ricker, with_mirror

import dgpml

TIMES = 0.002 * np.arange(160)


def test_a_line_source_under_a_free_surface_matches_its_closed_form():
    gather = shoot(
        np.full((31, 21), SPEED),
        density=DENSITY,
        free_surface=True,
        velocity=True,
        no_near_field=False,
    )
    exact = {"source": (200, 100), "receivers": RECEIVERS, "samples": 101}
    assert misfit(gather.pressure, with_mirror(-1, 0, **exact)) < 0.01
    assert misfit(gather.vx, with_mirror(-1, 0, **exact, axis=0)) < 0.01
    assert misfit(gather.vz, with_mirror(-1, 0, **exact, axis=1)) < 0.01


def test_a_point_source_in_3d_matches_its_closed_form():
    source, receivers = (60, 80, 70), [(200, 120, 150), (180, 30, 40)]
    gather = shoot(
        np.full((12, 9, 10), SPEED),
        source=source,
        receivers=receivers,
        velocity=True,
        no_near_field=False,
    )
    assert misfit(gather.pressure, closed_form(source, receivers, 101)) < 0.01
    assert misfit(gather.vy, closed_form(source, receivers, 101, axis=1)) < 0.01


@pytest.mark.parametrize(
    "changes",
    [
        {"no_near_field": None},
        {"free_surface": True, "precision": "double", "nodes": "gll", "degree": 4},
        {"force": (1.0, -2.0), "accuracy": 1e-3, "interfaces": (250,)},
        {"receivers": "0,20:600,40:7", "sample_interval": None},
        {"origin": (5e5, -80.5), "source": (500200, 20), "receivers": RECEIVERS + (5e5, -80.5)},
        {"frequency": None, "wavelet": ricker(TIMES), "wavelet_interval": 0.002},
        {"frequency": None, "wavelet": np.c_[TIMES + 0.01, ricker(TIMES)]},
        {**MANY, "simultaneous": True, "delays": (0, 0.02, 0.05), "amplitudes": (1, -2, 3)},
    ],
    ids=lambda changes: "+".join(changes),
)
def test_a_shot_has_the_bits_of_the_program(speed, density, changes):
    [expected] = program(speed, density=density, **changes)
    assert_same_bits(shoot(speed, density=density, **changes), expected)


@pytest.mark.parametrize(
    "changes",
    [
        {"shots_at_once": 2, "threads": 2},
        {"aperture": 300},
        {"moving_receivers": True, "receivers": np.array([[-100.0, 40], [150, 40]])},
    ],
    ids=lambda changes: "+".join(changes),
)
def test_sources_add_an_axis_of_shots_with_the_bits_of_the_program(speed, changes):
    assert_same_bits(shoot(speed, **MANY, **changes), program(speed, **MANY, **changes))


def test_a_list_of_one_source_keeps_the_axis(speed):
    assert_same_bits(shoot(speed, source=None, sources=SOURCES[:1]), [shoot(speed).pressure])


def test_the_velocity_has_the_bits_of_the_program(speed):
    gather = shoot(speed, **MANY, velocity=True)
    assert_same_bits(gather.vz, program(speed, "gather_vz.npy", **MANY, velocity=True))
    assert_same_bits(gather.vx[1], np.load("out/shot_0002/gather_vx.npy"))


@pytest.mark.filterwarnings("ignore::dgpml.SurveyWarning")
def test_verify_estimates_the_error_as_the_program_does():
    water = {"shape": (31, 21), "accuracy": 0.05}
    gather = shoot(SPEED, **water, **MANY, verify=True)
    assert_same_bits(gather, program(SPEED, **water, **MANY, verify=True))
    for i, shot in enumerate(gather.shots):
        record = Path(f"out/shot_{i + 1:04d}/record.json").read_text()
        [recorded] = re.findall(r'"estimated_error": *([-+.e\d]+)', record)
        assert (
            shot.estimated_error
            == gather.estimated_error[i]
            == pytest.approx(float(recorded), rel=1e-3)
        )
        true = misfit(shot.pressure, closed_form(SOURCES[i], RECEIVERS, 101))
        assert true / 2 < shot.estimated_error < 2 * true
    assert shoot(SPEED, **water).estimated_error is None


def test_a_survey_in_batches_has_the_same_bits(speed, monkeypatch):
    expected = shoot(speed, **MANY, velocity=True)
    monkeypatch.setattr("dgpml._run._BATCH_VALUES", 1)
    assert_same_bits(
        shoot(speed, **MANY, velocity=True, shots_at_once=2, threads=2).vz, expected.vz
    )


def test_each_shot_may_have_its_own_receivers(speed):
    gather = shoot(speed, **MANY, receivers=[RECEIVERS[:1], RECEIVERS[1:3], RECEIVERS[3:]])
    expected = program(speed, **MANY, receiver_counts=(1, 2, 1))
    for shot, traces in zip(gather.shots, expected, strict=True):
        assert_same_bits(shot, traces)
    assert (gather.shots[1].receivers == RECEIVERS[1:3]).all()
    with pytest.raises(ValueError, match="`shots`"):
        np.asarray(gather)


def test_files_and_arrays_mix(speed, density):
    [expected] = program(speed, density=density)
    np.savez_compressed("model.npz", vp=speed, rho=density)
    density.astype("<f4").tofile("rho.f32")
    speed.T.astype(">f8").tofile("vp.bin")
    raw = {"fastest_axis": "x", "byte_order": "big", "encoding": "float64"}
    assert_same_bits(shoot("model.npz:vp", density="model.npz:rho"), expected)
    assert_same_bits(shoot(Path("speed.npy"), density=density), expected)
    assert_same_bits(shoot(speed, density="rho.f32"), expected)
    assert_same_bits(shoot("vp.bin", density=density, **raw), expected)
    assert_same_bits(shoot("vp.bin", shape=speed.shape, **raw), shoot(speed, density=1000))


def test_constants_and_units_have_the_bits_of_the_program(speed, density):
    for model, changes in [
        (1500.1, {"shape": (31, 21)}),
        (1500, {"density": density}),
        (speed / 1000, {"speed_unit": "km/s"}),
    ]:
        assert_same_bits(shoot(model, **changes), program(model, **changes)[0])


def test_trace_headers_give_the_geometry(speed):
    gather = shoot(speed)
    try:
        gather.write("field.sgy")
    except dgpml.UnsupportedError:
        pytest.skip("built without segyio")
    headers = dict.fromkeys(["source", "receivers", "duration", "sample_interval"])
    again = shoot(speed, geometry="field.sgy", **headers)
    assert_same_bits(again, program(speed, geometry="field.sgy", **headers))
    assert_same_bits(again[0], gather)
    assert (dgpml.Geometry("field.sgy").get_shot(0).receivers == RECEIVERS).all()
    assert (dgpml.Model("field.sgy").read() == gather.pressure).all()


def test_every_flag_is_a_documented_keyword_or_is_refused_with_advice(speed):
    usage = subprocess.run(["dgpml-shot", "--help"], capture_output=True, text=True).stdout
    names = {name.replace("-", "_") for name in re.findall(r"^  --([a-z-]+)", usage, re.M)}
    keywords = set(inspect.signature(dgpml.shoot).parameters)
    assert len(names & keywords) > 40
    for name in names & keywords:
        assert f"{name}=" in dgpml.shoot.__doc__
    for name in names - keywords - {"help"}:
        with pytest.raises(TypeError, match="of dgpml-shot alone"):
            shoot(speed, **{name: 1})


def test_warnings_point_at_the_callers_line(speed):
    with pytest.warns(dgpml.SurveyWarning, match="waves will fade") as caught:
        gather = dgpml.shoot(
            speed,
            spacing=20,
            source=(9, 9),
            receivers=(90, 90),
            frequency=10,
            duration=0.4,
            element_size=200,
            degree=2,
        )
    assert {warning.filename for warning in caught} == {__file__}
    assert [str(warning.message) for warning in caught] == gather.plan.warnings


@pytest.mark.parametrize(
    ("changes", "kind", "phrase"),
    [
        ({"frequncy": 3}, TypeError, "nearest is `frequency`"),
        ({"frequency": -1}, dgpml.ArgumentError, "`frequency`: '-1' is not a positive number"),
        ({"frequency": 1j}, TypeError, "real numbers"),
        ({"duration": None}, ValueError, "`duration`: missing"),
        ({"source": (9e3, 0)}, dgpml.ArgumentError, "source"),
        ({"receivers": RECEIVERS.T}, dgpml.ArgumentError, "a point a row"),
        ({"receivers": RECEIVERS[:3].T}, dgpml.ArgumentError, "the model is 2D"),
        ({"receivers": []}, dgpml.ArgumentError, "no points"),
        ({"receivers": [(9, 9), (9, np.nan)]}, dgpml.ArgumentError, r"index \(1, 1\)"),
        ({"density": np.ones((21, 31))}, dgpml.ArgumentError, r"\(21, 31\) samples"),
        ({"density": np.ones(5)}, dgpml.ArgumentError, "2 or 3 axes"),
        ({"density": "absent.npy"}, dgpml.FileError, "absent.npy"),
        ({"density": "a\0b"}, ValueError, "null"),
        ({"density": 1e45, "no_unit_check": True}, dgpml.LimitError, "float32"),
        ({"fastest_axis": "x"}, dgpml.ArgumentError, "describe files"),
        ({"element_size": 1e-3}, dgpml.OutOfMemoryError, "memory"),
        ({"progress": "yes"}, TypeError, "`progress`"),
        ({"comm": 0}, TypeError, "mpi4py"),
        (
            {"frequency": None, "wavelet": np.c_[TIMES**2, ricker(TIMES)]},
            dgpml.FormatError,
            "rise evenly",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::dgpml.SurveyWarning")
def test_bad_input_is_refused_by_name(speed, changes, kind, phrase):
    with pytest.raises(kind, match=phrase):
        shoot(speed, **changes)
