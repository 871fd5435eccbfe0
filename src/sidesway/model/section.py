"""Cross-sections, in AISC's symbols: x is the major axis, S the elastic and Z the plastic modulus."""

from math import nan
from typing import Literal

from sidesway.frozen import frozen

Shape = Literal["I", "RHS", "CHS", "rectangle", "channel", "tee", "angle", "plates", "general"]
Fabrication = Literal["rolled", "welded", "hot-finished", "cold-formed"]


@frozen
class Plate:
    """A part of a built-up section: `b` along x and `d` along y, then turned by `angle` about its centre."""

    x: float
    y: float
    b: float
    d: float
    angle: float = 0.0


@frozen
class Section:
    """A figure that is not known is NaN. A `general` section has no dimensions.

    A tube keeps its width in `bf` and its design wall thickness in both `tf` and `tw`; a CHS has `d` = `bf`.
    A rectangle is `d` deep and `bf` wide, with `tf` = `tw` = the lesser of the two.
    """

    name: str
    shape: Shape
    source: str  # the table, or how the figures were found, as the sheet prints it
    fabrication: Fabrication = "rolled"
    family: str = ""  # W, HP, HSS, UB, UC, HEB, SHS ...; empty outside the catalogue
    A: float = nan
    Ix: float = nan
    Iy: float = nan
    Sx: float = nan
    Sy: float = nan
    Zx: float = nan
    Zy: float = nan
    rx: float = nan
    ry: float = nan
    J: float = nan
    Cw: float = nan
    d: float = nan
    bf: float = nan
    tf: float = nan
    tw: float = nan
    r: float = 0.0  # root fillet of an I; outer corner radius of an RHS
    r_inner: float = 0.0  # inner corner radius of an RHS
    h: float = nan  # depth of the web of an I between its fillets
    rT: float = nan  # of an I: radius of gyration about y of a flange with a sixth of the web
    weight: float = nan  # per length, N/m
    plates: tuple[Plate, ...] = ()  # of a channel, tee, angle or assembly, placed about the centroid
    overridden: tuple[str, ...] = ()  # figures that the model replaced
