"""The shape of moment diagrams, for the factors that credit a moment gradient."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from sidesway.design.diagram import Diagram
from sidesway.design.lengths import Spans
from sidesway.design.tracks import ALL, Places
from sidesway.model import Axis, Bools, Floats, Ints

if TYPE_CHECKING:
    from sidesway.design.demand import Demand

STRAIGHT = 0.02  # a diagram whose slope strays less than this share of (peak moment / length) has no span load


class Gradient:
    """The shape of the moment diagram over an unbraced length."""

    def __init__(self, demand: Demand, axis: Axis | None, diagram: Diagram | None) -> None:
        self._demand, self._lateral, self._own = demand, axis is None, diagram is None
        self._axis: Axis = axis or "x"
        self._diagram = diagram or demand.actions.diagrams[f"M{self._axis}"]
        self._spans: Spans = demand.lengths.flexural[axis] if axis else demand.lengths.lateral
        self._index = demand.member if axis else demand.segment
        self.window = self._spans.window.take(self._index, axis=0)
        self.length = self.window[:, 1] - self.window[:, 0]
        self._ordinates: dict[float, Floats] = {}

    @cached_property
    def _places(self) -> Places:
        return self._demand.places(self._diagram, self.window)

    def _tidy(self, moment: Floats, rows: Ints | slice = ALL) -> Floats:
        return self._demand.carried(self._axis, self._demand.denoised(moment, self.length[rows], rows), rows)

    def at(self, share: float) -> Floats:
        """The signed moment this share of the way along; at a jump, the larger side."""
        if share not in self._ordinates:
            self._ordinates[share] = self._tidy(self._places.at_share(share))
        return self._ordinates[share]

    def along(self, shares: Floats, rows: Ints | slice = ALL) -> Floats:
        """[share, row]: as `at`, for many shares."""
        at = self._places
        key = at.tracks, at.window.tobytes(), shares.tobytes()
        ordinates = at.in_rows(self._demand.kept(key, lambda: at.tracks.at_shares(at.track, at.window, shares)), rows)
        return self._tidy(ordinates.T, rows)

    def peak_between(self, start: float, end: float) -> Floats:
        """The signed moment of the largest size between two shares of the length."""
        return self._peak_in(self.window[:, :1] + np.outer(self.length, [start, end]))

    def _peak_in(self, window: Floats) -> Floats:
        least, most = self._demand.bounds(self._diagram, window)
        return self._tidy(np.where(-least > most, least, most))

    @cached_property
    def peak(self) -> Floats:
        return self._peak_in(self.window)

    @cached_property
    def ends(self) -> tuple[Floats, Floats]:
        """The smaller and the larger end moment, signed."""
        a, b = self.at(0), self.at(1)
        rising = np.abs(a) <= np.abs(b)
        return np.where(rising, a, b), np.where(rising, b, a)

    @cached_property
    def known(self) -> Bools:
        """Whether a gradient factor may be computed. For one flange, only if that flange has the peak moment."""
        known = self._spans.known[self._index] & (self.peak != 0)
        if self._lateral and self._demand.flange.any():
            own = self._demand.peak(self._diagram, "x")
            known &= (self._demand.flange == 0) | (own >= np.abs(self.peak) * (1 - 1e-9))
        return np.asarray(known)

    @cached_property
    def loaded(self) -> Bools:
        """Whether a load or a couple acts between the ends; a second-order diagram curves without one."""
        response, diagram = self._demand.response, self._diagram
        if self._own and response and response.second_order:
            diagram = self._demand.diagram(response.first_order)
        places = self._demand.places(diagram, self.window)
        rise = places.at_share(1) - places.at_share(0)
        slopes = self._demand.bounds(diagram.gradient, self.window)
        stray = np.max([np.abs(slope * self.length - rise) for slope in slopes], axis=0)
        return np.asarray(self._tidy(stray) > STRAIGHT * np.abs(self.peak))
