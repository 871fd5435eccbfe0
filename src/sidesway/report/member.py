"""What the methods for a member on its own add to an inelastic run: JSON, tables, and their part of the sheet."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from sidesway.analysis.inelastic import Outcome
from sidesway.analysis.inelastic.member.details import History, Line, MemberDetails, PlasticSection, Spatial
from sidesway.formula.printing import Power, Row, Text, Type, name
from sidesway.report.tables import Cell, Column, Table
from sidesway.units import CURVATURE, FORCE, LENGTH, MOMENT, NUMBER, ROTATION, SIZE, System, figure, show

_FORCES = (Column("P", FORCE), Column("Mx", MOMENT), Column("My", MOMENT))
_DEFORMATIONS = (Column("Strain", NUMBER), Column("Curvature x", CURVATURE), Column("Curvature y", CURVATURE))
_TOKEN = re.compile(r"([^\W\d_²]+)(?:_(\w+?)\b)?|\^(\w)|( [+−] )|(.)")
_WORDS = ("min", "ln", "sin", "from", "to")


def member_data(outcome: Outcome) -> dict[str, Any]:
    """The fields to add to the run's JSON."""
    details = outcome.details
    if not isinstance(details, MemberDetails):
        return {}
    data: dict[str, Any] = {"member": details.member, "approximate": details.approximate}
    data["values"] = {line.symbol.replace("_", ""): line.value for line in details.working}
    if section := details.section:
        data["section"] = {
            "neutral_axis": section.axis / np.abs(section.axis).max(),
            "contour": section.contour.moments,
            "rules": {
                each.name: {"load_factor": each.load_factor, "note": each.note, "contour": each.moments}
                for each in section.rule_sets
            },
        }
    if history := details.history:
        columns = np.hstack([history.forces, history.deformations]).T
        data["history"] = dict(zip(("P", "Mx", "My", "strain", "curvature_x", "curvature_y"), columns, strict=True))
        data["history"]["states"] = history.turns[1:]
    if turning := details.moment_rotation:
        data["moment_rotation"] = {
            "M": turning.moment,
            "start": turning.rotations[:, 0],
            "end": turning.rotations[:, 1],
        }
    if spatial := details.spatial:
        columns = np.column_stack([spatial.z, spatial.shape, spatial.forces[:, 1:], spatial.yielded]).T
        data["stations"] = dict(zip(("z", "uy", "ux", "twist", "Mx", "My", "yielded"), columns, strict=True))
        data["lateral_bow"] = spatial.bows[1]
    return data


def member_tables(outcome: Outcome, whole: bool = False) -> list[Table]:
    """The short tables for the terminal and the sheet, or the `whole` ones for a spreadsheet."""
    details, run = outcome.details, outcome.run.name
    if not isinstance(details, MemberDetails):
        return []
    tables = []
    if details.section and details.section.rule_sets and outcome.load_factor:
        tables.append(_rule_sets(run, details.section, outcome.load_factor))
    if details.section and whole:
        contours = (details.section.contour, *details.section.rule_sets)
        rows: list[list[Cell]] = [[each.name, *point] for each in contours for point in each.moments.tolist()]
        tables.append(Table(f"Contours of run {run}", [Column("Surface"), *_FORCES[1:]], rows))
    if details.history:
        tables.append(_history(run, details.history, whole))
    if (turning := details.moment_rotation) and whole:
        columns = [Column("Moment", MOMENT), Column("Rotation of start", ROTATION), Column("Rotation of end", ROTATION)]
        rows = np.column_stack([turning.moment, turning.rotations]).tolist()
        tables.append(Table(f"End rotations of run {run}", columns, rows))
    if details.spatial:
        tables.append(_stations(run, details.spatial, whole))
    return tables


def member_part(outcome: Outcome, system: System) -> dict[str, Any] | None:
    """The values that templates/member.html reads."""
    from sidesway.report.member_figures import member_figures

    details = outcome.details
    if not isinstance(details, MemberDetails):
        return None
    return {
        "approximate": details.approximate,
        "working": [_step(line, system) for line in details.working],
        "figures": member_figures(details, system),
        "tables": member_tables(outcome),
    }


def _step(line: Line, system: System) -> dict[str, Any]:
    equation = _typeset(f"{line.symbol} = {line.formula}" if line.formula else line.symbol)
    result = Text(show(line.value, line.kind, system), "number")
    return {"source": line.source, "meaning": line.meaning, "equation": equation, "result": result}


def _typeset(formula: str) -> Type:
    items: list[Type] = []
    for base, subscript, power, operator, other in _TOKEN.findall(formula):
        if power:
            items[-1] = Power(items[-1], name(power))
        elif not base or base in _WORDS:
            items.append(Text(operator or base or other, "operator" if operator else "number"))
        else:
            items.append(name(f"{base}_{{{subscript}}}" if subscript else base))
    return Row(tuple(items))


def _rule_sets(run: str, section: PlasticSection, exact: float) -> Table:
    rows: list[list[Cell]] = [["exact surface", exact, "", ""]]
    for each in section.rule_sets:
        error = None if each.load_factor is None else each.load_factor / exact - 1
        text = "" if error is None else f"{error:+z.1%}{' unsafe' * (error > 0.0005)}"
        rows.append([each.name, each.load_factor, text, each.note])
    columns = [Column("Surface"), Column("Load factor", NUMBER, figure), Column("Error"), Column("Governing equation")]
    note = "Cross-section strength alone: the member is taken as too short to buckle."
    return Table(f"Rule sets in run {run}", columns, rows, note)


def _history(run: str, history: History, whole: bool) -> Table:
    names = {turn: str(number or "hold") for number, turn in enumerate(history.turns)}
    values = np.hstack([history.forces, history.deformations]).tolist()
    rows = [[names.get(row, ""), *values[row]] for row in (range(len(values)) if whole else names)]
    return Table(f"History of run {run}", [Column("State"), *_FORCES, *_DEFORMATIONS], rows)


def _stations(run: str, spatial: Spatial, whole: bool) -> Table:
    values = np.column_stack([spatial.z, spatial.shape, spatial.forces[:, 1:], 100 * spatial.yielded])
    eighths = np.abs(spatial.z[:, None] - np.linspace(0, spatial.z[-1], 9)).argmin(0)
    columns = [Column("z", LENGTH), Column("Along y", SIZE), Column("Along x", SIZE), Column("Twist", ROTATION)]
    columns += [*_FORCES[1:], Column("Yielded, %", NUMBER, "{:.0f}".format)]
    note = "z is from the start. Deflections leave out the bow. Moments are about each section's own twisted axes."
    return Table(f"At the greatest load of run {run}", columns, (values if whole else values[eighths]).tolist(), note)
