"""The forces on a member, the shape of its moment diagrams, and how it is restrained."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from sidesway.design import effective
from sidesway.design.demand import Demand
from sidesway.design.gradient import Gradient
from sidesway.design.inputs import section
from sidesway.design.inputs.making import member_is, of_member, typed
from sidesway.formula.expression import Flag, Input
from sidesway.model import Axis, Bools, Floats, KMethod
from sidesway.units import FORCE, NUMBER, SECTION_MOMENT, SIZE

P = Input("P", FORCE, "Axial compression", lambda demand: demand.axial[0], action="compression")
T = Input("T", FORCE, "Axial tension", lambda demand: demand.axial[1], action="tension")
compressed = Flag("in compression", "", lambda demand: demand.axial[0] > 0)
stretched = Flag("in tension", "", lambda demand: demand.axial[1] > 0)
second_order_forces = Flag(
    "the forces are second-order", "the forces are first-order", lambda d: d.actions.second_order[d.case]
)
lone = member_is("a member on its own", "a member of a frame", lambda member: member.lone)
length = of_member("L", SIZE, "Length of the member", lambda member: member.length)


def _columns(demand: Demand) -> Bools | bool:
    return demand.lengths.layout.is_column[demand.member] if demand.lengths.layout else False


is_column = Flag("a column of the frame", "not a column of a frame", _columns)


def _supports_leaners(demand: Demand) -> Bools | bool:
    """Unless the member's K already allows for them."""
    if not demand.response:
        return False
    stability = demand.response.stability
    leaning = demand.response.effective_length("alignment", demand.nominal).leaning
    loaded = leaning & (np.nan_to_num(demand.response.solution.P).max(axis=(0, 2)) > 0) & (stability.storey_of >= 0)
    steadying = np.isin(stability.storey_of, stability.storey_of[loaded]) & stability.sways & ~leaning
    allowed_for = demand.each(lambda m: (m.design.Kx if m.axis == "x" else m.design.Ky) in ("storey", "buckling"))
    return np.asarray(steadying[demand.member] & (allowed_for == 0))


supports_leaners = Flag("columns lean on it", "no columns lean on it", _supports_leaners)


class Shape:
    """The moment diagram over an unbraced length. `tag` ends each symbol's subscript."""

    def __init__(self, gradient: Callable[[Demand], Gradient], tag: str, over: str) -> None:
        def moment(name: str, description: str, read: Callable[[Gradient], Floats]) -> Input:
            symbol = f"M_{{{name}{',' * bool(tag)}{tag}}}"
            return Input(symbol, SECTION_MOMENT, f"{description} {over}", lambda demand: read(gradient(demand)))

        def point(name: str, share: float, place: str) -> Input:
            return moment(
                name, f"Moment, signed as the largest, at {place} of", lambda g: g.at(share) * np.sign(g.peak)
            )

        def fact(true: str, false: str, read: Callable[[Gradient], Bools]) -> Flag:
            return Flag(true, false, lambda demand: read(gradient(demand)))

        self.gradient = gradient
        self.M1 = moment("1", "Smaller end moment (+ in single curvature) of", lambda g: g.ends[0] * np.sign(g.ends[1]))
        self.M2 = moment("2", "Larger end moment of", lambda g: np.abs(g.ends[1]))
        self.Mmax = moment("max", "Largest moment in", lambda g: np.abs(g.peak))
        self.MA, self.MB, self.MC = point("A", 0.25, "a quarter"), point("B", 0.5, "half"), point("C", 0.75, "¾")
        self.known = fact("the moment gradient is known", "no credit for a moment gradient", lambda g: g.known)
        self.loaded = fact("loaded between its ends", "no load between its ends", lambda g: g.loaded)
        self.restrained = fact("both ends restrained", "an end is not restrained", _restrained)


def _restrained(gradient: Gradient) -> Bools:
    """Both end moments oppose the span load's moment and reach a third of it (fixed ends reach two thirds)."""
    a, b = gradient.ends
    free = gradient.at(0.5) - (a + b) / 2
    return np.asarray(np.maximum(a * free, b * free) < -(free**2) / 3)


class About:
    """All that differs between the two axes, so that a clause is written once for both."""

    def __init__(self, axis: Axis) -> None:
        self.name = axis
        major = axis == "x"
        self.title = title = "major axis" if major else "minor axis"
        self.I, self.S, self.Z, self.r = (getattr(section, letter + axis) for letter in "ISZr")
        self.M = Input(
            f"M_{axis}", SECTION_MOMENT, f"Largest moment, {title}", lambda d: d.moment(axis), action=f"M{axis}"
        )
        self.V = Input(
            f"V_{axis}", FORCE, f"Largest shear from {title} bending", lambda d: d.shear(axis), action=f"V{axis}"
        )
        self.bent = Flag(f"bent about the {title}", "", lambda demand: demand.moment(axis) > 0)
        self.sheared = Flag(f"{title} shear", f"no {title} shear", lambda demand: demand.shear(axis) > 0)
        self.L = Input(
            f"L_{axis}",
            SIZE,
            f"Length between restraints against {title} buckling",
            lambda demand: demand.lengths.flexural[axis].length[demand.member],
            remark=lambda demand, row: demand.lengths.flexural[axis].items[demand.member[row]].remark,
        )
        self.K = self._factor(f"K_{axis}", lambda demand: demand.K)
        self.sways = Flag(f"sways ({title})", f"does not sway ({title})", lambda demand: effective.sways(demand, axis))
        self.free = Flag("a free end", "", lambda demand: demand.lengths.flexural[axis].free[demand.member])
        self.in_plane = Flag(
            f"the frame bends its {title}", f"the frame does not bend its {title}", lambda d: d.in_plane(axis)
        )
        self.Cm_typed, self.Cm = typed(f"Cm{axis}", f"C_{{m{axis}}}", NUMBER, "Equivalent moment factor")
        self.shape = Shape(lambda demand: demand.gradient(axis), axis, f"the {title} length")

    def K_by(self, method: KMethod, symbol: str) -> Input:
        """A second effective length factor, found another way than the rule set's own. A typed K still prevails."""
        return self._factor(symbol, lambda _: method)

    def _factor(self, symbol: str, own: Callable[[Demand], KMethod | None]) -> Input:
        return Input(
            symbol,
            NUMBER,
            f"Effective length factor, {self.title}",
            lambda demand: effective.factors(demand, self.name, own(demand)).K,
            remark=lambda demand, row: effective.factors(demand, self.name, own(demand)).remark(row),
        )


X, Y = About("x"), About("y")

Lb = Input(
    "L_b",
    SIZE,
    "Length between restraints against lateral-torsional buckling",
    lambda demand: demand.lengths.lateral.length[demand.segment],
    remark=lambda demand, row: demand.lengths.lateral.items[demand.segment[row]].remark,
)
segment = Shape(lambda demand: demand.gradient(None), "", "the segment")
Cb_typed, Cb = typed("Cb", "C_b", NUMBER, "Moment gradient factor")
cantilever = Flag("a free end", "", lambda demand: demand.lengths.lateral.free[demand.segment])
top_loaded = member_is("loaded on its top flange", "", lambda m: m.design.load_height == "top")


def _twist_length(demand: Demand) -> Floats:
    lengths = demand.lengths
    longest = np.maximum.reduceat(lengths.lateral.length, np.cumsum(lengths.counts) - lengths.counts)
    default = np.maximum(longest, lengths.flexural["y"].length)[demand.member]
    given = demand.each(lambda member: member.design.Lz)
    return np.where(np.isnan(given), default, given)


Lz = Input(
    "L_z",
    SIZE,
    "Length between restraints against twist",
    _twist_length,
    remark=lambda d, row: "default: the larger of Ly and Lb" if d.member_at(row).design.Lz is None else "typed",
)
