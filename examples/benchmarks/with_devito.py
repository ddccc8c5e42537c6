"""A case solved by Devito with a sponge: the stock second-order operator where the density is
uniform, else a staggered first-order one."""

import time
from typing import Any

import devito as dv
import numpy as np
from cases import Case, Reals
from finite_differences import Clock, Lattice
from sympy import Rational, finite_diff_weights

dv.configuration["log-level"] = "ERROR"
HALO = 8


def sponge(lattice: Lattice, strength: float) -> Reals:
    """Devito's stock profile, scaled to take `strength` e-folds from a wave that crosses twice."""
    case, width = lattice.case, lattice.pad * lattice.h
    rate = np.zeros([len(x) for x in lattice.axes])
    for axis, x in enumerate(np.meshgrid(*lattice.axes, indexing="ij", sparse=True)):
        depth = np.maximum(np.maximum(case.lower[axis] - x, x - case.upper[axis]), 0) / width
        rate += depth - np.sin(2 * np.pi * depth) / (2 * np.pi)
    return np.asarray(
        2 * strength / width * rate * np.sqrt(lattice.modulus() / lattice.average(case.density))
    )


def field(name: str, grid: Any, values: Reals) -> Any:
    function = dv.Function(name=name, grid=grid, space_order=HALO)
    function.data[:] = values
    return function


def mirror(f: Any, count: int, sign: int, offset: int) -> list[Any]:
    """Fills the halo above the free surface. `offset` is 1 for a field half a cell down."""
    at = (f.grid.stepping_dim + 1, *f.grid.dimensions[:-1])
    return [dv.Eq(f[(*at, -k)], sign * f[(*at, k - offset)]) for k in range(1, count + 1)]


def staggered_difference(f: Any, x: Any, order: int, h: float, forward: bool) -> Any:
    offsets = [Rational(2 * k + 1, 2) for k in range(-order // 2, order // 2)]
    weights = finite_diff_weights(1, offsets, 0)[1][-1]
    half = Rational(1 if forward else -1, 2)
    return sum(
        float(w / h) * f.subs(x, x + (k + half) * x.spacing)
        for w, k in zip(weights, offsets, strict=True)
    )


def second_order(lattice: Lattice, p: Any, kappa: Any, damp: Any, order: int) -> list[Any]:
    dt, scale = p.grid.stepping_dim.spacing, float(lattice.h**-2 / lattice.case.density.flat[0])
    laplacian = sum(getattr(p, f"d{x.name}2")(fd_order=order) for x in p.grid.dimensions)
    rest = 2 * p - (1 - damp * dt / 2) * p.backward + dt**2 * scale * kappa * laplacian
    return [dv.Eq(p.forward, rest / (1 + damp * dt / 2))]


def first_order(lattice: Lattice, p: Any, kappa: Any, damp: Any, order: int) -> list[Any]:
    grid, dt = p.grid, p.grid.stepping_dim.spacing
    keep, equations, divergence = 1 - damp * dt / 2, [], 0
    for axis, x in enumerate(grid.dimensions):
        u = dv.TimeFunction(name=f"u{x.name}", grid=grid, space_order=HALO)
        buoyancy = field(f"b{x.name}", grid, 1 / lattice.average(lattice.case.density, axis))
        equations.append(
            dv.Eq(
                u.forward,
                keep * u - dt * buoyancy * staggered_difference(p, x, order, lattice.h, True),
            )
        )
        divergence += staggered_difference(u.forward, x, order, lattice.h, False)
    if lattice.case.free_surface:
        equations += mirror(u, order // 2, 1, 1)
    return [*equations, dv.Eq(p.forward, keep * p - dt * kappa * divergence)]


def solve(
    case: Case,
    h: float,
    layer: int,
    strength: float,
    order: int = 8,
    courant: float = 0.75,
    corrected: bool = True,
) -> tuple[Reals, float]:
    """The traces, and the seconds in the compiled operator."""
    lattice = Lattice(case, h, layer)
    axes, scalar = lattice.axes, np.ptp(case.density) == 0
    # In units of cells: otherwise rounding misplaces a sinc stencil that lies on a grid point.
    corner, shape = [x[0] for x in axes], tuple(map(len, axes))
    grid = dv.Grid(shape=shape, extent=tuple(n - 1.0 for n in shape))
    clock = Clock(case, courant * h / (case.speed.max() * np.sqrt(case.dim)), corrected)
    p = dv.TimeFunction(
        name="p", grid=grid, space_order=max(order, HALO), time_order=2 if scalar else 1
    )
    kappa, damp = (
        field("kappa", grid, lattice.modulus()),
        field("damp", grid, sponge(lattice, strength)),
    )
    source, receivers = (
        dv.SparseTimeFunction(
            name=name,
            grid=grid,
            npoint=len(x),
            nt=clock.steps,
            coordinates=(x - corner) / h,
            interpolation="sinc",
            r=lattice.sinc_radius(),
        )
        for name, x in (("source", case.source[None]), ("receivers", case.receivers))
    )
    impulse = clock.dt**2 * clock.source(1, 0) if scalar else clock.dt * clock.source(0, 0.5)
    source.data[:, 0] = impulse / h**case.dim
    equations = (second_order if scalar else first_order)(lattice, p, kappa, damp, order)
    equations += source.inject(p.forward, expr=source * kappa)
    equations += mirror(p, order // 2, -1, 0) if case.free_surface else []
    operator = dv.Operator(equations + receivers.interpolate(p), subs=grid.spacing_map)
    operator.cfunction  # noqa: B018 (compiles it)
    start = time.perf_counter()
    operator.apply(time_m=0, time_M=clock.steps - 1, dt=clock.dt)
    seconds = time.perf_counter() - start
    return clock.resample(np.array(receivers.data.T, float)), seconds
