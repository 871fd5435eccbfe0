"""What a sheet must say beside the figures: the defaults used, the warnings, and what was not checked."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from sidesway.design import serviceability
from sidesway.design.combinations import LoadPlan
from sidesway.design.demand import Demand
from sidesway.design.effective import sway_meant_for_other_axis
from sidesway.design.inputs.forces import About, Lb, X, Y, cantilever, compressed, lone, segment, stretched, top_loaded
from sidesway.design.inputs.making import member_is
from sidesway.design.inputs.section import An_typed, is_I
from sidesway.design.lengths import ALIKE
from sidesway.design.registry import Chosen
from sidesway.design.response import Response
from sidesway.design.ruleset import Note, Table
from sidesway.design.verdicts import NEGLIGIBLE_TORSION, Verdicts
from sidesway.errors import listed
from sidesway.formula.expression import Expr, Flag
from sidesway.frozen import frozen
from sidesway.model import Bools, LineLoad, Model
from sidesway.units import LENGTH, NUMBER


@frozen
class Remark:
    """A sentence, and the members that it concerns; none means the run as a whole."""

    text: str
    members: tuple[str, ...] = ()


def _reverses(demand: Demand) -> Bools:
    return np.minimum(*demand.extremes(demand.actions.diagrams["Mx"], "x")) > 0


def _deflects_by_panel(demand: Demand) -> Bools | bool:
    layout = demand.lengths.layout
    if not (layout and demand.response and serviceability.wanted(demand.response.stability.model)):
        return False
    inside = np.ptp(layout.out_of_plane, axis=1) > (1 + ALIKE) * layout.in_plane_length
    return np.asarray(inside & layout.propped & ~layout.is_column)[demand.member]


def _sway_notes(axis: About) -> tuple[Note, Note]:
    n = axis.name

    def shortened(demand: Demand) -> Bools:
        spans = demand.lengths.flexural[n]
        return np.asarray(spans.length < (1 - ALIKE) * (spans.window[:, 1] - spans.window[:, 0]))[demand.member]

    computed_K = member_is("K is computed", "", lambda member: not isinstance(getattr(member.design, f"K{n}"), float))
    one_plane = member_is("a plain sway: true", "", lambda member: sway_meant_for_other_axis(member, n))
    return (
        Note(
            one_plane & compressed & ~axis.bent & ~axis.free & (axis.L > 0),
            f"sway: true is not applied to buckling about {n}, where K is 1. If the ends sway that way too, type K{n}.",
            warning=True,
        ),
        Note(
            compressed & axis.in_plane & axis.sways & computed_K & Flag(f"L{n} is typed short", "", shortened),
            f"L{n} is typed shorter than the length that sways in the frame, and the frame's K multiplies it. "
            "Restraints that sway with the frame do not shorten that length.",
            warning=True,
        ),
    )


_one_zero = member_is("a single Lb: 0", "", lambda member: member.design.Lb_single and member.design.Lb[0] == 0)
_semi_rigid = member_is("semi-rigid", "", lambda member: any(end.curve for end in member.ends))
DEFAULTS = (
    Note(
        _one_zero & Flag("the moment changes sign", "", _reverses),
        "Lb: 0 is taken to hold both flanges, although the moment changes sign and so compresses each of them.",
    ),
    Note(cantilever, "An end is free out of the plane: gradient factors are 1, and K out of the plane is at least 2."),
    Note(
        X.bent & (Lb > 0) & ~cantilever & ~segment.known,
        "No credit is taken for the moment gradient in lateral buckling where the segment's place is not given, the "
        "section changes along it, or the other flange has the larger moment.",
    ),
    Note(is_I & X.bent & (Lb > 0) & segment.loaded & ~top_loaded, "Span loads act at the shear centre."),
    Note(lone & compressed & ~X.sways & ~Y.sways, "A member on its own is taken not to sway."),
    *_sway_notes(X),
    *_sway_notes(Y),
    Note(stretched & ~An_typed, "No net area is given: tension acts on the gross area, with no holes."),
    Note(
        Flag("held within its span", "", _deflects_by_panel),
        "Deflection is measured between the joints that hold a member in the plane, not over a truss as a whole.",
    ),
    Note(_semi_rigid, "Nonlinear connections act with their secant stiffness at the moment reached."),
)
NOMINAL = "Nominal strengths, with no safety factors or detailing limits: not a design check."
NEVER_CHECKED = (
    "Connections, base plates, bearing under concentrated loads, and the strength and stiffness of restraints.",
    "Torsion, fatigue, fire, vibration and seismic detailing.",
)


class Commentary:
    """Each part is worked out when it is asked for: the terminal shows no assumptions."""

    def __init__(
        self, model: Model, chosen: Chosen, plan: LoadPlan, response: Response | None, verdicts: Sequence[Verdicts]
    ) -> None:
        self._model, self._chosen, self._plan, self._response, self._verdicts = model, chosen, plan, response, verdicts

    @cached_property
    def assumptions(self) -> tuple[Remark, ...]:
        general = (*_about_analysis(self._model, self._chosen, self._response), *self._plan.notes)
        return (*map(Remark, general), *self._notes(warning=False))

    @cached_property
    def warnings(self) -> tuple[Remark, ...]:
        nominal = [NOMINAL] if self._chosen.settings.nominal else []
        return (*map(Remark, (*nominal, *self._plan.warnings, *_upward(self._model))), *self._notes(warning=True))

    @cached_property
    def not_checked(self) -> tuple[Remark, ...]:
        return (*_omitted(self._model), *map(Remark, (*self._chosen.rules.not_checked, *NEVER_CHECKED)))

    def _notes(self, warning: bool) -> Iterator[Remark]:
        for note in (*self._chosen.rules.notes, *DEFAULTS):
            if note.warning == warning and (members := _concerned(note, self._verdicts)):
                yield Remark(note.text, members)


def _concerned(note: Note, verdicts: Sequence[Verdicts]) -> tuple[str, ...]:
    return tuple(
        each.members[group].name
        for each in verdicts
        for group in np.flatnonzero(np.logical_or.reduceat(each.values[note.condition] == 1, each.starts))
    )


def _upward(model: Model) -> Iterator[str]:
    """A weight typed without its minus sign stretches the columns, which may then pass.

    Upward forces on nodes may relieve the case's own span loads, as a reduction of live load does.
    """
    for case in model.loads.values():
        if case.type in ("dead", "live", "roof", "snow"):
            spans = [
                (load.member, sum(load.w) if isinstance(load, LineLoad) else load.force)
                for load in case.members
                if load.direction in ("y", "y-projected")
            ]
            nodes = [] if any(size < 0 for _, size in spans) else [(load.node, load.Fy) for load in case.nodes]
            if lifted := list(dict.fromkeys(name for name, size in (*nodes, *spans) if size > 0)):
                yield f"The {case.type} load {case.name} acts UPWARDS on {listed(lifted)}. A weight needs a minus sign."


def _about_analysis(model: Model, chosen: Chosen, response: Response | None) -> Iterator[str]:
    if response:
        yield chosen.rules.analysis.description
        yield from response.notes
        yield f"Shear deformation is {'included' if model.shear_deformation else 'neglected'}."
        if model.restraints is None:
            yield "Out of the plane, nodes are held at supports and where columns meet beams, not brackets or braces."
        else:
            yield "Out of the plane, the nodes listed under restraints are held, and no others."
    yield "The largest axial force, moment and shear of each unbraced length are taken to act together."
    if model.force_tables:
        yield "Tabled forces run straight between stations; where the shear changes sign, moments follow its parabola."
    if any(table.torsion is not None for table in model.force_tables):
        yield f"Torsion below {NEGLIGIBLE_TORSION:.0%} of the minor-axis plastic moment is neglected."


def _omitted(model: Model) -> Iterator[Remark]:
    if left_out := tuple(member.name for member in model.members.values() if not member.check):
        yield Remark("Members marked check: false.", left_out)
    for table in model.force_tables:
        file = Path(table.where.file).name
        if table.left_out:
            yield Remark(f"Combinations in {file} that the model does not take: {', '.join(table.left_out)}.")
        if table.unread:
            yield Remark(f"Columns of {file} that were not read: {', '.join(table.unread)}.")
        if incomplete := table.incomplete:
            yield Remark(f"Combinations in {file} under which a member has no rows.", incomplete)
    if model.lone_members:
        yield Remark("Deflection and drift of members on their own.")
    if model.frame_members:
        limited = {limit.kind for limit in model.limits}
        if "drift" not in limited:
            yield Remark("Drift: the model sets no limit.")
        if "deflection" not in limited:
            some = any(member.design.deflection_limit for member in model.frame_members)
            yield Remark(f"Deflection{' of members with no limit of their own' * some}: the model sets no limit.")
        yield Remark("Loads and sway out of the frame's plane.")


def restraint_table(verdicts: Verdicts, length_factors: tuple[Expr, Expr] | None) -> Table:
    """What each member was checked with, under its governing combination."""
    demand, values = verdicts.demand, verdicts.values
    Kx, Ky = length_factors or (X.K, Y.K)
    rows: list[tuple[str | float, ...]] = []
    for member, row in zip(verdicts.members, verdicts.governing_rows.tolist(), strict=True):
        figures = [float(values[each][row]) for each in (X.L, Kx, Y.L, Ky, Lb)]
        sways = " and ".join(axis.name for axis in (X, Y) if values[axis.sways][row]) or "no"
        typed = [e.key for e in (X.L, X.K, Y.L, Y.K, Lb) if e.remark and e.remark(demand, row) == "typed"]
        rows.append((member.name, *figures, sways, ", ".join(typed) or "none"))
    lengths = (("Lx", LENGTH), ("Kx", NUMBER), ("Ly", LENGTH), ("Ky", NUMBER), ("Lb", LENGTH))
    return Table(
        "Lengths and restraint" if demand.response else "Lengths and restraint of members on their own",
        (("Member", None), *lengths, ("Sways about", None), ("Typed", None)),
        tuple(rows),
        "L is an unbraced length and K its factor: about x (the major axis), about y, or (Lb) for lateral buckling. "
        "What is not typed is a default, or the rule set's own. 0 is continuous restraint.",
    )
