"""Moment-thrust-curvature curves of one section."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sidesway.analysis.inelastic.moment_curvature import MomentCurvature
from sidesway.model import Model
from sidesway.report.output import Report, Sheet
from sidesway.report.section import SectionReport
from sidesway.report.tables import Column, Table
from sidesway.report.text import as_typed, brief, printable
from sidesway.units import CURVATURE, FORCE, MOMENT, NUMBER, STRESS, System, show

_PRINTED = 10  # every so many points of a curve are printed; JSON and spreadsheets hold them all


class CurvatureReport(Report):
    def __init__(self, curves: MomentCurvature, model: Model | None = None) -> None:
        self.curves, self.model, member = curves, model, curves.member
        self.axis = "major" if member.axis == "x" else "minor"
        self.subject = f"Moment and curvature of {member.section.name}"
        self.units = SectionReport(member.section).units
        self.names = [f"P/Py = {as_typed(P / curves.Py)}" for P in curves.P]

    def data(self) -> Mapping[str, Any]:
        curves, member = self.curves, self.curves.member
        each = zip(curves.P, curves.first_yield, curves.plastic, curves.moment, strict=True)
        return {
            "section": member.section.name,
            "axis": self.axis,
            "material": member.material.name,
            "Fy": member.Fy,
            "E": member.material.E,
            **{key: getattr(curves, key) for key in ("residual_stress", "Py", "My", "Mp", "yield_curvature")},
            "warnings": curves.warnings,
            "thrusts": [
                {"P": P, "first_yield": first, "Mpc": Mpc, "curve": np.column_stack([curves.curvature, moment])}
                for P, first, Mpc, moment in each
            ],
        }

    def tables(self) -> Sequence[Table]:
        return [self._points(1), self._thrusts()]

    def text(self, system: System) -> str:
        warnings = [f"Warning: {warning}" for warning in self.curves.warnings]
        head = "\n".join(map(printable, [f"{self.subject}, {self.axis} axis", *self._basis(system), *warnings]))
        return "\n\n".join([head, self._thrusts().text(system), self._points(_PRINTED).text(system)])

    def sheet(self, system: System) -> Sheet:
        from sidesway.report.charts import Series, xy_chart

        curves = self.curves
        along = curves.curvature / curves.yield_curvature
        series = [Series(name, along, M / curves.Mp) for name, M in zip(self.names, curves.moment, strict=True)]
        series.append(Series("first yield", curves.first_yield / curves.My, curves.first_yield / curves.Mp, line=False))
        values = {
            "heading": f"{self.subject}, {self.axis} axis",
            "basis": self._basis(system),
            "warnings": curves.warnings,
            "chart": xy_chart(series, "Curvature, φ / φy", "Moment, M / Mp", height=250),
            "tables": [self._thrusts(), self._points(_PRINTED)],
        }
        return Sheet("curvature.html", values)

    def _basis(self, system: System) -> list[str]:
        curves, member, steel = self.curves, self.curves.member, self.curves.member.material
        hardening = f"strain hardening at {brief(steel.Est, STRESS, system)}" if steel.Est else "no strain hardening"
        return [
            f"Section: {member.section.source}. Residual stress: {curves.residual_stress}.",
            f"Steel {steel.name}: Fy = {brief(member.Fy, STRESS, system)}, E = {brief(steel.E, STRESS, system)}, "
            f"{hardening}.",
            f"Squash load Py = {show(curves.Py, FORCE, system)}, yield moment My = {show(curves.My, MOMENT, system)}, "
            f"plastic moment Mp = {show(curves.Mp, MOMENT, system)}.",
            f"Yield curvature φy = My / EI = {show(curves.yield_curvature, CURVATURE, system)}.",
            "The thrust is applied first and kept. Plane sections stay plane; local buckling is not covered.",
        ]

    def _thrusts(self) -> Table:
        curves = self.curves
        columns = [
            Column("P/Py", NUMBER),
            Column("P", FORCE),
            Column("First yield", MOMENT),
            Column("Mpc", MOMENT),
            Column("Mpc/Mp", NUMBER),
        ]
        figures = curves.P / curves.Py, curves.P, curves.first_yield, curves.plastic, curves.plastic / curves.Mp
        note = "P is positive in compression. Mpc is the fully plastic moment, without strain hardening."
        return Table("Thrusts", columns, np.column_stack(figures).tolist(), note)

    def _points(self, every: int) -> Table:
        curves = self.curves
        columns = [Column("φ/φy", NUMBER), Column("φ", CURVATURE), *(Column(name, MOMENT) for name in self.names)]
        rows = np.column_stack([curves.curvature / curves.yield_curvature, curves.curvature, *curves.moment])
        return Table("Moments", columns, rows[::every].tolist())
