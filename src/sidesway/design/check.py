"""Checks a model's members against rule sets."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from sidesway.analysis.elastic import Loading, buckle
from sidesway.analysis.stability import Stability
from sidesway.design import serviceability
from sidesway.design.actions import frame_actions, lone_actions
from sidesway.design.combinations import LoadPlan, plan_loads
from sidesway.design.demand import Demand
from sidesway.design.lengths import Lengths
from sidesway.design.registry import Chosen
from sidesway.design.response import Response, first_order, second_order
from sidesway.design.results import STATUSES, CheckReport, MemberResult, RuleResult, Status, worst_status
from sidesway.design.rotation import turns_too_far
from sidesway.design.ruleset import Rules
from sidesway.design.verdicts import Verdicts
from sidesway.errors import InputError
from sidesway.model import Member, Model

UNLOADED = "no combination loads it"


def check_model(model: Model, rule_sets: Sequence[Chosen]) -> CheckReport:
    checkers = [Checker(model, chosen) for chosen in rule_sets]
    plans = [checker.plan() for checker in checkers]
    results = {checker.chosen.id: checker.check(plan) for checker, plan in zip(checkers, plans, strict=True)}
    return CheckReport(model, results, shared_level_warnings(rule_sets, plans))


def shared_level_warnings(rule_sets: Sequence[Chosen], plans: Sequence[LoadPlan]) -> tuple[str, ...]:
    codes: dict[str, dict[str, None]] = defaultdict(dict)
    for chosen, plan in zip(rule_sets, plans, strict=True):
        codes[plan.typed_level][chosen.rules.code] = None
    return tuple(
        f"The same {level} loads are read as typed by {', '.join(names)}, although their load factors differ; "
        "a group named after a rule set gives it its own."
        for level, names in codes.items()
        if level and len(names) > 1
    )


def in_code_steel(rules: Rules) -> Callable[[Member], Member]:
    """Gives a member of a built-in grade the code's own figures for it."""
    steel = cache(rules.steel) if rules.steel else None
    return lambda member: (
        replace(member, material=steel(member.material)) if steel and member.material.grade else member
    )


class Checker:
    """One rule set on one model, under any loads. What does not depend on the loads is worked out once."""

    def __init__(self, model: Model, chosen: Chosen) -> None:
        self.chosen, self.model = chosen, model
        if chosen.rules.steel:
            convert = in_code_steel(chosen.rules)
            self.model = replace(model, members={name: convert(member) for name, member in model.members.items()})

    @cached_property
    def stability(self) -> Stability:
        return Stability(self.model)

    @cached_property
    def _frame_lengths(self) -> Lengths:
        return Lengths(self.model.frame_members, self.stability.layout)

    @cached_property
    def _lone_lengths(self) -> Lengths:
        return Lengths(self.model.lone_members, None)

    def plan(self) -> LoadPlan:
        """The loads that the rule set reads or generates."""
        rules = self.chosen.rules
        return plan_loads(self.model, self.chosen.rule_set.id, rules.level, rules.combinations)

    def judge(self, plan: LoadPlan) -> tuple[Response | None, list[Verdicts]]:
        """The frame's response, and the verdicts on the frame's members and on those that stand alone."""
        rules, nominal = self.chosen.rules, self.chosen.settings.nominal
        response, demands = None, []
        if self.model.frame_members and plan.combinations:
            response = rules.analysis.respond(self.stability, plan.combinations)
            demands.append(self._frame_demand(response))
        if actions := lone_actions(self.model, plan):
            demands.append(Demand(self._lone_lengths, actions, None, rules.analysis.K, nominal))
        return response, [Verdicts(each, rules.checks, rules.scope, rules.reported) for each in demands if each.size]

    def _frame_demand(self, response: Response) -> Demand:
        actions = frame_actions(self.model.frame_members, response)
        return Demand(
            self._frame_lengths, actions, response, self.chosen.rules.analysis.K, self.chosen.settings.nominal
        )

    def as_written(self, plan: LoadPlan) -> RuleResult:
        """The rule set's own verdicts, and no more."""
        response, verdicts = self.judge(plan)
        found = {result.member.name: result for each in verdicts for result in _member_results(each)}
        members = {
            name: found.get(name) or MemberResult(member, "not-covered", reasons=(UNLOADED,))
            for name, member in self.model.members.items()
            if member.check
        }
        return RuleResult(self.chosen, self.model, plan, response, members, (), verdicts)

    def check(self, plan: LoadPlan) -> RuleResult:
        """With the model's drift and deflection limits, and with no pass for a frame that buckles or turns too far."""
        result = self.as_written(plan)
        members, response = dict(result.members), result.response
        responses = [response] if response else []
        if response and serviceability.wanted(self.model):
            service = self._in_service(response.second_order)
            responses.append(service)
            demand = self._frame_demand(service)
            for extra in _member_results(Verdicts(demand, serviceability.CHECKS)) if demand.size else ():
                if (main := members[extra.member.name]).places:
                    status, places = worst_status([main.status, extra.status]), [*main.places, *extra.places]
                    members[extra.member.name] = replace(main, status=status, places=places)
        unstable = [name for each in responses for name in _unstable(each)]
        weakness = next((_weakness(each) for each in responses if not each.stable.all()), "")
        turned = turns_too_far(response)
        for name, each in members.items():
            if unstable and not each.member.lone:
                members[name] = _in_unstable_frame(each, unstable[0], weakness)
            elif turned and not each.member.lone:
                members[name] = _marked(each, "not-covered", turned)
            elif each.member.lone and each.member.design.deflection_limit:
                members[name] = _marked(each, "not-covered", "the deflection of a member on its own is not computed")
        return replace(result, members=members, unstable=tuple(unstable))

    def _in_service(self, second: bool) -> Response:
        """Of the same order as the rule set's analysis, but with the frame as it is."""
        combinations = self.model.group("serviceability")
        if not combinations:
            where = next((limit.where for limit in self.model.limits if limit.where.file), self.model.where)
            raise InputError("drift and deflection limits need `combinations: {serviceability: {NAME: ...}}`", where)
        return (second_order if second else first_order)(self.stability, Loading.of(self.stability.frame, combinations))


def _unstable(response: Response) -> list[str]:
    return [name for name, stable in zip(response.loading.names, response.stable, strict=True) if not stable]


def _weakness(response: Response) -> str:
    """Words that say where to stiffen the frame, from the buckling mode of its first unstable combination."""
    frame = response.stability.frame
    buckling = buckle(frame, response.loading.take(np.flatnonzero(~response.stable)[:1]))
    if not 0 < buckling.factor[0] < math.inf:
        return ""
    return f"; {frame.model.frame_members[buckling.member[0]].name} bends most in its buckling mode"


def _marked(result: MemberResult, status: Status, reason: str) -> MemberResult:
    """A member that fails already keeps that verdict."""
    return replace(result, status="fail" if result.status == "fail" else status, reasons=(*result.reasons, reason))


def _in_unstable_frame(result: MemberResult, combination: str, weakness: str) -> MemberResult:
    """Ratios under the other combinations are no measure of the member, unless they fail it."""
    if result.status != "fail":
        reasons = tuple(reason for reason in result.reasons if reason != UNLOADED)
        result = replace(result, ratio=None, governing=None, combination=combination, reasons=reasons)
    return _marked(result, "unstable", f"the frame is unstable under {combination}{weakness}")


def _member_results(verdicts: Verdicts) -> Iterator[MemberResult]:
    states = np.maximum.reduceat(verdicts.state, verdicts.starts).tolist()
    each = zip(verdicts.members, verdicts.governing_rows.tolist(), verdicts.governing, strict=True)
    for group, (member, row, outcome) in enumerate(each):
        status = STATUSES[states[group]]
        ratio = float(outcome.ratio[row]) if outcome else 0.0 if status == "pass" else math.nan
        yield MemberResult(
            member,
            status,
            ratio if math.isfinite(ratio) else None,
            verdicts.demand.name_at(row),
            outcome.check.name if outcome else None,
            tuple(verdicts.reasons.get(group, ())),
            [(verdicts, group)],
        )
