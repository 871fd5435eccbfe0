"""Equilibrium at the end of one step: Newton's method, with a line search on the strain energy."""

import numpy as np

from sidesway.analysis.inelastic.fibre.system import Stage, State, System, Tangent
from sidesway.frozen import frozen
from sidesway.model import Floats

_TOLERANCE = 1e-4  # on the forces, in the norm of their energy, and on the load factor
_ITERATIONS = 16


@frozen(eq=False)
class Point:
    """A state of equilibrium."""

    state: State
    tangent: Tangent
    iterations: int = 0

    @property
    def factor(self) -> float:
        return self.state.factor


def equilibrium(system: System, stage: Stage, origin: State, step: Floats, control: Floats | None) -> Point | None:
    """Correct `origin + step`, keeping `control @ strains` as it is, or else the load factor. None if that fails."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            return _iterate(system, stage, origin, step, control)
    except (np.linalg.LinAlgError, FloatingPointError):
        return None


def _iterate(system: System, stage: Stage, origin: State, step: Floats, control: Floats | None) -> Point | None:
    state = system.state(origin.unknowns + step, origin)
    flexibility = system.lengths / system.elastic
    for iteration in range(1, _ITERATIONS + 1):
        tangent = system.tangent(state, stage)
        change = tangent.correction
        if control is not None:
            change = change - tangent.direction * (
                control @ system.strains(change) / (control @ system.strains(tangent.direction))
            )
        strains = system.strains(change)
        expected = state.stress_change(strains)
        imbalance = tangent.elements.imbalance
        error = flexibility @ expected**2 + flexibility[: len(imbalance)] @ imbalance**2
        balanced = error <= _TOLERANCE**2 * (flexibility @ state.stresses**2)
        if balanced and abs(change[-1]) <= _TOLERANCE * abs(state.factor):
            return Point(state, tangent, iteration)
        state = _search(system, origin, state, change, strains, expected)
    return None


def _search(system: System, origin: State, start: State, change: Floats, strains: Floats, expected: Floats) -> State:
    """Go no further than where the steel gives the forces that the tangent promised.

    A yielded section looks far softer than it is when it unloads, and a full step would throw it to the other side.
    """
    weighted = system.lengths * strains
    promised = weighted @ expected
    target = weighted @ start.stresses + promised
    low, high, share = 0.0, 1.0, 1.0
    for _ in range(12):
        state = system.state(start.unknowns + share * change, origin)
        excess = weighted @ state.stresses - target
        if excess <= 0.5 * promised and (share == 1.0 or excess >= -0.5 * promised):
            break
        low, high = (low, share) if excess > 0 else (share, high)
        share -= float(excess / (weighted @ state.stress_change(strains)))
        if not low < share < high:
            share = (low + high) / 2
    return state
