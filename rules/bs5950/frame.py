"""Clause 2.4.2 and Section 5: a frame's sway stiffness, and the allowance for its second-order effects.

Whatever the allowance, it enters as extra nodal forces in a first-order analysis. So each combination has its own,
and the axial forces in bracing grow with the moments.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sidesway.plugin import (
    NUMBER,
    About,
    Analysis,
    Bools,
    Combination,
    Demand,
    Flag,
    Floats,
    Loading,
    Response,
    Shape,
    Solution,
    Stability,
    Table,
    buckle,
    first_order,
    solve,
)

from .edition import Edition
from .loads import NOTIONAL, horizontal, weight, with_horizontal_forces

NON_SWAY, AMPLIFIED, SWAY_LENGTHS, SECOND_ORDER = (
    "none: non-sway",
    "amplified sway",
    "sway-mode lengths",
    "second-order analysis",
)
SECOND_ORDER_BELOW = 4.0  # λcr
BETWEEN_FLOORS = 0.2  # the share of a storey's load that its columns may pick up between their ends


@dataclass(frozen=True, eq=False, kw_only=True)
class SwayResponse(Response):
    """Each array runs over the combinations. `applied` is their loading before any allowance for sway."""

    applied: Loading
    critical: Floats  # λcr by the deflection method
    amplifier: Floats
    allowance: tuple[str, ...]


def _has_storeys(stability: Stability) -> bool:
    """Whether storey drifts describe all of the frame's sway. In a pitched portal or an arch they do not."""
    layout = stability.layout
    astray = np.where(layout.is_column, stability.storey_of < 0, ~layout.free_in_plane) & stability.sways
    return bool(stability.storeys) and not (astray.any() or any(storey.reason for storey in stability.storeys))


def _loaded_between_floors(stability: Stability, first: Solution) -> Bools:
    """[c]. A crane bracket, for one, sways further than the drift of its storey shows."""
    P = first.P.round()
    most, least = stability.over_columns(np.maximum, P.max(axis=2)), stability.over_columns(np.minimum, P.min(axis=2))
    carried, picked_up = stability.over_storeys(np.add, most), stability.over_storeys(np.add, most - least)
    return np.asarray((picked_up > BETWEEN_FLOORS * np.abs(carried)).any(axis=1))


def _critical_factor(stability: Stability, loading: Loading, first: Solution) -> Floats:
    """h / 200 δ of the worst storey, under 0.5% of the vertical loads. Joints keep the stiffness that they reached."""
    frame = stability.frame
    probe = Loading.at_nodes(frame, horizontal(NOTIONAL * weight(stability, loading)))
    drift = stability.drifts(solve(frame, probe, "first", secants=first.secants)).max(axis=1, initial=0.0)
    return np.where(drift > 1e-12, NOTIONAL / np.maximum(drift, 1e-12), np.inf)


def _couples(second: Solution) -> Floats:
    """[c, m]: each member's P Δ, summed piece by piece because P may vary along it."""
    pieces = second.pieces()
    start, end = (second.sample(pieces.member, x) for x in pieces.x.T)
    cos, sin = second.frame.direction[pieces.member].T
    couples = pieces.P.mean(axis=2) * ((end.uy - start.uy) * cos - (end.ux - start.ux) * sin)
    return np.add.reduceat(np.nan_to_num(couples), np.unique(pieces.member, return_index=True)[1], axis=1)


def _sway_forces(stability: Stability, second: Solution) -> Floats:
    """[c, n, 3]: the couple P Δ of each straight length between joints, at its exact second-order displacements."""
    skeleton = stability.layout.skeleton
    joints = {node for node, members in enumerate(skeleton.at) if len(members) > 2} | set(skeleton.supports)
    couples, forces = _couples(second), np.zeros(second.displacements.shape)
    for bar in (bar for run in skeleton.runs for bar in run.cut(joints)):
        (start, end), (x, y) = bar.ends, skeleton.direction(*bar.ends)
        shear = np.outer(couples[:, bar.members].sum(axis=1) / skeleton.length(bar), [-y, x, 0.0])
        forces[:, end] += shear
        forces[:, start] -= shear
    return forces


@dataclass(frozen=True)
class SwayMethod:
    """`method` is the user's choice. A `clad` frame has walls or cladding whose stiffness the model leaves out."""

    edition: Edition
    method: str
    clad: bool

    @property
    def analysis(self) -> Analysis:
        description = (
            "Elastic analysis. Notional horizontal forces (NHF) act in each sense where there is no wind, and wind is "
            "at least 1% of the factored dead load. Second-order effects are allowed for as the table of sway says, "
            "by forces at the nodes that the equilibrium check counts as loads."
        )
        return Analysis(description, run_by_case=self._run)

    def _allowances(self, stability: Stability, first: Solution, critical: Floats) -> tuple[str, ...]:
        """By combination. Sway-mode lengths do nothing for bracing, so they need every storey unbraced."""
        non_sway_from = 10.0 if self.clad else self.edition.pick(20.0, np.inf)
        unbraced = all(storey.sways for storey in stability.storeys)
        sensitive = SWAY_LENGTHS if self.method == "effective-length" and unbraced else AMPLIFIED
        always = self.method == "second-order" or not _has_storeys(stability)
        exact = always | (critical < SECOND_ORDER_BELOW) | _loaded_between_floors(stability, first)
        return tuple(np.select([exact, critical >= non_sway_from], [SECOND_ORDER, NON_SWAY], sensitive).tolist())

    def amplifier(self, critical: Floats) -> Floats:
        if self.clad and self.edition.is_2000:
            return np.maximum(1 / (1.15 - 1.5 / critical), 1.0)
        return 1 / (1 - 1 / critical)

    def _run(self, stability: Stability, combinations: Sequence[Combination]) -> Response:
        frame = stability.frame
        if np.ptp(frame.xy[:, 1]) == 0:  # a beam, which has no sway
            return first_order(stability, Loading.of(frame, combinations))
        applied, origin = with_horizontal_forces(self.edition, stability, combinations)
        first = solve(frame, applied, "first")
        critical = _critical_factor(stability, applied, first)
        allowance = self._allowances(stability, first, critical)
        amplify, exact = (np.array(allowance) == way for way in (AMPLIFIED, SECOND_ORDER))
        amplifier = self.amplifier(np.where(amplify, critical, np.inf))
        extra, stable = np.zeros(applied.nodal.shape), first.stable.copy()
        if amplify.any():
            extra += (amplifier - 1)[:, None, None] * stability.sway_loads(first)
        if exact.any():
            second = solve(frame, applied.take(exact), "second")
            extra[exact] = _sway_forces(stability, second)
            stable[exact] &= second.stable
        loading = applied.plus(extra)
        return SwayResponse(
            stability,
            loading,
            solve(frame, loading, "first").only(stable),
            origin=np.array(origin, np.intp),
            applied=applied,
            critical=critical,
            amplifier=np.where(amplify, amplifier, np.nan),
            allowance=allowance,
        )


def _allowed_by(words: str, *ways: str) -> Flag:
    def read(demand: Demand) -> Bools | bool:
        response = demand.response
        return np.isin(response.allowance, ways)[demand.combination] if isinstance(response, SwayResponse) else False

    return Flag(words, "", read)


non_sway = _allowed_by("a non-sway frame", NON_SWAY)
amplified = _allowed_by("the forces include the second-order effects of sway", AMPLIFIED, SECOND_ORDER)
by_sway_lengths = _allowed_by("sway is allowed for by effective lengths", SWAY_LENGTHS)


def sway_shape(axis: About) -> Shape:
    """The amplified sway moments."""

    def solution(demand: Demand) -> Solution:
        assert demand.response
        return demand.response.split[1]

    return Shape(
        lambda d: d.gradient(axis.name, d.diagram(solution(d))), f"lt,{axis.name}", "the amplified sway diagram"
    )


def sway_table(demand: Demand) -> Table | None:
    response = demand.response
    if not isinstance(response, SwayResponse):
        return None
    exact = buckle(response.stability.frame, response.applied).factor
    figures = np.column_stack([response.critical, exact, response.amplifier])
    figures[np.isinf(figures)] = np.nan
    columns = (
        ("Combination", None),
        *((heading, NUMBER) for heading in ("λcr by deflection", "λcr exact", "kamp")),
        ("Allowance for sway", None),
    )
    rows = zip(response.loading.names, figures.tolist(), response.allowance, strict=True)
    note = (
        "λcr by deflection is h / 200 δ of the worst storey under 0.5% of the vertical loads, and decides the "
        "allowance. The exact figure is the lowest of all modes, which may be that of one member. The analysis is "
        "second-order below λcr = 4, and wherever storeys do not describe the sway, as under a pitched roof or with "
        "columns loaded between floors."
    )
    return Table("Sway of the frame", columns, tuple((name, *row, way) for name, row, way in rows), note)
