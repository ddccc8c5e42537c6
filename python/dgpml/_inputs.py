"""From the keywords of shoot() to a survey and a material. The files are read by libdgpml_io."""

import math
import os
from collections.abc import Mapping
from functools import partial
from itertools import count, takewhile
from typing import Any

import numpy as np

from ._arrays import describe, doubles, real_array
from ._c import api
from ._c.enums import OptionKind
from ._c.handle import Resource
from ._errors import ArgumentError
from ._material import Material
from ._options import OF_INPUTS, OF_MODEL, OF_SURVEY, refuse_keyword
from ._survey import Survey

_SAMPLED = {"surface", "horizons", "initial_pressure"}


def _is_text(value: object) -> bool:
    return isinstance(value, str | bytes) or hasattr(value, "__fspath__")


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def _lasting(name: str, value: Any) -> Any:
    """A model's option in a form that means the same in another working folder."""
    if not _is_text(value) or OF_MODEL[name].kind is OptionKind.CHOICE:
        return value
    if isinstance(value, str) and (not value or _is_number(value)):
        return value
    return os.path.abspath(os.fsdecode(value))


def _is_small(name: str, value: Any) -> bool:
    """Whether an option that was accepted leaves planning well under a second. No file does."""
    if type(value) in (int, float, bool):
        return True
    if _is_text(value):
        return name not in OF_INPUTS and name != "shape"
    if name == "shape":
        return bool(np.prod(value, dtype=float) <= 500_000)
    if isinstance(value, list | tuple):
        return name not in OF_MODEL and name not in _SAMPLED and len(value) <= 700
    return math.prod(getattr(value, "shape", ())) <= (500_000 if name in OF_MODEL else 2000)


def _depth(value: Any) -> int:
    """The number of axes, judging lists by their first items."""
    if isinstance(value, list | tuple):
        return 1 + (_depth(value[0]) if value else 0)
    return int(getattr(value, "ndim", 0))


def _spread_receivers(options: dict[str, Any]) -> None:
    """Turns receivers [shot][receiver][axis], of any number a shot, into one list with counts."""
    if _depth(options.get("receivers")) != 3:
        return
    if "receiver_counts" in options:
        raise ArgumentError("`receiver_counts`: the `receivers` are parted into shots already")
    shots = [doubles(f"receivers[{i}]", shot) for i, shot in enumerate(options["receivers"])]
    if len({shot.shape[1:] for shot in shots}) != 1:
        raise ArgumentError("`receivers`: each shot needs points of the same dimension")
    options.update(receivers=np.concatenate(shots), receiver_counts=[len(shot) for shot in shots])


def _unmasked(name: str, value: Any) -> Any:
    """A model may be masked above the surface, where the library passes over NaN."""
    if name in OF_MODEL and hasattr(value, "mask") and np.ma.is_masked(value):
        return value.astype(np.float64).filled(np.nan)
    return value


def _each_horizon(value: Any) -> list[Any]:
    """Tells a list of surfaces from one surface, which may be a list of points."""
    if not isinstance(value, list | tuple):
        return list(value) if _depth(value) == 3 else [value]
    is_point = bool(value) and _depth(value[0]) == 1 and len(value[0]) <= 3
    is_depth = bool(value) and _depth(value[0]) == 0 and not _is_text(value[0])
    return [value] if is_point or is_depth else list(value)


class Inputs:
    """Sorts keywords into those of a survey and those of its files and arrays."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        self.survey = Survey()
        self.model: dict[str, Any] = {}  # The keywords that make the material again.
        self._handle = api.inputs_create.create()
        self._lists: list[str] = []
        for name in keywords.keys() - OF_INPUTS.keys() - OF_SURVEY.keys():
            raise refuse_keyword(name, [*OF_INPUTS, *OF_SURVEY])
        options = {name: value for name, value in keywords.items() if value is not None}
        if "speed" not in options:
            raise TypeError("`speed` takes an array, a number or a path, not None")
        _spread_receivers(options)
        if "surface" in options:
            options = {name: _unmasked(name, value) for name, value in options.items()}
        for name, value in options.items():
            if name in OF_MODEL:
                value = self.model[name] = _lasting(name, value)
            self._set(name, value)
        self.is_small = all(map(_is_small, options, options.values()))

    def _set(self, name: str, value: Any) -> None:
        if name not in OF_INPUTS:
            self.survey[name] = value
        elif _is_text(value):
            api.inputs_set_text(self._handle, name, value)
            self._lists.append(name)
        elif name == "horizons":
            self._set_horizons(_each_horizon(value))
        elif name == "surface":
            self._set_array(name, real_array(name, value), (1, 2))
        elif name in OF_SURVEY and name != "initial_pressure" and not self._is_table(name, value):
            self.survey[name] = value
        elif (array := real_array(name, value)).ndim == 0:
            api.inputs_set_text(self._handle, name, repr(float(array)))
        else:
            self._set_array(name, array, (2, 3))

    def _set_array(self, name: str, array: Any, axes: tuple[int, int], key: Any = None) -> None:
        layout, self._handle.keeps[key or name] = describe(name, array, axes)
        api.inputs_set_array(self._handle, name, layout)

    def _set_horizons(self, horizons: list[Any]) -> None:
        if not any(map(_is_text, horizons)):
            for number, horizon in enumerate(horizons):
                array = real_array(f"horizons[{number}]", horizon)
                self._set_array("horizons", array, (1, 2), ("horizons", number))
        elif all(map(_is_text, horizons)):
            api.inputs_set_text(self._handle, "horizons", b",".join(map(os.fsencode, horizons)))
        else:
            raise ArgumentError("`horizons`: give either files or arrays, not both")

    @staticmethod
    def _is_table(name: str, value: Any) -> bool:
        """Whether an option that a survey takes as a plain list has rows, as its file may."""
        if OF_SURVEY[name].kind is OptionKind.POINTS:
            return False
        return sum(length > 1 for length in real_array(name, value).shape) > 1

    def load(self) -> Material:
        """Reads the files into the survey, and gives the material."""
        resource = Resource(api.MATERIAL)
        resource.keeps["inputs"] = self._handle
        api.inputs_load(self._handle, self.survey, resource)
        if isinstance(speed := self._handle.keeps.get("speed"), np.ndarray):
            self.survey._check_points(speed.ndim)
        return Material._around(resource)

    def warnings(self) -> list[str]:
        return api.inputs_get_warnings.text(self._handle, 0).splitlines()

    def names(self) -> dict[str, tuple[str, ...]]:
        """Of the points of each list whose file has names."""
        found = {}
        for name in self._lists:
            each = map(partial(api.inputs_point_name, self._handle, name), count())
            if names := tuple(takewhile(lambda text: text is not None, each)):
                found[name] = names
        return found
