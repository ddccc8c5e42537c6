"""Observed traces, matched to the shots of a plan."""

import ctypes as ct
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
from ._inputs import _is_text

if TYPE_CHECKING:
    from ._plan import Plan

# From the number of a shot to its traces[field, receiver, sample].
Reader = Callable[[int], Doubles]

_ADVICE_BYTES = 4096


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


def _by_field(plan: "Plan", shots: list[int], value: Any) -> Mapping[str, Any]:
    """An array is the pressure, unless its first axis can only be that of the fields."""
    if isinstance(value, Mapping):
        return value
    axes = getattr(value, "ndim", 0)
    is_first_free = axes == 4 or (axes == 3 and len(value) not in (plan.shots, len(shots)))
    if is_first_free and len(value) == plan.fields > 1:
        return dict(zip(_fields(plan), value, strict=True))
    return {"pressure": value}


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


def _check_receivers(plan: "Plan", live: Resource, shot: int, gather: Gather) -> None:
    theirs = gather.receivers
    ours = np.reshape(api.plan_get_shot_numbers.numbers(live, shot, "receivers"), (-1, plan.dim))
    if theirs.shape != ours.shape:
        raise ArgumentError(
            f"`observed`: shot {shot} has {len(theirs)} receivers in {theirs.shape[1]}D, but the "
            f"survey has {len(ours)} in {plan.dim}D"
        )
    # Depths under a surface follow its smoothing, which differs from plan to plan.
    axes = slice(-1 if plan.below_surface else None)
    for row in np.flatnonzero((abs(theirs - ours) > np.divide(plan.spacing, 2))[:, axes].any(1)):
        raise ArgumentError(
            f"`observed`: trace {row} of shot {shot} lies at {tuple(theirs[row].tolist())}, "
            f"the survey's at {tuple(ours[row].tolist())}; an array is taken without positions"
        )


def _of_gather(plan: "Plan", live: Resource, shots: list[int], gather: Gather) -> Reader:
    parts = dict(zip(_numbers(plan, shots, len(gather.shots)), gather.shots, strict=True))
    for shot in shots:
        _check_receivers(plan, live, shot, parts[shot])

    def read(shot: int) -> Doubles:
        traces = np.zeros((plan.fields, rows_of(plan, shot), plan.samples))
        axis = gather.plan.samples, gather.plan.start_time, gather.sample_interval
        for ours, theirs in zip(traces, parts[shot]._traces, strict=False):
            api.observed_resample(live, len(ours), *axis, theirs.astype(float), ours.size, ours)
        return traces

    return read


def _of_files(plan: "Plan", live: Resource, path: Any, advice: list[str]) -> Reader:
    files = api.observed_open.create(path, live)
    files.keeps["plan"] = live
    text = ct.create_string_buffer(_ADVICE_BYTES)
    api.observed_check.ask(files, len(text), text)
    advice += text.value.decode(errors="replace").splitlines()

    def read(shot: int) -> Doubles:
        traces = np.empty((plan.fields, rows_of(plan, shot), plan.samples))
        api.observed_read(files, shot, traces.size, traces)
        return traces

    return read


class Observed:
    """The misfit of least squares. A field that was not observed consists of dead traces."""

    def __init__(self, plan: "Plan", live: Resource, shots: list[int], value: Any) -> None:
        self._live = live
        self.warnings: list[str] = []
        if isinstance(value, Gather):
            self._read = _of_gather(plan, live, shots, value)
        elif _is_text(value):
            self._read = _of_files(plan, live, value, self.warnings)
        else:
            self._read = _of_arrays(plan, shots, _by_field(plan, shots, value))
        living = np.sum([self._count_living(shot) for shot in shots], axis=0)
        if not living.any():
            raise ArgumentError("`observed`: all of its traces are dead, that is 0 or NaN")
        self.dead = int((sum(rows_of(plan, shot) for shot in shots) - living[living > 0]).sum())

    def _count_living(self, shot: int) -> Any:
        """By field. It also has a bad sample refused before any shot has run."""
        observed = self._read(shot)
        parts = observed.size, np.zeros_like(observed), observed, np.zeros(1), None, None
        api.plan_least_squares(self._live, shot, *parts)
        return (abs(observed) > 0).any(axis=2).sum(axis=1)

    def __call__(self, shot: int, traces: Doubles, derivative: Doubles) -> float:
        misfit = np.zeros(1)
        parts = traces.size, traces, self._read(shot), misfit, derivative, None
        api.plan_least_squares(self._live, shot, *parts)
        return float(misfit[0])
