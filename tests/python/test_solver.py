"""The handles below a plan, against closed forms."""

import gc
import io
import math
import weakref
from pathlib import Path

import numpy as np
import pytest
from common import assert_same_bits, box
from theory import closed_form, misfit

import dgpml

OMEGA = math.pi * math.sqrt(2)
POINTS = np.random.default_rng(4).uniform(0, 1, (5, 3, 2))


def mode(x):
    return np.cos(np.pi * x[0]) * np.cos(np.pi * x[1])


def ringing(**how):
    solver = box(**how)
    solver.set_reflection(1)
    solver.set_field(mode)
    return solver


def test_a_mode_of_a_rigid_box_rings_at_its_frequency():
    solver = ringing(degree=6)
    assert solver.weights @ solver.get_values() ** 2 == pytest.approx(1 / 4)
    solver.add_receivers(POINTS[0], 0.1)
    solver.advance(1)
    assert solver.time == 1 and solver.energy() == pytest.approx(1 / 8)
    assert misfit(solver.probe(POINTS), mode(POINTS.T).T * math.cos(OMEGA)) < 1e-6
    history = np.outer(mode(POINTS[0].T), np.cos(OMEGA * 0.1 * np.arange(11)))
    assert misfit(solver.get_recording(), history) < 1e-6
    solver.reset()
    assert solver.max_abs() == 0
    solver.set_values(mode(solver.nodes.T), "velocity_y")
    assert solver.probe((0.1, 0.2), dgpml.Field.VELOCITY_Y) == pytest.approx(mode((0.1, 0.2)))


def test_a_fitted_basis_rings_with_the_leapfrog():
    mesh, material = dgpml.Mesh.uniform((0, 0), (1, 1), (2, 2)), dgpml.Material(speed=1, density=1)
    options = {"integrator": "leapfrog", "leapfrog_dissipation": 0.7}
    solver = dgpml.Solver(dgpml.Basis.fitted(7, 1e-3), mesh, material, **options)
    solver.set_reflection(1)
    solver.set_field(mode)
    solver.advance(0.7)
    assert solver.info.integrator is dgpml.Integrator.LEAPFROG
    assert misfit(solver.probe(POINTS), mode(POINTS.T).T * math.cos(0.7 * OMEGA)) < 0.01


def test_gauss_nodes_are_those_of_numpy():
    basis = dgpml.Basis(5, "gl")
    assert np.allclose([basis.nodes, basis.weights], np.polynomial.legendre.leggauss(6), atol=1e-14)


@pytest.mark.parametrize("force", [None, (3.0, -4.0)])
@pytest.mark.parametrize("kind", ["ricker", "sampled", "function"])
def test_a_source_between_layers_matches_free_space(kind, force):
    ricker = dgpml.Wavelet.ricker(10)
    wavelet = {
        "ricker": ricker,
        "sampled": dgpml.Wavelet.sampled(ricker(0.002 * np.arange(200)), 0.002),
        "function": lambda t: float(ricker(t)),
    }[kind]
    edges = np.linspace(-300, 300, 13)
    water = dgpml.Material(speed=1500, density=1000)
    solver = dgpml.Solver(dgpml.Basis(5), dgpml.Mesh(edges, edges), water, dgpml.PML(100))
    if force:
        solver.add_force((-75, 25), wavelet, force)
    else:
        solver.add_source((-75, 25), wavelet)
    del wavelet
    solver.add_receivers([(130, -60)], 0.004)
    solver.advance(0.4)
    exact = closed_form((-75, 25), [(130, -60)], 101, force=force)
    assert misfit(solver.get_recording(), exact) < 0.01


def test_a_plane_wave_comes_in_through_the_exterior():
    def wave(t, x):
        return math.sin(3 * (x[0] - t))

    solver = box(elements=2, degree=6)
    solver.set_exterior(lambda t, x: (wave(t, x), (wave(t, x), 0)))
    solver.set_field(lambda x: wave(0, x))
    solver.set_field(lambda x: wave(0, x), "velocity_x")
    solver.advance(0.3)
    assert solver.probe((0.7, 0.2)) == pytest.approx(wave(0.3, (0.7,)), abs=1e-5)


def test_a_source_term_fills_a_periodic_box_until_it_is_cleared():
    mesh = dgpml.Mesh.uniform((0, 0), (1, 1), (2, 2))
    mesh.set_periodic(0)
    material = dgpml.Material.function(lambda x, centre: (2, 3))
    solver = dgpml.Solver(dgpml.Basis(3), mesh, material)
    solver.set_reflection(lambda x: 1, ("y_low", dgpml.Side.Y_HIGH))
    solver.set_source_term(lambda t, x: 2 * t)
    solver.advance(0.1)
    solver.clear_sources()
    solver.advance(0.2)
    assert np.allclose(solver.get_values(), 2 * 3**2 * 0.1**2)


def test_functions_set_the_strength_of_a_layer():
    pml = dgpml.PML(0.25, "x_high")
    pml.set_rule(lambda width, size, degree: width * size / degree)
    pml.set_profile(lambda depth: depth)
    assert box(pml=pml).info.strength == pytest.approx([0, math.log(64) / 0.25, 0, 0, 0, 0])


def test_python_replaces_the_step_and_wraps_the_defaults():
    def runge_kutta(solver, dt):
        t, q = solver.time, solver.get_state()
        y = q
        for k in (4, 3, 2, 1):
            y = q + dt / k * solver.rhs(t, y)
        solver.set_state(t + dt, y)

    solver = ringing(degree=6)
    solver.set_ops(
        step=runge_kutta,
        stable_step=lambda s: s.default_ops.stable_step() / 16,
        advance=lambda s, t_end: s.default_ops.advance(t_end / 2),
        rhs=lambda s, t, q: 2 * s.default_ops.rhs(t, q),
        probe=lambda s, x, field: -s.default_ops.probe(x, field),
    )
    solver.advance(0.2)
    assert misfit(solver.probe(POINTS), -mode(POINTS.T).T * math.cos(2 * OMEGA * 0.1)) < 1e-5
    solver.set_ops()
    assert misfit(solver.probe(POINTS), mode(POINTS.T).T * math.cos(2 * OMEGA * 0.1)) < 1e-5


def test_checkpoints_and_snapshots_go_to_files():
    solver, other = ringing(), ringing()
    solver.step(0.01)
    solver.save(Path("state.bin"))
    other.load("state.bin")
    assert_same_bits(other.get_state(), solver.get_state())
    with pytest.raises(dgpml.FormatError, match="cut short"):
        other.load(io.BytesIO(Path("state.bin").read_bytes()[:-9]))
    solver.write_snapshot("wave", 0, shape=(3, 2), spacing=0.3, format="npy", precision="double")
    assert np.load("wave_000000.npy")[2, 1] == pytest.approx(solver.probe((0.6, 0.3)))


class Own(BaseException):
    pass


class FailingStream:
    def __init__(self, fail):
        self.read = self.write = fail


def profiled(fail):
    pml = dgpml.PML(0.25)
    pml.set_profile(fail)
    return pml


@pytest.mark.parametrize(
    "use",
    [
        lambda s, fail: s.set_field(fail),
        lambda s, fail: s.set_reflection(fail),
        lambda s, fail: (s.add_source((0.5, 0.5), fail), s.step(0.01)),
        lambda s, fail: (s.set_source_term(fail), s.advance(1)),
        lambda s, fail: (s.set_exterior(fail), s.advance(1)),
        lambda s, fail: (s.set_progress(fail), s.advance(1)),
        lambda s, fail: (s.set_ops(step=fail), s.advance(1)),
        lambda s, fail: (s.set_ops(step=lambda s, dt: s.set_field(fail)), s.advance(1)),
        lambda s, fail: s.advance(0.1, progress=fail),
        lambda s, fail: s.save(FailingStream(fail)),
        lambda s, fail: s.load(FailingStream(fail)),
        lambda s, fail: box(pml=profiled(fail)),
        lambda s, fail: box(material=dgpml.Material.function(fail)),
        lambda s, fail: box(material=dgpml.Material.windowed(fail, shape=(2, 2), spacing=1)),
        lambda s, fail: dgpml.Wavelet(fail)(0),
    ],
)
def test_an_exception_in_a_callback_comes_back_as_itself(use):
    own = Own()

    def fail(*arguments):
        raise own

    solver = ringing()
    with pytest.raises(Own) as caught:
        use(solver, fail)
    assert caught.value is own and caught.traceback[-1].name == "fail"
    assert own.__context__ is None and solver.energy() == pytest.approx(1 / 8, rel=1e-3)


@pytest.mark.parametrize(
    ("use", "kind", "phrase"),
    [
        (lambda s: dgpml.Basis(13), dgpml.ArgumentError, "degree"),
        (lambda s: dgpml.Basis(2**32 + 4), dgpml.ArgumentError, "out of range"),
        (lambda s: dgpml.Basis(4.5), TypeError, "`degree` takes an integer"),
        (lambda s: dgpml.Basis(4, "gauss"), dgpml.ArgumentError, "gll, gl, glr"),
        (lambda s: dgpml.Mesh.uniform((0,), (1, 1), (2, 2)), dgpml.ArgumentError, "`lower`"),
        (lambda s: dgpml.Mesh.uniform((0, 0), (1, 1), (2**25, 1)), dgpml.LimitError, "elements"),
        (lambda s: dgpml.Solver(s, s, s), TypeError, "`basis` takes a dgpml basis"),
        (lambda s: dgpml.Solver(None, None, None), dgpml.ArgumentError, "basis"),
        (lambda s: box(precison="single"), TypeError, "there are precision"),
        (lambda s: s.probe([0.5, 0.5, 0.5]), dgpml.ArgumentError, "2 coordinates"),
        (lambda s: s.set_values([1, 2]), dgpml.ArgumentError, "400 numbers"),
        (lambda s: s.set_field(lambda x: None), TypeError, "real number"),
        (lambda s: s.set_state(0, [1, 2]), dgpml.ArgumentError, "count"),
        (lambda s: s.set_ops(stepp=print), TypeError, "there are step"),
        (lambda s: s.get_recording(-1), dgpml.ArgumentError, "out of range"),
        (lambda s: s.set_field(lambda x: s.step(0.1)), dgpml.StateError, "callback"),
        (lambda s: [s.step(100) for _ in range(99)], dgpml.UnstableError, "overflow"),
        (lambda s: s.load("absent"), OSError, "absent"),
    ],
)
def test_misuse_raises_a_specific_exception(use, kind, phrase):
    with pytest.raises(kind, match=phrase):
        use(ringing())


def test_a_closed_handle_raises_but_a_call_under_way_goes_on():
    with dgpml.Material(speed=1, density=1) as material:
        solver = ringing(material=material)
    with pytest.raises(dgpml.StateError, match="the Material is closed"):
        box(material=material)
    times = []
    solver.set_progress(lambda s, t, t_end: (times.append(t), s.close())[1])
    solver.advance(0.5)
    assert times[-1] == 0.5
    with pytest.raises(dgpml.StateError, match="the Solver is closed"):
        solver.energy()


def test_a_solver_and_its_functions_are_freed_without_the_collector():
    def term(t, x):
        return 0

    gc.disable()
    try:
        solver = ringing(elements=1)
        solver.set_source_term(term)
        solver.set_progress(lambda *_: False)
        solver.set_ops(step=lambda s, dt: s.default_ops.step(dt))
        solver.advance(0.1)
        resource = weakref.ref(solver._resource)
        del solver
        assert resource() is None
    finally:
        gc.enable()


def test_tables_and_models_are_read(speed):
    Path("list.csv").write_text("name,depth (km),x\nA,0.1,5\nB,0.2,6\n")
    table = dgpml.Table("list.csv")
    assert table.names == ["A", "B"] and table.headings == ["depth (km)", "x"]
    assert table.get_points(2).tolist() == [[5, 100], [6, 200]]
    Path("wavelet.txt").write_text("1 5\n1.5 6\n2 7\n")
    assert dgpml.Wavelet.sampled(*dgpml.Table("wavelet.txt").get_samples())(1.5) == 6
    speed.T.astype("<f4").tofile("raw")
    model = dgpml.Model("raw", shape=speed.shape, order="first_axis_fastest")
    assert model.info.shape == speed.shape and model.info.format is dgpml.Format.RAW
    assert_same_bits(model.read(slice(3, -2)), speed[3:-2])
