"""What an inelastic run found, whichever method made it."""

from collections.abc import Callable, Mapping
from dataclasses import field
from typing import Literal

import numpy as np

from sidesway.frozen import frozen
from sidesway.model import Floats, ResidualStress, UltimateRun

Status = Literal[
    "peak",  # the load rose to a maximum
    "bifurcation",  # the path lost its stability while the load was still rising
    "mechanism",  # enough hinges formed, or a section became fully plastic
    "limit",  # the load was still rising at a stated limit of deformation
    "hold-not-carried",
    "no-convergence",
]
HingeKind = Literal["bending", "squash", "tension"]
Progress = Callable[[int, float], None]
"""Called after each step with the number of steps so far and the load factor reached."""


@frozen(eq=False)
class Curve:
    """The factor on `increase` against one displacement, from the end of the held load onwards."""

    displacement: Floats = field(default_factory=lambda: np.zeros(0))
    load_factor: Floats = field(default_factory=lambda: np.zeros(0))
    label: str = ""  # what the displacement is: "sway of node B"
    kind: Literal["length", "rotation", "curvature", "strain"] = "length"


@frozen
class Imperfections:
    """As used, signs included."""

    sway: float = 0.0  # x += sway * y
    bows: Mapping[str, float] = field(default_factory=dict)  # by member: share of the length, towards `normal`


@frozen(eq=False)
class MemberShape:
    """Displacements along a member. A member on its own lies along x, so that `uy` is its deflection."""

    member: str
    x: Floats  # from the member's start
    ux: Floats
    uy: Floats


@frozen
class YieldedZone:
    member: str
    start: float  # from the member's start
    end: float
    share: float  # of the area that has yielded, at the zone's worst section


@frozen
class Hinge:
    """Hinges are listed in the order in which they formed."""

    member: str
    at: float  # from the member's start
    load_factor: float  # when it formed; 0 under the held load
    moment: float
    rotation: float = 0.0  # plastic, at the peak
    unloaded_at: float | None = None  # the load factor at which it closed again
    P: float = 0.0  # with `at` and `moment`: at the peak, or when it formed if that is later
    kind: HingeKind = "bending"
    past_peak: bool = False  # it formed on the falling branch
    unloaded_past_peak: bool = False


@frozen(eq=False)
class JointPath:
    """A connection's history from no load onwards, signed as the member's moment is."""

    member: str
    end: int  # 0 at the member's start, 1 at its end
    connection: str
    rotation: Floats
    moment: Floats


@frozen(eq=False)
class Outcome:
    """`load_factor` is None unless the run has an answer. The shape and the zones are those at that load."""

    run: UltimateRun
    status: Status
    load_factor: float | None
    reason: str  # one sentence on how the run ended
    curve: Curve = field(default_factory=Curve)
    first_yield: float | None = None  # load factor at first yield or the first hinge; 0 under the held load
    imperfections: Imperfections = field(default_factory=Imperfections)
    residual_stress: Mapping[str, ResidualStress] = field(default_factory=dict)  # by member
    notes: tuple[str, ...] = ()  # assumptions and defaults, for the sheet
    warnings: tuple[str, ...] = ()  # why the answer may be unsafe
    shape: tuple[MemberShape, ...] = ()
    zones: tuple[YieldedZone, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    joints: tuple[JointPath, ...] = ()
    details: object = None  # a method's own findings, in a frozen dataclass of its own
