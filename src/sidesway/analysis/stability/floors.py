"""Floors, and the storeys between them, from the frame's shape."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property
from math import inf

import numpy as np

from sidesway.analysis.stability.holds import BEAM
from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.skeleton import Chain, Skeleton
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints

GROUND = -1
FIRM = 60.0  # times EI/L^3: a base spring five times as stiff as the column with both ends fixed does not slide

PASSED = "a column passes through a level here, so the frame does not divide into storeys"
SLIDES = "a column of this storey stands on a base that can slide"
SLUNG = "a support holds a floor above floors that are free, so these storeys do not sway one by one"
UNTIED = "a column of this storey is tied to the frame by braces alone"


@frozen
class Tier:
    """The columns under one floor."""

    name: str
    columns: tuple[Chain, ...]
    below: int  # the tier that it stands on, or GROUND
    anchored: bool  # a rigid support holds its floor sideways
    reason: str  # why storey sums mean nothing here; empty if they do


class Groups:
    """Disjoint sets of integers."""

    def __init__(self) -> None:
        self._parent: dict[int, int] = {}

    def __getitem__(self, item: int) -> int:
        while (parent := self._parent.get(item, item)) != item:
            self._parent[item] = self._parent.get(parent, parent)
            item = parent
        return item

    def join(self, a: int, b: int) -> None:
        """The least member names the set."""
        low, high = sorted((self[a], self[b]))
        self._parent[high] = low


def slides(skeleton: Skeleton, column: Chain) -> bool:
    """Whether the foot lacks a support that holds it sideways."""
    support = skeleton.supports.get(column.nodes[0])
    return support is None or support.x < FIRM * skeleton.rigidity(column.members[0]) / skeleton.length(column) ** 3


class Floors:
    """A floor is a set of nodes that beams or rafters make move sideways together. Tiers are listed from the lowest."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        skeleton = layout.skeleton
        self._floor = floor = _join_floors(layout)
        self._anchored = {floor[node] for node, support in skeleton.supports.items() if support.x == inf} | {GROUND}
        under: defaultdict[int, list[Chain]] = defaultdict(list)
        for column in sorted(layout.columns, key=lambda column: skeleton.points[column.nodes[-1]][::-1]):
            if floor[column.nodes[-1]] not in (GROUND, floor[column.nodes[0]]):
                under[floor[column.nodes[-1]]].append(column)
        self._tier_under = {top: i for i, top in enumerate(under)}
        groups = [sorted(columns, key=lambda column: skeleton.points[column.nodes[0]]) for columns in under.values()]
        bases = [{self._tier_under.get(floor[column.nodes[0]], GROUND) for column in columns} for columns in groups]
        below = [max((base for base in feet if base < i), default=GROUND) for i, feet in enumerate(bases)]
        anchored = [top in self._anchored for top in under]
        reasons = dict.fromkeys(_slung(anchored, below), SLUNG) | dict.fromkeys(_passed(bases, below), PASSED)
        self.tiers = tuple(
            Tier(name, tuple(columns), below[i], anchored[i], reasons.get(i) or self._fault(columns))
            for i, (name, columns) in enumerate(zip(_names(below), groups, strict=True))
        )
        self.tier_of: Ints = np.full(len(skeleton.members), -1, dtype=np.intp)
        for i, tier in enumerate(self.tiers):
            self.tier_of[[member for column in tier.columns for member in column.members]] = i

    def is_anchored(self, node: int) -> bool:
        return self._floor[node] in self._anchored

    def is_loose(self, column: Chain) -> bool:
        """Its foot is on no floor and no firm base, so the column sways whatever holds its storey."""
        return not self.is_anchored(column.nodes[0]) and self._floor[column.nodes[0]] not in self._tier_under

    def _fault(self, columns: list[Chain]) -> str:
        layout = self._layout
        if any(self.is_loose(column) for column in columns):
            return SLIDES
        for head in (column.nodes[-1] for column in columns):
            if head not in layout.holds.floors and not layout.is_column[layout.skeleton.working[head]].all():
                return UNTIED
        return ""

    @cached_property
    def carried(self) -> Floats:
        """[tier, node]: how far the node moves when this tier alone drifts by 1: its share in the tier's load."""
        skeleton = self._layout.skeleton
        count = len(self.tiers)
        moves = np.eye(count + 1, count)  # of each floor; the last row is the ground
        for i, tier in enumerate(self.tiers):
            moves[i] += moves[tier.below]
        on_floors = [node for chain in (*self._layout.holds.spans, *self._layout.columns) for node in chain.ends]
        known = {node: moves[self._tier_under.get(self._floor[node], GROUND)] for node in on_floors}
        known |= {node: moves[GROUND] for node, s in skeleton.supports.items() if node not in known and s.x == inf}
        for column in self._layout.columns:
            known |= {node: _between(skeleton, known, column.ends, node) for node in column.nodes[1:-1]}
        for span in self._layout.holds.spans:
            known |= {node: _between(skeleton, known, span.ends, node) for node in span.nodes if node not in known}
        for origin in range(len(skeleton.names)):
            if origin not in known:
                inside, edge = _pocket(skeleton, known, origin)
                known |= {node: _between(skeleton, known, edge, node) if edge else moves[GROUND] for node in inside}
        return np.array([known[node] for node in range(len(skeleton.names))]).reshape(len(known), count).T


def _join_floors(layout: Layout) -> Groups:
    skeleton = layout.skeleton
    floor = Groups()
    heads = {column.nodes[-1] for column in layout.columns}
    for column in layout.columns:
        if column.nodes[0] not in heads and not slides(skeleton, column):
            floor.join(GROUND, column.nodes[0])
    on_columns = {node for column in layout.columns for node in column.ends}
    for span in sorted(layout.holds.spans, key=lambda span: abs(skeleton.rise(span)) / skeleton.length(span)):
        a, b = floor[span.nodes[0]], floor[span.nodes[-1]]
        if a != b and abs(skeleton.rise(span)) > 1e-3 * skeleton.length(span):
            rakes = not on_columns.issuperset(span.ends) and skeleton.slope(span.members[0]) > BEAM
            if rakes or any({a, b} == {floor[end] for end in column.ends} for column in layout.columns):
                continue  # a brace from one floor to the next
        floor.join(a, b)
    return floor


def _passed(bases: list[set[int]], below: list[int]) -> set[int]:
    """The tiers whose columns stand on different floors, and the tiers that the longer columns pass."""
    passed: set[int] = set()
    for i, feet in enumerate(bases):
        if feet != {below[i]}:
            passed.add(i)
            level = set(feet)
            while len(level) > 1:
                highest = max(level)
                passed.add(highest)
                level = level - {highest} | {below[highest]}
    return passed


def _slung(anchored: list[bool], below: list[int]) -> set[int]:
    """The tiers on either side of a free floor that has a held floor above it."""
    slung: set[int] = set()
    for i in reversed(range(len(below))):
        if (anchored[i] or i in slung) and below[i] != GROUND and not anchored[below[i]]:
            slung |= {i, below[i]}
    return slung


def _names(below: list[int]) -> list[str]:
    """1, 2, 3 from the ground; 2.1 and 2.2 where there are several at one level."""
    levels: list[int] = []
    for base in below:
        levels.append(1 if base == GROUND else levels[base] + 1)
    total, seen = Counter(levels), Counter[int]()
    names = []
    for level in levels:
        seen[level] += 1
        names.append(f"{level}.{seen[level]}" if total[level] > 1 else str(level))
    return names


def _pocket(skeleton: Skeleton, known: dict[int, Floats], origin: int) -> tuple[set[int], tuple[int, ...]]:
    """The unknown nodes that hang together with this one, and the known nodes around them."""
    inside, edge, queue = {origin}, set(), [origin]
    while queue:
        node = queue.pop()
        for other in (skeleton.far(member, node) for member in skeleton.at[node]):
            if other in known:
                edge.add(other)
            elif other not in inside:
                inside.add(other)
                queue.append(other)
    return inside, tuple(edge)


def _between(skeleton: Skeleton, known: dict[int, Floats], around: tuple[int, ...], node: int) -> Floats:
    """By height, between the lowest and the highest of the nodes around."""
    low, *_, high = sorted(around * 2, key=lambda other: skeleton.points[other][1])
    bottom, top, y = (skeleton.points[i][1] for i in (low, high, node))
    share = min(max((y - bottom) / (top - bottom), 0.0), 1.0) if top > bottom else 0.5
    return known[low] + share * (known[high] - known[low])
