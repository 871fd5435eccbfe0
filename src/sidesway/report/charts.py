"""Line and bar charts that can be read in black and white. Values are given in display units."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from markupsafe import Markup

from sidesway.frozen import frozen
from sidesway.report.svg import (
    AMBER,
    BLUE,
    FAINT,
    GREEN,
    GREY,
    INK,
    MARKERS,
    PURPLE,
    RED,
    WIDTH,
    Canvas,
    Point,
    fitted,
    text_width,
)
from sidesway.units import figure

_COLOURS = (INK, BLUE, RED, GREEN, AMBER, PURPLE)
_DASHES = ("", "5 2", "1.2 1.6", "7 2 1.2 2", "3 3", "10 3", "6 2 1.2 2 1.2 2")
_TYPE = 7.0


@frozen
class Series:
    """A curve, or with `line=False` points alone. NaN leaves a gap.

    Series differ in dash and marker by their place in the list, unless `style` gives some the same number.
    """

    name: str  # empty: not in the legend
    x: Iterable[float]
    y: Iterable[float]
    line: bool = True
    markers: bool = False  # at every point; a curve among many gets a few of its own accord
    style: int | None = None
    bold: bool = False  # black and heavy, to stand out from all the others


@frozen
class Bar:
    name: str
    value: float  # NaN: no bar, only the text
    text: str = ""  # at its end; default: the value
    strong: bool = False  # filled dark


def ticks(low: float, high: float, count: int = 6) -> list[float]:
    """Round numbers, in about `count` steps, that take in `low` and `high`."""
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        low, high = (min(low, 0), max(high, 0)) if low else (0, 1)
    rough = (high - low) / count
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.85)
    return [i * step for i in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def xy_chart(
    series: Sequence[Series],
    x_label: str,
    y_label: str,
    *,
    width: float = WIDTH,
    height: float = 250,
    include: Sequence[Point] = ((0, 0),),
    notes: Sequence[tuple[float, float, str]] = (),
) -> Markup:
    """The axes take in the points of `include`. Each of `notes` is written beside its (x, y). The legend lies below."""
    points = [list(zip(map(float, each.x), map(float, each.y), strict=True)) for each in series]
    shown = [point for run in (*points, include) for point in run if math.isfinite(sum(point))] or [(0, 0)]
    xs, ys = zip(*shown, strict=True)
    x_ticks, y_ticks = (
        ticks(min(xs), max(xs), max(3, int(width / 65))),
        ticks(min(ys), max(ys), max(3, int(height / 42))),
    )
    left = 20 + max(text_width(text, _TYPE) for text in _tick_texts(y_ticks))
    right, top, bottom = width - max(14, text_width(_tick_texts(x_ticks)[-1], _TYPE) / 2 + 1), 8.0, height - 28
    keys = _legend_places([each.name for each in series], left, width, height + 7)
    canvas = Canvas(width, max([height, *(y + 7 for _, y in keys.values())]), f"{y_label} against {x_label}")
    to_x, to_y = _scale(x_ticks, left, right), _scale(y_ticks, bottom, top)

    _x_axis(canvas, x_ticks, to_x, top, bottom, x_label)
    canvas.lines(([(left, to_y(y)), (right, to_y(y))] for y in y_ticks), FAINT, 0.4)
    canvas.lines(([(left, to_y(y)), (right, to_y(y))] for y in y_ticks if y == 0), GREY, 0.6)
    for y, text in zip(y_ticks, _tick_texts(y_ticks), strict=True):
        canvas.text((left - 4, to_y(y)), text, _TYPE, "end")
    canvas.text((6, (top + bottom) / 2), fitted(y_label, bottom + 8, 7.5), 7.5, angle=-90)
    canvas.shapes([[(left, top), (right, top), (right, bottom), (left, bottom)]], "none", INK, 0.6)

    many = len({number if s.style is None else s.style for number, s in enumerate(series) if s.line and not s.bold}) > 4
    for number, (each, run) in enumerate(zip(series, points, strict=True)):
        style = number if each.style is None else each.style
        placed = [(to_x(x), to_y(y)) for x, y in run]
        every = each.markers or not each.line or len(placed) == 1
        marked = placed if every else _spaced(placed, style) if many and not each.bold else []
        lines = [placed]
        if number in keys:
            x, y = keys[number]
            lines.append([(x, y), (x + 24, y)])
            marked = [*marked, (x + 12, y)] if every or (many and not each.bold) else marked
            canvas.text((x + 28, y), fitted(each.name, width - left - 30, _TYPE), _TYPE, "start")
        _draw(canvas, lines if each.line else [], marked, None if each.bold else style)
    for x, y, text in notes:
        reach = text_width(text, 6.5) / 2 + 4
        offsets = ((0, -8), (reach, 6), (-reach, -6), (0, 9), (reach, -6), (-reach, 6))
        canvas.label([(to_x(x) + dx, to_y(y) + dy) for dx, dy in offsets], text, 6.5, backed=True)
    return canvas.svg()


def _draw(canvas: Canvas, lines: list[list[Point]], marked: list[Point], style: int | None) -> None:
    if style is None:
        canvas.lines(lines, INK, 2.2)
        canvas.markers(marked, "diamond", 3.4, INK)
        return
    colour = _COLOURS[style % len(_COLOURS)]
    canvas.lines(lines, colour, 1.1 if style else 0.9, _DASHES[style % len(_DASHES)])
    fill = colour if style // len(MARKERS) % 2 else "white"
    canvas.markers(marked, MARKERS[style % len(MARKERS)], 2.1, fill, colour)


def bar_chart(
    bars: Sequence[Bar], label: str, *, width: float = WIDTH, mark: tuple[float, str] | None = None
) -> Markup:
    """Level bars, one a row (at most about 40 fit a page). `mark` draws a named dashed line across them."""
    values = [0.0, *(bar.value for bar in bars if math.isfinite(bar.value)), *(mark[:1] if mark else ())]
    names = [fitted(bar.name, 0.5 * width, _TYPE) for bar in bars]
    texts = [fitted(bar.text or figure(bar.value), 0.3 * width, _TYPE) for bar in bars]
    left = 8 + max((text_width(name, _TYPE) for name in names), default=0)
    right = width - 10 - max((text_width(text, _TYPE) for text in texts), default=0)
    top = 14.0 if mark else 4.0
    bottom = top + 14 * len(bars) + 2
    canvas = Canvas(width, bottom + 28, label)
    x_ticks = ticks(min(values), max(values), max(2, int((right - left) / 55)))
    to_x = _scale(x_ticks, left, right)
    _x_axis(canvas, x_ticks, to_x, top, bottom, label)
    for number, (bar, name, text) in enumerate(zip(bars, names, texts, strict=True)):
        y = top + 14 * number + 8
        if math.isfinite(bar.value):
            start, end = to_x(0), to_x(bar.value)
            corners = [(start, y - 4.5), (end, y - 4.5), (end, y + 4.5), (start, y + 4.5)]
            canvas.shapes([corners], BLUE if bar.strong else "#c9d6e8", BLUE)
        canvas.text((left - 4, y), name, _TYPE, "end")
        canvas.text((right + 6, y), text, _TYPE, "start")
    if mark:
        canvas.lines([[(to_x(mark[0]), top - 3), (to_x(mark[0]), bottom)]], RED, 0.9, "4 2")
        reach = text_width(mark[1], _TYPE) / 2 + 1
        canvas.text((min(max(to_x(mark[0]), reach), width - reach), 5), mark[1], _TYPE, colour=RED)
    return canvas.svg()


def _scale(marks: Sequence[float], start: float, end: float) -> Callable[[float], float]:
    return lambda value: start + (value - marks[0]) * (end - start) / (marks[-1] - marks[0])


def _x_axis(
    canvas: Canvas, marks: Sequence[float], to_x: Callable[[float], float], top: float, bottom: float, label: str
) -> None:
    canvas.lines(([(to_x(x), top), (to_x(x), bottom)] for x in marks), FAINT, 0.4)
    canvas.lines(([(to_x(x), top), (to_x(x), bottom)] for x in marks if x == 0), GREY, 0.6)
    for x, text in zip(marks, _tick_texts(marks), strict=True):
        canvas.text((to_x(x), bottom + 8), text, _TYPE)
    middle = (to_x(marks[0]) + to_x(marks[-1])) / 2
    canvas.text((middle, bottom + 21), fitted(label, 2 * min(middle, canvas.width - middle) - 4, 7.5), 7.5)


def _tick_texts(marks: Sequence[float]) -> list[str]:
    decimals = max(0, -math.floor(math.log10(marks[1] - marks[0]) + 1e-6))
    if decimals > 5 or max(map(abs, marks)) >= 1e6:
        return [figure(mark, 3) for mark in marks]
    return [f"{mark:z.{decimals}f}".replace("-", "−") for mark in marks]


def _legend_places(names: Sequence[str], left: float, width: float, top: float) -> dict[int, Point]:
    named = [number for number, name in enumerate(names) if name]
    pitch = 40 + max((text_width(name, _TYPE) for name in names), default=0)
    across = max(1, int((width - left) / pitch))
    return {number: (left + pitch * (i % across), top + 11 * (i // across)) for i, number in enumerate(named)}


def _spaced(points: Sequence[Point], style: int) -> list[Point]:
    """A point for about every 70 pt of a curve, staggered between styles."""
    chosen, run = [], 13.0 * (style % 5)
    for before, point in pairwise(points):
        if math.isfinite(step := math.dist(before, point)) and (run := run + step) >= 70:
            chosen.append(point)
            run = 0
    return chosen
