"""The gradient of a misfit, and Born modelling."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, doubles
from ._c.arguments import real
from ._c.patience import patiently
from ._errors import ArgumentError, warn
from ._gather import Gather
from ._inputs import _is_text
from ._linear import Linearization, Misfit
from ._material import Material
from ._observed import Observed
from ._options import takes_options
from ._plan import Plan, Property
from ._progress import Progress
from ._ranks import agreed
from ._run import Run

OwnMisfit = Callable[[int, Doubles], tuple[float, ArrayLike]]
Shots = int | slice | ArrayLike | None


def _member(name: str, doc: str) -> Any:
    def get(self: "Gradient") -> Doubles:
        if name not in self._arrays:
            raise AttributeError(f"the gradient has no {name!r}, only {', '.join(self._arrays)}")
        return self._arrays[name]

    return property(get, doc=doc)


class Gradient:
    """A misfit and its derivatives with respect to each sample of the model, summed over shots.

    They are arrays of doubles in the model's shape and units. A property that was given as a number
    has an array too, whose sum is the derivative with respect to that number.
    """

    def __init__(
        self, misfit: float, arrays: dict[str, Doubles], gather: Gather, plan: Plan, dead: int
    ) -> None:
        self._misfit = misfit
        self._arrays = arrays
        self._gather = gather
        self._plan = plan
        self._dead = dead

    speed: Doubles = _member("speed", "With respect to the speed of P waves.")
    density: Doubles = _member("density", "At fixed speeds.")
    shear_speed: Doubles = _member("shear_speed", "Of an elastic model; 0 in its fluid.")
    quality: Doubles = _member("quality", "Q of P waves, and of S waves without `shear_quality`.")
    shear_quality: Doubles = _member("shear_quality", "If that was given.")
    absorption: Doubles = _member("absorption", "If that was given.")
    wavelet: Doubles = _member("wavelet", "For its values; of a Ricker wavelet, at `gather.times`.")

    @property
    def misfit(self) -> float:
        """The sum over the shots."""
        return self._misfit

    @property
    def gather(self) -> Gather:
        """The modelled traces, as shoot() gives them."""
        return self._gather

    @property
    def plan(self) -> Plan:
        """Give it as `plan` for the next model, so that the misfit is smooth between the two."""
        return self._plan

    @property
    def dead_traces(self) -> int:
        """How many observed traces were left out, as they are all 0, NaN or masked."""
        return self._dead

    def __repr__(self) -> str:
        return f"<dgpml.Gradient: misfit {self._misfit:.6g}; {', '.join(self._arrays)}>"


def _checked(function: OwnMisfit) -> Misfit:
    if not callable(function):
        raise TypeError(f"`misfit` takes a function, not {type(function).__name__}")

    def misfit(shot: int, traces: Doubles, derivative: Doubles) -> float:
        seen = traces[0] if len(traces) == 1 else traces
        answer = function(shot, seen.copy())  # The library frees its own.
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise TypeError("`misfit`: it must return the misfit and its derivative")
        value, slope = real("misfit", answer[0]), doubles("misfit", answer[1])
        if not np.isfinite(value):
            raise ArgumentError(f"`misfit`: it is {value} for shot {shot}")
        if slope.shape != seen.shape:
            raise ArgumentError(
                f"`misfit`: its derivative has the shape {slope.shape}, the traces {seen.shape}"
            )
        derivative[...] = slope
        return value

    return misfit


def _least_squares(problem: Linearization, observed: Any, comm: Any) -> Observed:
    def read(_: object) -> Observed:
        return Observed(problem.plan, problem.live, problem.shots, observed)

    measure = agreed(comm, lambda: patiently(read, stay=not _is_text(observed)))
    agreed(comm, lambda: warn(measure.warnings if comm is None or comm.rank == 0 else ()))
    return measure


def _share(run: Run, own: list[int], comm: Any) -> None:
    """Gives each rank the traces that the others' misfits have seen."""
    for rank, places in enumerate(comm.allgather(own)):
        for place in places:
            for field in run._rows(range(place, place + 1)):
                comm.Bcast(field, root=rank)


def _time_axis(observed: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """What a gather says, where the keywords are silent."""
    if not isinstance(observed, Gather) or options.get("geometry") is not None:
        return {}
    own = {"sample_interval": observed.sample_interval, "duration": observed.plan.duration}
    return {name: value for name, value in own.items() if options.get(name) is None}


@takes_options
def gradient(
    speed: Property | Material | None = None,
    *,
    observed: Any = None,
    misfit: OwnMisfit | None = None,
    plan: Plan | None = None,
    parameters: str | Iterable[str] | None = None,
    shots: Shots = None,
    progress: Progress = None,
    comm: Any = None,
    **options: object,
) -> Gradient:
    """Gives the misfit of a survey's traces, and its gradient with respect to the model.

        result = dgpml.gradient(speed, observed=data, spacing=25, sources=points, ...)
        result.misfit, result.speed, result.density, result.wavelet

    The model, the options, `progress` and `comm` are those of shoot().

    With `observed` the misfit is half the sample interval times the sum of the squared residuals.
    It is an array of the pressure in the shape of a gather, a dictionary of such arrays by field, a
    Gather, or the path of NPY, SEG-Y or SU. Those that have a time axis are resampled to the
    survey's. Traces that are all 0, NaN or masked are left out.

    In its place, `misfit(shot, traces)` may return the misfit of a shot and its derivative with
    respect to the traces. These are doubles, [receiver, sample], or with `velocity`
    [field, receiver, sample].

    `plan` holds the mesh, the step and the layers fixed, as a line search needs. It comes from an
    earlier result, or from dgpml.plan(..., gradient=True). Only keywords of the model, and the
    `wavelet`, then replace the plan's. A model that has outgrown it raises LimitError.

    `parameters` names the gradients that are wanted, by default all. `shots` picks some, as it
    would index an array; `observed` has either those or all.
    """
    if (observed is None) == (misfit is None):
        raise TypeError("give either `observed` or `misfit`")
    own = None if misfit is None else _checked(misfit)
    axis = _time_axis(observed, options) if plan is None else {}
    problem = Linearization({"speed": speed, **options, **axis}, plan, shots, comm)
    wanted = [parameters] if isinstance(parameters, str) else parameters
    names = list(dict.fromkeys(problem.parameters.members if wanted is None else wanted))
    problem.parameters.check("parameters", names)
    measure = own or _least_squares(problem, observed, comm)
    run, seen = problem.new_run(), []

    def keep_and_measure(place: int, traces: Doubles, derivative: Doubles) -> float:
        run._store(range(place, place + 1), traces.reshape(-1))
        seen.append(place)
        return measure(problem.shots[place], traces, derivative)

    total, arrays = problem.gradient(keep_and_measure, names, progress, stay=own is not None)
    if comm is not None:
        _share(run, seen, comm)
    dead = measure.dead if isinstance(measure, Observed) else 0
    return Gradient(total, arrays, problem.gather(run), problem.plan, dead)


@takes_options
def born(
    speed: Property | Material | None = None,
    *,
    perturbation: ArrayLike | Mapping[str, ArrayLike],
    plan: Plan | None = None,
    shots: Shots = None,
    progress: Progress = None,
    comm: Any = None,
    **options: object,
) -> Gather:
    """Gives the change of a gather to first order in a change of the model: single scattering.

    The `perturbation` is that of the speed, in the model's shape and units, or a dictionary with
    any of the names that a Gradient has. The other keywords are those of gradient(), which with
    `exact_gradient=True` is the transpose of this to rounding.
    """
    changes = perturbation if isinstance(perturbation, Mapping) else {"speed": perturbation}
    problem = Linearization({"speed": speed, **options}, plan, shots, comm)
    return problem.gather(problem.born(changes, np.float32, progress))
