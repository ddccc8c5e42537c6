"""The traces that errors are taken against, and how far they can be trusted.

Each is computed twice, the second time finer. Their difference is about the first's error, and so
overstates that of the second, the reference. A case without a closed form is solved by Devito,
which gets there soonest and owes nothing to dgpml; dgpml's own fine runs can be asked for instead.
"""

import hashlib
from dataclasses import replace
from pathlib import Path

import numpy as np
from cases import Case, Reals, misfit
from ladders import parse
from search import solve

PLANE = "double=1 order=12 reach=6 lobes=6 strength=20 margin=8 courant=0.9"
SPACE = "order=16 reach=8 lobes=12 taper=4 strength=18 margin=8"
# By solver and case. The grids of the salt model put its samples' faces halfway between points.
FINER = {
    "devito": {
        "C": [f"{PLANE} points={n} layer={n + 10} bottom={n + 10}" for n in (40, 56)],
        "salt": [f"{PLANE} points={n + 0.5} layer={n} bottom={n}" for n in (62, 87)],
        "large": [f"{SPACE} points={n} layer=18 bottom=18" for n in (11.5, 15)],
    },
    "dgpml": {
        name: [f"accuracy=1e-4 resolution={factor}" for factor in factors]
        for name, factors in (("C", (1, 1.6)), ("salt", (2.5, 3.5)), ("large", (1, 1.25)))
    },
}


def digest(case: Case, recipe: str) -> str:
    """Changes with the case or with the way of solving it."""
    arrays = case.speed, case.density, case.source, case.receivers
    curves = [rows for rows in (case.surface, case.horizon) if rows is not None]
    text = repr((replace(case, exact=None), recipe)).encode()
    return hashlib.sha256(
        text + b"".join(np.asarray(a).tobytes() for a in (*arrays, *curves))
    ).hexdigest()[:16]


def reference(name: str, case: Case, solver: str, folder: Path) -> tuple[Reals, float]:
    """The finer traces, and the coarser ones' error against them. Both are kept in `folder`."""
    traces = []
    for level in (0, 1):
        settings = "" if case.exact else FINER[solver][name][level]
        path = folder / f"reference-{name}-{digest(case, settings or str(level))}.npy"
        if not path.is_file():
            np.save(
                path,
                case.exact(case, level + 1)
                if case.exact
                else solve(case, solver, parse(settings))[0],
            )
        traces.append(np.load(path))
    return traces[1], misfit(traces[0], traces[1])
