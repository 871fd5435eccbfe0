"""What a check found: for the model, for each rule set, and for each member. Details are worked out when asked for."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Literal

from sidesway.design.combinations import LoadPlan
from sidesway.design.commentary import Commentary, restraint_table
from sidesway.design.registry import Chosen
from sidesway.design.response import Response
from sidesway.design.ruleset import ALWAYS, Check, Table
from sidesway.design.verdicts import PASS, Outcome, Verdicts
from sidesway.formula.expression import Expr, Symbol
from sidesway.formula.working import DIGITS, Fact, Line, Working
from sidesway.frozen import frozen
from sidesway.model import Member, Model
from sidesway.units import Dimension, System, figure, kind_of

Status = Literal["pass", "not-covered", "fail", "unstable"]
STATUSES: tuple[Status, ...] = ("pass", "not-covered", "fail", "unstable")  # from the best to the worst


def worst_status(statuses: Iterable[Status]) -> Status:
    """With nothing checked, nothing has passed."""
    return max(statuses, key=STATUSES.index, default="not-covered")


@frozen
class CheckResult:
    """One check where it is worst. With no `ratio`, `reason` says why."""

    check: Check
    status: Status
    ratio: float | None
    combination: str
    segment: str
    reason: str = ""


@frozen
class WorkedCheck:
    """The steps that a check needs and that no check before it did, then its two sides. `facts` say why it applies."""

    result: CheckResult
    facts: tuple[Fact, ...]
    steps: tuple[Line, ...]
    left: Line
    right: Line


@frozen
class Calculation:
    """The working for one member under one combination."""

    combination: str
    segment: str
    inputs: tuple[Line, ...]
    checks: tuple[WorkedCheck, ...]


@frozen(eq=False)
class MemberResult:
    """`ratio` is the largest of the strength checks, or None where one of them has none."""

    member: Member
    status: Status
    ratio: float | None = None
    combination: str | None = None
    governing: str | None = None
    reasons: tuple[str, ...] = ()
    places: Sequence[tuple[Verdicts, int]] = ()  # its rows among the strength checks, then among the serviceability

    @cached_property
    def _worst(self) -> list[tuple[Verdicts, Outcome, int]]:
        return [
            (verdicts, outcome, rows[group])
            for verdicts, group in self.places
            for outcome, rows in zip(verdicts.outcomes, verdicts.worst_rows, strict=True)
            if outcome.applies[rows[group]]
        ]

    @cached_property
    def checks(self) -> Mapping[str, CheckResult]:
        return {outcome.check.name: _result(verdicts, outcome, row) for verdicts, outcome, row in self._worst}

    @property
    def symbols(self) -> Mapping[Symbol, float]:
        """Each input and step of the governing combination, in SI units."""
        return self.places[0][0].governing_values[self.places[0][1]] if self.places else {}

    @property
    def values(self) -> Mapping[str, float]:
        """The same, by their plain names."""
        return {symbol.key: value for symbol, value in self.symbols.items()}

    def value(self, formula: Expr) -> float:
        """Any formula under the governing combination."""
        if not self.places:
            return math.nan
        verdicts, group = self.places[0]
        return float(verdicts.values[formula][verdicts.governing_rows[group]])

    def working(self, system: System, only: str | None = None) -> tuple[Calculation, ...]:
        """Every check under the governing combination; then, where it is worst, any other that does not pass.

        `only` names the one check that is wanted.
        """
        if not self.places:
            return ()
        main, group = self.places[0]
        governing = int(main.governing_rows[group])
        wanted = {(main, governing): [outcome for outcome in main.outcomes if outcome.applies[governing]]}
        if only:
            return (calculation(main, governing, [o for o in main.outcomes if o.check.name == only], system),)
        for verdicts, outcome, row in self._worst:
            if (verdicts, row) != (main, governing) and outcome.state[row] != PASS:
                wanted.setdefault((verdicts, row), []).append(outcome)
        return tuple(calculation(verdicts, row, outcomes, system) for (verdicts, row), outcomes in wanted.items())


def _segment(verdicts: Verdicts, row: int) -> str:
    return verdicts.demand.lengths.segments[int(verdicts.demand.segment[row])].label


def _result(verdicts: Verdicts, outcome: Outcome, row: int) -> CheckResult:
    ratio = float(outcome.ratio[row])
    known = math.isfinite(ratio)
    return CheckResult(
        outcome.check,
        STATUSES[outcome.state[row]],
        ratio if known else None,
        verdicts.demand.name_at(row),
        _segment(verdicts, row),
        ""
        if known
        else next((text for text, rows in outcome.reasons if rows[0] <= row <= rows[-1] and row in rows), ""),
    )


def calculation(verdicts: Verdicts, row: int, outcomes: Sequence[Outcome], system: System) -> Calculation:
    working = Working(verdicts.values, row, system)
    checks = []
    for outcome in outcomes:
        check, result = outcome.check, _result(verdicts, outcome, row)
        facts = working.facts(check.when) if check.when is not ALWAYS else ()
        kind = next((side.kind for side in (check.left, check.right) if isinstance(side, Symbol)), None)
        kind = kind or kind_of(check.left.dimension or check.right.dimension or Dimension())
        digits = DIGITS  # a failure by a hair must not print as equality
        while (
            result.status != "pass"
            and result.ratio
            and digits < 10
            and figure(result.ratio, digits) == figure(1, digits)
        ):
            digits += 1
        left, right = (working.line(side, kind, digits=digits) for side in (check.left, check.right))
        checks.append(WorkedCheck(result, facts, working.take_steps(), left, right))
    return Calculation(verdicts.demand.name_at(row), _segment(verdicts, row), tuple(working.inputs), tuple(checks))


@frozen(eq=False)
class RuleResult:
    """One rule set on one model. `model` has the code's own steel; `response` is None without a frame."""

    chosen: Chosen
    model: Model
    plan: LoadPlan
    response: Response | None
    members: Mapping[str, MemberResult]  # those checked, in the model's order
    unstable: tuple[str, ...]  # combinations past the frame's elastic buckling load
    verdicts: Sequence[Verdicts]

    @cached_property
    def status(self) -> Status:
        return "unstable" if self.unstable else worst_status(member.status for member in self.members.values())

    @cached_property
    def commentary(self) -> Commentary:
        return Commentary(self.model, self.chosen, self.plan, self.response, self.verdicts)

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        """The lengths and restraint of every member, then the rule set's own tables."""
        own = (make(verdicts.demand) for make in self.chosen.rules.tables for verdicts in self.verdicts)
        restraint = (restraint_table(verdicts, self.chosen.rules.length_factors) for verdicts in self.verdicts)
        return (*restraint, *filter(None, own))


@frozen(eq=False)
class CheckReport:
    model: Model
    rules: Mapping[str, RuleResult]  # by id, as typed
    warnings: tuple[str, ...] = ()

    @property
    def status(self) -> Status:
        return worst_status(result.status for result in self.rules.values())
