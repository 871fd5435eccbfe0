"""The frame as cubic elements, each with stations at which a hinge may form.

An element has eight freedoms: at each end x, y, the node's rotation and the member end's rotation. It has six
deformations: its stretch, its two end rotations from the chord, the chord's rotation, and the rotations of the rigid
arms that reach from a node to a column face.
"""

from itertools import count, pairwise
from math import ceil, inf, pi, sqrt

import numpy as np

from sidesway.analysis.inelastic.hinge.slip import SlipLaw
from sidesway.analysis.inelastic.hinge.surface import Facets, strengths, surface_of
from sidesway.analysis.inelastic.result import Imperfections
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints, Member, Model, PointLoad

_STATIONS = 33  # in an element, besides a pair at each point load
BESIDE = 1e-9  # share of a member's length by which a station stands off a point load


@frozen
class Joint:
    """A connection that is neither rigid nor pinned."""

    member: int
    end: int
    element: int
    law: SlipLaw


class Mesh:
    """Arrays are by element unless they say otherwise. Freedom number `size` stands for all that are fixed."""

    def __init__(self, model: Model, imperfections: Imperfections) -> None:
        self.members = members = model.frame_members
        self.node = {name: index for index, name in enumerate(model.nodes)}
        self.xy = np.array([(node.x + imperfections.sway * node.y, node.y) for node in model.nodes.values()])
        self.ends: Ints = np.array([[self.node[str(m.start)], self.node[str(m.end)]] for m in members])
        chords = self.xy[self.ends[:, 1]] - self.xy[self.ends[:, 0]]
        self.along: Floats = chords / np.hypot(*chords.T)[:, None]  # by member, as is `normal`
        self.normal: Floats = self.along @ np.array([[0.0, 1.0], [-1.0, 0.0]])
        bows = np.array([imperfections.bows.get(member.name, 0.0) for member in members])
        loaded = {load.member for case in model.loads.values() for load in case.members}
        weighed = any(case.self_weight for case in model.loads.values())
        self.cuts = [_cuts(m, weighed or m.name in loaded or bow != 0) for m, bow in zip(members, bows, strict=True)]
        counts = [len(cuts) - 1 for cuts in self.cuts]
        self.first: Ints = np.cumsum([0, *counts])  # by member, and one past the last
        self.member: Ints = np.repeat(np.arange(len(members)), counts)
        self._place(chords, bows)
        self._number(model)
        self._stations(model)
        surfaces = [surface_of(member) for member in members]
        distinct = {surface.m.tobytes(): surface for surface in surfaces}
        numbers = {key: index for index, key in enumerate(distinct)}
        self.facets = Facets(list(distinct.values()))
        self.surface: Ints = np.array([numbers[surface.m.tobytes()] for surface in surfaces])[self.member]
        figures = [(m.material.E * m.section.A, m.material.E * m.I, m.length, *strengths(m)) for m in members]
        self.EA, self.EI, self.span, self.Mp, self.Py = np.array(figures)[self.member].T

    def _place(self, chords: Floats, bows: Floats) -> None:
        """The elements' geometry, and the matrices that give their ends' movements and their deformations."""
        self.x = np.array([pair for cuts in self.cuts for pair in pairwise(cuts)])
        span = np.array([member.length for member in self.members])[self.member, None]
        share, bow = self.x / span, bows[self.member, None]
        height = bow * span * np.sin(pi * share)
        points = share[..., None] * chords[self.member, None] + height[..., None] * self.normal[self.member, None]
        chord = points[:, 1] - points[:, 0]
        self.length: Floats = np.hypot(*chord.T)
        self.crooked = np.zeros((len(chord), 6))  # the bow, as deformations that cause no stress
        self.crooked[:, 1:3] = pi * bow * np.cos(pi * share) - np.diff(height) / np.diff(self.x)
        arms = np.zeros_like(points)
        arms[self.first[:-1], 0] = points[self.first[:-1], 0]
        arms[self.first[1:] - 1, 1] = points[self.first[1:] - 1, 1] - chords
        arms[np.abs(arms) < 1e-12 * span[..., None]] = 0.0
        self.arms: Floats = np.linalg.norm(arms, axis=2)
        self.moves = np.zeros((len(chord), 2, 2, 8))  # [element, end, x or y, freedom]
        for end in (0, 1):
            self.moves[:, end, :, 4 * end : 4 * end + 2] = np.eye(2)
            self.moves[:, end, :, 4 * end + 2] = arms[:, end, ::-1] * [-1, 1]
        cos, sin = (chord / self.length[:, None]).T[..., None]
        dx, dy = (self.moves[:, 1] - self.moves[:, 0]).transpose(1, 0, 2)
        turn, unit = (cos * dy - sin * dx) / self.length[:, None], np.zeros((len(chord), 8, 8)) + np.eye(8)
        rows = cos * dx + sin * dy, unit[:, 3] - turn, unit[:, 7] - turn, turn, unit[:, 2], unit[:, 6]
        self.deforms: Floats = np.stack(rows, axis=1)

    def _number(self, model: Model) -> None:
        """Freedoms, and the springs of connections and supports as (one freedom, another, stiffness)."""
        nodes, fresh = len(self.node), count(3 * len(self.node))
        freedoms: list[list[int]] = []
        springs: list[tuple[int, int, float]] = []
        self.joints: list[Joint] = []
        for index, member in enumerate(self.members):
            inner = [[next(fresh), next(fresh), *[next(fresh)] * 2] for _ in self.cuts[index][2:]]
            outer = [[3 * node, 3 * node + 1, 3 * node + 2, 3 * node + 2] for node in self.ends[index]]
            for end, connection in enumerate(member.ends):
                if connection.stiffness == inf:
                    continue
                outer[end][3] = next(fresh)
                if connection.stiffness > 0:
                    law = SlipLaw.of(connection)
                    self.joints.append(Joint(index, end, int(self.first[index + end]) - end, law))
                    springs.append((outer[end][2], outer[end][3], law.stiffness))
            freedoms += [one + other for one, other in pairwise([outer[0], *inner, outer[1]])]
        ground = next(fresh)
        free = np.zeros(ground + 1, dtype=bool)
        resisted = np.ones((len(freedoms), 8), dtype=bool)
        resisted[:, [2, 6]] = self.arms > 0
        free[np.array(freedoms)[resisted]] = True
        free[[one for one, _, _ in springs]] = True
        for support in model.supports.values():
            for freedom, stiffness in enumerate((support.x, support.y, support.rz), 3 * self.node[support.node]):
                if stiffness > 0:
                    free[freedom] = stiffness < inf
                if 0 < stiffness < inf:
                    springs.append((freedom, ground, stiffness))
        self.size = int(free.sum())
        number = np.where(free, np.cumsum(free) - 1, self.size)
        self.freedoms: Ints = number[np.array(freedoms)]
        self.node_freedoms: Ints = number[: 3 * nodes].reshape(nodes, 3)
        self.spring_freedoms: Ints = number[np.array([spring[:2] for spring in springs], dtype=int).reshape(-1, 2)]
        self.springs: Floats = np.array([spring[2] for spring in springs])

    def _stations(self, model: Model) -> None:
        points: dict[str, set[float]] = {}
        for case in model.loads.values():
            for load in case.members:
                if isinstance(load, PointLoad):
                    points.setdefault(load.member, set()).add(load.at)
        special = []
        for index, (start, end) in zip(self.member, self.x, strict=True):
            member = self.members[index]
            beside = (at + side * BESIDE * member.length for at in points.get(member.name, ()) for side in (-1, 1))
            special.append([(x - start) / (end - start) for x in beside if start < x < end])
        total = _STATIONS + max(map(len, special))
        self.xi: Floats = np.sort([np.append(np.linspace(0, 1, total - len(own)), own) for own in special])
        self.at: Floats = self.x[:, :1] + self.xi * np.diff(self.x)  # [element, station], from the member's start
        self.cubics: Floats = self.length[:, None] * self.xi * (1 - self.xi) * np.array([1 - self.xi, -self.xi])


def _cuts(member: Member, curved: bool) -> Floats:
    """Enough elements to keep kL under 0.8 in each at the greatest thrust that the member can bear."""
    kL = min(member.length * sqrt(strengths(member)[1] / (member.material.E * member.I)), 2 * pi)
    elements = max(2 * ceil(kL / 1.6), 4 if curved else 2)
    return np.linspace(member.ends[0].offset, member.length - member.ends[1].offset, elements + 1)
