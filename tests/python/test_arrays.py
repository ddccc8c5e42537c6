"""Any array gives the same result, and is read where it lies."""

import gc
import tracemalloc
import weakref

import numpy as np
import pytest
from common import RECEIVERS, assert_same_bits, plan, program, shoot

import dgpml


def unaligned(a):
    return np.frombuffer(b"\0" + a.tobytes(), a.dtype, offset=1).reshape(a.shape)


def mapped(a):
    np.save(name := f"{a.sum()}.npy", a)
    return np.load(name, mmap_mode="r")


VIEWS = {
    "fortran": np.asfortranarray,
    "sliced": lambda a: np.repeat(a, 3, axis=0)[1::3],
    "reversed": lambda a: np.flip(np.flip(a).copy()),
    "unaligned and read-only": unaligned,
    "mapped": mapped,
    "nothing masked": lambda a: np.ma.masked_less(a, -1),
    **{t: lambda a, t=t: a.astype(t) for t in ("f4", ">f4", ">f8", "i2", ">u2", "i4", "i8", "u8")},
}
COPIES = {"list": np.ndarray.tolist, **{t: lambda a, t=t: a.astype(t) for t in "egO"}}


@pytest.mark.parametrize("form", [*VIEWS, *COPIES])
def test_any_form_of_an_array_gives_the_same_bits(speed, density, form):
    change = {**VIEWS, **COPIES}[form]
    expected = shoot(speed, density=density)
    assert_same_bits(shoot(change(speed), density=density, receivers=change(RECEIVERS)), expected)
    assert_same_bits(shoot(speed, density=change(density)), expected)


def test_every_order_of_three_axes_gives_the_bits_of_the_program():
    speed = np.random.default_rng(3).uniform(1500, 1700, (7, 6, 5))
    survey = {"source": (30, 40, 50), "receivers": np.array([[100.0, 70, 20]]), "duration": 0.3}
    survey.update(accuracy=0.1)
    [expected] = program(speed, **survey)
    for axes in [(0, 1, 2), (2, 1, 0), (1, 2, 0)]:
        stored = speed.transpose(axes).copy().transpose(np.argsort(axes))
        assert_same_bits(shoot(stored, **survey), expected)


@pytest.mark.parametrize("form", VIEWS)
def test_a_model_is_not_copied(form):
    speed = VIEWS[form](np.full((500, 400), 1500.0))
    tracemalloc.start()
    plan(speed)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < speed.size


def test_a_profile_may_be_broadcast(speed):
    layered = np.broadcast_to(speed[0], speed.shape)
    assert_same_bits(shoot(layered), shoot(layered.copy()))


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("name", ["speed", "density"])
@pytest.mark.parametrize("bad", [np.nan, np.inf, 0, np.ma.masked])
def test_a_bad_sample_is_refused_by_its_index(speed, name, bad, order):
    model = {"speed": speed, "density": speed}
    model[name] = np.ma.array(speed.copy(order))
    model[name][17, 4] = bad
    with pytest.raises(dgpml.ArgumentError, match=rf"`{name}`.*\(17, 4\)"):
        shoot(**model)


def test_a_gather_does_not_keep_the_model_alive(speed):
    model = speed.copy()
    watch = weakref.ref(model)
    gc.disable()
    try:
        gather = shoot(model)
        del model
        assert watch() is None and gather.plan.shape == (31, 21)
    finally:
        gc.enable()
