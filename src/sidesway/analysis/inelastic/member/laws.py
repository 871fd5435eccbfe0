"""Moment against curvature at one thrust, and the column curvature curves that follow (Atsuta 1972, chapters 2, 3).

Moment m and curvature phi are shares of their values at first yield without thrust, and s is k times distance, where
k^2 = P/EI. Along a column m'' + phi = 0, so (dm/ds)^2 / 2 + U(m) keeps one value, called its energy; U is the integral
of phi dm. `place` is the distance s from the point of no moment to that of moment m.
"""

from math import inf, sqrt
from typing import Protocol

import numpy as np

from sidesway.analysis.inelastic.fibres import Fibres
from sidesway.frozen import frozen
from sidesway.model import Floats


class Law(Protocol):
    @property
    def curvatures(self) -> tuple[float, float]:
        """One well within the first straight part, and one at which the section is spent."""

    def moment(self, phi: Floats) -> Floats: ...

    def stored(self, m: Floats) -> Floats:
        """U(m)."""

    def place(self, m: Floats, energy: Floats) -> Floats:
        """For moments that are not negative."""


class Rectangle:
    """In closed form. It yields in tension at `mu` times its stress in compression: 1 for steel, 0 for masonry.

    The strains at which a face cracks or crushes are sizes, as shares of the yield strain in compression.
    """

    def __init__(self, p: float, mu: float = 1.0, cracking: float = inf, crushing: float = inf) -> None:
        self.p, self.mu = p, mu
        self.phi1 = min(mu + p, 1 - p)  # one face yields
        self.phi2 = (1 + mu) ** 2 / (4 * self.phi1)  # so does the other
        self.c, self.f = 2 * self.phi1**1.5, (1 + mu) ** 3 / 16
        self.mpc = 3 * (1 - p) * (mu + p) / (1 + mu)
        self.cracks, self.crushes = self._face_reaches(cracking, 1), self._face_reaches(crushing, -1)
        last = min(200 * self.phi2, self.cracks, self.crushes)
        self.curvatures = 0.05 * min(self.phi1, last), last

    def moment(self, phi: Floats) -> Floats:
        primary, secondary = 3 * self.phi1 - self.c / np.sqrt(phi), self.mpc - self.f / phi**2
        return np.where(phi <= self.phi1, phi, np.where(phi <= self.phi2, primary, secondary))

    def stored(self, m: Floats) -> Floats:
        elastic, primary, secondary = self._stages(m)
        later = self.c * (np.sqrt(primary) - sqrt(self.phi1)) + 2 * self.f * (1 / self.phi2 - 1 / secondary)
        return np.asarray(elastic**2 / 2 + later)

    def place(self, m: Floats, energy: Floats) -> Floats:
        elastic, primary, secondary = self._stages(m)
        phi1, phi2, c, f = self.phi1, self.phi2, self.c, self.f
        root = sqrt(phi1) + np.maximum(energy - phi1**2 / 2, 0) / c  # of the peak curvature, were this stage endless
        inverse = 1 / phi2 - c * np.maximum(root - sqrt(phi2), 0) / (2 * f)  # of the peak curvature; may be negative

        def short_of_primary_peak(phi: Floats | float) -> Floats:
            t = np.sqrt(np.maximum(1 - np.sqrt(phi) / root, 0))
            return np.asarray(sqrt(c / 2) / root**1.5 * (root / np.sqrt(phi) * t + np.arctanh(t)))

        def short_of_peak(phi: Floats | float) -> Floats:
            return np.asarray(2 / 3 * np.sqrt(f * np.maximum(1 / phi - inverse, 0)) * (2 * inverse + 1 / phi))

        s = np.arcsin(np.minimum(elastic / np.sqrt(2 * energy), 1))
        s += short_of_primary_peak(phi1) - short_of_primary_peak(primary)
        return np.asarray(s + (short_of_peak(phi2) - short_of_peak(secondary)))

    def half_length(self, peak: Floats) -> Floats:
        """Of the pinned column whose greatest curvature is `peak`, as Atsuta's Table 2.1 lists it."""
        top = self.moment(peak)
        return self.place(top, self.stored(top))

    def _stages(self, m: Floats) -> tuple[Floats, Floats, Floats]:
        """The curvature, clipped to each of the three stages in turn."""
        m2 = self.mpc - self.f / self.phi2**2
        primary = (self.c / (3 * self.phi1 - np.clip(m, self.phi1, m2))) ** 2
        secondary = np.sqrt(self.f / (self.mpc - np.maximum(m, m2)))
        return (
            np.minimum(m, self.phi1),
            np.where(m > self.phi1, primary, self.phi1),
            np.where(m > m2, secondary, self.phi2),
        )

    def _face_reaches(self, strain: float, side: int) -> float:
        """The curvature at which the stretched (1) or the compressed (-1) face reaches a strain."""
        p, mu = self.p, self.mu
        near, far = (mu + p, 1 - p)[::side]  # the margins against yield of this face, and of the other
        gain = strain + side * p  # beyond the strain under thrust alone
        if gain <= self.phi1 or strain == inf:
            return max(gain, 0.0)
        if near <= far:
            one_yielded = (gain + sqrt(gain**2 - (gain - near) ** 2)) / 2
        else:
            one_yielded = (gain + far) ** 2 / (4 * far)
        return one_yielded if one_yielded <= self.phi2 else (1 + mu) * (gain + (far - near) / 2) / (2 * far)


@frozen(eq=False)
class Tabulated:
    """Straight lines through points of a fibre curve. Along each the column is a piece of a sine wave."""

    phi: Floats
    m: Floats

    @classmethod
    def of(cls, strips: Fibres, Fy: float, p: float) -> "Tabulated":
        """From planar fibres that do not unload, by finding the axial strain that balances p at each curvature."""
        lever, share = strips.y / np.abs(strips.y).max(), strips.area / strips.area.sum()
        phi = np.geomspace(0.02 * (1 - p), 100, 140)
        bending = phi[:, None] * lever - strips.residual / Fy
        axial, step = np.zeros_like(phi), phi + 2
        for _ in range(45):
            axial += step / 2 * np.where(np.clip(axial[:, None] + bending, -1, 1) @ share < p, 1, -1)
            step = step / 2
        m = np.append(0, np.clip(axial[:, None] + bending, -1, 1) @ (share * lever) / (share @ lever**2))
        rising = np.append(True, np.diff(np.maximum.accumulate(m)) > 1e-7 * m[-1])
        return cls(np.append(0, phi)[rising], m[rising])

    @property
    def curvatures(self) -> tuple[float, float]:
        return float(self.phi[1]), float(self.phi[-1])

    def moment(self, phi: Floats) -> Floats:
        return np.interp(phi, self.phi, self.m)

    def stored(self, m: Floats) -> Floats:
        return np.asarray(self._pieces(m)[1].sum(-1))

    def place(self, m: Floats, energy: Floats) -> Floats:
        reached, gained = self._pieces(m)
        slope = np.diff(self.phi) / np.diff(self.m)
        left = energy[..., None] - gained.cumsum(-1)
        first, last = (np.sqrt(2 * slope * np.maximum(spare, 0)) for spare in (left + gained, left))
        return np.asarray(((np.arctan2(reached, last) - np.arctan2(self.phi[:-1], first)) / np.sqrt(slope)).sum(-1))

    def _pieces(self, m: Floats) -> tuple[Floats, Floats]:
        """The curvature reached on each straight line, and what the line adds to U."""
        rise = np.clip(m[..., None] - self.m[:-1], 0, np.diff(self.m))
        reached = self.phi[:-1] + rise * (np.diff(self.phi) / np.diff(self.m))
        return reached, (self.phi[:-1] + reached) / 2 * rise
