"""A combination's loads on the mesh. Every load keeps its direction as the frame deforms."""

import numpy as np

from sidesway.analysis.inelastic.fibre.mesh import Mesh, Vectors
from sidesway.frozen import frozen
from sidesway.model import Combination, Direction, Floats, LineLoad, PointLoad


@frozen(eq=False)
class Loads:
    nodal: Floats  # by freedom, with one more place for whatever is fixed
    beyond: Vectors  # [element, station]: the span load between the station and the element's end

    @classmethod
    def of(cls, mesh: Mesh, combination: Combination | None) -> "Loads":
        loads = cls(np.zeros(mesh.size + 1), np.zeros(mesh.x.shape, dtype=np.complex128))
        index = {member.name: i for i, member in enumerate(mesh.members)}
        spread = np.zeros(len(index), dtype=np.complex128)  # uniform over whole members: the common case
        for name, factor in combination.factors if combination else ():
            case = mesh.model.loads[name]
            for at_node in case.nodes:
                freedoms = mesh.node_freedoms.get(at_node.node, [-1] * 3)
                loads.nodal[freedoms] += factor * at_node.Fx, factor * at_node.Fy, factor * at_node.M
            if case.self_weight:
                spread -= 1j * factor * np.array([member.section.weight for member in mesh.members])
            for load in case.members:
                i = index[load.member]
                vector = factor * _unit(load.direction, complex(mesh.chord[i]), isinstance(load, LineLoad))
                if isinstance(load, PointLoad):
                    loads._add_point(mesh, i, load.at, vector * load.force)
                elif load.w[0] == load.w[1] and load.over == (0, mesh.members[i].length):
                    spread[i] += vector * load.w[0]
                else:
                    loads._add_line(mesh, i, load, vector)
        loads.beyond[:] += spread[mesh.member, None] * (mesh.end[:, None] - mesh.x)
        loads.nodal[-1] = 0.0
        return loads

    @property
    def any(self) -> bool:
        return bool(self.nodal.any() or self.beyond.any())

    def times(self, factor: float) -> "Loads":
        return Loads(factor * self.nodal, factor * self.beyond)

    def plus(self, other: "Loads") -> "Loads":
        return Loads(self.nodal + other.nodal, self.beyond + other.beyond)

    def _add_point(self, mesh: Mesh, member: int, at: float, force: complex) -> None:
        """On the nearest end of an element, with the moment of whatever distance is left."""
        own = slice(mesh.first[member], mesh.first[member + 1])
        distance = at - np.column_stack([mesh.start[own], mesh.end[own]]).ravel()
        nearest = np.abs(distance).argmin()
        moment = distance[nearest] * (force * np.conj(mesh.chord[member])).imag / abs(mesh.chord[member])
        self.nodal[mesh.freedoms[own].reshape(-1, 3)[nearest]] += force.real, force.imag, moment

    def _add_line(self, mesh: Mesh, member: int, load: LineLoad, vector: complex) -> None:
        own, (a, b), (first, last) = slice(mesh.first[member], mesh.first[member + 1]), load.over, load.w
        if b > a:
            covered = np.clip(mesh.x[own], a, b) - a
            total = covered * (first + (last - first) * covered / (2 * (b - a)))
            self.beyond[own] += vector * (total[:, -1:] - total)


def _unit(direction: Direction, chord: complex, spread: bool) -> complex:
    along = chord / abs(chord)
    if direction == "y-projected" and spread:
        return 1j * abs(along.real)
    return 1.0 if direction == "x" else 1j * along if direction == "normal" else 1j
