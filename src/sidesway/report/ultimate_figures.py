"""The figures of an inelastic run: its load curve, the frame at the peak, and the paths of its joints."""

from __future__ import annotations

import math

import numpy as np

from sidesway.analysis.inelastic import JointPath, Outcome
from sidesway.analysis.inelastic.lone import as_frame
from sidesway.model import Model
from sidesway.report.charts import Series, xy_chart
from sidesway.report.drawing import TALLEST, Figure, FrameDrawing, figure_size
from sidesway.report.svg import AMBER, BLUE, GREY, RED, WIDTH
from sidesway.report.tiles import NUMBERS, tiled
from sidesway.report.ultimate_tables import MEASURES, joint_name
from sidesway.units import MOMENT, NUMBER, SIZE, System, figure, show

_NUMBERED = 12  # with more hinges than this, only the first is numbered on the curve
_MARKED = 40  # up to this many steps, each is marked: the curve is straight between them
_JOINTS_A_CHART = 4
_JOINT_CHARTS = 12
_ZONES = ((1 / 3, AMBER, 2.6), (2 / 3, RED, 4.2), (math.inf, "#5a0000", 6.2))  # up to this share: colour, width


def load_curve(outcome: Outcome, system: System) -> Figure | None:
    curve = outcome.curve
    if len(curve.load_factor) < 2:
        return None
    unit = (MEASURES[curve.kind].kind or NUMBER).unit(system)
    x, y, top = curve.displacement / unit.size, curve.load_factor, int(np.argmax(curve.load_factor))
    marked = len(x) <= _MARKED and not outcome.hinges
    series, notes = [Series("", x, y, markers=marked)], []
    if outcome.load_factor is not None:
        notes.append((x[top], y[top], figure(outcome.load_factor)))
    if outcome.hinges:
        formed: dict[int, list[str]] = {}
        for number, hinge in enumerate(outcome.hinges, 1):
            start, stop = (top, len(y)) if hinge.past_peak else (0, top + 1)
            formed.setdefault(start + int(np.argmin(np.abs(y[start:stop] - hinge.load_factor))), []).append(str(number))
        series.append(Series("a hinge forms", x[list(formed)], y[list(formed)], line=False, style=2))
        if len(outcome.hinges) <= _NUMBERED:
            notes += [(x[point], y[point], f"no. {', '.join(numbers)}") for point, numbers in formed.items()]
    elif outcome.first_yield:
        at = np.interp(outcome.first_yield, np.maximum.accumulate(y[: top + 1]), x[: top + 1])
        series.append(Series("first yield", [at], [outcome.first_yield], line=False, style=2))
    label = curve.label[:1].upper() + curve.label[1:] + (f" ({unit.symbol})" if unit.symbol else "")
    chart = xy_chart(series, label, "Load factor", height=210, include=[(0, 0), (0, 1.08 * y[top])], notes=notes)
    held = f", with {outcome.run.hold.expression} held" if outcome.run.hold else ""
    return Figure(
        chart,
        f"The factor on {outcome.run.increase.expression}{held}." + " Each circle is a step of the analysis." * marked,
    )


def frame_figure(model: Model, outcome: Outcome, system: System) -> Figure | None:
    if not outcome.shape or outcome.details is not None:
        return None
    return tiled(as_frame(model, outcome.run), system, NUMBERS, lambda part: _frame_at_peak(part, outcome, system))


def _frame_at_peak(model: Model, outcome: Outcome, system: System) -> Figure:
    height = min(figure_size(model, whole=True)[1] * 1.25, TALLEST)
    drawing = FrameDrawing(model, "The frame at its greatest load", height=height)
    caption = ["At the peak." if outcome.load_factor is not None else "At the greatest load reached."]
    if largest := _deflected(drawing, outcome):
        caption.append(f"Dashed: the deflected shape, drawn larger; it moves {show(largest, SIZE, system, 3)} at most.")
    drawing.frame()
    members, least, left_out = model.members, 0.0, 0
    zones = [zone for zone in outcome.zones if zone.member in members]
    for share, colour, width in _ZONES:
        stretches = [(members[z.member], z.start, z.end) for z in zones if least < z.share <= share]
        drawing.zones(stretches, colour, width * min(1.0, drawing.symbol / 5))
        least = share
    if outcome.zones:
        drawing.joints()  # again, on top
        caption.append("Yielded zones are thin (amber) up to a third of the section, and thickest over two thirds.")
    for late, colour in ((False, RED), (True, GREY)):
        left_out += drawing.hinges(
            [
                (members[hinge.member], hinge.at, f"({number})" if late else str(number))
                for number, hinge in enumerate(outcome.hinges, 1)
                if hinge.past_peak == late and hinge.member in members
            ],
            colour,
        )
    if outcome.hinges:
        caption.append("Filled circles are hinges, numbered as they form.")
    if any(hinge.past_peak for hinge in outcome.hinges):
        caption.append("Those in brackets (grey) form past the peak.")
    if len(members) <= 12:
        names = {member.name: member.name for member in model.frame_members}
        left_out += drawing.member_labels(names, GREY, gap=4, backed=True)
    return drawing.figure(" ".join(caption) + drawing.key, left_out)


def _deflected(drawing: FrameDrawing, outcome: Outcome) -> float:
    """Draws the shape, and returns its largest displacement."""
    largest = max(float(np.hypot(shape.ux, shape.uy).max()) for shape in outcome.shape)
    if largest < 1e-9:
        return 0.0
    scale, lines = min(22.0, 0.6 * drawing.reach) / largest, []
    for shape in (each for each in outcome.shape if each.member in drawing.model.members):
        places = (drawing.along(drawing.model.members[shape.member], x) for x in shape.x)
        lines.append([(x + scale * u, y - scale * v) for (x, y), u, v in zip(places, shape.ux, shape.uy, strict=True)])
    drawing.lines(lines, BLUE, 0.6, "3 1.5")
    return largest


def joint_figures(outcome: Outcome, system: System) -> list[Figure]:
    """A few joints of one connection to a chart. Where they are many, those that turn most."""
    ranked = sorted(outcome.joints, key=lambda joint: -np.abs(joint.rotation).max())
    shown = set(ranked[: _JOINTS_A_CHART * _JOINT_CHARTS])
    alike: dict[str, list[JointPath]] = {}
    for joint in outcome.joints:
        if joint in shown:
            alike.setdefault(joint.connection, []).append(joint)
    unit, figures = MOMENT.unit(system), []
    rest = " Joints that turn less are in the table and the CSV file." * (len(shown) < len(ranked))
    for connection, joints in alike.items():
        for first in range(0, len(joints), _JOINTS_A_CHART):
            batch = joints[first : first + _JOINTS_A_CHART]
            series = [Series(joint_name(joint), joint.rotation, joint.moment / unit.size) for joint in batch]
            chart = xy_chart(series, "Rotation (rad)", f"Moment ({unit.symbol})", width=WIDTH / 2, height=160)
            figures.append(Figure(chart, f"Connection {connection}, from no load onwards.{rest}"))
    return figures
