"""Follows a three-dimensional member's equilibrium path by arc length, to its peak and a little beyond.

Every step is tested for stability. One that ends unstable, or lower than it began, is taken again shorter until the
load is pinned down, so neither a bifurcation nor a peak can be stepped over.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from sidesway.analysis.inelastic.member.chain import AXIAL, TWIST, Chain, Load
from sidesway.analysis.inelastic.result import Status
from sidesway.frozen import frozen
from sidesway.model import Floats

SLOPE_LIMIT, TWIST_LIMIT, STRAIN_LIMIT = 0.2, 1.0, 0.05
_ELASTIC_ALLOWANCE = 5.0  # an elastic member may go so many times further
_PRECISION = 3e-4  # of the load factor at which stability is lost
_FLAT = 1e-3  # relative gain of load for each relative gain of deformation, on a plastic plateau
_ITERATIONS, _STEPS, _LEVEL_STEPS, _FALLING_STEPS = 12, 1500, 8, 10


@frozen(eq=False)
class Point:
    """A state of equilibrium. `stiffness` includes the softening by the loads."""

    factor: float
    state: Floats
    plastic: Floats
    stiffness: Floats
    forces: Floats


@frozen(eq=False)
class Path:
    """`status` is None when the target was reached."""

    points: list[Point]
    status: Status | None

    @property
    def top(self) -> Point:
        return max(self.points, key=lambda point: point.factor)


def unloaded(chain: Chain) -> Point:
    state = np.zeros(chain.size)
    response = chain.respond(state, np.zeros((len(chain.z), len(chain.fibres.area))))
    return Point(0.0, state, response.plastic, response.stiffness, response.forces)


@frozen(eq=False)
class Follower:
    """`scale` is the size of a state at which the steel is near yield; `tick` hears of each load factor reached."""

    chain: Chain
    held: Load
    growing: Load
    scale: float
    tick: Callable[[float], None]

    def rise(self, start: Point, target: float = inf) -> Path:
        """From a stable point at factor 0 to `target`, or to the loss of stability."""
        points, length, careful = [start], 0.1 * self.scale, 0
        for _ in range(_STEPS):
            last = points[-1]
            tangent = self._tangent(last)
            rate = 1 / float(np.linalg.norm(tangent))  # of the factor, along the path
            gone = float(np.linalg.norm(last.state - start.state))
            flat = rate * gone < _FLAT * last.factor and not np.any(self.chain.steel.H) and last.plastic.any()
            # A few fibres can make a short plateau, so the load must have stayed level for some steps.
            if flat and points[-min(_LEVEL_STEPS, len(points))].factor > (1 - _FLAT) * last.factor:
                return Path(points, "mechanism")
            if self._too_deformed(last):
                return Path(points, "mechanism" if flat else "limit")
            lands = last.factor + rate * length >= target
            gain = target - last.factor if lands else rate * length
            point = self._step(last, tangent, gain, fixed_load=lands)
            length = gain / rate
            fine = gain < _PRECISION * last.factor and length < 0.03 * gone
            if point is not None and point.factor <= target:
                holds = point.factor > last.factor and _stable(point.stiffness)
                if holds and (fine or np.linalg.norm(point.state - last.state) < 1.5 * length):
                    points.append(point)
                    self.tick(point.factor)
                    if lands:
                        return Path(points, None)
                    careful = max(careful - 1, 0)
                    longest = max(0.1 * self.scale if not point.plastic.any() else 0.04 * self.scale, 0.1 * gone)
                    length = min(length * (1.0 if careful else 1.7), longest)
                    continue
                if fine:
                    return self._lost(points, point)
            length, careful = length * 0.35, 3
            if length < 1e-9 * self.scale:
                break
        return Path(points, "no-convergence")

    def fall(self, path: Path) -> Path:
        """The path with some of its falling branch, for the curve."""
        points, top = list(path.points), path.top
        length = 0.02 * float(np.linalg.norm(top.state - points[0].state))
        for _ in range(_FALLING_STEPS if path.status == "peak" else 0):
            last = points[-1]
            tangent = self._tangent(last)
            onwards = float(np.sign(tangent @ (last.state - points[-2].state)) / np.linalg.norm(tangent))
            point = self._step(last, tangent, onwards * length, fixed_load=False)
            # Elastic unloading also lowers the load, but it is not the falling branch.
            if point is None or point.factor > top.factor or _stable(point.stiffness):
                length *= 0.3
                continue
            points.append(point)
            length *= 2
            if point.factor < 0.85 * top.factor or self._too_deformed(point):
                break
        return Path(points, path.status)

    def _lost(self, points: list[Point], beyond: Point) -> Path:
        """Stability was lost within a short step: at a peak if the path turns down there."""
        last = points[-1]
        if beyond.factor <= last.factor or self._tangent(beyond) @ (beyond.state - last.state) < 0:
            return Path([*points, beyond], "peak")
        return Path(points, "bifurcation")

    def _tangent(self, point: Point) -> Floats:
        return np.linalg.solve(point.stiffness, self._push(point.state)).astype(float)

    def _push(self, state: Floats) -> Floats:
        return self.growing.force + self.growing.softening @ state

    def _step(self, last: Point, tangent: Floats, gain: float, fixed_load: bool) -> Point | None:
        """Newton's method from a guess along the tangent: at a fixed load, or in the plane square to the tangent."""
        state, factor = last.state + gain * tangent, last.factor + gain
        for _ in range(_ITERATIONS):
            load = self.held.plus(self.growing, factor)
            response = self.chain.respond(state, last.plastic)
            stiffness = response.stiffness - load.softening
            residual = load.force + load.softening @ state - response.resistance
            if np.linalg.norm(residual) <= 1e-7 * np.linalg.norm(load.force):
                return Point(factor, state, response.plastic, stiffness, response.forces)
            try:
                mend, along = np.linalg.solve(stiffness, np.column_stack([residual, self._push(state)])).T
            except np.linalg.LinAlgError:
                return None
            change = 0.0 if fixed_load else -float(tangent @ mend / (tangent @ along))
            move = mend + change * along
            # Yielded steel has next to no stiffness, so a full correction can land far away.
            share = min(1.0, 2 * abs(gain) * float(np.linalg.norm(tangent) / np.linalg.norm(move)))
            state, factor = state + share * move, factor + share * change
        return None

    def _too_deformed(self, point: Point) -> bool:
        chain = self.chain
        measured = np.abs(chain.measures @ point.state)
        slope = max(np.abs(slopes @ point.state).max() for slopes in (chain.slopes, chain.end_slopes))
        strain = measured[:, AXIAL] @ chain.weights / chain.z[-1]
        allowance = _ELASTIC_ALLOWANCE if np.isinf(chain.steel.Fy) else 1.0
        return bool(
            max(slope / SLOPE_LIMIT, strain / STRAIN_LIMIT) > allowance or measured[:, TWIST].max() > TWIST_LIMIT
        )


def _stable(stiffness: Floats) -> bool:
    """Whether no eigenvalue has passed zero. Two may pass together, so the determinant's sign would not do."""
    try:
        np.linalg.cholesky(stiffness + stiffness.T)
    except np.linalg.LinAlgError:
        return bool(np.linalg.eigvals(stiffness).real.min() > 0)
    return True
