"""The rotational restraint that beams and supports give to the ends of columns."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf, isfinite

import numpy as np

from sidesway.analysis.stability.holds import BEAM
from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.lines import PLUMB
from sidesway.analysis.stability.scatter import gather
from sidesway.analysis.stability.skeleton import Chain
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats

SLACK = 1e9  # the flexibility of a pin, in units of its beam's L/EI

# How the far end of a beam moves while the near end turns.
TURNS, STAYS, GUIDED = range(3)


@frozen(eq=False)
class Restraint:
    """At the foot and the head of the column stretch that contains each member; NaN for other members.

    A rigidly joined beam gives 6EI/L in sway and 2EI/L when braced if its far end turns with a column, 3EI/L if that
    end is pinned, 4EI/L if it is fixed and EI/L if it is guided. Semi-rigid joints act in series with the beam.
    """

    sway: Floats  # [c, m, 2], moment per radian at the joint, support springs included; inf at a fixed support
    braced: Floats
    columns: Floats  # [c, m, 2]: the sum of EI/L over the columns that share the restraint
    joint: Floats  # [c, m, 2]: the stiffness of the column's own connection to the joint
    base: Bools  # [m, 2]: the end is the foot of a column on a support
    irregular: tuple[str, ...]  # [m]: why these figures do not describe the column; empty if they do
    irregular_in_sway: tuple[str, ...]


@dataclass
class _Beam:
    """Its integrals of (1 - s)^2, s (1 - s) and s^2 over EI, with s from 0 at the column to 1 at the far end."""

    joint: int  # the node
    far: int = TURNS
    flexibility: list[float] = field(default_factory=lambda: [0.0, 0.0, 0.0])
    springs: list[tuple[int, int, float]] = field(default_factory=list)  # member, side, s
    far_spring: float = inf


class Restraints:
    """Finds the beams at each column end once; `under` then takes the connections' stiffness in each combination."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._skeleton = skeleton = layout.skeleton
        self._beams: list[_Beam] = []
        self._odd: dict[int, str] = {}
        feet = [skeleton.supports.get(column.nodes[0]) for column in layout.columns]
        self._settles = any(support and 0 < support.y < inf for support in feet)
        joints = {node for column in layout.columns for node in column.ends}
        spanning = {member for span in layout.holds.spans for member in span.members}
        for line in layout.lines:
            if not layout.is_column[line.members[0]]:
                for way in (line, line.reversed()):
                    for i, member in enumerate(way.members):
                        node = way.nodes[i]
                        if (
                            node in joints
                            and member not in skeleton.dangling
                            and skeleton.joint_stiffness(member, node)
                        ):
                            self._follow(way, i, member in spanning)

    def _follow(self, line: Chain, first: int, spans: bool) -> None:
        """Walk from a column to the next thing that bears the beam."""
        skeleton, holds = self._skeleton, self._layout.holds
        last = first
        while last + 1 < len(line.members) and not holds.bears(line.members[last], line.nodes[last + 1]):
            last += 1
        chain = Chain(line.members[first : last + 1], line.nodes[first : last + 2])
        (near, far), member = chain.ends, chain.members[-1]
        straight = skeleton.is_straight(chain)
        if not straight or skeleton.slope(member) > BEAM:
            if not (straight and holds.triangles.together(near, far)):
                self._odd[near] = "it carries a pitched rafter or a sloping member"
            if not spans:
                return
        support = skeleton.supports.get(far)
        beam = _Beam(near, STAYS, far_spring=support.rz if support else 0.0)
        others = [other for other in skeleton.working[far] if other != member]
        if not holds.bears(member, far):
            beam.far = GUIDED
            if others or (support and support.y):
                self._odd[near] = "a beam at its end rests on a spring or on another beam"
        elif beam.far_spring < inf and any(self._turns_with(other, far) for other in others):
            beam.far, beam.far_spring = TURNS, inf
        length, s = skeleton.length(chain), 0.0
        for part, start in zip(chain.members, chain.nodes, strict=False):
            s0, s = s, s + skeleton.members[part].length / length
            second, third = (s**2 - s0**2) / 2, (s**3 - s0**3) / 3
            for i, integral in enumerate((s - s0 - 2 * second + third, second - third, third)):
                beam.flexibility[i] += integral * length / skeleton.rigidity(part)
            side = skeleton.side(part, start)
            places = ((side, s0), (1 - side, s))
            beam.springs += [(part, k, at) for k, at in places if isfinite(skeleton.members[part].ends[k].stiffness)]
        self._beams.append(beam)

    def _turns_with(self, member: int, node: int) -> bool:
        return bool(self._layout.is_column[member]) and self._skeleton.joint_stiffness(member, node) > 0

    def under(self, connections: Floats, P: Floats) -> Restraint:
        """For the stiffness of each connection [c, m, 2] and the compression in each member [c, m]."""
        layout, skeleton = self._layout, self._skeleton
        count, members = P.shape
        columns = layout.columns
        nodes = np.array([column.ends for column in columns], dtype=np.intp).reshape(-1, 2)
        tips = np.array([(c.members[0], c.members[-1]) for c in columns], dtype=np.intp).reshape(-1, 2)
        sides = np.array(skeleton.ends, dtype=np.intp).reshape(-1, 2)[tips, 1] == nodes
        joint = connections[:, tips, sides.astype(np.intp)]

        length = layout.in_plane_length[tips]
        stiffness = np.array([skeleton.rigidity(member) for member in range(members)])[tips] / length
        shares = np.where(joint > 0, stiffness, 0.0)
        total = gather(np.add, shares, nodes, len(skeleton.names))[:, nodes]
        under = {column.nodes[-1]: i for i, column in enumerate(columns)}
        for i, column in enumerate(columns):
            if column.members[0] in skeleton.dangling and (j := under.get(column.nodes[0])) is not None:
                # A free-standing post draws on the joint by its overturning P L, not by its stiffness.
                post, main = (np.maximum(P[:, tips[k, 0]], 0.0) * length[k, 0] for k in (i, j))
                drawn = stiffness[j, 1] * 2 * post / np.maximum(main, 1e-30)
                total[:, j, 1] -= np.maximum(shares[:, i, 0] - drawn, 0.0)

        sway, braced = self._at_nodes(connections)
        heads = set(under)
        base = np.array([(c.nodes[0] in skeleton.supports and c.nodes[0] not in heads, False) for c in columns], bool)
        owner = np.full(members, -1, dtype=np.intp)
        for i, column in enumerate(columns):
            owner[list(column.members)] = i

        def spread(values: Floats) -> Floats:
            return np.concatenate([values, np.full((count, 1, 2), np.nan)], axis=1)[:, owner]

        irregular = [*(self._fault(column) for column in columns), ""]
        in_sway = [*(self._fault(column) or self._fault_in_sway(column, heads) for column in columns), ""]
        return Restraint(
            sway=spread(sway[:, nodes]),
            braced=spread(braced[:, nodes]),
            columns=spread(total),
            joint=spread(joint),
            base=np.concatenate([base.reshape(-1, 2), [[False, False]]])[owner],
            irregular=tuple(irregular[i] for i in owner),
            irregular_in_sway=tuple(in_sway[i] for i in owner),
        )

    def _at_nodes(self, connections: Floats) -> tuple[Floats, Floats]:
        """[c, n] in sway and braced: the near moment for a unit turn, by the flexibility method."""
        count, beams = len(connections), self._beams
        supports = np.zeros(len(self._skeleton.names))
        for node, support in self._skeleton.supports.items():
            supports[node] = support.rz
        bare = np.array([beam.flexibility for beam in beams]).reshape(-1, 3)
        least = 1 / (SLACK * bare @ np.array([1.0, 2.0, 1.0]))
        f = np.repeat(bare[None], count, axis=0)
        f[..., 2] += 1 / np.maximum([beam.far_spring for beam in beams], least)
        for i, beam in enumerate(beams):
            for member, side, s in beam.springs:
                f[:, i] += np.outer(
                    1 / np.fmax(connections[:, member, side], least[i]), [(1 - s) ** 2, s * (1 - s), s**2]
                )
        near, cross, far = f[..., 0], f[..., 1], f[..., 2]
        kind = np.array([beam.far for beam in beams], dtype=np.intp)
        joints = np.array([beam.joint for beam in beams], dtype=np.intp)
        results = []
        for sense in (1.0, -1.0):
            borne = (far + sense * cross * (kind == TURNS)) / (near * far - cross**2)
            moment = np.where(kind == GUIDED, 1 / (near + 2 * cross + far), borne)
            results.append(
                supports + gather(np.add, np.where(moment > 1e3 * least, moment, 0.0), joints, len(supports))
            )
        return results[0], results[1]

    def _fault(self, column: Chain) -> str:
        skeleton = self._skeleton
        if len(column.members) == 1:
            return ""
        inner = list(zip(column.members, column.members[1:], column.nodes[1:], strict=False))
        if is_stepped(self._layout, column):
            return "it is stepped"
        if not skeleton.is_straight(column):
            return "it is cranked"
        if any(isfinite(skeleton.joint_stiffness(member, node)) for *pair, node in inner for member in pair):
            return "it has a joint between its ends"
        return ""

    def _fault_in_sway(self, column: Chain, heads: set[int]) -> str:
        skeleton = self._skeleton
        foot, head = column.ends
        if skeleton.slope(column.members[0]) < PLUMB:
            return "it is an inclined leg"
        if any(len(skeleton.working[node]) > 2 or node in skeleton.supports for node in column.nodes[1:-1]):
            return "a brace or a spring meets it between its ends"
        if foot not in heads and foot not in skeleton.supports:
            return "it stands on a beam"
        if self._settles:
            return "the frame can rock on a vertical spring"
        return self._odd.get(head) or self._odd.get(foot, "")


def is_stepped(layout: Layout, stretch: Chain) -> bool:
    rigidities = [layout.skeleton.rigidity(member) for member in stretch.members]
    return max(rigidities) > min(rigidities) * (1 + 1e-9)
