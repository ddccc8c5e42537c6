"""The handles of libdgpml_io: models, tables and trace headers in files."""

import ctypes as ct
import os
from types import SimpleNamespace

import numpy as np

from ._arrays import Doubles
from ._c import api
from ._c.enums import AxisOrder, Precision
from ._c.handle import Handle
from ._c.patience import patiently
from ._errors import ArgumentError

Path = str | os.PathLike[str]


class Model(Handle):
    """An open file of samples on a grid, in any format that shoot() reads.

    The `options` are the members of dgpml_model_options, such as `shape`, `encoding` and `scale`.
    A file that does not tell needs `order`: "last_axis_fastest" if depth runs fastest.
    """

    def __init__(self, path: Path, **options: object) -> None:
        self._own(api.model_open.create(path, api.ModelOptions(**options)))

    @property
    def info(self) -> SimpleNamespace:
        """The members of dgpml_model_info, such as `format`, `shape` and `spacing`."""
        info = api.model_get_info.ask(self).members()
        cut = {name: value[: info["dim"]] for name, value in info.items() if type(value) is tuple}
        return SimpleNamespace(**{**info, **cut})

    def read(self, *window: slice) -> Doubles:
        """The samples as [ix, iz] or [ix, iy, iz]: all of them, or a slice of the first axes."""
        shape = self.info.shape
        slices = (*window, *[slice(None)] * (len(shape) - len(window)))
        ranges = [range(length)[part] for length, part in zip(shape, slices, strict=False)]
        if len(slices) > len(shape) or any(part.step != 1 for part in ranges):
            raise ArgumentError(f"a window has at most {len(shape)} slices, each of step 1")
        first = (ct.c_size_t * 3)(*(part.start for part in ranges))
        values = np.empty([len(part) for part in ranges])
        how = (ct.c_size_t * 3)(*values.shape), AxisOrder.LAST_AXIS_FASTEST, Precision.DOUBLE
        patiently(lambda _: api.model_read(self, first, *how, values))
        return values


class Table(Handle):
    """Rows of numbers in a text file, as people and spreadsheets save them."""

    def __init__(self, path: Path) -> None:
        self._own(api.table_read.create(path))
        rows = ct.c_size_t()
        self._columns: int = api.table_size.ask(self, rows)
        self._rows = rows.value

    @property
    def values(self) -> Doubles:
        """The numbers as written, as [row, column]."""
        values = np.empty((self._rows, self._columns))
        api.table_get_values(self, values.size, values)
        return values

    @property
    def headings(self) -> list[str | None]:
        """Of the columns."""
        return [api.table_heading(self, column) for column in range(self._columns)]

    @property
    def names(self) -> list[str | None]:
        """Of the rows."""
        return [api.table_name(self, row) for row in range(self._rows)]

    def get_points(self, dim: int) -> Doubles:
        """A point a row, in metres, from the columns that the headings choose."""
        points = np.empty((self._rows, dim))
        api.table_get_points(self, dim, points.size, points)
        return points

    def get_samples(self, interval: float = 0) -> tuple[Doubles, float, float]:
        """(values, interval, start), as Wavelet.sampled() takes them. A table without times needs
        the `interval`."""
        values, start = np.empty(self._rows), ct.c_double()
        interval = api.table_get_samples.ask(self, interval, values.size, values, start)
        return values, interval, start.value


class Geometry(Handle):
    """The shots in the trace headers of a SEG-Y or SU file.

    The `options` are the members of dgpml_geometry_options, such as `dim`.
    """

    def __init__(self, path: Path, **options: object) -> None:
        self._own(api.geometry_read.create(path, api.GeometryOptions(**options)))

    @property
    def info(self) -> SimpleNamespace:
        """The members of dgpml_geometry_info, such as `shots` and `traces`."""
        return SimpleNamespace(**api.geometry_get_info.ask(self).members())

    def get_shot(self, shot: int) -> SimpleNamespace:
        """A shot's `source`, `receivers`, `start`, `interval`, `samples` and field `record`."""
        resource = self._resource  # The points belong to it.
        found = api.geometry_get_shot.ask(resource, shot)
        return SimpleNamespace(
            source=np.array(found.source[: found.dim]),
            receivers=np.ctypeslib.as_array(found.points, (found.receivers, found.dim)).copy(),
            start=found.start,
            interval=found.interval,
            samples=found.samples,
            record=found.shot,
        )
