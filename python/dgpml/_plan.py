"""The plan handle, and the calls that make one from keywords."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import count, takewhile
from operator import methodcaller
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _export
from ._arrays import Doubles
from ._c import api
from ._c.enums import OptionKind
from ._c.handle import Handle, Resource
from ._c.patience import patiently
from ._errors import ArgumentError, StateError, warn
from ._gather import Gather
from ._inputs import Inputs
from ._material import Material
from ._options import OF_MODEL, OF_SURVEY, from_numbers, nearest, refuse_keyword, takes_options
from ._progress import Progress, reporting
from ._ranks import agreed, fortran_handle, share_of_cores
from ._run import Run, part_of
from ._solver import Solver
from ._survey import Survey

Property = ArrayLike | os.PathLike[str]

_NAMES = dict.fromkeys([*takewhile(bool, map(api.plan_finding_name, count())), *OF_SURVEY])
_CHOICES = {name for name, option in OF_SURVEY.items() if option.kind is OptionKind.CHOICE}
_POINTS = {name for name, option in OF_SURVEY.items() if option.kind is OptionKind.POINTS}
# The axes before those of the model, and where these end.
_ON_GRID: dict[str, tuple[tuple[int, ...], int | None]] = {
    "initial_pressure": ((), None),
    "surface_depths": ((), -1),
    "horizon_depths": ((-1,), -1),
}
_FINER_COST = 10  # In runs of the plan itself, for the bar.
_LIGHT = str, bytes, int, float
_LEFT_BEHIND = None  # Stands for an array in the model of a gather's plan.


def _create(survey: Survey, material: Material, comm: Any) -> Resource:
    if comm is not None:
        return api.mpi_plan_create_fortran.create(fortran_handle(comm), survey, material)
    return api.plan_create.create(survey, material)


class Plan(Handle):
    """What was chosen for a survey and a material. It never changes, so threads may share it.

    Each option and each finding of the library is an attribute, such as `degree`, `samples`,
    `bytes` or `edges_z`; dir() lists them, and print() gives a summary. It can be pickled.

    One from dgpml.plan() refers to its model. Any other is given a material for each run.
    """

    def __init__(self, survey: Survey, material: Material, *, comm: Any = None) -> None:
        create = partial(_create, survey, material, comm)
        self._begin(patiently(lambda _: create(), material, stay=comm is not None), survey)
        warn(self.warnings)

    def _begin(self, resource: Resource, survey: Survey) -> None:
        self._own(resource)
        self._answers: dict[str, Any] = {}
        self._pinned: Survey | None = None  # In place of the resource, after unpickling.
        self._model: dict[str, Any] = {}
        self._point_names: dict[str, tuple[str, ...]] = {}
        self._has_shot_axis = "sources" in survey and "simultaneous" not in survey
        survey._check_points(self.dim)

    def close(self) -> None:
        """Frees the plan. Its gathers and solvers are not disturbed."""
        super().close()
        self._answers, self._pinned, self._model = {}, None, {}

    # Reading

    def _ask(self, name: str) -> Any:
        if name in _CHOICES:
            return api.plan_get_text.text(self, name)
        try:
            return self._shaped(name, api.plan_get_numbers.numbers(self, name))
        except ArgumentError:  # It is text.
            return api.plan_get_text.text(self, name)

    def _shaped(self, name: str, numbers: Sequence[float]) -> Any:
        if numbers and name in _ON_GRID:
            lead, stop = _ON_GRID[name]
            return np.reshape(numbers, (*lead, *self.shape[:stop]))
        if numbers and name in ("surface", "horizons"):
            return np.reshape(numbers, (-1, self.dim))
        return from_numbers(name, numbers, (self.dim,) if name in _POINTS else ())

    def _answer(self, name: str) -> Any:
        if name not in self._answers:
            self._answers[name] = self._ask(name)
        if isinstance(answer := self._answers[name], np.ndarray):
            answer.flags.writeable = False
        return answer

    def __getattr__(self, name: str) -> Any:
        hint = "" if name.startswith("_") else f"; the nearest is `{nearest(name, dir(self))}`"
        raise AttributeError(f"a plan has no {name!r}{hint}")

    @property
    def warnings(self) -> list[str]:
        """What was issued as SurveyWarning when the plan was made."""
        return str(self._answer("warnings") or "").splitlines()

    def get_shot_numbers(self, shot: int, name: str) -> Any:
        """An attribute for one shot, whose points and, with `aperture`, mesh are its own."""
        return self._shaped(name, api.plan_get_shot_numbers.numbers(self._live(), shot, name))

    def create_survey(self) -> Survey:
        """The survey with every choice pinned. Change one option and plan again to override it."""
        if self._pinned is not None:
            return Survey(**self._pinned._texts())
        survey = Survey._around(api.plan_create_survey.create(self))
        survey.update(shape=self.shape, spacing=self.spacing, origin=self.origin)
        return survey

    def plot(self, values: ArrayLike | None = None, ax: Any = None, **style: Any) -> Any:
        """Draws the surface, the horizons, the sources and the receivers, and returns the axes.

        `values` on the model's grid, such as its speed, are drawn under the surface, and `style`
        goes to imshow(). In 3D it is the section through the first source.
        """
        return _export.plot_plan(self, values, ax, style)

    def __str__(self) -> str:
        return str(self.summary).rstrip()

    def __repr__(self) -> str:
        if not self._answers:
            return "<dgpml.Plan, closed>"
        shots = f"{self.shots} shot{'s' * (self.shots > 1)}"
        return (
            f"<dgpml.Plan: {shots} in {self.dim}D, degree {self.degree}, {self.node_count} nodes>"
        )

    # Pickling

    def __reduce__(self) -> Any:
        answers = {name: self._answer(name) for name in _NAMES}
        state = {**vars(self), "_owned": None, "_answers": answers, "_pinned": self.create_survey()}
        return object.__new__, (type(self),), state

    def _without_arrays(self) -> "Plan":
        """The same plan for a gather, which is not to keep a whole model alive."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        twin._model = {
            name: value
            if isinstance(value, _LIGHT) or getattr(value, "ndim", 1) == 0
            else _LEFT_BEHIND
            for name, value in self._model.items()
        }
        return twin

    def _live(self, material: Material | None = None) -> Resource:
        """The plan in C. One that was unpickled is made again, from its own model if it can be."""
        if self._owned is not None or (pinned := self._pinned) is None:
            return self._resource
        is_whole = self._model and all(v is not _LEFT_BEHIND for v in self._model.values())
        basis = self._material(None, {}) if is_whole or material is None else material
        resource = patiently(lambda _: _create(pinned, basis, None), basis)
        if is_whole:
            self._own(resource)
        else:
            advice = api.plan_get_text.text(resource, "warnings").splitlines()
            warn(line for line in advice if line not in self.warnings)
        return resource

    # Running

    def _material(self, speed: Property | Material | None, given: Mapping[str, Any]) -> Material:
        for name in given.keys() - OF_MODEL.keys():
            raise refuse_keyword(name, OF_MODEL)
        if isinstance(speed, Material):
            if given:
                raise TypeError(f"`{next(iter(given))}` does not go with a Material")
            return speed
        grid = {"shape": self.shape, "spacing": self.spacing, "origin": self.origin}
        given = given if speed is None else {**given, "speed": speed}
        for name, value in (self._model or {"speed": _LEFT_BEHIND}).items():
            if value is _LEFT_BEHIND and name not in given:
                raise StateError(f"`{name}`: this plan does not hold its model, so give it again")
        return Inputs({**self._model, **given, **grid}).load()

    def shoot(
        self,
        speed: Property | Material | None = None,
        *,
        shots: int | slice | ArrayLike | None = None,
        verify: bool = False,
        progress: Progress = None,
        comm: Any = None,
        **model: object,
    ) -> Gather:
        """Runs the plan, on its own model or on another with the same grid.

        `speed` and the other keywords of the model, such as `density`, replace those that the plan
        was made with. `shots` picks some as it would index an array, so an integer drops the axis.
        """
        material = agreed(comm, lambda: self._material(speed, model))
        return self._shoot(material, shots, verify, progress, comm)

    def _pick(self, shots: Any) -> tuple[list[int], bool]:
        """Their numbers, and whether their gather has an axis for them."""
        if shots is None:
            return list(range(self.shots)), self._has_shot_axis
        picked = np.arange(self.shots)[shots]
        if picked.ndim > 1 or not picked.size:
            raise ArgumentError(f"`shots`: {shots!r} picks no list of shots")
        return picked.reshape(-1).tolist(), picked.ndim == 1

    def _shoot(
        self, material: Material, shots: Any, verify: bool, progress: Progress, comm: Any
    ) -> Gather:
        chosen, has_axis = self._pick(shots)
        live = self._live(material)
        run = Run(self, live, material, chosen)
        if verify:
            errors = self._verify(run, live, material, progress, comm)
            return self._gather(run, has_axis, errors)
        with reporting(progress, leads=comm is None or comm.rank == 0) as report:
            run.perform(report, comm)
        return self._gather(run, has_axis)

    def _gather(self, run: Run, has_axis: bool, errors: Doubles | None = None) -> Gather:
        return Gather(self._without_arrays(), run.shots, run.traces, has_axis, errors, run.maps)

    def _verify(
        self, run: Run, live: Resource, material: Material, progress: Progress, comm: Any
    ) -> Doubles:
        """Performs the run and a finer one, which is planned first in case it is refused."""
        survey = Survey._around(api.plan_create_finer_survey.create(live))
        survey["peak_maps"] = None
        finer = object.__new__(Plan)
        finer._begin(
            patiently(lambda _: _create(survey, material, comm), material, stay=comm is not None),
            survey,
        )
        reference = Run(finer, finer._resource, material, run.shots)
        leads, work = comm is None or comm.rank == 0, range(1 + _FINER_COST)
        with reporting(progress, leads) as report:
            run.perform(part_of(report, work[:1], work), comm)
            reference.perform(part_of(report, work[1:], work), comm)
        errors = run.errors_against(reference)
        excess = (
            f"`verify`: the estimated error, {errors.max():.2g}, exceeds `accuracy` "
            f"{self.accuracy:g}; raise `resolution`"
        )
        agreed(comm, lambda: warn([excess] if leads and errors.max() > self.accuracy else []))
        return errors

    def check_material(self, speed: Property | Material | None = None, **model: object) -> None:
        """Raises LimitError if a model is slower than the mesh resolves, as shoot() would."""
        material = self._material(speed, model)
        plan = self._live(material)
        patiently(lambda _: api.plan_check_material(plan, material), material)

    def create_solver(
        self,
        speed: Property | Material | None = None,
        *,
        shot: int = 0,
        threads: int = 0,
        comm: Any = None,
        **model: object,
    ) -> Solver:
        """The solver of a shot, for snapshots or checkpoints. Advance it to `end_time`, then call
        get_gather(). Its coordinates count from the model's first sample."""
        material = agreed(comm, lambda: self._material(speed, model))
        parts = plan, *_ = self._live(material), material, shot, threads
        if comm is None:
            resource = patiently(lambda _: api.plan_create_solver.create(*parts), material)
        else:
            resource = api.mpi_plan_create_solver_fortran.create(fortran_handle(comm), *parts)
        resource.collective = comm is not None
        resource.keeps.update(plan=plan, material=material._resource, shot=shot)
        return Solver._around(resource)

    def _parts_of(self, solver: Solver) -> dict[Any, Any]:
        parts = solver._resource.keeps
        if "plan" not in parts or (self._pinned is None and parts["plan"] is not self._resource):
            raise ArgumentError("`solver`: it does not come from this plan's create_solver()")
        return parts

    def load_shot(self, shot: int, solver: Solver) -> None:
        """Puts such a solver at rest, with the sources and receivers of another shot."""
        parts = self._parts_of(solver)
        api.plan_load_shot(parts["plan"], shot, solver)
        parts["shot"] = shot

    def get_gather(self, solver: Solver) -> Gather:
        """The gather of such a solver, once it has reached `end_time`."""
        parts = self._parts_of(solver)
        run = Run(self, parts["plan"], parts["material"], [parts["shot"]])
        patiently(lambda _: run.collect(0, solver), solver, parts["material"])
        return self._gather(run, has_axis=False)


for _name in _NAMES.keys() - vars(Plan).keys():
    _help = OF_SURVEY[_name].help if _name in OF_SURVEY else "A finding; see docs/survey.md."
    setattr(Plan, _name, property(methodcaller("_answer", _name), doc=_help))


def _plan_with_material(keywords: dict[str, Any], comm: Any) -> tuple[Plan, Material]:
    if comm is not None:
        fortran_handle(comm)
        share = share_of_cores(comm)
        keywords["threads"] = share if keywords.get("threads") is None else keywords["threads"]
    inputs = agreed(comm, lambda: Inputs(keywords))

    def load(_: object) -> tuple[Material, list[str], Resource]:
        material, advice = agreed(comm, lambda: (inputs.load(), inputs.warnings()))
        return material, advice, _create(inputs.survey, material, comm)

    material, advice, resource = patiently(load, stay=comm is not None or inputs.is_small)
    made = object.__new__(Plan)
    made._begin(resource, inputs.survey)
    made._model, made._point_names = inputs.model, inputs.names()
    agreed(comm, lambda: warn(advice + made.warnings if comm is None or comm.rank == 0 else ()))
    return made, material


@takes_options
def plan(speed: Property, *, comm: Any = None, **options: object) -> Plan:
    """Chooses the mesh, the layers and the precision as shoot() would, without running.

    The plan tells the cost, and runs this model or others on the same mesh. It refers to the
    model's arrays and files, and copies none.
    """
    return _plan_with_material({"speed": speed, **options}, comm)[0]


@takes_options
def shoot(
    speed: Property,
    *,
    verify: bool = False,
    progress: Progress = None,
    comm: Any = None,
    **options: object,
) -> Gather:
    """Turns a model, sources and receivers into a gather, with the bits that dgpml-shot gives.

        gather = dgpml.shoot(speed, spacing=25, source=(x, z), receivers=points, frequency=4,
                             duration=3, density=rho, free_surface=True)

    `speed` is an array indexed [ix, iz] or [ix, iy, iz], a file's path, or a number. The last axis
    is depth. The options are the flags of dgpml-shot. They take numbers and tuples, and arrays
    where a flag takes a file: a point a row, or for `wavelet` values or rows of (time, value).
    With `sources`, the `receivers` may also be a list of such arrays, one for each shot.

    `shear_speed`, given like `speed` and 0 in a fluid, makes the waves elastic. The source is then
    often a `force` or a `moment`, and `velocity=True` records what shows the shear waves.

    `surface` is the depth of the top: a point a row, or a depth for each column of the model.
    `horizons` is a list of such. `quality` and `absorption`, given like `speed`, make the model
    lose energy. `initial_pressure`, on the model's grid, may take the place of the source, and
    `peak_maps=True` gives the gather a `peak_pressure` and an `rms_pressure` on that grid.

    With `verify=True` a finer run, about ten times as long, gives the gather's `estimated_error`.

    A run of over two seconds shows its `progress`; True and False force that. A function gets the
    part that is done, from 0 to 1, ten times a second, and ends the run by raising an exception.
    With `comm`, a communicator of mpi4py, its ranks share the work and each gets the whole gather.
    """
    made, material = _plan_with_material({"speed": speed, **options}, comm)
    return made._shoot(material, None, verify, progress, comm)
