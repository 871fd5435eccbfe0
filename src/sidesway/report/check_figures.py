"""The calc sheet's own pictures: ratios on the frame or as bars, and one member's forces."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from sidesway.design.results import MemberResult
from sidesway.model import Floats, Model
from sidesway.report.charts import Bar, bar_chart
from sidesway.report.check_tables import WORDS
from sidesway.report.drawing import Figure, FrameDrawing, figure_size
from sidesway.report.svg import AMBER, BLUE, GREEN, GREY, INK, PALE_BLUE, PURPLE, RED, WIDTH, Canvas, text_width
from sidesway.report.text import ratio_text
from sidesway.units import FORCE, LENGTH, MOMENT, Kind, System, figure, show


class _Band(NamedTuple):
    """The weight of a line says what its colour does."""

    words: str
    colour: str
    width: float
    dash: str = ""


_LOW, _MIDDLE, _HIGH = _Band("up to 0.5", BLUE, 0.7), _Band("to 0.9", GREEN, 1.6), _Band("to 1", AMBER, 2.8)
_FAILS, _UNSTABLE = _Band("fails", RED, 4.6), _Band("unstable", RED, 2.8, "6 2")
_UNCOVERED, _UNCHECKED = _Band("not covered", PURPLE, 2.8, "2 2"), _Band("not checked", GREY, 0.7, "1 1.5")
_BANDS = (_LOW, _MIDDLE, _HIGH, _FAILS, _UNSTABLE, _UNCOVERED, _UNCHECKED)


def ratio_figure(model: Model, members: Mapping[str, MemberResult], several: bool) -> Figure:
    drawing = FrameDrawing(model, "Ratios", height=min(figure_size(model, whole=True)[1] + 50, 350))
    bands = {member.name: _band(members.get(member.name)) for member in model.frame_members}
    thinning = min(1.0, max(0.45, drawing.reach / 26))
    key = [band for band in _BANDS if band in _BANDS[:4] or band in bands.values()]
    x, y = (WIDTH - sum(34 + text_width(band.words, 7) for band in key)) / 2, drawing.height - 3
    drawing.height += 4
    drawing.reserve((0, y - 6, WIDTH, y + 6))
    for band in key:
        lines = [drawing.ends(member) for member in model.frame_members if bands[member.name] is band]
        drawing.lines([*lines, ((x, y), (x + 18, y))], band.colour, band.width * thinning, band.dash)
        drawing.text((x + 22, y), band.words, 7, "start")
        x += 34 + text_width(band.words, 7)
    drawing.supports()
    drawing.joints()
    texts = {name: _label(found) for name in bands if (found := members.get(name)) and found.ratio is not None}
    failing = {name: text for name, text in texts.items() if bands[name] is _FAILS}
    left_out = drawing.member_labels(failing, RED, bold=True, gap=3.2 * thinning, backed=drawing.reach < 7)
    if roomy := drawing.reach > 16:
        left_out += drawing.member_labels({n: t for n, t in texts.items() if n not in failing}, gap=2.4 * thinning)
    if len(bands) <= 30:
        left_out += drawing.member_labels({name: name for name in bands}, GREY, below=True, gap=3.2)
    caption = f"Each member's ratio{', under the rule set that it fares worst by' * several}."
    starred = any(text.endswith("*") for text in failing.values())
    caption += " A star marks a failure that the ratio does not show." * starred
    return drawing.figure(caption + drawing.key, left_out or not roomy)


def _band(found: MemberResult | None) -> _Band:
    if found is None or found.status != "pass":
        return {"fail": _FAILS, "unstable": _UNSTABLE, "not-covered": _UNCOVERED}[found.status] if found else _UNCHECKED
    return _LOW if (found.ratio or 0) <= 0.5 else _MIDDLE if (found.ratio or 0) <= 0.9 else _HIGH


def _label(found: MemberResult) -> str:
    ratio = found.ratio or 0
    if found.status == "fail":
        return f"{ratio:.2f}*" if ratio <= 1 else ratio_text(ratio) if not 1.005 < ratio < 10 else f"{ratio:.2f}"
    return f"{ratio:.2f}"


def ratio_chart(ranked: Sequence[MemberResult], rules_of: Mapping[MemberResult, str]) -> Figure | None:
    """Where there is no frame to draw: the worst members, or the checks of the only one."""

    def bar(name: str, ratio: float | None, status: str) -> Bar:
        text = f"{ratio_text(ratio)}  {WORDS[status] if status != 'pass' else ''}"
        return Bar(name, math.nan if ratio is None else ratio, text.strip(), status != "pass")

    if len(ranked) == 1:
        bars = [bar(each.check.description, each.ratio, each.status) for each in ranked[0].checks.values()]
        caption = f"The checks of {ranked[0].member.name}, each under its worst combination."
    else:
        names = {f: ", ".join(filter(None, [f.member.name, rules_of.get(f)])) for f in ranked[:18]}
        bars = [bar(name, found.ratio, found.status) for found, name in names.items()]
        caption = "Each member's ratio." if len(bars) == len(ranked) else f"The worst {len(bars)} of {len(ranked)}."
    return Figure(bar_chart(bars, "Ratio", mark=(1, "limit")), caption) if bars else None


def force_figure(found: MemberResult, system: System) -> Figure | None:
    """The diagrams that the member was checked with, under its governing combination."""
    member, (verdicts, group) = found.member, found.places[0]
    demand, row = verdicts.demand, int(verdicts.governing_rows[group])
    index, layout = int(demand.member[row]), demand.lengths.layout
    start, sense = (layout.start[index], layout.sense[index]) if layout else (0.0, 1)
    shares = np.repeat(np.linspace(0, 1, 121), 2)[1:-1]  # each inner place twice, for both sides of a jump
    x, tracks = start + sense * member.length * shares, np.full(len(shares), demand.track[row])
    before = (np.arange(len(x)) % 2 == 1) == (sense > 0)
    plots = []
    axes = "xy" if member.lone else member.axis
    for name, kind in [("P", FORCE), *((f"{s}{axis}", k) for axis in axes for s, k in (("M", MOMENT), ("V", FORCE)))]:
        diagram = demand.actions.diagrams[name]
        values = np.where(before, diagram.at(tracks, x, before=True), diagram.at(tracks, x))
        if np.abs(values).max() > max(1e-3, demand.actions.noise[demand.case[row]] * member.length):
            plots.append((name, kind, values * (sense if kind is MOMENT else 1)))
    if not plots:
        return None
    pitch = min(WIDTH / len(plots), 180)
    canvas = Canvas(pitch * len(plots), 62, f"Forces in {member.name}")
    for number, (name, kind, values) in enumerate(plots):
        _plot(canvas, number * pitch + 9, pitch - 18, name, kind, shares, values, system)
    ends = "its start to its end" if member.lone else f"{member.start} to {member.end}"
    caption = f"Under {demand.name_at(row)}, from {ends} ({show(member.length, LENGTH, system)})."
    signs = "P is positive in compression, V is shear, and a positive moment M is drawn below the line."
    return Figure(canvas.svg(), f"{caption} {signs}")


def _plot(
    canvas: Canvas, left: float, width: float, name: str, kind: Kind, shares: Floats, values: Floats, system: System
) -> None:
    unit = kind.unit(system)
    down = values if kind is MOMENT else -values
    low, high = min(float(down.min()), 0), max(float(down.max()), 0)
    scale = 28 / (high - low)
    axis = 22 - low * scale
    xs, ys = left + width * shares, axis + scale * down
    canvas.shapes([[(left, axis), *zip(xs, ys, strict=True), (left + width, axis)]], PALE_BLUE, BLUE, 0.6)
    canvas.lines([[(left, axis), (left + width, axis)]], INK, 1)
    canvas.text((left + width / 2, 5), f"{name}, {unit.symbol}", 7, bold=True)
    uniform = np.ptp(values) < 1e-4 * np.abs(values).max()
    marked = (0, len(values) - 1, int(values.argmax()), int(values.argmin()))
    for k in [len(values) // 2] if uniform else dict.fromkeys(marked):
        if abs(values[k]) > 1e-4 * np.abs(values).max():
            text = figure(values[k] / unit.size)
            half = text_width(text, 6.5) / 2
            x = min(max(xs[k], left + half), left + width - half)
            canvas.label([(x, ys[k] + math.copysign(5.5, down[k]))], text, 6.5)
