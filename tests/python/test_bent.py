"""Meshes that follow surfaces."""

import numpy as np
import pytest

import dgpml
from dgpml import Mesh


def flat(dim=2):
    return Mesh.uniform([0] * dim, [2] * dim, [2] * dim)


@pytest.mark.parametrize("dim", [2, 3])
def test_a_solver_lies_under_its_surfaces(dim):
    mesh = flat(dim).bent({1: 1, 0: lambda x: sum(x) / 8})
    solver = dgpml.Solver(dgpml.Basis(2), mesh, dgpml.Material(speed=1, density=1))
    assert solver.info.bent_elements == solver.info.elements / 2
    assert solver.weights.sum() == pytest.approx(2 ** (dim - 1) * (2 - (dim - 1) / 8))
    points = np.ones((3, dim))
    points[:, -1] = 0, 0.5, 1.5
    top = (dim - 1) / 8
    for bender in mesh, solver:
        assert bender.bend_points(points)[:, -1] == pytest.approx([top, (1 + top) / 2, 1.5])
    assert points[0, -1] == 0
    solver.set_values(solver.nodes[:, -1])
    assert solver.probe(solver.bend_points(points[0])) == pytest.approx(top)
    with pytest.raises(dgpml.ArgumentError, match="outside"):
        solver.probe(points[0])


def test_a_mesh_of_edges_bends_too_and_stays_as_it_was():
    mesh = Mesh([0, 1], [0, 1, 3])
    assert mesh.bent({2: 5}).bend_points((0.5, 3)).tolist() == [0.5, 5]
    assert mesh.bend_points((0.5, 3)).tolist() == [0.5, 3]


@pytest.mark.parametrize(
    ("surfaces", "error", "words"),
    [
        ({}, dgpml.ArgumentError, "count"),
        ({3: 0}, dgpml.ArgumentError, "faces"),
        ({0.5: 0}, TypeError, "surfaces"),
        ([abs], TypeError, "dict"),
        ({0: 2}, dgpml.ArgumentError, "touch or cross"),
        ({0: np.nan}, dgpml.ArgumentError, "finite"),
        ({0: lambda x: 1 / x[0]}, ZeroDivisionError, "zero"),
    ],
)
def test_bad_surfaces_are_refused(surfaces, error, words):
    with pytest.raises(error, match=words):
        flat().bent(surfaces)
