"""Forces given for members that stand on their own. P is positive in compression."""

from typing import Literal

import numpy as np

from sidesway.errors import NOWHERE, Location
from sidesway.frozen import frozen
from sidesway.model.arrays import Floats, Ints

Axis = Literal["x", "y"]
Order = Literal["first", "second"]


@frozen
class BeamReaction:
    """A simply supported beam bearing on a column in simple construction. It adds a moment, and nothing to P."""

    R: float
    end: Literal["top", "bottom"]  # the bottom is the start of the diagrams
    axis: Axis  # the column axis that it bends: x for a beam on a flange
    side: Literal[1, -1]  # beams on opposite sides offset each other
    e: float | None = None  # from the column's centre line; None takes the code's own


@frozen
class ForceSet:
    """Moments are diagram ordinates at equal spacing: one is uniform, two a line, three a parabola, more a polygon."""

    key: str  # the key under `forces`: a level, a rule set's id, or a load case
    name: str  # of the set; the key itself unless the set is one of a list
    P: float = 0.0
    Mx: tuple[float, ...] = (0.0,)
    My: tuple[float, ...] = (0.0,)
    Vx: float | None = None  # goes with Mx; None follows the diagram
    Vy: float | None = None
    order: Order = "first"
    Mx_sway: tuple[float, ...] | None = None  # the part of Mx due to sway; None: all of it, if the member sways
    My_sway: tuple[float, ...] | None = None
    sum_P: float | None = None  # the whole vertical load on the storey
    reactions: tuple[BeamReaction, ...] = ()
    where: Location = NOWHERE


@frozen(eq=False)
class ForceTable:
    """Forces from another program: one row for each member, combination and station, sorted in that order.

    Each member and combination starts at x = 0 and ends at the member's length. A station may stand twice, at a jump.
    """

    level: str
    order: Order
    members: tuple[str, ...]
    combinations: tuple[str, ...]
    member: Ints  # index into `members`
    combination: Ints
    x: Floats
    P: Floats
    Mx: Floats
    My: Floats
    Vx: Floats | None = None  # None follows the diagram
    Vy: Floats | None = None
    torsion: Floats | None = None  # no rule set checks it; a member that carries some is told so
    left_out: tuple[str, ...] = ()  # the file's combinations that the model does not take
    unread: tuple[str, ...] = ()  # the headings of its other columns
    where: Location = NOWHERE

    @property
    def incomplete(self) -> tuple[str, ...]:
        """The members that have no rows under one of the combinations."""
        present = np.zeros((len(self.members), len(self.combinations)), bool)
        present[self.member, self.combination] = True
        return tuple(self.members[index] for index in np.flatnonzero(~present.all(axis=1)))
