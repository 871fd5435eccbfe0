"""Cholesky factorisation of many stiffness matrices of one pattern, in NumPy alone.

Nodes are numbered by breadth-first levels from one end of the frame. A level is joined only to the levels beside it, so
the matrix is block tridiagonal, and each step of the factorisation is one dense operation on all the matrices at once.
"""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise

import numpy as np

from sidesway.analysis.elastic.indexing import sum_rows
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints

_LEAST_BLOCK = 12  # unknowns; smaller blocks cost more in calls than they save in arithmetic
_ONE_BLOCK = 40


class Pattern:
    """Where the matrices of two-node elements go, given their nodes[e, 2] and the movements that are free[n, 3]."""

    def __init__(self, nodes: Ints, free: Bools) -> None:
        self.dofs = (3 * nodes[:, :, None] + np.arange(3)).reshape(-1, 6)
        order, bounds = _blocks(nodes, free)
        every = (3 * order[:, None] + np.arange(3)).ravel()
        self.unknowns = every[free.ravel()[every]]
        self.spans = list(pairwise(bounds))
        # A block's rows are stored together, from the start of the block before to the diagonal block's end.
        edges = np.array(bounds)
        heights, left = np.diff(edges), np.append(0, edges[:-2])[: len(self.spans)]
        widths = np.repeat(edges[1:] - left, heights)
        row_start = np.cumsum(widths) - widths
        self.size = int(widths.sum())
        self.starts: list[int] = row_start[edges[:-1]].tolist()
        origin = np.append(row_start - np.repeat(left, heights), 0)
        limit = np.append(np.repeat(edges[1:], heights), 0)
        place = np.full(free.size, -1)
        place[self.unknowns] = np.arange(len(self.unknowns))
        rows, columns = place[self.dofs][:, :, None], place[self.dofs][:, None, :]
        stored = (columns >= 0) & (columns < limit[rows])
        self.target = np.where(stored, origin[rows] + columns, self.size).ravel()
        self.diagonal = origin[:-1] + np.arange(len(self.unknowns))

    def factor(self, elements: Floats, diagonal: Floats) -> Factor:
        """Of the sums of element matrices [e, 36, f] and of a diagonal [3n, f or 1]."""
        count = elements.shape[-1]
        entries = sum_rows(elements.reshape(-1, count), self.target, self.size + 1)
        entries[self.diagonal] += diagonal[self.unknowns]
        definite = np.ones(count, dtype=bool)
        inverses: list[Floats] = []
        couplings: list[Floats] = []
        before = 0
        for start, (first, last) in zip(self.starts, self.spans, strict=True):
            height = last - first
            rows = np.ascontiguousarray(entries[start : start + height * (before + height)].T).reshape(
                count, height, -1
            )
            block = rows[:, :, before:]
            if before:
                coupling = rows[:, :, :before] @ inverses[-1].mT
                block = block - coupling @ coupling.mT
                couplings.append(coupling)
            inverses.append(_inverse_root(block, definite))
            before = height
        return Factor(self, definite, inverses, couplings)


@frozen(eq=False)
class Factor:
    pattern: Pattern
    definite: Bools  # [f]; the solutions for any other matrix mean nothing
    inverses: list[Floats]  # of the factor's diagonal blocks
    couplings: list[Floats]  # the blocks below them

    def solve(self, loads: Floats) -> Floats:
        """For loads[3n, c], with one matrix for all the columns or one for each."""
        unknowns, result = self.pattern.unknowns, np.zeros(loads.shape)
        shared = len(self.definite) == 1
        if shared and loads.shape[1] > 1 and len(unknowns) <= _ONE_BLOCK * len(self.inverses):
            x = loads[unknowns]
            for matrix, read, written in self._sweeps:
                x[written] = matrix.dot(x[read])
            result[unknowns] = x
            return result
        x = loads[unknowns][None] if shared else np.ascontiguousarray(loads[unknowns].T)[:, :, None]
        parts = [x[:, first:last] for first, last in self.pattern.spans]
        for i, part in enumerate(parts):
            part[:] = self.inverses[i] @ (part - self.couplings[i - 1] @ parts[i - 1] if i else part)
        for i, part in reversed(list(enumerate(parts))):
            part[:] = self.inverses[i].mT @ (part - self.couplings[i].mT @ parts[i + 1] if i + 1 < len(parts) else part)
        result[unknowns] = x[0] if shared else x[:, :, 0].T
        return result

    @cached_property
    def _sweeps(self) -> list[tuple[Floats, slice, slice]]:
        """Each step of both substitutions as one product, for a single matrix whose blocks cost less than the calls."""
        forward, backward, spans = [], [], self.pattern.spans
        for i, (first, last) in enumerate(spans):
            inverse = self.inverses[i][0]
            before = [-inverse @ self.couplings[i - 1][0]] if i else []
            after = [-(self.couplings[i][0] @ inverse).T] if i + 1 < len(spans) else []
            start, end = spans[i - len(before)][0], spans[i + len(after)][1]
            forward.append((np.concatenate([*before, inverse], axis=1), slice(start, last), slice(first, last)))
            backward.append((np.concatenate([inverse.T, *after], axis=1), slice(first, end), slice(first, last)))
        return forward + backward[::-1]


def _inverse_root(blocks: Floats, definite: Bools) -> Floats:
    """Invert the Cholesky factors. A matrix that has none is struck off `definite`, and gets zeros."""
    if definite.all():
        try:
            return _inverse_lower(np.linalg.cholesky(blocks).astype(float, copy=False))
        except np.linalg.LinAlgError:
            pass
    inverses = np.zeros(blocks.shape)
    for i in np.flatnonzero(definite):
        try:
            inverses[i] = np.linalg.inv(np.linalg.cholesky(blocks[i]))
        except np.linalg.LinAlgError:
            definite[i] = False
    return inverses


def _inverse_lower(roots: Floats) -> Floats:
    """By halves, since NumPy's general inverse does eight times the work that a triangle needs."""
    size = roots.shape[-1]
    if size <= _ONE_BLOCK:
        return np.linalg.inv(roots).astype(float, copy=False)
    top, bottom = slice(size // 2), slice(size // 2, size)
    inverse = np.zeros(roots.shape)
    for half in top, bottom:
        inverse[:, half, half] = _inverse_lower(roots[:, half, half])
    inverse[:, bottom, top] = -inverse[:, bottom, bottom] @ roots[:, bottom, top] @ inverse[:, top, top]
    return inverse


def _blocks(nodes: Ints, free: Bools) -> tuple[Ints, list[int]]:
    """The order of the nodes, and the unknown at which each block starts, with the total last."""
    counts: list[int] = free.sum(axis=1).tolist()
    total = sum(counts)
    if total <= _ONE_BLOCK:
        return np.arange(len(free)), [0, total] if total else [0]
    neighbours: list[list[int]] = [[] for _ in counts]
    for one, other in nodes.tolist():
        if counts[one] and counts[other]:
            neighbours[one].append(other)
            neighbours[other].append(one)
    order: list[int] = []
    placed: set[int] = set()
    bounds, reached = [0], 0
    for seed in range(len(counts)):
        if counts[seed] and seed not in placed:
            far_end = min(_levels(neighbours, seed)[-1], key=lambda node: len(neighbours[node]))
            for level in _levels(neighbours, far_end):
                order += level
                placed.update(level)
                reached += sum(counts[node] for node in level)
                if reached - bounds[-1] >= _LEAST_BLOCK or reached == total:
                    bounds.append(reached)
    return np.array(order, dtype=np.intp), bounds


def _levels(neighbours: list[list[int]], root: int) -> list[list[int]]:
    seen, levels = {root}, [[root]]
    while following := sorted({other for node in levels[-1] for other in neighbours[node]} - seen):
        seen.update(following)
        levels.append(following)
    return levels
