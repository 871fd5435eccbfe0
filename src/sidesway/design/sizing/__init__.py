"""Chooses the lightest sections that pass, under each rule set in turn."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from sidesway.design.check import shared_level_warnings
from sidesway.design.commentary import Remark
from sidesway.design.registry import Chosen
from sidesway.design.results import MemberResult, RuleResult, Status, worst_status
from sidesway.design.sizing.groups import Group, Wishes, form_groups, spelling, with_choice
from sidesway.design.sizing.search import Search, full_check
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Limit, Member, Model, Section, StoreySums

__all__ = ["Group", "Proposal", "Sizing", "Wishes", "full_check", "size_model", "spelling"]


@frozen(eq=False)
class Proposal:
    """The model with new sections, and its ordinary check."""

    model: Model
    result: RuleResult

    def section(self, group: Group) -> Section:
        return self.model.members[group.members[0].name].section

    def members(self, group: Group) -> list[MemberResult]:
        return [self.result.members[member.name] for member in group.members if member.check]

    def serves(self, group: Group) -> bool:
        return all(found.status == "pass" for found in self.members(group))


@frozen(eq=False)
class Sizing:
    model: Model  # as given
    wishes: Wishes
    groups: Sequence[Group]
    proposals: Mapping[str, Proposal]  # by rule set, as typed
    warnings: tuple[Remark, ...]

    @property
    def status(self) -> Status:
        return worst_status(proposal.result.status for proposal in self.proposals.values())

    def unsolved(self, proposal: Proposal) -> list[Group]:
        """The groups for which no section was found to pass."""
        return [group for group in self.groups if not proposal.serves(group)]


def size_model(
    model: Model, rule_sets: Sequence[Chosen], wishes: Wishes, step: Callable[[], None] = lambda: None
) -> Sizing:
    """`step` is called after each design that is checked."""
    groups, kept = form_groups(model, wishes)
    limited = _with_drift_limit(model, wishes.drift) if wishes.drift else model
    proposals = {}
    for chosen in rule_sets:
        sized = with_choice(limited, groups, Search(limited, chosen, groups, step).lightest())
        proposals[chosen.id] = Proposal(sized, full_check(sized, chosen))
    shared = shared_level_warnings(rule_sets, [proposal.result.plan for proposal in proposals.values()])
    return Sizing(model, wishes, groups, proposals, (*map(Remark, shared), *_reservations(groups, kept)))


def _with_drift_limit(model: Model, ratio: float) -> Model:
    if not model.frame_members:
        raise InputError("--drift needs a frame; the drift of a member on its own is not computed", model.where)
    return replace(model, limits=(Limit("drift", ratio), *(each for each in model.limits if each.kind != "drift")))


def _reservations(groups: Sequence[Group], kept: Mapping[str, str]) -> Iterator[Remark]:
    for reason in dict.fromkeys(kept.values()):
        yield Remark(f"Not sized: {reason}.", tuple(name for name in kept if kept[name] == reason))
    members = [member for group in groups for member in group.members]
    if lone := tuple(member.name for member in members if member.lone):
        yield Remark("Given forces stay as they are. If they depend on the sections, analyse and size again.", lone)
    if stale := tuple(member.name for member in members if _types_stiffness(member)):
        yield Remark("Typed K, G, U, storey sums, offsets and adjoining sections stay as typed; review them.", stale)


def _types_stiffness(member: Member) -> bool:
    """Whether it has typed figures that follow from its own section or its neighbours'."""
    keys = member.design
    factors = any(isinstance(K, float) and K != 1 for K in (keys.Kx, keys.Ky))
    storey = {keys.storey_x, keys.storey_y} != {StoreySums()}
    offsets = any(end.offset for end in member.ends)
    return factors or storey or offsets or any((keys.Gx, keys.Gy, keys.U, keys.above, keys.below))
