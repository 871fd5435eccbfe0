"""Moment diagrams, deflected shapes and buckling modes, drawn on the frame."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sidesway.design.analyse import Analysis, Stations
from sidesway.model import Floats, Member, Model
from sidesway.report.drawing import SMALLEST_TYPE, Figure, FrameDrawing, figure_size
from sidesway.report.svg import BLUE, GREY, PALE_BLUE
from sidesway.report.tiles import OUTLINES, tiled
from sidesway.units import MOMENT, SIZE, System, figure, show

_MOST = 6  # combinations drawn one by one
_CRAMPED = 22.0  # pt: members shorter than this leave no room to write the moment of each


def response_figures(analysis: Analysis, system: System, preferred: Sequence[str] = ()) -> list[Figure]:
    """A moment diagram and a deflected shape for each combination. Of many, the `preferred` and the most severe."""
    model, solution = analysis.model, analysis.solution
    stable = np.flatnonzero(solution.stable).tolist()
    stations = Stations.of(model)
    along = solution.sample(stations.member, stations.x)
    figures = []
    most = _MOST if len(model.frame_members) <= 150 else 2
    if len(stable) > most:
        index = {solution.names[i]: i for i in stable}
        measures = (solution.M_max, np.abs(along.ux), np.abs(along.uy), solution.P.max(axis=2))
        severe = [int(np.nanargmax(measure.max(axis=1))) for measure in measures]
        chosen = dict.fromkeys([*(index[name] for name in preferred if name in index), *severe])
        stable = sorted(list(chosen)[: min(most, 4)])
    for i in stable:
        name = solution.names[i]
        figures.append(_moments(model, stations, along.M[i], solution.M_max[i], name, system))
        largest = float(np.hypot(along.ux[i], along.uy[i]).max())
        caption = f"{name}: deflected shape, exaggerated. Largest movement {show(round(largest, 9), SIZE, system, 3)}."
        figures.append(_shape(model, stations, along.ux[i], along.uy[i], caption))
    return figures


def buckling_figures(analysis: Analysis) -> list[Figure]:
    """The modes of the combinations with the lowest critical factors."""
    if not analysis.buckling:
        return []
    factors, stations = analysis.buckling.factor, Stations.of(analysis.model)
    ux, uy = analysis.buckling.sample(stations.member, stations.x)
    names = analysis.solution.names
    return [
        _shape(
            analysis.model, stations, ux[i], uy[i], f"{names[i]}: buckling mode, at {figure(factors[i])} × the loads."
        )
        for i in [i for i in np.argsort(factors, kind="stable") if 0 < factors[i] < np.inf][:2]
    ]


def _moments(model: Model, stations: Stations, M: Floats, peaks: Floats, name: str, system: System) -> Figure:
    diagrams = list(zip(model.frame_members, *map(stations.split, (stations.x, M)), peaks.tolist(), strict=True))
    return tiled(model, system, OUTLINES, lambda part: _moments_on(part, diagrams, name, system))


def _moments_on(
    model: Model, diagrams: Sequence[tuple[Member, Floats, Floats, float]], name: str, system: System
) -> Figure:
    """Each diagram has its member, stations, moments and peak. The largest of all sets the scale of every part."""
    drawing = FrameDrawing(model, f"Bending moments under {name}", *figure_size(model))
    largest, unit = max(peak for *_, peak in diagrams), MOMENT.unit(system)
    if largest < 1e-6:
        return drawing.frame().figure(f"{name}: no bending moment.")
    scale = -min(18.0, 0.42 * drawing.reach) / largest  # on the side that is in tension
    outlines, labels = [], []
    for member, xs, Ms, peak in (each for each in diagrams if each[0].name in model.members):
        start, end = drawing.ends(member)
        curve = [drawing.along(member, x, scale * moment) for x, moment in zip(xs.tolist(), Ms.tolist(), strict=True)]
        outlines.append([start, *curve, end])
        size = np.abs(Ms)
        turns = [k for k in range(1, len(Ms) - 1) if size[k - 1] < size[k] * (1 - 1e-9) and size[k] >= size[k + 1]]
        # The true peak of a span may fall between two stations.
        labels += [(peak if size[k] == size.max() else size[k], member, xs[k], Ms[k]) for k in [0, *turns, -1]]
    drawing.shapes(outlines, PALE_BLUE, BLUE, 0.5)
    drawing.frame(width=0.8)
    few = len(diagrams) <= 12
    labels.sort(key=lambda label: -label[0])
    for value, member, x, moment in labels[: 12 if drawing.reach < _CRAMPED else None]:
        if value > (0.02 if few else 0.25) * largest:
            _label(drawing, member, x, scale * moment, figure(value / unit.size, 3))
    caption = f"{name}: moments in {unit.symbol}, drawn on the tension side. Largest {figure(largest / unit.size)}."
    return drawing.figure(caption + " Only the larger are written." * (not few))


def _label(drawing: FrameDrawing, member: Member, x: float, ordinate: float, text: str) -> None:
    """Just outside the diagram."""
    size = max(drawing.type_size - 0.6, SMALLEST_TYPE)
    places = drawing.clear_of(member, x, text, size, [np.sign(ordinate)], abs(ordinate))
    drawing.label(places, text, size, backed=True)


def _shape(model: Model, stations: Stations, ux: Floats, uy: Floats, caption: str) -> Figure:
    drawing = FrameDrawing(model, caption, *figure_size(model)).frame(GREY, 0.5)
    largest = float(np.hypot(ux, uy).max())
    # As far as the margin allows, but no member is bent by more than a fifth of a typical one's length.
    bends = max(float(np.ptp(part)) for moves in (ux, uy) for part in stations.split(moves))
    scale = min(22.0 / largest, 0.22 * drawing.reach / max(bends, 1e-12)) if largest > 1e-9 else 0.0
    curves = []
    for member, xs, dxs, dys in zip(model.frame_members, *map(stations.split, (stations.x, ux, uy)), strict=True):
        places = (drawing.along(member, x) for x in xs.tolist())
        curves.append([(x + scale * dx, y - scale * dy) for (x, y), dx, dy in zip(places, dxs, dys, strict=True)])
    drawing.lines(curves, BLUE, 1.1)
    return drawing.figure(caption)
