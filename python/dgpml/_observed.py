"""Observed traces, matched to the shots of a plan."""

from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _export
from ._arrays import Doubles, real_array
from ._c import api
from ._c.handle import Resource
from ._errors import ArgumentError
from ._gather import Gather, rows_of

if TYPE_CHECKING:
    from ._plan import Plan

# From the number of a shot to its traces[field, receiver, sample].
Reader = Callable[[int], Doubles]

_DRIFT = 1e-4  # Of a sample: time axes that part by less are the same.


def _fields(plan: "Plan") -> list[str]:
    return ["pressure", *(f"v{axis}" for axis in _export.axes(plan.dim))][: plan.fields]


def _unmasked(value: Any) -> Any:
    """A masked sample becomes NaN, so that a masked trace is a dead one."""
    if hasattr(value, "mask") and np.ma.is_masked(value):
        value = value.astype(np.float64).filled(np.nan)
    return real_array("observed", value)


def _numbers(plan: "Plan", shots: list[int], count: int) -> list[int]:
    """The shots that so many gathers stand for."""
    if count == plan.shots:
        return list(range(count))
    if count == len(shots):
        return shots
    picked = f", of which {len(shots)} are picked" if len(shots) != plan.shots else ""
    raise ArgumentError(
        f"`observed`: it has {count} shot{'s' * (count != 1)}, but the survey has "
        f"{plan.shots}{picked}"
    )


def _check_shape(plan: "Plan", shot: int, shape: tuple[int, ...]) -> None:
    wanted = rows_of(plan, shot), plan.samples
    if shape == wanted:
        return
    hint = ""
    if shape == wanted[::-1]:
        hint = "; transpose it"
    elif len(shape) == 2 and shape[0] == wanted[0] and shape[1] > 1:
        interval = plan.sample_interval * (plan.samples - 1) / (shape[1] - 1)
        hint = f"; if they span the `duration`, give `sample_interval` {interval:.9g}"
    raise ArgumentError(
        f"`observed`: shot {shot} has the shape {shape}, but the survey has {wanted[0]} receivers "
        f"x {wanted[1]} samples, {plan.sample_interval:g} apart{hint}"
    )


def _by_shot(plan: "Plan", shots: list[int], value: Any) -> dict[int, Any]:
    """Of one field."""
    if isinstance(value, list | tuple) and value and np.ndim(value[0]) == 2:
        each = [_unmasked(one) for one in value]
    elif (array := _unmasked(value)).ndim not in (2, 3):
        raise ArgumentError(
            f"`observed`: its shape is {array.shape}; give [receiver, sample], or "
            "[shot, receiver, sample]"
        )
    elif array.ndim == 2 and plan.shots > 1 and len(array) == plan.traces:
        ends = list(accumulate(rows_of(plan, shot) for shot in range(plan.shots)))
        each = np.split(array, ends[:-1])
    else:
        each = list(array) if array.ndim == 3 else [array]
    found = dict(zip(_numbers(plan, shots, len(each)), each, strict=True))
    for shot in shots:
        _check_shape(plan, shot, found[shot].shape)
    return found


def _of_arrays(plan: "Plan", shots: list[int], fields: Mapping[str, Any]) -> Reader:
    names = _fields(plan)
    for name in fields.keys() - names:
        hint = "; `velocity=True` records more" if plan.fields == 1 else ""
        raise ArgumentError(
            f"`observed`: the survey has no {name!r}, only {', '.join(names)}{hint}"
        )
    found = {names.index(name): _by_shot(plan, shots, value) for name, value in fields.items()}

    def read(shot: int) -> Doubles:
        traces = np.zeros((plan.fields, rows_of(plan, shot), plan.samples))
        for field, by_shot in found.items():
            traces[field] = by_shot[shot]
        return traces

    return read


def _check_receivers(plan: "Plan", shot: int, gather: Gather) -> None:
    theirs, ours = gather.receivers, plan.of_shot(shot, "receivers")
    if theirs.shape != ours.shape:
        raise ArgumentError(
            f"`observed`: shot {shot} has {len(theirs)} receivers in {theirs.shape[1]}D, but the "
            f"survey has {len(ours)} in {plan.dim}D"
        )
    # Depths under a surface follow its smoothing, which differs from plan to plan.
    axes = slice(-1 if plan.below_surface else None)
    for row in np.flatnonzero((abs(theirs - ours) > np.divide(plan.spacing, 2))[:, axes].any(1)):
        raise ArgumentError(
            f"`observed`: receiver {row} of shot {shot} lies at {tuple(theirs[row].tolist())}, but "
            f"the survey's at {tuple(ours[row].tolist())}; an array is taken without positions"
        )


def _of_gather(plan: "Plan", shots: list[int], gather: Gather) -> Reader:
    parts = dict(zip(_numbers(plan, shots, len(gather.shots)), gather.shots, strict=True))
    for shot in shots:
        _check_receivers(plan, shot, parts[shot])
    times = plan.start_time + plan.sample_interval * np.arange(plan.samples)
    theirs = gather.times[: plan.samples]
    if len(theirs) < len(times) or abs(theirs - times).max() > _DRIFT * plan.sample_interval:
        raise ArgumentError(
            f"`observed`: it has {len(gather.times)} samples, {gather.sample_interval:g} apart "
            f"from {theirs[0]:g}, but the survey has {plan.samples}, {plan.sample_interval:g} "
            f"apart from {plan.start_time:g}"
        )

    def read(shot: int) -> Doubles:
        traces = np.zeros((plan.fields, rows_of(plan, shot), plan.samples))
        shared = parts[shot]._traces[: plan.fields, :, : plan.samples]
        traces[: len(shared)] = shared
        return traces

    return read


class Observed:
    """The misfit of least squares. A field that was not observed consists of dead traces."""

    def __init__(self, plan: "Plan", live: Resource, shots: list[int], value: Any) -> None:
        self._live = live
        if isinstance(value, Gather):
            self._read, given = _of_gather(plan, shots, value), min(plan.fields, value.plan.fields)
        else:
            fields = value if isinstance(value, Mapping) else {"pressure": value}
            self._read, given = _of_arrays(plan, shots, fields), len(fields)
        rows = sum(rows_of(plan, shot) for shot in shots)
        # This also finds a bad sample before any shot has run.
        self.dead = sum(map(self._count_dead, shots)) - rows * (plan.fields - given)
        if self.dead == rows * given:
            raise ArgumentError("`observed`: all of its traces are dead, that is 0 or NaN")

    def _count_dead(self, shot: int) -> int:
        observed = self._read(shot)
        silence, misfit = np.zeros_like(observed), np.zeros(1)
        parts = self._live, shot, observed.size, silence, observed, misfit, None
        return int(api.plan_least_squares.ask(*parts))

    def __call__(self, shot: int, traces: Doubles, derivative: Doubles) -> float:
        misfit = np.zeros(1)
        parts = traces.size, traces, self._read(shot), misfit, derivative, None
        api.plan_least_squares(self._live, shot, *parts)
        return float(misfit[0])
