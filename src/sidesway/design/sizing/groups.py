"""Which members are sized together, and the sections that each group may take."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import TypeVar

import numpy as np

from sidesway import catalogue
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Floats, Member, Model, Section
from sidesway.reading.context import Context
from sidesway.reading.patterns import select
from sidesway.units import SIZE, show

T = TypeVar("T")
Scoped = Sequence[tuple[str, T]]  # (member, group or pattern; value), of which the last that matches holds
Choice = tuple[int, ...]  # for each group, the place of its section among its candidates
_PERIOD_LETTERS = {"W": "WF", "S": "I", "HP": "BP"}


@frozen
class Wishes:
    """What the user asks for. With no `members`, all are sized."""

    members: Sequence[str] = ()
    families: Scoped[tuple[str, ...]] = ()
    min_depth: Scoped[float] = ()
    max_depth: Scoped[float] = ()
    drift: float | None = None  # replaces the model's limit


@frozen(eq=False)
class Group:
    """Members that take one section. `candidates` run from the lightest; of equals, from the stiffest."""

    name: str
    members: tuple[Member, ...]
    families: tuple[str, ...]
    candidates: tuple[Section, ...]

    @cached_property
    def framed(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members if not member.lone)

    @cached_property
    def length(self) -> float:
        return sum(member.length for member in self.members)

    @cached_property
    def weights(self) -> Floats:
        return np.array([section.weight * self.length for section in self.candidates])

    @cached_property
    def areas(self) -> Floats:
        return np.array([section.A for section in self.candidates])

    @cached_property
    def inertias(self) -> Floats:
        return np.array([self._inertia(section) for section in self.candidates])

    def _inertia(self, section: Section) -> float:
        """In the frame's plane."""
        return section.Ix if all(member.axis == "x" for member in self.framed) else section.Iy

    @property
    def start(self) -> int:
        """The stiffest section that the model gives these members, or the candidate that is nearest to it."""
        given = max((member.section for member in self.members), key=self._inertia)
        if given in self.candidates:
            return self.candidates.index(given)
        return self.as_stiff_as(self._inertia(given))

    def as_stiff_as(self, inertia: float, lightest: int = 0) -> int:
        """The first such candidate from `lightest` on, or else the stiffest."""
        return lightest + int(np.fmin(self.inertias[lightest:], inertia).argmax())


def with_section(member: Member, section: Section) -> Member:
    grade = catalogue.find_grade(member.material.grade) if member.material.grade else None
    return replace(member, section=section, material=catalogue.grade_for(grade or member.material, section))


def with_choice(model: Model, groups: Sequence[Group], choice: Choice) -> Model:
    sized = {
        member.name: with_section(member, group.candidates[place])
        for group, place in zip(groups, choice, strict=True)
        for member in group.members
    }
    return replace(model, members={**model.members, **sized})


def form_groups(model: Model, wishes: Wishes) -> tuple[list[Group], dict[str, str]]:
    """The groups to size, and why each other member that was asked for keeps its section."""
    together: dict[tuple[bool, str], list[Member]] = {}
    for member in model.members.values():
        together.setdefault((bool(member.group), member.group or member.name), []).append(member)
    asked = {name for pattern in wishes.members for name in _named(model, pattern, "--members")}
    families = _by_member(model, wishes.families, "--family")
    least, most = _by_member(model, wishes.min_depth, "--min-depth"), _by_member(model, wishes.max_depth, "--max-depth")
    groups, kept = [], dict[str, str]()
    for (_, name), members in together.items():
        names = [member.name for member in members]
        if asked and asked.isdisjoint(names):
            continue
        typed = {families[each] for each in names if each in families}
        if len(typed) > 1:
            raise InputError(f"--family gives the members of group '{name}' different families; name the group")
        if reason := _why_kept(model, members, bool(typed)):
            kept |= dict.fromkeys(names, reason)
            continue
        depths = max(least.get(each, 0.0) for each in names), min(most.get(each, math.inf) for each in names)
        groups.append(_group(model, name, members, typed.pop() if typed else (), depths))
    if not groups:
        raise InputError(f"there is no member to size: {'; '.join(dict.fromkeys(kept.values()))}", model.where)
    return groups, kept


def _named(model: Model, pattern: str, flag: str) -> list[str]:
    """The members that a name or a pattern picks, by their own names or their groups'."""
    names = [*model.members, *(member.group for member in model.members.values() if member.group)]
    try:
        picked = set(select([pattern], dict.fromkeys(names), "member or group", Context()))
    except ValueError as error:
        raise InputError(f"{flag}: {error}") from None
    return [name for name, member in model.members.items() if name in picked or member.group in picked - {""}]


def _by_member(model: Model, scoped: Scoped[T], flag: str) -> Mapping[str, T]:
    return {name: value for pattern, value in scoped for name in _named(model, pattern, flag)}


def _why_kept(model: Model, members: Sequence[Member], family_given: bool) -> str:
    if not any(member.check for member in members):
        return "marked check: false"
    if any(member.design.An is not None for member in members):
        return "a typed An holds for one section only"
    if not family_given and any(member.section.name in model.sections for member in members):
        return "a section of the model's own has no family; name one with --family"
    return ""


def _group(
    model: Model, name: str, members: Sequence[Member], typed: tuple[str, ...], depths: tuple[float, float]
) -> Group:
    if typed:
        try:
            lists = {each: _family(each, model.catalogue) for each in typed}
        except catalogue.UnknownSection as error:
            raise InputError(f"--family: {error}") from None
    else:
        lists = dict(_own_family(member.section, model.catalogue) for member in members)
    redefined = {own.casefold() for own in model.sections}
    found = {
        section.name: section
        for sections in lists.values()
        for section in sections
        if depths[0] * (1 - 1e-9) <= section.d <= depths[1] * (1 + 1e-9) and section.name.casefold() not in redefined
    }
    if not found:
        every = [section.d for sections in lists.values() for section in sections]
        span = " to ".join(show(depth, SIZE, model.units) for depth in (min(every), max(every)))
        raise InputError(f"{name}: no {' or '.join(lists)} section is within the depth limits; they run from {span}")
    ordered = sorted(found.values(), key=lambda section: (section.weight, -section.Ix))
    return Group(name, tuple(members), tuple(lists), tuple(ordered))


_family = cache(catalogue.family)


@cache
def _own_family(section: Section, prefer: str | None) -> tuple[str, tuple[Section, ...]]:
    """Of the same shape and make; from the same table too, if the model can name all of that."""
    name = section.family
    if section.fabrication == "cold-formed" and name in ("SHS", "RHS", "CHS"):
        name += " CF"
    tables = (_family(name, table) for table in (prefer, *catalogue.CATALOGUES))
    own = (found for found in tables if section in found and all(spelling(each, prefer) for each in found))
    return name, tuple(each for each in next(own, _family(name, prefer)) if each.shape == section.shape)


@cache
def spelling(section: Section, prefer: str | None) -> str | None:
    """The name that finds this catalogue section: W8x31 of the 1970 table may have to be 8WF31."""
    names = [section.name]
    if letters := _PERIOD_LETTERS.get(section.family):
        names.append(section.name.removeprefix(section.family).replace("x", letters))
    return next((name for name in names if catalogue.find_section(name, prefer).source == section.source), None)
