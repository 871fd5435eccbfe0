"""The frame as elements, springs and freedoms. Plane vectors are complex numbers: x + iy."""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from sidesway.analysis.inelastic.fibre.stations import POSITION
from sidesway.frozen import frozen
from sidesway.model import Combination, Connection, Floats, Ints, LineLoad, Member, Model, PointLoad

Vectors = NDArray[np.complex128]
SHORTEST = 0.002  # share of a member's length; a shorter element would drown the stiffness of the rest in round-off


@frozen
class Spring:
    """Its deformation is freedom `plus` less freedom `minus`. A support's spring has no member."""

    connection: Connection
    plus: int
    minus: int
    member: str = ""
    end: int = 0


class Mesh:
    """Members are cut at their joints' offsets, at point loads and at the ends of line loads, then into equal parts.

    A member end that is not rigid has a rotation of its own. Whatever is fixed has the freedom -1.
    """

    def __init__(self, model: Model, combinations: Iterable[Combination], divisions: int) -> None:
        self.model, self.members = model, model.frame_members
        self.springs: list[Spring] = []
        self.owner: list[int] = []  # the point of the mesh that each freedom belongs to
        self.points = 0
        self._turned = {m.start for m in self.members if _turns(m.ends[0])}
        self._turned |= {m.end for m in self.members if _turns(m.ends[1])}
        used = {name for member in self.members for name in (member.start, member.end)}
        self.node_point = {name: self._new_point() for name in model.nodes if name in used}
        self.node_freedoms = {name: self._node(name, point) for name, point in self.node_point.items()}

        marks = _load_marks(model, combinations)
        self._rows: list[tuple[float, ...]] = []
        for index, member in enumerate(self.members):
            self._cut(index, member, marks.get(member.name, []), divisions)
        table = np.array(self._rows)
        self.start, self.end, self.stiffening = table[:, 0], table[:, 1], table[:, 2]
        self.member: Ints = table[:, 3].astype(np.intp)
        self.ends: Ints = table[:, 4:6].astype(np.intp)  # points
        self.freedoms: Ints = table[:, 6:].astype(np.intp)  # x, y and rotation at the start, then at the end
        self.first: Ints = np.searchsorted(self.member, np.arange(len(self.members) + 1))  # each member's elements
        self.x: Floats = self.start[:, None] + (self.end - self.start)[:, None] * POSITION  # along the member
        self.chord: Vectors = np.array([self.place(m.end) - self.place(m.start) for m in self.members])
        self.spring_freedoms: Ints = np.array([(s.plus, s.minus) for s in self.springs], dtype=np.intp).reshape(-1, 2)
        self.size = len(self.owner)

    def place(self, name: str | None) -> complex:
        node = self.model.nodes[str(name)]
        return complex(node.x, node.y)

    def _new_point(self) -> int:
        self.points += 1
        return self.points - 1

    def _new_freedom(self, point: int) -> int:
        self.owner.append(point)
        return len(self.owner) - 1

    def _node(self, name: str, point: int) -> list[int]:
        support = self.model.supports.get(name)
        stiffness = [support.x, support.y, support.rz] if support else [0.0, 0.0, 0.0]
        if name not in self._turned and not stiffness[2]:
            stiffness[2] = inf
        freedoms = [-1 if k == inf else self._new_freedom(point) for k in stiffness]
        self.springs += [
            Spring(Connection("support", k), freedom, -1)
            for k, freedom in zip(stiffness, freedoms, strict=True)
            if 0 < k < inf
        ]
        return freedoms

    def _cut(self, index: int, member: Member, marks: list[float], divisions: int) -> None:
        length, gap = member.length, SHORTEST * member.length
        arms = [end.offset if end.offset >= gap else 0.0 for end in member.ends]
        faces = arms[0], length - arms[1]
        cuts = {0.0, length, *faces}
        for mark in marks:
            if all(abs(mark - cut) >= gap for cut in cuts):
                cuts.add(mark)
        stops = [0.0]
        for a, b in pairwise(sorted(cuts)):
            parts = ceil(divisions * (b - a) / length - 1e-6) if faces[0] <= a < faces[1] else 1
            stops += [*(a + (b - a) * part / parts for part in range(1, parts)), b]

        point, freedoms = self.node_point[str(member.start)], self.node_freedoms[str(member.start)]
        for a, b in pairwise(stops):
            if b == length:
                next_point, next_freedoms = self.node_point[str(member.end)], self.node_freedoms[str(member.end)]
            else:
                next_point = self._new_point()
                next_freedoms = [self._new_freedom(next_point) for _ in range(3)]
            first = self._joined(member, 0, point, freedoms) if a == faces[0] else freedoms
            last = self._joined(member, 1, next_point, next_freedoms) if b == faces[1] else next_freedoms
            # An arm is elastic, and stiff enough to bend by under 0.4% of what the member does.
            stiffening = 0.0 if faces[0] <= a < faces[1] else min(max(((b - a) / (2 * gap)) ** 3, 1.0), 1e4)
            self._rows.append((a, b, stiffening, index, point, next_point, *first, *last))
            point, freedoms = next_point, next_freedoms

    def _joined(self, member: Member, end: int, point: int, freedoms: list[int]) -> list[int]:
        connection = member.ends[end]
        if connection.stiffness == inf:
            return freedoms
        own = self._new_freedom(point)
        if connection.stiffness > 0:
            plus, minus = (freedoms[2], own) if end else (own, freedoms[2])
            self.springs.append(Spring(connection, plus, minus, member.name, end))
        return [*freedoms[:2], own]


def _turns(connection: Connection) -> bool:
    return connection.stiffness > 0 or connection.offset > 0


def _load_marks(model: Model, combinations: Iterable[Combination]) -> dict[str, list[float]]:
    marks: dict[str, list[float]] = {}
    loads = [load for each in combinations for case, _ in each.factors for load in model.loads[case].members]
    for load in loads:
        if isinstance(load, PointLoad):
            marks.setdefault(load.member, []).append(load.at)
    for load in loads:
        if isinstance(load, LineLoad):
            marks.setdefault(load.member, []).extend(load.over)
    return marks
