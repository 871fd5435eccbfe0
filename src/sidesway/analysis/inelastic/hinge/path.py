"""The equilibrium path, followed from one hinge to the next, over the peak and down the falling branch."""

from math import pi
from typing import Literal

import numpy as np

from sidesway.analysis.inelastic.hinge.equations import HOLD, Equations, Forces, Mode, Modes, State
from sidesway.analysis.inelastic.hinge.flow import DeadEnd, Flow, admit, settle
from sidesway.analysis.inelastic.hinge.record import Record
from sidesway.analysis.inelastic.hinge.step import Stepper
from sidesway.analysis.inelastic.hinge.tangent import Singular, Tangent
from sidesway.analysis.inelastic.hinge.yielding import next_event
from sidesway.frozen import frozen
from sidesway.model import Floats

Ending = Literal["held", "mechanism", "bifurcation", "fallen", "deformed", "stuck"]

ROTATION_LIMIT = 0.2  # of a chord, in second order; and the limit of axial strain
FALL = 0.75  # the falling branch is followed down to this share of the peak
_FALLING_STEPS = 200
_STEPS = 50_000
_FINE = 1e-4  # share of a full step to which a smooth peak or a bifurcation is located
_FLAT = 1e-4  # in a mechanism the load rises by less than this share for each radian
_NEARLY_FLAT = 0.01  # or by less than this, where first order only creeps up to its limit


@frozen(eq=False)
class _Point:
    state: State
    forces: Forces
    tangent: Tangent
    flow: Flow

    @property
    def rising(self) -> bool:
        return bool(self.flow.direction[-1] > 0)


class Path:
    """One stage of the loading: the held load up to its full value, or the increasing load to its end."""

    def __init__(self, equations: Equations, state: State, stage: int, record: Record) -> None:
        self.equations, self.mesh, self.stage, self.record = equations, equations.mesh, stage, record
        self.stepper = Stepper(equations, state, stage)
        forces, modes = equations.forces(state), Modes(self.mesh, ())
        tangent, none = Tangent(equations, state, forces, modes, stage), np.zeros(0, dtype=bool)
        self.point = _Point(state, forces, tangent, Flow(none, tangent.solver(none).per_load))
        self.peak, self.fell, self.peak_is_mechanism = 0.0, False, False
        self._size = 1.0

    def follow(self) -> Ending:
        """`fell` says afterwards whether the load had passed its highest value."""
        try:
            return self._follow()
        except (DeadEnd, Singular):
            return "stuck"
        finally:
            self.record.open(self.point.state, self.point.forces, self._turning()[0])

    def _follow(self) -> Ending:
        if not self.point.flow.direction[:-1].any():
            return "held" if self.stage == HOLD else "deformed"
        falling = standing = 0
        for _ in range(_STEPS):
            point, (modes, direction) = self.point, self._turning()
            factor = float(point.state.factors[self.stage])
            if self.stage == HOLD and factor >= 1 - 1e-12:
                return "held"
            deformed, stretched = self._deformed(), point.rising and self._stretched(modes, direction)
            flat = _NEARLY_FLAT if deformed and not self.equations.second_order else _FLAT
            if self._flat(direction, flat) or (stretched and self._mechanism(modes)):
                self.record.plateau(point.state, modes, direction)
                return "mechanism"
            if self.fell and (self.stage == HOLD or factor <= FALL * self.peak or falling > _FALLING_STEPS):
                return "fallen"
            if deformed:
                return "deformed"
            ending = self._advance(modes, direction)
            if ending:
                return ending
            moved = self.point.state is not point.state
            standing, falling = 0 if moved else standing + 1, (falling + moved) * self.fell
            if standing > 100 + 10 * len(self.point.tangent.modes.each):
                break
        return "stuck"

    def _turning(self) -> tuple[Modes, Floats]:
        """The modes that are turning, and the direction in terms of them alone."""
        flow, modes = self.point.flow, self.point.tangent.modes
        kept = np.concatenate([np.ones(self.mesh.size, dtype=bool), flow.turning, [True]])
        return Modes(self.mesh, [modes.each[index] for index in np.flatnonzero(flow.turning)]), flow.direction[kept]

    def _advance(self, modes: Modes, direction: Floats) -> Ending | None:
        """Open a hinge, take a step, or shorten the step that could not be taken."""
        point, stepper = self.point, self.stepper
        state, forces = point.state, point.forces
        full, dM, dT = stepper.full_step(state, forces, modes, direction, self.peak)
        event = next_event(self.mesh, state, modes, forces.M, forces.T, self._size * dM, self._size * dT)
        if event and not event.share:
            self.point = self._admitted(point, event.mode)
            return None
        reach = self._size * (event.share if event else 1.0)
        step = stepper.take(state, forces, modes, reach * full, event.mode if event else None, reach < _FINE)
        if step is None:
            self._size = reach / 2
            return "stuck" if reach < 1e-9 else None
        every = Modes(self.mesh, modes.each + ((step.reached,) if step.reached else ()))
        tangent = Tangent(self.equations, step.state, step.forces, every, self.stage)
        before = _extended(Flow(np.ones(len(modes.each), dtype=bool), step.increment), len(every.each))
        flow = settle(tangent, before, stepper.weights(every))
        after = _Point(step.state, step.forces, tangent, flow)
        unstable = after.rising and not self._stable(after)
        if point.rising and (unstable or not after.rising):
            if reach > _FINE:
                self._size = reach / 2
                return None
            if unstable:
                return "bifurcation"
        elif unstable:
            return "fallen"
        self.record.step((state, forces), (step.state, step.forces), modes, step.increment)
        factor = float(step.state.factors[self.stage])
        if factor < self.peak * (1 - 1e-9) and not self.fell:
            plain = Modes(self.mesh, [mode._replace(lever=0.0) for mode in modes.each])
            self.fell, self.peak_is_mechanism = True, self._mechanism(modes) or self._mechanism(plain)
        elif factor > self.peak:
            self.peak, self.fell = factor, False
        self.point, self._size = self._admitted(after, step.reached) if step.reached else after, min(2 * self._size, 1)
        return None

    def _admitted(self, point: _Point, mode: Mode) -> _Point:
        """Modes that closed at this state stay in the tangent, since they may have to open again."""
        self.point, tangent, flow = point, point.tangent, point.flow
        if mode not in tangent.modes.each:
            modes = Modes(self.mesh, (*tangent.modes.each, mode))
            tangent = Tangent(self.equations, point.state, point.forces, modes, self.stage)
            flow = _extended(flow, len(modes.each))
        flow = admit(tangent, flow, tangent.modes.each.index(mode), self.stepper.weights(tangent.modes))
        return _Point(point.state, point.forces, tangent, flow)

    def _stable(self, point: _Point) -> bool:
        """A pair of negative pivots may come of the tangent's want of symmetry alone, so it is checked without."""
        if not self.equations.second_order:
            return True
        negative = point.tangent.solver(point.flow.turning).negative_pivots
        if negative % 2 or not negative:
            return not negative
        plain = Tangent(self.equations, point.state, point.forces, point.tangent.modes, self.stage, fixed_thrust=True)
        return not plain.solver(point.flow.turning).negative_pivots

    def _flat(self, direction: Floats, slope: float = _FLAT) -> bool:
        turns, scale = direction[self.mesh.size : -1], max(self.peak, self.stepper.unit_load)
        fastest = turns.max(initial=0.0)
        return bool(abs(direction[-1]) < slope * scale * fastest and turns.min() > -1e-3 * fastest)

    def _stretched(self, modes: Modes, direction: Floats) -> bool:
        """Whether tension stiffens this movement, so that the load could go on rising in a mechanism."""
        if not (self.equations.second_order and modes.each):
            return False
        rate = self.equations.deformations(np.append(direction[: self.mesh.size], 0.0))
        np.add.at(rate, modes.element, -direction[self.mesh.size : -1, None] * modes.flow)
        return bool(np.einsum("e,ei,eij,ej->", self.point.forces.basic[:, 0], rate, self.equations.geometric, rate) > 0)

    def _mechanism(self, modes: Modes) -> bool:
        """Whether these hinges would be a mechanism in plastic theory."""
        state = self.point.state
        first = Equations(self.mesh, self.equations.loads, second_order=False)
        tangent = Tangent(first, state, first.forces(state), modes, self.stage, fixed_thrust=True)
        return self._flat(tangent.solver(np.ones(len(modes.each), dtype=bool)).per_load)

    def _deformed(self) -> bool:
        """First order knows no limit of rotation, but a frame that cannot collapse must stop somewhere."""
        deformations = np.abs(self.equations.deformations(self.point.state.u))
        limit = ROTATION_LIMIT if self.equations.second_order else pi
        return bool(max(deformations[:, 3].max(), (deformations[:, 0] / self.mesh.span).max()) > limit)


def _extended(flow: Flow, modes: int) -> Flow:
    """With further modes at the end, none of them turning."""
    more = modes - len(flow.turning)
    return Flow(np.append(flow.turning, np.zeros(more, dtype=bool)), np.insert(flow.direction, -1, np.zeros(more)))
