"""A rule set's checks computed on every row of a demand, with the reason for each row that has no ratio."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property

import numpy as np

from sidesway.design.demand import Demand
from sidesway.design.ruleset import Check, Outside
from sidesway.formula.evaluation import ROUNDING, Evaluation
from sidesway.formula.expression import Expr, Flag, Input, Positive, Refusal, Step, Symbol
from sidesway.formula.printing import name, plain
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints

PASS, NOT_COVERED, FAIL = range(3)
TIE = ROUNDING / 10
NEGLIGIBLE_TORSION = 0.02  # of the minor-axis plastic moment
ACTIONS: dict[str, tuple[str, Callable[[Demand], Floats]]] = {
    "compression": ("compression", lambda demand: demand.axial[0]),
    "tension": ("tension", lambda demand: demand.axial[1]),
    "Mx": ("major-axis moment", lambda demand: demand.moment("x")),
    "My": ("minor-axis moment", lambda demand: demand.moment("y")),
    "Vx": ("shear from major-axis bending", lambda demand: demand.shear("x")),
    "Vy": ("shear from minor-axis bending", lambda demand: demand.shear("y")),
}


@frozen(eq=False)
class Outcome:
    """One check on every row. `ratio` is inf where the check fails with no ratio, and NaN where it is unknown."""

    check: Check
    applies: Bools
    ratio: Floats
    reasons: Sequence[tuple[str, Ints]]

    @cached_property
    def state(self) -> Ints:
        broken = NOT_COVERED if self.check.kind == "condition" else FAIL
        state = np.where(np.isnan(self.ratio), NOT_COVERED, np.where(self.ratio > 1 + ROUNDING, broken, PASS))
        return np.where(self.applies, state, PASS)

    @cached_property
    def severity(self) -> Floats:
        """Orders rows from the worst: failures, then rows with no answer, then passes by their ratio."""
        return np.where(self.applies, np.where(np.isnan(self.ratio), 1 + ROUNDING, self.ratio), -np.inf)


class Verdicts:
    """Rows are grouped by member: `starts` has each group's first row, and `members` its member."""

    def __init__(
        self, demand: Demand, checks: Sequence[Check], scope: Sequence[Outside] = (), reported: Sequence[Expr] = ()
    ) -> None:
        self.demand, self.values, self._reported = demand, Evaluation(demand, demand.size, demand.groups), reported
        self.starts = np.flatnonzero(np.diff(demand.member, prepend=-1))
        self.members = [demand.member_at(row) for row in self.starts.tolist()]
        self.group = np.repeat(np.arange(len(self.starts)), np.diff(self.starts, append=demand.size))
        self.outcomes = [outcome for check in checks if (outcome := self._outcome(check))]
        self.strength = [outcome for outcome in self.outcomes if outcome.check.kind == "strength"]
        self._outside = [reason for outside in scope for reason in self._beyond(outside)]
        self._missed = list(self._unread()) if any(check.kind != "serviceability" for check in checks) else []

    def _outcome(self, check: Check) -> Outcome | None:
        when = self.values[check.when]
        applies = when != 0
        if not applies.any():
            return None
        left, right = self.values[check.left], self.values[check.right]
        with np.errstate(all="ignore"):
            ratio = np.where(np.isnan(when), np.nan, left / right)
        reasons = []
        if (spent := (when == 1) & (right <= 0) & ~np.isnan(left)).any():
            ratio[spent] = np.inf
            reasons.append(("no capacity is left", np.flatnonzero(spent)))
        if (lost := applies & np.isnan(ratio)).any():
            for node, rows in ((check.when, lost & np.isnan(when)), (check.inequality, lost & (when == 1))):
                for cause, step, where in self.values.causes(node, np.flatnonzero(rows)):
                    ratio[where] = np.inf if isinstance(cause, Positive) and node is check.inequality else np.nan
                    reasons += self._words(cause, step, where)
        return Outcome(check, applies, ratio, reasons)

    def _words(self, cause: Expr, step: Step | None, rows: Ints) -> list[tuple[str, Ints]]:
        if isinstance(cause, Positive | Refusal):
            return [(cause.reason, rows)]
        if isinstance(cause, Input):
            by_member = np.split(rows, np.flatnonzero(np.diff(self.group[rows])) + 1)
            remarks = [cause.remark(self.demand, int(own[0])) if cause.remark else "" for own in by_member]
            unknown = f"{plain(name(cause.symbol))} is not known"
            return [(f"{unknown}: {why}" if why else unknown, own) for why, own in zip(remarks, by_member, strict=True)]
        if isinstance(cause, Flag):
            return [(f"it is not known whether this holds: {cause.true}", rows)]
        figure = "the check" if step is None else plain(name(step.symbol))
        return [(f"the formula for {figure} has no value here", rows)]

    def _beyond(self, outside: Outside) -> Iterator[tuple[str, Ints]]:
        truth = self.values[outside.condition]
        if (truth == 1).any():
            yield outside.reason, np.flatnonzero(truth == 1)
        if np.isnan(truth).any():
            for cause, step, rows in self.values.causes(outside.condition, np.flatnonzero(np.isnan(truth))):
                yield from self._words(cause, step, rows)

    def _unread(self) -> Iterator[tuple[str, Ints]]:
        """Actions that a member carries and no strength check of it reads."""
        for action, (words, size) in ACTIONS.items():
            unread = size(self.demand) > 0
            for outcome in self.strength:
                if unread.any() and action in _actions_read(outcome.check.inequality):
                    unread &= ~outcome.applies
            if unread.any():
                yield f"no check of this rule set covers its {words}", np.flatnonzero(unread)
        if (torsion := self.demand.actions.diagrams.get("torsion")) and torsion.y.any():
            bearable = NEGLIGIBLE_TORSION * self.demand.each(lambda member: member.Fy * member.section.Zy)
            twisted = np.maximum(*self.demand.extremes(torsion, "x")) > bearable
            yield "it carries torsion, which no rule set checks", np.flatnonzero(twisted)

    def _marked(self, reasons: Sequence[tuple[str, Ints]]) -> Bools:
        marked = np.zeros(self.demand.size, bool)
        for _, rows in reasons:
            marked[rows] = True
        return marked

    @cached_property
    def beyond_scope(self) -> Bools:
        return self._marked(self._outside)

    @cached_property
    def outside(self) -> Bools:
        """Rows to which the rule set does not apply: beyond its scope, or breaking a condition of its use."""
        conditions = [o.state != PASS for o in self.outcomes if o.check.kind == "condition"]
        return np.asarray(np.any([self.beyond_scope, *conditions], axis=0))

    @cached_property
    def state(self) -> Ints:
        """A rule set that does not apply cannot fail a member either."""
        worst = np.max([self._marked(self._missed) * NOT_COVERED, *(o.state for o in self.outcomes)], axis=0)
        return np.where(self.outside, NOT_COVERED, worst)

    @cached_property
    def severity(self) -> Floats:
        """Of the worst strength check of each row; -inf where there is none."""
        return np.asarray(np.max([np.full(self.demand.size, -np.inf), *(o.severity for o in self.strength)], axis=0))

    def worst(self, severity: Floats) -> Ints:
        """Each member's first row of the greatest severity. Away from the limit, rounding does not break a tie."""
        top = np.maximum.reduceat(severity, self.starts)
        top = np.where((top > 0) & (np.abs(top - 1) > 2 * ROUNDING), top * (1 - TIE), top)[self.group]
        return np.minimum.reduceat(np.where(severity >= top, np.arange(len(top)), len(top)), self.starts)

    @cached_property
    def governing_rows(self) -> Ints:
        return self.worst(self.severity)

    @cached_property
    def worst_rows(self) -> list[list[int]]:
        """For each outcome, each member's worst row."""
        return [self.worst(outcome.severity).tolist() for outcome in self.outcomes]

    @cached_property
    def governing(self) -> list[Outcome | None]:
        """For each member, the first of the strength checks that is worst in its governing row."""
        rows, outcomes = self.governing_rows, [*self.strength, None]
        worst = [o.applies[rows] & (o.severity[rows] == self.severity[rows]) for o in self.strength]
        return [outcomes[index] for index in np.argmax([*worst, np.ones(len(rows), bool)], axis=0).tolist()]

    @cached_property
    def reasons(self) -> dict[int, list[str]]:
        """Why members, by their group, are not covered or have no ratio. Being out of scope is reason enough."""
        found: dict[int, list[str]] = {}
        inside = ~self.beyond_scope
        broken = [
            (
                f"a condition of use is not met ({o.check.clause}): {o.check.description}",
                np.flatnonzero(o.applies & (o.ratio > 1 + ROUNDING)),
            )
            for o in self.outcomes
            if o.check.kind == "condition"
        ]
        others = [*broken, *self._missed, *(reason for outcome in self.outcomes for reason in outcome.reasons)]
        for text, rows in [*self._outside, *((text, rows[inside[rows]]) for text, rows in others)]:
            for group in dict.fromkeys(self.group[rows].tolist()):
                if text not in found.setdefault(group, []):
                    found[group].append(text)
        return found

    @cached_property
    def governing_values(self) -> list[dict[Symbol, float]]:
        """For each member, every input and step on the branches that its governing row takes."""
        rows = self.governing_rows
        roots = {outcome.check.inequality: outcome.applies[rows] for outcome in self.outcomes}
        roots |= dict.fromkeys(self._reported, np.ones(len(rows), bool))
        values: list[dict[Symbol, float]] = [{} for _ in rows]
        for node, reached in self.values.reached(roots, rows).items():
            if isinstance(node, Symbol):
                column = self.values[node][rows]
                groups = np.flatnonzero(reached & np.isfinite(column))
                for group, value in zip(groups.tolist(), column[groups].tolist(), strict=True):
                    values[group][node] = value
        return values


@cache
def _actions_read(formula: Expr) -> frozenset[str]:
    return frozenset([formula.action] if isinstance(formula, Input) else []).union(
        *map(_actions_read, formula.operands)
    )
