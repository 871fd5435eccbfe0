"""The whole model, as read from one file."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import Literal

from sidesway.errors import NOWHERE, Location
from sidesway.frozen import frozen
from sidesway.model.forces import ForceTable, Order
from sidesway.model.loads import Combination, LoadCase
from sidesway.model.material import Material
from sidesway.model.member import Member
from sidesway.model.section import Section
from sidesway.units import System

Method = Literal["fibre", "hinge", "section", "curvature-curves", "flow-moment", "atsuta-biaxial"]
ResidualStress = Literal["lehigh", "eccs", "young", "welded", "none"]


@frozen
class Node:
    name: str
    x: float
    y: float
    where: Location = NOWHERE


@frozen
class Support:
    """A stiffness in each direction: 0 is free and inf is fixed."""

    node: str
    x: float = 0.0
    y: float = 0.0
    rz: float = 0.0


@frozen
class Project:
    """The sheet's title block."""

    job: str = ""
    engineer: str = ""
    checker: str = ""
    date: str = ""
    revision: str = ""


@frozen
class Limit:
    """Storey drift over height, or deflection over span, allowed under the serviceability combinations."""

    kind: Literal["drift", "deflection"]
    ratio: float
    combination: str | None = None  # None: all of them
    where: Location = field(default=NOWHERE, compare=False)


@frozen
class UltimateRun:
    """`hold` is applied and kept, then `increase` grows to the peak. None leaves a choice to the method."""

    name: str
    increase: Combination
    hold: Combination | None = None
    method: Method = "fibre"
    order: Order = "second"
    residual_stress: ResidualStress | None = None
    sway: float | None = None
    bow: float | None = None
    member: str | None = None  # which member on its own, where the model has several
    history: tuple[Combination, ...] = ()  # method `section`: states passed through on top of `hold`, in order
    where: Location = NOWHERE


@frozen
class Model:
    """Every mapping is by name, in the order of the file."""

    members: Mapping[str, Member]
    nodes: Mapping[str, Node] = field(default_factory=dict)
    sections: Mapping[str, Section] = field(default_factory=dict)  # those that the file defines, used or not
    materials: Mapping[str, Material] = field(default_factory=dict)
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: Mapping[str, LoadCase] = field(default_factory=dict)
    combinations: tuple[Combination, ...] = ()
    force_tables: tuple[ForceTable, ...] = ()
    restraints: tuple[str, ...] | None = None  # nodes held out of plane; None takes the default
    limits: tuple[Limit, ...] = ()
    ultimate: Mapping[str, UltimateRun] = field(default_factory=dict)
    shear_deformation: bool = False
    rules: tuple[str, ...] = ()
    rules_where: Location = NOWHERE
    title: str = ""
    project: Project = field(default_factory=Project)
    units: System = "SI"
    catalogue: str | None = None
    file: str = ""
    table_files: tuple[str, ...] = ()
    digest: str = ""  # SHA-256 of the model's text and of the tables that it names, in hexadecimal

    @cached_property
    def frame_members(self) -> tuple[Member, ...]:
        """The members between nodes. Analysis arrays follow this order."""
        return tuple(member for member in self.members.values() if not member.lone)

    @cached_property
    def lone_members(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members.values() if member.lone)

    @property
    def where(self) -> Location:
        """For a fault that belongs to no one entry."""
        return Location(self.file, 1)

    def group(self, name: str) -> tuple[Combination, ...]:
        return tuple(combination for combination in self.combinations if combination.group == name)
