"""The exact plastic P-Mx-My surface of any section (Atsuta 1972, chapters 5 and 6).

A neutral axis n = (n0, n1, n2) compresses the steel where n0 + n1 y + n2 x > 0 and stretches the rest. Clipping the
outline there gives a point F(n) of the surface, whose normal is n. The surface is convex, so the factor that takes
`hold` along `increase` to it is the least of n . (F(n) - hold) over the axes with n . increase = 1. That is a convex
problem in two unknowns, and the ellipsoid method solves it without a special case for corners or level axes.
"""

import numpy as np

from sidesway.analysis.inelastic.member.outline import Outline
from sidesway.frozen import frozen
from sidesway.model import Floats

_REACH = 1e3  # no scaled neutral axis lies further from the first guess
_CUTS = 150  # each leaves 0.77 of the area still to be searched


@frozen(eq=False)
class PlasticSurface:
    """Forces are rows of (P, Mx, My). Positive P compresses all, Mx the side of positive y, My that of positive x."""

    starts: Floats  # of every edge, as (1, y, x) in units of `size`
    ends: Floats
    size: Floats  # 1, and the greatest distances along y and x
    unit: Floats  # the forces that the scaled ones are shares of

    @classmethod
    def of(cls, outline: Outline, Fy: float) -> "PlasticSurface":
        starts, ends = (np.vstack([np.roll(ring, -shift, 0) for ring in outline])[:, ::-1] for shift in (0, 1))
        starts, ends = np.insert(starts, 0, 1.0, 1), np.insert(ends, 0, 1.0, 1)
        size = np.abs(starts).max(0)
        area = _cross(starts, ends).sum() / 2
        return cls(starts / size, ends / size, size, Fy * area * size)

    @property
    def capacities(self) -> Floats:
        """Py, Mpx and Mpy: each force acting alone."""
        return self.reach(np.zeros(3), np.eye(3))[0]

    def forces(self, axes: Floats) -> Floats:
        """The fully plastic forces for each neutral axis."""
        return self._forces(np.atleast_2d(axes) * self.size) * self.unit

    def reach(self, hold: Floats, increase: Floats) -> tuple[Floats, Floats]:
        """For each row, the factor on `increase` that reaches the surface, and the neutral axis there.

        `hold` must lie within the surface, and no row of `increase` may be zero.
        """
        hold, increase = np.broadcast_arrays(np.atleast_2d(hold / self.unit), np.atleast_2d(increase / self.unit))
        length = np.linalg.norm(increase, axis=1)
        axis = increase / length[:, None]
        ellipse = _REACH * np.linalg.svd(axis[:, None, :])[2][:, 1:]  # its two half axes, square to `increase`
        least, best = np.full(len(axis), np.inf), axis
        for _ in range(_CUTS):
            gradient = self._forces(axis) - hold
            factor = (axis * gradient).sum(1)
            best, least = np.where((factor < least)[:, None], axis, best), np.minimum(factor, least)
            slope = (ellipse @ gradient[:, :, None])[:, :, 0]
            slope /= np.maximum(np.linalg.norm(slope, axis=1, keepdims=True), 1e-300)
            uphill = slope[:, None, :] @ ellipse
            axis = axis - uphill[:, 0] / 3
            ellipse = 2 / np.sqrt(3) * (ellipse - (1 - 1 / np.sqrt(3)) * slope[:, :, None] * uphill)
        return least / length, best / self.size

    def utilisation(self, forces: Floats) -> float:
        """The largest share of the way to the surface that any row of forces has gone."""
        loaded = np.atleast_2d(forces)[np.atleast_2d(forces).any(1)]
        return float(1 / self.reach(np.zeros(3), loaded)[0].min()) if len(loaded) else 0.0

    def contour(self, P: float, angles: Floats) -> Floats:
        """Rows of (Mx, My) on the surface at this thrust, at angles from Mx towards My on axes scaled by Mp."""
        rays = np.column_stack([0 * angles, np.cos(angles), np.sin(angles)]) * self.capacities
        return np.asarray(self.reach(np.array([P, 0.0, 0.0]), rays)[0][:, None] * rays[:, 1:])

    def _forces(self, axes: Floats) -> Floats:
        return np.asarray((self._compressed(axes) * 2 - self._whole) / self._whole[0])

    @property
    def _whole(self) -> Floats:
        whole: Floats = _cross(self.starts, self.ends) @ (self.starts + self.ends + np.array([1.0, 0, 0])) / 6
        return whole

    def _compressed(self, axes: Floats) -> Floats:
        """Area and first moments of the compressed side: triangles from a point on the axis to the clipped edges."""
        first, last = axes @ self.starts.T, axes @ self.ends.T
        cut = np.divide(first, first - last, out=np.zeros_like(first), where=(first < 0) != (last < 0))
        enters, leaves = np.where(first < 0, cut, 0.0), np.where(last < 0, cut, 1.0)
        tilt = (axes[:, 1:] ** 2).sum(1)
        # An axis that misses the section cuts no edge, and any apex will do.
        apex = axes * np.divide(-axes[:, 0], tilt, out=np.zeros_like(tilt), where=axes[:, 0] ** 2 < 2 * tilt)[:, None]
        apex[:, 0] = 1
        along = self.ends - self.starts
        area = (leaves - enters) * (_cross(self.starts, along) - _cross(apex[:, None], along)) / 2
        moments: Floats = 2 * area @ self.starts + (area * (enters + leaves)) @ along + area.sum(1)[:, None] * apex
        return moments / 3


def _cross(a: Floats, b: Floats) -> Floats:
    return a[..., 2] * b[..., 1] - a[..., 1] * b[..., 2]
