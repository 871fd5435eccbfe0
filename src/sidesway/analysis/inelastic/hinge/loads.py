"""A combination's loads on the mesh: each element passes its share to its ends as a simple span would."""

from collections.abc import Iterator
from math import factorial

import numpy as np

from sidesway.analysis.inelastic.hinge.mesh import BESIDE, Mesh
from sidesway.frozen import frozen
from sidesway.model import Combination, Direction, Floats, LineLoad, Model, PointLoad

_Term = tuple[float, int, Floats]
"""The load summed from the member's start holds size * <x - place>^power / power!; size is (along, normal)."""


@frozen(eq=False)
class Loads:
    nodal: Floats  # by freedom
    rotation: Floats  # [element, 6]: the deformations of the simple span
    M: Floats  # [element, station]: on the simple span
    T: Floats  # [element, station]: tension, less the element's mean

    @classmethod
    def of(cls, model: Model, mesh: Mesh, combination: Combination | None) -> "Loads":
        loads = cls(np.zeros(mesh.size + 1), np.zeros_like(mesh.crooked), *np.zeros((2, *mesh.xi.shape)))
        index = {member.name: number for number, member in enumerate(mesh.members)}
        terms: dict[int, list[_Term]] = {}
        for name, factor in combination.factors if combination else ():
            case = model.loads[name]
            for load in case.nodes:
                forces = factor * np.array([load.Fx, load.Fy, load.M])
                np.add.at(loads.nodal, mesh.node_freedoms[mesh.node[load.node]], forces)
            weights = [LineLoad(m.name, (-m.section.weight,) * 2, (0, m.length)) for m in mesh.members]
            for span_load in (*case.members, *(weights if case.self_weight else ())):
                member = index[span_load.member]
                terms.setdefault(member, []).extend(_terms(span_load, mesh.along[member], factor))
        for member, own in terms.items():
            loads._add(mesh, member, own)
        return loads

    def _add(self, mesh: Mesh, member: int, terms: list[_Term]) -> None:
        elements, length = slice(*mesh.first[member : member + 2]), mesh.members[member].length
        cuts, xi, at = mesh.cuts[member], mesh.xi[elements], mesh.at[elements]
        step = np.diff(cuts)
        second, third, fourth = (_integral(terms, cuts, times) for times in (1, 2, 3))
        mean = np.diff(second) / step
        start, end = second[1, :-1], second[1, 1:]
        self.M[elements] = _integral(terms, at, 1)[1] - start[:, None] * (1 - xi) - end[:, None] * xi
        inside = np.clip(at, at[:, :1] + BESIDE * length, at[:, -1:] - BESIDE * length)
        self.T[elements] = mean[0, :, None] - _integral(terms, inside, 0)[0]
        swept, EI = np.diff(fourth[1]) / step, mesh.EI[elements]
        self.rotation[elements, 1] = (third[1, :-1] - swept + step * (2 * start + end) / 6) / EI
        self.rotation[elements, 2] = (third[1, 1:] - swept - step * (start + 2 * end) / 6) / EI

        total, tip = _integral(terms, np.array(length * (1 + BESIDE)), 0), length - cuts[-1]
        before = second[:, 0] / cuts[0] if cuts[0] else np.zeros(2)
        after = (_integral(terms, np.array(length), 1) - second[:, -1]) / tip if tip else total
        shares = np.diff(np.column_stack([np.zeros(2), before, mean, after, total]))
        forces = shares.T @ np.array([mesh.along[member], mesh.normal[member]])
        np.add.at(self.nodal, mesh.node_freedoms[mesh.ends[member], :2], forces[[0, -1]])
        moves, freedoms = mesh.moves[elements], mesh.freedoms[elements]
        np.add.at(self.nodal, freedoms, np.einsum("ec,ecf->ef", forces[1:-2], moves[:, 0]))
        np.add.at(self.nodal, freedoms[-1], forces[-2] @ moves[-1, 1])


def _terms(load: PointLoad | LineLoad, along: Floats, factor: float) -> Iterator[_Term]:
    unit = factor * _components(load.direction, along)
    if isinstance(load, PointLoad):
        yield load.at, 0, load.force * unit
        return
    if load.direction == "y-projected":
        unit = unit * abs(along[0])
    slope = (load.w[1] - load.w[0]) / (load.over[1] - load.over[0])
    for place, w, sign in zip(load.over, load.w, (1, -1), strict=True):
        yield place, 1, sign * w * unit
        yield place, 2, sign * slope * unit


def _components(direction: Direction, along: Floats) -> Floats:
    cos, sin = along
    return np.array((0.0, 1.0) if direction == "normal" else (cos, -sin) if direction == "x" else (sin, cos))


def _integral(terms: list[_Term], x: Floats, times: int) -> Floats:
    """The load summed up to x, then integrated so many times: [along or normal, *x.shape]."""
    total = np.zeros((2, *x.shape))
    for place, power, size in terms:
        total += np.multiply.outer(size, (x > place) * (x - place) ** (power + times) / factorial(power + times))
    return total
