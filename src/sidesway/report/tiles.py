"""A frame that is too large for one legible drawing, drawn a part at a time."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from markupsafe import Markup

from sidesway.model import Member, Model
from sidesway.report.drawing import HEADROOM, MARGIN, TALLEST, Figure, spans
from sidesway.report.svg import WIDTH
from sidesway.report.text import brief, printable
from sidesway.units import LENGTH, System

# The least width of a bay and height of a storey on paper, in pt, that leave room for
NAMES = (64.0, 24.0)  # the names of members, their sections and nodes
NUMBERS = (36.0, 19.0)  # a number or two on each member
OUTLINES = (18.0, 10.0)  # a diagram on each member

_PART = Markup("<figure>{}<figcaption><strong>{}</strong> {}</figcaption></figure>")
_FEWEST = 10  # members to a part, on average: a few short members do not break a frame into scraps


def tiled(model: Model, system: System, room: tuple[float, float], draw: Callable[[Model], Figure]) -> Figure:
    """What `draw` makes of the frame, or of each of its parts in turn. Every member and load is in one part."""
    parts = list(_parts(model, room))
    if len(parts) == 1:
        return draw(model)
    figures = []
    for number, part in enumerate(parts, 1):
        svg, caption = draw(part)
        where = f"Part {number} of {len(parts)}: {', '.join(_ranges(part, model, system))}."
        figures.append(_PART.format(svg, where, printable(caption)))
    return Figure(Markup().join(figures), "")


def _parts(model: Model, room: tuple[float, float]) -> Iterator[Model]:
    """From the bottom up, and from the left. A member that lies on a cut goes below it, or to its left."""
    (xs, ys), (runs, rises) = _places(model), spans(model)
    most = max(1, len(model.frame_members) // _FEWEST)
    x_cuts = _cuts(xs, runs and runs * (WIDTH - 2 * MARGIN) / room[0], most)
    y_cuts = _cuts(ys, rises and rises * (TALLEST - 2 * HEADROOM) / room[1], most // (len(x_cuts) + 1))
    cells: dict[tuple[int, int], dict[str, Member]] = {}
    for member in model.frame_members:
        a, b = model.nodes[str(member.start)], model.nodes[str(member.end)]
        cell = bisect_left(y_cuts, (a.y + b.y) / 2 - 1e-6), bisect_left(x_cuts, (a.x + b.x) / 2 - 1e-6)
        cells.setdefault(cell, {})[member.name] = member
    drawn: set[str] = set()
    for _, members in sorted(cells.items()):
        ends = {str(end) for member in members.values() for end in (member.start, member.end)}
        own = ends - drawn
        drawn |= ends
        loads = {
            name: replace(
                case,
                nodes=tuple(load for load in case.nodes if load.node in own),
                members=tuple(load for load in case.members if load.member in members),
            )
            for name, case in model.loads.items()
        }
        nodes = {name: node for name, node in model.nodes.items() if name in ends}
        supports = {name: support for name, support in model.supports.items() if name in ends}
        yield replace(model, members=members, nodes=nodes, supports=supports, loads=loads)


def _cuts(places: Sequence[float], longest: float, most: int) -> list[float]:
    """The places that best divide the whole into equal lengths of at most `longest`."""
    extent = places[-1] - places[0]
    count = min(most, math.ceil(extent / longest)) if longest else 1
    even = (places[0] + extent * step / count for step in range(1, count))
    return sorted({min(places, key=lambda place: abs(place - cut)) for cut in even} - {places[0], places[-1]})


def _places(model: Model) -> tuple[list[float], list[float]]:
    nodes = [model.nodes[str(end)] for member in model.frame_members for end in (member.start, member.end)]
    return sorted({node.x for node in nodes}), sorted({node.y for node in nodes})


def _ranges(part: Model, model: Model, system: System) -> Iterator[str]:
    for axis, some, every in zip("xy", _places(part), _places(model), strict=True):
        if (some[0], some[-1]) != (every[0], every[-1]):
            yield f"{axis} from {brief(some[0], LENGTH, system, unit=False)} to {brief(some[-1], LENGTH, system)}"
