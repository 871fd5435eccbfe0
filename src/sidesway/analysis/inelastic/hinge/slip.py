"""A connection as a linear spring in series with a hinge that hardens as it slips."""

from math import inf

import numpy as np

from sidesway.frozen import frozen
from sidesway.model import Connection, Floats


@frozen(eq=False)
class SlipLaw:
    """The moment needed for further slip against the slip so far, which each sense counts for itself."""

    stiffness: float
    slip: Floats
    moment: Floats

    @classmethod
    def of(cls, connection: Connection) -> "SlipLaw":
        if not connection.curve:
            return cls(connection.stiffness, np.zeros(1), np.array([inf]))
        rotation, moment = np.array([(0.0, 0.0), *connection.curve]).T
        slopes = np.diff(moment) / np.diff(rotation)
        stiffness = max(connection.stiffness, slopes[0])
        straight = int(np.cumprod(np.isclose(slopes, stiffness, rtol=1e-9)).sum())
        if (steepest := slopes[straight:].max(initial=0.0)) >= stiffness * (1 - 1e-9):
            stiffness, straight = 1.01 * steepest, 0  # a curve that stiffens: slip must still only grow along it
        slip = rotation[straight:] - moment[straight:] / stiffness
        return cls(stiffness, slip - slip[0], moment[straight:])

    @property
    def capacity(self) -> float:
        return float(self.moment.max())

    def resistance(self, slip: float) -> float:
        return float(np.interp(slip, self.slip, self.moment))

    def hardening(self, slip: float) -> float:
        after = max(int(np.searchsorted(self.slip, slip, side="right")), 1)
        if after == len(self.slip):
            return 0.0
        return float((self.moment[after] - self.moment[after - 1]) / (self.slip[after] - self.slip[after - 1]))

    def room(self, slip: float) -> float:
        """The slip that one step may add: to just past the next sharp corner, and never a large share of the whole."""
        rotation = slip + max(self.resistance(slip), 0.1 * self.capacity) / self.stiffness
        slopes = np.append(np.diff(self.moment) / np.diff(self.slip), 0.0)
        corners = self.slip[1:][(np.abs(np.diff(slopes)) > 0.4 * np.abs(slopes[:-1])) & (self.slip[1:] > slip)]
        ahead = corners[0] - slip + 1e-4 * rotation if len(corners) else inf
        return float(min(max(ahead, 0.01 * rotation), 0.4 * rotation)) if slip < self.slip[-1] else inf
