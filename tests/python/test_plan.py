"""Plans and surveys."""

import io
import os
import pickle

import numpy as np
import pytest
from common import MANY, RECEIVERS, SOURCES, SURVEY, assert_same_bits, plan, shoot
from theory import ricker

import dgpml


def test_a_plan_answers_in_natural_types(speed):
    p = plan(speed, **MANY, nodes="gll", free_surface=True, interfaces=[250])
    assert (p.dim, p.shape, p.spacing, p.shots, p.samples) == (2, (31, 21), (20, 20), 3, 101)
    assert type(p.degree) is int and p.speed_range == (speed.min(), speed.max())
    assert (p.nodes, p.free_surface, p.velocity, p.force) == ("gll", True, False, None)
    assert p.interfaces.tolist() == [250] and 250 in p.edges_z and len(p.speed_checksum) == 16
    assert (p.get_shot_numbers(1, "sources") == SOURCES[1]).all() and "bytes" in dir(p)
    with pytest.raises(AttributeError, match="nearest is `degree`"):
        _ = p.degre
    with pytest.raises(AttributeError):
        p.degree = 3


def test_shots_are_picked_as_from_an_array(speed):
    p, whole = plan(speed, **MANY), shoot(speed, **MANY)
    for index in [1, -1, slice(1, None), [2, 0], [1]]:
        assert_same_bits(p.shoot(shots=index), whole[index])
    assert (p.shoot(shots=[2, 0]).sources == SOURCES[[2, 0]]).all()
    with pytest.raises(IndexError):
        p.shoot(shots=3)


def test_another_model_runs_on_the_same_mesh_until_it_outgrows_it(speed, density):
    p = plan(speed, density=density)
    pinned = dgpml.shoot(1.02 * speed, density=density, **p.create_survey())
    assert_same_bits(p.shoot(1.02 * speed), pinned)
    for call in (p.shoot, p.check_material, pickle.loads(pickle.dumps(p)).shoot):
        with pytest.raises(dgpml.LimitError, match="outgrown"):
            call(0.5 * speed)
    with pytest.raises(dgpml.ArgumentError, match="samples"):
        p.shoot(speed[1:])
    with pytest.raises(TypeError, match="frequency"):
        p.shoot(frequency=5)


@pytest.mark.parametrize(
    "changes",
    [
        {"receivers": "0,20:590,33:7", "sample_interval": None, "origin": (-0.1, -7)},
        {**MANY, "aperture": 300},
        {"frequency": None, "wavelet": ricker(0.002 * np.arange(160)), "wavelet_interval": 0.002},
    ],
)
def test_a_pickled_plan_gives_the_same_bits(speed, density, changes):
    np.save("density.npy", density)
    p = plan(speed, density="density.npy", **changes)
    os.chdir("..")
    again = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(p))))
    assert str(again) == str(p)
    assert_same_bits(again.shoot(), p.shoot())


def test_the_plan_of_a_gather_asks_for_the_arrays_again(speed, density):
    gather = shoot(speed, density=density)
    for p in (gather.plan, pickle.loads(pickle.dumps(gather)).plan):
        assert_same_bits(p.shoot(speed, density=density), gather)
        with pytest.raises(dgpml.StateError, match="`density`"):
            p.shoot(speed)


def test_the_handles_give_the_same_gather(speed, density):
    materials = [
        dgpml.Material.grid(speed=speed, density=density, spacing=20),
        dgpml.Material.grid(speed=speed.T.astype("f4").T, density=density.T.copy().T, spacing=20),
        dgpml.Material.grid(
            speed=speed.astype("f4", "F"), density=density.astype("f4", "F"), spacing=20
        ),
        dgpml.Material.windowed(lambda at: (density[at], speed[at]), shape=(31, 21), spacing=20),
    ]
    for material in materials:
        gather = dgpml.Plan(dgpml.Survey(**SURVEY), material).shoot(material)
        assert_same_bits(gather, shoot(speed, density=density))


def test_a_planned_solver_outlives_its_plan_and_resumes_from_a_checkpoint(speed):
    p, whole = plan(speed, **MANY), shoot(speed, **MANY)
    first, second, checkpoint = p.create_solver(shot=1), p.create_solver(), io.BytesIO()
    first.set_progress(lambda solver, t, t_end: t > 0.2)
    with pytest.raises(dgpml.Stopped):
        first.advance(p.end_time)
    first.save(checkpoint)
    p.load_shot(1, second)
    second.load(io.BytesIO(checkpoint.getvalue()))
    second.advance(p.end_time)
    assert_same_bits(p.get_gather(second), whole[1])
    end = p.end_time
    p.close()
    first.set_progress(None)
    first.advance(end)
    assert_same_bits(first.get_recording(), second.get_recording())
    with pytest.raises(dgpml.StateError, match="closed"):
        p.shoot()


def test_a_survey_is_a_mapping():
    survey = dgpml.Survey(frequency=4, receivers=RECEIVERS, nodes="gll", velocity=True)
    survey["source"] = "1.5,2"
    del survey["frequency"]
    assert set(survey) == {"receivers", "nodes", "velocity", "source"}
    assert (survey["source"], survey["nodes"], survey.get("degree")) == ((1.5, 2), "gll", None)
    assert pickle.loads(pickle.dumps(survey)) == survey != dgpml.Survey()
