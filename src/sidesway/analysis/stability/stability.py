"""One frame's storeys, sway and effective lengths, each computed when first asked for."""

from __future__ import annotations

from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic import Frame, Loading, Solution, solve
from sidesway.analysis.stability.effective_length import EffectiveLength, EffectiveLengths
from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.p_delta import p_delta
from sidesway.analysis.stability.restraint import Restraint, Restraints
from sidesway.analysis.stability.storeys import Storey, StoreyFigures, Storeys
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints, KMethod, Model

PROBE = 1e-3  # of the vertical load: the lateral load that measures how much sway is amplified


@frozen(eq=False)
class Amplifiers:
    """[c, s]: how much each storey's sway grows, by each method. Infinite where the method finds it unstable."""

    figures: StoreyFigures
    sum_Pe: Floats  # of the columns that resist sway, by the alignment chart; NaN if the storey does not sway
    from_sum_Pe: Floats  # 1 / (1 - sum P / sum P'E)
    from_drift: Floats  # 1 / (1 - stability index)
    from_p_delta: Floats  # by iteration over the whole frame
    exact: Floats  # second-order over first-order drift
    phi: Floats  # Lu et al. (1975), Eq. 3: wind and P-delta moment over wind moment, with the second-order drift


class Stability:
    """Arrays run over c combinations, m frame members and s storeys."""

    def __init__(self, model: Model, frame: Frame | None = None) -> None:
        self.model = model
        self._frame = frame
        self._latest: tuple[Solution, Restraint] | None = None

    @cached_property
    def frame(self) -> Frame:
        return self._frame or Frame.of(self.model)

    @cached_property
    def layout(self) -> Layout:
        return Layout.of(self.model)

    @cached_property
    def _storeys(self) -> Storeys:
        return Storeys(self.layout, self.frame)

    @cached_property
    def _restraints(self) -> Restraints:
        return Restraints(self.layout)

    @property
    def storeys(self) -> tuple[Storey, ...]:
        """From the lowest."""
        return self._storeys.listed

    @property
    def storey_of(self) -> Ints:
        """[m] for columns; -1 for other members."""
        return self._storeys.floors.tier_of

    @property
    def sways(self) -> Bools:
        """[m]: whether the ends of the member's in-plane stretch can move across it, one against the other."""
        return self._storeys.sways

    def drifts(self, solution: Solution) -> Floats:
        """[c, s]: the largest drift over height among the storey's columns."""
        return self._storeys.drift_ratios(solution)

    def over_columns(self, reduce: np.ufunc, values: Floats) -> Floats:
        """[..., m] to [..., column], for the columns that stand in storeys."""
        return self._storeys.over_columns(reduce, values)

    def over_storeys(self, reduce: np.ufunc, values: Floats) -> Floats:
        """[..., column] to [..., s]."""
        return self._storeys.over_storeys(reduce, values)

    def weights(self, loading: Loading) -> Floats:
        """[c, n] the downward loads, passed to the ends of each in-plane length, so a bare node changes nothing."""
        weights = -loading.lumped()[..., 1]
        for stretch in self.layout.stretches:
            if inner := list(stretch.nodes[1:-1]):
                reach = np.cumsum(self.frame.length[list(stretch.members)])
                share, loads = reach[:-1] / reach[-1], weights[:, inner]
                weights[:, inner] = 0.0
                weights[:, stretch.nodes[0]] += loads @ (1 - share)
                weights[:, stretch.nodes[-1]] += loads @ share
        return weights

    def restraint(self, first: Solution) -> Restraint:
        """Nonlinear connections count with the secant stiffness that they reached in `first`."""
        if self._latest is None or self._latest[0] is not first:
            P = np.nan_to_num(first.P.max(axis=2))
            self._latest = first, self._restraints.under(first.secants, P)
        return self._latest[1]

    def _lengths(self, loading: Loading, first: Solution) -> EffectiveLengths:
        return EffectiveLengths(self.layout, self._storeys, self.frame, loading, first, self.restraint(first))

    def effective_length(
        self, method: KMethod, loading: Loading, first: Solution, nominal: bool = False
    ) -> EffectiveLength:
        """`nominal` takes supports as ideal, in place of G = 10 for a pinned base and G = 1 for a fixed one."""
        lengths = self._lengths(loading, first)
        if method == "storey":
            return lengths.storey(nominal, self.storey_figures(loading, first))
        if method == "buckling":
            return lengths.buckling()
        return lengths.inelastic(nominal) if method == "inelastic" else lengths.alignment(nominal)

    def storey_figures(
        self, loading: Loading, first: Solution, *, EI: ArrayLike = 1.0, EA: ArrayLike = 1.0
    ) -> StoreyFigures:
        """The stiffness factors, as for `solve`, enter the storeys' stiffness. That on springs comes with `first`."""
        return self._storeys.figures(loading, first, EI, EA)

    def storey_sum(self, loads: Floats, figures: StoreyFigures) -> Floats:
        """[c, m] buckling loads to [c, s]. A split column counts once, and columns of unequal height as P / h."""
        return self._storeys.total(loads, figures)

    def sway_loads(self, first: Solution, *, EI: ArrayLike = 1.0, EA: ArrayLike = 1.0) -> Floats:
        """[c, n, 3]: the forces that would hold every floor sideways, reversed.

        A floor is held by equal forces on its column heads, so a symmetric frame under symmetric load has none.
        """
        storeys = self._storeys
        heads = storeys.heads[[not tier.anchored for tier in storeys.floors.tiers]]
        forces = np.zeros(first.loading.nodal.shape[:2])
        if len(heads):
            flexibility = np.nan_to_num(storeys.moves(heads, first, EI, EA)) @ heads.T
            movement = np.nan_to_num(first.displacements[..., 0]) @ heads.T
            forces = (np.linalg.pinv(flexibility, rcond=1e-13) @ movement[..., None])[..., 0] @ heads
        return storeys.lateral(forces)

    def split(
        self, loading: Loading, *, EI: ArrayLike = 1.0, EA: ArrayLike = 1.0, springs: ArrayLike = 1.0
    ) -> tuple[Solution, Solution]:
        """First order, with every floor held sideways and then under the holding forces reversed. The two add up."""
        frame = self.frame
        linear = partial(solve, frame, order="first", EI=EI, EA=EA, springs=springs)
        first = linear(loading)
        nodal, secants = self.sway_loads(first, EI=EI, EA=EA), first.secants
        parts = (loading.plus(-nodal), Loading.at_nodes(frame, nodal).renamed(loading.names))
        held, sway = (linear(part, secants=secants).only(first.stable) for part in parts)
        return held, sway

    def p_delta(self, loading: Loading) -> Solution:
        return p_delta(self.layout.skeleton, self.frame, loading)

    def amplifiers(self, loading: Loading, first: Solution, nominal: bool = False) -> Amplifiers:
        """For the storey table, at the loads as given."""
        storeys, frame = self._storeys, self.frame
        figures = self.storey_figures(loading, first)
        lengths = self._lengths(loading, first)
        sum_Pe = lengths.sum_Pe(lengths.alignment(nominal), figures)
        sum_Pe = np.where([storey.sways for storey in self.storeys], sum_Pe, np.nan)

        # The growth of a small extra lateral load: like the real one, or else like the vertical loads.
        loads = loading.lumped()
        weight = np.abs(loads[..., 1])
        wind = ~figures.fictitious.all(axis=1, keepdims=True)
        pattern = np.where(wind, loads[..., 0], weight)
        size = PROBE * weight.sum(axis=1) / np.maximum(np.abs(pattern).sum(axis=1), 1e-30)
        shears = (np.where(size > 0, size, PROBE)[:, None] * pattern) @ storeys.floors.carried.T
        probed = loading.plus(storeys.lateral(shears @ storeys.pairs))
        second = solve(frame, loading, "second")
        linear = storeys.mean_drifts(solve(frame, probed, "first")) - figures.drift
        moves = np.abs(linear) > 1e-9 * np.abs(linear).max(axis=1, keepdims=True, initial=0.0)

        def growth(with_probe: Solution, without: Solution) -> Floats:
            extra = storeys.mean_drifts(with_probe) - storeys.mean_drifts(without)
            ratio = np.where(moves & (figures.stiffness != np.inf), extra / np.where(moves, linear, 1.0), 1.0)
            return np.where((with_probe.stable & without.stable)[:, None], ratio, np.inf)

        def amplified(index: Floats) -> Floats:
            return np.asarray(np.divide(1.0, 1 - index, out=np.full(index.shape, np.inf), where=~(index >= 1)))

        exact = growth(solve(frame, probed, "second"), second)
        with np.errstate(divide="ignore", invalid="ignore"):
            by_wind = figures.sum_P * storeys.mean_drifts(second) / (figures.sum_H * figures.height)
            phi = 1 + np.where(figures.fictitious | np.isinf(exact), figures.index * exact, by_wind)
        return Amplifiers(
            figures,
            sum_Pe,
            from_sum_Pe=amplified(np.maximum(figures.sum_P, 0.0) / sum_Pe),
            from_drift=amplified(figures.index),
            from_p_delta=growth(self.p_delta(probed), self.p_delta(loading)),
            exact=exact,
            phi=phi,
        )
