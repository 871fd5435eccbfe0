"""The force diagrams of the members to be checked: from a frame's analysis, typed force sets, or force tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from sidesway.analysis.elastic import Solution
from sidesway.analysis.stability import Layout
from sidesway.design.combinations import LoadPlan
from sidesway.design.diagram import Diagram
from sidesway.design.response import Response
from sidesway.design.tracks import NEAR
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, ForceSet, ForceTable, Ints, Member, Model

NOISE = 1e-8  # a force below this share of the frame's largest is rounding, and is taken as zero
Parts = tuple[tuple[ForceSet, float], ...]


@frozen(eq=False)
class Actions:
    """A case is one member under one combination; cases are sorted by member.

    `diagrams` has P, Mx, My, Vx and Vy. A frame's in-plane moment stands under both axes, and each member reads its
    own. Lone members also have Mx_sway, My_sway and torsion.
    """

    names: tuple[str, ...]  # of the combinations
    member: Ints
    combination: Ints
    track: Ints
    second_order: Bools
    noise: Floats  # N
    diagrams: Mapping[str, Diagram]
    parts: tuple[Parts, ...] = ()  # for lone members: the typed sets in each case, with their factors


def frame_diagrams(layout: Layout, solution: Solution, factor: float = 1.0) -> tuple[Diagram, Diagram]:
    """P and M along each line. A member that runs against its line has its moment turned over."""
    pieces = solution.pieces()
    line, sense = layout.line[pieces.member], layout.sense[pieces.member]
    x = layout.start[pieces.member, None] + sense[:, None] * pieces.x
    order = np.lexsort((x.sum(1), line))
    ends = np.where(sense[order, None] > 0, [0, 1], [1, 0])
    count = len(solution.stable)

    def laid(values: Floats) -> Floats:
        flat = values.reshape(count, -1).take(2 * order[:, None] + ends, axis=1)
        flat[~solution.stable] = 0.0
        flat *= factor
        return flat.reshape(-1, 2)

    track = (np.arange(count)[:, None] * (layout.line.max() + 1) + line[order]).ravel()
    x = np.tile(x[order[:, None], ends], (count, 1))
    M = Diagram(track, x, laid(pieces.M * sense[:, None]), laid(pieces.V), repeats=count)
    return Diagram.straight(track, x, laid(pieces.P), repeats=count), M


def frame_actions(members: Sequence[Member], response: Response) -> Actions:
    """For each checked member, under each combination that has a solution."""
    layout, solution = response.stability.layout, response.solution
    checked, solved = np.flatnonzero([member.check for member in members]), np.flatnonzero(solution.stable)
    member, combination = np.repeat(checked, len(solved)), np.tile(solved, len(checked))
    P, M = frame_diagrams(layout, solution, response.factor)
    lengths = np.array([each.length for each in members])[:, None]
    largest = np.max([np.abs(f).max(axis=(1, 2)) for f in (solution.P, solution.V, solution.M / lengths)], axis=0)
    return Actions(
        tuple(response.loading.names),
        member,
        combination,
        combination * (layout.line.max() + 1) + layout.line[member],
        np.full(len(member), response.second_order),
        NOISE * largest[combination],
        {"P": P, "Mx": M, "My": M, "Vx": M.gradient, "Vy": M.gradient},
    )


@frozen
class _Batch:
    member: Ints
    combination: Ints
    second_order: Bools
    diagrams: Mapping[str, Diagram]
    parts: Sequence[Parts]


def lone_actions(model: Model, plan: LoadPlan) -> Actions | None:
    """None if no lone member has forces under this plan."""
    names: dict[str, int] = {}
    batches = []
    for index, member in enumerate(model.lone_members):
        if member.check and member.forces and (cases := _cases(member, plan)):
            batches.append(_typed(index, member, cases, names))
    batches += [_tabled(model, table, plan.scale, names) for table in model.force_tables if table.level in plan.keys]
    if not batches:
        return None
    owner = np.concatenate([batch.member for batch in batches])
    order = np.argsort(owner, kind="stable")
    order = order[np.array([member.check for member in model.lone_members])[owner[order]]]
    parts = [part for batch in batches for part in batch.parts]
    return Actions(
        tuple(names),
        owner[order],
        np.concatenate([batch.combination for batch in batches])[order],
        order,
        np.concatenate([batch.second_order for batch in batches])[order],
        np.full(len(order), NOISE),
        {key: Diagram.joined([batch.diagrams[key] for batch in batches]) for key in batches[0].diagrams},
        tuple(parts[index] for index in order.tolist()),
    )


def own_sets(member: Member, keys: Sequence[str]) -> list[ForceSet]:
    """The member's force sets under the first of these keys that it has."""
    return next(filter(None, ([each for each in member.forces if each.key == key] for key in keys)), [])


def _cases(member: Member, plan: LoadPlan) -> list[tuple[str, Parts]]:
    cases: list[tuple[str, Parts]] = [(forces.name, ((forces, plan.scale),)) for forces in own_sets(member, plan.keys)]
    for combination in plan.combinations:
        parts = tuple((each, f) for case, f in combination.factors for each in member.forces if each.key == case)
        added = len({each.name for each, _ in parts}) > 1
        if added and (second := next((each for each, _ in parts if each.order == "second"), None)):
            raise InputError(
                f"member {member.name}: second-order forces cannot be added up in '{combination.name}'; "
                "give first-order forces by load case, or second-order ones under `working` or `factored`",
                second.where,
            )
        if parts:
            cases.append((combination.name, parts))
    return cases


def _typed(index: int, member: Member, cases: Sequence[tuple[str, Parts]], names: dict[str, int]) -> _Batch:
    sets = member.forces
    factors = np.array([[sum(f for part, f in parts if part is each) for each in sets] for _, parts in cases])
    counts = {len(each) for s in sets for each in (s.Mx, s.My, s.Mx_sway, s.My_sway) if each and len(each) > 3}
    cuts = np.array(sorted({0.0, 1.0} | {k / (count - 1) for count in counts for k in range(count)}))
    grid = np.column_stack([cuts[:-1], cuts[1:]])
    track = np.repeat(np.arange(len(cases)), len(grid))
    x = np.tile(grid * member.length, (len(cases), 1))

    def combined(shape: Callable[[ForceSet], Floats]) -> Diagram:
        y, slope = np.einsum("cs,sk...->kc...", factors, np.array([shape(each) for each in sets])).reshape(2, -1, 2)
        return Diagram(track, x, y, slope)

    def drawn(ordinates: Sequence[float]) -> Floats:
        return _ordinates(ordinates, grid, member.length)[:2]

    def shear(given: float | None, moments: Sequence[float]) -> Floats:
        return _ordinates(moments, grid, member.length)[1:] if given is None else drawn([given])

    diagrams = {
        "P": combined(lambda s: drawn([s.P])),
        "Mx": combined(lambda s: drawn(s.Mx)),
        "My": combined(lambda s: drawn(s.My)),
        "Vx": combined(lambda s: shear(s.Vx, s.Mx)),
        "Vy": combined(lambda s: shear(s.Vy, s.My)),
        "Mx_sway": combined(lambda s: drawn(s.Mx_sway or s.Mx)),
        "My_sway": combined(lambda s: drawn(s.My_sway or s.My)),
        "torsion": combined(lambda _: drawn([0.0])),
    }
    return _Batch(
        np.full(len(cases), index),
        np.array([names.setdefault(name, len(names)) for name, _ in cases]),
        np.array([all(each.order == "second" for each, _ in parts) for _, parts in cases]),
        diagrams,
        [parts for _, parts in cases],
    )


def _ordinates(values: Sequence[float], t: Floats, length: float) -> Floats:
    """A typed diagram with its first and second derivatives, at the ends `t` of each piece."""
    if len(values) == 3:
        a, b, c = values
        linear, square = 4 * b - 3 * a - c, 2 * (a + c - 2 * b)
        curvature = np.full(t.shape, 2 * square / length**2)
        return np.array([a + t * (linear + t * square), (linear + 2 * square * t) / length, curvature])
    y = np.interp(t, np.linspace(0, 1, len(values)), values)
    slope = (y[:, 1:] - y[:, :1]) / (t[:, 1:] - t[:, :1]) / length
    return np.array([y, slope + 0 * t, 0 * t])


def _tabled(model: Model, table: ForceTable, scale: float, names: dict[str, int]) -> _Batch:
    starts = np.concatenate([[True], (np.diff(table.member) != 0) | (np.diff(table.combination) != 0)])
    ends: Ints = np.flatnonzero(~starts)[:, None] + np.array([-1, 0])
    track = (np.cumsum(starts, dtype=np.intp) - 1)[ends[:, 0]]

    def straight(column: Floats | None) -> Diagram:
        return Diagram.straight(track, table.x[ends], np.zeros(ends.shape) if column is None else column[ends] * scale)

    diagrams = {"P": straight(table.P), "torsion": straight(table.torsion)}
    for axis, moments, shears in (("x", table.Mx, table.Vx), ("y", table.My, table.Vy)):
        M = straight(moments)
        V = M.gradient if shears is None else straight(shears)
        M = M if shears is None else _curved(M, V)
        diagrams |= {f"M{axis}": M, f"V{axis}": V, f"M{axis}_sway": M}
    index = {member.name: place for place, member in enumerate(model.lone_members)}
    member = np.array([index[name] for name in table.members])[table.member[starts]]
    combination = np.array([names.setdefault(name, len(names)) for name in table.combinations])[
        table.combination[starts]
    ]
    return _Batch(member, combination, np.full(len(member), table.order == "second"), diagrams, [()] * len(member))


def _curved(M: Diagram, V: Diagram) -> Diagram:
    """Where the shear changes sign between two stations the moment peaks there, on the parabola that the shear gives.

    Programs differ in the sign of shear, so it is found from the moments; where they cannot tell, the worse is taken.
    """
    run, change = M.x[:, 1] - M.x[:, 0], V.y[:, 1] - V.y[:, 0]
    agreement = np.bincount(M.track, V.y.sum(1) * (M.y[:, 1] - M.y[:, 0]))
    telling = np.abs(agreement) > 1e-3 * np.bincount(M.track, np.abs(V.y).sum(1) ** 2 * run)
    worse = np.where(M.y.sum(1) * change > 0, -1.0, 1.0)
    sign = np.where(telling[M.track], np.sign(agreement)[M.track], worse)
    bend = np.where((V.y.prod(1) < 0) & (run > NEAR), sign * change / 2, 0)
    return replace(M, slope=M.slope + bend[:, None] * [-1, 1])
