"""How stiff each storey is, whether it sways, and what it carries."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic import Frame, Loading, Solution, solve
from sidesway.analysis.stability.floors import Floors
from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.lines import is_inclined
from sidesway.analysis.stability.skeleton import Chain
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints

SHARE_FROM = 8  # patterns, from which a combination is solved on its own, with one factorisation for them all
BRACED = 5.0  # how many times as stiff as the rigid frame the bracing must be
AKIN = 1.5  # the real lateral loads measure a storey's stiffness if they agree with the fictitious ones this well


@frozen
class Storey:
    """The columns under one floor of one frame."""

    name: str
    columns: tuple[str, ...]
    height: float  # of its shortest column
    sways: bool
    stiffness: float  # shear over first-order drift, with an equal lateral load on every column head; inf if held
    frame_share: float  # the part of a shear across this storey that its columns take in bending
    reason: str  # why it has no storey sums; empty if it has


@frozen(eq=False)
class StoreyFigures:
    """[c, s], first order. All but the drift are NaN where the storey has a `reason`."""

    sum_P: Floats  # the vertical load, that on leaning columns and braces included
    sum_H: Floats  # the applied shear, positive to the right
    drift: Floats  # the mean over its columns
    height: Floats  # where columns differ, the height that gives the same sum of P / h
    stiffness: Floats
    fictitious: Bools  # the stiffness comes from lateral loads in proportion to the vertical ones

    @property
    def index(self) -> Floats:
        """The stability index: sum P times drift over sum H times height."""
        return np.maximum(self.sum_P, 0.0) / (self.stiffness * self.height)


class Storeys:
    """Each storey is probed with a unit shear: a pair of opposite forces on the heads and feet of its columns."""

    def __init__(self, layout: Layout, frame: Frame) -> None:
        self._layout, self._frame = layout, frame
        self._unreduced: dict[bytes, Floats] = {}
        self.floors = Floors(layout)
        tiers, skeleton = self.floors.tiers, layout.skeleton
        self.columns = [column for tier in tiers for column in tier.columns]
        self._tier: Ints = self.floors.tier_of[[column.members[0] for column in self.columns]]
        self._ends = np.array([column.ends for column in self.columns], dtype=np.intp).reshape(-1, 2)
        self._rise = np.array([skeleton.rise(column) for column in self.columns])
        self._first = np.searchsorted(self._tier, np.arange(len(tiers)))
        self._members = np.array([member for column in self.columns for member in column.members], dtype=np.intp)
        self._starts = np.cumsum([0, *(len(column.members) for column in self.columns)])[:-1]
        self.regular: Bools = np.array([not tier.reason for tier in tiers], dtype=bool)
        share = 1 / np.bincount(self._tier)[self._tier]
        self.heads: Floats = np.zeros((len(tiers), len(skeleton.names)))  # a unit force on each floor
        np.add.at(self.heads, (self._tier, self._ends[:, 1]), share)
        self.pairs: Floats = self.heads.copy()
        np.add.at(self.pairs, (self._tier, self._ends[:, 0]), -share)

    def over_columns(self, reduce: np.ufunc, values: Floats) -> Floats:
        """[..., m] to [..., column], over the members of each column."""
        return _reduce(reduce, values[..., self._members], self._starts)

    def over_storeys(self, reduce: np.ufunc, values: Floats) -> Floats:
        """[..., column] to [..., s]."""
        return _reduce(reduce, values, self._first)

    def lateral(self, forces: Floats) -> Floats:
        """[..., n] horizontal forces as nodal loads."""
        return np.asarray(forces[..., None] * np.array([1.0, 0.0, 0.0]))

    def _probe(self, patterns: Floats) -> Solution:
        """A newton is small enough to leave every connection on its initial stiffness."""
        return solve(self._frame, Loading.at_nodes(self._frame, self.lateral(patterns)), "first")

    def moves(self, patterns: Floats, first: Solution, EI: ArrayLike, EA: ArrayLike) -> Floats:
        """[c or 1, k, n]: the sideways movement under k patterns of lateral force, in each combination's state."""
        count, members = first.P.shape[:2]
        factors = [np.broadcast_to(factor, (count, members)) for factor in (EI, EA)]
        factors.append(np.broadcast_to(first.rigidity.springs, count))
        states = [*factors, first.secants]
        if count and all((factor == 1).all() for factor in factors) and (states[-1] == self._frame.connections).all():
            if (key := patterns.tobytes()) not in self._unreduced:
                self._unreduced[key] = self._probe(patterns).displacements[None, ..., 0]
            return self._unreduced[key]
        if all((state == state[:1]).all() for state in states):
            count = min(count, 1)
        step = 1 if len(patterns) >= SHARE_FROM else max(count, 1)
        moved = np.empty((count, *patterns.shape))
        for some in (slice(start, min(start + step, count)) for start in range(0, count, step)):
            bending, axial, springs, secants = (np.repeat(state[some], len(patterns), axis=0) for state in states)
            loading = Loading.at_nodes(self._frame, self.lateral(np.tile(patterns, (len(moved[some]), 1))))
            solution = solve(self._frame, loading, "first", EI=bending, EA=axial, springs=springs, secants=secants)
            moved[some] = solution.displacements[..., 0].reshape(moved[some].shape)
        return moved

    @cached_property
    def frame_share(self) -> Floats:
        skeleton = self._layout.skeleton
        feet = set(self._ends[:, 0].tolist()) - set(self._ends[:, 1].tolist())
        propped = any(support.x and node not in feet for node, support in skeleton.supports.items())
        diagonals = any(is_inclined(skeleton, run.members[0]) for run in skeleton.runs)
        if not self.columns or (self.regular.all() and not propped and not diagonals):
            return np.ones(len(self.pairs))
        shear = self.over_columns(np.maximum, np.abs(self._probe(self.pairs).V).max(axis=2))
        return self.over_storeys(np.add, shear[self._tier, np.arange(len(self.columns))])

    @cached_property
    def sways(self) -> Bools:
        """[m]. A typed `sway` holds for the member's whole in-plane stretch."""
        layout, floors = self._layout, self.floors
        unbraced = self.frame_share > 1 / (1 + BRACED)

        def stretch_sways(stretch: Chain) -> bool:
            members = [layout.skeleton.members[i] for i in stretch.members]
            typed = {member.design.sway_x if member.axis == "x" else member.design.sway_y for member in members}
            if typed != {None}:
                return True in typed
            first = stretch.members[0]
            if layout.free_in_plane[first] or (layout.is_column[first] and floors.is_loose(stretch)):
                return True
            if floors.tier_of[first] >= 0:
                return bool(unbraced[floors.tier_of[first]])
            return not (layout.propped[first] or (layout.is_column[first] and floors.is_anchored(stretch.nodes[0])))

        return np.array([stretch_sways(stretch) for stretch in layout.stretches], dtype=bool)[layout.stretch_of]

    @cached_property
    def listed(self) -> tuple[Storey, ...]:
        if not self.columns:
            return ()
        members, tiers = self._layout.skeleton.members, self.floors.tiers
        drifts = self.mean_drifts(self._probe(self._column_count[None] @ self.pairs))[0]
        stiffness = self._stiffness(np.abs(drifts) / self._column_count)
        heights = self.over_storeys(np.minimum, self._rise)
        return tuple(
            Storey(
                name=tier.name,
                columns=tuple(members[member].name for column in tier.columns for member in column.members),
                height=float(heights[i]),
                sways=any(self.sways[column.members[0]] for column in tier.columns),
                stiffness=float(stiffness[i]),
                frame_share=float(self.frame_share[i]),
                reason=tier.reason,
            )
            for i, tier in enumerate(tiers)
        )

    @cached_property
    def _column_count(self) -> Floats:
        """The shear in each storey under a unit force on every column head."""
        return np.asarray(np.maximum(self.floors.carried[:, self._ends[:, 1]].sum(axis=1), 1.0))

    def _under(self, flexibility: Floats, shears: Floats) -> Floats:
        """Drift per unit of its own shear, and never less than when the storey is sheared alone."""
        together = (flexibility @ shears[..., None])[..., 0] / shears
        return np.maximum(together, np.diagonal(flexibility, axis1=1, axis2=2))

    def _stiffness(self, flexibility: Floats) -> Floats:
        held = np.array([tier.anchored for tier in self.floors.tiers], dtype=bool) & self.regular
        rigid = held | (flexibility == 0)
        return np.where(rigid, np.inf, 1 / np.where(rigid, 1.0, flexibility))

    def drift_ratios(self, solution: Solution) -> Floats:
        ux = solution.displacements[:, self._ends, 0]
        return self.over_storeys(np.maximum, np.abs(ux[..., 1] - ux[..., 0]) / self._rise)

    def mean_drifts(self, solution: Solution) -> Floats:
        return solution.displacements[..., 0] @ self.pairs.T

    def figures(self, loading: Loading, first: Solution, EI: ArrayLike, EA: ArrayLike) -> StoreyFigures:
        loads, carried = loading.lumped(), self.floors.carried
        # Supports on a floor relieve the storey below it. Those under its feet have no share in it.
        sum_P = -(loads[..., 1] + first.reactions[..., 1]) @ carried.T
        sum_H = loads[..., 0] @ carried.T
        if not self.columns:
            return StoreyFigures(sum_P, sum_H, sum_P, sum_P, sum_P, sum_P > 0)
        noise = 1e-9 * np.abs(loads).sum(axis=(1, 2))[:, None]
        sum_P, sum_H = (np.where(np.abs(total) <= noise, 0.0, total) for total in (sum_P, sum_H))

        flexibility = self.moves(self.pairs, first, EI, EA) @ self.pairs.T
        by_weight = np.where(
            sum_P > 0,
            self._under(flexibility, np.where(sum_P > 0, sum_P, 1e-30)),
            self._under(flexibility, self._column_count[None]),
        )
        real = (flexibility @ sum_H[..., None])[..., 0] / np.where(sum_H == 0, np.nan, sum_H)
        fictitious = ~((real * AKIN > by_weight) & (real < by_weight * AKIN))

        P = self.over_columns(np.maximum, np.maximum(first.P.max(axis=2), 0.0)) + 1e-30
        height = self.over_storeys(np.add, P) / self.over_storeys(np.add, P / self._rise)
        stiffness = self._stiffness(np.where(fictitious, by_weight, real))
        known = np.where(self.regular, 1.0, np.nan)
        drift = self.mean_drifts(first)
        return StoreyFigures(sum_P * known, sum_H * known, drift, height * known, stiffness * known, fictitious)

    def total(self, loads: Floats, figures: StoreyFigures) -> Floats:
        """[c, m] to [c, s]: the columns' buckling loads, each weighed by the storey's height over its own."""
        return self.over_storeys(np.add, self.over_columns(np.maximum, loads) / self._rise) * figures.height


def _reduce(reduce: np.ufunc, values: Floats, starts: Ints) -> Floats:
    return reduce.reduceat(values, starts, axis=-1) if len(starts) else values
