"""The loads of many combinations as arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from sidesway.analysis.elastic.frame import Frame
from sidesway.analysis.elastic.functions import integral
from sidesway.analysis.elastic.indexing import sum_rows
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Combination, Floats, Ints, LineLoad, LoadCase, PointLoad

_AT_END = 1e-9  # share of the length within which a load is taken to stand on a node


@frozen(eq=False)
class Loading:
    """Span loads are held as knots, sorted by member and position.

    A knot has three parts: a point load, a uniform load, and the slope of a load that grows from nothing. The last two
    run from the knot to the end of the member, unless a later knot cancels them.
    """

    frame: Frame
    names: tuple[str, ...]
    nodal: Floats  # [c, n, 3] Fx, Fy, M
    member: Ints  # [t] of each knot
    at: Floats  # [t]
    parts: Floats  # [2, 3, t, c] along the member and along its normal

    @classmethod
    def of(cls, frame: Frame, combinations: Sequence[Combination]) -> Loading:
        if "cases" not in frame.cache:
            frame.cache["cases"] = _cases(frame)
        cases: Loading = frame.cache["cases"]
        row = {name: i for i, name in enumerate(cases.names)}
        factors = np.zeros((len(row), len(combinations)))
        for column, combination in enumerate(combinations):
            for case, factor in combination.factors:
                factors[row[case], column] += factor
        names = tuple(combination.name for combination in combinations)
        return replace(
            cases, names=names, nodal=np.tensordot(factors, cases.nodal, (0, 0)), parts=cases.parts @ factors
        )

    @classmethod
    def at_nodes(cls, frame: Frame, nodal: Floats) -> Loading:
        """Loads [c, n, 3] on the nodes alone, named by number."""
        names = tuple(str(i + 1) for i in range(len(nodal)))
        parts = np.zeros((2, 3, 0, len(nodal)))
        return cls(frame, names, np.asarray(nodal, dtype=float), np.zeros(0, np.intp), np.zeros(0), parts)

    def __len__(self) -> int:
        return len(self.names)

    def renamed(self, names: Sequence[str]) -> Loading:
        return replace(self, names=tuple(name for name, _ in zip(names, self.names, strict=True)))

    def plus(self, nodal: Floats) -> Loading:
        return replace(self, nodal=self.nodal + nodal)

    def scaled(self, factor: ArrayLike) -> Loading:
        """By one factor, or by one for each combination."""
        by = np.asarray(factor, dtype=float).reshape(-1)
        return replace(self, nodal=self.nodal * by[:, None, None], parts=self.parts * by)

    def take(self, indices: ArrayLike) -> Loading:
        """These combinations, in this order; they may repeat."""
        chosen = np.arange(len(self))[np.asarray(indices)] if np.size(indices) else np.zeros(0, np.intp)
        names = tuple(self.names[i] for i in chosen)
        return replace(self, names=names, nodal=self.nodal[chosen], parts=self.parts.take(chosen, axis=-1))

    def lumped(self) -> Floats:
        """[c, n, 2] all applied forces, with span loads passed to the end nodes as on simple spans."""
        frame = self.frame
        length = frame.length[self.member, None]
        rest = length - self.at[:, None]
        first = integral(self.parts, rest, 2) / length
        along, normal = np.concatenate([first, integral(self.parts, rest, 1) - first], axis=1)
        cos, sin = np.tile(frame.direction[self.member], (2, 1)).T[:, :, None]
        nodes = frame.ends[self.member].T.ravel()
        forces = [sum_rows(f, nodes, len(frame.xy)) for f in (along * cos - normal * sin, along * sin + normal * cos)]
        return self.nodal[:, :, :2] + np.array(forces).T


def _cases(frame: Frame) -> Loading:
    """Each of the model's load cases, unfactored."""
    cases = frame.model.loads
    nodal = np.zeros((len(cases), len(frame.xy), 3))
    lengths, directions = frame.length.tolist(), frame.direction.tolist()
    knots: defaultdict[tuple[int, float], list[tuple[int, int, float, float]]] = defaultdict(list)
    for column, case in enumerate(cases.values()):
        for on_node in case.nodes:
            nodal[column, frame.node_index[on_node.node]] += on_node.Fx, on_node.Fy, on_node.M
        for load in _span_loads(frame, case):
            i = frame.member_index[load.member]
            length, (cos, sin) = lengths[i], directions[i]
            along, normal = (
                (0.0, 1.0) if load.direction == "normal" else (cos, -sin) if load.direction == "x" else (sin, cos)
            )
            if isinstance(load, PointLoad):
                if _AT_END < load.at / length < 1 - _AT_END:
                    knots[i, load.at].append((0, column, load.force * along, load.force * normal))
                else:
                    node = frame.ends[i, round(load.at / length)]
                    nodal[column, node, 0] += load.force * (along * cos - normal * sin)
                    nodal[column, node, 1] += load.force * (along * sin + normal * cos)
            elif load.over[1] > load.over[0]:
                share = abs(cos) if load.direction == "y-projected" else 1.0
                slope = (load.w[1] - load.w[0]) / (load.over[1] - load.over[0])
                for at, w, sign in zip(load.over, load.w, (share, -share), strict=True):
                    if at < length * (1 - _AT_END):
                        knots[i, at if at > length * _AT_END else 0.0] += [
                            (1, column, sign * w * along, sign * w * normal),
                            (2, column, sign * slope * along, sign * slope * normal),
                        ]
    places = sorted(knots)
    parts = np.zeros((2, 3, len(places), len(cases)))
    entries = np.array([(knot, *entry) for knot, place in enumerate(places) for entry in knots[place]]).reshape(-1, 5)
    knot, part, case_of = entries[:, :3].T.astype(np.intp)
    slots = np.ravel_multi_index((part, knot, case_of), parts.shape[1:])
    parts += sum_rows(entries[:, 3:], slots, parts[0].size).T.reshape(parts.shape)
    member = np.array([place[0] for place in places], dtype=np.intp)
    return Loading(frame, tuple(cases), nodal, member, np.array([place[1] for place in places], dtype=float), parts)


def _span_loads(frame: Frame, case: LoadCase) -> Iterator[PointLoad | LineLoad]:
    yield from case.members
    for member in frame.model.frame_members if case.self_weight else ():
        weight = member.section.weight
        if not weight >= 0:
            message = f"load case '{case.name}' has self_weight, but section '{member.section.name}' has no weight"
            raise InputError(f"{message}; apply it as a uniform load instead", case.where)
        yield LineLoad(member.name, (-weight, -weight), (0.0, member.length))
