"""`atsuta-biaxial`: elastic flexural-torsional moments against a shrunken plastic surface (Atsuta 1972, chapter 7).

The surface is shrunk by Eq. 7.68. Eq. 7.72 of the original drops two factors of it and does not give its Table 7.1.
"""

from dataclasses import replace
from math import inf, log, pi

import numpy as np
from scipy.optimize import least_squares

from sidesway.analysis.inelastic.member.actions import ENDS, Task
from sidesway.analysis.inelastic.member.details import Line, MemberDetails
from sidesway.analysis.inelastic.member.failure import first_failure, not_carried
from sidesway.analysis.inelastic.member.section import surface_of
from sidesway.analysis.inelastic.result import Outcome
from sidesway.frozen import frozen
from sidesway.model import EndRestraint, Floats, Member
from sidesway.units import FORCE, LENGTH, MOMENT, ROTATION, SIZE

_PLACES = np.linspace(0, 1, 201)


@frozen
class Constants:
    """Of the surface max(mx^a / (1 - p^b) + my + p^c, mx + p^d) = 1."""

    a: float
    b: float
    c: float
    d: float

    @classmethod
    def of(cls, member: Member) -> "Constants":
        """c and d match the exact surface where Atsuta's do. He does not say how he fixed a and b: here they are a
        least-squares fit to it."""
        surface = surface_of(member)
        plastic = surface.capacities
        thrusts, angles = np.meshgrid([0.0, 0.2, 0.4, 0.6], np.radians([0, 20, 30, 40, 50, 60, 70, 80]))
        p, angle = np.append(thrusts, 0.7), np.append(angles, pi / 2)
        rays = np.column_stack([0 * p, np.cos(angle), np.sin(angle)])
        _, mx, my = surface.reach(np.outer(p, (plastic[0], 0, 0)), rays * plastic)[0] * rays.T
        c, d = log(1 - my[-1]) / log(0.7), log(1 - mx[2]) / log(0.4)

        def misfit(ab: Floats) -> Floats:
            """The first four points, which lie on the axis of mx, and the last, which fixed c, are left out."""
            return np.asarray(cls(ab[0], ab[1], c, d).sums(p, mx, my)[0, 4:-1] - 1)

        a, b = least_squares(misfit, (2.4, 1.3), bounds=(0.1, 20)).x
        return cls(a, b, c, d)

    def sums(self, p: Floats | float, mx: Floats | float, my: Floats | float) -> Floats:
        return np.array([mx**self.a / (1 - p**self.b) + my + p**self.c, mx + p**self.d])


@frozen
class _State:
    P: float
    p: float
    deflection: tuple[float, ...]  # the sine terms A0, B0 (shares of the length) and C0
    place: float
    Mx: float
    My: float
    mx: float
    my: float
    rx: float
    ry: float
    sums: tuple[float, ...]


class _Column:
    def __init__(self, task: Task) -> None:
        member = task.member
        self.task, self.constants = task, Constants.of(member)
        self.Py, self.Pey = (
            member.Fy * member.section.A,
            pi**2 * member.material.E * member.section.Iy / member.length**2,
        )
        self.alpha = min(self.Py / self.Pey, 1.0)

    def state(self, factor: float) -> _State | None:
        """None where the member has buckled or been squashed."""
        member, section, k = self.task.member, self.task.member.section, self.constants
        (P, _), Mx, My = self.task.at(factor, ENDS).T
        p = P / self.Py
        if p >= 1 or (terms := _sine_terms(member, P, Mx, My)) is None:
            return None
        wave = pi**2 * member.material.E / member.length * np.sin(pi * _PLACES)
        about_x = np.abs(np.interp(_PLACES, ENDS, Mx) - wave * section.Ix * terms[1])
        about_y = np.abs(np.interp(_PLACES, ENDS, My) + wave * section.Iy * terms[0])
        mx, my = about_x / (member.Fy * section.Zx), about_y / (member.Fy * section.Zy)
        i = int((mx + my).argmax())
        rx = 1 - self.alpha + self.alpha * (1 - p) / (section.Zx / section.Sx * (1 - p**k.d))
        ry = 1 - self.alpha + self.alpha * (1 - p) / (section.Zy / section.Sy * (1 - p**k.c))
        sums = tuple(k.sums(p, mx[i] / rx, my[i] / ry))
        return _State(P, p, tuple(terms), _PLACES[i], about_x[i], about_y[i], mx[i], my[i], rx, ry, sums)

    def utilisation(self, factor: float) -> float:
        state = self.state(factor)
        return inf if state is None else max(state.sums)


def _sine_terms(member: Member, P: float, Mx: Floats, My: Floats) -> Floats | None:
    """A0, B0 and C0: the sine waves that thrust and twist add to the first-order curves; None past buckling."""
    section, E, L = member.section, member.material.E, member.length
    px, py = P * L**2 / (E * section.Ix), P * L**2 / (E * section.Iy)
    pw = (member.material.G * section.J - P * (section.Ix + section.Iy) / section.A) * L**2 / (E * section.Cw)
    (xx, yx), (xy, yy), (xw, yw) = (
        np.array([Mx, My]) * L / (E * I) for I in (section.Ix, section.Iy, section.Cw / L**2)
    )
    g0, gL = member.restraint.warping_fixed
    g1, g2 = (2 * g0 + gL - 2 * g0 * gL) / (3 - g0 - gL), (g0 - gL) / (3 - g0 - gL)
    h = (8 - 2 * pi * g1 + pi * g2) / 16
    slopes = np.array([[2, 1], [1, 2]]) / 6  # of a simple span's ends, under its end moments
    matrix = np.array(
        [
            [pi**2 - py, 0, h * xy.sum()],
            [0, pi**2 - px, h * yx.sum()],
            [xw.sum() / 2, yw.sum() / 2, pi**2 + pw * (1 - g1 + g2 / 2)],
        ]
    )
    if max(px, py) >= pi**2 or np.linalg.det(matrix) <= 0:
        return None
    torque = (yw @ slopes @ xx - xw @ slopes @ yy) / (2 * pi)
    return np.linalg.solve(matrix, np.array([py * yy.sum() / 16, -px * xx.sum() / 16, torque])).astype(float)


def solve(task: Task) -> Outcome:
    member = task.member
    task.require_steel()
    task.require_straight_column(EndRestraint(warping_fixed=member.restraint.warping_fixed))
    task.refuse_if(member.section.shape != "I", "is for an I section")
    task.refuse_if(
        task.has_span_load("x") or task.has_span_load("y"), "is for end moments, and a diagram is not straight"
    )
    task.refuse_if(0 in (member.design.Ly, member.design.Lx), "is for a member that is not braced along its length")
    column = _Column(task)
    notes = (
        f"{member.name} is straight, pin-ended and held against twist at its ends alone. "
        "The run's `residual_stress` plays no part.",
    )
    factor = first_failure(task, column.utilisation)
    outcome = not_carried(task, notes)
    if factor is None or (state := column.state(factor)) is None:
        return outcome
    reached = max(state.sums) > 0.999
    ending = "moments reached the averaged yield surface" if reached else "member reached an elastic buckling load"
    return replace(
        outcome,
        status="mechanism" if reached else "bifurcation",
        load_factor=factor,
        reason=f"Approximate: the {ending}.",
        warnings=_warnings(task, factor, state) + task.restraint_warnings() + task.thin_warnings(),
        details=MemberDetails(member.name, approximate=True, working=_working(column, state)),
    )


def _warnings(task: Task, factor: float, state: _State) -> tuple[str, ...]:
    found = ["Against the tests in Atsuta's Table 7.1 the method lies between 17% safe and 14% unsafe."]
    (_, first, _), (_, last, _) = ends = task.at(factor, ENDS)
    bowing = task.member.length / 1000 * max(state.P, abs(first + last) / task.member.section.d)
    if abs(ends[:, 2].mean()) <= bowing:
        found.append(
            "The method knows no bow. With so little moment about y it tends to the elastic buckling load or the "
            "strength of the section, far above a column or beam curve. Use `method: fibre`."
        )
    if abs(first - last) > 1e-9 * abs(first + last):
        found.append(
            "Only the mean of the end moments about x drives lateral-torsional buckling here, which is unsafe under "
            "a moment gradient: in reverse curvature the member never buckles."
        )
    if all(task.member.restraint.warping_fixed):
        found.append("With both ends fixed against warping the method loses torsional buckling altogether.")
    return tuple(found)


def _working(column: _Column, state: _State) -> tuple[Line, ...]:
    k, L = column.constants, column.task.member.length
    A0, B0, C0 = state.deflection
    first, second = "(m_x / r_x)^a / (1 − p^b) + m_y / r_y + p^c", "m_x / r_x + p^d"
    return (
        Line("a", "", k.a, "Constant of the plastic surface, by least squares", source="Eq. 7.63"),
        Line("b", "", k.b, "Constant of the plastic surface, by least squares", source="Eq. 7.63"),
        Line("c", "ln(1 − m_y) / ln 0.7", k.c, "From the exact surface at p = 0.7", source="Eq. 7.63"),
        Line("d", "ln(1 − m_x) / ln 0.4", k.d, "From the exact surface at p = 0.4", source="Eq. 7.63"),
        Line("P", "", state.P, "Thrust", FORCE),
        Line("P_y", "F_y A", column.Py, "Squash load", FORCE),
        Line("p", "P / P_y", state.p, "Share of the squash load"),
        Line("P_ey", "π² E I_y / L²", column.Pey, "Euler load about y", FORCE, "Eq. 7.74"),
        Line("α", "min(P_y / P_ey, 1)", column.alpha, "Averaging factor", source="Eq. 7.73"),
        Line("A_0 L", "", A0 * L, "Elastic second-order deflection along x", SIZE),
        Line("B_0 L", "", B0 * L, "Elastic second-order deflection along y", SIZE),
        Line("C_0", "", C0, "Sine term of the elastic twist", ROTATION),
        Line("z", "", state.place * L, "Critical section, where mx + my is greatest", LENGTH),
        Line("M_x", "|M_x1 − π² E I_x B_0 sin(π z / L) / L|", state.Mx, "From the first-order Mx1", MOMENT, "Eq. 7.59"),
        Line("M_y", "|M_y1 + π² E I_y A_0 sin(π z / L) / L|", state.My, "From the first-order My1", MOMENT, "Eq. 7.59"),
        Line("m_x", "M_x / (F_y Z_x)", state.mx, "Share of the plastic moment about x"),
        Line("m_y", "M_y / (F_y Z_y)", state.my, "Share of the plastic moment about y"),
        Line("r_x", "1 − α + α (1 − p) S_x / ((1 − p^d) Z_x)", state.rx, "Shrinkage about x", source="Eq. 7.68"),
        Line("r_y", "1 − α + α (1 − p) S_y / ((1 − p^c) Z_y)", state.ry, "Shrinkage about y", source="Eq. 7.68"),
        Line("F_1", first, state.sums[0], "At most 1", source="Eq. 7.68"),
        Line("F_2", second, state.sums[1], "At most 1", source="Eq. 7.68"),
    )
