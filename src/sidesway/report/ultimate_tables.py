"""The tables of inelastic runs, and the assumptions that each run made."""

from __future__ import annotations

from collections.abc import Sequence

from sidesway.analysis.inelastic import Hinge, JointPath, Outcome
from sidesway.analysis.inelastic.lone import lone_member
from sidesway.model import Model
from sidesway.report.tables import Cell, Column, Table
from sidesway.report.text import counted
from sidesway.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, ROTATION, SIZE, figure

MEASURES = {
    "length": Column("Displacement", SIZE),
    "rotation": Column("Rotation", ROTATION),
    "curvature": Column("Curvature", CURVATURE),
    "strain": Column("Strain", NUMBER),
}
_NAMED = 6  # members listed by name in a sentence; more are counted


def summary(outcomes: Sequence[Outcome]) -> Table:
    factors = [Column(name, NUMBER, figure) for name in ("First yield", "Load factor")]
    rows: list[list[Cell]] = [
        [
            run.name,
            run.method,
            run.order,
            run.hold.expression if run.hold else "–",
            run.increase.expression,
            "held load" if outcome.first_yield == 0 else outcome.first_yield,
            outcome.load_factor,
            outcome.status,
        ]
        for outcome, run in ((outcome, outcome.run) for outcome in outcomes)
    ]
    columns = [*map(Column, ("Run", "Method", "Order", "Held", "Increased")), *factors, Column("Ending")]
    note = "Factors are on the increased load; no safety factor is included."
    if any(outcome.first_yield is None for outcome in outcomes):
        note += " A dash under first yield means that the run did not locate it."
    return Table("Inelastic runs", columns, rows, note)


def assumptions(model: Model, outcome: Outcome) -> list[str]:
    """The run's scope, the imperfections that it used, and then its method's own notes."""
    run, sway, bows = outcome.run, outcome.imperfections.sway, outcome.imperfections.bows
    if outcome.details is not None:
        return ["Local buckling and fracture are not covered.", *outcome.notes]
    found = ["The result is in-plane: lateral-torsional buckling and buckling out of the plane are not covered."]
    if lone_member(model, run) is None:
        found.append(f"Sway: {_ratio(sway)} to the {'right' if sway > 0 else 'left'}." if sway else "Sway: none.")
    bowed: dict[str, list[str]] = {}
    for name, bow in bows.items():
        if bow:
            bowed.setdefault(f"{_ratio(bow)} {'towards' if bow > 0 else 'against'} the normal", []).append(name)
    patterns: dict[str, list[str]] = {}
    for name, pattern in outcome.residual_stress.items():
        patterns.setdefault(pattern, []).append(name)
    bow_key = " The normal points to the left of start-to-end." * bool(bowed)
    return [*found, f"Bow: {_grouped(bowed)}.{bow_key}", f"Residual stress: {_grouped(patterns)}.", *outcome.notes]


def curves(outcomes: Sequence[Outcome]) -> Table:
    """Every curve of every run, one point a row."""
    rows: list[dict[str, Cell]] = []
    for outcome in outcomes:
        name, curve = outcome.run.name, outcome.curve
        for factor, value in zip(curve.load_factor, curve.displacement, strict=True):
            rows.append({"Run": name, "Curve": curve.label, "Load factor": factor, MEASURES[curve.kind].heading: value})
        for joint in outcome.joints:
            for rotation, moment in zip(joint.rotation, joint.moment, strict=True):
                rows.append(
                    {"Run": name, "Curve": f"joint {joint_name(joint)}", "Rotation": rotation, "Moment": moment}
                )
    used = {heading for row in rows for heading in row}
    columns = [Column("Run"), Column("Curve"), Column("Load factor", NUMBER)]
    columns += [column for column in (*MEASURES.values(), Column("Moment", MOMENT)) if column.heading in used]
    return Table("Curves", columns, [[row.get(column.heading) for column in columns] for row in rows])


def hinges(outcome: Outcome) -> Table:
    columns = [
        Column("No.", NUMBER, "{:.0f}".format),
        Column("Member"),
        Column("At", LENGTH),
        Column("Load factor", NUMBER, figure),
        Column("P", FORCE),
        Column("M", MOMENT),
        Column("Rotation", ROTATION),
        Column("Remarks"),
    ]
    rows: list[list[Cell]] = [
        [number, h.member, h.at, h.load_factor or "held load", h.P, h.moment, h.rotation, _remarks(h)]
        for number, h in enumerate(outcome.hinges, 1)
    ]
    note = "Place (from the member's start), forces and plastic rotation are at the peak, or on forming if later."
    note += " P is positive in compression."
    return Table(f"Hinges in run {outcome.run.name}", columns, rows, note)


def zones(outcome: Outcome) -> Table:
    columns = [
        Column("Member"),
        Column("From", LENGTH),
        Column("To", LENGTH),
        Column("Yielded", NUMBER, "{:.0%}".format),
    ]
    rows = [(zone.member, zone.start, zone.end, zone.share) for zone in outcome.zones]
    note = "At the peak. Distances are from the member's start; the share is of the area of the zone's worst section."
    return Table(f"Yielded zones in run {outcome.run.name}", columns, rows, note)


def joints(outcome: Outcome) -> Table:
    columns = [Column("Joint"), Column("Connection"), Column("Largest M", MOMENT), Column("Largest rotation", ROTATION)]
    rows = [
        (joint_name(joint), joint.connection, max(joint.moment, key=abs), max(joint.rotation, key=abs))
        for joint in outcome.joints
    ]
    return Table(
        f"Joints in run {outcome.run.name}", columns, rows, "Over the whole path, the falling branch included."
    )


def joint_name(joint: JointPath) -> str:
    return f"{joint.member} {('start', 'end')[joint.end]}"


def _remarks(hinge: Hinge) -> str:
    remarks = [{"bending": "", "squash": "squashed", "tension": "tension yield"}[hinge.kind]]
    remarks.append("past the peak" * hinge.past_peak)
    if hinge.unloaded_at is not None:
        late = " past the peak" * (hinge.unloaded_past_peak and not hinge.past_peak)
        remarks.append(f"unloads at {figure(hinge.unloaded_at)}{late}")
    return ", ".join(filter(None, remarks))


def _ratio(value: float) -> str:
    return f"1/{1 / abs(value):.6g}"


def _grouped(groups: dict[str, list[str]]) -> str:
    if set(groups) <= {"none"}:
        return "none"
    return "; and ".join(  # the word keeps a figure from being drawn into a right-to-left name before it
        f"{what} in {', '.join(names) if len(names) <= _NAMED else counted(len(names), 'member')}"
        for what, names in groups.items()
    )
