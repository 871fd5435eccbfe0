"""K in the frame's plane, four ways."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from sidesway.analysis.elastic import Frame, Loading, Solution, buckle
from sidesway.analysis.stability.chart import chart_K
from sidesway.analysis.stability.floors import Groups
from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.restraint import Restraint, is_stepped
from sidesway.analysis.stability.scatter import gather
from sidesway.analysis.stability.sorting import sort_members
from sidesway.analysis.stability.storeys import StoreyFigures, Storeys
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats

PINNED_BASE, FIXED_BASE = 10.0, 1.0  # G in a design check
LEAST_LOAD = 0.1  # of the frame's greatest P L^2 / EI: what a lightly loaded member is taken to carry at buckling
STOREY_FLOOR = np.sqrt(5 / 8)  # of the chart's K: keeps a storey-based K above the column's own braced mode

LEANING = "leaning column: K = 1"
PROPPED = "held sideways at both ends: K = 1"
STEPPED = "held sideways at both ends: K = 1 on its weakest section"
BUCKLING = "from the frame's buckling load"


@frozen(eq=False)
class EffectiveLength:
    """K is on the length of the member's in-plane stretch."""

    K: Floats  # [c, m]
    GA: Floats  # [c, m] at the foot; NaN where the chart was not used
    GB: Floats
    how: tuple[str, ...]  # [m]
    leaning: Bools  # [m]: a column in a sway storey that adds nothing to its stiffness
    charted: Bools  # [m]: K comes from the alignment chart


class EffectiveLengths:
    """Of one frame under one set of combinations."""

    def __init__(
        self, layout: Layout, storeys: Storeys, frame: Frame, loading: Loading, first: Solution, restraint: Restraint
    ) -> None:
        self._layout, self._storeys, self._frame, self._loading = layout, storeys, frame, loading
        self._restraint = restraint
        self._sways = storeys.sways
        self._sorting = sort_members(layout, storeys, restraint)
        self._bounded = ~self._sways & ~self._sorting.folding  # K = 1 is safe
        self._EI = np.array([layout.skeleton.rigidity(member) for member in range(len(layout.line))])
        self.euler: Floats = np.pi**2 * self._EI / layout.in_plane_length**2
        self._ends_P = np.nan_to_num(first.P)
        self._stable = first.stable

    @cached_property
    def _P(self) -> Floats:
        """The greatest compression in each stretch, or in each section of a stepped one."""
        keys: dict[tuple[int, float], int] = {}
        part = [keys.setdefault(key, len(keys)) for key in zip(self._layout.stretch_of.tolist(), self._EI, strict=True)]
        greatest = gather(np.maximum, self._ends_P.max(axis=2), np.array(part, dtype=np.intp), len(keys), -np.inf)
        noise = 1e-9 * np.abs(self._ends_P).max(axis=(1, 2), initial=0.0)[:, None]
        return np.where(np.abs(greatest) > noise, greatest, 0.0)[:, part]

    @cached_property
    def _pinned_K(self) -> Floats:
        """Safe for a stretch that cannot sway: 1, or more for the stiffer parts of a stepped one."""
        weakest = np.full(len(self._layout.stretches), np.inf)
        np.minimum.at(weakest, self._layout.stretch_of, self._EI)
        return np.asarray(np.sqrt(self._EI / weakest[self._layout.stretch_of]))

    @cached_property
    def _least_K(self) -> Floats:
        """Beams and braces claim nothing for restraint: 1, or 2 with a free end."""
        return np.where(self._layout.is_column, 0.0, np.where(self._layout.free_in_plane, 2.0, 1.0))

    def _G(self, nominal: bool) -> tuple[Floats, Floats]:
        """[c, m, 2] each: the part of G that a column's yielding lowers, and the part that is a convention."""
        restraint, sways = self._restraint, self._sways[:, None]
        beams = np.where(sways, restraint.sway, restraint.braced)
        own = (self._EI / self._layout.in_plane_length)[:, None]
        with np.errstate(divide="ignore", invalid="ignore"):
            G = np.where(sways, 6.0, 2.0) * (restraint.columns / beams + own / restraint.joint)
        pinned = (beams == 0) | (restraint.joint == 0)
        G = np.where(pinned, np.inf, G)
        if nominal:
            return G, np.zeros(G.shape)
        pinned_base = pinned & restraint.base
        return np.where(pinned_base, 0.0, G), np.where(pinned_base, PINNED_BASE, FIXED_BASE * (beams == np.inf))

    def alignment(self, nominal: bool) -> EffectiveLength:
        layout, sways = self._layout, self._sways
        leaning, reasons = self._sorting.leaning, self._sorting.reasons
        falls_back = np.array([bool(reason) for reason in reasons], dtype=bool)
        charted = layout.is_column & ~leaning & ~falls_back
        G = np.where(charted[:, None], np.add(*self._G(nominal)), np.nan)
        K = np.repeat(self._pinned_K[None], len(G), axis=0)
        K[:, charted] = chart_K(G[:, charted, 0], G[:, charted, 1], sways[charted])
        wanted = falls_back & (layout.is_column | (self._P > 0))
        if wanted.any():
            # A strut is checked on its own length, and its buckling must not be laid on the others.
            found = self._from_buckling(raised=wanted, capped=self._bounded, rigid=self._sorting.struts & ~falls_back)
            K = np.where(wanted, found, K)
        K = np.maximum(K, self._least_K)

        def how(member: int) -> str:
            if reasons[member]:
                return f"{BUCKLING}, since {reasons[member]}"
            if charted[member]:
                return f"alignment chart, {'sway' if sways[member] else 'braced'}"
            if leaning[member]:
                return LEANING
            return STEPPED if is_stepped(layout, layout.stretches[layout.stretch_of[member]]) else PROPPED

        return EffectiveLength(K, G[..., 0], G[..., 1], tuple(map(how, range(len(sways)))), leaning, charted)

    def inelastic(self, nominal: bool) -> EffectiveLength:
        """Yura (1971): G falls with the tangent modulus at the column's own buckling stress, so K is iterated."""
        elastic = self.alignment(nominal)
        charted = elastic.charted
        squash = np.array([member.section.A * member.Fy for member in self._layout.skeleton.members])[charted]
        yielding, convention = (part[:, charted] for part in self._G(nominal))
        K = elastic.K[:, charted]
        for _ in range(200):
            G = yielding * _tangent_ratio(K**2 * squash / self.euler[charted], nominal)[..., None] + convention
            K, before = chart_K(G[..., 0], G[..., 1], self._sways[charted]), K
            if not (np.abs(K - before) > 1e-9).any():
                break
        result = replace(elastic, how=_renamed(elastic, charted, lambda how: f"{how}, with inelastic G"))
        result.K[:, charted], result.GA[:, charted], result.GB[:, charted] = K, G[..., 0], G[..., 1]
        return result

    def sum_Pe(self, lengths: EffectiveLength, figures: StoreyFigures) -> Floats:
        """[c, s]: the elastic buckling loads of the columns that resist sway."""
        return self._storeys.total(np.where(lengths.leaning, 0.0, self.euler / lengths.K**2), figures)

    def storey(self, nominal: bool, figures: StoreyFigures) -> EffectiveLength:
        """Each column buckles when its storey does: when sum P, leaning columns included, reaches sum P'E."""
        chart = self.alignment(nominal)
        shared = chart.charted & self._sways
        tier, P = self._storeys.floors.tier_of[shared], self._P[:, shared]
        with np.errstate(divide="ignore", invalid="ignore"):
            load = np.maximum(figures.sum_P, 0.0) / self.sum_Pe(chart, figures)
            K = np.sqrt(self.euler[shared] / P * load[:, tier])
        own = chart.K[:, shared]
        chart.K[:, shared] = np.where(P > 0, np.maximum(K, STOREY_FLOOR * own), own)
        return replace(chart, how=_renamed(chart, shared, lambda _: "from the storey's buckling load"))

    def buckling(self) -> EffectiveLength:
        layout = self._layout
        leaning, beams, none = self._sorting.leaning, ~layout.is_column, np.zeros(len(self._EI), dtype=bool)
        K = self._from_buckling(raised=beams & ~self._bounded & (self._P > 0), capped=beams & self._bounded, rigid=none)
        if np.isinf(K).any():  # a member without compression has no buckling load of its own
            K = np.where(np.isinf(K), self.alignment(nominal=False).K, K)
        nothing = np.full(K.shape, np.nan)
        how = tuple(LEANING if leans else BUCKLING for leans in leaning)
        return EffectiveLength(np.where(leaning, self._pinned_K, K), nothing, nothing, how, leaning, none)

    def _from_buckling(self, raised: Bools, capped: Bools, rigid: Bools) -> Floats:
        """The K that puts each member at its Euler load when its own frame buckles.

        That K has no bound as a member's force vanishes, so the `raised` members are given a least force first.
        The forces are then still a true critical state of the frame, and any smaller ones are stable.
        """
        P, EI = self._P, np.where(rigid, 1e4, 1.0)
        K = np.full(P.shape, np.inf)
        for members in self._frames:
            severity = (P / (EI * self.euler))[:, members].max(axis=1, keepdims=True)
            least = LEAST_LOAD * np.where(severity > 0, severity, 1.0) * self.euler
            force = np.where(raised, np.maximum(P, least), P) * members
            factor = buckle(self._frame, self._loading, EI=EI, axial=force).factor[:, None]
            with np.errstate(divide="ignore", invalid="ignore"):
                K = np.where((force > 0) & (factor < np.inf), np.sqrt(self.euler / (factor * force)), K)
        K = np.where(capped, np.minimum(K, self._pinned_K), K)
        return np.where(self._stable[:, None], K, np.nan)

    @cached_property
    def _frames(self) -> list[Bools]:
        """The members of each separate frame."""
        skeleton, groups = self._layout.skeleton, Groups()
        for a, b in skeleton.ends:
            groups.join(a, b)
        frame = np.array([groups[a] for a, _ in skeleton.ends])
        return [frame == name for name in set(frame.tolist())]


def _tangent_ratio(squared_slenderness: Floats, nominal: bool) -> Floats:
    """Et/E as the CRC column curve over the Euler curve; in a design check, as the ratio of their allowable stresses.

    Kanchanalai (1977), Eq. 1.23. The argument is the squash load over the elastic buckling load.
    """
    x = np.sqrt(np.minimum(squared_slenderness / 2, 1.0))  # KL/r over Cc
    ratio = 2 * x**2 * (1 - x**2 / 2)
    return np.asarray(ratio if nominal else ratio * (23 / 12) / (5 / 3 + 3 * x / 8 - x**3 / 8))


def _renamed(lengths: EffectiveLength, members: Bools, name: Callable[[str], str]) -> tuple[str, ...]:
    return tuple(name(how) if chosen else how for how, chosen in zip(lengths.how, members, strict=True))
