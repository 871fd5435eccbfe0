"""Each member's unbraced lengths and lateral-buckling segments, from its design keys and the frame's layout.

A window is a stretch of a line of members, as two positions along that line.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from sidesway.analysis.stability import Layout
from sidesway.design.tracks import NEAR
from sidesway.frozen import frozen
from sidesway.model import Axis, Bools, Floats, Ints, Member

Window = tuple[float, float]
ALIKE = 1e-3  # a typed length within this share of another is that length, rounded


class Span(NamedTuple):
    """An unbraced length. `known` says that the moment gradient over `window` is the one that belongs to it."""

    length: float
    window: Window
    known: bool
    free: bool
    remark: str


class Segment(NamedTuple):
    """A part of a member checked on its own. `flange` is +1 or -1 if only moments of that sign along the line count."""

    member: int
    span: Span
    flange: int
    moments: Window
    axial: Window
    label: str


@frozen(eq=False)
class Spans:
    items: Sequence[Span]

    @cached_property
    def length(self) -> Floats:
        return np.array([span.length for span in self.items])

    @cached_property
    def window(self) -> Floats:
        return np.array([span.window for span in self.items])

    @cached_property
    def known(self) -> Bools:
        return np.array([span.known for span in self.items])

    @cached_property
    def free(self) -> Bools:
        return np.array([span.free for span in self.items])


class Lengths:
    """Of a frame's members, or with no layout of members on their own."""

    def __init__(self, members: Sequence[Member], layout: Layout | None) -> None:
        self.members, self.layout = members, layout
        count = len(members)
        self._start = layout.start.tolist() if layout else [0.0] * count
        self._sense = layout.sense.tolist() if layout else [1] * count
        ends = [(s, s + sense * m.length) for s, sense, m in zip(self._start, self._sense, members, strict=True)]
        self.own: list[Window] = [(min(pair), max(pair)) for pair in ends]
        self._in_plane: list[Window] = list(map(tuple, layout.in_plane.tolist())) if layout else self.own
        self._out_of_plane: list[Window] = list(map(tuple, layout.out_of_plane.tolist())) if layout else self.own
        self._line = layout.line.tolist() if layout else list(range(count))
        self._lines: dict[int, list[int]] = defaultdict(list)
        self._between_held: dict[tuple[int, Window], list[int]] = defaultdict(list)
        for index in sorted(range(count), key=self.own.__getitem__):
            self._lines[self._line[index]].append(index)
            self._between_held[self._line[index], self._out_of_plane[index]].append(index)
        self._prismatic = self._runs(self._build)
        self._alike = self._runs(lambda i: (self._build(i), members[i].design.Lb[:: int(self._sense[i])]))
        axes: tuple[Axis, ...] = ("x", "y")
        self.flexural = {axis: Spans([self._flexural(index, axis) for index in range(count)]) for axis in axes}
        self.segments = [segment for index in range(count) for segment in self._segments(index)]
        self.lateral = Spans([segment.span for segment in self.segments])
        self.counts: Ints = np.bincount([segment.member for segment in self.segments])

    def _build(self, index: int) -> object:
        member = self.members[index]
        section = member.section
        return section.name, section.source, member.material.name, member.axis

    def _runs(self, key: Callable[[int], object]) -> dict[int, Window]:
        """For each member, the window of its neighbours in the line that agree with it in `key`."""
        runs = [list(run) for line in self._lines.values() for _, run in groupby(line, key)]
        return {index: (self.own[run[0]][0], self.own[run[-1]][1]) for run in runs for index in run}

    def _flexural(self, index: int, axis: Axis) -> Span:
        member = self.members[index]
        typed = member.design.Lx if axis == "x" else member.design.Ly
        if self.layout and member.axis == axis:
            free = bool(self.layout.free_in_plane[index])
            return self._span(index, typed, self._in_plane[index], free, "between nodes held in the plane")
        return self._lateral(index, typed, self._out_of_plane[index], "between nodes held out of the plane")

    def _lateral(self, index: int, typed: float | None, window: Window, default: str) -> Span:
        span = self._span(index, typed, window, bool(self.layout and self.layout.free_out_of_plane[index]), default)
        if typed is not None or _contains(self._prismatic[index], window):
            return span
        # No stepped member buckles below one made wholly of its most flexible part.
        inertias = [
            _out_of_plane_inertia(self.members[i]) for i in self._neighbours(index) if _overlap(self.own[i], window)
        ]
        stretch = math.sqrt(_out_of_plane_inertia(self.members[index]) / float(np.min(inertias)))
        remark = f"{span.remark}, times √(I/least I) as the section changes on the way" if stretch != 1 else span.remark
        return span._replace(length=span.length * stretch, remark=remark)

    def _span(self, index: int, typed: float | None, window: Window, free: bool, default: str) -> Span:
        whole, own = window[1] - window[0], self.members[index].length
        if typed is not None and typed < whole * (1 - ALIKE):
            located = abs(typed - own) <= ALIKE * own
            return Span(typed, self.own[index] if located else window, located and not free, free, "typed")
        known = not free and _contains(self._prismatic[index], window)
        if typed is not None:
            return Span(typed, window, known, free, "typed")
        return Span(whole, window, known, free, f"default: {default if self.layout else 'the whole length'}")

    def _neighbours(self, index: int) -> list[int]:
        return self._between_held[self._line[index], self._out_of_plane[index]]

    def _segments(self, index: int) -> list[Segment]:
        top, bottom = self.members[index].design.Lb
        if top == bottom:
            return self._flange_segments(index, top, 0, "")
        up = int(self._sense[index])
        return [
            *self._flange_segments(index, top, up, "top flange"),
            *self._flange_segments(index, bottom, -up, "bottom flange"),
        ]

    def _flange_segments(self, index: int, typed: float | None, flange: int, label: str) -> list[Segment]:
        a, b = self._out_of_plane[index]
        braces = [
            self._start[i] + self._sense[i] * at
            for i in (self._neighbours(index) if typed is None else ())
            for at in self.members[i].design.braces or ()
        ]
        windows = [w for w in pairwise([a, *sorted(braces), b]) if _overlap(w, self.own[index])]
        segments = []
        for number, window in enumerate(windows if self._sense[index] > 0 else windows[::-1], 1):
            span = self._lateral(
                index, typed, window, "between braces" if braces else "between nodes held out of the plane"
            )
            unplaced = typed is not None and span.window == window and typed < (b - a) * (1 - ALIKE)
            moments = _meet(self._in_plane[index], self._alike[index]) if unplaced else span.window
            reach = [
                moments,
                *(spans.items[index].window for spans in self.flexural.values() if spans.items[index].length),
            ]
            axial = (min(w[0] for w in reach), max(w[1] for w in reach))
            name = ", ".join(filter(None, [label, f"segment {number} of {len(windows)}" if len(windows) > 1 else ""]))
            prismatic = self._prismatic[index]
            segments.append(Segment(index, span, flange, _meet(moments, prismatic), _meet(axial, prismatic), name))
        return segments


def _out_of_plane_inertia(member: Member) -> float:
    return member.section.Iy if member.axis == "x" else member.section.Ix


def _meet(a: Window, b: Window) -> Window:
    return a if a == b else (max(a[0], b[0]), min(a[1], b[1]))


def _overlap(a: Window, b: Window) -> bool:
    start, end = _meet(a, b)
    return end - start > NEAR


def _contains(outer: Window, inner: Window) -> bool:
    return outer[0] <= inner[0] + NEAR and inner[1] <= outer[1] + NEAR
