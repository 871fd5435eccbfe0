"""The frame in elevation, for other drawings to build on."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from itertools import product
from statistics import median
from typing import NamedTuple

from markupsafe import Markup

from sidesway.model import PINNED, RIGID, Member, Model, Support
from sidesway.report.svg import GREY, INK, RED, WIDTH, Canvas, Point, fitted, text_width

MARGIN, HEADROOM, TALLEST = 36.0, 27.0, 560.0  # pt
SMALLEST_TYPE = 6.0
_ROOMY = 55.0  # a member this long has room for its labels
_LONG_NAME = 16  # letters: a longer name may be shortened, to no fewer than half as many


class Figure(NamedTuple):
    svg: Markup
    caption: str


def figure_size(model: Model, whole: bool = False) -> tuple[float, float]:
    """A width and a greatest height that suit the frame: half the page's width for few bays, unless `whole`."""
    lines = {round(node.x, 1) for node in model.nodes.values()}
    levels = len({round(node.y, 1) for node in model.nodes.values()})
    if whole or len(lines) > 5:
        return WIDTH, min(TALLEST, max(190, 60 + 40 * levels))
    if levels > 8:  # one row a page, as two would leave the figures too small to read
        return WIDTH / 2, min(540, 44 * levels)
    return WIDTH / 2, max(160, 50 + 26 * levels)


def spans(model: Model) -> tuple[float, float]:
    """The width of a typical bay and the height of a typical storey, or 0 where there is none."""
    ends = [(model.nodes[str(m.start)], model.nodes[str(m.end)]) for m in model.frame_members]
    steps = [(abs(b.x - a.x), abs(b.y - a.y)) for a, b in ends]
    return median([dx for dx, dy in steps if dx > dy] or [0]), median([dy for dx, dy in steps if dx <= dy] or [0])


class FrameDrawing(Canvas):
    """A canvas that knows where the frame lies on it. It is at most `height` tall, and empty until drawn on.

    A frame too tall or too long for its labels is stretched the other way; `scale_note` then says so.
    """

    def __init__(
        self, model: Model, description: str = "", width: float = WIDTH, height: float = 300, margin: float = MARGIN
    ) -> None:
        self.model = model
        ends = [(model.nodes[str(m.start)], model.nodes[str(m.end)]) for m in model.frame_members]
        xs, ys = zip(*((node.x, node.y) for pair in ends for node in pair), strict=True)
        wide, tall = max(xs) - min(xs), max(ys) - min(ys)
        fit_x = (width - 2 * margin) / wide if wide else math.inf
        fit_y = (height - 2 * HEADROOM) / tall if tall else math.inf
        true = min(fit_x, fit_y)
        run, rise = spans(model)
        self._x = _stretched(true, fit_x, 1.5 * _ROOMY / run) if run else true
        self._y = _stretched(true, fit_y, _ROOMY / rise) if rise else true
        super().__init__(width, tall * self._y + 2 * HEADROOM, description)
        self._middle = ((max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2)
        self.reach = median(math.dist(*self.ends(member)) for member in model.frame_members)
        if run and rise:
            self.reach = min(run * self._x, rise * self._y)
        self.type_size = min(7.0, max(SMALLEST_TYPE, 2.8 + self.reach / 10))
        self.symbol = min(6.0, max(2.0, self.reach / 7))
        self._bay = run * self._x or 1.5 * _ROOMY
        self._shortened = False

    @property
    def scale_note(self) -> str:
        if self._x == self._y:
            return ""
        return f"{'Widths' if self._x > self._y else 'Heights'} are stretched to make room."

    @property
    def key(self) -> str:
        """What the marks at joints and supports mean, each sentence after a space."""
        ends = {end.stiffness for member in self.model.frame_members for end in member.ends}
        supports = self.model.supports.values()
        return (
            " An open circle is a pinned end." * (PINNED.stiffness in ends)
            + " A diamond is a semi-rigid end." * bool(ends - {PINNED.stiffness, RIGID.stiffness})
            + " A spiral is a rotational spring." * any(0 < each.rz < math.inf for each in supports)
            + " A zigzag is a spring." * any(0 < k < math.inf for each in supports for k in (each.x, each.y))
        )

    def figure(self, caption: str, labels_left_out: int = 0) -> Figure:
        crowded = "Labels with no room are left out; see the tables." if labels_left_out else ""
        notes = [caption, self.scale_note, "Long names are shortened." * self._shortened, crowded]
        return Figure(self.svg(), " ".join(filter(None, notes)))

    def at(self, x: float, y: float) -> Point:
        """The place of a point of the model."""
        return self.width / 2 + (x - self._middle[0]) * self._x, self.height / 2 - (y - self._middle[1]) * self._y

    def node(self, name: str) -> Point:
        return self.at(self.model.nodes[name].x, self.model.nodes[name].y)

    def ends(self, member: Member) -> tuple[Point, Point]:
        return self.node(str(member.start)), self.node(str(member.end))

    def normal(self, member: Member) -> Point:
        """A step of one point to the left of the walk along the member."""
        (x0, y0), (x1, y1) = self.ends(member)
        length = math.hypot(x1 - x0, y1 - y0)
        return (y1 - y0) / length, (x0 - x1) / length

    def along(self, member: Member, distance: float, offset: float = 0.0) -> Point:
        """The place `distance` metres from the member's start, and `offset` points towards its normal."""
        (x0, y0), (x1, y1) = self.ends(member)
        share, (nx, ny) = distance / member.length, self.normal(member)
        return x0 + share * (x1 - x0) + offset * nx, y0 + share * (y1 - y0) + offset * ny

    def frame(self, colour: str = INK, width: float = 1.0) -> FrameDrawing:
        """Members, supports and the joints that are not rigid."""
        self.lines(map(self.ends, self.model.frame_members), colour, width)
        self.supports()
        self.joints()
        return self

    def joints(self) -> None:
        """An open circle at a pinned end, and an open diamond at a semi-rigid one."""
        pins, springs = [], []
        for member in self.model.frame_members:
            inset = member.length * min(0.25, 1.1 * self.symbol / math.dist(*self.ends(member)))
            for end, distance in zip(member.ends, (inset, member.length - inset), strict=True):
                if end.stiffness == PINNED.stiffness:
                    pins.append(self.along(member, distance))
                elif end.stiffness != RIGID.stiffness:
                    springs.append(self.along(member, distance))
        self.markers(pins, "circle", 0.38 * self.symbol)
        self.markers(springs, "diamond", 0.38 * self.symbol)

    def supports(self) -> None:
        lines = [line for support in self.model.supports.values() for line in self._support(support)]
        self.lines(lines, INK, 0.6)

    def hinges(self, places: Iterable[tuple[Member, float, str]], colour: str = RED) -> int:
        """A filled circle so far along each member, with its number beside it. Returns how many were left out."""
        centres, numbers = [], []
        for member, distance, text in places:
            inset = member.length * min(0.2, self.symbol / math.dist(*self.ends(member)))
            at = min(max(distance, inset), member.length - inset)
            x, y = self.along(member, at)
            self.reserve((x - 2, y - 2, x + 2, y + 2))
            centres.append((x, y))
            numbers.append((self.clear_of(member, at, text, self.type_size, (1, -1), 0.4 * self.symbol), text))
        self.markers(centres, "circle", max(1.6, 0.45 * self.symbol), colour, colour)
        return sum(not self.label(spots, text, self.type_size, colour, backed=True) for spots, text in numbers)

    def clear_of(
        self, member: Member, distance: float, text: str, size: float, sides: Iterable[float], gap: float
    ) -> list[Point]:
        """Places for level words, `gap` points off a member, and drawn in from its ends, where other members lie."""
        nx, ny = map(abs, self.normal(member))
        half_width, half_height = text_width(text, size) / 2 + 1.5, size / 2 + 1
        offset = gap + nx * half_width + ny * half_height
        inset = member.length * min(0.4, (ny * half_width + nx * half_height + 1) / math.dist(*self.ends(member)))
        spots = (min(max(distance, n * inset), member.length - n * inset) for n in (1, 2))
        return [self.along(member, spot, side * offset) for spot, side in product(spots, sides)]

    def zones(self, stretches: Iterable[tuple[Member, float, float]], colour: str = RED, width: float = 3.5) -> None:
        """Thicken members between two distances from their starts."""
        self.lines(([self.along(m, start), self.along(m, end)] for m, start, end in stretches), colour, width)

    def beside(self, point: Point, text: str, colour: str = INK, gap: float = 2.5) -> bool:
        """Write at a free corner of a point, or else a little further out."""
        dx, dy = text_width(text, self.type_size) / 2 + gap, self.type_size / 2 + gap
        steps = (dx, dx + 1.3 * self.symbol)
        places = [(point[0] + a * step, point[1] + b * dy) for step in steps for b in (-1, 1) for a in (1, -1)]
        return self.label(places, text, self.type_size, colour)

    def member_labels(
        self,
        texts: Mapping[str, str],
        colour: str = INK,
        below: bool = False,
        bold: bool = False,
        gap: float = 2.0,
        backed: bool = False,
    ) -> int:
        """Write beside the middle of each member named, where there is room. Returns how many were left out."""
        left_out = 0
        for name, whole in texts.items():
            member = self.model.members[name]
            (x0, y0), (x1, y1) = self.ends(member)
            angle = (math.degrees(math.atan2(y1 - y0, x1 - x0)) + 90.01) % 180 - 90.01
            room = 0.9 * math.hypot(x1 - x0, y1 - y0)
            edge = self.width - x0 if below else x0
            beside = min(self._bay / 2 - 2, edge - 2.1) - gap if abs(angle) > 80 else 0
            # Level words beside a column are easier to read, if they are short or it is.
            level = beside > room or text_width(whole, self.type_size) < min(beside, 36)
            room = beside if level else room
            text = self._name(whole, room, SMALLEST_TYPE)
            size = min(self.type_size, room / text_width(text, 1))
            offset = gap + (1 + text_width(text, size) / 2 if level else size / 2)
            nx, ny = self.normal(member)
            side = (1 if (ny if abs(ny) > 0.1 else nx) < 0 else -1) * (-1 if below else 1)
            shares = (0.5, 0.3, 0.7) if level or text_width(text, size) < 0.66 * room else (0.5,)
            places = [self.along(member, share * member.length, side * offset) for share in shares]
            written = size >= SMALLEST_TYPE and self.label(
                places, text, size, colour, 0 if level else angle, bold, backed
            )
            self._shortened |= written and text != whole
            left_out += not written
        return left_out

    def node_labels(self, colour: str = GREY) -> int:
        """Returns how many were left out."""
        left_out = 0
        for name in self.model.nodes:
            text = self._name(name, min(self._bay / 2, 70), self.type_size)
            written = text_width(text, self.type_size) < self._bay - 8 and self.beside(self.node(name), text, colour)
            self._shortened |= written and text != name
            left_out += not written
        return left_out

    @staticmethod
    def _name(name: str, room: float, size: float) -> str:
        """A long name shortened to fit, if enough of it would be left."""
        short = fitted(name, room, size) if len(name) > _LONG_NAME else name
        return short if 2 * len(short) >= _LONG_NAME else name

    def _support(self, support: Support) -> list[list[Point]]:
        """A wall where it holds rotation, else a triangle; a gap where it slides; a zigzag for a spring."""
        held_x, held_y = support.x == math.inf, support.y == math.inf
        ground = [[(-1.3, 0.0), (1.3, 0.0)], *([(a, 0.0), (a - 0.5, 0.6)] for a in (-0.9, -0.35, 0.2, 0.75, 1.3))]
        spring = [(0.0, 0.0), (0.0, 0.4), (0.5, 0.6), (-0.5, 1.0), (0.5, 1.4), (-0.5, 1.8), (0.0, 2.0), (0.0, 2.4)]
        parts: list[tuple[bool, list[Point]]] = []  # whether it lies to the side, and its line

        def add(sideways: bool, lines: list[list[Point]], depth: float) -> None:
            parts.extend((sideways, line) for line in [*lines, *([(a, b + depth) for a, b in g] for g in ground)])

        if held_x or held_y or support.rz == math.inf:
            fixed = support.rz == math.inf
            body = [(-1.0, 0.0), (1.0, 0.0)] if fixed else [(0.0, 0.0), (0.8, 1.3), (-0.8, 1.3), (0.0, 0.0)]
            add(held_x and not held_y, [body], (0 if fixed else 1.3) + (0 if held_x and held_y else 0.5))
        for sideways, stiffness in ((True, support.x), (False, support.y)):
            if 0 < stiffness < math.inf:
                add(sideways, [spring], 2.4)
        if 0 < support.rz < math.inf:
            parts.append((False, [(t / 22 * math.cos(t / 2.2), t / 22 * math.sin(t / 2.2)) for t in range(28)]))
        x, y = self.node(support.node)
        size, out = self.symbol, 1 if x > self.width / 2 + 1 else -1
        lines = [
            [(x + out * size * b, y + size * a) if s else (x + size * a, y + size * b) for a, b in p] for s, p in parts
        ]
        if lines:
            xs, ys = zip(*(point for line in lines for point in line), strict=True)
            self.reserve((min(xs), min(ys), max(xs), max(ys)))
        return lines


def _stretched(true: float, fits: float, wanted: float) -> float:
    """The scale for one direction: the true one, unless a far larger one is both wanted and possible."""
    scale = min(fits, wanted, 5 * true)
    return scale if scale > 1.3 * true else true
