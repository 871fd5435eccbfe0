"""What goes on the comparison sheet, for compare.html."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from sidesway.design.compare import Comparison
from sidesway.design.interaction import Interaction
from sidesway.model import Floats
from sidesway.report import check_tables
from sidesway.report.charts import Bar, Series, bar_chart, xy_chart
from sidesway.report.check_sheet import Worked
from sidesway.report.compare import REFERENCE, Compared, governing_member, percent
from sidesway.report.drawing import Figure
from sidesway.report.inputs import combinations_table, inputs
from sidesway.report.svg import WIDTH
from sidesway.units import FORCE, MOMENT, System, figure

_LEGIBLE = 5  # curves that can be told apart in one chart


def contents(report: Compared, system: System) -> dict[str, Any]:
    found = report.found
    chapters = []
    for number, limit in enumerate(found.limits.values()):
        member, worked = governing_member(limit), None
        if member and member.governing:
            calculations = member.working(system, only=member.governing)
            worked = Worked(member, f"working-{number}", "", None, check_tables.checks_table(member), calculations)
        own = None if found.increase else combinations_table(limit.path.plan.combinations)
        chapters.append({"limit": limit, "result": limit.result, "combinations": own, "worked": worked})
    held = next(
        (each.result.response.stability.layout.held for each in found.limits.values() if each.result.response), None
    )
    return {
        "report": report,
        "warnings": report.warnings(),
        "words": check_tables.WORDS,
        "bars": _bars(found),
        "diagrams": _diagrams(found, report.diagram, system) if report.diagram else [],
        "reference": found.reference,
        "inputs": inputs(found.model, system, held),
        "chapters": chapters,
    }


def _bars(found: Comparison) -> Figure:
    bars = []
    for name, limit in found.limits.items():
        factor, error = limit.load_factor, limit.error
        text = figure(factor) if factor is not None else "never violated" if limit.covered else "not covered"
        text += "*" * (factor is not None and not limit.covered)
        text += "" if error is None else f" ({percent(error)})"
        bars.append(Bar(name, math.nan if factor is None else factor, text, strong=(error or 0) > 0))
    references = {limit.reference.load_factor if limit.reference else None for limit in found.limits.values()}
    shared = references.pop() if len(references) == 1 else None
    unsafe = any(bar.strong for bar in bars)
    caption = "Load factor at first violation." + " Dark bars lie on the unsafe side." * unsafe
    caption += " * Not all is covered, so the structure may be far weaker." * any("*" in bar.text for bar in bars)
    return Figure(bar_chart(bars, "Load factor", mark=(shared, REFERENCE) if shared else None), caption)


def _diagrams(found: Comparison, diagram: Interaction, system: System) -> list[Figure]:
    """All the curves in one chart; and where that is a tangle, again a few at a time."""
    force, moment = FORCE.unit(system), MOMENT.unit(system)

    def curve(name: str, points: Floats, **style: Any) -> Series:
        M, P = points.reshape(-1, 2).T
        return Series(name, M / moment.size, P / force.size, **style)

    methods = [
        curve(name + "*" * (not found.limits[name].covered), points)
        for name, points in diagram.curves.items()
        if found.limits[name].load_factor is not None or found.limits[name].covered
    ]
    shared = [] if diagram.reference is None else [curve(REFERENCE, diagram.reference, bold=True)]
    shared.append(curve("load point", diagram.load, line=False, bold=True))
    labels = f"Largest first-order moment M{diagram.axis} ({moment.symbol})", f"Compression P ({force.symbol})"
    loads = f"{found.hold.expression} + {diagram.combination}" if found.hold else diagram.combination
    own_loads = found.increase is None and len(methods) > 1
    caption = (
        f"Member {diagram.member.name}; the load point is {loads}. Along each curve the vertical loads and the loads "
        "that bend the member grow in different proportions."
        + " A rule set that has other combinations is not judged at this point." * own_loads
        + " The moment about the other axis grows with the one shown." * diagram.biaxial
        + " The reference is the strength of the whole structure."
        * (diagram.reference is not None and not diagram.member.lone)
        + " An asterisk marks a rule set that does not cover every member." * any("*" in m.name for m in methods)
    )
    whole = Figure(xy_chart([*methods, *shared], *labels, height=290), caption)
    if len(methods) <= _LEGIBLE:
        return [whole]
    corner = [(float(np.nanmax([*each.x, 0])), float(np.nanmax([*each.y, 0]))) for each in methods]
    groups = (methods[start : start + 3] for start in range(0, len(methods), 3))
    size: dict[str, Any] = {"width": WIDTH / 2, "height": 165, "include": [(0, 0), *corner]}
    return [whole, *(Figure(xy_chart([*group, *shared], *labels, **size), "") for group in groups)]
