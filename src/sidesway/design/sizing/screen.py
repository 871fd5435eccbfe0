"""Tries many sections at once, as further rows of one demand.

For a member on its own this is the check itself. In a frame the forces, K and the storeys' figures stay those of the
design that was analysed, so it is a forecast.
"""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from sidesway.analysis.elastic.indexing import expand
from sidesway.design.actions import Actions
from sidesway.design.check import in_code_steel
from sidesway.design.demand import Demand
from sidesway.design.lengths import Lengths
from sidesway.design.results import RuleResult
from sidesway.design.ruleset import Rules
from sidesway.design.sizing.groups import Choice, Group, with_section
from sidesway.design.verdicts import NOT_COVERED, PASS, Verdicts
from sidesway.model import Floats, Ints, Member

BLOCK = 24  # candidates of each group in one round
ROWS = 30_000  # in one demand
HEADROOM = 1.5  # a frame's group is screened up to a section that would serve and is this much stiffer than its own
Rival = tuple[int, Member]  # a member's place in the demand, and that member with another section


class _Rivals(Demand):
    """A frame's demand in which each member's rows stand once for each of its rivals."""

    def __init__(self, base: Demand, actions: Actions, rivals: Sequence[Member], rival_of_case: Ints) -> None:
        super().__init__(base.lengths, actions, base.response, base.K, base.nominal)
        self._rivals, self._rival = rivals, rival_of_case[self.case]

    def each(self, read: Callable[[Member], float | bool | None]) -> Floats:
        return np.array([read(member) for member in self._rivals], float)[self._rival]

    def member_at(self, row: int) -> Member:
        return self._rivals[int(self._rival[row])]

    def frame_wide(self, values: Floats) -> Floats:
        """The frame keeps such a limit if each member does."""
        return values


class Screen:
    """A candidate's excess is the sum of what its checks exceed 1 by: 0 if it passes, inf if unknown or untried."""

    def __init__(self, groups: Sequence[Group], rules: Rules) -> None:
        self._groups, self._rules = groups, rules
        self._in_code_steel = in_code_steel(rules)
        self._settled: dict[int, Floats] = {}  # groups with no member in the frame need one screening only

    def excess(self, result: RuleResult, choice: Choice) -> list[Floats]:
        """For each group, over its candidates. `result` is the check of `choice`."""
        found = [self._settled.get(i, np.full(len(group.candidates), np.inf)) for i, group in enumerate(self._groups)]
        waiting = [i for i in range(len(self._groups)) if i not in self._settled]
        for first in count(0, BLOCK):
            block = slice(first, first + BLOCK)
            for i, excess in zip(waiting, self._block(result, [self._groups[i] for i in waiting], block), strict=True):
                found[i][block] = excess
            waiting = [i for i in waiting if not self._enough(self._groups[i], found[i], choice[i], block.stop)]
            if not waiting:
                break
        self._settled = {i: found[i] for i, group in enumerate(self._groups) if not group.framed}
        return found

    @staticmethod
    def _enough(group: Group, excess: Floats, place: int, tried: int) -> bool:
        serves = excess == 0
        if group.framed:
            serves &= (group.inertias >= HEADROOM * group.inertias[place]) & (np.arange(len(excess)) > place)
        return tried >= len(excess) or bool(serves.any())

    def _block(self, result: RuleResult, groups: Sequence[Group], block: slice) -> Iterator[Floats]:
        tried = {
            member.name: [self._in_code_steel(with_section(member, section)) for section in group.candidates[block]]
            for group in groups
            for member in group.members
            if member.check
        }
        excess = {name: np.full(len(rivals), np.inf) for name, rivals in tried.items()}
        for base in (verdicts.demand for verdicts in result.verdicts):
            rows = np.bincount(base.member, minlength=len(base.members))
            places = np.array([i for i, m in enumerate(base.members) if m.name in tried and rows[i]], int)
            batch = np.cumsum(rows[places]) * BLOCK // ROWS
            for some in (places[batch == number].tolist() for number in np.unique(batch)):
                rivals = [(i, rival) for i in some for rival in tried[base.members[i].name]]
                ends = np.cumsum([len(tried[base.members[i].name]) for i in some])
                for i, own in zip(some, np.split(self._judge(base, rivals), ends), strict=False):
                    excess[base.members[i].name] = own
                gc.collect(1)  # a demand and its values refer to each other, and are large
        return (np.max([excess[m.name] for m in group.members if m.check], axis=0) for group in groups)

    def _judge(self, base: Demand, rivals: Sequence[Rival]) -> Floats:
        """The excess of each rival, in order."""
        if base.response:  # the frame as it stands comes last, where a storey's sum over its columns reads it
            rivals = [*rivals, *enumerate(base.members)]
        places, members = np.array([place for place, _ in rivals]), [member for _, member in rivals]
        order = np.argsort(places, kind="stable")
        first, last = (np.searchsorted(base.actions.member, places[order] + past) for past in (0, 1))
        owner, step = expand(last - first)
        rival_of_case, actions = order[owner], _cases(base.actions, first[owner] + step)
        if base.response:
            demand: Demand = _Rivals(base, actions, members, rival_of_case)
        else:
            demand = Demand(Lengths(members, None), replace(actions, member=rival_of_case), None, base.K, base.nominal)
        verdicts = Verdicts(demand, self._rules.checks, self._rules.scope)
        return _excess(verdicts, rival_of_case[demand.case], len(rivals))


def _cases(actions: Actions, cases: Ints) -> Actions:
    return replace(
        actions,
        member=actions.member[cases],
        combination=actions.combination[cases],
        track=actions.track[cases],
        second_order=actions.second_order[cases],
        noise=actions.noise[cases],
        parts=tuple(actions.parts[case] for case in cases.tolist()) if actions.parts else (),
    )


def _excess(verdicts: Verdicts, rival: Ints, rivals: int) -> Floats:
    total = np.zeros(rivals)
    explained = np.zeros(len(rival), bool)
    for outcome in verdicts.outcomes:
        broken, over = outcome.state != PASS, np.zeros(rivals)
        np.maximum.at(over, rival[broken], np.nan_to_num(outcome.ratio[broken] - 1, nan=np.inf, posinf=np.inf))
        total, explained = total + over, explained | broken
    total[rival[verdicts.beyond_scope | ((verdicts.state == NOT_COVERED) & ~explained)]] = np.inf
    return total
