"""Equilibrium of the frame, and the yield conditions of the hinges that are turning.

Rotations are small, and the axial force acts on the chord's rotation and on the deflection from the chord, as in the
slope-deflection equations with stability functions. A hinge flows normal to its yield surface.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sidesway.analysis.inelastic.hinge.loads import Loads
from sidesway.analysis.inelastic.hinge.mesh import Mesh
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints

HOLD, INCREASE = 0, 1


class Mode(NamedTuple):
    """One side of the yield surface at one station: sense * M + lever * T <= capacity, T being tension.

    A connection's slip is a mode too, whose capacity is only the scale of its moments.
    """

    element: int
    station: int
    sense: int
    lever: float
    capacity: float
    joint: int = -1


class Modes:
    """Modes as arrays. An increment of the state is (displacements, each mode's rotation, load factor)."""

    def __init__(self, mesh: Mesh, modes: Sequence[Mode]) -> None:
        self.each = tuple(modes)
        table = np.array(self.each, dtype=float).reshape(-1, 6).T
        self.element, self.station, self.sense, self.joint = table[[0, 1, 2, 5]].astype(np.intp)
        self.lever, self.capacity = table[3:5]
        self.where = self.element, self.station
        self.slipping: Ints = np.flatnonzero(self.joint >= 0)
        self.slips = self.joint[self.slipping], (self.sense[self.slipping] < 0).astype(np.intp)
        xi, along = mesh.xi[self.where], mesh.xi[self.element]
        self.flow = np.zeros((len(xi), 6))  # the element's plastic deformations, for a unit rotation
        self.flow[:, :3] = np.column_stack([self.lever, self.sense * (xi - 1), self.sense * xi])
        tent = np.minimum(along, xi[:, None]) * (1 - np.maximum(along, xi[:, None]))
        self.kink: Floats = -(self.sense * mesh.length[self.element])[:, None] * tent  # and its deflection


@frozen(eq=False)
class State:
    u: Floats  # by freedom, with a last zero for the fixed ones
    factors: Floats  # on the held and the increasing loads
    plastic: Floats  # [element, 6]
    kinked: Floats  # [element, station]: the deflection from the element's chord that its hinges cause
    slip: Floats  # [joint, 2]: in the positive and in the negative sense

    @classmethod
    def unloaded(cls, mesh: Mesh) -> "State":
        shapes = mesh.size + 1, 2, mesh.crooked.shape, mesh.xi.shape, (len(mesh.joints), 2)
        return cls(*(np.zeros(shape) for shape in shapes))

    def moved(self, modes: Modes, stage: int, increment: Floats) -> "State":
        size = len(self.u) - 1
        turns = increment[size:-1]
        factors, plastic, kinked, slip = (a.copy() for a in (self.factors, self.plastic, self.kinked, self.slip))
        factors[stage] += increment[-1]
        np.add.at(plastic, modes.element, turns[:, None] * modes.flow)
        np.add.at(kinked, modes.element, turns[:, None] * modes.kink)
        np.add.at(slip, modes.slips, turns[modes.slipping])
        return State(self.u + np.append(increment[:size], 0.0), factors, plastic, kinked, slip)


@frozen(eq=False)
class Forces:
    basic: Floats  # [element, 6]: the forces that work on the deformations; the first is the mean tension
    shape: Floats  # [element, 6]: the deformations that the axial force acts on
    w: Floats  # [element, station]: the deflection that it acts on
    M: Floats  # [element, station]
    T: Floats


class Equations:
    def __init__(self, mesh: Mesh, loads: tuple[Loads, Loads], second_order: bool) -> None:
        self.mesh, self.loads, self.second_order = mesh, loads, second_order
        length = mesh.length[:, None, None]
        self.elastic, self.geometric = np.zeros((2, len(length), 6, 6))
        self.elastic[:, 0, 0] = mesh.EA / mesh.length
        self.elastic[:, 1:3, 1:3] = mesh.EI[:, None, None] / length * np.array([[4, 2], [2, 4]])
        self.geometric[:, 1:3, 1:3] = length / 30 * np.array([[4, -1], [-1, 4]])
        self.geometric[:, [3, 4, 5], [3, 4, 5]] = np.column_stack([mesh.length, mesh.arms])
        self.clamping = [-np.einsum("eij,ej->ei", self.elastic, load.rotation) for load in loads]

    def deformations(self, u: Floats) -> Floats:
        return (self.mesh.deforms @ u[self.mesh.freedoms, None])[..., 0]

    def forces(self, state: State) -> Forces:
        mesh, (held, raised), (a, b) = self.mesh, self.loads, state.factors
        strained = self.deformations(state.u) - state.plastic
        basic = np.einsum("eij,ej->ei", self.elastic, strained) + a * self.clamping[0] + b * self.clamping[1]
        T = basic[:, :1].copy()
        shape = mesh.crooked + self.second_order * strained
        basic += T * np.einsum("eij,ej->ei", self.geometric, shape)
        w = mesh.cubics[0] * shape[:, 1:2] + mesh.cubics[1] * shape[:, 2:3] + self.second_order * state.kinked
        M = (basic[:, 1:2] + basic[:, 2:3]) * mesh.xi - basic[:, 1:2] + T * w + a * held.M + b * raised.M
        return Forces(basic, shape, w, M, T + a * held.T + b * raised.T)

    def nodal(self, basic: Floats) -> Floats:
        """What the elements need at each freedom."""
        ends = np.einsum("eij,ei->ej", self.mesh.deforms, basic)
        return np.bincount(self.mesh.freedoms.ravel(), ends.ravel(), self.mesh.size + 1).astype(float)

    def unbalanced(self, state: State, forces: Forces) -> Floats:
        (one, other), (a, b) = self.mesh.spring_freedoms.T, state.factors
        residual: Floats = self.nodal(forces.basic) - a * self.loads[HOLD].nodal - b * self.loads[INCREASE].nodal
        sprung = self.mesh.springs * (state.u[one] - state.u[other])
        np.add.at(residual, one, sprung)
        np.add.at(residual, other, -sprung)
        return residual[:-1]

    def excess(self, state: State, forces: Forces, modes: Modes) -> Floats:
        """By how much each mode's yield condition is broken, as a moment."""
        capacity = modes.capacity.copy()
        for mode, slip in zip(modes.slipping, state.slip[modes.slips], strict=True):
            capacity[mode] = self.mesh.joints[modes.joint[mode]].law.resistance(slip)
        excess: Floats = modes.sense * forces.M[modes.where] + modes.lever * forces.T[modes.where] - capacity
        return excess
