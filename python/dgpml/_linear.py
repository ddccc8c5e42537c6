"""Runs the shots of a plan with their derivatives: the gradient of a misfit, and Born modelling."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._arrays import Doubles, doubles
from ._c import api
from ._c.callbacks import callback
from ._c.handle import Resource
from ._c.patience import Report, Watch, patiently
from ._errors import ArgumentError
from ._gather import Gather, rows_of
from ._material import Material
from ._options import OF_INPUTS, OF_MODEL, OF_SURVEY, refuse_keyword
from ._parameters import Parameters
from ._plan import Plan, _plan_with_material
from ._progress import Progress, reporting
from ._ranks import agreed, fortran_handle
from ._run import Run, _is_small, part_of

# Gets a place and its traces[field, receiver, sample], fills in the derivative, gives the misfit.
Misfit = Callable[[int, Doubles, Doubles], float]


def _for_wavelet(plan: Plan, live: Resource, wavelet: Any) -> Resource:
    """A plan that borrows every choice, and fires other values."""
    values = doubles("wavelet", wavelet)
    if values.shape != (plan.wavelet_count,):
        raise ArgumentError(
            f"`wavelet`: its shape is {values.shape}, but it takes {plan.wavelet_count} values"
        )
    borrower = api.plan_create_for_wavelet.create(live, values.size, values)
    borrower.keeps["plan"] = live
    return borrower


def _material_for(plan: Plan, model: dict[str, Any]) -> Material:
    if not isinstance(plan, Plan):
        raise TypeError(f"`plan` takes a dgpml.Plan, not {type(plan).__name__}")
    if not plan.gradient:
        raise ArgumentError("`plan`: make it with `gradient=True`, which fixes its step and layers")
    for name in model.keys() - OF_MODEL.keys():
        if name not in OF_INPUTS and name not in OF_SURVEY:
            raise refuse_keyword(name, OF_MODEL)
        raise TypeError(f"`{name}` does not go with `plan`, which has fixed it")
    return plan._material(model.get("speed"), {n: v for n, v in model.items() if n != "speed"})


class Linearization:
    """A plan with `gradient`, a material and some shots, from the keywords of gradient()."""

    def __init__(
        self, keywords: Mapping[str, Any], plan: Plan | None, shots: Any, comm: Any
    ) -> None:
        given = {name: value for name, value in keywords.items() if value is not None}
        is_material, wavelet = isinstance(given.get("speed"), Material), None
        if given.pop("verify", False):
            raise TypeError("`verify` measures the error of traces; give it to shoot()")
        if plan is not None:
            wavelet = given.pop("wavelet", None)
            self.plan, self._material = plan, agreed(comm, lambda: _material_for(plan, given))
        elif is_material:
            raise TypeError("`speed`: a Material needs a `plan`")
        else:
            self.plan, self._material = _plan_with_material({**given, "gradient": True}, comm)
        model = {} if is_material else self.plan._model | given
        self.parameters = Parameters(self.plan, self._material, model)
        self.shots, self.has_shot_axis = self.plan._pick(shots)
        self.live = self.plan._live(self._material)
        if wavelet is not None:
            self.live = agreed(comm, lambda: _for_wavelet(self.plan, self.live, wavelet))
        self._comm = comm
        self._leads = comm is None or comm.rank == 0

    def gather(self, run: Run) -> Gather:
        return Gather(self.plan._without_arrays(), self.shots, run.traces, self.has_shot_axis)

    def new_run(self, dtype: Any = np.float32) -> Run:
        return Run(self.plan, self.live, self._material, self.shots, dtype)

    def shoot(self, dtype: Any, progress: Progress) -> Run:
        run = self.new_run(dtype)
        with reporting(progress, self._leads) as report:
            run.perform(report, self._comm)
        return run

    def born(self, changes: Mapping[str, Any], dtype: Any, progress: Progress) -> Run:
        arrays = agreed(self._comm, lambda: self.parameters.perturbation(changes))

        def scatter(plan: Any, material: Any, *others: Any) -> None:
            api.plan_born(plan, material, self.parameters.struct(arrays), *others)

        run = self.new_run(dtype)
        run.call = scatter
        with reporting(progress, self._leads) as report:
            if self._comm is None:
                run.perform(report, None)
            else:
                run._deal_to_ranks(report, self._comm)
        return run

    def _stretches(self) -> list[range]:
        """The places of consecutive shots, which one call of C takes."""
        shots = self.shots
        cuts = [i for i in range(1, len(shots)) if shots[i] != shots[i - 1] + 1]
        return list(map(range, [0, *cuts], [*cuts, len(shots)]))

    def _add_up(
        self, places: range, misfit: Misfit, names: list[str], report: Report | None, stay: bool
    ) -> tuple[float, dict[str, Doubles]]:
        plan, first = self.plan, self.shots[places.start]
        total, arrays = np.zeros(1), self.parameters.room_for(names)

        def hear(shot: int, _: int, traces: Any, value: Any, derivative: Any) -> None:
            shape = plan.fields, rows_of(plan, shot), plan.samples
            views = (np.ctypeslib.as_array(pointer, shape) for pointer in (traces, derivative))
            value[0] = misfit(places.start + shot - first, *views)

        def job(watch: Watch) -> None:
            which = self.live, self._material, first, len(places)
            results = total, self.parameters.struct(arrays)
            parts = *which, callback(api.MisfitFn, hear), *results, *watch.of_survey()
            if self._comm is None:
                api.plan_gradient(*parts)
            else:
                api.mpi_plan_gradient_fortran(fortran_handle(self._comm), *parts)

        stay = stay or self._comm is not None or _is_small(plan)
        patiently(job, self.live, self._material, report=report, stay=stay)
        return float(total[0]), arrays

    def gradient(
        self, misfit: Misfit, names: list[str], progress: Progress, stay: bool = False
    ) -> tuple[float, dict[str, Doubles]]:
        """`misfit` gets the place of each shot among `shots`; with `stay`, on this thread."""
        total, whole = 0.0, range(len(self.shots))
        sums: dict[str, Doubles] = {}
        with reporting(progress, self._leads) as report:
            for places in self._stretches():
                part = part_of(report, places, whole)
                value, arrays = self._add_up(places, misfit, names, part, stay)
                total += value
                for member, earlier in sums.items():
                    arrays[member] += earlier
                sums = arrays
        return total, self.parameters.gradients(names, sums)
