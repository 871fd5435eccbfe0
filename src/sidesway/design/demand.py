"""What the members must carry, as the rows that formulas are computed on."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from sidesway.analysis.elastic import Solution
from sidesway.analysis.elastic.indexing import expand
from sidesway.design.actions import Actions, frame_diagrams
from sidesway.design.diagram import Diagram
from sidesway.design.gradient import Gradient
from sidesway.design.lengths import Lengths
from sidesway.design.response import Response
from sidesway.design.tracks import ALL, Places
from sidesway.formula.evaluation import Evaluation, Groups
from sidesway.formula.expression import Expr
from sidesway.model import Axis, Bools, Floats, Ints, KMethod, Member

T = TypeVar("T")


class Demand:
    """One row for each member, lateral-buckling segment and combination, sorted by member.

    It holds either a frame's members, with the frame's `response`, or members on their own, with none.
    """

    def __init__(
        self, lengths: Lengths, actions: Actions, response: Response | None, K: KMethod | None, nominal: bool
    ) -> None:
        self.members, self.lengths, self.actions = lengths.members, lengths, actions
        self.response, self.K, self.nominal = response, K, nominal
        self.case, place = expand(lengths.counts[actions.member])
        self.member, self.combination = actions.member[self.case], actions.combination[self.case]
        self.track = actions.track[self.case]
        self.segment = (np.cumsum(lengths.counts) - lengths.counts)[self.member] + place
        self.size, self._noise = len(self.case), actions.noise[self.case]
        self._kept: dict[Hashable, Any] = {}

    def kept(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Computes something once for this demand."""
        if key not in self._kept:
            self._kept[key] = compute()
        return cast(T, self._kept[key])

    def value(self, formula: Expr) -> Floats:
        """A formula's value in each row, for an input or a table that depends on it."""
        return self.kept(Evaluation, lambda: Evaluation(self, self.size, self.groups))[formula]

    def each(self, read: Callable[[Member], float | bool | None]) -> Floats:
        """A figure of each row's member; None becomes NaN."""
        return np.array(list(map(read, self.members)), float)[self.member]

    def frame_wide(self, values: Floats) -> Floats:
        """In every row the largest of all, for a limit that binds a whole frame. Lone members keep their own."""
        return np.full(self.size, values.max()) if self.response else values

    def member_at(self, row: int) -> Member:
        return self.members[int(self.member[row])]

    def name_at(self, row: int) -> str:
        return self.actions.names[int(self.combination[row])]

    def in_plane(self, axis: Axis) -> Bools:
        """Whether the frame bends each row's member about this axis."""
        return self.kept(("in plane", axis), lambda: self.each(lambda m: not m.lone and m.axis == axis).astype(bool))

    def diagram(self, solution: Solution) -> Diagram:
        """The moments of another solution of the same frame and cases, such as its sway part."""
        assert self.response
        response = self.response
        if solution is response.solution:
            return self.actions.diagrams["Mx"]
        return self.kept(solution, lambda: frame_diagrams(response.stability.layout, solution, response.factor)[1])

    @cached_property
    def moment_window(self) -> Floats:
        """Where each row's moments and shears are taken from: its segment, through any bare nodes."""
        return np.array([segment.moments for segment in self.lengths.segments]).take(self.segment, axis=0)

    def window(self, axis: Axis) -> Floats:
        """For bending about an axis. `braces` leave Ly alone, so each segment meets a lone member's largest My."""
        if axis == "x" or self.response:
            return self.moment_window
        return self.kept("whole members", lambda: np.array(self.lengths.own)[self.member])

    @cached_property
    def axial_window(self) -> Floats:
        return np.array([segment.axial for segment in self.lengths.segments]).take(self.segment, axis=0)

    @cached_property
    def flange(self) -> Floats:
        return np.array([segment.flange for segment in self.lengths.segments], float)[self.segment]

    @cached_property
    def axial(self) -> tuple[Floats, Floats]:
        """The greatest compression and the greatest tension, each zero or more."""
        least, most = self.bounds(self.actions.diagrams["P"], self.axial_window)
        return self.denoised(np.maximum(most, 0)), self.denoised(np.maximum(-least, 0))

    def bounds(self, diagram: Diagram, window: Floats) -> tuple[Floats, Floats]:
        """Kept, since a member's unbraced lengths are often one and the same."""

        def compute() -> tuple[Floats, Floats]:
            at = self.places(diagram, window)
            least, most = at.tracks.bounds(at.track, at.window)
            return at.in_rows(least), at.in_rows(most)

        return self.kept((diagram, self.fewest(window).tobytes()), compute)

    @cached_property
    def groups(self) -> Groups:
        """The rows of each segment."""
        row = np.full(len(self.lengths.segments), -1)
        row[self.segment] = np.arange(self.size)
        return Groups(row[row >= 0], (np.cumsum(row >= 0) - 1)[self.segment])

    def fewest(self, window: Floats) -> Floats:
        """One window a segment, unless they change with the combination."""
        own = window.take(self.groups.row, axis=0)
        return own if (own.take(self.groups.of_row, axis=0) == window).all() else window

    def places(self, diagram: Diagram, window: Floats) -> Places:
        """Where to read a diagram: once a segment for all combinations together, if that pays, else row by row."""
        few = self.fewest(window)
        if few is window or diagram.repeats == 1 or diagram.repeats * len(few) > 4 * self.size:
            return Places(diagram.tracks, self.track, window)
        runs = diagram.runs
        cell = self.track // runs.count * len(few) + self.groups.of_row
        return Places(runs, self.track[self.groups.row] % runs.count, few, cell)

    def denoised(self, force: Floats, lever: Floats | float = 1.0, rows: Ints | slice = ALL) -> Floats:
        return np.where(np.abs(force) <= self._noise[rows] * lever, 0.0, force)

    def carried(self, axis: Axis, values: Floats, rows: Ints | slice = ALL) -> Floats:
        """A frame's member carries moment and shear about its in-plane axis only."""
        if not self.response or self.in_plane(axis).all():
            return values
        return np.where(self.in_plane(axis)[rows], values, 0.0)

    def extremes(self, diagram: Diagram, axis: Axis) -> tuple[Floats, Floats]:
        """The largest negative and positive moments of a diagram in each row's window, as sizes."""
        if self.response and not self.in_plane(axis).any():
            return np.zeros(self.size), np.zeros(self.size)
        window = self.window(axis)
        least, most = self.bounds(diagram, window)
        lever = window[:, 1] - window[:, 0]
        negative, positive = (self.carried(axis, self.denoised(np.maximum(m, 0), lever)) for m in (-least, most))
        return negative, positive

    def peak(self, diagram: Diagram, axis: Axis) -> Floats:
        """The largest size in each row's window; about x, of the sign that compresses the row's flange."""
        negative, positive = self.extremes(diagram, axis)
        flange = self.flange if axis == "x" else 0
        return np.maximum(np.where(flange > 0, 0, negative), np.where(flange < 0, 0, positive))

    def moment(self, axis: Axis) -> Floats:
        return self.kept(("M", axis), lambda: self.peak(self.actions.diagrams[f"M{axis}"], axis))

    def shear(self, axis: Axis) -> Floats:
        return self.kept(("V", axis), lambda: np.maximum(*self.extremes(self.actions.diagrams[f"V{axis}"], axis)))

    def gradient(self, axis: Axis | None, diagram: Diagram | None = None) -> Gradient:
        """Over the length for flexural buckling about an axis, or with None over the lateral-buckling segment."""
        return self.kept(("gradient", axis, diagram), lambda: Gradient(self, axis, diagram))
