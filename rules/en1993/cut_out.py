"""Section 6.3.3(3): the moments for the buckling checks, on a member that is regarded as cut out of its frame.

Its ends keep the moments of the second-order analysis, and between them the diagram is of first order. What the axial
force adds by bending the member itself is already in the interaction factors.
"""

import numpy as np

from sidesway.plugin import (
    SECTION_MOMENT,
    Demand,
    Diagram,
    Expr,
    Floats,
    Input,
    Ints,
    Shape,
    Stability,
    Step,
    cases,
    lone,
    otherwise,
    when,
)

from .sway import M_Ed
from .symbols import AXES, Axis

KINK = 0.005  # rad: members that turn by less than this at a node run straight through it


def _runs(stability: Stability) -> tuple[Ints, Floats]:
    """The line and the window of each straight run of members that no joint, hinge or support interrupts."""
    frame, layout = stability.frame, stability.layout
    rigid = np.bincount(frame.ends[np.isinf(frame.connections)], minlength=len(frame.xy))
    bare = (np.bincount(frame.ends.ravel(), minlength=len(frame.xy)) == 2) & (rigid == 2) & ~frame.supports.any(axis=1)
    forwards, heading = layout.sense > 0, frame.direction * layout.sense[:, None]
    start = layout.start - ~forwards * frame.length
    order = np.lexsort((start, layout.line))
    entered = np.where(forwards, *frame.ends.T)[order[1:]]
    turn = np.hypot(*np.diff(heading[order], axis=0).T)
    cut = ~bare[entered] | (turn > KINK) | (np.diff(layout.stretch_of[order]) != 0)
    first, last = order[np.r_[True, cut]], order[np.r_[cut, True]]
    return layout.line[first], np.column_stack([start[first], (start + frame.length)[last]])


def _cut_out(demand: Demand) -> Diagram:
    assert demand.response
    response = demand.response
    line, windows = _runs(response.stability)
    count = len(response.loading)
    track, window = np.add.outer(np.arange(count) * (line.max() + 1), line).ravel(), np.tile(windows, (count, 1))
    second, first = demand.diagram(response.solution), demand.diagram(response.first_order)
    at_start, at_end = (
        (second.runs.at_share(line, windows, end) - first.runs.at_share(line, windows, end)).ravel() for end in (0, 1)
    )
    parts = first.within(track, window)
    run = parts.track[:, None]
    slope = ((at_end - at_start) / (window[:, 1] - window[:, 0]))[run]
    added = at_start[run] + slope * (parts.x - window[run, 0])
    return Diagram(track[parts.track], parts.x, parts.y + added, parts.slope + slope, repeats=count)


def _diagram(demand: Demand) -> Diagram | None:
    """None for members on their own, which are cut out already."""
    return demand.kept(_cut_out, lambda: _cut_out(demand)) if demand.response else None


def _moment(axis: Axis) -> Expr:
    def largest(demand: Demand) -> Floats:
        diagram = _diagram(demand)
        return demand.peak(diagram, axis.about.name) if diagram else demand.moment(axis.about.name)

    words = "Largest moment from the span loads and the second-order end moments"
    in_frame = Input(f"M_{{{axis.name},cut}}", SECTION_MOMENT, words, largest)
    return Step(
        f"M_{{b,{axis.name},Ed}}",
        cases(when(lone, M_Ed[axis]), otherwise(in_frame)),
        f"Design moment for buckling, {axis.title}",
        clause="6.3.3(3)",
    )


def _shape(axis: Axis) -> Shape:
    return Shape(lambda d: d.gradient(axis.about.name, _diagram(d)), axis.name, f"the {axis.title} length")


Mb_Ed = {axis: _moment(axis) for axis in AXES}
shapes = {axis: _shape(axis) for axis in AXES}
segment = Shape(lambda demand: demand.gradient(None, _diagram(demand)), "", "the segment")
