"""The forces in every section of the mesh. Only sections that have reached yield are summed fibre by fibre."""

from dataclasses import fields

import numpy as np

from sidesway.analysis.inelastic.fibre.mesh import Mesh
from sidesway.analysis.inelastic.fibre.stations import COUNT
from sidesway.analysis.inelastic.fibres import Fibres, planar_fibres
from sidesway.analysis.inelastic.steel import Steel
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints, Member, ResidualStress

NOMINAL_YIELD_STRAIN = 0.002  # sets the size of a step where nothing can yield
_FLOOR = 1e-5  # share of a section that stays elastic, so that the strains of a fully plastic one are defined


@frozen(eq=False)
class SectionState:
    """Arrays over the stations. N is positive in tension; the tangent is [[EA, ES], [ES, EI]]."""

    N: Floats
    M: Floats
    EA: Floats
    ES: Floats
    EI: Floats
    yielded: Ints  # the stations, counted through all the elements, that have ever reached yield
    plastic: Floats  # [yielded, fibre] strains


class Sections:
    """Arrays [element, 1] of elastic figures, and one table of fibres for each kind of member."""

    def __init__(self, mesh: Mesh, pattern: ResidualStress | None, fineness: float, GA: Floats) -> None:
        kinds: dict[tuple[int, int, str, bool], int] = {}
        kind = np.array([kinds.setdefault(_key(member), len(kinds)) for member in mesh.members])
        samples = [mesh.members[i] for i in np.unique(kind, return_index=True)[1]]
        tables = [_fibres(member, pattern, fineness) for member in samples]
        self.fibres = {m.name: (m, tables[k]) for m, k in zip(mesh.members, kind, strict=True) if not m.elastic}
        steels = [Steel.of(member) for member in samples]
        self._steel = np.array([[getattr(steel, field.name) for steel in steels] for field in fields(Steel)])
        E, Fy = self._steel[:2]

        self._table = np.zeros((3, len(tables), max(len(table.y) for table in tables)))
        for i, table in enumerate(tables):
            self._table[:, i, : len(table.y)] = table.y, table.area, table.residual / E[i]
        y, area, residual = self._table
        self._moments = np.stack([area, -area * y, area * y**2], axis=2)

        self._kind = kind[mesh.member]
        arm, pick = mesh.stiffening[:, None], self._kind[:, None]
        self.EA = (E * area.sum(axis=1))[pick] * np.maximum(arm, 1.0)
        self.EI = (E * (area * y**2).sum(axis=1))[pick] * np.maximum(arm, 1.0)
        self.reach = np.abs(y).max(axis=1)[pick]  # of the outermost fibre
        self.yield_strain = np.where(np.isinf(Fy), NOMINAL_YIELD_STRAIN, Fy / E)[pick]
        self._elastic_strain = np.where(arm > 0, np.inf, (Fy / E - np.abs(residual).max(axis=1))[pick])
        self.shear_flexibility = np.where(arm > 0, 0.0, 1 / GA[mesh.member, None])

    def unloaded(self) -> SectionState:
        zero = np.zeros((len(self.EA), COUNT))
        return SectionState(zero, zero, self.EA + zero, zero, self.EI + zero, np.zeros(0, np.intp), self._table[0, :0])

    def respond(self, strain: Floats, curvature: Floats, before: SectionState) -> SectionState:
        """The state at these deformations, reached in one step from `before`, which is left as it is."""
        N, M = self.EA * strain, self.EI * curvature
        EA, ES, EI = self.EA.repeat(COUNT, axis=1), np.zeros_like(N), self.EI.repeat(COUNT, axis=1)
        beyond = (np.abs(strain) + self.reach * np.abs(curvature) > self._elastic_strain).ravel()
        beyond[before.yielded] = True
        yielded = beyond.nonzero()[0]
        if not len(yielded):
            return SectionState(N, M, EA, ES, EI, yielded, before.plastic)

        plastic = before.plastic
        if len(yielded) > len(before.yielded):
            plastic = np.zeros((len(yielded), plastic.shape[1]))
            plastic[np.searchsorted(yielded, before.yielded)] = before.plastic
        kind = self._kind[yielded // COUNT]
        total = self._table[0][kind]
        total *= -curvature.take(yielded)[:, None]
        total += self._table[2][kind]
        total += strain.take(yielded)[:, None]
        stress, tangent, plastic = Steel(*self._steel[:, kind, None]).respond(total, plastic)
        moments = self._moments[kind]
        forces, stiffness = (stress[:, None] @ moments)[:, 0], (tangent[:, None] @ moments)[:, 0]
        N.put(yielded, forces[:, 0] + _FLOOR * N.take(yielded))
        M.put(yielded, forces[:, 1] + _FLOOR * M.take(yielded))
        EA.put(yielded, stiffness[:, 0] + _FLOOR * EA.take(yielded))
        ES.put(yielded, stiffness[:, 1])
        EI.put(yielded, stiffness[:, 2] + _FLOOR * EI.take(yielded))
        return SectionState(N, M, EA, ES, EI, yielded, plastic)

    def yielded_share(self, state: SectionState) -> Floats:
        """Of each station's area, the share that has yielded."""
        area = self._table[1][self._kind[state.yielded // COUNT]]
        share = np.zeros_like(state.N)
        share.put(state.yielded, (area * (state.plastic != 0)).sum(axis=1) / area.sum(axis=1))
        return share


def _key(member: Member) -> tuple[int, int, str, bool]:
    return hash(member.section), hash(member.material), member.axis, member.elastic


def _fibres(member: Member, pattern: ResidualStress | None, fineness: float) -> Fibres:
    if not member.elastic:
        return planar_fibres(member, pattern, member.axis, fineness * (1.5 if member.axis == "y" else 1.0))
    y = np.array([-1.0, 1.0]) * np.sqrt(member.I / member.section.A)
    return Fibres(0 * y, y, np.full(2, member.section.A / 2), 0 * y, "none")
