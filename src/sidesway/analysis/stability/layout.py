"""Columns, lines and the lengths between restraints: all that follows from the frame's shape, with no analysis."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from sidesway.analysis.stability.holds import Holds
from sidesway.analysis.stability.lines import find_columns, find_lines
from sidesway.analysis.stability.skeleton import Chain, Skeleton
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints, Model


@frozen(eq=False)
class Layout:
    """Arrays over the frame members. A line is a chain of members that continue one another end to end.

    A stretch is the part of a line between two nodes that hold it, or the line's ends.
    """

    is_column: Bools
    line: Ints
    start: Floats  # of the member's `from` node, along its line
    sense: Ints  # +1 if the member runs with its line, else -1
    in_plane: Floats  # [m, 2]: where the stretch that contains the member starts and ends, along the line
    out_of_plane: Floats
    free_in_plane: Bools  # the stretch has a free end
    free_out_of_plane: Bools
    held: frozenset[str]  # nodes held out of plane
    stretches: tuple[Chain, ...]  # in plane; those of a column run upwards
    stretch_of: Ints  # index into `stretches`
    propped: Bools  # the in-plane stretch cannot turn as a whole: it is triangulated, or a beam straight between props
    lines: tuple[Chain, ...]
    holds: Holds
    skeleton: Skeleton

    @property
    def in_plane_length(self) -> Floats:
        return self.in_plane[:, 1] - self.in_plane[:, 0]

    @cached_property
    def columns(self) -> tuple[Chain, ...]:
        """The in-plane stretches of the columns, each from its foot to its head."""
        return tuple(stretch for stretch in self.stretches if self.is_column[stretch.members[0]])

    @classmethod
    def of(cls, model: Model) -> Layout:
        skeleton = Skeleton(model)
        count = len(skeleton.members)
        columns = find_columns(skeleton)
        lines = find_lines(skeleton, columns)
        holds = Holds(skeleton, columns, lines)
        held = holds.out_of_plane()
        if model.restraints is not None:
            typed = set(model.restraints)
            held = {node for node, name in enumerate(skeleton.names) if name in typed}

        line_of, sense, reach = [0] * count, [1] * count, [(0.0, 0.0)] * count
        for i, line in enumerate(lines):
            position = 0.0
            for member, node in zip(line.members, line.nodes, strict=False):
                line_of[member], sense[member] = i, 1 - 2 * skeleton.side(member, node)
                reach[member] = position, position + skeleton.members[member].length
                position = reach[member][1]

        def divide(holding: Sequence[set[int]]) -> tuple[list[Chain], Ints, Floats, Bools]:
            parts = [(part, nodes) for line, nodes in zip(lines, holding, strict=True) for part in line.cut(nodes)]
            stretches = [part for part, _ in parts]
            free = holds.free(stretches, [[end for end in part.ends if end not in nodes] for part, nodes in parts])
            owner = {member: i for i, part in enumerate(stretches) for member in part.members}
            index = np.array([owner[member] for member in range(count)], dtype=np.intp)
            bounds = np.array([(reach[part.members[0]][0], reach[part.members[-1]][1]) for part in stretches])
            return stretches, index, bounds.reshape(-1, 2)[index], np.array(free, dtype=bool)[index]

        def is_propped(stretch: Chain) -> bool:
            (a, b), first, last = stretch.ends, stretch.members[0], stretch.members[-1]
            borne = first not in columns and holds.bears(first, a) and holds.bears(last, b)
            triangulated = holds.triangles.together(a, b) and not holds.triangles.rocks(a, b)
            return triangulated or (borne and skeleton.is_straight(stretch))

        stretches, stretch_of, in_plane, free_in_plane = divide([holds.in_plane(line) for line in lines])
        _, _, out_of_plane, free_out_of_plane = divide([held] * len(lines))
        return cls(
            is_column=np.array([member in columns for member in range(count)], dtype=bool),
            line=np.array(line_of, dtype=np.intp),
            start=np.array([ends[way < 0] for ends, way in zip(reach, sense, strict=True)], dtype=float),
            sense=np.array(sense, dtype=np.intp),
            in_plane=in_plane,
            out_of_plane=out_of_plane,
            free_in_plane=free_in_plane,
            free_out_of_plane=free_out_of_plane,
            held=frozenset(skeleton.names[node] for node in held),
            stretches=tuple(stretches),
            stretch_of=stretch_of,
            propped=np.array([is_propped(stretch) for stretch in stretches], dtype=bool)[stretch_of],
            lines=tuple(lines),
            holds=holds,
            skeleton=skeleton,
        )
