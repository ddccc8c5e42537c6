"""Runs shots of a plan into the array of a gather."""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Doubles
from ._c import api
from ._c.handle import Resource
from ._c.patience import Report, Watch, patiently
from ._errors import LimitError
from ._gather import rows_of
from ._material import Material
from ._ranks import agreed, fortran_handle
from ._solver import Solver

if TYPE_CHECKING:
    from ._plan import Plan

# C gives doubles. So many are held at a time, which spares a large survey three times its size.
_BATCH_VALUES = 1 << 24
_SMALL = 500_000


def _is_small(plan: "Plan") -> bool:
    """Whether all that comes before and after the steps takes well under a second."""
    if plan.dim == 3 or plan.simultaneous:  # Their near fields may take longer.
        return False
    node_periods = plan.node_count * max(1, plan.end_time * plan.frequency)
    return bool(max(node_periods, math.prod(plan.shape)) <= _SMALL)


def _round_into(singles: Any, values: Doubles) -> None:
    """Rounds as dgpml-shot does."""
    try:
        with np.errstate(over="raise", under="ignore"):
            singles[...] = values.reshape(singles.shape)
    except FloatingPointError:
        message = f"a value of {abs(values).max():g} does not fit float32; choose other units"
        raise LimitError(message) from None


def part_of(report: Report | None, part: range, whole: range) -> Report | None:
    """Reports the progress of a part of the work as that of the whole."""
    if report is None:
        return None
    return lambda done: report((part.start - whole.start + done * len(part)) / len(whole))


class Run:
    """Fills `traces[field, row, sample]`, where the rows of the `shots` follow each other.

    A place counts along `shots`, which are the plan's own numbers.
    """

    def __init__(
        self,
        plan: "Plan",
        live: Resource,
        material: Material | Resource,
        shots: list[int],
        dtype: Any = np.float32,
    ) -> None:
        self.shots = shots
        self.call: Callable[..., object] = api.plan_shoot  # Or another with its parameters.
        self._plan = plan
        self._handles = live, material
        self._starts = [0, *accumulate(rows_of(plan, shot) for shot in shots)]
        self._row_size = plan.fields * plan.samples
        self.traces = np.empty((plan.fields, self._starts[-1], plan.samples), dtype)
        self.maps = np.empty((2, len(shots), *plan.shape), np.float32) if plan.peak_maps else None

    def _size(self, places: range) -> int:
        return int(self._row_size * (self._starts[places.stop] - self._starts[places.start]))

    def _rows(self, places: range) -> Any:
        return self.traces[:, self._starts[places.start] : self._starts[places.stop]]

    def _store(self, places: range, values: Doubles) -> None:
        for place in places:
            rows = self._rows(range(place, place + 1))
            _round_into(rows, values[: rows.size])
            values = values[rows.size :]

    def _batches(self, places: range) -> list[range]:
        """Consecutive shots, in whole rounds of those that run side by side."""
        batches, first = [], places.start
        for end in range(first + 1, places.stop + 1):
            batch = range(first, end)
            is_full = (
                self._size(batch) >= _BATCH_VALUES and not len(batch) % self._plan.shots_at_once
            )
            if is_full or end == places.stop or self.shots[end] != self.shots[end - 1] + 1:
                batches.append(batch)
                first = end
        return batches

    def _shoot(self, batch: range, report: Report | None) -> None:
        values = np.empty(self._size(batch))

        def job(watch: Watch) -> None:
            which = self.shots[batch.start], len(batch)
            self.call(*self._handles, *which, values.size, values, *watch.of_survey())

        stay = values.size <= _SMALL and _is_small(self._plan)
        patiently(job, *self._handles, report=report, stay=stay)
        self._store(batch, values)

    def _shoot_alone(self, places: range, report: Report | None) -> None:
        for batch in self._batches(places):
            self._shoot(batch, part_of(report, batch, places))

    def collect(self, place: int, solver: Solver) -> None:
        """Takes a shot from the solver that has run it."""
        places = range(place, place + 1)
        values = np.empty(self._size(places))
        api.plan_get_traces(*self._handles, self.shots[place], solver, values.size, values)
        self._store(places, values)
        if self.maps is not None:
            values = np.empty(self.maps[:, place].size)
            api.plan_get_peak_maps(self._handles[0], self.shots[place], solver, values.size, values)
            _round_into(self.maps[:, place], values)

    def _deal_to_ranks(self, report: Report | None, comm: Any) -> None:
        cuts = [len(self.shots) * rank // comm.size for rank in range(comm.size + 1)]
        agreed(comm, lambda: self._shoot_alone(range(*cuts[comm.rank : comm.rank + 2]), report))
        for rank in range(comm.size):
            for place in range(*cuts[rank : rank + 2]):
                for field in self._rows(range(place, place + 1)):
                    comm.Bcast(field, root=rank)

    def _create_solver(self, shot: int, comm: Any) -> Solver:
        parts = *self._handles, shot, 0
        if comm is None:
            resource = patiently(lambda _: api.plan_create_solver.create(*parts), *self._handles)
        else:
            resource = api.mpi_plan_create_solver_fortran.create(fortran_handle(comm), *parts)
        resource.keeps["plan"] = self._handles[0]
        resource.collective = comm is not None
        return Solver._around(resource)

    def _drive_solver(self, report: Report | None, comm: Any) -> None:
        places, solver = range(len(self.shots)), None
        for place, shot in enumerate(self.shots):
            if solver is not None and self._plan.shots_share_mesh:
                api.plan_load_shot(self._handles[0], shot, solver)
            else:
                solver = None  # Its memory goes first.
                solver = self._create_solver(shot, comm)
            part = part_of(report, range(place, place + 1), places)
            solver.advance(self._plan.end_time, progress=part or False)
            self.collect(place, solver)

    def errors_against(self, finer: "Run") -> Doubles:
        errors = np.empty(len(self.shots))
        for place, shot in enumerate(self.shots):
            ours, theirs = (
                run._rows(range(place, place + 1)).astype(np.float64) for run in (self, finer)
            )
            errors[place] = api.plan_compare_gathers.ask(
                self._handles[0], shot, ours.size, ours, theirs
            )
        return errors

    def perform(self, report: Report | None, comm: Any) -> None:
        if self.maps is not None:  # Only a solver has them.
            self._drive_solver(report, comm)
        elif comm is None:
            self._shoot_alone(range(len(self.shots)), report)
        elif self._plan.dealt_to_ranks and len(self.shots) >= comm.size:
            self._deal_to_ranks(report, comm)
        else:
            self._drive_solver(report, comm)
