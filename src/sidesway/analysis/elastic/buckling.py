"""The elastic critical load factor and its mode.

By Wittrick and Williams, the number of critical factors below a trial is the number of negative pivots of the exact
stiffness, plus the number that the members have passed with their nodes held. The lowest is therefore bracketed by
asking whether that count is still zero, and cannot be missed.
"""

from __future__ import annotations

from dataclasses import field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic.frame import Frame
from sidesway.analysis.elastic.functions import CLAMPED
from sidesway.analysis.elastic.iteration import State, batches, equilibrate
from sidesway.analysis.elastic.loading import Loading
from sidesway.analysis.elastic.mesh import Mesh, axial_cuts
from sidesway.analysis.elastic.solution import Solution, assemble
from sidesway.analysis.elastic.spans import Spans
from sidesway.analysis.elastic.system import Rigidity, Stiffness, System
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints

_TOLERANCE = 1e-9
_NOISE = 1e-9  # share of the largest force below which a compression is rounding error


@frozen(eq=False)
class _Pencil:
    """A system whose stiffness depends on a load factor."""

    system: System
    P: Floats  # [e, c] at a factor of 1
    connections: Floats

    def take(self, columns: Ints) -> _Pencil:
        return _Pencil(self.system.take(columns), self.P[:, columns], self.connections[:, :, columns])

    def at(self, factor: Floats) -> Stiffness:
        system = self.system
        if system.ground is not None:
            limit = system.EI / system.mesh.h
            thrust = None if system.thrust is None else system.thrust * factor
            system = replace(system, ground=np.clip(system.ground * factor, -limit, limit), thrust=thrust)
        return Stiffness(system, self.P * factor, self.connections)


@frozen(eq=False)
class Buckling:
    """The factor on the first-order axial forces at which each combination buckles in the frame's plane.

    It is inf if nothing is compressed, and 0 if the connections cannot carry the loads even in first order; the mode is
    then zero. Other modes are scaled so that the largest movement, at a node or along a member, is about +1.
    """

    factor: Floats  # [c]
    _pencil: _Pencil = field(repr=False)
    _rigidity: Rigidity = field(repr=False)

    @cached_property
    def mode(self) -> Floats:
        """[c, n, 3] ux, uy, rz. It is next to nothing if a member buckles between nodes that stay still."""
        return self._shape.displacements * self._scale[:, None, None]

    def sample(self, member: ArrayLike, x: ArrayLike) -> tuple[Floats, Floats]:
        """The mode's ux and uy, each [c, k], at distances x[k] along the members[k]."""
        sample = self._shape.sample(member, x)
        return sample.ux * self._scale[:, None], sample.uy * self._scale[:, None]

    @cached_property
    def member(self) -> Ints:
        """[c] the member that bends most in the mode."""
        return np.asarray(np.argmax(self._shape.deflection_max, axis=1))

    @cached_property
    def _shape(self) -> Solution:
        """So near the critical load, the response to any irregular load on the members is the mode."""
        pencil, count = self._pencil, len(self.factor)
        mesh = pencil.system.mesh
        frame = mesh.frame
        members = np.arange(len(frame.length))
        parts = np.zeros((2, 3, len(members), count))
        parts[1, 1] = ((1.5 + np.cos(members**2.0)) * frame.EI / frame.length.max(initial=0.0) ** 3)[:, None]
        parts[1, 2] = parts[1, 1] / frame.length[:, None]
        probe = Loading.at_nodes(frame, np.zeros((count, len(frame.xy), 3)))
        probe = replace(probe, member=members, at=0 * frame.length, parts=parts)
        spans = Spans.of(mesh, probe)
        pencil = replace(pencil, system=replace(pencil.system, spans=spans))
        factor = np.where(np.isfinite(self.factor), self.factor, 0.0)
        loads, movements = spans.at_nodes(), np.zeros((mesh.size, count))
        for batch in batches(pencil.system, np.arange(count)):
            stiffness = pencil.take(batch).at(factor[batch])
            held = mesh.gather(stiffness.forces(np.zeros((4, len(mesh.h), len(batch)))))
            movements[:, batch] = stiffness.factor().solve(loads[:, batch] - held)
        state = State(movements, mesh.strains(movements), pencil.P * factor, pencil.connections, np.ones(count, bool))
        return Solution(probe, "second", self._rigidity, pencil.at(factor).system, loads, state)

    @cached_property
    def _scale(self) -> Floats:
        length = self._shape.frame.length
        sample = self._shape.sample(np.arange(len(length))[:, None], length[:, None] * np.linspace(0, 1, 17))
        moves = np.hstack([sample.ux, sample.uy])
        high, low = moves.max(axis=1, initial=0.0), moves.min(axis=1, initial=0.0)
        largest = np.where(high >= -low, high, low)
        return 1 / np.where(np.isfinite(self.factor) & (self.factor > 0), largest, np.inf)


def buckle(
    frame: Frame,
    loading: Loading,
    *,
    EI: ArrayLike = 1.0,
    EA: ArrayLike = 1.0,
    springs: ArrayLike = 1.0,
    secants: Floats | None = None,
    axial: Floats | None = None,
) -> Buckling:
    """The stiffness arguments are those of `solve`. Nonlinear connections keep their first-order secant stiffness.

    Given compressions axial[c, m], constant along each member, replace those that the loading causes.
    """
    rigidity = Rigidity.of(frame, len(loading), EI, EA, springs, secants)
    flexural = frame.EI[:, None] * rigidity.EI
    if axial is not None or not loading.parts[0].any():
        return _buckle(Mesh.of(frame), loading, rigidity, _TOLERANCE, axial)
    # How finely to cut members whose axial force varies depends on the factor, so a rough search comes first.
    change = np.abs(Spans.of(Mesh.of(frame), loading).lumps[0]).sum(axis=0)
    change = (change * (frame.length[:, None] ** 2 / flexural)[Mesh.of(frame).member]).max(axis=0)
    trial = np.divide(1.0, change, out=np.ones(len(change)), where=change > 0)
    rough = _buckle(Mesh.of(frame, axial_cuts(frame, loading.scaled(trial), flexural)), loading, rigidity, 0.1).factor
    cuts = axial_cuts(frame, loading.scaled(np.where(np.isfinite(rough), rough, 0.0)), flexural)
    return _buckle(Mesh.of(frame, cuts), loading, rigidity, _TOLERANCE)


def below_buckling(frame: Frame, loading: Loading | Solution) -> Bools:
    """[c] whether the critical factor exceeds 1, at the cost of one count. A solution brings its stiffness factors."""
    if isinstance(loading, Solution):
        rigidity, loading = loading.rigidity, loading.loading
    else:
        rigidity = Rigidity.of(frame, len(loading), 1.0, 1.0, 1.0)
    mesh = Mesh.of(frame, axial_cuts(frame, loading, frame.EI[:, None] * rigidity.EI))
    pencil, standing = _first_order(mesh, loading, rigidity)
    if standing.any() and not pencil.system.bears(pencil.P, pencil.connections):
        for batch in batches(pencil.system, np.flatnonzero(standing)):
            stiffness = pencil.take(batch).at(np.ones(1))
            standing[batch] = stiffness.sound & stiffness.factor().definite
    return standing


def _first_order(mesh: Mesh, loading: Loading, rigidity: Rigidity) -> tuple[_Pencil, Bools]:
    """The system under its first-order forces, and which combinations have such forces."""
    system, loads = assemble(mesh, loading, rigidity, second_order=True)
    state = equilibrate(system.linear(), loads, second_order=False)
    P = -system.axial * state.strains[0]
    reach = mesh.frame.length.max(initial=1.0)
    forces = np.abs(loads).reshape(mesh.size // 3, 3, len(loading)) / [[1.0], [1.0], [reach]]
    largest = np.maximum(np.abs(P).max(axis=0, initial=0.0), forces.max(axis=(0, 1), initial=0.0))
    P[np.abs(P) < _NOISE * largest] = 0.0
    return _Pencil(replace(system, spans=None), P, state.connections), state.stable & rigidity.valid


def _buckle(
    mesh: Mesh, loading: Loading, rigidity: Rigidity, tolerance: float, axial: Floats | None = None
) -> Buckling:
    pencil, standing = _first_order(mesh, loading, rigidity)
    if axial is not None:
        P = np.broadcast_to(axial, (len(loading), len(mesh.first))).T[mesh.owner]
        standing &= np.isfinite(P).all(axis=0)
        pencil = _Pencil(pencil.system.linear(), np.where(standing, P, 0.0), pencil.connections)
    system = pencil.system
    demand = (pencil.P * (mesh.h**2 / (CLAMPED * system.EI) + system.shear)).max(axis=0, initial=0.0)
    factor = np.where(standing, np.inf, 0.0)
    for batch in batches(system, np.flatnonzero(standing & (demand > 0))):
        factor[batch] = _search(pencil.take(batch), 1 / demand[batch], tolerance)
    return Buckling(factor, pencil, rigidity)


def _search(pencil: _Pencil, high: Floats, tolerance: float) -> Floats:
    """The greatest factors found stable, given factors that are not.

    Each stable trial also sharpens a guess of the mode by inverse iteration, and the factor at which that shape would
    lose its stiffness chooses the next trial. The bracket alone decides the answer.
    """
    mesh = pencil.system.mesh
    result, columns = np.zeros(len(high)), np.arange(len(high))
    low, trial = np.zeros(len(high)), high * 1e-4
    shape = np.repeat(np.cos(np.arange(float(mesh.size)) ** 2)[:, None], len(high), axis=1)
    for step in range(200):
        stiffness = pencil.at(trial)
        factor = stiffness.factor()
        stable = stiffness.sound & factor.definite
        low, high = np.where(stable, trial, low), np.where(stable, high, trial)
        result[columns] = low
        going = np.flatnonzero(high - low > tolerance * high)
        if not len(going):
            break
        halfway = np.where(high > 8 * low, np.maximum(np.sqrt(low * high), high / 64), (low + high) / 2)
        if stable.any() and step < 24:
            below = pencil.at(trial * (1 - 1e-5))
            softening = (below.form - stiffness.form) / (1e-5 * trial)
            gaps = []
            strains = mesh.strains(shape)
            for _ in range(4):
                push = mesh.gather(_bending(softening, strains))
                moved = factor.solve(push)
                size = np.abs(moved).max(axis=0, initial=0.0)
                moved, push = (part / np.where(size > 0, size, 1.0) for part in (moved, push))
                strains = mesh.strains(moved)
                loss = (_bending(softening, strains) * strains).sum(axis=(0, 1))
                gaps.append(np.divide((moved * push).sum(axis=0), loss, out=np.full(len(low), np.inf), where=loss > 0))
            useful = stable & (gaps[-1] > 0) & np.isfinite(gaps[-1])
            shape = np.where(useful, moved, shape)
            gap = np.where(useful, gaps[-1], high)
            doubt = np.clip(
                np.maximum(4 * np.abs(np.minimum(gaps[-2], 2 * gap) / gap - 1), gap / (low + gap) / 4), 1e-4, 0.5
            )
            guess = np.where(gap < 0.5 * tolerance * low, low * (1 + 0.9 * tolerance), low + gap * (1 - doubt))
            trial = np.where(useful & (guess < high), guess, halfway)
        else:
            trial = halfway
        if len(going) < len(columns):
            pencil, shape = pencil.take(going), shape[:, going]
            columns, low, high, trial = columns[going], low[going], high[going], trial[going]
    return result


def _bending(form: Floats, strains: Floats) -> Floats:
    forces = np.zeros(strains.shape)
    np.einsum("ij...,j...->i...", form, strains[1:], out=forces[1:])
    return forces
