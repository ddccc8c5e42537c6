"""Time to an accuracy, against finite differences: CPU seconds on one thread.

The error is the worst receiver's largest deviation over its peak. dgpml's time covers planning and
set-up; the peers' covers their propagators alone. The peers run with the settings in winners.tsv,
and finer if those miss the error; --search looks for better ones. dgpml is tuned afresh, briefly,
and also runs with nothing but `accuracy`. The entrants then take turns, and medians are reported.
Nothing is interpolated: each time is that of a run whose error is shown.
"""

import argparse
import statistics
from dataclasses import replace
from pathlib import Path

from cases import CASES, Case, Reals
from ladders import first_settings, fitted_knobs, keep_winner, read_winners, spell
from references import FINER, reference
from search import Search, Trial, solve

TARGETS = (1e-2, 1e-3)
# The ratios that dgpml aims at, by peer, case and error.
GOALS = {
    **{("deepwave", case, 1e-2): 3 for case in ("A", "B2", "B3", "C", "lamb", "seafloor")},
    **{("deepwave", case, 1e-3): 10 for case in ("A", "B2", "B3", "C")},
    **{("devito", case, error): 1 for case in ("B2", "B3", "C") for error in TARGETS},
    **{(peer, case, 1e-2): 10 for peer in ("devito", "deepwave") for case in ("dip", "hills")},
}
# Rounds stop early at this many seconds: long runs average over the machine's noise themselves.
ROUNDS, ROUNDS_SECONDS = 7, 10
# A peer that misses its error is refined for so long, which includes compiling.
CLIMB_SECONDS = 12
HEADER = [
    "| Case | Target | Reference | Entrant | Seconds | Error | Over ours | Goal | Settings |",
    "|---|---|---|---|---|---|---|---|---|",
]


def peers(case: Case) -> tuple[str, ...]:
    return ("deepwave",) if case.elastic else ("devito", "deepwave")


def targets(case: Case) -> tuple[float, ...]:
    """At a solid's surface or a bent one, the peers converge too slowly for the finer one."""
    bent = case.surface is not None or case.horizon is not None
    return TARGETS[:1] if case.elastic or bent else TARGETS


def entrants(name: str, case: Case, truth: Reals, target: float, tuning: float) -> dict[str, Trial]:
    ours = Search(case, truth, "dgpml", target, budget=3)
    untuned = ours.run({"accuracy": target})
    ours.budget = min(3 + 30 * untuned.seconds, tuning)
    trials = {"dgpml": ours.tune(untuned.settings), "dgpml untuned": untuned}
    for peer in peers(case):
        # Fitted knobs hold for one grid only.
        search = Search(case, truth, peer, target, 0 if fitted_knobs(case, peer) else CLIMB_SECONDS)
        trials[peer] = search.climb(search.run(read_winners()[name, target, peer]))
    return trials


def time_in_turns(case: Case, trials: dict[str, Trial]) -> dict[str, Trial]:
    """Fresh times, since those that won a search are lucky; but very long runs are not repeated."""
    rounds = min(round(ROUNDS_SECONDS / sum(t.seconds for t in trials.values())), ROUNDS)
    times: dict[str, list[float]] = {
        who: [] if rounds > 2 else [t.seconds] for who, t in trials.items()
    }
    for _ in range(rounds):
        for who, trial in trials.items():
            times[who].append(solve(case, who.split()[0], trial.settings)[1])
    return {who: replace(t, seconds=statistics.median(times[who])) for who, t in trials.items()}


def verdict(ours: Trial, other: Trial, target: float, goal: int | None) -> tuple[str, str]:
    """The ratio, and the goal. A run that misses the error only bounds its solver's time."""
    ratio, we_reach, reaches = (
        other.seconds / ours.seconds,
        ours.error <= target,
        other.error <= target,
    )
    bound = "" if we_reach and reaches else "over " if we_reach else "under "
    text = f"{bound}{ratio:.2f}" if we_reach or reaches else "unknown"
    if goal is None:
        return text, ""
    met = we_reach and ratio >= goal
    return text, f"{goal}: {'met' if met else 'open' if we_reach and not reaches else 'missed'}"


def rows(name: str, target: float, doubt: float, trials: dict[str, Trial]) -> list[str]:
    lead = [name, f"{target:.0e}", f"{doubt:.0e}" if doubt else "exact"]
    lead[-1] += " (too coarse)" * (doubt > target / 10)
    lines = []
    for who, trial in trials.items():
        ratio, goal = verdict(trials["dgpml"], trial, target, GOALS.get((who, name, target)))
        error = f"{trial.error:.1e}{' (missed)' * (trial.error > target)}"
        ratio = ratio if who != "dgpml" else ""
        cells = [*lead, who, f"{trial.seconds:.3g}", error, ratio, goal, spell(trial.settings)]
        lines.append("| " + " | ".join(cells) + " |")
        lead = [""] * 3
    return lines


def search_peer(
    name: str, case: Case, truth: Reals, target: float, peer: str, seconds: float
) -> None:
    """Starts from the last winner, or else from that of the coarsest target."""
    winners = read_winners()
    start = winners.get((name, target, peer)) or winners.get((name, TARGETS[0], peer))
    best = Search(case, truth, peer, target, seconds).tune(start or first_settings(case, peer))
    keep_winner(name, target, peer, best.settings)
    print(
        f"{name} {target:.0e} {peer}: {best.error:.1e} in {best.seconds:.3g} s,",
        spell(best.settings),
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="keeps the references, and gets race.md")
    parser.add_argument("cases", nargs="*", help=f"of {', '.join(CASES)} [all]")
    parser.add_argument("--reference", choices=FINER, default="devito", help="makes the references")
    parser.add_argument(
        "--search",
        type=float,
        nargs="?",
        const=120,
        metavar="SECONDS",
        help="tunes each peer for so long at each case and error, and rewrites winners.tsv [120]",
    )
    parser.add_argument(
        "--tuning",
        type=float,
        default=12,
        metavar="SECONDS",
        help="for dgpml, at each case and error [12]",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.cases) - set(CASES):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    arguments.folder.mkdir(parents=True, exist_ok=True)

    table = list(HEADER)
    for name in arguments.cases or CASES:
        if (case := CASES[name]()) is None:
            print(f"{name} is skipped: DGPML_TEST_DATA names no folder with its model")
            continue
        truth, doubt = reference(name, case, arguments.reference, arguments.folder)
        trust = f"differs from a coarser one by {doubt:.1e}" if doubt else "is exact"
        print(f"{name}: the reference {trust}", flush=True)
        for target in targets(case):
            if arguments.search:
                for peer in peers(case):
                    search_peer(name, case, truth, target, peer, arguments.search)
            else:
                table += rows(
                    name,
                    target,
                    doubt,
                    time_in_turns(case, entrants(name, case, truth, target, arguments.tuning)),
                )
                (arguments.folder / "race.md").write_text("\n".join(table) + "\n")
    if not arguments.search:
        print("\n".join(table))


if __name__ == "__main__":
    main()
