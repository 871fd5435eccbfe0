"""`flow-moment`: an elastic beam-column whose hinges form at an average flow moment (Atsuta 1972, chapter 4).

The elastic moments are exact for any diagram. Atsuta's formulas for the load are special cases of them, but for his
Eq. 4.15, which is unsafe off centre and is not used.
"""

from dataclasses import replace
from math import inf, pi, sin, sqrt

import numpy as np

from sidesway.analysis.inelastic.member.actions import ENDS, Actions, Task
from sidesway.analysis.inelastic.member.details import Line, MemberDetails
from sidesway.analysis.inelastic.member.failure import first_failure, not_carried
from sidesway.analysis.inelastic.member.section import surface_of
from sidesway.analysis.inelastic.result import Outcome
from sidesway.frozen import frozen
from sidesway.model import EndRestraint, Floats
from sidesway.units import FORCE, LENGTH, MOMENT

_FIXED = EndRestraint(springs_x=(inf, inf))
_LEAST_KL = 1e-3


@frozen
class _State:
    """`M` is infinite where the member has buckled or been squashed."""

    P: float
    p: float
    kL: float
    Myc: float
    Mpc: float
    Mmc: float
    M: float
    place: float


class _Beam:
    def __init__(self, task: Task) -> None:
        member, section = task.member, task.member.section
        self.task, self.fixed = task, member.restraint == _FIXED
        self.Py, self.My, self.slenderness = member.Fy * section.A, member.Fy * section.Sx, member.length / section.rx
        self.places = np.union1d(task.places, np.linspace(0, 1, 401))
        self.spanned = task.has_span_load("x")
        ended = any(actions.moments("x", ENDS).any() for actions in (task.hold, task.increase))
        self.by_ends = not self.fixed and (ended or not self.spanned)
        self.N = 0.5 if self.by_ends else 1.0
        self.f2 = 1.0 if self.by_ends else min(max(self.slenderness / 40 - 0.5, 0.0), 1.0)
        self.f3 = 0.5 if self.fixed else 1.0

    def state(self, factor: float) -> _State:
        member = self.task.member
        P = self.task.hold.P + factor * self.task.increase.P
        p, kL = P / self.Py, max(member.length * sqrt(P / (member.material.E * member.section.Ix)), _LEAST_KL)
        Myc = self.My * (0.9 - p if p <= 0.8 else -1.1 + 3.1 * p - 2 * p**2)
        Mpc = self.My * (1.11 - 2.64 * p**2 if p <= 0.225 else 1.238 - 1.143 * p - 0.095 * p**2)
        Mmc = Mpc - p**self.N * self.f2 * self.f3 * (Mpc - Myc)
        if p >= 1 or kL >= pi * (1 + self.fixed):
            return _State(P, p, kL, Myc, Mpc, Mmc, inf, 0.0)
        t = self.places[1:-1] if self.fixed else self.places
        raised = self._raised(self.task.hold, kL, t) + factor * self._raised(self.task.increase, kL, t)
        # With hinges at fixed ends too, the moment that all three hinges need when the third lies at t.
        M = np.abs(raised / (sin(kL) + self.fixed * (np.sin(kL * t) + np.sin(kL * (1 - t)))))
        if kL >= pi:  # the length between the end hinges is past its Euler load: only a symmetric mechanism stands
            symmetric = np.abs(raised - np.interp(1 - t, t, raised)).max() <= 1e-6 * np.abs(raised).max()
            return _State(P, p, kL, Myc, Mpc, Mmc, float(np.interp(0.5, t, M)) if symmetric else inf, 0.5)
        return _State(P, p, kL, Myc, Mpc, Mmc, float(M.max()), float(t[M.argmax()]))

    def utilisation(self, factor: float) -> float:
        state = self.state(factor)
        return state.M / state.Mmc if state.Mmc > 0 else inf

    def _raised(self, actions: Actions, kL: float, t: Floats) -> Floats:
        """The second-order moment of a simple span, times sin kL. Moments on fixed ends go into the supports."""
        before, after, total = np.sin(kL * t), np.sin(kL * (1 - t)), np.zeros_like(t)
        for factor, forces in actions.terms:
            M = factor * np.array(forces.Mx)
            total += (M[0] * after + M[-1] * before) * (not self.fixed)
            loads = -np.diff(M, 2) * (len(M) - 1)  # each kink's load, times the length
            if len(M) == 3:
                total += 2 * loads[0] / kL**2 * 4 * sin(kL / 2) * np.sin(kL * t / 2) * np.sin(kL * (1 - t) / 2)
            elif len(M) > 3:
                at = np.linspace(0, 1, len(M))[1:-1, None]
                total += loads / kL @ np.where(t < at, before * np.sin(kL * (1 - at)), after * np.sin(kL * at))
        return total


def solve(task: Task) -> Outcome:
    member = task.member
    task.require_steel()
    task.require_straight_column(_FIXED if member.restraint == _FIXED else EndRestraint())
    task.refuse_if(member.section.shape != "I" or task.bends("y"), "is for an I section bent about its major axis")
    beam = _Beam(task)
    grows = task.increase.P or task.increase.span_moments("x", task.places).any()
    task.refuse_if(beam.fixed and not grows, "needs a span load or thrust to grow between fixed ends", "give one")
    notes = (
        f"{member.name} is straight, with {'fixed' if beam.fixed else 'pinned'} ends. "
        "The flow moment allows for the residual stresses of a rolled W8x31, whatever the run asks for.",
    )
    factor = first_failure(task, beam.utilisation)
    outcome = not_carried(task, notes)
    if factor is None:
        return outcome
    state = beam.state(factor)
    reached = state.M > 0.999 * state.Mmc
    ending = "elastic moment reached the average flow moment" if reached else "member buckled or was squashed"
    return replace(
        outcome,
        status="mechanism" if reached else "bifurcation",
        load_factor=factor,
        reason=f"Approximate: the {ending}.",
        warnings=_warnings(beam, state) + task.plane_warnings("x") + task.restraint_warnings() + task.thin_warnings(),
        details=MemberDetails(member.name, approximate=True, working=_working(beam, state)),
    )


def _warnings(beam: _Beam, state: _State) -> tuple[str, ...]:
    """The percentages are those of examples/validation/atsuta.py."""
    task, found = beam.task, []
    if beam.slenderness > 60 and state.p > 0:
        found.append(
            f"L/r is {beam.slenderness:.0f}. Beyond 60 the flow moment is unsafe: at L/r = 100 it gives about 10% too "
            "much at p = 0.2 and about 50% too much at p = 0.6. Use `method: fibre`."
        )
    elif beam.spanned and state.p > 0:
        found.append("Under span loads the flow moment is up to about 6% unsafe, even at L/r of 60 or less.")
    if state.M < 0.999 * state.Mmc or state.p > 0.6:
        found.append("The method knows no bow and no column curve, so it is unsafe where the thrust dominates.")
    if beam.fixed or (beam.by_ends and beam.spanned):
        case = "fixed ends" if beam.fixed else "end moments together with span loads"
        found.append(f"The flow moment has not been checked against an exact solution for {case}.")
    if state.p < 0.999:
        exact = surface_of(task.member).contour(state.P, np.zeros(1))[0, 0]
        if state.Mpc > 1.01 * exact:
            found.append(
                f"The formulas are fitted to a W8x31, and put Mpc {state.Mpc / exact - 1:.0%} above that of "
                f"{task.member.section.name}."
            )
    return tuple(found)


def _working(beam: _Beam, state: _State) -> tuple[Line, ...]:
    Myc = "(0.9 − p) M_y" if state.p <= 0.8 else "(−1.1 + 3.1 p − 2 p²) M_y"
    Mpc = "(1.11 − 2.64 p²) M_y" if state.p <= 0.225 else "(1.238 − 1.143 p − 0.095 p²) M_y"
    loading, source = ("end moments", "Eq. 4.12") if beam.by_ends else ("span loads", "Eq. 4.4")
    f2 = Line("f_2", "(L/r) / 40 − 0.5, from 0 to 1", beam.f2, "Factor for length", source="Eq. 4.5")
    M = "Moment at each of three hinges" if beam.fixed else "Greatest elastic second-order moment"
    return (
        Line("P", "", state.P, "Thrust", FORCE),
        Line("p", "P / (F_y A)", state.p, "Share of the squash load"),
        Line("L/r", "", beam.slenderness, "Slenderness about x"),
        Line("M_y", "F_y S_x", beam.My, "Moment at first yield without thrust", MOMENT),
        Line("M_yc", Myc, state.Myc, "Moment at first yield", MOMENT, "Eq. 4.1"),
        Line("M_pc", Mpc, state.Mpc, "Plastic moment", MOMENT, "Eq. 4.1"),
        Line("N", "", beam.N, f"Exponent for {loading}", source=source),
        replace(f2, formula="", source=source) if beam.by_ends else f2,
        Line("f_3", "", beam.f3, f"Factor for {'fixed' if beam.fixed else 'pinned'} ends", source="Eq. 4.6"),
        Line("M_mc", "M_pc − p^N f_2 f_3 (M_pc − M_yc)", state.Mmc, "Average flow moment", MOMENT, "Eq. 4.2"),
        Line("kL", "L √(P / E I_x)", state.kL, "Thrust parameter"),
        Line("z", "", state.place * beam.task.member.length, "Last hinge, from the start", LENGTH),
        Line("M", "", state.M, M, MOMENT, "Section 11.3"),
    )
