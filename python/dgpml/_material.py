"""The material handle, which also chooses the equation."""

import ctypes as ct
from collections.abc import Callable, Iterable, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import per_axis, real_array
from ._attenuation import Attenuation
from ._c import api
from ._c.arguments import member
from ._c.callbacks import callback
from ._c.enums import AxisOrder, Equation, Precision, Sampling
from ._c.handle import Handle, Resource
from ._errors import ArgumentError, UnsupportedError
from ._model import Point, create_calling

# In the order of the C API and of what a callback returns.
_PROPERTIES = {
    Equation.ACOUSTIC: ("density", "speed"),
    Equation.ELASTIC: ("density", "speed", "shear_speed"),
    Equation.MAXWELL: ("permittivity", "permeability", "conductivity"),
}
_FROM_FUNCTION = {
    Equation.ACOUSTIC: (api.material_create_function, api.MaterialFn),
    Equation.ELASTIC: (api.material_create_elastic_function, api.ElasticFn),
    Equation.MAXWELL: (api.material_create_maxwell_function, api.MaxwellFn),
}
_FROM_WINDOWS = {
    Equation.ACOUSTIC: (api.material_create_windowed, api.WindowFn),
    Equation.ELASTIC: (api.material_create_elastic_windowed, api.ElasticWindowFn),
}
_LOSSES = ("loss", "shear_loss")


def _equation(value: Equation | str) -> Equation:
    number = member("equation", Equation, value)
    if number not in _PROPERTIES:
        raise ArgumentError(f"`equation`: {number} is no Equation")
    return Equation(number)


def _named(equation: Equation, values: Sequence[Any]) -> Iterable[tuple[str, Any]]:
    """What a callback returned, as pairs of a property's name and its value."""
    names, values = _PROPERTIES[equation], tuple(values)
    if len(values) != len(names):
        raise ArgumentError(
            f"the function gave {len(values)} values, but with `equation` "
            f"{equation.name.lower()!r} it must give ({', '.join(names)})"
        )
    return zip(names, values, strict=True)


def _struct_of(law: Attenuation) -> api.Attenuation:
    if not isinstance(law, Attenuation):
        raise TypeError(f"`law` must be an Attenuation, not {type(law).__name__}")
    return law._struct()


def _losses(values: Any) -> Iterable[tuple[str, Any]]:
    """Likewise for a loss. Only a tuple is a pair, since a window may have two rows."""
    pair = values if isinstance(values, tuple) else (values, values)
    if len(pair) != len(_LOSSES):
        raise ArgumentError(
            f"the function gave {len(pair)} values, but it must give loss or (loss, shear_loss)"
        )
    return zip(_LOSSES, pair, strict=True)


def _at_nodes(c_type: Any, values_at: Callable[[Point, Point], Iterable[tuple[str, Any]]]) -> Any:
    def give(x: Any, centre: Any, *targets: Any) -> None:
        values = values_at(tuple(x[:3]), tuple(centre[:3]))
        for target, (_, value) in zip(targets, values, strict=True):
            target[0] = value

    return callback(c_type, give)


def _in_windows(
    c_type: Any, dim: int, values_in: Callable[[tuple[slice, ...]], Iterable[tuple[str, Any]]]
) -> Any:
    def fill(first: Any, count: Any, *addresses: int) -> None:
        window = tuple(slice(first[i], first[i] + count[i]) for i in range(dim))
        for at, (name, values) in zip(addresses, values_in(window), strict=True):
            target = np.ctypeslib.as_array(ct.cast(at, ct.POINTER(ct.c_double)), count[:dim])
            target[...] = real_array(name, values)

    return callback(c_type, fill)


def _grid(shape: Sequence[int], spacing: ArrayLike, origin: ArrayLike, **rest: object) -> api.Grid:
    dim = len(shape)
    place = {
        "spacing": per_axis("spacing", spacing, dim),
        "origin": per_axis("origin", origin, dim),
    }
    return api.Grid(dim=dim, shape=shape, **place, **rest)


def _laid_out(
    given: dict[str, ArrayLike], spacing: ArrayLike, origin: ArrayLike, **rest: object
) -> tuple[api.Grid, list[NDArray[Any]]]:
    """A grid, and the properties in its one order and precision. A number fills an array."""
    arrays = {name: real_array(name, value) for name, value in given.items()}
    shaped = {name: array for name, array in arrays.items() if array.ndim}
    if not shaped:
        raise ArgumentError(f"`{next(iter(given))}`: a grid needs an array, not numbers alone")
    shape = next(iter(shaped.values())).shape
    for name, array in shaped.items():
        if array.shape != shape:
            raise ArgumentError(f"`{name}`: its shape is {array.shape}, not {shape}")
    single = all(array.dtype == np.float32 for array in shaped.values())
    transposed = all(array.flags.f_contiguous for array in shaped.values())
    whole = (np.broadcast_to(array, shape) for array in arrays.values())
    stored = [
        np.require(a.T if transposed else a, np.float32 if single else np.float64, ["C", "A"])
        for a in whole
    ]
    order = AxisOrder.FIRST_AXIS_FASTEST if transposed else AxisOrder.LAST_AXIS_FASTEST
    precision = Precision.SINGLE if single else Precision.DOUBLE
    return _grid(shape, spacing, origin, order=order, precision=precision, **rest), stored


class Material(Handle):
    """A medium, which brings its equation. Called directly, it is a uniform one.

    With a `shear_speed`, which is 0 in a fluid, it is elastic, and `speed` is that of P waves.
    maxwell() and maxwell_grid() give electromagnetic media, and lossy() adds attenuation.
    """

    def __init__(self, *, speed: float, density: float, shear_speed: float | None = None) -> None:
        if shear_speed is None:
            self._own(api.material_create_uniform.create(density, speed))
        else:
            self._own(api.material_create_elastic_uniform.create(density, speed, shear_speed))

    @property
    def equation(self) -> Equation:
        """What a solver of this material solves."""
        return Equation(api.material_get_equation.ask(self))

    @classmethod
    def grid(
        cls,
        *,
        speed: ArrayLike,
        density: ArrayLike,
        shear_speed: ArrayLike | None = None,
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        sampling: Sampling | str = Sampling.AVERAGE,
    ) -> "Material":
        """A copy of samples indexed [ix, iz] or [ix, iy, iz]. All but one may be single numbers."""
        given, constant = {"speed": speed}, 1.0
        create = api.material_create_grid
        if shear_speed is not None:
            given["shear_speed"], create = shear_speed, api.material_create_elastic_grid
        if (densities := real_array("density", density)).ndim:
            given["density"] = densities
        elif (constant := float(densities)) == 0:  # The struct would take it for the default.
            raise ArgumentError("`density`: 0 is not positive")
        grid, arrays = _laid_out(
            given, spacing, origin, sampling=sampling, uniform_density=constant
        )
        first = arrays.pop() if "density" in given else None
        return cls._around(create.create(grid, first, *arrays))

    @classmethod
    def maxwell(
        cls, *, permittivity: float, permeability: float, conductivity: float = 0
    ) -> "Material":
        """A uniform electromagnetic medium. Its properties are absolute, not relative."""
        properties = permittivity, permeability, conductivity
        return cls._around(api.material_create_maxwell_uniform.create(*properties))

    @classmethod
    def maxwell_grid(
        cls,
        *,
        permittivity: ArrayLike,
        permeability: ArrayLike,
        conductivity: ArrayLike | None = None,
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        sampling: Sampling | str = Sampling.AVERAGE,
    ) -> "Material":
        """An electromagnetic medium from samples, as grid() takes them."""
        given = {"permittivity": permittivity, "permeability": permeability}
        if conductivity is not None:
            given["conductivity"] = conductivity
        grid, arrays = _laid_out(given, spacing, origin, sampling=sampling)
        return cls._around(api.material_create_maxwell_grid.create(grid, *[*arrays, None][:3]))

    @classmethod
    def windowed(
        cls,
        read: Callable[[tuple[slice, ...]], Sequence[ArrayLike]],
        *,
        shape: Sequence[int],
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        sampling: Sampling | str = Sampling.AVERAGE,
        equation: Equation | str = Equation.ACOUSTIC,
    ) -> "Material":
        """A grid that is never held whole: `read(slices)` gives a window's (density, speed), or
        for the `equation` "elastic" its (density, speed, shear_speed)."""
        dim, chosen = len(shape), _equation(equation)
        if chosen not in _FROM_WINDOWS:
            raise UnsupportedError(f"`equation`: {chosen.name.lower()!r} has no windowed material")
        create, c_type = _FROM_WINDOWS[chosen]
        fill = _in_windows(c_type, dim, lambda window: _named(chosen, read(window)))
        grid = _grid(shape, spacing, origin, order=AxisOrder.LAST_AXIS_FASTEST, sampling=sampling)
        return cls._around(create_calling(create, fill, grid))

    @classmethod
    def function(
        cls,
        medium: Callable[[Point, Point], Sequence[float]],
        equation: Equation | str = Equation.ACOUSTIC,
    ) -> "Material":
        """`medium(x, centre)` gives (density, speed) at node `x` of the element round `centre`.

        Both have three coordinates, of which the last is 0 in 2D. Deciding by `centre` puts a jump
        exactly on a face. For the `equation` "elastic" it gives (density, speed, shear_speed), and
        for "maxwell" (permittivity, permeability, conductivity).
        """
        chosen = _equation(equation)
        create, c_type = _FROM_FUNCTION[chosen]
        give = _at_nodes(c_type, lambda x, centre: _named(chosen, medium(x, centre)))
        return cls._around(create_calling(create, give))

    def _copied_into(self, resource: Resource) -> "Material":
        """The copy calls this material's function, which must live as long."""
        if callbacks := self._resource.callbacks:
            resource.callbacks["base"] = dict(callbacks)
        return self._around(resource)

    def lossy(self, law: Attenuation, loss: float, shear_loss: float | None = None) -> "Material":
        """A copy with the same loss everywhere: Q, or an absorption if `law` has a power.

        0 means none. `shear_loss` is that of S waves, and by default equals `loss`.
        """
        losses = loss, loss if shear_loss is None else shear_loss
        create = api.material_create_lossy_uniform
        return self._copied_into(create.create(self, _struct_of(law), *losses))

    def lossy_grid(
        self,
        law: Attenuation,
        loss: ArrayLike,
        shear_loss: ArrayLike | None = None,
        *,
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        sampling: Sampling | str = Sampling.AVERAGE,
    ) -> "Material":
        """A copy with losses from samples, as grid() takes them, on a grid of their own."""
        given = {"loss": loss} if shear_loss is None else {"loss": loss, "shear_loss": shear_loss}
        grid, arrays = _laid_out(given, spacing, origin, sampling=sampling)
        create = api.material_create_lossy_grid
        return self._copied_into(create.create(self, _struct_of(law), grid, *[*arrays, None][:2]))

    def lossy_windowed(
        self,
        law: Attenuation,
        read: Callable[[tuple[slice, ...]], ArrayLike | tuple[ArrayLike, ArrayLike]],
        *,
        shape: Sequence[int],
        spacing: ArrayLike,
        origin: ArrayLike = 0,
        sampling: Sampling | str = Sampling.AVERAGE,
    ) -> "Material":
        """A copy for which `read(slices)` gives a window's loss, or a tuple (loss, shear_loss)."""
        fill = _in_windows(api.LossWindowFn, len(shape), lambda window: _losses(read(window)))
        grid = _grid(shape, spacing, origin, order=AxisOrder.LAST_AXIS_FASTEST, sampling=sampling)
        create = api.material_create_lossy_windowed
        return self._copied_into(create_calling(create, fill, self, _struct_of(law), grid))

    def lossy_function(
        self, law: Attenuation, loss: Callable[[Point, Point], float | tuple[float, float]]
    ) -> "Material":
        """A copy for which `loss(x, centre)` gives a node's loss, or a tuple (loss, shear_loss)."""
        give = _at_nodes(api.LossFn, lambda x, centre: _losses(loss(x, centre)))
        create = api.material_create_lossy_function
        return self._copied_into(create_calling(create, give, self, _struct_of(law)))

    @property
    def relaxation(self) -> SimpleNamespace:
        """What was fitted: `mechanisms`, their `frequencies`, the `error` and `speed_factor`."""
        fit = api.material_get_relaxation.ask(self).members()
        fit["frequencies"] = fit["frequencies"][: fit["mechanisms"]]
        return SimpleNamespace(**fit)
