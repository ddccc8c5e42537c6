"""Walls whose impedance depends on frequency."""

import numpy as np
import pytest

import dgpml

FREQUENCIES = np.geomspace(0.1, 3, 20)


def panel(f):
    return 0.5 + 1j * (2 * f - 1 / f)


def tube():
    mesh = dgpml.Mesh.uniform((0, 0), (4, 1), (16, 2))
    solver = dgpml.Solver(dgpml.Basis(6), mesh, dgpml.Material(speed=1, density=1))
    solver.set_reflection(1, ("y_low", "y_high"))
    return solver


def test_a_wall_reflects_as_its_impedance_says():
    wall = dgpml.Wall(FREQUENCIES, panel(FREQUENCIES), tolerance=1e-6)
    f, angle = np.array([[0.3], [0.7], [2]]), np.array([0, 1])
    z = panel(f) * np.cos(angle)
    assert np.abs(wall.reflection(f, angle) - (z - 1) / (z + 1)).max() < 1e-6
    assert wall.info.states == 2
    assert wall.info.error < 1e-6
    assert dgpml.Wall([1], [3]).reflection(5) == pytest.approx(0.5)


def test_a_pulse_loses_what_the_table_says():
    bands, shares = [0.125, 0.25, 0.5, 1, 2], np.array([0.1, 0.2, 0.4, 0.6, 0.7])
    solver = tube()
    solver.set_wall(dgpml.Wall.absorption(bands, shares, "normal_incidence"), "x_high")
    solver.set_field(lambda x: np.exp(-25 * (x[0] - 2) ** 2))
    t, p = np.arange(800) * 0.05, []
    for time in t:
        solver.advance(time)
        p.append(solver.probe([[1, 0.5]])[0])
    direct, echo = (np.exp(-2j * np.pi * np.outer(bands, t)) @ (p * c) for c in (t < 3, t >= 3))
    assert 1 - np.abs(echo / direct) ** 2 == pytest.approx(shares, rel=0.01)


def test_a_wall_lies_where_the_function_says():
    solver = tube()
    before = solver.get_state().size
    solver.set_wall(dgpml.Wall(FREQUENCIES, panel(FREQUENCIES)), "y_low", where=lambda x: x[0] < 1)
    assert solver.get_state().size == before + 4 * 7 * 2


def test_bad_tables_are_refused_by_name():
    with pytest.raises(dgpml.ArgumentError, match="sign of the reactance"):
        dgpml.Wall(FREQUENCIES, panel(FREQUENCIES).conj())
    with pytest.raises(dgpml.ArgumentError, match="impedance"):
        dgpml.Wall([1, 2], [1, 2, 3])
    with pytest.raises(dgpml.ArgumentError, match="frequencies"):
        dgpml.Wall([[1, 2]], [1, 2])
    with pytest.raises(dgpml.ArgumentError, match=r"0\.951"):
        dgpml.Wall.absorption([1], [0.99], "random_incidence")
