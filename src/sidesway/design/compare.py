"""Rule sets side by side, by the load factor at which each is first violated."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sidesway.analysis.inelastic import Progress
from sidesway.design.check import Checker, shared_level_warnings
from sidesway.design.commentary import Remark
from sidesway.design.reference import Reference, References, error_against
from sidesway.design.registry import Chosen
from sidesway.design.results import RuleResult
from sidesway.design.rotation import turns_too_far
from sidesway.design.search import Bracket, Path, Search, counted
from sidesway.errors import InputError, listed
from sidesway.frozen import frozen
from sidesway.model import Combination, Model

UNSTABLE = "unstable"  # what governs where the frame has no second-order solution
MEMBER_RANGE = 10  # in a frame, members' own factors are sought up to this many times the lowest


class Violation(NamedTuple):
    """`member` is None where the frame as a whole is unstable."""

    member: str | None
    governing: str
    combination: str


class Limit:
    """Where one rule set is first violated. `load_factor` is None if it never is, or covers no member."""

    def __init__(self, checker: Checker, path: Path, reference: Reference | None = None) -> None:
        self.checker, self.path, self.reference = checker, path, reference
        self._search = Search(checker, [path])
        self._bracket: Bracket = self._search.lowest()[0]
        self.load_factor = self._bracket.estimate if math.isfinite(self._bracket.broken) else None

    @property
    def error(self) -> float | None:
        answered = self.load_factor is not None or self.covered
        return error_against(self.reference.load_factor, self.load_factor) if self.reference and answered else None

    @cached_property
    def violation(self) -> Violation | None:
        if self.load_factor is None:
            return None
        response, verdicts = self.checker.judge(self.path.at(self._bracket.broken))
        if response and not response.solution.stable.all():
            return Violation(None, UNSTABLE, response.loading.names[int(np.argmin(response.solution.stable))])
        worst = max(verdicts, key=lambda each: counted(each).max())
        ratios = counted(worst)
        row = int(np.argmax(ratios >= ratios.max() * (1 - 1e-9)))  # the first of equals
        check = next(o.check for o in worst.strength if o.applies[row] and o.ratio[row] == ratios[row])
        return Violation(worst.demand.member_at(row).name, check.name, worst.demand.name_at(row))

    @cached_property
    def result(self) -> RuleResult:
        """The check just short of the violation; with none, under the loads as given."""
        factor = 1.0 if self.load_factor is None else self._bracket.safe or self._bracket.broken
        return self.checker.as_written(self.path.at(factor))

    @cached_property
    def members(self) -> Mapping[str, float]:
        """The factor at which each member would be violated, the others being strong enough; inf above `searched`."""
        return self._search.each_member(self.searched)

    @property
    def searched(self) -> float:
        return (self.load_factor or 1.0) * (MEMBER_RANGE if self.checker.model.frame_members else MEMBER_RANGE**3)

    @cached_property
    def covered(self) -> bool:
        """Whether the factor speaks for every member, as a factor of 0 always does."""
        return self.load_factor == 0 or all(member.status != "not-covered" for member in self.result.members.values())

    @cached_property
    def warnings(self) -> tuple[Remark, ...]:
        return (*self._reservations(), *self.result.commentary.warnings)

    def _reservations(self) -> Iterator[Remark]:
        if self.load_factor == 0:
            yield Remark(f"It is violated {'by the held load alone' if self.path.hold else 'under any load'}.")
        if self.load_factor is not None and not self.covered:
            yield Remark("The load factor is NOT the structure's, which may be far weaker: not all of it is covered.")
        concerned: dict[str, list[str]] = {}
        for name, member in self.result.members.items():
            broken = [c.check for c in member.checks.values() if c.check.kind == "limit" and c.status == "fail"]
            texts = [f"The load factor leaves out a broken limit: {c.description} ({c.clause})." for c in broken]
            if member.status == "not-covered" and not self.covered:
                texts += [f"Not covered, so the load factor may be too high: {reason}." for reason in member.reasons]
            for text in texts:
                concerned.setdefault(text, []).append(name)
        yield from (Remark(text, tuple(names)) for text, names in concerned.items())
        if self.result.response and not self.result.response.stable.all() and self.load_factor:
            yield Remark(
                "Unsafe: the frame buckles elastically below this load factor, and the method does not notice."
            )
        if turned := turns_too_far(self.result.response):
            yield Remark(f"The load factor may be too high: {turned}.")


@frozen(eq=False)
class Comparison:
    """With no `increase`, each rule set scaled its own combinations."""

    model: Model
    limits: Mapping[str, Limit]  # by id, as typed
    hold: Combination | None
    increase: Combination | None
    nominal: bool
    warnings: tuple[str, ...]

    @property
    def reference(self) -> Reference | None:
        """Under the loads of the first rule set."""
        return next(iter(self.limits.values())).reference


def compare_model(
    model: Model,
    rule_sets: Sequence[Chosen],
    hold: Combination | None = None,
    increase: Combination | None = None,
    reference: bool = False,
    progress: Progress | None = None,
) -> Comparison:
    if hold and not increase:
        raise InputError("--hold needs --increase, to say which loads grow")
    if not any(member.check for member in model.members.values()):
        raise InputError("every member is marked check: false, so there is nothing to compare", model.where)
    checkers = [Checker(model, chosen) for chosen in rule_sets]
    paths = [Path.of(increase, hold) if increase else Path(checker.plan()) for checker in checkers]
    references = References(model, progress)
    limits = {
        checker.chosen.id: Limit(checker, path, references.along(path) if reference else None)
        for checker, path in zip(checkers, paths, strict=True)
    }
    nominal = rule_sets[0].settings.nominal
    warnings = list(shared_level_warnings(rule_sets, [path.plan for path in paths]) if not nominal else ())
    if not nominal and (reference or (increase and len({chosen.rules.level for chosen in rule_sets}) > 1)):
        warnings.append(
            "The load factors include each rule set's factors of safety: an allowable-stress rule set gives a working "
            "load, and a limit-state one a factored load. --nominal compares strengths."
        )
    if left_out := [member.name for member in model.members.values() if not member.check]:
        warnings.append(f"The load factors leave out the members marked check: false: {listed(left_out)}.")
    warnings += [text for limit in limits.values() if limit.reference for text in limit.reference.warnings]
    return Comparison(model, limits, hold, increase, nominal, tuple(dict.fromkeys(warnings)))
