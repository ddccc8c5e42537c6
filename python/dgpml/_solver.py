"""The solver handle."""

import ctypes as ct
import io
import os
import weakref
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from types import SimpleNamespace
from typing import IO, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Doubles
from ._c import api
from ._c.arguments import member
from ._c.callbacks import callback
from ._c.enums import Field, Format, Integrator, Precision, Side
from ._c.function import Function
from ._c.handle import Handle, Resource
from ._c.patience import Watch, patiently
from ._errors import ArgumentError, FormatError
from ._material import Material
from ._model import PML, Basis, Mesh, Point, Sides, Wavelet, bend_points
from ._ops import DefaultOps, table_of
from ._progress import Progress, reporting
from ._ranks import fortran_handle
from ._wall import Wall

Path = str | os.PathLike[str]

_QUICK_NODES = 100_000  # A step of so many is over before Ctrl-C would be missed.


class Solver(Handle):
    """A discretised problem and its state, which starts at rest at t = 0.

    The `options` are the members of dgpml_solver_options, such as `precision="single"`, `threads`
    and `kernel`. With `comm`, a communicator of mpi4py, its ranks share the solver.

    A field is a `Field` or its name. Functions of position get a tuple of the mesh's coordinates.
    They run on the caller's thread, and what they raise comes out of the call that ran them.
    """

    _changes = True

    def __init__(
        self,
        basis: Basis,
        mesh: Mesh,
        material: Material,
        pml: PML | None = None,
        *,
        comm: Any = None,
        **options: object,
    ) -> None:
        parts = basis, mesh, material, pml, api.SolverOptions(**options)
        if comm is None:
            self._own(patiently(lambda _: api.solver_create.create(*parts), material, pml))
        else:
            self._own(api.mpi_solver_create_fortran.create(fortran_handle(comm), *parts))
            self._resource.collective = True

    def _own(self, resource: Resource) -> "Solver":
        super()._own(resource)
        self._shape = api.solver_get_info.ask(self)  # Read for what never changes.
        self._is_small = self._shape.nodes <= _QUICK_NODES
        return self

    @staticmethod
    def estimate_memory(
        basis: Basis, mesh: Mesh, material: Material, pml: PML | None = None, **options: object
    ) -> int:
        """The bytes that a solver of these arguments would hold."""
        chosen = api.SolverOptions(**options)
        return int(api.solver_estimate_memory.ask(basis, mesh, material, pml, chosen))

    @property
    def info(self) -> SimpleNamespace:
        """The members of dgpml_solver_info, such as `equation`, `fields`, `kernel` and `bytes`."""
        info = api.solver_get_info.ask(self).members()
        info["fields"] = tuple(field for field in Field if info["fields"] >> field & 1)
        return SimpleNamespace(**info)

    def _call(self, function: Function, *arguments: object) -> None:
        """Makes a call whose time grows with the mesh."""
        if self._is_small:
            function(self, *arguments)
        else:
            patiently(lambda _: function(self, *arguments), self)

    def _install(self, setter: Function, where: int, function: Any, keys: Iterable[int]) -> None:
        """Sets or removes a callback, and keeps it under each of the `keys`."""
        resource = self._resource
        with resource.lock:
            setter(resource, where, function, None)
            for key in keys:
                resource.callbacks.pop(("source", setter, key), None)
                if function:
                    resource.callbacks["source", setter, key] = function

    def _of_position(self, function: Callable[[Point], float]) -> Any:
        dim = self._shape.dim

        def give(x: Any, value: Any) -> None:
            value[0] = function(tuple(x[:dim]))

        return callback(api.PointFn, give)

    # Walls and sources

    def set_reflection(
        self, r: float | Callable[[Point], float], sides: Sides = Side.ALL_SIDES
    ) -> None:
        """Sets the walls' reflection coefficient of pressure, as a number or `r(x)`: +1 is rigid,
        -1 a free surface, and 0, the default, absorbs at normal incidence. For Maxwell's equations
        it is that of the tangential E, so -1 is a perfect conductor."""
        if callable(r):
            api.solver_set_reflection_function(self, sides, self._of_position(r), None)
        else:
            api.solver_set_reflection(self, sides, r)

    def set_wall(
        self,
        wall: Wall,
        sides: Sides = Side.ALL_SIDES,
        where: Callable[[Point], float] | None = None,
    ) -> None:
        """Puts a wall that depends on frequency on `sides`, or only where `where(x)` is true. It
        may change the stable step and the length of the state."""
        if where is None:
            api.solver_set_wall(self, sides, wall)
        else:
            mask = self._of_position(lambda x: float(where(x)))
            api.solver_set_wall_where(self, sides, wall, mask, None)

    def _add(
        self, adder: Function, x: ArrayLike, wavelet: Wavelet | Callable[..., Any], *size: object
    ) -> None:
        signal = wavelet if isinstance(wavelet, Wavelet) else Wavelet(wavelet)
        resource, functions = self._resource, signal._resource.callbacks.values()
        with resource.lock:
            adder(resource, _arrays.vector("x", x, self._shape.dim), signal, *size)
            resource.callbacks.update({("source", id(f)): f for f in functions})

    def add_source(
        self, x: ArrayLike, wavelet: Wavelet | Callable[[float], float], amplitude: float = 1
    ) -> None:
        """Injects the volume `amplitude` g(t) per time at the point `x`."""
        self._add(api.solver_add_source, x, wavelet, amplitude)

    def add_force(
        self, x: ArrayLike, wavelet: Wavelet | Callable[[float], float], force: ArrayLike
    ) -> None:
        """Pushes with the vector `force` g(t) at the point `x`."""
        self._add(api.solver_add_force, x, wavelet, _arrays.vector("force", force, self._shape.dim))

    def add_moment(
        self, x: ArrayLike, wavelet: Wavelet | Callable[[float], float], moment: ArrayLike
    ) -> None:
        """Adds a moment tensor whose rate is `moment` g(t): (Mxx, Myy, Mxy) in 2D, and
        (Mxx, Myy, Mzz, Mxy, Mxz, Myz) in 3D. A fluid takes only multiples of the identity."""
        entries = _arrays.vector("moment", moment, 3 if self._shape.dim == 2 else 6)
        self._add(api.solver_add_moment, x, wavelet, entries)

    def add_dipole(
        self, x: ArrayLike, wavelet: Wavelet | Callable[[float], float], current: ArrayLike
    ) -> None:
        """Adds a Hertzian dipole: the vector `current` g(t), with three components in 2D too."""
        self._add(api.solver_add_dipole, x, wavelet, _arrays.vector("current", current, 3))

    def add_field_source(
        self,
        x: ArrayLike,
        wavelet: Wavelet | Callable[[float], float],
        field: Field | str,
        amplitudes: ArrayLike = 1,
    ) -> None:
        """Adds `amplitudes` g(t) at the point `x` to the equation of a field, and if there are
        several, to those of the fields after it. It is reciprocal to a receiver of that field."""
        array = _arrays.doubles("amplitudes", amplitudes)
        if array.ndim > 1:
            raise ArgumentError(f"`amplitudes`: its shape is {array.shape}, but it needs one axis")
        first = member("field", Field, field)
        self._add(api.solver_add_field_source, x, wavelet, first, array.size, array)

    def set_source_term(
        self, term: Callable[[float, Point], float] | None, field: Field | str = Field.PRESSURE
    ) -> None:
        """Adds `term(t, x)` to the equation of a field. It is called at every node, many times a
        step. None removes it."""
        dim, index = self._shape.dim, member("field", Field, field)

        def give(t: float, x: Any, value: Any) -> None:
            assert term is not None
            value[0] = term(t, tuple(x[:dim]))

        function = None if term is None else callback(api.SourceFn, give)
        self._install(api.solver_set_source_term, index, function, [index])

    def set_exterior(
        self,
        exterior: Callable[[float, Point], tuple[float, Sequence[float]]] | None,
        sides: Sides = Side.ALL_SIDES,
    ) -> None:
        """Sets the field beyond `sides`: `exterior(t, x)` gives (pressure, velocity). The boundary
        condition holds for the difference from it. None removes it."""
        dim, flags = self._shape.dim, member("sides", Side, sides)

        def give(t: float, x: Any, pressure: Any, velocity: Any) -> None:
            assert exterior is not None
            pressure[0], components = exterior(t, tuple(x[:dim]))
            for axis, component in zip(range(dim), components, strict=True):
                velocity[axis] = component

        function = None if exterior is None else callback(api.ExteriorFn, give)
        each_side = [side for side in range(6) if flags >> side & 1]
        self._install(api.solver_set_exterior, flags, function, each_side)

    def clear_sources(self) -> None:
        """Removes all point sources, source terms and exterior fields."""
        resource = self._resource
        with resource.lock:
            api.solver_clear_sources(resource)
            for key in [key for key in resource.callbacks if isinstance(key, tuple)]:
                del resource.callbacks[key]

    # Stepping

    def set_integrator(self, integrator: Integrator | str, order: int = 0) -> None:
        """Chooses the scheme for stepping in time. `order` 0 is its default."""
        api.solver_set_integrator(self, integrator, order)

    def set_growth_check(self, enabled: bool) -> None:
        """Turns off, or on again, the watch for energy that rises without a source."""
        api.solver_set_growth_check(self, bool(enabled))

    def set_progress(self, function: Callable[["Solver", float, float], object] | None) -> None:
        """Makes advance() call `function(solver, t, t_end)` after each step. It may read the
        solver. If it returns true, advance() raises Stopped and can be resumed bit for bit."""
        resource, solver = self._resource, weakref.ref(self)
        with resource.lock:
            api.solver_set_progress(resource, None, None)  # Refused inside a callback.
            resource.callbacks.pop("progress", None)
            if function is not None:
                resource.callbacks["progress"] = lambda t, t_end: function(solver(), t, t_end)  # type: ignore[arg-type]

    def set_ops(self, **entries: Callable[..., Any] | None) -> None:
        """Replaces what stands behind `step`, `advance`, `probe`, `rhs` and `stable_step`.

        Each entry gets the solver and the arguments of that method, and returns its result. It can
        reach the library's own through `default_ops`. Those that are left out are the defaults.
        """
        resource, table = self._resource, table_of(self, self._shape.dim, entries)
        with resource.lock:
            api.solver_set_ops(resource, table, None)
            resource.callbacks.pop("ops", None)
            if any(entries.values()):
                resource.callbacks["ops"] = table

    @property
    def default_ops(self) -> DefaultOps:
        """The library's own `step`, `advance`, `probe`, `rhs` and `stable_step`."""
        return DefaultOps(self, self._shape.dim)

    def step(self, dt: float) -> None:
        """Takes one step of any `dt`, stable or not."""
        self._call(api.solver_step, dt)

    def advance(self, t_end: float, *, progress: Progress = None) -> None:
        """Takes equal stable steps that end exactly at `t_end`. `progress` is as in shoot().

        After Ctrl-C or a failure the solver stands at a completed step, and can go on.
        """
        with reporting(progress, leads=self._shape.rank == 0) as report:
            patiently(partial(self._advance, t_end), self, report=report, stay=self._is_small)

    def _advance(self, t_end: float, watch: Watch) -> None:
        resource = self._resource
        each_step: Any = resource.callbacks.get("progress")
        function, user = watch.of_solver(self.time, each_step)
        api.solver_set_progress(resource, function, user)
        held = resource.callbacks if watch.on_callers_thread else resource.keeps
        held["watch"] = function, user
        try:
            api.solver_advance(resource, t_end)
        finally:
            api.solver_set_progress(resource, None, None)
            del held["watch"]

    def reset(self) -> None:
        """Puts the solver back to rest at t = 0, and starts its recordings anew."""
        self._call(api.solver_reset)

    @property
    def time(self) -> float:
        """The time of the state."""
        return float(api.solver_time.ask(self))

    @property
    def stable_step(self) -> float:
        """A step at which the integrator is stable."""
        return float(api.solver_stable_step.ask(self))

    # Fields

    @property
    def nodes(self) -> Doubles:
        """The position of every node, as [node, axis]."""
        nodes = np.empty((self._shape.nodes, self._shape.dim))
        self._call(api.solver_get_nodes, len(nodes), nodes, None)
        return nodes

    @property
    def weights(self) -> Doubles:
        """The quadrature weight of every node."""
        weights = np.empty(self._shape.nodes)
        self._call(api.solver_get_nodes, weights.size, None, weights)
        return weights

    def bend_points(self, points: ArrayLike) -> Doubles:
        """Like Mesh.bend_points(), on the solver's own mesh."""
        return bend_points(api.solver_bend_points, self, self._shape.dim, points)

    def get_values(self, field: Field | str = Field.PRESSURE) -> Doubles:
        """The values of a field at the `nodes`."""
        values = np.empty(self._shape.nodes)
        self._call(api.solver_get_values, field, values.size, values)
        return values

    def set_values(self, values: ArrayLike, field: Field | str = Field.PRESSURE) -> None:
        """Replaces the values of a field at the `nodes`."""
        array = _arrays.per_axis("values", values, self._shape.nodes)
        self._call(api.solver_set_values, field, array.size, array)

    def set_field(
        self, function: Callable[[Point], float], field: Field | str = Field.PRESSURE
    ) -> None:
        """Sets a field to `function(x)` at each node, which is slower than set_values()."""
        if not callable(function):
            raise TypeError("set_field() takes a function of position; for values use set_values()")
        api.solver_set_field(self, field, self._of_position(function), None)

    def probe(self, points: ArrayLike, field: Field | str = Field.PRESSURE) -> Doubles:
        """Interpolates a field at one point, or at an array whose last axis has the coordinates."""
        x = _arrays.points("points", points, self._shape.dim)
        values = np.empty(x.shape[:-1])
        self._call(api.solver_probe, field, values.size, x, values)
        return values[()]

    def energy(self) -> float:
        """The energy in the mesh, layers included."""
        return float(api.solver_energy.ask(self))

    def max_abs(self, field: Field | str = Field.PRESSURE) -> float:
        """The largest magnitude of a field over the nodes."""
        return float(api.solver_max_abs.ask(self, field))

    def get_state(self) -> Doubles:
        """The state vector: the fields, then the layers' variables, as dgpml/solver.h lays out."""
        state = np.empty(api.solver_state_size.ask(self))
        self._call(api.solver_get_state, state.size, state)
        return state

    def set_state(self, t: float, q: ArrayLike) -> None:
        """Replaces the time and the state vector."""
        state = _arrays.doubles("q", q)
        self._call(api.solver_set_state, t, state.size, state)

    def rhs(self, t: float, q: ArrayLike) -> Doubles:
        """The time derivative of a state vector, in the form that scipy's solve_ivp() takes."""
        state = _arrays.doubles("q", q)
        derivative = np.empty_like(state)
        self._call(api.solver_rhs, t, state.size, state, derivative)
        return derivative

    # Recordings

    def add_receivers(
        self, points: ArrayLike, interval: float, field: Field | str = Field.PRESSURE
    ) -> int:
        """Records a field at `points`, now and every `interval`. Returns the recording's index."""
        x = _arrays.points("points", points, self._shape.dim)
        count = x.size // self._shape.dim
        return int(api.solver_add_receivers.ask(self, field, count, x, interval))

    def get_recording(self, recording: int = 0) -> Doubles:
        """A recording so far, as [receiver, sample]."""
        receivers = ct.c_size_t()
        samples = api.solver_recording_size.ask(self, recording, receivers)
        values = np.empty((receivers.value, samples))
        api.solver_get_recording(self, recording, values.size, values)
        return values

    def clear_receivers(self) -> None:
        """Removes all recordings."""
        api.solver_clear_receivers(self)

    # Files

    def save(self, file: Path | IO[bytes]) -> None:
        """Writes a checkpoint to a path, where it replaces another only when whole, or a stream."""
        if isinstance(file, str | os.PathLike):
            self._call(api.checkpoint_write, file)
            return

        def write(count: int, address: int) -> None:
            left = memoryview(ct.string_at(address, count))
            while left:  # Only a raw stream may take a part.
                written = file.write(left)
                left = left[written if isinstance(file, io.RawIOBase) else len(left) :]

        api.solver_save(self, callback(api.WriteFn, write), None)

    def load(self, file: Path | IO[bytes]) -> None:
        """Takes the time, state and recordings from a checkpoint of the same set-up."""
        if isinstance(file, str | os.PathLike):
            self._call(api.checkpoint_read, file)
            return

        def read(count: int, address: int) -> None:
            while count:
                if not (piece := file.read(count)[:count]):
                    raise FormatError("the checkpoint is cut short")
                ct.memmove(address, piece, len(piece))
                count, address = count - len(piece), address + len(piece)

        api.solver_load(self, callback(api.ReadFn, read), None)

    def write_snapshot(
        self,
        stem: Path,
        frame: int,
        *,
        shape: Sequence[int],
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        map_offset: ArrayLike = 0,
        fields: Iterable[Field | str] = (),
        format: Format | str = Format.VTK,
        precision: Precision | str = Precision.SINGLE,
    ) -> None:
        """Writes fields on a regular grid as a frame of the series `stem`, in VTK or NPY.

        By default they are the pressure of an acoustic solver, and all fields of any other.
        `map_offset` is added to the positions that VTK states; give a plan's solver its `origin`.
        """
        dim = self._shape.dim
        if len(shape) != dim:
            raise ArgumentError(f"`shape`: it takes {dim} numbers, not {len(shape)}")
        snapshot = api.Snapshot(
            format=format,
            precision=precision,
            fields=sum({1 << member("fields", Field, field) for field in fields}),
            shape=shape,
            spacing=_arrays.per_axis("spacing", spacing, dim),
            origin=_arrays.per_axis("origin", origin, dim),
            map_offset=_arrays.per_axis("map_offset", map_offset, dim),
        )
        self._call(api.snapshot_write, stem, snapshot, frame)
