"""Sums and expansions over ragged groups of rows."""

import numpy as np

from sidesway.model import Floats, Ints


def expand(counts: Ints) -> tuple[Ints, Ints]:
    """For groups of these sizes laid end to end: each row's group, and its place in that group."""
    group = np.repeat(np.arange(len(counts)), counts)
    return group, np.arange(len(group)) - (np.cumsum(counts) - counts)[group]


def matches(keys: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """Every pair (i, j) with wanted[i] == keys[j], in order. `keys` must be sorted."""
    first = np.searchsorted(keys, wanted)
    i, place = expand(np.searchsorted(keys, wanted, side="right") - first)
    return i, first[i] + place


def sum_rows(rows: Floats, target: Ints, size: int) -> Floats:
    """Add each of rows[k, c] into row target[k] of an array [size, c]."""
    width = rows.shape[1]
    if width > 1 and (target[1:] > target[:-1]).all():
        placed = np.zeros((size, width))
        placed[target] = rows
        return placed
    return sum_flat(rows, flat_targets(target, width), (size, width))


def flat_targets(target: Ints, width: int) -> Ints:
    """Where each entry of rows[k, width] goes, for `sum_flat`."""
    return target if width == 1 else (target[:, None] * width + np.arange(width)).ravel()


def sum_flat(entries: Floats, targets: Ints, shape: tuple[int, int]) -> Floats:
    return np.bincount(targets, entries.ravel(), shape[0] * shape[1]).astype(float, copy=False).reshape(shape)
