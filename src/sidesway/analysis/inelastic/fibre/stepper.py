"""Steps along the equilibrium path by arc length. It chooses their size and what controls them."""

import numpy as np

from sidesway.analysis.inelastic.fibre.newton import Point, equilibrium
from sidesway.analysis.inelastic.fibre.system import Stage, System
from sidesway.frozen import frozen
from sidesway.model import Floats


@frozen(eq=False)
class Step:
    """From one point of equilibrium to the next. The slopes are of the load factor, over the length of the step."""

    origin: Point
    point: Point
    slopes: tuple[float, float]

    @property
    def gain(self) -> float:
        return self.point.factor - self.origin.factor


class Stepper:
    """A stride of 1 takes the most strained section from no strain to yield, or doubles its strain long after that."""

    def __init__(self, system: System, stage: Stage, start: Point, stride: float) -> None:
        self._system, self._stage, self.longest = system, stage, stride
        self._metric = system.lengths * system.elastic
        self._last = start.tangent.direction
        self.point, self.stride, self.failures = start, stride, 0
        self._strained = system.outer_strain(start.state.unknowns)

    def attempt(self, target: float = np.inf, aside: Floats | None = None) -> Step | None:
        """One try, no further than the target. After a failure the next is shorter, and is steered in another way.

        `aside` is a buckling mode to add to the first guess, so that the step leaves the path for a branch.
        """
        system, origin = self._system, self.point
        way = self._last if self.failures % 3 == 2 else origin.tangent.direction
        if not origin.tangent.stable:
            way = way * np.copysign(1.0, (self._metric * system.strains(way)) @ system.strains(self._last))
        guess, strains = way * (self.stride / self._size(way)), system.strains(way)
        control: Floats | None = self._metric * strains
        if self.failures % 3 == 1:  # by the plastic part, which goes on growing where the rest snaps back
            control = self._metric * strains * (1 + 1e-4) - system.lengths * origin.state.stress_change(strains)
        if origin.factor + guess[-1] >= target:
            guess, control = guess * ((target - origin.factor) / guess[-1]), None
            self.stride = self._size(guess)
        if aside is not None:
            guess = guess + aside * (2 * self.stride / self._size(aside))

        point = equilibrium(system, self._stage, origin.state, guess, control)
        if point is not None and point.factor <= target * (1 + 1e-9):
            change = point.state.unknowns - origin.state.unknowns
            if control is None:
                return Step(origin, point, (change[-1], change[-1]))
            if self._size(change) <= 3 * self.longest:
                span = control @ system.strains(change)
                before, after = (span / (control @ system.strains(end.tangent.direction)) for end in (origin, point))
                return Step(origin, point, (float(before), float(after)))
        self.failures += 1
        self.stride *= 0.4
        return None

    def accept(self, step: Step) -> None:
        self.point, self.failures = step.point, 0
        self._last = step.point.state.unknowns - step.origin.state.unknowns
        self._strained = self._system.outer_strain(step.point.state.unknowns)
        iterations = step.point.iterations
        self.stride = min(self.longest, self.stride * (2.0 if iterations <= 4 else 1.0 if iterations <= 8 else 0.6))

    def _size(self, change: Floats) -> float:
        system = self._system
        size = (system.outer_strain(change) / (system.sections.yield_strain + self._strained)).max()
        size = max(size, np.abs(system.elements.turn(system.split(change))).max() / 0.1)
        if system.mesh.springs:
            moved, more = (np.abs(system.spring_strains(each)) for each in (self.point.state.unknowns, change))
            size = max(size, (more / (0.01 + moved)).max())
        return float(size)
