"""The knobs that each solver is tuned by, and the table of the peers' best settings.

Both peers:
  points     grid points in the shortest wavelength at the peak frequency; the ladder
  aspect     how much finer the grid is in depth
  order      of the stencils
  layer      cells of C-PML at the sides; `bottom` is the same in depth
  shift      the C-PML's frequency, over the peak frequency
  lobes      of the windowed sinc that averages the model; 0 is the mean over each cell
  taper      the power of that sinc's window
  courant    the step, over the stable one in the fastest material
  margin     run beyond the record for the time-dispersion transform, in sigmas of the wavelet
  lift       raises hills, in cells; for Deepwave also a horizon's jump in the modulus
  lever      the share added to the correction of the density where hills cut a link; for
             Deepwave also the rise of a horizon's jump in the density
Devito:
  reach      the radius of the C-PML's first derivatives, where the density is uniform
  strength   e-folds of the C-PML's damping, whose profile has the exponent `power`
  stretch    widens the band that the weights are fitted to
Deepwave:
  halfwidth  of its sinc interpolation
  modified   1 for its parameter-modified surface of a solid, 0 for its improved vacuum
  skin       the share added to the rigidity of a solid's first row; `subskin` is for the second
  film       the same for the buoyancy of the water's last row
dgpml:
  options of a survey, with `resolution` as the ladder
"""

import ast
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
from cases import Case

Settings = dict[str, float]
Turn = Callable[[Settings], float | None]

WINNERS = Path(__file__).with_name("winners.tsv")
LADDER = {"dgpml": "resolution", "devito": "points", "deepwave": "points"}
FREE_KNOBS = {"shift", "lobes", "taper", "strength", "power", "stretch"}

CELLS = (3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 30, 38, 48, 60, 76, 96, 120)
# Each knob's values, and the one that a search starts from.
PEER_KNOBS: dict[str, tuple[Sequence[float], float]] = {
    "taper": ((1, 1.5, 2, 3), 1),
    "lobes": ((0, 2, 3, 4, 5, 7, 10), 3),
    "shift": ((0.03, 0.15, 0.3, 0.5, 0.8, 1.2, 1.8), 0.5),
    "layer": (CELLS, 8),
    "bottom": (CELLS, 8),
    "aspect": ((0.85, 1, 1.2, 1.5, 1.8, 2.2, 2.7, 3.3, 4), 1),
    "courant": ((0.5, 0.6, 0.7, 0.76, 0.82, 0.9, 0.95, 0.99), 0.82),
    "margin": ((0.5, 1.5, 3, 6), 3),
}
KNOBS: dict[str, dict[str, tuple[Sequence[float], float]]] = {
    "devito": {
        "stretch": ((0.7, 0.8, 0.9, 1, 1.1, 1.25), 1),
        "strength": ((3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 34), 8),
        "power": ((1, 1.5, 2, 2.5, 3, 4), 2),
        **PEER_KNOBS,
        "order": ((4, 6, 8, 10, 12, 16), 8),
        "reach": ((1, 2, 3, 4, 6), 3),
    },
    "deepwave": {"halfwidth": ((3, 4, 5, 6, 8, 10), 6), **PEER_KNOBS, "order": ((4, 6, 8), 8)},
}
# Deepwave's elastic propagator, whose models are not filtered.
ELASTIC_KNOBS: dict[str, tuple[Sequence[float], float]] = {
    "modified": ((0, 1), 0),
    **{k: v for k, v in KNOBS["deepwave"].items() if k not in ("lobes", "taper")},
    "order": ((2, 4, 6, 8), 4),
}


def knobs(case: Case, peer: str) -> dict[str, tuple[Sequence[float], float]]:
    return ELASTIC_KNOBS if case.elastic else KNOBS[peer]


def fitted_knobs(case: Case, solver: str) -> list[str]:
    """Those that act together, and are fitted to the reference."""
    lifts = case.surface is not None or (case.horizon is not None and solver == "deepwave")
    if lifts and solver != "dgpml":
        return ["lift", "lever"]
    if not case.elastic or solver == "dgpml":
        return []
    return ["skin", "subskin"] + ["film"] * len(case.interfaces)


def first_settings(case: Case, peer: str) -> Settings:
    return {"points": 10} | {knob: first for knob, (_, first) in knobs(case, peer).items()}


def along(knob: str, values: Sequence[float], default: float) -> Iterator[tuple[str, Turn]]:
    """The turns to the next value up, and to the next down."""
    yield knob, lambda now: min((v for v in values if v > now.get(knob, default)), default=None)
    yield knob, lambda now: max((v for v in values if v < now.get(knob, default)), default=None)


def moves(case: Case, solver: str, target: float) -> Iterator[tuple[str, Turn]]:
    """The turns of a knob that can matter in this case, the likeliest first."""
    if solver == "dgpml":
        yield from along("no_near_field", (0, 1), 0)
        yield from along("accuracy", [target * x for x in (0.1, 0.3, 1, 3, 10)], target)
        yield from along("interfaces", (0, 1) if case.interfaces else (), 0)
        # It starts as the planner's choice, from which any degree may be the next best.
        for degree in (8, 10, 12, 7, 9, 11, 6):
            yield "degree", lambda _, degree=degree: degree  # type: ignore[misc]
        return
    idle = {"lobes", "taper", "aspect"} if np.ptp(case.speed) == 0 else set()
    idle |= {"reach"} if np.ndim(case.density) or case.surface is not None else set()
    if case.elastic:
        idle = set() if case.free_surface else {"modified"}
    for knob, (values, first) in knobs(case, solver).items():
        yield from along(knob, values, first) if knob not in idle else ()


def parse(text: str) -> Settings:
    return {key: ast.literal_eval(x) for key, x in (item.split("=") for item in text.split())}


def spell(settings: Settings) -> str:
    return " ".join(f"{key}={value:g}" for key, value in settings.items())


def read_winners() -> dict[tuple[str, float, str], Settings]:
    """By case, error and peer."""
    rows = (line.split("\t") for line in WINNERS.read_text().splitlines()[1:])
    return {(case, float(error), peer): parse(text) for case, error, peer, text in rows}


def keep_winner(case: str, error: float, peer: str, settings: Settings) -> None:
    winners = read_winners() | {(case, error, peer): settings}
    rows = [f"{c}\t{e:g}\t{p}\t{spell(s)}\n" for (c, e, p), s in sorted(winners.items())]
    WINNERS.write_text("".join(["case\terror\tpeer\tsettings\n", *rows]))
