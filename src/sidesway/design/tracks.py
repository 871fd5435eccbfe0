"""Reading ordinates and extremes off diagrams that are made of cubic pieces."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from sidesway.analysis.elastic.indexing import expand
from sidesway.model import Floats, Ints

ALL = slice(None)
NEAR = 1e-6  # m: positions this close are the same place


class Tracks:
    """Pieces as in a `Diagram`, which describes the methods. `y` and `slope` are [..., piece, 2].

    Their leading axis, if they have one, holds diagrams that are cut alike, and leads every answer too.
    """

    def __init__(self, track: Ints, x: Floats, y: Floats, slope: Floats) -> None:
        self._track, self._y, self._slope = track, y, slope
        self._start, self._end = x[:, 0], x[:, 1]
        self._firsts: Ints = np.append(0, np.cumsum(np.bincount(track)))  # of each track, then the count of pieces
        self.count = len(self._firsts) - 1

    @cached_property
    def _index(self) -> tuple[float, Floats, Floats]:
        """The tracks laid end to end, this far apart, so that one search finds a piece."""
        pitch = float(self._end.max() - self._start.min()) + 1
        return pitch, self._track * pitch + self._start, self._track * pitch + self._end

    def _after(self, track: Ints, x: Floats) -> Ints:
        pitch, _, ends = self._index
        return np.minimum(np.searchsorted(ends, track * pitch + (x + NEAR)), self._firsts[track + 1] - 1)

    def _before(self, track: Ints, x: Floats) -> Ints:
        pitch, starts, _ = self._index
        return np.maximum(np.searchsorted(starts, track * pitch + (x - NEAR)) - 1, self._firsts[track])

    def _reach(self, track: Ints, window: Floats) -> tuple[Ints, Ints]:
        """The first and the last piece that reach into each window."""
        a, b = window.T
        first, last = self._firsts[track], self._firsts[track + 1] - 1
        late, early = np.flatnonzero(a > self._start[first] + NEAR), np.flatnonzero(b < self._end[last] - NEAR)
        if len(late) or len(early):
            first[late], last[early] = self._after(track[late], a[late]), self._before(track[early], b[early])
        return first, np.maximum(first, last)

    def touching(self, track: Ints, window: Floats) -> tuple[Ints, Ints]:
        """The pieces of every window, and the window that each belongs to."""
        first, last = self._reach(track, window)
        query, place = expand(last - first + 1)
        return first[query] + place, query

    def _place(self, piece: Ints, x: Floats, at_jump: float) -> Floats:
        """From 0 to 1 along each piece."""
        start = self._start[piece]
        run = self._end[piece] - start
        share = np.full(len(run), at_jump, float)
        np.divide(x - start, run, out=share, where=run > NEAR)
        return share.clip(0, 1)

    def _cubic(self, piece: Ints) -> Sequence[Floats]:
        y, slope = self._y.take(piece, axis=-2), self._slope.take(piece, axis=-2)
        run = self._end[piece] - self._start[piece]
        return _coefficients(y[..., 0], y[..., 1], slope[..., 0] * run, slope[..., 1] * run)

    def _on(self, piece: Ints, x: Floats, at_jump: float) -> Floats:
        return _cubic_at(self._cubic(piece), self._place(piece, x, at_jump))

    def at(self, track: Ints, x: Floats, before: bool = False) -> Floats:
        return self._on(self._before(track, x) if before else self._after(track, x), x, float(before))

    def larger_at(self, track: Ints, x: Floats) -> Floats:
        piece = self._after(track, x)
        ordinate = self._on(piece, x, 0.0)
        if len(joint := np.flatnonzero(x <= self._start[piece] + 2 * NEAR)):
            before, after = self.at(track[joint], x[joint], before=True), ordinate[..., joint]
            ordinate[..., joint] = np.where(np.abs(before) > np.abs(after), before, after)
        return ordinate

    def at_share(self, track: Ints, window: Floats, share: float) -> Floats:
        x = window[:, 0] + share * (window[:, 1] - window[:, 0])
        return self.at(track, x, before=share == 1) if share in (0, 1) else self.larger_at(track, x)

    def at_shares(self, track: Ints, window: Floats, shares: Floats) -> Floats:
        """[..., window, share]. A window that lies within one piece needs no search: its cubic is in the share too."""
        first, last = self._reach(track, window)
        cubic, t = self._cubic(first), self._place(first, window[:, 0], 0)
        (_, c1, c2, c3), h = cubic, self._place(first, window[:, 1], 1) - t
        in_share = _cubic_at(cubic, t), (c1 + t * (2 * c2 + 3 * t * c3)) * h, (c2 + 3 * t * c3) * h**2, c3 * h**3
        ordinates: Floats = np.tensordot(np.stack(in_share, axis=-1), shares ** np.arange(4)[:, None], 1)
        if len(several := np.flatnonzero(first != last)):
            for index, share in enumerate(shares.tolist()):
                ordinates[..., several, index] = self.at_share(track[several], window[several], share)
        return ordinates

    def bounds(self, track: Ints, window: Floats) -> tuple[Floats, Floats]:
        if not self._y.any() and not self._slope.any():
            shape = *self._y.shape[:-2], len(track)
            return np.zeros(shape), np.zeros(shape)
        piece, query = self.touching(track, window)
        least, most = (each.take(piece, axis=-1) for each in self._piece_bounds)
        a, b = window[query, 0], window[query, 1]
        if len(cut := np.flatnonzero((a > self._start[piece]) | (b < self._end[piece]))):
            t0, t1 = self._place(piece[cut], a[cut], 0), self._place(piece[cut], b[cut], 1)
            least[..., cut], most[..., cut] = _cubic_bounds(self._cubic(piece[cut]), t0, t1)
        if len(piece) == len(track):
            return least, most
        starts = np.flatnonzero(np.diff(query, prepend=-1))
        return np.minimum.reduceat(least, starts, axis=-1), np.maximum.reduceat(most, starts, axis=-1)

    @cached_property
    def _piece_bounds(self) -> tuple[Floats, Floats]:
        """A cubic stays between its Bézier points. Where the inner two lie between the ends, no turn need be sought."""
        y0, y1, run = self._y[..., 0].copy(), self._y[..., 1].copy(), self._end - self._start
        least, most = np.minimum(y0, y1), np.maximum(y0, y1)
        start, end = self._slope[..., 0] * run, self._slope[..., 1] * run
        second, third = y0 + start / 3, y1 - end / 3
        turning = np.flatnonzero(~((least <= second) & (second <= most) & (least <= third) & (third <= most)))
        cubic = _coefficients(*(each.take(turning) for each in (y0, y1, start, end)))
        least.flat[turning], most.flat[turning] = _cubic_bounds(cubic, 0.0, 1.0)
        return least, most


class Places(NamedTuple):
    """Where rows read a diagram. `cell` is each row's place among the answers [run, window], if they have runs."""

    tracks: Tracks
    track: Ints
    window: Floats
    cell: Ints | None = None

    def in_rows(self, answers: Floats, rows: Ints | slice = ALL) -> Floats:
        return answers[rows] if self.cell is None else answers.reshape(-1, *answers.shape[2:]).take(self.cell[rows], 0)

    def at_share(self, share: float) -> Floats:
        return self.in_rows(self.tracks.at_share(self.track, self.window, share))


def _coefficients(y0: Floats, y1: Floats, start: Floats, end: Floats) -> Sequence[Floats]:
    """Of cubics in t, from their values and slopes at t = 0 and t = 1."""
    rise = y1 - y0
    return y0, start, 3 * rise - 2 * start - end, start + end - 2 * rise


def _cubic_at(cubic: Sequence[Floats], t: Floats | float) -> Floats:
    c0, c1, c2, c3 = cubic
    return c0 + t * (c1 + t * (c2 + t * c3))


def _cubic_bounds(cubic: Sequence[Floats], t0: Floats | float, t1: Floats | float) -> tuple[Floats, Floats]:
    _, c1, c2, c3 = cubic
    with np.errstate(all="ignore"):  # where the slope has no zero, fmax falls back on the start
        q = -(c2 + np.copysign(np.sqrt(c2 * c2 - 3 * c3 * c1), c2))
        turns = [np.minimum(np.fmax(root, t0), t1) for root in (q / (3 * c3), c1 / q)]
    values = [_cubic_at(cubic, t) for t in (t0, t1, *turns)]
    return reduce(np.minimum, values), reduce(np.maximum, values)
