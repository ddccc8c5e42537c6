"""A case solved by Devito at its best.

The equation is of second order in time. Uniform density takes one Laplacian a step, and varying
density a staggered gradient and divergence. The weights of the stencils, and those that interpolate
sources and receivers, are fitted to the wavelet. A C-PML (Pasalic and McGarry, 2010) is computed in
the border slabs alone. Only the generated C function is timed.
"""

import functools
import time
from collections.abc import Callable
from typing import Any

import devito as dv
import numpy as np
from cases import Case, Reals
from devito.types.dimension import Thickness
from finite_differences import Clock, Lattice, Vacuum, resolved
from stencils import Band

dv.configuration["log-level"] = "ERROR"


class Scheme:
    """The symbols and equations for one shape of stencil. Sizes and weights come at run time."""

    def __init__(
        self, dim: int, staggered: bool, free_surface: bool, radius: int, reach: int, real: Any
    ):
        self.staggered, self.free_surface = staggered, free_surface
        self.radius, self.reach = radius, radius if staggered else reach
        self.grid = dv.Grid(shape=(4 * radius,) * dim, dtype=real)
        # Devito renames thicknesses, so the default of each tells its axis, side and kind.
        self.slabs: dict[int, tuple[int, int, bool]] = {}
        self.weights: dict[str, Any] = {}
        self.fields = self.allocate(self.grid, 2, 1)
        p = self.fields["p"]
        equations = self.with_density() if staggered else self.without_density()
        # Without this, equations that name no time level would leave the time loop.
        clock = self.grid.time_dim, self.grid.stepping_dim
        equations = [dv.Eq(e.lhs, e.rhs, implicit_dims=clock) for e in equations]
        source = self.fields["source"]
        equations += source.inject(p.forward, expr=source * self.fields["kappa"])
        if free_surface:
            equations += self.mirror(p.forward, -1, 0)
        equations += self.fields["receivers"].interpolate(p)
        self.operator = dv.Operator(equations)

    def allocate(self, grid: Any, steps: int, receivers: int) -> dict[str, Any]:
        shared = {"grid": grid, "space_order": self.radius}
        functions = [dv.TimeFunction(name="p", time_order=2, save=dv.Buffer(2), **shared)]
        names = ["kappa"]
        for x, n in zip(grid.dimensions, grid.shape, strict=True):
            kinds = ("psi", "zeta", "flux", "buoyancy") if self.staggered else ("psi", "zeta")
            names += [f"{kind}_{x.name}" for kind in kinds]
            functions += [
                dv.Function(
                    name=f"{kind}_{x.name}",
                    dimensions=(x,),
                    shape=(n,),
                    space_order=0,
                    dtype=grid.dtype,
                )
                for kind in ("keep_psi", "gain_psi", "keep_zeta", "gain_zeta")
            ]
        functions += [dv.Function(name=name, **shared) for name in names]
        # Interpolation is scalar code, so it is as wide as the stencil only for the finest work.
        width = 2 * self.radius if self.radius >= 8 else 2 * min(self.radius, 5)
        functions += [
            dv.PrecomputedSparseTimeFunction(
                name=name,
                grid=grid,
                npoint=count,
                nt=steps,
                r=width,
                gridpoints=np.zeros((count, grid.dim), np.int32),
                interpolation_coeffs=np.zeros((count, grid.dim, width)),
            )
            for name, count in (("source", 1), ("receivers", receivers))
        ]
        return {f.name: f for f in functions}

    def weight(self, name: str) -> Any:
        return self.weights.setdefault(name, dv.Constant(name=name, dtype=self.grid.dtype))

    def field(self, kind: str, x: Any) -> Any:
        return self.fields[f"{kind}_{x.name}"]

    def first(self, f: Any, x: Any, ahead: int) -> Any:
        """The derivative half a cell on if `ahead` is 1, or half a cell back if it is 0."""
        return sum(
            self.weight(f"first_{x.name}{j}")
            * (f.subs(x, x + (j + ahead) * x.spacing) - f.subs(x, x + (ahead - j - 1) * x.spacing))
            for j in range(self.reach)
        )

    def second(self, f: Any, x: Any) -> Any:
        return self.weight(f"second_{x.name}0") * f + sum(
            self.weight(f"second_{x.name}{j}")
            * (f.subs(x, x + j * x.spacing) + f.subs(x, x - j * x.spacing))
            for j in range(1, self.radius + 1)
        )

    def mirror(self, f: Any, sign: int, offset: int) -> list[Any]:
        """Fills the halo above the free surface. `offset` is 1 for a field half a cell down."""
        at = [self.grid.stepping_dim + 1] if f.is_TimeFunction else []
        at += self.grid.dimensions[:-1]
        g = f.function
        return [dv.Eq(g[(*at, -k)], sign * g[(*at, k - offset)]) for k in range(1, self.radius + 1)]

    def in_layers(self, equations: Callable[[Any], list[Any]], wide: bool = False) -> list[Any]:
        """Each axis's equations, in the slabs at its absorbing ends."""
        result = []
        for axis, x in enumerate(self.grid.dimensions):
            for side, make in enumerate((dv.SubDimension.left, dv.SubDimension.right)):
                if side or not (self.free_surface and axis == self.grid.dim - 1):
                    tag = 1 + side + 2 * wide + 4 * axis
                    self.slabs[tag] = axis, side, wide
                    slab = make(f"{x.name}{tag}", x, tag)
                    result += [equation.subs({x: slab}) for equation in equations(x)]
        return result

    def slab_widths(self, lattice: Lattice) -> dict[str, int]:
        widths = {}
        for symbol in self.operator.parameters:
            if isinstance(symbol, Thickness) and symbol.value:
                axis, side, wide = self.slabs[symbol.value]
                widths[symbol.name] = lattice.pads[axis][side] + side + wide * (self.reach - 1)
        return widths

    def convolve(self, kind: str, x: Any, value: Any) -> Any:
        memory = self.field(kind, x)
        keep, gain = self.field(f"keep_{kind}", x), self.field(f"gain_{kind}", x)
        return dv.Eq(memory, keep * memory + gain * value)

    def leap(self, divergence: Any) -> Any:
        p = self.fields["p"]
        return dv.Eq(p.forward, 2 * p - p.backward + self.fields["kappa"] * divergence)

    def add(self, divergence: Any) -> Any:
        p = self.fields["p"]
        return dv.Eq(p.forward, p.forward + self.fields["kappa"] * divergence)

    def without_density(self) -> list[Any]:
        p = self.fields["p"]

        def stretch(x: Any) -> list[Any]:
            inner = self.first(self.field("psi", x), x, 0)
            return [
                self.convolve("zeta", x, self.second(p, x) + inner),
                self.add(inner + self.field("zeta", x)),
            ]

        return [
            *self.in_layers(lambda x: [self.convolve("psi", x, self.first(p, x, 1))]),
            self.leap(sum(self.second(p, x) for x in self.grid.dimensions)),
            *self.in_layers(stretch, wide=True),
        ]

    def with_density(self) -> list[Any]:
        p, axes = self.fields["p"], self.grid.dimensions
        flux = {x: self.field("flux", x) for x in axes}
        return [
            *(dv.Eq(flux[x], self.field("buoyancy", x) * self.first(p, x, 1)) for x in axes),
            *self.in_layers(
                lambda x: [
                    self.convolve("psi", x, flux[x]),
                    dv.Eq(flux[x], flux[x] + self.field("psi", x)),
                ]
            ),
            *(self.mirror(flux[axes[-1]], 1, 1) if self.free_surface else []),
            self.leap(sum(self.first(flux[x], x, 0) for x in axes)),
            *self.in_layers(
                lambda x: [
                    self.convolve("zeta", x, self.first(flux[x], x, 0)),
                    self.add(self.field("zeta", x)),
                ]
            ),
        ]


compiled = functools.cache(Scheme)


def rounded(second: Reals, real: Any) -> Reals:
    """Weights whose sum is exact in this precision, with the same speed for long waves."""
    quantum = 4 * np.spacing(real(second[0]))
    counts = np.round(second / quantum)
    counts[0] += np.round((second / quantum - counts) @ np.arange(1, len(second) + 1) ** 2)
    return np.asarray(counts * quantum)


def stencil_weights(
    scheme: Scheme, lattice: Lattice, bands: list[Band]
) -> tuple[dict[str, float], float]:
    """The weights by name, and the largest eigenvalue of the Laplacian that they make."""
    weights: dict[str, float] = {}
    height = 0.0
    k = np.linspace(0, np.pi, 200)
    for x, h, band in zip(scheme.grid.dimensions, lattice.spacing, bands, strict=True):
        first = band.first_derivative(scheme.reach) / h
        weights |= {f"first_{x.name}{j}": w for j, w in enumerate(first)}
        if scheme.staggered:
            height += (2 * np.sin(np.outer(k, np.arange(len(first)) + 0.5)) @ first).max() ** 2
        else:
            second = rounded(band.second_derivative(scheme.radius) / h**2, scheme.grid.dtype)
            weights |= {
                f"second_{x.name}{j}": w for j, w in enumerate([-2 * second.sum(), *second])
            }
            height += ((2 - 2 * np.cos(np.outer(k, np.arange(len(second)) + 1))) @ second).max()
    return weights, height


def fill_layers(
    fields: dict[str, Any], lattice: Lattice, dt: float, strength: float, shift: float, power: float
) -> None:
    """Damping that takes `strength` e-folds from the fastest wave on its way in and out."""
    case = lattice.case
    for name, x, h, (before, after) in zip(
        "xyz", lattice.axes, lattice.spacing, lattice.pads, strict=False
    ):
        for kind, offset in (("psi", 0.5), ("zeta", 0)):
            cell = np.arange(len(x)) + offset
            depth = np.maximum(cell - (len(x) - 1 - after), before - cell).clip(0) / (after + 0.5)
            peak = (power + 1) * strength * case.speed.max() / (2 * (after + 0.5) * h)
            damping = peak * depth**power
            rate = damping + shift * np.pi * case.wavelet.frequency * (1 - depth).clip(1e-3)
            keep = np.exp(-rate * dt)
            fields[f"keep_{kind}_{name}"].data[:] = keep
            fields[f"gain_{kind}_{name}"].data[:] = damping / rate * (keep - 1)


def place(points: Any, positions: Reals, lattice: Lattice, bands: list[Band]) -> None:
    """Weights that reach above a free surface go to their mirror images."""
    width = points.interpolation_coeffs.shape[-1]
    for n, position in enumerate(lattice.in_cells(positions)):
        for axis, (cell, band) in enumerate(zip(position, bands, strict=True)):
            rows = int(cell) + np.arange(width) - (width // 2 - 1)
            weights = band.interpolation(rows - cell)
            if lattice.case.free_surface and axis == len(bands) - 1 and rows[0] <= 0:
                weights = np.bincount(abs(rows), weights * np.sign(rows), width).astype(float)
                rows = np.arange(width)
            points.gridpoints.data[n, axis] = rows[width // 2 - 1]
            points.interpolation_coeffs.data[n, axis] = weights


def solve(
    case: Case,
    points: float,
    layer: int,
    bottom: int,
    order: int = 8,
    reach: int = 3,
    aspect: float = 1,
    lobes: int = 0,
    taper: float = 1,
    stretch: float = 1,
    strength: float = 8,
    shift: float = 0.5,
    power: float = 2,
    courant: float = 0.98,
    margin: float = 3,
    double: int = 0,
    lift: float = 0,
    lever: float = 0,
) -> tuple[Reals, float]:
    """The traces, and the CPU seconds in the operator. ladders.py explains the settings."""
    case = resolved(case)
    staggered = np.ndim(case.density) > 0
    real = np.float64 if double else np.float32
    scheme = compiled(
        case.dim, staggered, case.free_surface, order // 2, min(reach, order // 2), real
    )
    lattice = Lattice(case, points, aspect, lobes, taper, layer, bottom)
    bands = [Band.of(case, h, stretch) for h in lattice.spacing]
    weights, height = stencil_weights(scheme, lattice, bands)
    clock = Clock(case, 2 * courant / (case.speed.max() * np.sqrt(height)), margin)

    grid = dv.Grid(
        shape=tuple(map(len, lattice.axes)), dimensions=scheme.grid.dimensions, dtype=real
    )
    fields = scheme.allocate(grid, clock.steps, len(case.receivers))
    density = 1 if staggered else case.density
    fields["kappa"].data[:] = clock.dt**2 * lattice.modulus() / density
    for axis, x in enumerate(grid.dimensions if staggered else ()):
        fields[f"buoyancy_{x.name}"].data[:] = lattice.buoyancy(axis)
    if case.surface is not None:
        vacuum = Vacuum(lattice, lift, lever)
        fields["kappa"].data[:] *= vacuum.ground
        for axis, x in enumerate(grid.dimensions):
            fields[f"buoyancy_{x.name}"].data[:] /= vacuum.link_density(axis)
    fill_layers(fields, lattice, clock.dt, strength, shift, power)
    place(fields["source"], case.source, lattice, bands)
    place(fields["receivers"], case.receivers, lattice, bands)
    fields["source"].data[:, 0] = density * clock.source(1, 0) / lattice.spacing.prod()
    widths = scheme.slab_widths(lattice)

    operator = scheme.operator
    arguments = operator.arguments(time_m=0, time_M=clock.steps - 1, **fields, **weights, **widths)
    function, values = operator.cfunction, [arguments[p.name] for p in operator.parameters]
    start = time.process_time()
    function(*values)
    seconds = time.process_time() - start
    return clock.resample(np.array(fields["receivers"].data.T, float)), seconds
