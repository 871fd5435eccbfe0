"""The results of an elastic analysis as tables. One that would have more than `most` rows gives extremes instead."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from sidesway.design.analyse import Analysis
from sidesway.model import Floats
from sidesway.report.tables import Cell, Column, Table
from sidesway.report.text import one_in
from sidesway.units import FORCE, LENGTH, MOMENT, NUMBER, ROTATION, SIZE, STIFFNESS, figure

_SIGNS = (
    "P is positive in compression, and M when the face to the right of start-to-end is in tension. "
    "The shear V is the slope of M."
)
_AXES = "x points right and y up; moments and rotations are positive anticlockwise."
_ALL_OF_THEM = "A .csv, .xlsx or .json file holds every combination."


def summary(analysis: Analysis) -> Table:
    solution = analysis.solution
    columns = [Column("Combination"), Column("Status")]
    cells: list[Sequence[Cell]] = [solution.names, ["stable" if each else "UNSTABLE" for each in solution.stable]]

    def add(column: Column, values: Floats) -> None:
        columns.append(column)
        cells.append(values.tolist())

    note = "ux is a node's movement along x, P is compression, and drift is a share of the storey's height."
    if analysis.buckling:
        add(Column("Critical factor", NUMBER, figure), analysis.buckling.factor)
        note += " The frame buckles elastically in its plane at the critical factor times the loads."
    add(Column("Largest ux", SIZE), np.abs(solution.displacements[:, :, 0]).max(axis=1))
    if analysis.stability.storeys:
        add(Column("Largest drift", NUMBER, one_in), analysis.drifts.max(axis=1))
    add(Column("Largest P", FORCE), solution.P.max(axis=(1, 2)))
    add(Column("Largest M", MOMENT), solution.M_max.max(axis=1))
    return Table("Combinations", columns, list(zip(*cells, strict=True)), note)


def storeys(analysis: Analysis, drifts: bool = True) -> Table:
    columns = [Column("Storey"), Column("Height", LENGTH), Column("Lateral stiffness", STIFFNESS), Column("Sways")]
    rows: list[list[Cell]] = [
        [storey.name, storey.height, storey.stiffness, "yes" if storey.sways else "no"]
        for storey in analysis.stability.storeys
    ]
    if drifts and analysis.solution.stable.any():
        columns += [Column("Largest drift", NUMBER, one_in), Column("Under")]
        for row, drift in zip(rows, analysis.drifts.T, strict=True):
            worst = int(np.nan_to_num(drift, nan=-1).argmax())
            row += [drift[worst], analysis.solution.names[worst]]
    note = "A storey sways unless supports or bracing make it five times as stiff as its rigid frame alone."
    return Table("Storeys", columns, rows[::-1], note)


def drifts(analysis: Analysis) -> Table:
    names = [storey.name for storey in analysis.stability.storeys]
    columns = [Column("Storey"), Column("Drift over height", NUMBER)]
    return _each(analysis, "Drifts", columns, names, analysis.drifts[:, :, None])


def forces(analysis: Analysis, most: float = math.inf) -> Table:
    solution, names = analysis.solution, [member.name for member in analysis.model.frame_members]
    last = [Column("Largest M", MOMENT), Column("Deflection", SIZE)]
    peaks = np.stack([solution.M_max, solution.deflection_max], axis=2)
    if _too_long(analysis, names, most):
        P, V = solution.P, np.abs(solution.V).max(axis=2)
        values = np.dstack([np.maximum(P.max(axis=2), 0), np.maximum(-P.min(axis=2), 0), V, peaks])
        columns = [Column("Member"), *(Column(name, FORCE) for name in ("Compression", "Tension", "End shear")), *last]
        rows = [(name, *row) for name, row in zip(names, np.nanmax(values, axis=0).tolist(), strict=True)]
        return Table("Member forces: the largest of all combinations", columns, rows, _ALL_OF_THEM)
    kinds = (("P", FORCE), ("V", FORCE), ("M", MOMENT))
    columns = [Column("Member"), *(Column(f"{s} {end}", kind) for s, kind in kinds for end in ("start", "end")), *last]
    values = np.dstack([solution.P, solution.V, solution.M, peaks])
    return _each(analysis, "Member forces", columns, names, values, f"{_SIGNS} Deflection is from the chord.")


def reactions(analysis: Analysis, most: float = math.inf) -> Table:
    model = analysis.model
    held = {name: i for i, name in enumerate(model.nodes) if name in model.supports}
    columns = [Column("Node"), Column("Fx", FORCE), Column("Fy", FORCE), Column("M", MOMENT)]
    values = analysis.solution.reactions[:, list(held.values())]
    return _at_nodes(analysis, "Reactions", columns, list(held), values, most)


def displacements(analysis: Analysis, most: float = math.inf) -> Table:
    columns = [Column("Node"), Column("ux", SIZE), Column("uy", SIZE), Column("rz", ROTATION)]
    nodes = list(analysis.model.nodes)
    return _at_nodes(analysis, "Displacements", columns, nodes, analysis.solution.displacements, most)


def equilibrium(analysis: Analysis) -> Table:
    balance, solution = analysis.equilibrium, analysis.solution
    kinds = (("Fx", FORCE), ("Fy", FORCE), ("M", MOMENT))
    columns = [Column(f"{side} {name}", kind) for name, kind in kinds for side in ("Loads", "Reactions")]
    values = np.stack([balance.applied, balance.reactions], axis=2).reshape(-1, 6).tolist()
    rows: list[Sequence[Cell]] = [
        (solution.names[i], *values[i], balance.error[i]) for i in np.flatnonzero(solution.stable)
    ]
    misfit = Column("Misfit", NUMBER, lambda share: "< 10⁻⁶" if share < 1e-6 else figure(share, 2))
    shape = ", on the displaced shape" if solution.order == "second" else ""
    note = f"Moments are about the origin{shape}. The misfit is the largest imbalance as a share of the forces."
    return Table("Equilibrium", [Column("Combination"), *columns, misfit], rows, note)


def _too_long(analysis: Analysis, names: Sequence[str], most: float) -> bool:
    count = int(analysis.solution.stable.sum())
    return count > 1 and count * len(names) > most


def _at_nodes(
    analysis: Analysis, title: str, columns: list[Column], names: list[str], values: Floats, most: float
) -> Table:
    if not _too_long(analysis, names, most):
        return _each(analysis, title, columns, names, values, _AXES)
    ranges = np.stack([np.nanmin(values, axis=0), np.nanmax(values, axis=0)], axis=2).reshape(-1, 6).tolist()
    columns[1:] = [Column(f"{each.heading} {end}", each.kind) for each in columns[1:] for end in ("min", "max")]
    rows = [(name, *row) for name, row in zip(names, ranges, strict=True)]
    return Table(f"{title}: the range over all combinations", columns, rows, f"{_AXES} {_ALL_OF_THEM}")


def _each(
    analysis: Analysis, title: str, columns: list[Column], names: Sequence[str], values: Floats, note: str = ""
) -> Table:
    """A row for each stable combination and name, from values[c, name, column]."""
    solution = analysis.solution
    rows = [
        (solution.names[i], name, *row)
        for i in np.flatnonzero(solution.stable)
        for name, row in zip(names, values[i].tolist(), strict=True)
    ]
    return Table(title, [Column("Combination"), *columns], rows, note)
