"""Solving a frame, and reading the results."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic import stations
from sidesway.analysis.elastic.equilibrium import Equilibrium, balance
from sidesway.analysis.elastic.fields import Fields, Forces
from sidesway.analysis.elastic.frame import Frame
from sidesway.analysis.elastic.iteration import State, equilibrate
from sidesway.analysis.elastic.loading import Loading
from sidesway.analysis.elastic.mechanism import refuse_idle_loads
from sidesway.analysis.elastic.mesh import Mesh, axial_cuts
from sidesway.analysis.elastic.spans import Spans
from sidesway.analysis.elastic.system import Rigidity, Stiffness, System
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints, Order


@frozen(eq=False)
class Sample:
    """Each [c, k]. The deflection is along the member's normal, from the chord between its nodes."""

    P: Floats
    V: Floats
    M: Floats
    deflection: Floats
    ux: Floats
    uy: Floats


@frozen(eq=False)
class Pieces:
    """The members in order, cut so that the cubic through M and V at a piece's ends follows the moment.

    It is exact in first order, and within 1e-5 of the member's largest moment in second.
    """

    member: Ints  # [p]
    x: Floats  # [p, 2]
    P: Floats  # [c, p, 2]
    V: Floats
    M: Floats


def solve(
    frame: Frame,
    loading: Loading,
    order: Order = "second",
    *,
    EI: ArrayLike = 1.0,
    EA: ArrayLike = 1.0,
    springs: ArrayLike = 1.0,
    secants: Floats | None = None,
) -> Solution:
    """Analyse every combination. Raises InputError for a mechanism.

    `EI` and `EA` are stiffness factors that broadcast to [c, m]; `EA` scales the shear stiffness too. `springs`, one
    factor or [c], scales connections and support springs. A factor that is not positive makes its combination unstable.
    `secants[c, m, 2]`, as in `Solution.connection_stiffness`, freeze the connections as linear springs.
    """
    rigidity = Rigidity.of(frame, len(loading), EI, EA, springs, secants)
    cuts = axial_cuts(frame, loading, frame.EI[:, None] * rigidity.EI) if order == "second" else ()
    system, loads = assemble(Mesh.of(frame, cuts), loading, rigidity, order == "second")
    state = equilibrate(system, loads, order == "second")
    state.stable &= rigidity.valid
    return Solution(loading, order, rigidity, system, loads, state)


def assemble(mesh: Mesh, loading: Loading, rigidity: Rigidity, second_order: bool) -> tuple[System, Floats]:
    """The system, and its nodal loads [3n, c]."""
    frame = mesh.frame
    refuse_idle_loads(frame, loading.nodal)
    spans = Spans.of(mesh, loading)
    loads = spans.at_nodes()
    loads[: frame.supports.size] += loading.nodal.reshape(len(loading), frame.supports.size).T
    return System.of(spans, rigidity, second_order), loads


class Solution:
    """The results of every combination, computed as they are asked for. All are NaN where it is not `stable`.

    P is positive in compression, M when the face to the right of the walk is in tension, and V is the slope of M.
    """

    def __init__(
        self, loading: Loading, order: Order, rigidity: Rigidity, system: System, loads: Floats, state: State
    ) -> None:
        self.frame, self.loading, self.order = system.mesh.frame, loading, order
        self.rigidity = rigidity
        self.stable: Bools = state.stable
        self._system, self._loads, self._state = system, loads, state

    @property
    def names(self) -> tuple[str, ...]:
        return self.loading.names

    @cached_property
    def displacements(self) -> Floats:
        """[c, n, 3] ux, uy, rz. A node at which every member is pinned is given no rotation."""
        return self._by_node(self._state.movements)

    @cached_property
    def reactions(self) -> Floats:
        """[c, n, 3] Fx, Fy, M; zero where there is no support."""
        unbalanced = self._system.mesh.gather(self._fields.forces) - self._loads
        unbalanced[: self.frame.supports.size][self.frame.supports.ravel() == 0] = 0.0
        return self._by_node(unbalanced)

    @cached_property
    def P(self) -> Floats:
        """[c, m, 2] at the start and the end."""
        return self._by_end(self._ends.P)

    @cached_property
    def V(self) -> Floats:
        return self._by_end(self._ends.V)

    @cached_property
    def M(self) -> Floats:
        pinned = (self.frame.connections == 0) & (self.frame.offsets == 0)
        return self._by_end(np.where(pinned.reshape(-1, 1), 0.0, self._ends.M))

    @cached_property
    def M_max(self) -> Floats:
        """[c, m] the largest size anywhere along the member."""
        return self._out(stations.largest_moments(self._fields))

    @cached_property
    def deflection_max(self) -> Floats:
        return self._out(stations.largest_deflections(self._fields))

    @cached_property
    def connection_stiffness(self) -> Floats:
        """[c, m, 2] the secants reached, with the factor `springs`: 0 for a pin and inf for a rigid end."""
        secants, outer = self._state.connections * self._system.springs, self._system.mesh.outer
        return np.stack([self._out(secants[end, outer[end]]) for end in (0, 1)], axis=2)

    @cached_property
    def secants(self) -> Floats:
        """For `solve`: as `connection_stiffness`, but with the initial stiffness where the analysis failed."""
        return np.where(np.isnan(self.connection_stiffness), self.frame.connections, self.connection_stiffness)

    def only(self, stable: Bools) -> Solution:
        """The same results, with the combinations for which stable[c] is false marked unstable."""
        state = replace(self._state, stable=self.stable & stable)
        return Solution(self.loading, self.order, self.rigidity, self._system, self._loads, state)

    def sample(self, member: ArrayLike, x: ArrayLike) -> Sample:
        """At distances x[k] from the starts of the members[k]. At a point load, P and V are those just past it."""
        frame, fields = self.frame, self._fields
        index, at = (a.ravel() for a in np.broadcast_arrays(np.asarray(member, np.intp), np.asarray(x, float)))
        at = np.clip(at, 0.0, frame.length[index])
        values = fields.at(fields.mesh.locate(index, at), at[:, None], np.zeros((len(at), 1), dtype=bool))
        share = at / frame.length[index]
        start, end = (self.displacements[:, frame.ends[index, e], :2].transpose(2, 0, 1) for e in (0, 1))
        ux, uy = start + (end - start) * share
        cos, sin = frame.direction[index].T
        P, V, M, bow, stretch = map(self._out, (values.P, values.V, values.M, values.deflection, values.stretch))
        return Sample(P, V, M, bow, ux + stretch * cos - bow * sin, uy + stretch * sin + bow * cos)

    def pieces(self) -> Pieces:
        segment, x = stations.cut(self._fields)
        points, end = stations.end_points(self._fields, segment, x)
        values = self._fields.forces_at(*points)
        rows = np.stack([np.arange(len(x)), end], axis=1).ravel()
        P, V, M = (self._by_end(array[rows]) for array in (values.P, values.V, values.M))
        return Pieces(self._system.mesh.member[segment], x, P, V, M)

    def equilibrium(self) -> Equilibrium:
        nodal = self.loading.nodal + 0 * self.displacements
        return balance(self._fields, nodal, self.reactions, self.displacements)

    @cached_property
    def _fields(self) -> Fields:
        P = self._state.P if self.order == "second" else np.zeros((1, 1))
        stiffness = Stiffness(self._system, P, self._state.connections)
        return Fields(stiffness, self._state, self.order == "second")

    @cached_property
    def _ends(self) -> Forces:
        mesh = self._system.mesh
        segment = np.stack([mesh.first, mesh.last], axis=1).ravel()
        x = (self.frame.length[:, None] * [0, 1]).reshape(-1, 1)
        return self._fields.forces_at(segment, x, x > 0)

    def _out(self, values: Floats) -> Floats:
        """From [k, c] to [c, k], without the unstable combinations and without negative zeros."""
        return np.add(values.T, np.where(self.stable, 0.0, np.nan)[:, None], order="C")

    def _by_node(self, values: Floats) -> Floats:
        return self._out(values[: self.frame.supports.size]).reshape(len(self.stable), len(self.frame.xy), 3)

    def _by_end(self, values: Floats) -> Floats:
        return self._out(values).reshape(len(self.stable), len(values) // 2, 2)
