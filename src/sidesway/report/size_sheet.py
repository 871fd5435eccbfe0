"""What goes on the sizing sheet, for size.html."""

from __future__ import annotations

from functools import partial
from typing import Any

from sidesway.design.sizing import Proposal, Sizing
from sidesway.errors import listed
from sidesway.model import Model
from sidesway.report.charts import Bar, bar_chart
from sidesway.report.check_tables import WORDS
from sidesway.report.drawing import Figure, FrameDrawing, figure_size
from sidesway.report.size import GIVEN, WEIGHT, Sized, weight
from sidesway.report.svg import GREY, INK, RED
from sidesway.report.tables import Column, Table
from sidesway.report.tiles import NAMES, tiled
from sidesway.units import NUMBER, SIZE, System


def contents(report: Sized, system: System) -> dict[str, Any]:
    found = report.found
    drawings = [
        tiled(each.model, system, NAMES, partial(_elevation, found, each)) if each.model.frame_members else None
        for each in found.proposals.values()
    ]
    return {
        "report": report,
        "words": WORDS,
        "bars": _bars(found, system),
        "chapters": list(zip(found.proposals.values(), drawings, report.section_tables(), strict=True)),
        "candidates": _candidates(found),
    }


def _bars(found: Sizing, system: System) -> Figure:
    unit = WEIGHT.unit(system)
    given = weight(found.model.members.values()) / unit.size
    bars = [Bar(GIVEN, given, f"{given:.0f}")]
    for name, each in found.proposals.items():
        total, status = weight(each.model.members.values()) / unit.size, each.result.status
        bars.append(Bar(name, total, f"{total:.0f}" + f"  {WORDS[status]}" * (status != "pass"), status != "pass"))
    return Figure(bar_chart(bars, f"Steel ({unit.symbol})"), "All members from node to node, without connections.")


def _elevation(found: Sizing, proposal: Proposal, model: Model) -> Figure:
    rules = proposal.result.chosen.id
    drawing = FrameDrawing(model, "Sections", height=figure_size(model, whole=True)[1])
    sized = {member.name for group in found.groups for member in group.members}
    faulty = {name for name, each in proposal.result.members.items() if each.status != "pass"}
    kinds = ((faulty, RED, 3.0), (sized - faulty, INK, 1.4), (model.members.keys() - sized - faulty, GREY, 0.7))
    drawing.supports()
    left_out = 0
    for names, colour, width in kinds:
        members = [member for member in model.frame_members if member.name in names]
        drawing.lines([drawing.ends(member) for member in members], colour, width)
        left_out += drawing.member_labels({member.name: member.section.name for member in members}, colour)
    drawing.joints()
    key = " Thin members were not sized." * bool(kinds[2][0]) + " Heavy ones do not pass." * bool(faulty)
    return drawing.figure(f"Sections by {rules}.{key}{drawing.key}", left_out)


def _candidates(found: Sizing) -> Table:
    alike: dict[tuple[str, str, int, float, float], list[str]] = {}
    for group in found.groups:
        depths = [section.d for section in group.candidates]
        tables = ", ".join(dict.fromkeys(section.source.split(" (")[0] for section in group.candidates))
        alike.setdefault((", ".join(group.families), tables, len(depths), min(depths), max(depths)), []).append(
            group.name
        )
    columns = [*map(Column, ("For", "Family", "Table")), Column("Sections", NUMBER, "{:.0f}".format)]
    columns += [Column("Shallowest", SIZE), Column("Deepest", SIZE)]
    return Table("Candidates", columns, [(listed(names), *offer) for offer, names in alike.items()])
