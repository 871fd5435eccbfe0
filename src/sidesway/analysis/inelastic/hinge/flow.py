"""Which hinges turn and which unload.

Each hinge at yield either turns forwards, or falls back from the yield surface. Lemke's complementary pivoting finds
the choice that continues the path. It follows directions, not increments for a rising load, so it passes a peak.
"""

import numpy as np

from sidesway.analysis.inelastic.hinge.tangent import Tangent
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats

_NOISE = 1e-9
_YIELD_ROTATION = 0.01  # the rotation that weighs as much as a change of Mp in a moment


class DeadEnd(ArithmeticError):
    """No choice of hinges continues the path."""


@frozen(eq=False)
class Flow:
    turning: Bools  # of the tangent's modes
    direction: Floats


def settle(tangent: Tangent, before: Flow, weights: Floats) -> Flow:
    """The direction nearest to the last, once the hinges that would turn backwards are closed."""
    turning = before.turning.copy()
    while True:
        direction = tangent.solver(turning).per_load
        direction = direction / np.linalg.norm(direction * weights)
        if (direction * weights) @ (before.direction * weights) < 0:
            direction = -direction
        turns = np.where(turning, direction[tangent.size : -1], 0.0)
        if turns.min(initial=0.0) >= -_NOISE:
            return Flow(turning, direction)
        turning[np.argmin(turns)] = False


def admit(tangent: Tangent, before: Flow, mode: int, weights: Floats) -> Flow:
    """Turn `mode` ever faster until it no longer rises past yield, closing and opening the others on the way."""
    turning, direction, size = before.turning.copy(), before.direction, tangent.size

    def margins(increment: Floats) -> Floats:
        """What must not go below zero: one for each mode, and last the rise that `mode` has left."""
        rise = tangent.rise(increment) * _YIELD_ROTATION / tangent.modes.capacity
        own = np.where(turning | (np.arange(len(turning)) == mode), increment[size:-1], -rise)
        return np.append(own, rise[mode])

    if margins(direction)[-1] <= 0:
        return before
    driven = np.zeros(len(direction) - 1)
    driven[size + mode] = 1.0
    released = mode
    for _ in range(50 + 10 * len(turning)):
        solver = tangent.solver(turning)
        plane = np.linalg.qr(np.column_stack([solver.per_load, solver.solve(driven)]) * weights[:, None])[0]
        x, y = (direction * weights) @ plane
        ahead, aside = (plane @ np.array([[x, -y], [y, x]])).T / (weights * np.hypot(x, y))
        now, change = margins(ahead), margins(aside)
        if change[released] < 0:
            aside, change = -aside, -change
        angles = np.arctan2(np.maximum(now, 0.0), -change)
        ignored = (np.hypot(now, change) < _NOISE) | (now < -1e3 * _NOISE) | ((now < _NOISE) & (change > -_NOISE))
        ignored[[mode, -1]] = False
        angles[ignored], angles[released] = np.inf, np.pi
        released = len(turning) if angles[-1] <= angles.min() + 1e-12 else int(np.argmin(angles))
        direction = np.cos(angles[released]) * ahead + np.sin(angles[released]) * aside
        if released == len(turning):
            turning[mode] = True
            return Flow(turning, direction)
        if released == mode:
            break
        turning[released] = not turning[released]
    raise DeadEnd
