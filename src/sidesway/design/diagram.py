"""Force diagrams of many members and combinations at once, as cubic pieces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from sidesway.design.tracks import NEAR, Tracks
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints


@frozen(eq=False)
class Diagram:
    """A track is one line of members under one combination. Pieces are sorted by track and then by position.

    `x`, `y` and `slope` hold both ends of each piece. A piece of no length is a jump. The tracks form `repeats` runs
    that are cut at the same places, as a frame's combinations are, so that one search serves them all.
    """

    track: Ints
    x: Floats
    y: Floats
    slope: Floats
    repeats: int = 1

    @classmethod
    def straight(cls, track: Ints, x: Floats, y: Floats, repeats: int = 1) -> Diagram:
        run = x[:, 1] - x[:, 0]
        slope = np.divide(y[:, 1] - y[:, 0], run, out=np.zeros(len(run)), where=run > NEAR)
        return cls(track, x, y, np.column_stack([slope, slope]), repeats)

    @classmethod
    def joined(cls, parts: Sequence[Diagram]) -> Diagram:
        """Each part's tracks, numbered from 0, follow those of the part before."""
        counts = np.array([part.track[-1] + 1 for part in parts])
        tracks = [part.track + first for part, first in zip(parts, np.cumsum(counts) - counts, strict=True)]
        x, y, slope = (np.concatenate([getattr(part, name) for part in parts]) for name in ("x", "y", "slope"))
        return cls(np.concatenate(tracks), x, y, slope)

    def scaled(self, factor: float | Floats) -> Diagram:
        """By one factor, or one for each track."""
        each = factor[self.track, None] if isinstance(factor, np.ndarray) else factor
        return replace(self, y=self.y * each, slope=self.slope * each)

    def __add__(self, other: Diagram) -> Diagram:
        """Of two diagrams cut at the same places."""
        return replace(self, y=self.y + other.y, slope=self.slope + other.slope)

    @cached_property
    def gradient(self) -> Diagram:
        run = self.x[:, 1] - self.x[:, 0]
        per_run = np.divide(1, run, out=np.zeros(len(run)), where=run > NEAR)
        chord, (start, end) = (self.y[:, 1] - self.y[:, 0]) * per_run, self.slope.T
        mean, change = (end - start) * per_run, (3 * (start + end) - 6 * chord) * per_run
        return replace(self, y=self.slope, slope=np.column_stack([mean - change, mean + change]))

    @cached_property
    def runs(self) -> Tracks:
        """The tracks of one run, which give the answers of every run at once: [run, place]."""
        count = len(self.track) // self.repeats
        y, slope = (each.reshape(self.repeats, count, 2) for each in (self.y, self.slope))
        return Tracks(self.track[:count], self.x[:count], y, slope)

    @cached_property
    def tracks(self) -> Tracks:
        return Tracks(self.track, self.x, self.y, self.slope)

    def at(self, track: Ints, x: Floats, before: bool = False) -> Floats:
        """The ordinate just after x, or just before it."""
        return self.tracks.at(track, x, before)

    def larger_at(self, track: Ints, x: Floats) -> Floats:
        """The ordinate at x; at a jump, the larger side."""
        return self.tracks.larger_at(track, x)

    def at_share(self, track: Ints, window: Floats, share: float) -> Floats:
        """This share of the way along each window: at its ends the inner side of a jump, elsewhere the larger side."""
        return self.tracks.at_share(track, window, share)

    def at_shares(self, track: Ints, window: Floats, shares: Floats) -> Floats:
        """[share, window], as `at_share`."""
        return self.tracks.at_shares(track, window, shares).T

    def bounds(self, track: Ints, window: Floats) -> tuple[Floats, Floats]:
        """The least and greatest ordinates between window[:, 0] and window[:, 1]."""
        return self.tracks.bounds(track, window)

    def within(self, track: Ints, window: Floats) -> Diagram:
        """With a track of its own for each window, so that each can be scaled by its own factor."""
        piece, query = self.tracks.touching(track, window)
        x, y, slope = (each.take(piece, axis=0) for each in (self.x, self.y, self.slope))
        return Diagram(query, x, y, slope)
