"""The elastic analysis of a model's frame, with its storeys, drifts and buckling loads."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from sidesway.analysis.elastic import Buckling, Equilibrium, Frame, Loading, Solution, below_buckling, buckle, solve
from sidesway.analysis.stability import Stability
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Combination, Floats, Ints, Model, Order, PointLoad


@frozen(eq=False)
class Stations:
    """Enough places along the frame's members to draw a diagram through, member by member."""

    member: Ints
    x: Floats

    @classmethod
    def of(cls, model: Model) -> Stations:
        members = model.frame_members
        count = 25 if len(members) <= 20 else 13 if len(members) <= 150 else 7
        places = {member.name: set(np.linspace(0, member.length, count).tolist()) for member in members}
        for load in (load for case in model.loads.values() for load in case.members):
            places[load.member].update([load.at] if isinstance(load, PointLoad) else load.over)
        member, x = zip(*((i, x) for i, xs in enumerate(places.values()) for x in sorted(xs)), strict=True)
        return cls(np.array(member, dtype=np.intp), np.array(x))

    def split(self, values: Floats) -> list[Floats]:
        """One array a member."""
        return np.split(values, np.flatnonzero(np.diff(self.member)) + 1)


@frozen(eq=False)
class Analysis:
    """Arrays run over `combinations`, and are NaN where one is unstable."""

    model: Model
    combinations: tuple[Combination, ...]
    solution: Solution
    stability: Stability
    buckling: Buckling | None = None

    @property
    def stable(self) -> bool:
        return bool(self.solution.stable.all())

    @cached_property
    def drifts(self) -> Floats:
        """[c, s] the largest drift over height among each storey's columns."""
        return self.stability.drifts(self.solution)

    @cached_property
    def equilibrium(self) -> Equilibrium:
        return self.solution.equilibrium()


def analyse(model: Model, order: Order = "second", buckling: bool = False) -> Analysis:
    """Under the model's combinations. If none is for strength, each load case is analysed on its own as well."""
    if not model.frame_members:
        raise InputError(
            "there is no frame to analyse: no member has `from` and `to`. "
            "Members with `forces` need no analysis; use sidesway check",
            model.where,
        )
    combinations = _combinations(model)
    if not combinations:
        raise InputError("there is nothing to analyse: add a load case under `loads`", model.where)
    frame = Frame.of(model)
    loading = Loading.of(frame, combinations)
    solution = solve(frame, loading, order)
    if order == "first":  # such a solution exists under any load, even one that the frame cannot stand
        solution = solution.only(below_buckling(frame, solution))
    return Analysis(
        model, combinations, solution, Stability(model, frame), buckle(frame, loading) if buckling else None
    )


def _combinations(model: Model) -> tuple[Combination, ...]:
    if any(combination.group != "serviceability" for combination in model.combinations):
        return model.combinations
    taken = {combination.name for combination in model.combinations}
    alone = (
        Combination(name, ((name, 1.0),), note="the load case on its own", where=case.where)
        for name, case in model.loads.items()
        if name not in taken
    )
    return (*alone, *model.combinations)
