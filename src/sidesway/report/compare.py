"""The report of a comparison of rule sets."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sidesway.design.compare import Comparison, Limit
from sidesway.design.interaction import Interaction, interaction, refuse_unknown
from sidesway.design.results import MemberResult
from sidesway.report.output import Report, Sheet
from sidesway.report.remarks import merged
from sidesway.report.tables import Cell, Column, Table
from sidesway.report.text import as_typed, printable, wrapped
from sidesway.units import FORCE, MOMENT, NUMBER, System, figure

REFERENCE = "reference (fibre)"
# Pure numbers only: the values are in SI, and are printed without units.
_FACTORS = re.compile(
    r"(K|Cm|B[12]|AF|kamp)[xyz]?(_\w+)?|Ksys|Cb|C1|CmLT|k[yz]{2}|m(x|y|LT|yx)?|phi|(tau|lambda_cr|alpha_cr)\w*"
)
_ABREAST = 6  # rule sets in one table of members


class Compared(Report):
    """`member` is the one whose interaction diagram is drawn."""

    def __init__(self, found: Comparison, member: str | None = None) -> None:
        refuse_unknown(found, member)
        self.found, self.model, self._member = found, found.model, member
        self.subject = "Comparison of nominal strengths" if found.nominal else "Comparison of rule sets"

    @cached_property
    def diagram(self) -> Interaction | None:
        return interaction(self.found, self._member)

    @property
    def loading(self) -> str:
        hold, increase = self.found.hold, self.found.increase
        if increase is None:
            return "Each rule set's own combinations are multiplied by the load factor, and the lowest factor counts."
        held = f"{hold.expression} is held while " if hold else ""
        return f"{held}{increase.expression} is multiplied by the load factor."

    def warnings(self) -> list[str]:
        own = {name: limit.warnings for name, limit in self.found.limits.items()}
        return [*self.found.warnings, *merged(own)]

    def data(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "warnings": self.warnings(),
            "rules": {name: _data(each) for name, each in self.found.limits.items()},
        }
        if reference := self.found.reference:
            outcome = reference.outcome
            data["reference"] = {
                "load_factor": reference.load_factor,
                "status": outcome.status,
                "reason": outcome.reason,
            }
        return data

    def text(self, system: System) -> str:
        lines = [printable(self.found.model.title), wrapped(self.loading), self.summary().text(system)]
        return "\n\n".join(filter(None, lines))

    def tables(self) -> list[Table]:
        """The diagram's points come first, so that they are what a CSV file holds."""
        return [*([self._points(self.diagram)] if self.diagram else []), self.summary(), *self.member_tables()]

    def sheet(self, system: System) -> Sheet:
        from sidesway.report.compare_sheet import contents

        return Sheet("compare.html", contents(self, system))

    def summary(self) -> Table:
        columns = [Column("Rule set"), Column("Load factor", NUMBER, figure), Column("Member"), Column("Governing")]
        rows: list[list[Cell]] = []
        for name, limit in self.found.limits.items():
            found = limit.violation
            governing = found.governing if found else "never violated" if limit.covered else "not covered"
            partly = " (not all covered)" if found and not limit.covered else ""
            rows.append([name, limit.load_factor, found.member or "the frame" if found else "", governing + partly])
        if self.found.increase is None:
            columns.append(Column("Combination"))
            for row, limit in zip(rows, self.found.limits.values(), strict=True):
                row.append(limit.violation.combination if limit.violation else "")
        if not (reference := self.found.reference):
            return Table("First violation", columns, rows)
        columns += [Column("Reference", NUMBER, figure), Column("Error", NUMBER, percent), Column("Side")]
        for row, limit in zip(rows, self.found.limits.values(), strict=True):
            own = limit.reference.load_factor if limit.reference else None
            error = percent(math.inf) if limit.error == math.inf else limit.error
            row += [own, error, (side(limit.error) or "").replace("unsafe", "UNSAFE")]
        plane = "" if reference.member else " It is an in-plane strength."
        note = f"The reference is the fibre analysis.{plane} {reference.outcome.reason}"
        note += " The error is the load factor over the reference, less 1."
        return Table("First violation", columns, rows, note)

    def factors(self) -> Table:
        rows = []
        for name, limit in self.found.limits.items():
            if found := governing_member(limit):
                values = (
                    f"{key} = {as_typed(value)}" for key, value in found.values.items() if _FACTORS.fullmatch(key)
                )
                check = found.checks.get(found.governing or "")
                formula = f"{check.check.name} ({check.check.clause})" if check else ""
                rows.append((name, found.member.name, ", ".join(values), formula))
        columns = [Column("Rule set"), Column("Member"), Column("K, amplifiers and moment factors"), Column("Formula")]
        return Table(
            "What each method used at its limit",
            columns,
            rows,
            "Each rule set's formulas (sidesway rules show ID) define its symbols.",
        )

    def member_tables(self) -> Iterator[Table]:
        limits = list(self.found.limits.items())
        for start in range(0, len(limits), _ABREAST):
            some = limits[start : start + _ABREAST]
            rows = [(name, *(_own_factor(limit, name) for _, limit in some)) for name in some[0][1].members]
            note = (
                "Where each member is first violated, the others being strong enough; it cannot outlast an unstable "
                "frame. An asterisk marks a member that the rule set does not wholly cover."
            )
            yield Table(
                "Load factor of each member" + ", continued" * bool(start),
                [Column("Member"), *(Column(name, NUMBER, lambda value: figure(value, 3)) for name, _ in some)],
                rows,
                note if start + _ABREAST >= len(limits) else "",
            )

    def _points(self, diagram: Interaction) -> Table:
        curves = {**diagram.curves, **({} if diagram.reference is None else {REFERENCE: diagram.reference})}
        rows = [(name, P, M) for name, points in curves.items() for M, P in points.tolist() if not math.isnan(M)]
        columns = [Column("Curve"), Column("P", FORCE), Column(f"M{diagram.axis}", MOMENT)]
        return Table(
            f"Interaction diagram of {diagram.member.name}", columns, [*rows, ("load point", *diagram.load[::-1])]
        )


def percent(error: float) -> str:
    return "unbounded" if math.isinf(error) else f"{error:+.1%}".replace("-", "−")


def side(error: float | None) -> str | None:
    return None if error is None else "unsafe" if error > 0 else "safe"


def governing_member(limit: Limit) -> MemberResult | None:
    """Where the frame turns unstable first, the member that is worst just before."""
    found = limit.violation
    members = [member for member in limit.result.members.values() if member.places]
    if found is None or not members:
        return None
    return limit.result.members[found.member] if found.member else max(members, key=lambda member: member.ratio or 0)


def _own_factor(limit: Limit, member: str) -> Cell:
    factor, covered = limit.members[member], limit.result.members[member].status != "not-covered"
    if math.isinf(factor):
        return f"> {figure(limit.searched, 2)}" if covered else "not covered"
    return factor if covered else f"{figure(factor, 3)}*"


def _data(limit: Limit) -> dict[str, Any]:
    found, reference = limit.violation, limit.reference
    return {
        "load_factor": limit.load_factor,
        "member": found.member if found else None,
        "governing": found.governing if found else None,
        "combination": found.combination if found else None,
        "covered": limit.covered,
        **({"reference": reference.load_factor, "error": limit.error, "side": side(limit.error)} if reference else {}),
    }
