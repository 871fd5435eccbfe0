"""The whole frame's equations. All its unknowns stand in one vector, with the load factor last."""

from functools import cached_property

import numpy as np

from sidesway.analysis.inelastic.fibre.blocks import Blocks
from sidesway.analysis.inelastic.fibre.element import Elements, ElementState, Linearised
from sidesway.analysis.inelastic.fibre.loads import Loads
from sidesway.analysis.inelastic.fibre.mesh import Mesh, Vectors
from sidesway.analysis.inelastic.fibre.sections import Sections, SectionState
from sidesway.analysis.inelastic.fibre.stations import COUNT, POSITION, WEIGHT
from sidesway.analysis.inelastic.joints import Joints, JointState
from sidesway.frozen import frozen
from sidesway.model import Floats


@frozen(eq=False)
class State:
    """The unknowns, and what the steel and the springs make of them. It need not be in equilibrium."""

    unknowns: Floats
    sections: SectionState
    springs: JointState

    @property
    def factor(self) -> float:
        return float(self.unknowns[-1])

    @cached_property
    def stresses(self) -> Floats:
        """In the order of `System.strains`."""
        return np.concatenate([self.sections.N.ravel(), self.sections.M.ravel(), self.springs.moment])

    def stress_change(self, strains: Floats) -> Floats:
        """What the tangent gives for a change in `System.strains`."""
        at, size = self.sections, self.sections.N.size
        strain, curvature, EA, ES, EI = strains[:size], strains[size : 2 * size], at.EA, at.ES, at.EI
        N, M = EA.ravel() * strain + ES.ravel() * curvature, ES.ravel() * strain + EI.ravel() * curvature
        return np.concatenate([N, M, self.springs.tangent * strains[2 * size :]])


@frozen(eq=False)
class Tangent:
    """Newton's answer about one state."""

    correction: Floats  # restores equilibrium at the same load factor
    direction: Floats  # the change in the unknowns for a unit of load factor
    elements: Linearised
    pivots: Floats

    @cached_property
    def stable(self) -> bool:
        """Whether the stiffness is positive, between the nodes too, with every yielding fibre taken to go on so."""
        try:
            np.linalg.cholesky(self.pivots)
            np.linalg.cholesky(self.elements.restrained())
        except np.linalg.LinAlgError:
            return False
        return True


@frozen(eq=False)
class Stage:
    """Loads that stay, and loads that the load factor scales."""

    held: Loads
    scaled: Loads

    def beyond(self, factor: float) -> Vectors:
        return self.held.beyond + factor * self.scaled.beyond


class System:
    """The unknowns are strains, curvatures, end forces, displacements, a zero for whatever is fixed, and the factor."""

    def __init__(self, mesh: Mesh, sections: Sections, elements: Elements, blocks: Blocks) -> None:
        self.mesh, self.sections, self.elements, self._blocks = mesh, sections, elements, blocks
        self.joints = Joints([spring.connection for spring in mesh.springs])
        self._count, self._stations = len(mesh.member), len(mesh.member) * COUNT
        self._moving = slice(2 * self._stations + 3 * self._count, -1)
        self._pairs = mesh.spring_freedoms
        self._loaded = np.concatenate([mesh.freedoms.ravel(), self._pairs.ravel()]) % (mesh.size + 1)
        self._share = (mesh.end - mesh.start) / np.abs(mesh.chord)[mesh.member]
        spread = (elements.length * WEIGHT).ravel()
        self.lengths = np.concatenate([spread, spread, np.ones(len(mesh.springs))])
        self.unloaded = State(np.zeros(self._moving.start + mesh.size + 2), sections.unloaded(), self.joints.unloaded())
        self.elastic = self.unloaded.stress_change(np.ones_like(self.lengths))

    def displacements(self, unknowns: Floats) -> Floats:
        return unknowns[self._moving]

    def split(self, unknowns: Floats) -> ElementState:
        strain, curvature = unknowns[: 2 * self._stations].reshape(2, self._count, COUNT)
        forces = unknowns[2 * self._stations : self._moving.start].reshape(self._count, 3)
        return ElementState(unknowns[self._moving][self.mesh.freedoms], strain, curvature, forces)

    def strains(self, unknowns: Floats) -> Floats:
        """Whatever stores energy: strains, curvatures and the springs' deformations. `lengths` weighs them."""
        return np.concatenate([unknowns[: 2 * self._stations], self.spring_strains(unknowns)])

    def spring_strains(self, unknowns: Floats) -> Floats:
        plus, minus = unknowns[self._moving][self._pairs.T]
        turned: Floats = plus - minus
        return turned

    def outer_strain(self, unknowns: Floats) -> Floats:
        """The axial part is the member's mean, since a bar that yields without hardening may stretch anywhere."""
        strain, curvature = np.abs(unknowns[: 2 * self._stations]).reshape(2, self._count, COUNT)
        axial = np.add.reduceat(strain @ WEIGHT * self._share, self.mesh.first[:-1])
        outer: Floats = axial[self.mesh.member, None] + self.sections.reach * curvature
        return outer

    def load_work(self, loads: Loads, change: Floats) -> float:
        """What the loads do through a small movement from the unloaded shape."""
        split, elements = self.split(change), self.elements
        moved = (split.strain + 1j * elements.turn(split)) * elements.tangent * elements.length
        along = (loads.beyond.conj() * moved) @ WEIGHT + loads.beyond[:, 0].conj() * (split.ends[:, :2] @ (1, 1j))
        return float(loads.nodal @ self.displacements(change) + along.real.sum())

    def state(self, unknowns: Floats, before: State) -> State:
        strains = self.strains(unknowns)
        strain, curvature = strains[: 2 * self._stations].reshape(2, self._count, COUNT)
        springs = before.springs
        if self.mesh.springs:
            springs = self.joints.respond(strains[2 * self._stations :], springs)
        return State(unknowns, self.sections.respond(strain, curvature, before.sections), springs)

    def tangent(self, state: State, stage: Stage, couples: Floats | None = None) -> Tangent:
        """Raises LinAlgError where the stiffness is singular."""
        split, beyond = self.split(state.unknowns), stage.beyond(state.factor)
        elements = Linearised(self.elements, split, state.sections, beyond, stage.scaled.beyond, couples)
        stiffness = np.maximum(state.springs.tangent, 1e-6 * self.joints.stiffness)
        terms = np.concatenate([elements.stiffness.ravel(), (stiffness[:, None] * (1, -1, -1, 1)).ravel()])
        resisted = (state.springs.moment[:, None] * (-1, 1)).ravel()
        loads = np.column_stack([stage.held.nodal + state.factor * stage.scaled.nodal, stage.scaled.nodal])
        for column, springs in enumerate((resisted, 0 * resisted)):
            forces = np.concatenate([elements.loads[:, :, column].ravel(), springs])
            loads[:, column] += np.bincount(self._loaded, forces, len(loads))
        moved = np.zeros_like(loads)
        moved[:-1], pivots = self._blocks.solve(terms, loads[:-1])
        inner = [part.reshape(2, -1) for part in elements.recover(moved[self.mesh.freedoms])]
        correction, direction = np.concatenate([*inner, moved.T, [[0.0], [1.0]]], axis=1)
        return Tangent(correction, direction, elements, pivots)

    def buckling_mode(self, state: State, stage: Stage, N: Floats) -> Floats:
        """The change in the unknowns that the axial forces N come nearest to making free, by inverse iteration."""
        turn = np.cos(np.arange(self._count)[:, None] ** 2 + 4 * POSITION)
        unloaded = Stage(stage.held.plus(stage.scaled.times(state.factor)), stage.scaled.times(0.0))
        for _ in range(10):
            mode = self.tangent(state, unloaded, np.maximum(-N, 0) * turn).direction
            turn = self.elements.turn(self.split(mode))
            turn /= np.abs(turn).max() or 1.0
        return np.append(mode[:-1], 0.0)


def blocks_for(mesh: Mesh) -> Blocks:
    groups = mesh.freedoms, mesh.spring_freedoms
    rows = np.concatenate([group.repeat(group.shape[1], axis=1).ravel() for group in groups])
    columns = np.concatenate([np.tile(group, group.shape[1]).ravel() for group in groups])
    return Blocks(mesh.ends, np.array(mesh.owner, dtype=np.intp), rows, columns)
