"""Span loads shared out among the segments of a mesh."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from sidesway.analysis.elastic.functions import integral, knot_functions, response
from sidesway.analysis.elastic.indexing import matches, sum_rows
from sidesway.analysis.elastic.loading import Loading
from sidesway.analysis.elastic.mesh import Mesh
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints


@frozen(eq=False)
class Spans:
    """Knots as in `Loading`, but each reaches only to the end of its segment."""

    mesh: Mesh
    segment: Ints  # [t] sorted
    at: Floats  # [t] from the start of the member
    parts: Floats  # [2, 3, t, c]
    lumps: Floats  # [2, 2, s, c] along and normal: the share of each end of a simple span
    lean: Floats  # [s, c] mean of D(x), the integral from the segment's start of the axial force less its mean

    @classmethod
    def of(cls, mesh: Mesh, loading: Loading) -> Spans:
        segment, at, parts = loading.member, loading.at, loading.parts
        if len(mesh.member) > len(mesh.first):
            segment, knot = matches(loading.member, mesh.member)
            reaches = at[knot] < mesh.x[segment, 1]
            segment, knot = segment[reaches], knot[reaches]
            at, parts = np.maximum(at[knot], mesh.x[segment, 0]), parts.take(knot, axis=2)
            carried = (at - loading.at[knot])[:, None]
            parts[:, 0] *= carried == 0
            parts[:, 1] += parts[:, 2] * carried
        count = len(mesh.member)
        length, rest = mesh.length[segment], (mesh.x[segment, 1] - at)[:, None]
        first = integral(parts, rest, 2) / length
        second = integral(parts, rest, 1) - first
        lumps = np.array([[sum_rows(share[way], segment, count) for share in (first, second)] for way in (0, 1)])
        lean = sum_rows(integral(parts[0], rest, 3) / length - first[0] * length / 2, segment, count)
        return cls(mesh, segment, at, parts, lumps, lean)

    def take(self, columns: Ints) -> Spans:
        parts, lumps, lean = (array.take(columns, axis=-1) for array in (self.parts, self.lumps, self.lean))
        return replace(self, parts=parts, lumps=lumps, lean=lean)

    def at_nodes(self) -> Floats:
        """[3n, c] the lumps as nodal loads."""
        mesh, columns = self.mesh, self.lean.shape[1]
        nodal = mesh.local.mT @ self.lumps.reshape(4, len(mesh.member), columns).swapaxes(0, 1)
        return sum_rows(nodal.reshape(mesh.dofs.size, columns), mesh.dofs.ravel(), mesh.size)

    def bending(self, mu: Floats, taut: Bools, segment: Ints, x: Floats, left: Bools, levels: range) -> list[Floats]:
        """A particular solution for the normal loads at points x[k, 1 or c] of these segments, at each level asked.

        `mu` and `taut` are [s, c]. A point on a knot lies before it where left[k, 1] is true.
        """
        point, knot, s, past = self._pairs(segment, x, left)
        g = knot_functions(mu[segment[point]], s, past, taut[segment[point]])
        parts = self.parts[1].take(knot, axis=1)
        return [sum_rows(response(parts, g, level), point, len(segment)) for level in levels]

    def axial(self, segment: Ints, x: Floats, left: Bools) -> tuple[Floats, Floats]:
        """The axial force less its mean over the segment, and D(x), at points as in `bending`."""
        point, knot, s, past = self._pairs(segment, x, left)
        parts, mean = self.parts[0].take(knot, axis=1) * past, self.lumps[0, 0, segment]
        force, area = (sum_rows(integral(parts, s, times), point, len(segment)) for times in (1, 2))
        return force - mean, area - mean * (x - self.mesh.x[segment, :1])

    def _pairs(self, segment: Ints, x: Floats, left: Bools) -> tuple[Ints, Ints, Floats, Bools]:
        point, knot = matches(self.segment, segment)
        s = x[point] - self.at[knot, None]
        return point, knot, s, np.where(left[point], s > 0, s >= 0)
