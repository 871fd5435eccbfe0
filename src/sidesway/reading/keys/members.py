"""The keys of a member, and of the forces on a member that stands alone."""

from typing import get_args

from sidesway import units
from sidesway.model import KMethod
from sidesway.reading import limits
from sidesway.reading.forms import Choice, Either, Form, Items, Named, Quantity, Record, Several
from sidesway.reading.keys.common import (
    DISTANCE,
    FLAG,
    FORCE,
    IMPERFECTION,
    LIMIT,
    MOMENT,
    NAME,
    ORDER,
    pair,
    positive,
    spring,
)

Keys = dict[str, tuple[Form, str]]


def _by_axis(form: Form) -> Keys:
    return {axis: (form, f"For bending about {axis}.") for axis in "xy"}


_DIAGRAM = Several(MOMENT)
_K = Quantity(units.NUMBER, above=0, words=Choice(*get_args(KMethod)))
_G = pair(Quantity(units.NUMBER, least=0))

REACTION = Record(
    {
        "R": (Quantity(units.FORCE, least=0), "The beam's reaction. It adds a moment, and nothing to P."),
        "end": (Choice("top", "bottom"), "The end of the column that it bears on. Default top."),
        "axis": (Choice("x", "y", major="x", minor="y"), "The column axis that it bends: x for a beam on a flange."),
        "side": (Choice(left=-1, right=1), "Beams on opposite sides offset each other. Default right."),
        "e": (Quantity(units.SIZE, least=0), "Eccentricity from the column's centre line. Default: the code's own."),
    },
    required=("R", "axis"),
)

FORCE_SET = Record(
    {
        "name": (NAME, "Of a set in a list."),
        "P": (FORCE, "Axial force, positive in compression."),
        "Mx": (_DIAGRAM, "Major-axis moments at equal spacing: one is uniform, two a line, three a parabola."),
        "My": (_DIAGRAM, "Minor-axis moments, likewise."),
        "Vx": (FORCE, "The shear that goes with Mx. Default: the slope of the diagram."),
        "Vy": (FORCE, "The shear that goes with My. Default: the slope of the diagram."),
        "order": (ORDER, "Whether the forces include second-order effects. Default first."),
        "Mx_sway": (_DIAGRAM, "The part of Mx due to sway. Default: all of it, if the member sways."),
        "My_sway": (_DIAGRAM, "The part of My due to sway."),
        "sum_P": (FORCE, "The whole vertical load on the storey."),
        "reactions": (Several(REACTION), "Beams that bear on a column in simple construction."),
    },
    hints={"M": "write Mx for the major axis or My for the minor", "N": "write P, positive in compression"},
)

_STOREY: Keys = {
    "sum_Pe": (positive(units.FORCE), "Sum of the elastic sway buckling loads of the columns that resist sway."),
    "sum_Pcr": (positive(units.FORCE), "Sum of their inelastic sway buckling loads."),
    "stiffness": (positive(units.STIFFNESS), "Storey shear over the first-order drift that it causes."),
}
_NEIGHBOUR = Record(
    {"section": (NAME, "Its section."), "length": (positive(units.LENGTH), "Its length.")},
    required=("section", "length"),
)

IN_A_FRAME: Keys = {
    "from": (NAME, "The node at its start."),
    "to": (NAME, "The node at its end."),
    "axis": (Choice(major="x", minor="y"), "The axis bent in the frame's plane. Default major."),
    "ends": (Either(NAME, pair(NAME)), "Each is rigid, pinned or a connection's name. Default rigid."),
}
_UNDER_A_LEVEL = "forces under a level or a load case, as in `forces: {factored: {P: 600 kN}}`"
ON_ITS_OWN: Keys = {
    "length": (positive(units.LENGTH), "Of a member on its own."),
    "forces": (
        Named(
            Either(FORCE_SET, Items(FORCE_SET, 1, limits.COMBINATIONS), wanted=_UNDER_A_LEVEL), most=limits.LOAD_CASES
        ),
        "By level (working, factored), rule set or load case.",
    ),
    "Gx": (_G, "Alignment-chart G at the two ends, for buckling about x."),
    "Gy": (_G, "Alignment-chart G at the two ends, for buckling about y."),
    "storey": (Record(_STOREY | _by_axis(Record(_STOREY))), "Figures of the member's storey, or of each axis."),
    "above": (_NEIGHBOUR, "The column length above, in simple construction."),
    "below": (_NEIGHBOUR, "The column length below, in simple construction."),
    "end_springs": (Record(_by_axis(pair(spring(units.ROTATIONAL_STIFFNESS)))), "In inelastic runs. Default free."),
    "warping": (pair(Choice(fixed=True, free=False)), "At each end, in inelastic runs. Default free."),
    "twist_held_at_middle": (FLAG, "In inelastic runs. Default false."),
}
_ANY: Keys = {
    "section": (NAME, "A catalogue name, or an entry of `sections`."),
    "material": (NAME, "A built-in grade, or an entry of `materials`."),
    "Lx": (DISTANCE, "Length between restraints against buckling about x; 0 is continuous restraint."),
    "Ly": (DISTANCE, "Length between restraints against buckling about y; 0 is continuous restraint."),
    "Lb": (
        Either(DISTANCE, Record({"top": (DISTANCE, "The `normal` side."), "bottom": (DISTANCE, "The other flange.")})),
        "Length between restraints against lateral-torsional buckling; 0 is continuous restraint.",
    ),
    "braces": (Several(DISTANCE, least=0), "Positions of such restraints from the start, instead of Lb."),
    "Lz": (DISTANCE, "Length between restraints against twist. Default: the larger of Ly and Lb."),
    "load_height": (Choice("shear-centre", "top"), "A load on top is destabilizing. Default shear-centre."),
    "Kx": (_K, "Effective length factor about x, or the way to find it."),
    "Ky": (_K, "Effective length factor about y, or the way to find it."),
    **{
        key: (positive(), "Replaces the computed moment gradient factor.")
        for key in ("Cb", "Cmx", "Cmy", "mLT", "mx", "my")
    },
    "sway": (Either(FLAG, Record(_by_axis(FLAG))), "Whether the ends can sway."),
    "construction": (Choice("continuous", "simple"), "Simple is for BS 5950 columns. Default continuous."),
    "An": (positive(units.AREA), "Net area in tension."),
    "U": (Quantity(units.NUMBER, above=0, most=1), "Shear lag factor on the net area."),
    "deflection_limit": (LIMIT, "Share of the span, such as 1/360; replaces the model's limit."),
    "check": (FLAG, "False leaves the member out of the checks."),
    "elastic": (FLAG, "True keeps the member elastic in inelastic runs."),
    "bow": (IMPERFECTION, "Initial bow over length, towards `normal`; overrides a run's."),
    "group": (NAME, "Members of a group are sized alike."),
}

MEMBER = Record(
    IN_A_FRAME | ON_ITS_OWN | _ANY,
    hints={
        **dict.fromkeys(("P", "Mx", "My"), "forces go under `forces: {factored: {...}}`, on a member with a `length`"),
        "L": "write `length` for the member's own, or Lx, Ly or Lb for a length between restraints",
        **dict.fromkeys(("start", "end"), "a member runs `from` one node `to` another"),
        "K": "write Kx or Ky",
        "Cm": "write Cmx or Cmy",
        "C1": "write Cb, which stands for C1 too",
        "Fy": "give it in `materials`, and name that material here",
    },
)
