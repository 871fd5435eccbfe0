"""One step along the path: how long it may be, and Newton's iterations that bring it back to equilibrium."""

from math import pi

import numpy as np

from sidesway.analysis.inelastic.hinge.equations import HOLD, Equations, Forces, Mode, Modes, State
from sidesway.analysis.inelastic.hinge.tangent import HARDENING, Singular, Tangent
from sidesway.analysis.inelastic.hinge.yielding import next_event
from sidesway.frozen import frozen
from sidesway.model import Floats

_BALANCE = 1e-8  # what may be left out of balance, as a share of the largest force or moment
_ITERATIONS = 16


@frozen(eq=False)
class Step:
    state: State
    forces: Forces
    increment: Floats
    reached: Mode | None  # the mode that has just come to yield


class Stepper:
    def __init__(self, equations: Equations, state: State, stage: int) -> None:
        self.equations, self.stage = equations, stage
        self.mesh = mesh = equations.mesh
        weights = np.ones(mesh.size + 1)
        weights[mesh.freedoms[:, [0, 1, 4, 5]]] = 1 / mesh.span.mean()
        self._weights = weights[:-1]  # they make displacements comparable with rotations
        self._thrust = np.minimum(pi**2 * mesh.EI / mesh.span**2, mesh.Py)
        forces, none = equations.forces(state), Modes(mesh, ())
        elastic = Tangent(equations, state, forces, none, stage).solver(np.zeros(0, dtype=bool)).per_load
        dM, dT = self._rates(state, none, elastic)
        use = float((np.abs(dM) / mesh.Mp[:, None] + np.abs(dT) / mesh.Py[:, None]).max())
        self._load_weight = float(np.linalg.norm(elastic[:-1] * self._weights)) or 1.0
        self.unit_load = min(1 / use if use else np.inf, 0.01 / self._load_weight)  # the order of the load at yield

    def weights(self, modes: Modes) -> Floats:
        return np.concatenate([self._weights, np.ones(len(modes.each)), [0.1 * self._load_weight]])

    def _rates(self, state: State, modes: Modes, direction: Floats) -> tuple[Floats, Floats]:
        """Of M and T. The forces are quadratic in the state, so a central difference is exact."""
        probe = 1e-3 / (np.abs(direction[: self.mesh.size] * self._weights).max(initial=0.0) or 1.0)
        ahead, behind = (self.equations.forces(state.moved(modes, self.stage, h * direction)) for h in (probe, -probe))
        return (ahead.M - behind.M) / (2 * probe), (ahead.T - behind.T) / (2 * probe)

    def full_step(
        self, state: State, forces: Forces, modes: Modes, direction: Floats, peak: float
    ) -> tuple[Floats, Floats, Floats]:
        """The longest increment that may be tried in this direction, and the changes in M and T that it predicts."""
        mesh, equations, turns = self.mesh, self.equations, direction[self.mesh.size : -1]
        dM, dT = self._rates(state, modes, direction)
        now, rate = (equations.deformations(u) for u in (state.u, np.append(direction[: mesh.size], 0.0)))
        size, speed = (max(np.abs(d[:, 1:4]).max(), np.abs(d[:, 0] / mesh.length).max()) for d in (now, rate))
        paces = [turns.max(initial=0.0) / 0.1, np.abs(direction[: mesh.size] * self._weights).max()]
        if equations.second_order:
            paces.append(speed / max(0.002, 0.15 * size))
            paces.append((np.abs(dT) / np.maximum(np.abs(forces.T), self._thrust[:, None])).max() / 0.2)
            paces.append(-direction[-1] / (0.05 * max(peak, 1e-3 * self.unit_load)))
        else:
            paces.append(speed / max(0.05, size))
        for mode, slip in zip(modes.slipping, state.slip[modes.slips], strict=True):
            paces.append(turns[mode] / mesh.joints[modes.joint[mode]].law.room(slip))
        if self.stage == HOLD:
            paces.append(direction[-1] / (1 - state.factors[HOLD]))
        pace = max(paces)
        return direction / pace, dM / pace, dT / pace

    def take(
        self, state: State, forces: Forces, modes: Modes, guess: Floats, target: Mode | None, fine: bool
    ) -> Step | None:
        """A step that ends where `target` yields, or sooner if another mode does. None if it must be shorter."""
        weights = self.weights(modes)
        for _ in range(8):
            try:
                step = self._corrected(state, forces, modes, guess, target)
            except Singular:
                return None
            if step is None or (self.stage == HOLD and step.state.factors[HOLD] > 1 + 1e-9):
                return None
            turns = step.increment[self.mesh.size : -1]
            strays = np.linalg.norm((step.increment - guess) * weights) / np.linalg.norm(guess * weights)
            if strays > (100 if fine else 0.5) or (not fine and turns.min(initial=0) < -0.02 * turns.max(initial=0)):
                return None
            dM, dT = step.forces.M - forces.M, step.forces.T - forces.T
            event = next_event(self.mesh, state, modes, forces.M, forces.T, dM, dT)
            if event is None:
                return step
            if not event.share:
                return None
            guess, target = event.share * step.increment, event.mode
        return None

    def _corrected(self, start: State, before: Forces, modes: Modes, guess: Floats, target: Mode | None) -> Step | None:
        """The last equation is the target's yield, else the full held load, else a plane across the path."""
        equations, size, count = self.equations, self.mesh.size, len(modes.each)
        every = Modes(self.mesh, (*modes.each, target)) if target else modes
        turning = np.arange(len(every.each)) < count
        kept = turning * equations.excess(start, before, every)
        increment = np.insert(guess, -1, 0.0) if target else guess
        across = increment * self.weights(every) ** 2
        if self.stage == HOLD and start.factors[HOLD] + guess[-1] > 1 - 1e-12:
            across = 1.0 * (np.arange(len(increment)) == len(increment) - 1)
        tangent, error, settled = None, np.inf, False
        for _ in range(_ITERATIONS):
            state = start.moved(every, self.stage, increment)
            forces = equations.forces(state)
            unbalanced = equations.unbalanced(state, forces)
            excess = equations.excess(state, forces, every) - kept - HARDENING * every.capacity * increment[size:-1]
            scale = np.abs(forces.M).max() + np.abs(forces.T).max() * self.mesh.span.mean() / 100
            last, error = error, np.abs(unbalanced / self._weights).max() / (100 * scale or 1.0)
            error = max(error, np.abs(excess / every.capacity).max(initial=0.0))
            if error < _BALANCE or (settled and error < 1e3 * _BALANCE):
                return Step(state, forces, np.delete(increment, -2) if target else increment, target)
            if not error < 1e6:
                break
            if tangent is None or error > 0.2 * last:
                tangent = Tangent(equations, state, forces, every, self.stage)
            solver = tangent.solver(turning)
            change, per_load = solver.solve(np.concatenate([-unbalanced, turning * excess])), solver.per_load
            if target:
                gap, slope = excess[-1] + tangent.rise(change)[-1], tangent.rise(per_load)[-1]
            else:
                gap, slope = across @ change, across @ per_load
            if not slope:
                break
            change -= gap / slope * per_load
            increment = increment + change
            settled = np.abs(change[:size] * self._weights).max() < 1e-9 * np.abs(state.u[:-1] * self._weights).max()
        return None
