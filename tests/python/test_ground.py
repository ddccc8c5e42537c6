"""Surfaces, loss, an initial pressure and its maps, from arrays."""

import pickle

import numpy as np
import pytest
from common import MANY, assert_same_bits, plan, program, shoot

import dgpml

X, Z = 20.0 * np.arange(31), 20.0 * np.arange(21)
TOP, FLOOR = 50 - 30 * np.sin(X / 120), 220 + X / 8
ROWS = np.column_stack([X, TOP])
HILLY = dict(free_surface=True, below_surface=True, accuracy=0.1)
BELL = np.exp(-((X[:, None] - 240) ** 2 + (Z - 180) ** 2) / 70**2)
RELEASED = dict(source=None, frequency=None, initial_pressure=BELL, peak_maps=True, accuracy=0.1)


def test_every_form_of_a_surface_gives_the_bits_of_the_program(speed):
    floor = np.column_stack([X, FLOOR])
    [expected] = program(speed, **HILLY, surface=ROWS, horizons=floor)
    masked = np.ma.masked_where(TOP[:, None] > Z, speed)
    for model, surface, horizons in [
        (speed, ROWS, floor),
        (masked, TOP, [FLOOR]),
        (speed, ROWS.tolist(), floor.tolist()),
        (speed, "surface.txt", ["horizons.txt"]),
    ]:
        assert_same_bits(shoot(model, **HILLY, surface=surface, horizons=horizons), expected)


def test_a_plan_keeps_its_surfaces_for_other_models_and_through_pickling(speed):
    made = plan(speed, **HILLY, surface=TOP, horizons=[FLOOR, [(0, 340), (600, 370)]])
    np.testing.assert_allclose(made.surface_depths, TOP, atol=0.5)
    np.testing.assert_allclose(made.horizon_depths, [FLOOR, 340 + X / 20], atol=0.5)
    gather = made.shoot()
    assert_same_bits(pickle.loads(pickle.dumps(gather.plan)).shoot(speed), gather)


def test_a_word_for_the_interfaces_survives_pickling():
    survey = pickle.loads(pickle.dumps(dgpml.Survey(interfaces="flat")))
    assert dict(survey) == {"interfaces": "flat"}


def test_faulty_surfaces_are_refused(speed):
    for words, changes in [
        ("`surface`: the array has 30 x 1", dict(surface=TOP[1:])),
        ("`surface`.* nan at index", dict(surface=np.where(X == 40, np.nan, TOP))),
        ("`horizons`: horizon 2", dict(horizons=[FLOOR, FLOOR[1:]])),
        ("either files or arrays", dict(horizons=[FLOOR, "floor.txt"])),
    ]:
        with pytest.raises(dgpml.Error, match=words):
            plan(speed, **changes)


def test_segy_has_the_headers_of_the_program(speed):
    program(speed, **HILLY, surface=ROWS, segy=True)
    shoot(speed, **HILLY, surface=ROWS).write("ours.sgy")
    with open("ours.sgy", "rb") as ours, open("out/gather.sgy", "rb") as theirs:
        assert ours.read() == theirs.read()


def test_loss_gives_the_bits_of_the_program(speed):
    for loss in dict(quality=speed // 40), dict(absorption=speed / 100, absorption_power=1.1):
        assert_same_bits(shoot(speed, **loss, accuracy=0.1), *program(speed, **loss, accuracy=0.1))


def test_the_maps_have_the_bits_of_the_program(speed):
    gather = shoot(speed, **RELEASED)
    assert_same_bits(gather, *program(speed, **RELEASED))
    for name in "peak_pressure", "rms_pressure":
        assert_same_bits(getattr(gather, name), np.load(f"out/{name}.npy"))
    assert gather.sources.shape == (0, 2)
    assert gather.plot().get_title() == "initial pressure"
    drawn = gather.plot(field="rms_pressure").images[0].get_array()
    np.testing.assert_array_equal(drawn.T, gather.rms_pressure)


def test_each_shot_has_maps_of_its_own(speed):
    gathers = shoot(speed, **MANY, peak_maps=True, accuracy=0.1)
    expected = program(speed, "peak_pressure.npy", **MANY, peak_maps=True, accuracy=0.1)
    assert_same_bits(gathers.peak_pressure, expected)
    assert_same_bits(gathers.shots[2].peak_pressure, expected[2])
    with pytest.raises(AttributeError, match="peak_maps=True"):
        _ = shoot(speed, accuracy=0.1).rms_pressure


def test_a_model_is_drawn_under_the_surface_only(speed):
    pytest.importorskip("matplotlib")
    ax = plan(speed, **HILLY, surface=TOP, horizons=FLOOR).plot(speed)
    drawn, clear = ax.images[0].get_array().T, abs(Z - TOP[:, None]) > 0.5
    np.testing.assert_array_equal(drawn.mask[clear], (TOP[:, None] > Z)[clear])
    np.testing.assert_array_equal(drawn.compressed(), speed[~drawn.mask])
    np.testing.assert_allclose([line.get_ydata() for line in ax.lines[:2]], [FLOOR, TOP], atol=0.5)
