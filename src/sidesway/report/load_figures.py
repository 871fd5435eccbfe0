"""A load case drawn on the frame."""

from __future__ import annotations

import math

import numpy as np

from sidesway import units
from sidesway.model import Direction, LineLoad, LoadCase, Member, Model, PointLoad
from sidesway.report.drawing import Figure, FrameDrawing, figure_size
from sidesway.report.svg import BLUE, GREY, PALE_BLUE, RED, Point, text_width
from sidesway.report.text import brief
from sidesway.report.tiles import NUMBERS, tiled
from sidesway.units import Kind, System


def load_figure(model: Model, case: LoadCase, system: System) -> Figure:
    """Arrows show the sense of each load, and the figures beside them its size."""
    return tiled(model, system, NUMBERS, lambda part: _figure(part, part.loads[case.name], system))


def _figure(model: Model, case: LoadCase, system: System) -> Figure:
    drawing = _Loads(model, case, system)
    used = (("forces", units.FORCE), ("line loads", units.LINE_LOAD), ("moments", units.MOMENT))
    key = ", ".join(f"{words} in {kind.unit(system).symbol}" for words, kind in used if kind in drawing.kinds)
    weight = " Self-weight is added." if case.self_weight else ""
    return drawing.figure(f"Load case {case.name}{key and ': '}{key}.{weight}", drawing.left_out)


class _Loads(FrameDrawing):
    def __init__(self, model: Model, case: LoadCase, system: System) -> None:
        super().__init__(model, f"Load case {case.name}", *figure_size(model), margin=34)
        self._system, self.left_out = system, 0
        self.kinds: set[Kind] = set()
        self._arrow = min(19.0, max(7.0, 0.45 * self.reach))
        labels = self._line_loads([load for load in case.members if isinstance(load, LineLoad) and any(load.w)])
        self.frame(GREY, 0.9)
        forces = [
            (self.node(load.node), way, size)
            for load in case.nodes
            for way, size in (((1.0, 0.0), load.Fx), ((0.0, -1.0), load.Fy))
        ]
        for load in case.members:
            if isinstance(load, PointLoad):
                member = model.members[load.member]
                forces.append((self.along(member, load.at), self._way(member, load.direction), load.force))
        self._forces([force for force in forces if force[2]])
        self._moments([(self.node(load.node), load.M) for load in case.nodes if load.M])
        for label in labels:  # last, since they can move along their members
            self._write(*label, BLUE)

    def _way(self, member: Member, direction: Direction) -> Point:
        return self.normal(member) if direction == "normal" else (1.0, 0.0) if direction == "x" else (0.0, -1.0)

    def _line_loads(self, loads: list[LineLoad]) -> list[tuple[Point, Point, str]]:
        """Draws them, and returns what to write: beyond which point, which way, and the words."""
        largest = max((abs(w) for load in loads for w in load.w), default=1.0)
        deepest = min(13.0, 0.3 * self.reach)
        filled: dict[tuple[str, bool], list[tuple[float, float, float]]] = {}
        bands, arrows, labels = [], [], []
        for load in loads:
            member, (start, end) = self.model.members[load.member], load.over
            (wx, wy), (nx, ny) = self._way(member, load.direction), self.normal(member)
            peak = max(load.w, key=abs)
            depths = [w / peak * math.copysign(deepest * max(0.5, abs(peak) / largest), peak) for w in load.w]
            across = wx * nx + wy * ny
            axial = abs(across) < 0.2  # such a load is drawn beside its member
            below = filled.setdefault((load.member, axial or across * peak > 0), [])
            lift = max((top for a, b, top in below if a < end and start < b), default=0.8)
            below.append((start, end, lift + max(map(abs, depths)) + self.type_size + 1))
            back = (nx, ny) if axial else (-wx * math.copysign(1, peak), -wy * math.copysign(1, peak))
            count = max(2, int(math.dist(self.along(member, start), self.along(member, end)) / 10) + 1)
            row = []
            for share in np.linspace(0, 1, count).tolist():
                x, y = self.along(member, start + share * (end - start))
                x, y = x + back[0] * (lift + 2 * axial), y + back[1] * (lift + 2 * axial)
                depth = depths[0] + share * (depths[1] - depths[0])
                row.append(((x - wx * depth, y - wy * depth), (x, y)))
            bands.append([row[0][0], row[-1][0], row[-1][1], row[0][1]])
            arrows += [arrow for arrow in row if math.dist(*arrow) > 3]
            middle = ((row[0][0][0] + row[-1][0][0]) / 2, (row[0][0][1] + row[-1][0][1]) / 2)
            labels.append((middle, back, " to ".join(dict.fromkeys(self._size(w, units.LINE_LOAD) for w in load.w))))
        self.shapes(bands, PALE_BLUE, BLUE, 0.4)
        self.arrows(arrows, BLUE, min(2.8, deepest / 2.5))
        return labels

    def _forces(self, forces: list[tuple[Point, Point, float]]) -> None:
        totals: dict[tuple[Point, Point], float] = {}
        for tip, way, size in forces:
            totals[tip, way] = totals.get((tip, way), 0) + size
        arrows = []
        for ((x, y), way), size in totals.items():
            bx, by = (-each * math.copysign(1, size) for each in way)
            tail = (x + bx * self._arrow, y + by * self._arrow)
            arrows.append((tail, (x + bx, y + by)))
            self._write(tail, (bx, by), self._size(size, units.FORCE), RED)
            self.reserve((min(x, tail[0]), min(y, tail[1]), max(x, tail[0]), max(y, tail[1])))
        self.arrows(arrows, RED, min(4.8, self._arrow / 2.5))

    def _moments(self, moments: list[tuple[Point, float]]) -> None:
        radius, arcs = 0.55 * self._arrow, []
        for (x, y), size in moments:
            turns = np.linspace(-0.6, 3.7, 14)[:: 1 if size > 0 else -1].tolist()
            arcs.append([(x + radius * math.cos(turn), y - radius * math.sin(turn)) for turn in turns])
            self.left_out += not self.beside((x, y), self._size(size, units.MOMENT), RED, radius * 0.8)
        self.lines(arcs, RED, 0.7)
        self.arrows([(arc[-2], arc[-1]) for arc in arcs], RED, radius / 2.4)

    def _size(self, value: float, kind: Kind) -> str:
        self.kinds.add(kind)
        return brief(abs(value), kind, self._system, unit=False)

    def _write(self, point: Point, away: Point, text: str, colour: str) -> None:
        """Beyond a point, or where that is taken or off the page, beside it."""
        dx, dy = text_width(text, self.type_size) / 2 + 2, self.type_size / 2 + 1.2
        x, y = point
        places = [(x + away[0] * dx, y + away[1] * dy)]
        if abs(away[0]) > 0.9:  # above or below a level arrow, and not on it
            places += [(x + shift, y + side * (dy + 1)) for side in (-1, 1) for shift in (0, -away[0] * dx / 3)]
        elif colour == BLUE:  # along the load
            places += [(places[0][0] + step * dx, places[0][1]) for step in (1, -1, 2, -2)]
        else:
            places += [(x + dx, y), (x, y - dy), (x - dx, y)]
        if abs(away[1]) > 0.9 and colour == RED and self.reach < 60:  # the column above would strike it through
            places = [(x - dx, y + away[1] * dy / 3), *places]
        self.left_out += not self.label(places, text, self.type_size, colour)
