"""A model's frame as arrays."""

from __future__ import annotations

from dataclasses import field, replace
from functools import cached_property
from math import inf, nan
from typing import Any

import numpy as np

from sidesway.errors import InputError, Problem
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Ints, Member, Model


@frozen(eq=False)
class Frame:
    """Nodes follow `model.nodes` and members `model.frame_members`. A stiffness of 0 is free and inf is rigid."""

    model: Model
    xy: Floats  # [n, 2]
    supports: Floats  # [n, 3] stiffness in x, y and rotation
    ends: Ints  # [m, 2] nodes
    length: Floats  # [m]
    direction: Floats  # [m, 2] unit vector from start to end
    EI: Floats  # [m]
    EA: Floats  # [m]
    GA: Floats  # [m] shear stiffness; inf without shear deformation
    connections: Floats  # [m, 2] initial rotational stiffness
    offsets: Floats  # [m, 2] rigid length from the node to the connection
    cache: dict[object, Any] = field(default_factory=dict, init=False, repr=False)  # meshes, loads, a factor

    @classmethod
    def of(cls, model: Model) -> Frame:
        members = model.frame_members
        if problems := [Problem(fault, m.where) for m in members if (fault := _fault(m, model.shear_deformation))]:
            raise InputError(problems)
        index = {name: i for i, name in enumerate(model.nodes)}
        xy = np.array([(node.x, node.y) for node in model.nodes.values()], dtype=float).reshape(-1, 2)
        supports = np.zeros((len(xy), 3))
        for support in model.supports.values():
            supports[index[support.node]] = support.x, support.y, support.rz
        ends = np.array([(index[m.start or ""], index[m.end or ""]) for m in members], dtype=np.intp).reshape(-1, 2)
        chord = xy[ends[:, 1]] - xy[ends[:, 0]]
        return cls(
            model,
            xy,
            supports,
            ends,
            length=np.array([m.length for m in members], dtype=float),
            direction=chord / np.hypot(chord[:, :1], chord[:, 1:]),
            EI=np.array([m.material.E * m.I for m in members], dtype=float),
            EA=np.array([m.material.E * m.section.A for m in members], dtype=float),
            GA=np.array([m.material.G * shear_area(m) if model.shear_deformation else inf for m in members]),
            connections=np.array([end.stiffness for m in members for end in m.ends], dtype=float).reshape(-1, 2),
            offsets=np.array([end.offset for m in members for end in m.ends], dtype=float).reshape(-1, 2),
        )

    def holding(self, mask: Bools) -> Frame:
        """The same frame with fixed supports added where mask[n, 3] is true."""
        return replace(self, supports=np.where(mask, inf, self.supports))

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.model.nodes)}

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {member.name: i for i, member in enumerate(self.model.frame_members)}

    @cached_property
    def idle(self) -> Bools:
        """[n, 3] movements that no member or support takes part in, as the turning of a node with only pinned ends."""
        idle: Bools = self.supports == 0
        idle[self.ends.ravel(), :2] = False
        idle[self.ends[(self.connections > 0) | (self.offsets > 0)], 2] = False
        return idle


def shear_area(member: Member) -> float:
    """For shear in the frame's plane; NaN where the section has none."""
    section, major = member.section, member.axis == "x"
    match section.shape:
        case "I" | "channel":
            return section.d * section.tw if major else 5 / 3 * section.bf * section.tf
        case "RHS":
            return 2 * (section.d if major else section.bf) * section.tw
        case "CHS":
            return section.A / 2
        case "rectangle":
            return 5 / 6 * section.A
    return nan


def _fault(member: Member, shear_deformation: bool) -> str:
    name, section = member.name, member.section
    for symbol, figure in ("A", section.A), (f"I{member.axis}", member.I):
        if not figure > 0:
            return f"member '{name}' cannot be analysed: give {symbol} for its section '{section.name}'"
    if shear_deformation and not member.material.G * shear_area(member) > 0:
        return (
            f"section '{section.name}' of member '{name}' has no shear area, which shear_deformation needs; "
            "use an I, channel, tube or rectangle with its dimensions, or turn shear_deformation off"
        )
    if member.ends[0].offset + member.ends[1].offset >= member.length * (1 - 1e-6):
        return f"the offsets of the connections of member '{name}' take up its whole length; shorten them"
    return ""
