"""Section C2 and Appendix 7: the analysis that each method of design for stability asks for."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from sidesway.plugin import (
    FORCE,
    NUMBER,
    Analysis,
    Demand,
    Floats,
    Ints,
    Loading,
    P,
    Response,
    Solution,
    Stability,
    Step,
    Table,
    cases,
    evaluate,
    otherwise,
    solve,
    when,
)

from .basis import Basis
from .compression import Pns

REDUCTION = 0.8  # C2.3(a)
OUT_OF_PLUMB = 0.002  # Eq. C2-1
SETTLED = 1e-3  # the change in τb at which its iteration stops
NO_SHEAR_DEFORMATION = "C2.1(a) asks for shear deformation where it matters; `shear_deformation: true` includes it."


def stiffness_parameter(basis: Basis) -> Step:
    share = basis.raised(P) / Pns
    tau = cases(when(share <= 0.5, 1, clause="Eq. C2-2a"), otherwise(4 * share * (1 - share), clause="Eq. C2-2b"))
    return Step("τ_b", tau, "Stiffness reduction parameter")


def _gravity_loads(stability: Stability, loading: Loading) -> Floats:
    """[c, n]. A node that only divides a beam passes its load to the beam's ends, as a load on the span does."""
    weight, xy, layout = -loading.lumped()[..., 1], loading.frame.xy, stability.layout
    skeleton = layout.skeleton
    joints = {node for node in range(len(xy)) if len(skeleton.at[node]) != 2 or node in skeleton.supports}
    beams = (run for run in skeleton.runs if not layout.is_column[run.members[0]])
    for span in (part for run in beams for part in run.cut(joints)):
        for node in span.nodes[1:-1]:
            distances = np.hypot(*(xy[list(span.ends)] - xy[node]).T)
            weight[:, span.ends] += np.outer(weight[:, node], distances[::-1] / distances.sum())
            weight[:, node] = 0
    return np.maximum(weight, 0)


@dataclass(frozen=True)
class Method:
    """`stability` is direct, effective-length or first-order. `rigorous` asks for a second-order analysis."""

    basis: Basis
    stability: str
    rigorous: bool

    @property
    def direct(self) -> bool:
        return self.stability == "direct"

    @property
    def amplifies_sway(self) -> bool:
        """Whether B2 acts on a frame's forces."""
        return not self.rigorous and self.stability != "first-order"

    @property
    def analysis(self) -> Analysis:
        return Analysis(self._description(), self._run, "storey" if self.stability == "effective-length" else None)

    def _description(self) -> str:
        order = "second-order analysis" if self.rigorous else "first-order analysis amplified by B1 and B2 (Appendix 8)"
        notional = "notional loads N of 0.002 times the gravity loads, in both senses and in every combination"
        words = {
            "direct": f"Direct analysis method (Chapter C): {order} with 0.8 τb EI and 0.8 EA; {notional}; K = 1.",
            "effective-length": f"Effective length method (Appendix 7.2): {order} with nominal stiffness; {notional}; "
            "K from the storey's buckling load, leaning columns included.",
            "first-order": "First-order analysis method (Appendix 7.3): added lateral loads N of 2.1 α Δ/L times the "
            "gravity loads, at least 0.0042 times, in both senses; B1 on the whole moment; K = 1.",
        }[self.stability]
        alpha = self.basis.alpha
        return words + (f" The loads are analysed at {alpha} times, and the forces divided by {alpha}." * (alpha != 1))

    def _run(self, stability: Stability, given: Loading) -> Response:
        loading, origin = self._with_notional_loads(stability, given.scaled(self.basis.alpha))
        order: Literal["first", "second"] = "second" if self.rigorous else "first"
        EA = REDUCTION if self.direct else 1.0
        solution, EI = self._softened(loading, order) if self.direct else (solve(loading.frame, loading, order), EA)
        notes = () if stability.model.shear_deformation else (NO_SHEAR_DEFORMATION,)
        return Response(stability, loading, solution, self.rigorous, 1 / self.basis.alpha, origin, notes, EI=EI, EA=EA)

    def _with_notional_loads(self, stability: Stability, loading: Loading) -> tuple[Loading, Ints]:
        """Each combination twice, leaning to the right and to the left. A level beam cannot be out of plumb.

        The reaction under a base that can slide leans the other way.
        """
        frame, once = loading.frame, np.arange(len(loading))
        if not np.ptp(frame.xy[:, 1]):
            return loading, once
        first = solve(frame, loading, "first")
        share = np.full(len(loading), OUT_OF_PLUMB)
        if self.stability == "first-order":
            share = np.maximum(2.1 * np.nan_to_num(stability.drifts(first)).max(axis=1, initial=0), 0.0042)  # Eq. A-7-3
        weight = _gravity_loads(stability, loading) - np.nan_to_num(first.reactions[..., 1])
        notional = np.zeros(loading.nodal.shape)
        notional[..., 0] = share[:, None] * weight * np.isfinite(frame.supports[:, 0])
        names, twice = [f"{name} {sign} N" for sign in "+-" for name in loading.names], np.tile(once, 2)
        return loading.take(twice).plus(np.concatenate([notional, -notional])).renamed(names), twice

    def _softened(self, loading: Loading, order: Literal["first", "second"]) -> tuple[Solution, Floats]:
        """C2.3, with τb lowered until it agrees with the axial forces.

        A strut that nothing bends adds no flexural stiffness to the frame, so it keeps its EI: Chapter E judges it.
        """
        frame, tau = loading.frame, stiffness_parameter(self.basis)
        solution = solve(frame, loading, "first", EI=REDUCTION, EA=REDUCTION, springs=REDUCTION)
        bending = np.abs(solution.M).max(axis=2) / frame.length + np.abs(solution.V).max(axis=2)
        bent = bending > 1e-9 * np.abs(solution.P).max(axis=(1, 2))[:, None]

        def stiffness(solution: Solution) -> Floats:
            forces = {P: solution.P.max(axis=2) / self.basis.alpha}
            return np.where(bent, REDUCTION * evaluate(tau, frame.model.frame_members, forces), 1.0)

        EI = np.fmin(stiffness(solution), np.where(bent, REDUCTION, 1.0))
        while True:
            solution = solve(frame, loading, order, EI=EI, EA=REDUCTION, springs=REDUCTION)
            lower = np.fmin(stiffness(solution), EI)
            if (EI - lower).max() < SETTLED:
                return solution, EI
            EI = lower


def drift_ratios(response: Response) -> Floats:
    """For each case, the greatest second-order over first-order drift of any storey, with nominal stiffness.

    The drift is that due to the notional loads: the difference between their two senses.
    """
    stability, loading = response.stability, response.loading
    if not stability.storeys:
        return np.ones(len(loading))
    second = response.solution if response.second_order else solve(stability.frame, loading, "second")
    amplified, linear = (
        np.subtract(*np.split(stability.storey_figures(loading, each).drift, 2))
        for each in (second, response.first_order)
    )
    moves = np.abs(linear) > np.maximum(1e-3 * np.abs(linear).max(axis=1, keepdims=True), 1e-9)
    return np.tile(np.divide(amplified, linear, out=np.ones(linear.shape), where=moves).max(axis=1), 2)


def notional_table(demand: Demand) -> Table | None:
    response = demand.response
    if not response or not response.stability.storeys:
        return None
    rightward, leftward = np.split(response.loading.nodal[..., 0], 2)
    notional = np.maximum(rightward - leftward, 0).sum(axis=1) / 2 * response.factor
    members = response.stability.model.frame_members
    tau = np.broadcast_to(np.clip(response.EI / response.EA, 0, 1), (len(response.loading), len(members)))
    rows = tuple(
        (name.removesuffix("+ N") + "± N", N, least.min(), members[least.argmin()].name if least.min() < 1 else "")
        for name, N, least in zip(response.loading.names, notional, np.minimum(*np.split(tau, 2)), strict=False)
    )
    return Table(
        "Notional loads and stiffness",
        (("Combination", None), ("Sum of N", FORCE), ("Least τb", NUMBER), ("In member", None)),
        rows,
        "+ N acts to the right, at each node in proportion to its gravity load."
        + " τb = 0: the member is past its squash load." * bool((tau == 0).any()),
    )
