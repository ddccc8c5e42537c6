"""What test_package.py runs under mpirun."""

import numpy as np
import pytest
from common import MANY, SURVEY, assert_same_bits, box, shoot
from mpi4py import MPI

import dgpml

comm = MPI.COMM_WORLD
speed = np.random.default_rng(5).uniform(1500, 1800, (31, 21))

for changes, dealt in [
    ({"no_near_field": False}, 0),
    ({**MANY, "shots_at_once": 1}, 0),
    (MANY, None),
]:
    gather = shoot(speed, velocity=True, comm=comm, **changes)
    assert dealt is None or gather.plan.dealt_to_ranks == dealt
    assert_same_bits(gather.vz, shoot(speed, velocity=True, **changes).vz)
many = {"source": None, "sources": [(100 * i, 50) for i in range(1, 5)], "velocity": True}
gather = shoot(speed, comm=comm, **many)
assert gather.plan.dealt_to_ranks
assert_same_bits(gather.vx, shoot(speed, **many).vx)

for survey in (SURVEY, {**SURVEY, **many}):  # The ranks share a shot, and then deal them out.
    data = dgpml.shoot(1.02 * speed, **survey)
    shared, alone = (dgpml.gradient(speed, observed=data, comm=c, **survey) for c in (comm, None))
    assert shared.misfit == alone.misfit
    assert_same_bits(shared.speed, alone.speed)
    assert_same_bits(shared.gather, alone.gather)
    changes = (dgpml.born(plan=alone.plan, perturbation=1, comm=c) for c in (comm, None))
    assert_same_bits(*changes)

errors = [shoot(speed, verify=True, accuracy=0.05, comm=c).estimated_error for c in (comm, None)]
assert errors[0] == errors[1] > 0

with pytest.raises(dgpml.FileError, match="absent"):
    shoot("absent" if comm.rank == 1 else speed, comm=comm)

energies = []
for solver in (box(comm=comm), box()):
    with solver:
        solver.set_field(lambda x: x[0] * x[1])
        solver.advance(0.2)
        energies.append((solver.info.ranks, solver.energy()))
assert energies == [(2, energies[1][1]), (1, energies[1][1])]
print("passed")
