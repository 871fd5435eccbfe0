"""The P-M interaction diagram of one member, in first-order forces, with a curve for each rule set.

The loads are split in two: the vertical loads gathered at the nodes, which give axial force, and the rest, which
bends. Each point of a curve is the first violation with those two parts growing in some fixed proportion.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from sidesway.analysis.elastic import Frame, Loading
from sidesway.design.actions import own_sets
from sidesway.design.check import Checker
from sidesway.design.combinations import LoadPlan
from sidesway.design.compare import Comparison, Limit
from sidesway.design.reference import References, alone
from sidesway.design.response import Analysis
from sidesway.design.search import Path, Search, combined
from sidesway.errors import InputError, did_you_mean
from sidesway.frozen import frozen
from sidesway.model import Axis, Combination, Floats, ForceSet, LoadCase, Member, Model, NodeLoad

RAYS = 25
REFERENCE_RAYS = 9
AXIAL = "\0axial"  # a load case's name that no model can have


@frozen(eq=False)
class Interaction:
    """Points are rows of (M, P), P positive in compression, and NaN where a method gives none."""

    member: Member
    axis: Axis
    biaxial: bool  # the other moment grows with the one drawn
    combination: str
    load: Floats  # the loads as given
    curves: Mapping[str, Floats]
    reference: Floats | None


@frozen
class _Split:
    model: Model
    name: str
    axial: Combination
    bending: Combination

    def mix(self, axial: float, bending: float) -> Combination:
        return combined("", self.axial.scaled(axial), self.bending.scaled(bending))


def refuse_unknown(comparison: Comparison, member: str | None) -> None:
    known = [name for name, each in comparison.model.members.items() if each.check]
    if member is not None and member not in known:
        raise InputError(f"no member '{member}' is checked{did_you_mean(member, known)}", comparison.model.where)


def interaction(comparison: Comparison, member: str | None = None) -> Interaction | None:
    """Of the member named, or of the one that governs first. None if it lacks axial force or moment."""
    limits = list(comparison.limits.values())
    candidates = [(limit, name) for limit in limits for name in ([member] if member else _ranked(limit)[:20])]
    for limit, name in candidates[:20]:
        if (split := _split(comparison.model, limit, name)) and (found := _draw(comparison, split, name)):
            return found
    return None


def _ranked(limit: Limit) -> list[str]:
    """From the member that governs; columns first, as a beam's diagram says little."""
    members, response = limit.result.members, limit.result.response
    framed = limit.checker.model.frame_members
    columns = (
        {m.name for m, is_one in zip(framed, response.stability.layout.is_column, strict=True) if is_one}
        if response
        else set()
    )
    return sorted(members, key=lambda name: (name not in columns, -round(members[name].ratio or 0, 9)))


def _split(model: Model, limit: Limit, name: str) -> _Split | None:
    member, plan, governing = model.members[name], limit.path.at(1), limit.result.members[name].combination or ""
    whole = next((each for each in plan.combinations if each.name == governing), None)
    if member.lone:
        factors = dict(whole.factors) if whole else {}
        parts = [(each, factors[each.key]) for each in member.forces if each.key in factors]
        parts = parts or [(each, 1.0) for each in own_sets(member, plan.keys) if each.name == governing]
        return _split_lone(model, member, governing, parts) if parts else None
    if response := limit.result.response:
        index = response.loading.names.index(governing) if governing in response.loading.names else 0
        whole = plan.combinations[index if response.origin is None else int(response.origin[index])]
        weights = Loading.of(Frame.of(model), [whole]).lumped()[0, :, 1].tolist()
        case = LoadCase(AXIAL, nodes=tuple(NodeLoad(n, Fy=w) for n, w in zip(model.nodes, weights, strict=True) if w))
        axial = Combination("", ((AXIAL, 1.0),))
        framed = replace(model, members={m.name: m for m in model.frame_members}, loads={**model.loads, AXIAL: case})
        return _Split(replace(framed, force_tables=()), whole.name, axial, combined("", whole, axial.scaled(-1)))
    return None


def _split_lone(model: Model, member: Member, name: str, parts: Sequence[tuple[ForceSet, float]]) -> _Split:
    sums = [each.sum_P * factor for each, factor in parts if each.sum_P is not None]
    first, P = parts[0][0], sum(each.P * factor for each, factor in parts)
    axial = ForceSet(AXIAL, first.name, P, order=first.order, sum_P=sum(sums) if sums else None, where=first.where)
    bending = [replace(each, P=0.0, sum_P=None if each.sum_P is None else 0.0) for each, _ in parts]
    factors = tuple((each.key, factor) for each, factor in parts)
    return _Split(
        alone(model, member, (axial, *bending)), name, Combination("", ((AXIAL, 1.0),)), Combination("", factors)
    )


def _draw(comparison: Comparison, split: _Split, name: str) -> Interaction | None:
    member = split.model.members[name]
    checkers = {key: Checker(split.model, limit.checker.chosen) for key, limit in comparison.limits.items()}
    chosen = next(iter(checkers.values())).chosen
    plain = Checker(
        split.model, replace(chosen, rules=replace(chosen.rules, checks=(), scope=(), analysis=Analysis(), steel=None))
    )

    def factors(checker: Checker, mixes: Sequence[Combination]) -> list[float]:
        return [each.estimate for each in Search(checker, [Path.of(mix) for mix in mixes]).lowest(name)]

    load, axial, bending = _forces(plain, name, [split.mix(1, 1), split.axial, split.bending], [1, 1, 1])
    if not axial[2] or not bending[:2].any():
        return None
    ends = np.array([factors(checker, [split.axial, split.bending]) for checker in checkers.values()])
    reach = np.where(np.isfinite(ends), ends, 0).max(axis=0)
    if not reach.all():
        return None
    moduli = np.nan_to_num([member.section.Sx, member.section.Sy], nan=1.0)
    about = int(np.argmax(bending[:2] / moduli))

    def rays(count: int) -> list[Combination]:
        angles = np.linspace(0, math.pi / 2, count)
        return [split.mix(round(math.cos(a), 12) * reach[0], math.sin(a) * reach[1]) for a in angles]

    def curve(mixes: Sequence[Combination], scales: Sequence[float]) -> Floats:
        return _forces(plain, name, mixes, scales)[:, [about, 2]]

    curves = {key: curve(rays(RAYS), factors(checker, rays(RAYS))) for key, checker in checkers.items()}
    reference = None
    if comparison.reference:
        runs, mixes = References(split.model), rays(REFERENCE_RAYS)
        reference = curve(mixes, [runs.along(Path.of(mix)).load_factor or math.nan for mix in mixes])
    return Interaction(
        member, "y" if about else "x", bool(load[:2].all()), split.name, load[[about, 2]], curves, reference
    )


def _forces(checker: Checker, name: str, mixes: Sequence[Combination], scales: Sequence[float]) -> Floats:
    """Rows of the member's largest first-order Mx, My and P."""
    found = np.full((len(mixes), 3), np.nan)
    scaled = [
        replace(mix.scaled(s), name=str(i))
        for i, (mix, s) in enumerate(zip(mixes, scales, strict=True))
        if math.isfinite(s)
    ]
    for verdicts in checker.judge(LoadPlan(tuple(scaled)))[1]:
        demand = verdicts.demand
        rows = np.flatnonzero(demand.each(lambda member: member.name == name))
        points = np.array([int(demand.name_at(row)) for row in rows.tolist()], np.intp)
        compression, tension = demand.axial
        values = np.column_stack([demand.moment("x"), demand.moment("y"), compression, tension])[rows]
        largest = np.zeros((len(mixes), 4))
        np.maximum.at(largest, points, values)
        largest[:, 2] = np.where(largest[:, 2] >= largest[:, 3], largest[:, 2], -largest[:, 3])
        found[points] = largest[points, :3]
    return found
