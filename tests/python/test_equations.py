"""Elastic waves and Maxwell's equations: their materials, sources, fields and gathers."""

import pickle

import numpy as np
import pytest
from common import assert_same_bits, box, plan, program, shoot
from stokes import Medium, stokes
from theory import misfit

import dgpml
from dgpml import Equation, Field, Material

ONES = np.ones((3, 2))
SOLIDS = {
    "uniform": lambda: Material(density=2, speed=3, shear_speed=1.25),
    "arrays": lambda: Material.grid(
        density=2 * ONES, speed=3 * ONES, shear_speed=1.25 * ONES, spacing=1
    ),
    "mixed": lambda: Material.grid(
        density=2, speed=3, shear_speed=np.float32(1.25 * ONES), spacing=1
    ),
    "function": lambda: Material.function(lambda x, centre: (2, 3, 1.25), "elastic"),
    "windowed": lambda: Material.windowed(
        lambda window: (2, 3, 1.25 * ONES[window]), shape=(3, 2), spacing=1, equation="elastic"
    ),
}
CONDUCTORS = {
    "uniform": lambda: Material.maxwell(permittivity=2, permeability=3, conductivity=1.25),
    "arrays": lambda: Material.maxwell_grid(
        permittivity=2 * ONES.T, permeability=3, conductivity=1.25 * ONES.T, spacing=1
    ),
    "function": lambda: Material.function(lambda x, centre: (2, 3, 1.25), Equation.MAXWELL),
}


def periodic(material, dim=2):
    mesh = dgpml.Mesh.uniform([0] * dim, [1] * dim, (4, 1, 1)[:dim])
    for axis in range(dim):
        mesh.set_periodic(axis)
    return dgpml.Solver(dgpml.Basis(6), mesh, material)


def assert_standing_wave(material, field, speed, decay=0):
    solver, t = periodic(material), 0.3
    shape = np.cos(2 * np.pi * solver.nodes[:, 0])
    solver.set_values(shape, field)
    assert solver.energy() == pytest.approx(2 / 4)
    solver.advance(t)
    omega = np.sqrt((2 * np.pi * speed) ** 2 - decay**2)
    exact = np.exp(-decay * t) * (np.cos(omega * t) - decay / omega * np.sin(omega * t))
    np.testing.assert_allclose(solver.get_values(field), exact * shape, atol=1e-4)


@pytest.mark.parametrize("kind", SOLIDS)
def test_every_elastic_material_carries_both_waves(kind):
    material = SOLIDS[kind]()
    assert material.equation is Equation.ELASTIC
    assert_standing_wave(material, "velocity_x", 3)
    assert_standing_wave(material, "velocity_y", 1.25)


@pytest.mark.parametrize("kind", CONDUCTORS)
def test_every_maxwell_material_carries_light_and_damps_it(kind):
    material = CONDUCTORS[kind]()
    assert material.equation is Equation.MAXWELL
    assert_standing_wave(material, "electric_z", 6**-0.5, decay=1.25 / 4)


def test_a_grid_without_conductivity_is_lossless():
    glass = Material.maxwell_grid(permittivity=2, permeability=3 * ONES, spacing=1)
    assert_standing_wave(glass, "electric_y", 6**-0.5)


def means(solver, *fields):
    """In a periodic box only a source changes them."""
    solver.advance(1)
    return [solver.weights @ solver.get_values(field) for field in fields]


@pytest.mark.parametrize("order", ["xx yy xy", "xx yy zz xy xz yz"])
def test_the_stress_drops_by_the_moment(order):
    fields = [f"stress_{name}" for name in order.split()]
    dim, moment = 2 if len(fields) == 3 else 3, 1.0 + np.arange(len(fields))
    solver = periodic(SOLIDS["uniform"](), dim)
    solver.add_moment([0.3] * dim, dgpml.Wavelet.gaussian(0.5, 0.08), moment)
    np.testing.assert_allclose(means(solver, *fields), -moment, rtol=1e-5)


def test_currents_change_the_mean_of_their_fields():
    solver = periodic(Material.maxwell(permittivity=2, permeability=4))
    solver.add_dipole((0.3, 0.3), lambda t: 2 * t, (2, 4, 6))
    solver.add_field_source((0.3, 0.3), lambda t: 1, "magnetic_y", (8, 12))
    solver.add_field_source((0.6, 0.3), lambda t: 1, Field.MAGNETIC_X)
    np.testing.assert_allclose(means(solver, *solver.info.fields), [-1, -2, -3, 0.25, 2, 3])


def test_info_and_snapshots_have_the_fields_of_the_equation():
    sea = Material.function(lambda x, centre: (1, 2, centre[1] > 0.25), "elastic")
    info = box(material=sea).info
    assert (info.equation, info.fluid_elements) == (Equation.ELASTIC, 4)
    assert Field.STRESS_XY in info.fields and Field.STRESS_ZZ not in info.fields
    solver = box(material=CONDUCTORS["uniform"]())
    solver.set_values(7, "magnetic_x")
    solver.write_snapshot("light", 0, shape=(2, 2), spacing=0.5, format="npy")
    np.testing.assert_allclose(np.load("light_000000.npy")[:, 1, 1], [0, 0, 0, 7, 0, 0], rtol=1e-6)


def deep_in_a_layer(setter, value, slope):
    """Hz at t = 0.5 from Hz = 1 and Ey = slope x, where the damping is 2 all round."""
    pml = dgpml.PML(8, "x_low")
    pml.set_strength(2)
    pml.set_exponent(0)
    setter(pml, value)
    mesh = dgpml.Mesh.uniform((-4, 0), (5, 1), (18, 1))
    mesh.set_periodic(1)
    solver = dgpml.Solver(
        dgpml.Basis(4), mesh, Material.maxwell(permittivity=1, permeability=1), pml
    )
    solver.set_values(1, "magnetic_z")
    solver.set_values(slope * solver.nodes[:, 0], "electric_y")
    solver.advance(0.5)
    return solver.probe((0.1, 0.5), "magnetic_z")


def test_a_sponge_makes_a_uniform_field_decay():
    found = deep_in_a_layer(dgpml.PML.set_sponge, 0.75, slope=0)
    assert found == pytest.approx(np.exp(-0.75 * 2 * 0.5), rel=1e-4)


def test_a_shift_lets_a_steady_gradient_act():
    """The derivative along x is multiplied by (s + alpha) / (s + alpha + d)."""
    alpha, rate = 3, 3 + 2
    exact = 1 - alpha / rate * 0.5 - 2 / rate**2 * (1 - np.exp(-rate * 0.5))
    found = deep_in_a_layer(dgpml.PML.set_shift, alpha, slope=1)
    assert found == pytest.approx(exact, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: Material(speed=1, density=1, shear_speed=1), dgpml.ArgumentError, "shear_speed"),
        (
            lambda: Material.grid(speed=ONES, density=1, shear_speed=ONES.T, spacing=1),
            dgpml.ArgumentError,
            "`shear_speed`: its shape",
        ),
        (
            lambda: Material.maxwell_grid(permittivity=1, permeability=1, spacing=1),
            dgpml.ArgumentError,
            "needs an array",
        ),
        (lambda: Material.maxwell(permittivity=1j, permeability=1), TypeError, "permittivity"),
        (lambda: Material.function(print, "plasma"), dgpml.ArgumentError, "not one of"),
        (lambda: Material.function(print, 7), dgpml.ArgumentError, "no Equation"),
        (
            lambda: Material.windowed(print, shape=(2, 2), spacing=1, equation="maxwell"),
            dgpml.UnsupportedError,
            "maxwell",
        ),
        (
            lambda: box(material=Material.function(lambda x, centre: (1, 2, 1))),
            dgpml.ArgumentError,
            "gave 3 values",
        ),
        (lambda: box().add_moment((0, 0), abs, (1, 1)), dgpml.ArgumentError, "takes 3 numbers"),
        (lambda: box().add_moment((0, 0), abs, (0, 0, 1)), dgpml.ArgumentError, "fluid"),
        (lambda: box().add_dipole((0, 0), abs, (1, 1)), dgpml.ArgumentError, "takes 3 numbers"),
        (lambda: box().add_dipole((0, 0), abs, (1, 1, 1)), dgpml.Error, "acoustic"),
        (
            lambda: box().add_field_source((0, 0), abs, "pressure", ONES),
            dgpml.ArgumentError,
            "one axis",
        ),
        (lambda: box().add_field_source((0, 0), abs, "pressure", []), dgpml.ArgumentError, "count"),
        (lambda: box(material=CONDUCTORS["uniform"]()).max_abs(), dgpml.Error, "Maxwell"),
        (lambda: dgpml.PML(1).set_sponge(11), dgpml.ArgumentError, "share"),
        (lambda: dgpml.PML(1).set_shift(-1), dgpml.ArgumentError, "alpha"),
        (lambda: shoot(2000 * np.ones((31, 21)), shear_speed=ONES), dgpml.Error, "shear_speed"),
        (
            lambda: plan(2000 * np.ones((31, 21))).shoot(CONDUCTORS["uniform"]()),
            dgpml.Error,
            "Maxwell",
        ),
    ],
)
def test_bad_input_is_refused_by_name(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_moment_tensor_matches_stokes():
    moment, receivers = (1.0, -0.5, 2.0), [(500, 300), (580, 180)]
    gather = shoot(
        np.full((31, 21), 3000.0),
        shear_speed=1700,
        density=2200,
        moment=moment,
        receivers=receivers,
        velocity=True,
    )
    exact = stokes(Medium(2200, 3000, 1700), (200, 100), receivers, gather.times, moment=moment)
    for found, expected in zip(gather.fields.values(), exact, strict=True):
        assert misfit(found, expected) < 0.01


def test_an_elastic_gather_has_the_bits_of_the_program(speed, density):
    shear = np.where(np.arange(21) > 3, 0.5 * speed, 0)
    common = dict(density=density, moment=(1.0, -0.5, 2.0), velocity=True, source=(200, 200))
    gather = shoot(speed, shear_speed=shear, **common)
    assert_same_bits(gather, *program(speed, shear_speed=shear, **common))
    assert_same_bits(gather.vz, np.load("out/gather_vz.npy"))
    assert_same_bits(shoot(speed, shear_speed="shear_speed.npy", **common), gather)

    made = pickle.loads(pickle.dumps(plan(speed, shear_speed=shear, **common)))
    assert (made.equation, made.shear_speed_range) == ("elastic", (0, shear.max()))
    assert_same_bits(made.shoot(), gather)
    assert abs(made.shoot(shear_speed=1.01 * shear) - gather).max() > 1e-3 * abs(gather).max()
    with pytest.raises(dgpml.StateError, match="shear_speed"):
        gather.plan.shoot(speed, density=density)
