"""The true strength that methods are measured against: the fibre analysis, under the loads that they scale."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from sidesway.analysis.inelastic import Outcome, Progress, run_ultimate
from sidesway.design.actions import own_sets
from sidesway.design.search import Path
from sidesway.errors import InputError, listed
from sidesway.frozen import frozen
from sidesway.model import Combination, ForceSet, LoadCase, Member, Model, UltimateRun


@frozen(eq=False)
class Reference:
    """The lowest of the runs; with no load factor, `outcome` is the run that gave none."""

    outcome: Outcome
    member: str | None  # the member on its own that it concerns; None for the frame
    combination: str
    warnings: tuple[str, ...]

    @property
    def load_factor(self) -> float | None:
        return 0.0 if self.outcome.status == "hold-not-carried" else self.outcome.load_factor


def error_against(reference: float | None, load_factor: float | None) -> float | None:
    """A method's error as a share of the reference, and unsafe above zero.

    It is infinite where the method is never violated, or allows more load on a frame that the held load has already
    brought down: the worst of all cases must not drop out for want of a quotient.
    """
    if reference is None or load_factor == reference == 0:
        return None
    return math.inf if load_factor is None or not reference else load_factor / reference - 1


def alone(model: Model, member: Member, forces: tuple[ForceSet, ...]) -> Model:
    """One member on its own, each of whose force sets is a load case."""
    loads = {each.key: LoadCase(each.key) for each in forces}
    members = {member.name: replace(member, forces=forces)}
    return replace(model, members=members, nodes={}, supports={}, loads=loads, combinations=(), force_tables=())


class References:
    """Runs each loading once, however many rule sets share it."""

    def __init__(self, model: Model, progress: Progress | None = None) -> None:
        self._model, self._progress = model, progress
        self._done: dict[object, Outcome] = {}

    def along(self, path: Path) -> Reference:
        found = []
        for model, member, name, increase in self._loadings(path):
            key = (member, name if increase.note else "", increase.factors, path.hold)
            if key not in self._done:
                self._done[key] = run_ultimate(model, self._run(increase, path.hold, member), self._progress)
            outcome = self._done[key]
            found.append(Reference(outcome, member, name, (*outcome.warnings, *_unbraced(model, member))))
        if not found:
            raise InputError("the loads act on nothing, so there is no reference", self._model.where)
        return min(found, key=lambda each: -math.inf if each.load_factor is None else each.load_factor)

    def _run(self, increase: Combination, hold: Combination | None, member: str | None) -> UltimateRun:
        """With the imperfections and residual stress of the model's own fibre run: one under these loads, if any."""
        own = [run for run in self._model.ultimate.values() if run.method == "fibre" and run.order == "second"]
        loads = (dict(increase.factors), dict(hold.factors if hold else ()))
        same = [run for run in own if (dict(run.increase.factors), dict(run.hold.factors if run.hold else ())) == loads]
        run = next(iter(same or own), UltimateRun("reference", increase, where=self._model.where))
        return replace(run, name="reference", increase=increase, hold=hold, member=member)

    def _loadings(self, path: Path) -> Iterator[tuple[Model, str | None, str, Combination]]:
        model, plan = self._model, path.plan
        if any(table.level in plan.keys for table in model.force_tables):
            raise InputError("--reference needs a frame or typed forces, not a force table", model.where)
        held = [case for case, _ in path.hold.factors] if path.hold else []
        for increase in plan.combinations:
            cases = [case for case, _ in increase.factors]
            if any(
                model.loads[case].nodes or model.loads[case].members or model.loads[case].self_weight for case in cases
            ):
                yield model, None, increase.name, increase
            for member in model.lone_members:
                if member.check and any(each.key in (*cases, *held) for each in member.forces):
                    yield model, member.name, increase.name, increase
        for member in model.lone_members:
            for forces in own_sets(member, plan.keys) if member.check else ():
                increase = Combination(forces.name, ((forces.key, 1.0),), note="a force set")
                yield alone(model, member, (forces,)), member.name, forces.name, increase


def _unbraced(model: Model, lone: str | None) -> Iterator[str]:
    """A lone member that is free out of plane is followed in three dimensions, so only a frame's can be misjudged."""
    free = [
        member.name
        for member in (() if lone else model.frame_members)
        if member.check and member.axis == "x" and (member.design.Ly, *member.design.Lb) != (0, 0, 0)
    ]
    if free:
        yield (
            f"The reference stays in the frame's plane, but these members are not braced to match (Ly: 0, Lb: 0): "
            f"{listed(free, 6)}. The methods count buckling out of the plane, which the reference cannot find."
        )
