"""Sections 5.2 and 5.3.2: the second-order analysis of a frame with its imperfections, as equivalent forces."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sidesway.plugin import (
    LENGTH,
    NUMBER,
    Analysis,
    Bools,
    Demand,
    Flag,
    Floats,
    Input,
    Loading,
    Response,
    Solution,
    Stability,
    Table,
    buckle,
    evaluate,
    solve,
)

from .annex import Annex
from .curves import IMPERFECTION, alpha
from .symbols import AXES, y, z

PHI_0 = 1 / 200
BOW_FROM = 0.25  # of the pin-ended Euler load: expression 5.8, rearranged
SENSES = {1: "+", -1: "-"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Imperfect(Response):
    """`perfect` is the first-order solution of the combinations as given, and `columns` has m for each of them."""

    perfect: Solution
    height: float
    columns: Floats
    bowed: Bools  # [case, member]

    @cached_property
    def critical(self) -> Floats:
        return buckle(self.stability.frame, self.perfect.loading).factor

    @property
    def lean(self) -> Floats:
        return _lean(self.height, self.columns)


def _lean(height: float, columns: Floats) -> Floats:
    """Expression 5.5. A structure with no height cannot lean."""
    if not height:
        return np.zeros(len(columns))
    alpha_h, alpha_m = min(max(2 / height**0.5, 2 / 3), 1.0), np.sqrt(0.5 * (1 + 1 / columns))
    return np.asarray(PHI_0 * alpha_h * alpha_m)


def _height(stability: Stability) -> float:
    """To the highest column head, or with no columns the highest node. Of several separate frames, the lowest."""
    ends, level = stability.frame.ends, stability.frame.xy[:, 1]
    part = np.arange(len(level))
    while (part[ends[:, 0]] != part[ends[:, 1]]).any():
        np.minimum.at(part, ends, part[ends].min(axis=1, keepdims=True))
    heights = []
    for name in set(part[ends[:, 0]].tolist()):
        members = part[ends[:, 0]] == name
        columns = members & stability.layout.is_column
        heights.append(float(np.ptp(level[ends[columns if columns.any() else members]])))
    return min((height for height in heights if height > 1e-6), default=0.0)


def _columns(stability: Stability, N: Floats) -> Floats:
    """m: the columns in a row that carry at least half of the row's mean load, in the storey that has fewest."""
    by_column = stability.over_columns(np.maximum, N)
    storey_of = stability.over_columns(np.maximum, stability.storey_of.astype(float))
    counts = []
    for index in range(stability.storey_of.max() + 1):
        loads = by_column[:, storey_of == index]
        counts.append(((loads > 0) & (loads >= 0.5 * loads.mean(axis=1, keepdims=True))).sum(axis=1))
    return np.maximum(np.min(counts, axis=0), 1.0) if counts else np.ones(len(N))


def _in_stretch(stability: Stability, values: Floats | Bools) -> Floats:
    """[c, m]: for each member, the sum over the members of its in-plane length."""
    stretch = stability.layout.stretch_of
    totals = np.zeros((stretch.max() + 1, len(values)))
    np.add.at(totals, stretch, values.T)
    return totals[stretch].T


def _needs_bow(stability: Stability, N: Floats) -> Bools:
    """[c, m] by 5.3.2(6): a moment-resisting joint at an end, and a compression above a quarter of the Euler load."""
    frame, layout = stability.frame, stability.layout
    joined = frame.connections > 0
    meeting = np.bincount(frame.ends[joined], minlength=len(frame.xy)) + (frame.supports[:, 2] > 0)
    stretch_ends = np.array([stretch.ends for stretch in layout.stretches])[layout.stretch_of]
    outer = (frame.ends[:, :, None] == stretch_ends[:, None, :]).any(axis=2)
    restrained = (joined & outer & (meeting[frame.ends] > 1)).any(axis=1)
    slender = N > BOW_FROM * np.pi**2 * frame.EI / layout.in_plane_length**2
    return (_in_stretch(stability, slender) > 0) & (_in_stretch(stability, restrained[None]) > 0)


def _with_bows(loading: Loading, stability: Stability, moment: Floats) -> Loading:
    """Figure 5.4. `moment` [c, m] is N e0, signed as the member's normal, for a parabola over the in-plane length."""
    frame, layout = stability.frame, stability.layout
    L = layout.in_plane_length
    along = (layout.start - layout.in_plane[:, 0])[:, None] + np.outer(layout.sense * frame.length, [0, 1])
    slope = 4 * (layout.sense / L**2)[:, None] * (L[:, None] - 2 * along)
    normal = frame.direction[:, ::-1] * [-1, 1]
    nodal = np.zeros((len(frame.xy), len(loading), 3))
    for end, sign in enumerate((-1, 1)):
        np.add.at(nodal[..., :2], frame.ends[:, end], (sign * moment * slope[:, end]).T[..., None] * normal[:, None])
    return _with_uniform(loading.plus(nodal.swapaxes(0, 1)), 8 * moment / L**2)


def _with_uniform(loading: Loading, q: Floats) -> Loading:
    """Adds loads q [c, m] along each member's normal, over its whole length."""
    members = np.flatnonzero(q.any(axis=0))
    added = np.zeros((2, 3, len(members), len(loading)))
    added[1, 1] = q[:, members].T
    places = np.column_stack([np.r_[loading.member, members], np.r_[loading.at, np.zeros(len(members))]])
    knots, index = np.unique(places, axis=0, return_inverse=True)
    parts = np.zeros((2, 3, len(knots), len(loading)))
    np.add.at(parts.swapaxes(0, 2), index.ravel(), np.concatenate([loading.parts, added], axis=2).swapaxes(0, 2))
    return replace(loading, member=knots[:, 0].astype(np.intp), at=knots[:, 1], parts=parts)


def _bow_moments(stability: Stability, perfect: Solution, N: Floats, annex: Annex) -> Floats:
    """N e0 [c, m], in the sense in which each length bends under the loads; zero where no bow is needed."""
    frame, layout, needed = stability.frame, stability.layout, _needs_bow(stability, N)
    if not needed.any():
        return np.zeros(N.shape)
    members = stability.model.frame_members
    factors = {axis.about.name: evaluate(alpha[axis], members, {}) for axis in AXES}
    by_factor = {factor: annex.number(f"bow.{curve}") for curve, factor in IMPERFECTION.items()}
    ratios = [by_factor[factors[member.axis][index]] for index, member in enumerate(members)]
    middle = np.nan_to_num(perfect.sample(np.arange(len(ratios)), frame.length / 2).M)
    sagging = _in_stretch(stability, middle * layout.sense * frame.length) > 0
    return np.asarray(needed * N * layout.in_plane_length / ratios * np.where(sagging, -1, 1) * layout.sense)


def _analyse(stability: Stability, loading: Loading, annex: Annex) -> Imperfect:
    perfect = solve(stability.frame, loading, "first")
    N = np.nan_to_num(perfect.P).max(axis=2).clip(0)
    height, columns = _height(stability), _columns(stability, N)
    phi, bows = _lean(height, columns), _bow_moments(stability, perfect, N, annex)
    cases = [
        (index, lean, bow)
        for index in range(len(loading))
        for lean in (SENSES if height else [0])
        for bow in [0, *(SENSES if bows[index].any() else [])]
    ]
    names = [
        loading.names[index] + (f" {SENSES[lean]} φ" if lean else "") + (f" {SENSES[bow]} e0" if bow else "")
        for index, lean, bow in cases
    ]
    origin, lean, bow = np.array(cases, np.intp).T
    sideways = (lean * phi[origin])[:, None] * stability.weights(loading)[origin]
    imperfect = loading.take(origin).renamed(names).plus(sideways[..., None] * [1, 0, 0])
    moments = bow[:, None] * bows[origin]
    if moments.any():
        imperfect = _with_bows(imperfect, stability, moments)
    solution = solve(stability.frame, imperfect, "second")
    return Imperfect(
        stability,
        imperfect,
        solution,
        second_order=True,
        origin=origin,
        perfect=perfect,
        height=height,
        columns=columns,
        bowed=moments != 0,
    )


def analysis(annex: Annex) -> Analysis:
    return Analysis(
        "Second-order elastic analysis, whatever αcr is (5.2.2(3)b). The sway imperfection φ acts in both senses, as "
        "horizontal forces in proportion to the vertical loads, even where 5.3.2(4) would waive it. Members buckle on "
        "their system lengths (5.2.2(7)b).",
        lambda stability, loading: _analyse(stability, loading, annex),
        K=None,
    )


def _bowed(demand: Demand) -> Bools | bool:
    response = demand.response
    return response.bowed[demand.combination, demand.member] if isinstance(response, Imperfect) else False


bowed = Flag("its bow is in the analysis", "", _bowed)
# 5.2.2(7)b leaves 6.3 the buckling that the analysis does not hold. Where nothing sways, a bow acts on its own member
# alone, as the buckling curves assume.
_sways = (y.about.in_plane & y.about.sways) | (z.about.in_plane & z.about.sways)
needs_check = {axis: ~bowed | (_sways & ~axis.about.in_plane) for axis in AXES}


def _of_combination(symbol: str, description: str, figures: Callable[[Imperfect], Floats]) -> Input:
    def read(demand: Demand) -> Floats:
        response = demand.response
        if not isinstance(response, Imperfect):
            return np.full(demand.size, np.nan)
        return np.asarray(figures(response)[response.origin][demand.combination])

    return Input(symbol, NUMBER, description, read)


REPORTED = [
    _of_combination("α_{cr}", "Factor on the loads at elastic buckling", lambda response: response.critical),
    _of_combination("φ", "Sway imperfection", lambda response: response.lean),
]


def stability_table(demand: Demand) -> Table | None:
    response = demand.response
    if not isinstance(response, Imperfect):
        return None
    figures = (each.tolist() for each in (response.critical, response.columns, response.lean))
    rows = zip(response.perfect.loading.names, *figures, strict=True)
    return Table(
        "Critical load factor and sway imperfection",
        (("Combination", None), ("αcr", NUMBER), ("Below 10", None), ("h", LENGTH), ("m", None), ("1/φ", NUMBER)),
        tuple(
            (name, factor, "yes" if factor < 10 else "no", response.height, f"{m:g}", 1 / phi if phi else np.nan)
            for name, factor, m, phi in rows
        ),
        "αcr is the factor on the loads at the lowest elastic buckling mode in the plane, sway or not (5.2.1(3)). "
        "φ = αh αm / 200, with αh = 2/√h between 2/3 and 1, and αm = √(0.5 (1 + 1/m)) (5.3.2(3)).",
    )
