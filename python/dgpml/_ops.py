"""The function table, through which Python replaces parts of a solver."""

import weakref
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Doubles
from ._c import api
from ._c.callbacks import callback
from ._c.enums import Field
from ._c.handle import Handle


def table_of(owner: Handle, dim: int, entries: Mapping[str, Callable[..., Any] | None]) -> api.Ops:
    """The table that calls the entries. They get copies, as C's arrays do not outlive the call."""
    solver, view = weakref.ref(owner), np.ctypeslib.as_array

    def call(name: str, *arguments: object) -> Any:
        entry = entries[name]
        assert entry is not None
        return entry(solver(), *arguments)

    def step(_: int, dt: float) -> None:
        call("step", dt)

    def advance(_: int, t_end: float) -> None:
        call("advance", t_end)

    def probe(_: int, field: int, count: int, points: Any, values: Any) -> None:
        view(values, (count,))[:] = call("probe", view(points, (count, dim)).copy(), Field(field))

    def rhs(_: int, t: float, count: int, q: Any, dq_dt: Any) -> None:
        state = view(q, (count,)).copy()
        view(dq_dt, (count,))[:] = _arrays.real_array("rhs", call("rhs", t, state))

    def stable_step(_: int, dt: Any) -> None:
        dt[0] = call("stable_step")

    functions = {
        "step": callback(api.StepFn, step),
        "advance": callback(api.AdvanceFn, advance),
        "probe": callback(api.ProbeFn, probe),
        "rhs": callback(api.RhsFn, rhs),
        "stable_step": callback(api.StableStepFn, stable_step),
    }
    return api.Ops(**{name: entry and functions.get(name) for name, entry in entries.items()})


class DefaultOps:
    """The library's own entries for one solver. They take what its methods take."""

    def __init__(self, solver: Handle, dim: int) -> None:
        self._solver = solver
        self._dim = dim
        self._table = api.ops_get_default.ask()

    def step(self, dt: float) -> None:
        """As Solver.step()."""
        api.solver_step(self._solver, dt, through=self._table.step)

    def advance(self, t_end: float) -> None:
        """As Solver.advance(), through the table's `stable_step` and `step`."""
        api.solver_advance(self._solver, t_end, through=self._table.advance)

    def probe(self, points: ArrayLike, field: Field | str = Field.PRESSURE) -> Doubles:
        """As Solver.probe()."""
        x = _arrays.points("points", points, self._dim)
        values = np.empty(x.shape[:-1])
        api.solver_probe(self._solver, field, values.size, x, values, through=self._table.probe)
        return values[()]

    def rhs(self, t: float, q: ArrayLike) -> Doubles:
        """As Solver.rhs()."""
        state = _arrays.doubles("q", q)
        derivative = np.empty_like(state)
        api.solver_rhs(self._solver, t, state.size, state, derivative, through=self._table.rhs)
        return derivative

    def stable_step(self) -> float:
        """As Solver.stable_step."""
        return float(api.solver_stable_step.ask(self._solver, through=self._table.stable_step))
