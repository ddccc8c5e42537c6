"""The handles that describe a problem: basis, mesh, layers and wavelet."""

import ctypes as ct
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Doubles, doubles, points, vector
from ._c import api
from ._c.arguments import converter, real
from ._c.callbacks import callback
from ._c.enums import Quadrature, Side
from ._c.function import Function
from ._c.handle import Handle, Resource
from ._errors import ArgumentError

Point = tuple[float, ...]
Sides = Side | str | Iterable[Side | str]


def create_calling(create: Function, function: Any, *before: object) -> Resource:
    resource = create.create(*before, function, None)
    resource.callbacks["function"] = function
    return resource


def bend_points(bend: Function, handle: Handle, dim: int, flat: ArrayLike) -> Doubles:
    moved = points("points", flat, dim).copy()
    bend(handle, moved.size // dim, moved)
    return moved


def _counts(name: str, values: Sequence[int]) -> Any:
    return (ct.c_int * len(values))(*map(converter(name, ct.c_int)[1], values))


class Basis(Handle):
    """The nodes and functions that every element carries along each axis.

    `family` is a `Quadrature` or its name, such as "gl", "gll" or "fitted".
    """

    def __init__(self, degree: int, family: Quadrature | str = Quadrature.GL) -> None:
        self._own(api.basis_create.create(family, degree))
        self.degree = degree

    @classmethod
    def fitted(cls, degree: int, tolerance: float) -> "Basis":
        """A basis that is fitted to waves, and cheapest where an error of `tolerance` will do."""
        basis = cls._around(api.basis_create_fitted.create(degree, tolerance))
        basis.degree = degree
        return basis

    @property
    def nodes(self) -> Doubles:
        """The ascending nodes on [-1, 1]."""
        nodes = np.empty(self.degree + 1)
        api.basis_get_nodes(self, nodes.size, nodes, None)
        return nodes

    @property
    def weights(self) -> Doubles:
        """Their quadrature weights."""
        weights = np.empty(self.degree + 1)
        api.basis_get_nodes(self, weights.size, None, weights)
        return weights


class Mesh(Handle):
    """A box in 2D or 3D, cut at the strictly increasing `edges` of each axis."""

    def __init__(self, *edges: ArrayLike) -> None:
        axes = [doubles("edges", axis) for axis in edges]
        if not axes or any(axis.ndim != 1 for axis in axes):
            raise ArgumentError("`edges`: give a list of numbers for each axis")
        elements = _counts("edges", [axis.size - 1 for axis in axes])
        self._own(api.mesh_create.create(len(axes), elements, np.concatenate(axes)))
        self.dim = len(axes)

    @classmethod
    def uniform(cls, lower: ArrayLike, upper: ArrayLike, elements: Sequence[int]) -> "Mesh":
        """Cuts the box from `lower` to `upper` into so many equal elements along each axis."""
        dim = len(elements)
        corners = vector("lower", lower, dim), vector("upper", upper, dim)
        counts = _counts("elements", elements)
        mesh = cls._around(api.mesh_create_uniform.create(dim, *corners, counts))
        mesh.dim = dim
        return mesh

    def bent(self, surfaces: Mapping[int, float | Callable[[Point], float]]) -> "Mesh":
        """A copy whose faces follow surfaces along the last axis.

        Each key is the number of an edge of that axis. Its value gives that edge's new coordinate:
        a number, or a function of a tuple of the other coordinates.
        """
        if not isinstance(surfaces, Mapping):
            raise TypeError("`surfaces`: give a dict from the number of an edge to its surface")
        faces = _counts("surfaces", sorted(surfaces))
        heights = [surfaces[face] for face in faces]

        def give(x: Any, k: int, height: Any) -> None:
            surface = heights[k]
            height[0] = surface(tuple(x[: self.dim - 1])) if callable(surface) else surface

        function = callback(api.SurfaceFn, give)
        mesh = self._around(api.mesh_create_bent.create(self, len(faces), faces, function, None))
        mesh.dim = self.dim
        return mesh

    def bend_points(self, points: ArrayLike) -> Doubles:
        """Where bending has taken points of the flat mesh. One on an edge lands on its surface."""
        return bend_points(api.mesh_bend_points, self, self.dim, points)

    def set_periodic(self, axis: int, periodic: bool = True) -> None:
        """Joins the two ends of `axis`, where 0 is x, or parts them again."""
        api.mesh_set_periodic(self, axis, bool(periodic))


class PML(Handle):
    """Perfectly matched layers of the given `width` on `sides`; by default, none.

    Sides are `Side` flags, or one or several of their names, such as ("x_low", "x_high"). The
    damping is d0 (depth / width)^n. Of a strength, a tolerance and a rule, the one set last holds.
    """

    def __init__(self, width: float = 0, sides: Sides = Side.ALL_SIDES) -> None:
        self._own(api.pml_create.create())
        self.set_layer(width, sides)

    def _set_function(self, setter: Function, function: Any, sides: Sides) -> None:
        setter(self, sides, function, None)
        self._resource.callbacks[id(function)] = function

    def set_layer(self, width: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Makes the outermost `width` of the mesh a layer; 0 removes it."""
        api.pml_set_layer(self, sides, width)

    def set_strength(self, d0: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Sets the damping at the outer boundary, in 1 / time."""
        api.pml_set_strength(self, sides, d0)

    def set_tolerance(self, tolerance: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Sets the echo that the continuous layer would return at normal incidence."""
        api.pml_set_tolerance(self, sides, tolerance)

    def set_rule(
        self, rule: float | Callable[[float, float, int], float], sides: Sides = Side.ALL_SIDES
    ) -> None:
        """Ties the tolerance to the resolution: by the factor of the library's rule, which is 10
        at first, or as `rule(width, element_size, degree)` gives it."""
        if not callable(rule):
            api.pml_set_rule(self, sides, rule)
            return

        def give(width: float, size: float, degree: int, tolerance: Any) -> None:
            tolerance[0] = rule(width, size, degree)

        self._set_function(api.pml_set_rule_function, callback(api.ToleranceFn, give), sides)

    def set_exponent(self, exponent: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Sets the exponent n of the profile, which is 3 at first."""
        api.pml_set_exponent(self, sides, exponent)

    def set_profile(self, profile: Callable[[float], float], sides: Sides = Side.ALL_SIDES) -> None:
        """Replaces the power with `profile(depth)`; depth runs from 0 to 1 at the boundary."""

        def give(depth: float, value: Any) -> None:
            value[0] = profile(depth)

        self._set_function(api.pml_set_profile_function, callback(api.ProfileFn, give), sides)

    def set_elementwise(self, enabled: bool = True, sides: Sides = Side.ALL_SIDES) -> None:
        """Lets each element take the mean of the profile, as the proof of stability assumes."""
        api.pml_set_elementwise(self, sides, bool(enabled))

    def set_stretch(self, factor: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Also stretches the coordinate by up to `factor`, which cures growth in ducts."""
        api.pml_set_stretch(self, sides, factor)

    def set_shift(self, alpha: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Damps grazing and evanescent waves better, but no angular frequency below `alpha`."""
        api.pml_set_shift(self, sides, alpha)

    def set_sponge(self, share: float, sides: Sides = Side.ALL_SIDES) -> None:
        """Makes every field decay at `share` of the damping, which cures guided waves that grow."""
        api.pml_set_sponge(self, sides, share)

    def set_stabilization(self, omega: float) -> None:
        """Weights the flux terms in the layer's own equations. Only 1, the default, is stable."""
        api.pml_set_stabilization(self, omega)


class Wavelet(Handle):
    """The time function g(t) of a point source. Called directly, it wraps a Python function."""

    def __init__(self, function: Callable[[float], float]) -> None:
        if not callable(function):
            raise TypeError("a Wavelet takes a function of time; for values use Wavelet.sampled()")

        def give(t: float, value: Any) -> None:
            value[0] = function(t)

        self._own(create_calling(api.wavelet_create_function, callback(api.WaveletFn, give)))

    @classmethod
    def ricker(cls, frequency: float, t0: float | None = None) -> "Wavelet":
        """The Ricker wavelet whose peak is 1 at `t0`, by default 1.5 / frequency."""
        if t0 is None:
            t0 = 1.5 / frequency if real("frequency", frequency) > 0 else 0
        return cls._around(api.wavelet_create_ricker.create(frequency, t0))

    @classmethod
    def gaussian(cls, t0: float, sigma: float) -> "Wavelet":
        """The bell round `t0` whose integral is 1."""
        return cls._around(api.wavelet_create_gaussian.create(t0, sigma))

    @classmethod
    def sampled(cls, values: ArrayLike, interval: float, start: float = 0) -> "Wavelet":
        """The wavelet that is `values[i]` at `start + i * interval`, and zero outside."""
        array = doubles("values", values)
        if array.ndim != 1:
            raise ArgumentError(f"`values`: its shape is {array.shape}, but it needs one axis")
        return cls._around(api.wavelet_create_sampled.create(array.size, array, start, interval))

    def __call__(self, t: ArrayLike) -> Doubles:
        """The values at the times `t`."""
        times = doubles("t", t)
        values = [api.wavelet_evaluate.ask(self, time) for time in times.flat]
        return np.reshape(values, times.shape)[()]
