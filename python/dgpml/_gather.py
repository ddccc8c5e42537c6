"""The result of a run."""

import ctypes as ct
import os
from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin
from numpy.typing import DTypeLike, NDArray

from . import _export
from ._arrays import Doubles
from ._c import api
from ._c.enums import Format
from ._errors import ArgumentError

if TYPE_CHECKING:
    from ._plan import Plan

Traces = NDArray[np.float32]

_MAPS = "peak_pressure", "rms_pressure"


def rows_of(plan: "Plan", shot: int) -> int:
    counts = plan.receiver_counts
    return int(plan.traces // plan.shots if counts is None else counts[shot])


class Gather(NDArrayOperatorsMixin):
    """Traces in float32, with their times and positions.

    To NumPy it is the pressure: [receiver, sample], or with `sources` [shot, receiver, sample].
    Indexing and arithmetic give plain arrays. If the shots differ in their number of receivers,
    they form no array, and are taken one by one from `shots`.
    """

    def __init__(
        self,
        plan: "Plan",
        shots: list[int],
        traces: Traces,
        has_shot_axis: bool,
        errors: Doubles | None = None,
        maps: Traces | None = None,
    ) -> None:
        self._plan = plan
        self._shots = shots
        self._traces = traces  # [field, row, sample]; the rows of the shots follow each other.
        self._has_shot_axis = has_shot_axis
        self._errors = errors
        self._maps = maps  # [peak or RMS, shot, ix, iy, iz]

    @property
    def estimated_error(self) -> float | Doubles | None:
        """With `verify`, the relative error against a finer run; one for each shot."""
        if self._errors is None or self._has_shot_axis:
            return self._errors
        return float(self._errors[0])

    @property
    def plan(self) -> "Plan":
        """What was chosen for the run. It holds none of the model's arrays."""
        return self._plan

    @property
    def shots(self) -> list["Gather"]:
        """A gather for each shot, which shares this one's memory."""
        starts = [0, *accumulate(rows_of(self._plan, shot) for shot in self._shots)]
        gathers = []
        for i, shot in enumerate(self._shots):
            traces = self._traces[:, starts[i] : starts[i + 1]]
            errors = None if self._errors is None else self._errors[i : i + 1]
            maps = None if self._maps is None else self._maps[:, i : i + 1]
            gathers.append(Gather(self._plan, [shot], traces, False, errors, maps))
        return gathers

    def _is_ragged(self) -> bool:
        return len({rows_of(self._plan, shot) for shot in self._shots}) > 1

    def _parted(self, rows: NDArray[Any]) -> NDArray[Any]:
        """Gives the shots an axis of their own."""
        if not self._has_shot_axis:
            return rows
        if self._is_ragged():
            raise ArgumentError("the shots differ in their receivers; take each from `shots`")
        return rows.reshape(len(self._shots), -1, rows.shape[-1])

    def _only_shot(self, what: str) -> "Gather":
        if len(self._shots) > 1:
            raise ArgumentError(f"{what} needs a single shot; take one from `shots`")
        return self.shots[0]

    # Fields

    @property
    def fields(self) -> dict[str, Traces]:
        """All that was recorded: "pressure", and with `velocity` "vx", in 3D "vy", and "vz"."""
        names = ["pressure", *(f"v{axis}" for axis in _export.axes(self._plan.dim))]
        return {name: self._parted(rows) for name, rows in zip(names, self._traces, strict=False)}

    def _field(self, name: str) -> Traces:
        if name not in (fields := self.fields):
            hint = "; `velocity=True` records more" if len(fields) == 1 else ""
            raise ArgumentError(f"the gather has no {name!r}, only {', '.join(fields)}{hint}")
        return fields[name]

    def _component(self, name: str) -> Traces:
        try:
            return self._map(name) if name in _MAPS else self._field(name)
        except ArgumentError as error:
            raise AttributeError(str(error)) from None

    @property
    def pressure(self) -> Traces:
        """The array that numpy.asarray() gives."""
        return self._parted(self._traces[0])

    @property
    def vx(self) -> Traces:
        """The particle velocity along x, if `velocity` was set."""
        return self._component("vx")

    @property
    def vy(self) -> Traces:
        """The same along y, in 3D."""
        return self._component("vy")

    @property
    def vz(self) -> Traces:
        """The same downwards."""
        return self._component("vz")

    def _map(self, name: str) -> Traces:
        if self._maps is None:
            raise ArgumentError(f"the gather has no {name!r}; `peak_maps=True` gives it")
        maps: Traces = self._maps[_MAPS.index(name)]
        return maps if self._has_shot_axis else maps[0]

    @property
    def peak_pressure(self) -> Traces:
        """The largest magnitude over the run, on the model's grid, if `peak_maps` was set."""
        return self._component("peak_pressure")

    @property
    def rms_pressure(self) -> Traces:
        """The root of the mean square over the run, likewise."""
        return self._component("rms_pressure")

    # Times and positions

    @property
    def sample_interval(self) -> float:
        """The time between samples."""
        return float(self._plan.sample_interval)

    @property
    def times(self) -> Doubles:
        """The time of each sample."""
        steps = np.arange(self._traces.shape[-1], dtype=np.float64)
        return float(self._plan.start_time) + self.sample_interval * steps

    @property
    def sources(self) -> Doubles:
        """The sources' positions, a row each: one for each shot, or all that fired together."""
        sources: Doubles | None = self._plan.sources
        if sources is None:
            return np.empty((0, self._plan.dim))
        return sources if self._plan.simultaneous else sources[self._shots]

    @property
    def receivers(self) -> Doubles:
        """The position of each trace, with the coordinates in place of its samples."""
        plan, listed = self._plan, self._plan.receivers
        if len(listed) < plan.traces:
            return self._parted(np.tile(listed, (len(self._shots), 1)))
        starts = [0, *accumulate(rows_of(plan, shot) for shot in range(plan.shots))]
        return self._parted(
            np.concatenate([listed[starts[i] : starts[i + 1]] for i in self._shots])
        )

    @property
    def receiver_names(self) -> tuple[str, ...] | None:
        """The receivers' names, if their file has them and all shots have the same."""
        shared = self._plan.receiver_counts is None
        return self._plan._point_names.get("receivers") if shared else None

    # As an array

    @property
    def shape(self) -> tuple[int, ...]:
        """Of the pressure."""
        return self.pressure.shape

    @property
    def ndim(self) -> int:
        """2, or 3 with an axis of shots."""
        return 2 + self._has_shot_axis

    @property
    def T(self) -> Traces:
        """The pressure transposed, with time along the first axis."""
        return self.pressure.T

    @property
    def dtype(self) -> np.dtype[np.float32]:
        """float32, as in the files of dgpml-shot."""
        return self._traces.dtype

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        array = self.pressure.astype(self.dtype if dtype is None else dtype, copy=bool(copy))
        if copy is False and array.dtype != self.dtype:
            raise ValueError(f"a gather is float32, so {array.dtype} needs a copy")
        return array

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
        def plain(values: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(v.pressure if isinstance(v, Gather) else v for v in values)

        if (out := keywords.get("out")) is not None:
            keywords["out"] = plain(out)
        result = getattr(ufunc, method)(*plain(inputs), **keywords)
        return out[0] if out is not None and len(out) == 1 else result

    def __getitem__(self, index: Any) -> Any:
        return self.pressure[index]

    def __iter__(self) -> Iterator[Traces]:
        yield from self.pressure

    def __len__(self) -> int:
        return len(self._shots) if self._has_shot_axis else int(self._traces.shape[1])

    def __repr__(self) -> str:
        _, rows, samples = self._traces.shape
        if not self._has_shot_axis:
            traces = f"{rows} receivers"
        elif self._is_ragged():
            traces = f"{len(self)} shots, {rows} traces"
        else:
            traces = f"{len(self)} shots x {rows // len(self)} receivers"
        return f"<dgpml.Gather: {traces} x {samples} samples, {self.sample_interval:g} apart>"

    # Elsewhere

    def plot(self, ax: Any = None, *, field: str = "pressure", shot: int = 0, **style: Any) -> Any:
        """Draws a shot with matplotlib, and returns the axes.

        Up to 8 traces are curves, and more are an image with time downwards, whose colours end at
        the 99th percentile. `style` goes to plot() or imshow(). The `field` "peak_pressure" or
        "rms_pressure" gives that map; in 3D, its section through its largest value.
        """
        if field in _MAPS:
            return _export.plot_map(self.shots[shot], ax, field, style)
        return _export.plot(self.shots[shot], ax, field, style)

    def to_xarray(self, field: str = "pressure") -> Any:
        """A field as an xarray.DataArray, with the times and positions as coordinates."""
        return _export.to_xarray(self, field)

    def to_obspy(self, origin_time: Any = 0) -> Any:
        """All traces as an obspy.Stream, whose time 0 is `origin_time`.

        The station is the receiver's name or number, the location the shot's, and the channel "P",
        "VX", "VY" or "VZ". The stats also have `source`, `receiver` and their `distance`.
        """
        return _export.to_obspy(self, origin_time)

    def write(
        self,
        path: str | os.PathLike[str],
        *,
        field: str = "pressure",
        format: Format | str = Format.AUTO,
    ) -> None:
        """Writes one shot as SEG-Y, CSV or NPY, by default as the ending of `path` says."""
        shot = self._only_shot("write()")
        values, names = shot._field(field).astype(np.float64), self.receiver_names
        receivers, source = shot.receivers, _export.focus(shot)
        layout = api.Gather(
            receivers=len(values),
            samples=values.shape[1],
            points=receivers,
            names=names and (ct.c_char_p * len(names))(*map(os.fsencode, names)),
            dim=self._plan.dim,
            shot=self._shots[0] + 1,
            source=source,
            surface_depth=_export.surface_over(self._plan, source),
            start=self._plan.start_time,
            interval=self.sample_interval,
        )
        api.gather_write(path, format, layout, values)
