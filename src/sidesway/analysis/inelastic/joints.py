"""Semi-rigid connections that remember their history, many at once."""

from collections.abc import Sequence

import numpy as np

from sidesway.frozen import frozen
from sidesway.model import Connection, Floats


@frozen(eq=False)
class JointState:
    rotation: Floats
    moment: Floats
    tangent: Floats
    permanent: Floats  # the rotation that would be left with no moment
    reached: Floats  # [2, joints]: how far along its curve each has gone, in the positive and the negative sense


class Joints:
    """Connections of finite stiffness, pins included.

    A joint follows its curve, unloads at its initial stiffness, and reloads along that line to where it left the curve.
    Once the moment changes sign it follows the curve of the other sense, which has a history of its own.
    """

    def __init__(self, connections: Sequence[Connection]) -> None:
        self.stiffness: Floats = np.array([connection.stiffness for connection in connections], dtype=float)
        users: dict[tuple[tuple[float, float], ...], list[int]] = {}
        for index, connection in enumerate(connections):
            if connection.curve:
                users.setdefault(connection.curve, []).append(index)
        self._laws = []
        for curve, indices in users.items():
            rotations, moments = np.array([(0.0, 0.0), *curve]).T
            slopes = np.append(np.diff(moments) / np.diff(rotations), 0.0)
            self._laws.append((np.array(indices), rotations, moments, slopes))

    def unloaded(self) -> JointState:
        zero = np.zeros_like(self.stiffness)
        return JointState(zero, zero, self.stiffness, zero, np.zeros((2, len(zero))))

    def respond(self, rotation: Floats, before: JointState) -> JointState:
        """The state at these rotations, reached in one step from `before`, which is left as it is."""
        moment = self.stiffness * (rotation - before.permanent)
        tangent, permanent, reached = self.stiffness.copy(), before.permanent.copy(), before.reached.copy()
        for index, rotations, moments, slopes in self._laws:
            trial, stiffness = moment[index], self.stiffness[index]
            sense = (trial < 0).astype(np.intp)
            left_at = reached[sense, index]
            beyond = (np.abs(trial) - np.interp(left_at, rotations, moments)) / stiffness
            loads = beyond > 0
            along = left_at + np.maximum(beyond, 0.0)
            moment[index] = np.where(loads, np.sign(trial) * np.interp(along, rotations, moments), trial)
            tangent[index] = np.where(loads, slopes[np.searchsorted(rotations, along, side="right") - 1], stiffness)
            permanent[index] += (trial - moment[index]) / stiffness
            reached[sense, index] = along
        return JointState(rotation, moment, tangent, permanent, reached)
