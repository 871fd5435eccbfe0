"""What each method for a member on its own finds besides the load factor. Forces are rows of (P, Mx, My)."""

from sidesway.analysis.inelastic.member.outline import Outline
from sidesway.frozen import frozen
from sidesway.model import Floats
from sidesway.units import NUMBER, Kind


@frozen
class Line:
    """A step of a method's working, at the load factor found."""

    symbol: str
    formula: str  # empty for an input
    value: float
    meaning: str
    kind: Kind = NUMBER
    source: str = ""  # where Atsuta 1972 gives it


@frozen(eq=False)
class Contour:
    """Rows of (Mx, My) that can be carried with one thrust."""

    name: str
    moments: Floats
    load_factor: float | None = None  # of a rule set's cross-section equations under the run's forces
    note: str = ""  # the equations' clauses, or why there are none


@frozen(eq=False)
class History:
    """A section's response from no load onwards. Deformations are the axial strain and the two curvatures."""

    forces: Floats
    deformations: Floats
    turns: tuple[int, ...]  # the rows at which the held load and each state of the history are reached


@frozen(eq=False)
class PlasticSection:
    """The section at `place` along the member, fully plastic: compressed where axis . (1, y, x) > 0."""

    outline: Outline
    place: float
    held: Floats
    growing: Floats
    forces: Floats
    axis: Floats
    capacities: Floats
    contour: Contour
    rule_sets: tuple[Contour, ...] = ()


@frozen(eq=False)
class MomentRotation:
    """The larger end moment against the rotation of each end, at one thrust and one ratio of the end moments."""

    P: float
    ratio: float  # positive in single curvature
    moment: Floats
    rotations: Floats  # rows of (start, end), each positive where a positive moment at that end would turn it


@frozen(eq=False)
class Spatial:
    """The member at its greatest load, station by station, and the way there."""

    bows: tuple[float, float]  # along y and along x, as shares of the length
    z: Floats
    shape: Floats  # rows of deflection along y, deflection along x and twist
    forces: Floats  # about each section's twisted axes
    yielded: Floats  # share of each section's area
    load_factors: Floats
    path: Floats  # rows as in `shape`, each taken where it is largest at the greatest load


@frozen(eq=False)
class MemberDetails:
    member: str
    approximate: bool = False
    working: tuple[Line, ...] = ()
    section: PlasticSection | None = None
    history: History | None = None
    moment_rotation: MomentRotation | None = None
    spatial: Spatial | None = None
