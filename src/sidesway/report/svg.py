"""A canvas that writes SVG. Lengths are in points, from the top left corner."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Literal

from markupsafe import Markup, escape

from sidesway.report.text import printable, shortened

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

WIDTH = 500.0  # between the margins of the narrower paper
INK, GREY, FAINT, PALE_BLUE = "#1a1a1a", "#6b7179", "#dde0e4", "#dce6f3"
BLUE, GREEN, AMBER, RED, PURPLE = "#1f4e8c", "#2c7a4b", "#c77c02", "#b3201b", "#6b3fa0"
MARKERS = ("circle", "square", "triangle", "diamond", "wedge", "cross")

_FONTS = "Helvetica, Arial, Liberation Sans, sans-serif"
_CORNERS = {
    "square": ((-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)),
    "triangle": ((0, -1.2), (1.1, 0.8), (-1.1, 0.8)),
    "diamond": ((0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)),
    "wedge": ((0, 1.2), (1.1, -0.8), (-1.1, -0.8)),
    "cross": ((-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1), (0, 0)),
}
_ADVANCES = {
    letter: share
    for letters, share in (
        ("ijl'", 0.23),
        (" .,:;/!ftI[]·", 0.28),
        ("r()-²³⁴⁶", 0.34),
        ("cksvxyzJ", 0.5),
        ("abdeghnopquL0123456789_–", 0.56),
        ("FTZ+=<>−×", 0.61),
        ("ABEKPSVXY&", 0.67),
        ("CDHNRUw", 0.73),
        ("GOQ", 0.78),
        ("Mm%", 0.89),
    )
    for letter in letters
}


def text_width(text: str, size: float) -> float:
    """About the width in Helvetica or its equals; a letter that is not listed counts as a wide one."""
    return size * sum(_ADVANCES.get(letter, 1.0) for letter in text)


def fitted(text: str, width: float, size: float, lines: int = 1) -> str:
    """With as much left out of its middle as it takes to fit so many lines."""
    if (whole := text_width(text, size)) <= width:
        return text
    limit = min(len(text), int(len(text) * lines * width / whole) + 2)
    while limit > 1 and _line_count(shortened(text, limit), width, size) > lines:
        limit -= 1
    return shortened(text, limit)


def _line_count(text: str, width: float, size: float) -> int:
    """A word that does not fit starts a line, and is broken only if it is longer than that."""
    count, used = 1, 0.0
    for word in re.split("(?<=[ …/-])", text):
        if used and used + text_width(word, size) > width:
            count, used = count + 1, 0.0
        for letter in word:
            if used + (step := text_width(letter, size)) > width:
                count, used = count + 1, 0.0
            used += step
    return count


def is_narrow(svg: str) -> bool:
    """Whether two such drawings fit abreast."""
    widths = re.findall(r'<svg [^>]* width="(\d+)pt"', svg)
    return len(widths) == 1 and int(widths[0]) <= WIDTH / 2


class Canvas:
    """What is drawn later lies on top. Draw many like things in one call: each call is one element to render."""

    def __init__(self, width: float, height: float, description: str = "") -> None:
        self.width, self.height, self.description = width, height, description
        self._parts: list[str] = []
        self._overlaid: list[str] = []
        self._taken: dict[tuple[int, int], list[tuple[float, float, float, float]]] = {}

    def lines(
        self, lines: Iterable[Iterable[Sequence[float]]], colour: str = INK, width: float = 0.8, dash: str = ""
    ) -> None:
        """Polylines, each a run of (x, y). A point that is not finite leaves a gap."""
        self._path("".join(map(_outline, lines)), "none", colour, width, dash)

    def shapes(
        self, shapes: Iterable[Iterable[Sequence[float]]], fill: str, colour: str = "none", width: float = 0.5
    ) -> None:
        self._path("".join(f"{outline}Z" for outline in map(_outline, shapes) if outline), fill, colour, width)

    def markers(
        self, points: Iterable[Point], shape: str = "circle", size: float = 2.2, fill: str = "white", colour: str = INK
    ) -> None:
        points = [(x, y) for x, y in points if math.isfinite(x + y)]
        if shape == "circle":
            half = f"a{size:.1f} {size:.1f} 0 1 0"
            arcs = f"{half} {2 * round(size, 1):.1f} 0{half} {-2 * round(size, 1):.1f} 0Z"
            self._path("".join(f"M{x - size:.1f} {y:.1f}{arcs}" for x, y in points), fill, colour, 0.7)
        else:
            corners = _CORNERS[shape]
            self.shapes(([(x + size * a, y + size * b) for a, b in corners] for x, y in points), fill, colour, 0.7)

    def arrows(self, arrows: Iterable[tuple[Point, Point]], colour: str = INK, head: float = 4.0) -> None:
        """Each from its tail to its tip."""
        shafts, heads = [], []
        for (x0, y0), (x1, y1) in arrows:
            if length := math.hypot(x1 - x0, y1 - y0):
                dx, dy = (x1 - x0) * head / length, (y1 - y0) * head / length
                shafts.append([(x0, y0), (x1 - dx / 2, y1 - dy / 2)])
                heads.append([(x1, y1), (x1 - dx - dy / 3, y1 - dy + dx / 3), (x1 - dx + dy / 3, y1 - dy - dx / 3)])
        self.lines(shafts, colour, head / 6)
        self.shapes(heads, colour)

    def text(
        self,
        at: Point,
        text: str,
        size: float = 7.0,
        anchor: Anchor = "middle",
        colour: str = INK,
        angle: float = 0.0,
        bold: bool = False,
    ) -> None:
        """Centred in height on `at`, and turned clockwise about it by `angle` degrees."""
        x, y = at
        if _needs_shaping(text):
            self._overlay(at, text, size, anchor, colour, angle, bold)
            return
        self._parts.append(
            f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:.1f}" text-anchor="{anchor}"'
            + (f' fill="{escape(colour)}"' if colour != INK else "")
            + (f' transform="rotate({angle:.1f} {x:.1f} {y:.1f})"' if angle else "")
            + (' font-weight="bold"' if bold else "")
            + f">{escape(printable(text))}</text>"
        )

    def label(
        self,
        places: Iterable[Point],
        text: str,
        size: float,
        colour: str = INK,
        angle: float = 0.0,
        bold: bool = False,
        backed: bool = False,
    ) -> bool:
        """Write at the first of `places` that is on the canvas and clear of other labels. Says whether one was.

        A `backed` label hides the lines that would strike it through.
        """
        along, across = text_width(text, size) * (1.08 if bold else 1) + 1, 0.92 * size
        cos, sin = abs(math.cos(math.radians(angle))), abs(math.sin(math.radians(angle)))
        dx, dy = (along * cos + across * sin) / 2, (along * sin + across * cos) / 2
        for x, y in places:
            box = (x - dx, y - dy, x + dx, y + dy)
            if dx <= x <= self.width - dx and dy <= y <= self.height - dy and self._clear(box):
                self.reserve(box)
                if backed:
                    self.shapes([[box[:2], (box[2], box[1]), box[2:], (box[0], box[3])]], "white")
                self.text((x, y), text, size, "middle", colour, angle, bold)
                return True
        return False

    def reserve(self, box: tuple[float, float, float, float]) -> None:
        """Keep labels off (left, top, right, bottom)."""
        for cell in _cells(box):
            self._taken.setdefault(cell, []).append(box)

    def svg(self) -> Markup:
        drawing = Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(printable(self.description))}" '
            f'width="{self.width:.0f}pt" height="{self.height:.0f}pt" viewBox="0 0 {self.width:.0f} {self.height:.0f}" '
            f'font-family="{_FONTS}" fill="{INK}" stroke-linejoin="round">{"".join(self._parts)}</svg>'
        )
        if not self._overlaid:
            return drawing
        return Markup(
            f'<div class="overlaid" style="width:{self.width:.0f}pt">{drawing}{"".join(self._overlaid)}</div>'
        )

    def _overlay(
        self, at: Point, text: str, size: float, anchor: Anchor, colour: str, angle: float, bold: bool
    ) -> None:
        """As HTML on top of the drawing, because WeasyPrint sets an SVG's text letter by letter, from the left."""
        width = text_width(text, size)
        share, align = {"start": (0.0, "left"), "middle": (0.5, "center"), "end": (1.0, "right")}[anchor]
        style = (
            f"left:{at[0] - share * width:.1f}pt;top:{at[1] - size / 2:.1f}pt;width:{width:.1f}pt;text-align:{align};"
            f"font-size:{size:.1f}pt;font-weight:{'bold' if bold else 'normal'};color:{colour};"
            f"transform-origin:{share:.0%} 50%;transform:rotate({angle:.1f}deg)"
        )
        self._overlaid.append(f'<span style="{escape(style)}">{escape(printable(text))}</span>')

    def _clear(self, box: tuple[float, float, float, float]) -> bool:
        left, top, right, bottom = box
        near = (other for cell in _cells(box) for other in self._taken.get(cell, ()))
        return not any(left < o[2] and o[0] < right and top < o[3] and o[1] < bottom for o in near)

    def _path(self, outline: str, fill: str, colour: str, width: float, dash: str = "") -> None:
        if outline:
            dashes = f' stroke-dasharray="{escape(dash)}"' if dash else ""
            paint = f'fill="{escape(fill)}" stroke="{escape(colour)}" stroke-width="{width:.2f}"{dashes}'
            self._parts.append(f'<path d="{outline}" {paint}/>')


def _needs_shaping(text: str) -> bool:
    """Whether it runs from the right, or has marks that join the letter before."""
    return not text.isascii() and any(
        unicodedata.bidirectional(c) in ("R", "AL") or unicodedata.category(c) in ("Mn", "Mc") for c in text
    )


def _cells(box: tuple[float, float, float, float]) -> list[tuple[int, int]]:
    left, top, right, bottom = (int(edge // 24) for edge in box)
    return [(i, j) for i in range(left, right + 1) for j in range(top, bottom + 1)]


def _outline(points: Iterable[Sequence[float]]) -> str:
    steps, pen = [], "M"
    for x, y in points:
        if math.isfinite(x + y):
            steps.append(f"{pen}{x:.1f} {y:.1f}")
            pen = "L"
        else:
            pen = "M"
    return "".join(steps)
