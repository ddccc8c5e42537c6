"""A solver's fastest settings for an error: a ladder of resolution, and one knob at a time."""

import importlib
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from cases import Case, Reals, misfit
from ladders import FREE_KNOBS, LADDER, Settings, fitted_knobs, moves

# The error falls about as this power of the time, which tells a trial's likely time at the target.
CONVERGENCE = 1.3
RUNG = 1.04


def solve(case: Case, solver: str, settings: Settings) -> tuple[Reals, float]:
    module = f"with_{solver}" + "_elastic" * (case.elastic and solver == "deepwave")
    traces, seconds = importlib.import_module(module).solve(case, **settings)
    return traces, seconds


def minimax(matrix: Reals, wanted: Reals) -> Reals:
    """The solution with the least largest residual, by Lawson's reweighting."""
    weights = np.ones(len(wanted))
    for _ in range(40):
        x = np.linalg.solve(matrix.T * weights @ matrix, matrix.T * weights @ wanted)
        weights *= abs(matrix @ x - wanted)
        weights /= weights.max()
    return np.asarray(x)


@dataclass(frozen=True)
class Trial:
    settings: Settings
    error: float
    seconds: float


@dataclass
class Search:
    """No run starts after `budget` CPU seconds, so the first must be affordable."""

    case: Case
    reference: Reals
    solver: str
    target: float
    budget: float
    trials: dict[str, Trial] = field(default_factory=dict)
    start: float = field(default_factory=time.process_time)

    @property
    def spent(self) -> bool:
        return time.process_time() - self.start > self.budget

    def run(self, settings: Settings) -> Trial:
        """Settings that a solver refuses count as infinitely wrong."""
        key = str(sorted(settings.items()))
        if key not in self.trials:
            try:
                traces, seconds = solve(self.case, self.solver, settings)
                if seconds < self.budget / 200:
                    seconds = min(seconds, solve(self.case, self.solver, settings)[1])
                self.trials[key] = Trial(settings, misfit(traces, self.reference), seconds)
            except ValueError as refusal:
                if not self.trials:
                    print(f"{self.solver} refuses {settings}: {refusal}")
                self.trials[key] = Trial(settings, math.inf, math.inf)
        return self.trials[key]

    def step(self, trial: Trial, factor: float) -> Trial:
        knob = LADDER[self.solver]
        value = float(f"{trial.settings.get(knob, 1) * factor:.3g}")
        trial = self.run(trial.settings | {knob: value})
        return self.fit(trial) if trial.error > self.target else trial

    def climb(self, trial: Trial, rungs: int = 6) -> Trial:
        """Finer runs, until one is within the target or the error meets a floor."""
        for rung in range(rungs):
            if trial.error <= self.target or math.isinf(trial.error) or self.spent:
                break
            factor = max(RUNG ** (rung + 1), (trial.error / self.target) ** 0.25)
            finer = self.step(trial, min(factor, 1.4))
            if factor > 1.15 and finer.error > max(0.85 * trial.error, self.target):
                break
            trial = finer
        return trial

    def descend(self, trial: Trial) -> Trial:
        """Coarser runs, while they stay within the target."""
        while trial.error <= self.target and not self.spent:
            factor = min(max((trial.error / self.target) ** 0.15, 0.75), 1 / RUNG)
            coarser = self.step(trial, factor)
            if coarser.error > self.target and factor < RUNG**-2 and not self.spent:
                coarser = self.step(trial, factor**0.5)
            if coarser.error > self.target:
                break
            trial = coarser
        return trial

    def fit(self, trial: Trial) -> Trial:
        """A step of Newton's method in the fitted knobs, if it helps."""
        now = {knob: trial.settings.get(knob, 0) for knob in fitted_knobs(self.case, self.solver)}
        if not now or self.spent or math.isinf(trial.error):
            return trial
        peaks = abs(self.reference).max(axis=1, keepdims=True)
        errors, *nudged = (
            (
                (solve(self.case, self.solver, trial.settings | turn)[0] - self.reference) / peaks
            ).ravel()
            for turn in ({}, *({knob: value + 0.01} for knob, value in now.items()))
        )
        steps = minimax((np.array(nudged) - errors).T / 0.01, -errors)
        best = {knob: round(now[knob] + float(x), 4) for knob, x in zip(now, steps, strict=True)}
        return min(trial, self.run(trial.settings | best), key=lambda t: t.error)

    def promise(self, trial: Trial) -> float:
        return float(trial.seconds * (trial.error / self.target) ** (1 / CONVERGENCE))

    def challenge(self, best: Trial, knob: str, value: float) -> Trial:
        trial = self.run(best.settings | {knob: value})
        free = knob in FREE_KNOBS and math.isfinite(trial.error)
        if free:  # A difference in time is noise.
            trial = replace(trial, seconds=best.seconds)
        if best.error > self.target:
            return self.descend(self.climb(trial, 1)) if trial.error < 0.95 * best.error else best
        if free:
            return self.descend(trial) if trial.error < 0.98 * best.error else best
        quicker = trial.error <= self.target and trial.seconds < 0.97 * best.seconds
        if quicker or self.promise(trial) < 0.95 * self.promise(best):
            trial = self.descend(self.climb(trial, 2))
        return trial if trial.error <= self.target and trial.seconds < 0.97 * best.seconds else best

    def improvements(self, best: Trial) -> Iterator[Trial]:
        """One pass over the knobs, each turned for as long as that helps."""
        for knob, turn in moves(self.case, self.solver, self.target):
            while not self.spent and (value := turn(best.settings)) is not None:
                if (winner := self.challenge(best, knob, value)) is best:
                    break
                yield (best := winner)

    def tune(self, settings: Settings) -> Trial:
        best = self.descend(self.climb(self.fit(self.run(settings)), 3))
        while better := list(self.improvements(best)):
            best = self.descend(self.fit(better[-1]))
        self.budget *= 2  # Reaching the target matters more than the budget.
        return self.climb(best)
