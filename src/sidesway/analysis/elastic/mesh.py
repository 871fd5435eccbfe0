"""Members as segments: a rigid one for each offset, and one flexible element unless the axial force varies."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from sidesway.analysis.elastic.blocks import Pattern
from sidesway.analysis.elastic.connections import Curves
from sidesway.analysis.elastic.frame import Frame
from sidesway.analysis.elastic.functions import integral
from sidesway.analysis.elastic.indexing import flat_targets, sum_flat, sum_rows
from sidesway.analysis.elastic.loading import Loading
from sidesway.analysis.elastic.mechanism import refuse_mechanism
from sidesway.model import Floats, Ints

Cuts = tuple[tuple[int, float], ...]  # member, and distance from its start

_SLIGHT = 1e-3  # change of P L^2 / EI along a member that one element follows; the error falls as the count^4
_MOST = 32
_SHORTEST = 2e-3  # share of the member; a shorter element would cost digits


class Mesh:
    """Segments [s] are sorted by member and position; the elements [e] are the flexible ones among them.

    An element's four strains are its lengthening, the rotation of each node from its chord, and the chord's rotation.
    """

    def __init__(self, frame: Frame, cuts: Cuts) -> None:
        self.frame = frame
        members = np.arange(len(frame.length))
        faces = np.stack([frame.offsets[:, 0], frame.length - frame.offsets[:, 1]], axis=1)
        owner = np.concatenate([np.tile(members, 4), np.array([cut[0] for cut in cuts], dtype=np.intp)])
        at = np.concatenate([0 * frame.length, *faces.T, frame.length, [cut[1] for cut in cuts]])
        self.member, self.x = between(owner, at)  # [s], [s, 2]
        self.length = self.x[:, 1:] - self.x[:, :1]  # [s, 1]
        self.first = np.searchsorted(self.member, members)  # [m] segments
        self.last = np.searchsorted(self.member, members, side="right") - 1

        before, after = self.x <= faces[self.member, :1], self.x >= faces[self.member, 1:]
        self.flexible = np.flatnonzero(~before[:, 1] & ~after[:, 0])  # [e] segments
        self.owner = self.member[self.flexible]  # [e] members
        self.h = self.length[self.flexible]  # [e, 1]
        self.outer = np.stack([before[self.flexible, 0], after[self.flexible, 1]])  # [2, e] ends with the connection
        self.arms = np.where(self.outer, frame.offsets[self.owner].T, 0.0)  # [2, e]
        self.has_arms = len(self.flexible) < len(self.member)

        # Each end of a segment moves with a node, at the end of a rigid arm.
        inner = len(frame.xy) - 1 + np.cumsum(~before & ~after & [False, True]).reshape(-1, 2)
        ends = frame.ends[self.member]
        nodes = np.where(before, ends[:, :1], np.where(after, ends[:, 1:], inner))
        arm = np.where(before, self.x, np.where(after, self.x - frame.length[self.member, None], 0.0))
        self.dofs = (3 * nodes[:, :, None] + np.arange(3)).reshape(-1, 6)
        self.local = np.zeros((len(nodes), 4, 6))  # to movements along the member at both ends, then along its normal
        cos, sin = frame.direction[self.member].T
        for end in 0, 1:
            self.local[:, end, 3 * end : 3 * end + 2] = np.stack([cos, sin], axis=1)
            self.local[:, 2 + end, 3 * end : 3 * end + 3] = np.stack([-sin, cos, arm[:, end]], axis=1)
        local = self.local[self.flexible]
        chord = (local[:, 3] - local[:, 2]) / self.h
        self.strain = np.stack([local[:, 1] - local[:, 0], np.eye(6)[2] - chord, np.eye(6)[5] - chord, chord], axis=1)

        self.size = 3 * (len(frame.xy) + len(cuts))
        free = np.vstack([np.isfinite(frame.supports) & ~frame.idle, np.ones((len(cuts), 3), dtype=bool)])
        self.pattern = Pattern(nodes[self.flexible], free)
        self._targets: Ints = np.zeros(0, np.intp)  # of the latest `gather`
        self.springs = np.zeros((self.size, 1))  # of the supports
        self.springs[: frame.supports.size, 0] = np.where(np.isfinite(frame.supports), frame.supports, 0.0).ravel()
        self.connections = np.where(self.outer, frame.connections[self.owner].T, np.inf)[:, :, None]  # [2, e, 1]
        self.curves = Curves.of(frame, self.owner, (np.isfinite(self.connections) & (self.connections > 0))[:, :, 0])

    @classmethod
    def of(cls, frame: Frame, cuts: Cuts = ()) -> Mesh:
        """The frame keeps its uncut mesh and the latest cut one."""
        if "sound" not in frame.cache:
            refuse_mechanism(frame)
            frame.cache["sound"] = True
        key = "cut mesh" if cuts else "mesh"
        kept: tuple[Cuts, Mesh] | None = frame.cache.get(key)
        if kept is None or kept[0] != cuts:
            kept = frame.cache[key] = cuts, cls(frame, cuts)
        return kept[1]

    @cached_property
    def products(self) -> Floats:
        """[e, 36, 7] an element's matrix for a unit of each of its stiffness terms."""
        i, j = [0, 1, 2, 3, 1, 1, 2], [0, 1, 2, 3, 2, 3, 3]
        products = self.strain[:, i, :, None] * self.strain[:, j, None, :]
        products[:, 4:] += products[:, 4:].mT.copy()
        return products.reshape(-1, 7, 36).mT

    def strains(self, movements: Floats) -> Floats:
        """[4, e, c] from movements[3n, c]."""
        strains = np.empty((4, len(self.h), movements.shape[1]))
        np.matmul(self.strain, movements[self.pattern.dofs], out=strains.swapaxes(0, 1))
        return strains

    def gather(self, forces: Floats) -> Floats:
        """[3n, c] the nodal forces that hold the elements' forces[4, e, c]."""
        nodal, width = self.strain.mT @ forces.swapaxes(0, 1), forces.shape[2]
        if len(self._targets) != nodal.size:
            self._targets = flat_targets(self.pattern.dofs.ravel(), width)
        return sum_flat(nodal, self._targets, (self.size, width))

    def locate(self, member: Ints, x: Floats) -> Ints:
        """The segments in which these points lie; at a cut, the later one."""
        segment = self.first[member]
        while (further := (segment < self.last[member]) & (x >= self.x[segment, 1])).any():
            segment = segment + further
        return segment


def between(owner: Ints, at: Floats) -> tuple[Ints, Floats]:
    """The intervals between points that have one owner, in order: their owners [p] and ends [p, 2]."""
    order = np.lexsort((at, owner))
    owner, at = owner[order], at[order]
    start = np.flatnonzero((owner[1:] == owner[:-1]) & (at[1:] > at[:-1]))
    return owner[start], np.stack([at[start], at[start + 1]], axis=1)


def axial_cuts(frame: Frame, loading: Loading, EI: Floats) -> Cuts:
    """Where second-order analysis must cut members, because loads along them vary their axial force. EI is [m, c]."""
    along, member, count = loading.parts[0], loading.member, len(frame.length)
    if not along.any():
        return ()
    slenderness = frame.length[:, None] ** 2 / EI
    rest = (frame.length[member] - loading.at)[:, None]
    change = (sum_rows(integral(np.abs(along), rest, 1), member, count) * slenderness).max(axis=1)
    cuts: list[tuple[int, float]] = []
    for i in np.flatnonzero(change > _SLIGHT).tolist():
        start, end = frame.offsets[i, 0], frame.length[i] - frame.offsets[i, 1]
        knots = slice(*np.searchsorted(member, [i, i + 1]))
        spread = along[1:, knots].any()
        longest = (end - start) / (min((change[i] / _SLIGHT) ** 0.25, _MOST) if spread else 1)
        gap = _SHORTEST * (end - start)
        for stop in [*loading.at[knots][along[:, knots].any(axis=(0, 2))], end]:
            if stop == end or start + gap < stop < end - gap:
                parts = int(np.ceil((stop - start) / longest * (1 - 1e-9)))
                cuts += [(i, x) for x in np.linspace(start, stop, parts + 1)[1:].tolist() if x < end]
                start = stop
    return tuple(cuts)
