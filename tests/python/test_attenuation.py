"""Lossy materials."""

import gc
import re
from dataclasses import replace

import numpy as np
import pytest
from common import ROOT

import dgpml
from dgpml import Attenuation, Material

LAW = Attenuation(lowest_frequency=0.25, highest_frequency=4)
ONES = np.ones((2, 3))
KINDS = {
    "uniform": lambda m, *q: m.lossy(LAW, *q),
    "arrays": lambda m, p, *s: m.lossy_grid(LAW, np.float32(p * ONES.T), *s, spacing=1),
    "function": lambda m, *q: m.lossy_function(LAW, lambda x, centre: q if q[1:] else q[0]),
    "windowed": lambda m, *q: m.lossy_windowed(
        LAW, lambda w: q if q[1:] else q[0] * ONES[w], shape=(2, 3), spacing=1
    ),
}


def rock():
    return Material.function(lambda x, centre: (1, 2, 1), "elastic")


def measured_quality(material, field, wavelength):
    """A standing wave of the reference frequency, 1, falls by exp(-pi / Q) in each period."""
    mesh = dgpml.Mesh.uniform([0, 0], [wavelength, 1], (4, 1))
    for axis in range(2):
        mesh.set_periodic(axis)
    solver = dgpml.Solver(dgpml.Basis(4), mesh, material)
    solver.set_values(np.cos(2 * np.pi * solver.nodes[:, 0] / wavelength), field)
    amplitudes = []
    for t in (1, 2):
        solver.advance(t)
        amplitudes.append(solver.max_abs(field))
    return np.pi / np.log(amplitudes[0] / amplitudes[1])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("qualities", [(30, 15), (20,)])
def test_each_wave_has_its_quality_after_the_base_is_gone(kind, qualities):
    material = KINDS[kind](rock(), *qualities)
    gc.collect()
    assert measured_quality(material, "velocity_x", 2) == pytest.approx(qualities[0], rel=0.02)
    assert measured_quality(material, "velocity_y", 1) == pytest.approx(qualities[-1], rel=0.02)


def test_a_power_law_absorbs_by_the_distance():
    material = Material(speed=2, density=1).lossy(replace(LAW, power=1.2, scale=0.01), 3)
    assert measured_quality(material, "velocity_x", 2) == pytest.approx(np.pi / 0.06, rel=0.02)


def test_the_fit_is_told():
    fit = rock().lossy(LAW, 50).relaxation
    assert len(fit.frequencies) == fit.mechanisms > 1 and fit.error < LAW.tolerance
    assert 1 < fit.speed_factor < 1.05
    assert rock().relaxation.frequencies == ()


def test_the_manual_prints_what_it_says(capsys):
    page = (ROOT / "docs/attenuation.md").read_text(encoding="utf-8")
    [code] = re.findall(r"```python\n(.*?)```", page, re.S)
    exec(code, {})
    assert code.endswith("# " + capsys.readouterr().out)


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="`law`"):
        rock().lossy(20, 20)
    with pytest.raises(dgpml.ArgumentError, match="at least 5"):
        rock().lossy(LAW, 3)
    with pytest.raises(dgpml.ArgumentError, match="`shear_loss`: its shape"):
        rock().lossy_grid(LAW, 20 * ONES, 20 * ONES.T, spacing=1)
    with pytest.raises(dgpml.ArgumentError, match="3 values"):
        measured_quality(rock().lossy_function(LAW, lambda x, c: (9, 9, 9)), "velocity_x", 1)
    with pytest.raises(ZeroDivisionError):
        broken = Material.function(lambda x, centre: (1, 1 / 0))
        measured_quality(broken.lossy(LAW, 20), "velocity_x", 1)
