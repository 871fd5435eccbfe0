"""Nonlinear connections by their secant stiffness."""

from __future__ import annotations

import numpy as np

from sidesway.analysis.elastic.frame import Frame
from sidesway.frozen import frozen
from sidesway.model import Bools, Connection, Floats, Ints

TORN = 10.0  # radians; a connection that is still turning here has found no equilibrium


@frozen(eq=False)
class Curves:
    """The element ends [j] whose connections follow a moment-rotation curve."""

    where: tuple[Ints, Ints]  # end and element
    laws: list[tuple[Floats, list[int]]]  # rotations and moments [2, points], and the rows that follow them

    @classmethod
    def of(cls, frame: Frame, owner: Ints, sprung: Bools) -> Curves | None:
        """Among the ends that are sprung[2, e], of elements of the members owner[e]."""
        members = frame.model.frame_members
        places: list[tuple[int, int]] = []
        groups: dict[int, tuple[Connection, list[int]]] = {}
        for end, element in np.argwhere(sprung).tolist():
            connection = members[owner[element]].ends[end]
            if connection.curve:
                groups.setdefault(id(connection), (connection, []))[1].append(len(places))
                places.append((end, element))
        if not places:
            return None
        ends, elements = np.array(places).T
        return cls((ends, elements), [(np.array([(0.0, 0.0), *law.curve]).T, rows) for law, rows in groups.values()])

    def secants(self, rotations: Floats) -> Floats:
        """[j, c] moment over rotation, at these rotations[j, c]."""
        secants = np.empty(rotations.shape)
        for (turns, moments), rows in self.laws:
            reached = np.maximum(np.abs(rotations[rows]), turns[1])
            secants[rows] = np.interp(reached, turns, moments) / reached
        return secants
