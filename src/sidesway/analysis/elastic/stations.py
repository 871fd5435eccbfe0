"""Cutting members into pieces on which a cubic follows the moment, and finding the true maxima from them."""

from collections.abc import Callable
from operator import attrgetter

import numpy as np

from sidesway.analysis.elastic.fields import Fields
from sidesway.analysis.elastic.indexing import expand
from sidesway.analysis.elastic.mesh import between
from sidesway.model import Bools, Floats, Ints

_CUBIC_ERROR = 1e-5
_MOST_EVEN = 48


def cut(fields: Fields, least: int = 1) -> tuple[Ints, Floats]:
    """The pieces' segments [p] and ends [p, 2]: at least so many between one discontinuity and the next."""
    mesh, spans = fields.mesh, fields.spans
    every = np.arange(len(mesh.member))
    acting = spans.parts.any(axis=(0, 1, 3))
    segment, x = between(np.concatenate([every, every, spans.segment[acting]]), np.append(mesh.x.T, spans.at[acting]))
    length = x[:, 1] - x[:, 0]
    counts = np.full(len(segment), least)
    layers: list[tuple[Ints, Floats]] = []
    if fields.second_order:
        # The cubic errs by h^4 M''''/384, where M'''' = -mu M'' and M'' is at most 96 M/h^2 under a linear load.
        mu = np.abs(fields.mu).max(axis=1, initial=0.0)[segment]
        varying = (np.abs(spans.lumps[0]).sum(axis=0) * fields.bend).max(axis=1, initial=0.0)[segment]
        loaded = np.isin(segment, spans.segment[spans.parts[1, 1:].any(axis=(0, 2))])
        z = mu * length**2
        bound = 2 * z * z + 96 * (z * loaded + 2 * varying * length**2)
        counts = np.maximum(counts, np.ceil((bound / (384 * _CUBIC_ERROR)) ** 0.25).astype(np.intp))
        # In a taut member the moment bends sharply only near the ends, so the pieces grow from there.
        for i in np.flatnonzero(counts > _MOST_EVEN):
            layer = np.sinh(np.arange(0.12, np.arcsinh(np.sqrt(z[i]) / 2), 0.12)) / np.sqrt(mu[i])
            layers.append((np.full(2 * len(layer), segment[i]), np.append(x[i, 0] + layer, x[i, 1] - layer)))
        counts = np.minimum(counts, _MOST_EVEN)
    interval, place = expand(counts)
    points = [
        (segment[interval], x[interval, 0] + length[interval] * place / counts[interval]),
        (segment, x[:, 1]),
        *layers,
    ]
    return between(np.concatenate([owner for owner, _ in points]), np.concatenate([at for _, at in points]))


def end_points(fields: Fields, segment: Ints, x: Floats) -> tuple[tuple[Ints, Floats, Bools], Ints]:
    """Points for `Fields.at`: row i is the start of piece i, and the index [p] gives the rows of the pieces' ends."""
    spans = fields.spans
    # A piece shares its end with the next one's start, unless a segment ends or a point load stands there.
    own = np.append(segment[1:] != segment[:-1], True)[: len(segment)]
    own |= np.isin(x[:, 1], spans.at[spans.parts[:, 0].any(axis=(0, 2))])
    points = np.append(x[:, 0], x[own, 1])[:, None]
    where = np.append(segment, segment[own]), points, np.arange(len(points))[:, None] >= len(x)
    return where, np.where(own, len(x) - 1 + np.cumsum(own), np.arange(1, len(x) + 1))


def largest_moments(fields: Fields) -> Floats:
    return _largest(fields, lambda *points: attrgetter("M", "V")(fields.forces_at(*points)))


def largest_deflections(fields: Fields) -> Floats:
    return _largest(fields, lambda *points: attrgetter("deflection", "slope")(fields.at(*points)))


def _largest(fields: Fields, curve: Callable[[Ints, Floats, Bools], tuple[Floats, Floats]]) -> Floats:
    """[m, c] the largest size of a curve, which gives its values and its slopes.

    Cubics through the pieces' ends show where each segment's peak lies. The exact solution is evaluated there, and one
    step of Newton's method takes it the rest of the way.
    """
    segment, x = cut(fields, least=4)
    points, end = end_points(fields, segment, x)
    f, d = curve(*points)
    every, first = np.unique(segment, return_index=True)
    count, length = len(x), np.diff(x)
    size, share, curvature = _peak(f[:count], f[end], d[:count] * length, d[end] * length)
    best = size >= np.maximum.reduceat(size, first)[segment]
    piece = np.maximum.reduceat(best * np.arange(count)[:, None], first)
    t, bend = (np.take_along_axis(array, piece, axis=0) for array in (share, curvature))
    h = length[piece, 0]
    exact, slope = curve(every, x[piece, 0] + t * h, np.zeros((len(every), 1), dtype=bool))
    rise = slope * h
    near = np.abs(rise) < np.abs(bend) * np.minimum(np.minimum(t, 1 - t), 0.02)
    peak = exact - np.divide(rise * rise, 2 * bend, out=np.zeros(t.shape), where=near)
    sampled = np.maximum.reduceat(np.maximum(np.abs(f[:count]), np.abs(f[end])), first)
    return np.maximum.reduceat(np.maximum(np.abs(peak), sampled), fields.mesh.first)


def _peak(f0: Floats, f1: Floats, d0: Floats, d1: Floats) -> tuple[Floats, Floats, Floats]:
    """Of cubics on 0..1 with these end values and slopes: the size, place and curvature of the larger turning point."""
    a, b = d0 + d1 - 2 * (f1 - f0), 3 * (f1 - f0) - 2 * d0 - d1
    q = -b - np.copysign(np.sqrt(np.maximum(b * b - 3 * a * d0, 0.0)), b)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        one, other = (np.fmin(np.fmax(root, 0.0), 1.0) for root in (d0 / q, q / (3 * a)))
    size_one, size_other = (np.abs(f0 + t * (d0 + t * (b + t * a))) for t in (one, other))
    t = np.where(size_one >= size_other, one, other)
    return np.maximum(size_one, size_other), t, 2 * b + 6 * a * t
