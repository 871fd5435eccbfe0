"""Finds the load factor at which a rule set is first violated, re-analysing at every trial load."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sidesway.design.check import Checker
from sidesway.design.combinations import LoadPlan
from sidesway.design.verdicts import Verdicts
from sidesway.formula.evaluation import ROUNDING
from sidesway.frozen import frozen
from sidesway.model import Combination, Floats

PRECISION = 1e-6  # of the lowest factor
MEMBER_PRECISION = 2e-3  # of the bracket round each member's own factor, inside which it is interpolated
RANGE = 1e9  # factors are sought between 1/RANGE and RANGE
SCAN = 12  # equal steps below a violation, tried in case an earlier one was stepped over
ROWS = 200_000  # members times combinations in one analysis
Trial = tuple[int, float]  # a path, and a factor


@frozen
class Path:
    """`hold` stays as it is while every load of `plan` grows by one factor."""

    plan: LoadPlan
    hold: Combination | None = None

    @classmethod
    def of(cls, increase: Combination, hold: Combination | None = None) -> Path:
        return cls(LoadPlan((increase,)), hold)

    def at(self, factor: float) -> LoadPlan:
        plan = self.plan.scaled(factor)
        if self.hold is None:
            return plan
        return replace(plan, combinations=tuple(combined(each.name, self.hold, each) for each in plan.combinations))


def combined(name: str, *parts: Combination) -> Combination:
    factors: dict[str, float] = {}
    for case, factor in (term for part in parts for term in part.factors):
        factors[case] = factors.get(case, 0.0) + factor
    return Combination(name, tuple(factors.items()))


@frozen
class Bracket:
    """No violation up to `safe`, and one at `broken`: inf if there is never one, 0 if the held load is too much."""

    safe: float
    broken: float
    estimate: float

    def wider_than(self, precision: float) -> bool:
        return 1 / RANGE < self.broken < math.inf and self.broken - self.safe > precision * self.broken


class Search:
    """A violation is a strength check above 1, or an analysis with no solution. Members out of scope do not count."""

    def __init__(self, checker: Checker, paths: Sequence[Path]) -> None:
        self._checker, self._paths = checker, paths
        self.members = [name for name, member in checker.model.members.items() if member.check]
        self._column = {name: index for index, name in enumerate(self.members)}
        self._tried: list[dict[float, Floats]] = [{} for _ in paths]

    def lowest(self, member: str | None = None) -> list[Bracket]:
        """For each path: of the whole structure, or of one member."""
        columns = [self._column[member]] if member else slice(None)
        paths = range(len(self._paths))
        self._try([(path, factor) for path in paths for factor in (0.0, 1.0)[self._paths[path].hold is None :]])

        def brackets() -> list[Bracket]:
            return [self._bracket(path, columns) for path in paths]

        while self._try([(path, x) for path, found in enumerate(brackets()) for x in _outwards(found)]):
            pass
        closed = [(path, found.broken) for path, found in enumerate(brackets()) if found.wider_than(0)]
        self._try([(path, top * step / SCAN) for path, top in closed for step in range(1, SCAN)])
        while self._try([(path, x) for path, found in enumerate(brackets()) for x in _inwards(found, PRECISION)]):
            pass
        return brackets()

    def each_member(self, up_to: float) -> dict[str, float]:
        """On the first path, each member's own factor; inf where that lies above `up_to`."""
        top = max(self._tried[0])
        while top < up_to and any(self._bracket(0, [column]).broken > top for column in range(len(self.members))):
            self._try([(0, top := min(top * 1.5, up_to))])
        while True:
            found = [self._bracket(0, [column]) for column in range(len(self.members))]
            wide = sorted({(b.safe + b.broken) / 2 for b in found if b.wider_than(MEMBER_PRECISION)})
            if not self._try([(0, factor) for factor in wide]):
                return {name: each.estimate for name, each in zip(self.members, found, strict=True)}

    def _bracket(self, path: int, columns: list[int] | slice) -> Bracket:
        samples = [(factor, float(ratios[columns].max())) for factor, ratios in sorted(self._tried[path].items())]
        for (safe, below), (broken, above) in pairwise([(0.0, 0.0), *samples]):
            if above > 1 + ROUNDING:
                share = (1 - below) / (above - below) if math.isfinite(above - below) else 0.5
                return Bracket(safe, broken, safe + max(share, 0) * (broken - safe) if broken > 1 / RANGE else 0.0)
        return Bracket(samples[-1][0], math.inf, math.inf)

    def _try(self, trials: Sequence[Trial]) -> bool:
        """Whether any of them was new."""
        trials = [(path, factor) for path, factor in dict.fromkeys(trials) if factor not in self._tried[path]]
        if not trials:
            return False
        plan, model = self._paths[0].plan, self._checker.model
        own_sets = plan.keys and model.lone_members  # these have one scale, so each factor is a run of its own
        size = 1 if own_sets else max(1, ROWS // max(1, len(self.members) * len(plan.combinations)))
        for start in range(0, len(trials), size):
            batch = trials[start : start + size]
            for (path, factor), ratios in zip(batch, self._ratios(batch), strict=True):
                self._tried[path][factor] = ratios
        return True

    def _ratios(self, trials: Sequence[Trial]) -> Floats:
        """[trial, member]: -inf where a member has no ratio, inf where it fails without one."""
        plans = [self._paths[path].at(factor) for path, factor in trials]
        owners = np.array([trial for trial, plan in enumerate(plans) for _ in plan.combinations], int)
        together = [replace(c, name=str(i)) for i, c in enumerate(c for plan in plans for c in plan.combinations)]
        response, verdicts = self._checker.judge(replace(plans[0], combinations=tuple(together)))
        ratios = np.full((len(trials), len(self.members)), -np.inf)
        frame_owners = owners if response is None or response.origin is None else owners[response.origin]
        for each in verdicts:
            demand = each.demand
            if len(trials) == 1:
                trial = np.zeros(demand.size, int)
            else:
                by_name = frame_owners if demand.response else owners[[int(name) for name in demand.actions.names]]
                trial = by_name[demand.combination]
            columns = np.array([self._column[member.name] for member in each.members])[each.group]
            np.maximum.at(ratios, (trial, columns), counted(each))
        if response:
            framed = [self._column[member.name] for member in self._checker.model.frame_members if member.check]
            ratios[frame_owners[~response.solution.stable, None], framed] = np.inf
        return ratios


def counted(verdicts: Verdicts) -> Floats:
    """Each row's largest strength ratio among those that could be computed; -inf if it has none or is out of scope."""
    ratios = [np.where(o.applies & ~np.isnan(o.ratio), o.ratio, -np.inf) for o in verdicts.strength]
    return np.where(verdicts.beyond_scope, -np.inf, np.max([np.full(verdicts.demand.size, -np.inf), *ratios], axis=0))


def _outwards(bracket: Bracket) -> list[float]:
    """Trials that close a bracket which is still open above or below."""
    if bracket.broken == math.inf:
        return [bracket.safe * 3**power for power in (1, 2, 3)] if bracket.safe < RANGE else []
    return [bracket.broken / 3**power for power in (1, 2, 3)] if not bracket.safe and bracket.wider_than(0) else []


def _inwards(bracket: Bracket, precision: float) -> list[float]:
    """Close either side of the estimate; and the quarter points, which serve where the ratio jumps."""
    if not bracket.wider_than(precision):
        return []
    width = bracket.broken - bracket.safe
    near = [bracket.estimate - width / 100, bracket.estimate + width / 100]
    quarters = [bracket.safe + width * share for share in (0.25, 0.5, 0.75)]
    return [factor for factor in (*near, *quarters) if bracket.safe < factor < bracket.broken]
