"""The frame as a graph: which members meet where, and which of them lie in one straight run."""

from __future__ import annotations

from collections.abc import Set
from functools import cached_property
from itertools import combinations, pairwise
from math import acos, cos, degrees, hypot, radians
from typing import NamedTuple

from sidesway.model import Model, Support

STRAIGHT = 1.0  # degrees of kink that still count as none

# For a member and one of its nodes, the member that continues it there.
Joins = dict[tuple[int, int], int]


class Chain(NamedTuple):
    """Members end to end. Member i lies between nodes i and i + 1."""

    members: tuple[int, ...]
    nodes: tuple[int, ...]

    @property
    def ends(self) -> tuple[int, int]:
        return self.nodes[0], self.nodes[-1]

    def reversed(self) -> Chain:
        return Chain(self.members[::-1], self.nodes[::-1])

    def cut(self, at: Set[int]) -> list[Chain]:
        """The parts between the given nodes."""
        places = [0, *(i for i in range(1, len(self.members)) if self.nodes[i] in at), len(self.members)]
        return [Chain(self.members[i:j], self.nodes[i : j + 1]) for i, j in pairwise(places)]


class Skeleton:
    """Nodes and members by index, in the model's order."""

    def __init__(self, model: Model) -> None:
        self.members = model.frame_members
        self.names = tuple(model.nodes)
        index = {name: i for i, name in enumerate(self.names)}
        self.points = [(node.x, node.y) for node in model.nodes.values()]
        self.ends = [(index[str(member.start)], index[str(member.end)]) for member in self.members]
        self.supports: dict[int, Support] = {
            index[name]: support for name, support in model.supports.items() if support.x or support.y or support.rz
        }
        self.at: list[list[int]] = [[] for _ in self.names]
        for member, ends in enumerate(self.ends):
            for node in ends:
                self.at[node].append(member)
        self._directions = [self.direction(*ends) for ends in self.ends]
        self._slopes = [degrees(acos(min(abs(x), 1.0))) for x, _ in self._directions]
        self._joints = [(member.ends[0].stiffness, member.ends[1].stiffness) for member in self.members]
        self._rigidities = [member.material.E * member.I for member in self.members]

    def direction(self, start: int, end: int) -> tuple[float, float]:
        (x0, y0), (x1, y1) = self.points[start], self.points[end]
        length = hypot(x1 - x0, y1 - y0) or 1.0
        return (x1 - x0) / length, (y1 - y0) / length

    def side(self, member: int, node: int) -> int:
        """0 at the member's start and 1 at its end."""
        return int(self.ends[member][1] == node)

    def far(self, member: int, node: int) -> int:
        start, end = self.ends[member]
        return start if end == node else end

    def away(self, member: int, node: int) -> tuple[float, float]:
        """The direction in which the member leaves the node."""
        x, y = self._directions[member]
        return (x, y) if self.ends[member][0] == node else (-x, -y)

    def slope(self, member: int) -> float:
        """Degrees from the horizontal, 0 to 90."""
        return self._slopes[member]

    def kink(self, first: int, second: int, node: int) -> float:
        """Degrees by which a walk turns from one member into the other."""
        (x0, y0), (x1, y1) = self.away(first, node), self.away(second, node)
        return degrees(acos(max(-1.0, min(1.0, -x0 * x1 - y0 * y1))))

    def joint_stiffness(self, member: int, node: int) -> float:
        return self._joints[member][self.ends[member][1] == node]

    def rigidity(self, member: int) -> float:
        return self._rigidities[member]

    def rise(self, chain: Chain) -> float:
        return self.points[chain.nodes[-1]][1] - self.points[chain.nodes[0]][1]

    def length(self, chain: Chain) -> float:
        return sum(self.members[member].length for member in chain.members)

    def is_straight(self, chain: Chain) -> bool:
        return len(chain.members) == 1 or len({self.run_of[member] for member in chain.members}) == 1

    @cached_property
    def dangling(self) -> frozenset[int]:
        """Members that lead to no support: brackets, overhangs and free-standing posts."""
        left = [len(members) for members in self.at]
        tips = [node for node, count in enumerate(left) if count == 1 and node not in self.supports]
        found: set[int] = set()
        while tips:
            tip = tips.pop()
            for member in self.at[tip]:
                if member not in found:
                    found.add(member)
                    root = self.far(member, tip)
                    left[root] -= 1
                    if left[root] == 1 and root not in self.supports:
                        tips.append(root)
        return frozenset(found)

    @cached_property
    def working(self) -> list[list[int]]:
        """The members at each node that do not dangle."""
        return [[member for member in members if member not in self.dangling] for members in self.at]

    @cached_property
    def straight_joins(self) -> Joins:
        joins: Joins = {}
        limit = -cos(radians(STRAIGHT))
        for node, members in enumerate(self.at):
            leaving = [(member, *self.away(member, node)) for member in members]
            for (a, xa, ya), (b, xb, yb) in combinations(leaving, 2):
                if xa * xb + ya * yb < limit and (a, node) not in joins and (b, node) not in joins:
                    joins[a, node], joins[b, node] = b, a
        return joins

    @cached_property
    def runs(self) -> list[Chain]:
        """The longest straight chains."""
        return self.chains(self.straight_joins)

    @cached_property
    def run_of(self) -> dict[int, int]:
        return {member: i for i, run in enumerate(self.runs) for member in run.members}

    def chains(self, joins: Joins) -> list[Chain]:
        """Every member in one chain, which runs upwards if it is steep and else to the right."""
        starts = [(member, node) for member, ends in enumerate(self.ends) for node in ends]
        # Loose ends first. What is then left is a ring, which opens at its busiest and lowest node.
        starts.sort(key=lambda start: (start in joins, -len(self.at[start[1]]), self.points[start[1]][1]))
        seen: set[int] = set()
        chains = []
        for first, origin in starts:
            if first in seen:
                continue
            members, nodes = [], [origin]
            member: int | None = first
            while member is not None and member not in seen:
                seen.add(member)
                members.append(member)
                nodes.append(self.far(member, nodes[-1]))
                member = joins.get((member, nodes[-1]))
            x, y = self.direction(nodes[0], nodes[-1])
            chain = Chain(tuple(members), tuple(nodes))
            chains.append(chain if (y if abs(y) > abs(x) else x) >= 0 else chain.reversed())
        return sorted(chains, key=lambda chain: min(chain.members))
