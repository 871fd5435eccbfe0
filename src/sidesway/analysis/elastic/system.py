"""The stiffness equations of a meshed frame, for many combinations at given axial forces."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic.blocks import Factor
from sidesway.analysis.elastic.connections import Curves
from sidesway.analysis.elastic.frame import Frame
from sidesway.analysis.elastic.functions import CLAMPED, TAUT, end_stiffness, knot_functions, response
from sidesway.analysis.elastic.indexing import sum_rows
from sidesway.analysis.elastic.mesh import Mesh
from sidesway.analysis.elastic.spans import Spans
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints


def columns_of(array: Floats, columns: Ints) -> Floats:
    """These combinations of an array that has one column for each, or one for all."""
    return array if array.shape[-1] == 1 else array.take(columns, axis=-1)


@frozen(eq=False)
class Rigidity:
    """Stiffness factors: EI and EA (which also scales GA) are [m, c] and `springs` is [c], or 1 wide if all agree."""

    EI: Floats
    EA: Floats
    springs: Floats
    valid: Bools  # [c] a combination with a factor that is not positive has no stiffness to stand on
    secants: Floats | None = None  # [2, m, c or 1] linear springs that replace the connections

    @classmethod
    def of(
        cls, frame: Frame, count: int, EI: ArrayLike, EA: ArrayLike, springs: ArrayLike, secants: Floats | None = None
    ) -> Rigidity:
        valid = np.ones(count, dtype=bool)
        factors = []
        for given, rows in (EI, len(frame.length)), (EA, len(frame.length)), (np.reshape(springs, (-1, 1)), 1):
            factor = np.asarray(given, dtype=float)
            if factor.size == 1 and factor.item() > 0:
                factors.append(np.full((rows, 1), factor.item()))
                continue
            factor = np.broadcast_to(factor, (count, rows)).T
            positive = factor > 0
            valid &= positive.all(axis=0)
            factor = np.ascontiguousarray(np.where(positive, factor, 1.0))
            factors.append(factor[:, :1] if (factor == factor[:, :1]).all() else factor)
        if secants is not None:
            secants = np.broadcast_to(secants, (count, len(frame.length), 2)).T / factors[2][0]
            secants = np.where(secants > 0, secants, frame.connections.T[:, :, None])
            secants = secants[..., :1] if (secants == secants[..., :1]).all() else secants
        return cls(factors[0], factors[1], factors[2][0], valid, secants)


@frozen(eq=False)
class System:
    """What stays the same while the axial forces and the connections' stiffness are iterated."""

    mesh: Mesh
    EI: Floats  # [e, c or 1]
    axial: Floats  # EA / h
    shear: Floats  # 1 / GA
    springs: Floats  # [c or 1] factor on connections and support springs
    connections: Floats  # [2, e, c or 1] before that factor; initial values, if there are curves
    curves: Curves | None = None
    spans: Spans | None = None
    ground: Floats | None = None  # [2, e, c] rotational springs that stand for the variation of the axial force
    thrust: Floats | None = None  # [2, e, c] axial force in each rigid arm, less that in the element

    @classmethod
    def of(cls, spans: Spans, rigidity: Rigidity, second_order: bool) -> System:
        mesh = spans.mesh
        frame, owner, flexible = mesh.frame, mesh.owner, mesh.flexible
        EI, EA = frame.EI[owner, None] * rigidity.EI[owner], rigidity.EA[owner]
        ground = thrust = None
        if second_order and spans.parts[0].any():
            # The work of the varying part of P is the integral of D v' v'', in which D is replaced by its mean.
            lean = np.clip(spans.lean[flexible], -EI / mesh.h, EI / mesh.h)
            ground = np.array([-lean, lean])
            if mesh.has_arms:
                start, end = spans.lumps[0]
                joints = np.vstack([0 * start[:1], end[:-1] + start[1:], 0 * start[:1]])
                thrust = np.array([-joints[flexible], joints[flexible + 1]])
        axial, shear = frame.EA[owner, None] * EA / mesh.h, 1 / (frame.GA[owner, None] * EA)
        if rigidity.secants is None:
            connections, curves = mesh.connections, mesh.curves
        else:
            connections, curves = np.where(mesh.outer[:, :, None], rigidity.secants[:, owner], np.inf), None
        return cls(mesh, EI, axial, shear, rigidity.springs, connections, curves, spans, ground, thrust)

    @property
    def _stiffnesses(self) -> dict[str, Any]:
        """The arrays that make the frame stiffer as they grow."""
        arrays = {name: getattr(self, name) for name in ("EI", "axial", "springs", "connections", "ground")}
        return {name: array for name, array in arrays.items() if array is not None}

    @property
    def _weaknesses(self) -> dict[str, Any]:
        return {"shear": self.shear} | ({} if self.thrust is None else {"thrust": self.thrust})

    @property
    def alike(self) -> bool:
        """Whether one matrix serves every combination."""
        return all(array.shape[-1] == 1 for array in self._stiffnesses.values())

    def linear(self) -> System:
        """For first-order analysis."""
        return self if self.ground is None else replace(self, ground=None, thrust=None)

    def take(self, columns: Ints) -> System:
        arrays = {name: columns_of(array, columns) for name, array in (self._stiffnesses | self._weaknesses).items()}
        changes: dict[str, Any] = arrays | {"spans": self.spans and self.spans.take(columns)}
        return replace(self, **changes)

    def weakest(self) -> System:
        """One unloaded system that is nowhere stiffer than any of the combinations."""
        least = {name: array.min(axis=-1, keepdims=True) for name, array in self._stiffnesses.items()}
        most = {name: array.max(axis=-1, keepdims=True) for name, array in self._weaknesses.items()}
        return replace(self, spans=None, **least, **most)

    def bears(self, P: Floats, connections: Floats) -> bool:
        """Whether one factorisation shows every combination stable under P[e, c]; False proves nothing.

        Stiffness only falls as compression grows. So if the weakest system stands with every element under its
        greatest compression in any combination, all the combinations stand.
        """
        worst = Stiffness(self.weakest(), P.max(axis=1, keepdims=True), connections.min(axis=2, keepdims=True))
        return bool(worst.sound[0] and worst.factor().definite[0])


class Stiffness:
    """The elements under compressions P[e, c], with connections[2, e, c]; either may be 1 wide.

    An element's bending energy is a quadratic form in its end rotations from the chord and the chord's rotation. The
    connections are condensed out of that whole form, so that releases are exact in second order too.
    """

    def __init__(self, system: System, P: Floats, connections: Floats) -> None:
        self.system, self.P = system, P
        mesh, EI = system.mesh, system.EI
        h = mesh.h
        slack = 1 - P * system.shear  # Engesser's treatment of shear
        push = P * (h * h / EI)
        sound = push < CLAMPED * slack
        if not sound.all():
            push, slack = push * sound, np.where(sound, slack, 1.0)
        self.slack, self.z = slack, push / slack
        single, double = end_stiffness(self.z)
        single = single * (EI / h / 2)
        double = 0.5 / (h / EI / double + 2 * system.shear / h)
        self.near, self.far = double + single, double - single

        shape = np.broadcast(
            self.near, connections[0], system.springs, 0 if system.ground is None else system.ground[0]
        ).shape
        form = self.form = np.zeros((3, 3, *shape))
        form[0, 0] = form[1, 1] = self.near
        form[0, 1] = form[1, 0] = self.far
        form[2, 2] = -P * h
        if system.ground is not None:
            self._ground(system.ground)
        self.releases: list[tuple[int, Floats, Floats, Floats]] = []
        for end, spring in enumerate(connections):
            if np.isfinite(spring).any():
                pivot = form[end, end] + spring * system.springs
                sound = sound & (pivot > 0)
                give = 1 / np.where(pivot > 0, pivot, np.inf)
                kept = np.multiply(spring * system.springs, give, out=np.ones(shape), where=give > 0)
                row = form[end].copy()
                form -= row[:, None] * (row * give)
                form[end] = form[:, end] = row * kept
                self.releases.append((end, row, give, kept))
        if mesh.has_arms:
            self._ground(-mesh.arms[:, :, None] * (P if system.thrust is None else P + system.thrust))
        self.sound: Bools = np.asarray(np.broadcast_to(sound, shape).all(axis=0))  # no element buckles on its own

    def _ground(self, springs: Floats) -> None:
        """Add rotational springs between the two ends and the ground."""
        for end, spring in enumerate(springs):
            for i, j in (end, end), (end, 2), (2, end), (2, 2):
                self.form[i, j] += spring

    def factor(self) -> Factor:
        """The frame is stable where this is `definite` and the elements are `sound`."""
        system, form = self.system, self.form
        terms = np.empty((form.shape[2], 7, form.shape[3]))
        terms[:, 0] = system.axial
        terms[:, 1:] = form[[0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]].swapaxes(0, 1)
        return system.mesh.pattern.factor(system.mesh.products @ terms, system.mesh.springs * system.springs)

    def kept_factor(self) -> Factor:
        """As `factor`. The frame keeps the latest single one, since a check solves the same equations many times."""
        system, cache = self.system, self.system.mesh.frame.cache
        if not system.alike:
            return self.factor()
        key = system.mesh, *(each.tobytes() for each in (self.form, system.axial, system.springs))
        kept: tuple[object, Factor] | None = cache.get("factor")
        if kept is None or kept[0] != key:
            kept = cache["factor"] = key, self.factor()
        return kept[1]

    @cached_property
    def clamped(self) -> Floats:
        """[2, e, c] anticlockwise moments that hold the ends of the elements against their span loads."""
        system, spans = self.system, self.system.spans
        assert spans is not None
        mesh = system.mesh
        element = np.minimum(np.searchsorted(mesh.flexible, spans.segment), len(mesh.h) - 1)
        parts, segment, at = spans.parts[1], spans.segment, spans.at
        if mesh.has_arms:
            kept = mesh.flexible[element] == segment
            element, parts, segment, at = element[kept], parts[:, kept], segment[kept], at[kept]
        h, z = mesh.h[element], self.z[element]
        mu, taut = z / h**2, z < TAUT
        ends = []
        for end in 0, 1:
            if end or taut.any():
                g = knot_functions(mu, (mesh.x[segment, end] - at)[:, None], np.full((1, 1), bool(end)), taut)
                ends.append([response(parts, g, level) for level in (1, 2, 3)])
            else:
                ends.append([np.zeros((1, 1))] * 3)
        (M0, slope0, drop0), (M1, slope1, drop1) = ends
        EI, near, far, slack = system.EI[element], self.near[element], self.far[element], self.slack[element]
        chord = ((drop1 - drop0) / EI - (M1 - M0) * system.shear[element]) / h
        turn0, turn1 = slope0 / EI - chord, slope1 / EI - chord
        moments = -M0 - near * turn0 - far * turn1, M1 - far * turn0 - near * turn1
        return np.array([sum_rows(moment / slack, element, len(mesh.h)) for moment in moments])

    @cached_property
    def _held(self) -> tuple[Floats, list[Floats]]:
        """The forces [3, e, c] with the nodes held, and the moment that each release has let go."""
        held = np.concatenate([self.clamped, np.zeros_like(self.clamped[:1])])
        released = []
        for end, row, give, kept in self.releases:
            released.append(held[end].copy())
            held -= row * (released[-1] * give)
            held[end] = released[-1] * kept
        return held, released

    def forces(self, strains: Floats, loaded: bool = True) -> Floats:
        """[4, e, c] that work on the strains."""
        forces = np.empty(strains.shape)
        np.multiply(self.system.axial, strains[0], out=forces[0])
        np.einsum("ij...,j...->i...", self.form, strains[1:], out=forces[1:])
        if loaded:
            forces[1:] += self._held[0]
        return forces

    def turns(self, strains: Floats) -> Floats:
        """[2, e, c] rotations from the chord of the elements' own ends, inside the connections."""
        turns = strains[1:].copy()
        for (end, row, give, kept), moment in zip(self.releases[::-1], self._held[1][::-1], strict=True):
            outside = turns[end] * kept
            turns[end] = 0.0
            turns[end] = outside - give * ((row * turns).sum(axis=0) + moment)
        return turns[:2]
