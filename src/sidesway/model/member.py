"""Members, and what the model says about their restraint."""

from functools import cached_property
from typing import Literal

from sidesway.errors import NOWHERE, Location
from sidesway.frozen import frozen
from sidesway.model.connection import RIGID, Connection
from sidesway.model.forces import Axis, ForceSet
from sidesway.model.material import Material
from sidesway.model.section import Section

KMethod = Literal["alignment", "inelastic", "storey", "buckling"]


@frozen
class StoreySums:
    """What a member on its own says of its storey, for bending about one axis. The storey's load is in the forces."""

    sum_Pe: float | None = None  # elastic sway buckling loads of the columns that resist sway, without safety factor
    sum_Pcr: float | None = None  # their inelastic sway buckling loads, without safety factor
    stiffness: float | None = None  # storey shear over the first-order drift that it causes


@frozen
class Design:
    """The design keys as typed. None leaves the choice to the defaults, which the sheet prints."""

    Lx: float | None = None
    Ly: float | None = None
    Lb: tuple[float | None, float | None] = (None, None)  # top flange (the `normal` side), bottom flange
    Lb_single: bool = False  # typed as one length for both flanges
    braces: tuple[float, ...] | None = None  # rising distances from the start
    Lz: float | None = None
    load_height: Literal["shear-centre", "top"] = "shear-centre"
    Kx: float | KMethod | None = None
    Ky: float | KMethod | None = None
    Gx: tuple[float, float] | None = None  # a lone member's alignment-chart G at its two ends
    Gy: tuple[float, float] | None = None
    Cb: float | None = None
    Cmx: float | None = None
    Cmy: float | None = None
    mLT: float | None = None
    mx: float | None = None
    my: float | None = None
    sway_x: bool | None = None
    sway_y: bool | None = None
    sway_single: bool = False  # typed as one word for both axes
    storey_x: StoreySums = StoreySums()
    storey_y: StoreySums = StoreySums()
    construction: Literal["continuous", "simple"] = "continuous"
    above: tuple[Section, float] | None = None  # the column length (section, length) above a lone simple column
    below: tuple[Section, float] | None = None
    An: float | None = None  # net area in tension
    U: float | None = None  # shear lag factor on the net area
    deflection_limit: float | None = None  # share of the span; replaces the model's limit


@frozen
class EndRestraint:
    """Of a lone member in an inelastic run. Left out, it is pin-ended, held against twist and free to warp."""

    springs_x: tuple[float, float] = (0.0, 0.0)  # rotational stiffness at each end; inf is fixed
    springs_y: tuple[float, float] = (0.0, 0.0)
    warping_fixed: tuple[bool, bool] = (False, False)
    twist_held_at_middle: bool = False


@frozen
class Member:
    """A frame member runs from node `start` to node `end`. A member on its own has no nodes, and is given forces."""

    name: str
    section: Section
    material: Material
    length: float
    start: str | None = None
    end: str | None = None
    axis: Axis = "x"  # bent in the frame's plane
    ends: tuple[Connection, Connection] = (RIGID, RIGID)
    forces: tuple[ForceSet, ...] = ()
    design: Design = Design()
    check: bool = True
    elastic: bool = False
    bow: float | None = None  # share of the length, towards `normal`
    restraint: EndRestraint = EndRestraint()
    group: str = ""  # members of a group are sized alike
    where: Location = NOWHERE

    @property
    def lone(self) -> bool:
        return self.start is None

    @property
    def I(self) -> float:  # noqa: E743
        """For bending in the frame's plane."""
        return self.section.Ix if self.axis == "x" else self.section.Iy

    @cached_property
    def Fy(self) -> float:
        """At the thickness of the section's thickest part."""
        thickness = max(self.section.tf, self.section.tw)
        return self.material.yield_stress(thickness) if thickness > 0 else self.material.Fy
