"""Load cases and their combinations. x points right, y up, and moments turn anticlockwise."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

from sidesway.errors import NOWHERE, Location
from sidesway.frozen import frozen

LoadType = Literal["dead", "live", "roof", "snow", "wind", "seismic"]
Direction = Literal["x", "y", "normal", "y-projected"]


@frozen
class NodeLoad:
    node: str
    Fx: float = 0.0
    Fy: float = 0.0
    M: float = 0.0


@frozen
class PointLoad:
    member: str
    force: float
    at: float  # distance from the member's start
    direction: Direction = "y"


@frozen
class LineLoad:
    """Varies linearly from w[0] at over[0] to w[1] at over[1], distances from the member's start."""

    member: str
    w: tuple[float, float]
    over: tuple[float, float]
    direction: Direction = "y"


@frozen
class LoadCase:
    """A case that only lone members' forces name has no loads of its own."""

    name: str
    type: LoadType | None = None
    basis: Literal["service", "strength"] | None = None
    reversible: bool = False
    self_weight: bool = False  # each member's `section.weight`, downwards
    nodes: tuple[NodeLoad, ...] = ()
    members: tuple[PointLoad | LineLoad, ...] = ()
    where: Location = NOWHERE


@frozen
class Combination:
    name: str
    factors: tuple[tuple[str, float], ...]  # (load case, factor), each case once
    group: str = ""  # working, factored, serviceability or a rule set's id; empty when generated
    note: str = ""  # the clause that generated it
    where: Location = NOWHERE

    def scaled(self, by: float) -> Combination:
        return replace(self, factors=tuple((case, factor * by) for case, factor in self.factors))

    @property
    def expression(self) -> str:
        """As an engineer would write it: "1.2 D + 1.6 L"."""
        terms = (
            f"{'-' if factor < 0 else '+'} {'' if abs(factor) == 1 else f'{abs(factor):.4g} '}{case}"
            for case, factor in self.factors
        )
        return " ".join(terms).removeprefix("+ ") or "no load"
