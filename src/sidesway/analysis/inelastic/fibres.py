"""Cross-sections cut into fibres, each with its residual stress.

Fibres stand at Gauss points, so that even a few give the area, second moments and plastic moduli of the dimensions.
Tables round their figures and a model may override them, so the mesh is then scaled to the section's own A, Ix and Iy.
Z follows from the shape: `section_warnings` says when it differs from the section's figure.
"""

from dataclasses import replace
from math import ceil, cos, pi, sin, sqrt

import numpy as np

from sidesway.analysis.inelastic.residual import FILLET, FLANGE, WEB, WELD_ZONE, pattern_for, residual_stress
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Axis, Floats, Member, ResidualStress, Section

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / sqrt(3)


@frozen(eq=False)
class Fibres:
    """About the centroid; `y` runs along the depth, so bending about x strains the fibres in proportion to `y`."""

    x: Floats
    y: Floats
    area: Floats
    residual: Floats  # stress, tension positive; it has no resultant force or moment
    pattern: ResidualStress


def section_fibres(member: Member, pattern: ResidualStress | None = "none", fineness: float = 1.0) -> Fibres:
    """The whole section, for bending about both axes. None takes the section's default pattern."""
    cells = ceil(4 * fineness)
    return _fibres(member, pattern, cells, cells, ceil(fineness / 4))


def planar_fibres(member: Member, pattern: ResidualStress | None, axis: Axis, fineness: float = 1.0) -> Fibres:
    """Strips for bending about one axis: `y` is the lever arm, and fibres that act alike are merged."""
    many, few = ceil(4 * fineness), ceil(2 * fineness)
    whole = _fibres(member, pattern, *((few, many) if axis == "x" else (many, few)), ceil(fineness / 4))
    lever = whole.y if axis == "x" else whole.x
    key = np.round(lever / np.abs(lever).max(), 9) + 1j * np.round(whole.residual)
    strip = np.unique(key, return_inverse=True)[1]
    area = np.bincount(strip, whole.area).astype(float)
    y, residual = (np.bincount(strip, whole.area * figure) / area for figure in (lever, whole.residual))
    return Fibres(np.zeros_like(y), y, area, residual, whole.pattern)


def section_warnings(member: Member, fibres: Fibres, axis: Axis, lever: Floats) -> tuple[str, ...]:
    """Where the fibres, with these lever arms about `axis`, are stronger than the section that the model describes."""
    section, found = member.section, []
    order = np.argsort(lever)
    middle = lever[order][np.searchsorted(np.cumsum(fibres.area[order]), fibres.area.sum() / 2)]
    excess = np.abs(lever - middle) @ fibres.area / (section.Zx if axis == "x" else section.Zy) - 1
    if excess > 0.02 or (f"Z{axis}" in section.overridden and abs(excess) > 0.005):
        found.append(
            f"{section.name}: the fibres follow its dimensions, A and I, and give a plastic modulus "
            f"{abs(excess):.1%} {'above' if excess > 0 else 'below'} its Z{axis}."
        )
    if section.fabrication == "cold-formed" and fibres.pattern == "none":
        found.append(f"{section.name} is cold-formed: its residual stresses and rounded yielding are not modelled.")
    return tuple(found)


def buckles_locally(member: Member) -> bool:
    """Whether a plate is too slender to reach the plastic moment: the compact limits of AISC 360, Table B4.1b."""
    s, root = member.section, sqrt(member.material.E / member.Fy)
    if s.shape == "I":
        return s.bf / (2 * s.tf) > 0.38 * root or (s.d - 2 * (s.tf + s.r)) / s.tw > 3.76 * root
    if s.shape == "RHS":
        flange, web = (s.bf, s.d) if member.axis == "x" else (s.d, s.bf)
        return flange / s.tf - 3 > 1.12 * root or web / s.tf - 3 > 2.42 * root
    return s.shape == "CHS" and s.d / s.tf > 0.07 * root**2


def _fibres(member: Member, asked: ResidualStress | None, across: int, down: int, through: int) -> Fibres:
    """With so many cells across half the width, down half the depth and through a plate; each has 2 x 2 fibres."""
    section = member.section
    pattern = pattern_for(section, asked)
    if section.plates:
        parts = _plates(section, 2 * max(across, down))
    elif section.shape in _QUARTERS:
        quarter = _QUARTERS[section.shape](section, across, down, through, pattern == "welded")
        parts = [part * np.array([[sx], [sy], [1], [1], [1]]) for part in quarter for sx in (1, -1) for sy in (1, -1)]
    else:
        raise InputError(
            f"member {member.name}: section {section.name} has no dimensions, so it cannot yield; "
            "give it a shape, or mark the member `elastic: true`",
            member.where,
        )
    table = np.hstack(parts)
    x, y, area, part, along = table[:, table[2] > 0]
    residual = residual_stress(member, pattern, part, along, area)
    residual = residual - residual @ area / area.sum()
    if (largest := np.abs(residual).max()) > 0.95 * member.Fy:
        residual *= 0.95 * member.Fy / largest
    return _scaled(Fibres(x, y, area, residual, pattern), section)


def _scaled(fibres: Fibres, section: Section) -> Fibres:
    area = fibres.area * section.A / fibres.area.sum()
    x, y = (arm - arm @ area / section.A for arm in (fibres.x, fibres.y))
    return replace(fibres, area=area, x=x * sqrt(section.Iy / (x**2 @ area)), y=y * sqrt(section.Ix / (y**2 @ area)))


def _points(cells: int, cut: float | None = None) -> tuple[Floats, Floats]:
    """Gauss points and weights over 0..1, with an edge between cells at `cut`."""
    edges = np.linspace(0, 1, cells + 1)
    if cut is not None:
        edges = np.sort(np.append(edges[np.abs(edges - cut) > 1e-9], cut))
    widths = np.diff(edges)
    return (edges[:-1, None] + widths[:, None] * _GAUSS).ravel(), np.repeat(widths / 2, 2)


def _grid(first: tuple[Floats, Floats], second: tuple[Floats, Floats]) -> tuple[Floats, Floats, Floats]:
    (u, du), (v, dv) = first, second
    return np.repeat(u, len(v)), np.tile(v, len(u)), np.outer(du, dv).ravel()


def _part(x: Floats, y: Floats, area: Floats, kind: int, along: Floats) -> Floats:
    return np.array([x, y, area, np.full_like(x, kind), along])


def _flange(width: float, top: float, t: float, cells: int, through: int, cut: float | None) -> Floats:
    u, v, share = _grid(_points(cells, cut), _points(through))
    return _part(u * width, top - v * t, share * width * t, FLANGE, u)


def _web(height: float, face: float, t: float, cells: int, through: int, cut: float | None) -> Floats:
    u, v, share = _grid(_points(cells, cut), _points(through))
    return _part(face - v * t, u * height, share * height * t, WEB, u)


def _spandrel(x: float, y: float, r: float, sense: float) -> Floats:
    """What lies between a square corner at (x, y) and an arc, below it and towards `sense`: two fibres."""
    centroid, spread = r * (10 - 3 * pi) / (12 - 3 * pi), r * np.array([-0.1875, 0.1875])
    area = np.full(2, (1 - pi / 4) * r**2 / 2)
    return _part(x + sense * (centroid + spread), y - centroid + spread, area, FILLET, np.ones(2))


def _i_quarter(s: Section, across: int, down: int, through: int, welded: bool) -> list[Floats]:
    inside = s.d / 2 - s.tf
    return [
        _flange(s.bf / 2, s.d / 2, s.tf, across, through, WELD_ZONE if welded else None),
        _web(inside, s.tw / 2, s.tw / 2, down, through, 1 - WELD_ZONE if welded else None),
        _spandrel(s.tw / 2, inside, s.r, 1),
    ]


def _rhs_quarter(s: Section, across: int, down: int, through: int, welded: bool) -> list[Floats]:
    t, cut = s.tf, 1 - WELD_ZONE if welded else None
    corner = min(max(s.r, s.r_inner + t), s.bf / 2, s.d / 2)
    width, height = s.bf / 2 - corner, s.d / 2 - corner
    area = corner**2 - (corner - t) ** 2 - (1 - pi / 4) * (s.r**2 - s.r_inner**2)
    turn, share = _points(2 * through)
    # The corner lies on its mean line, which is an arc pushed outwards as far as the outer radius is the sharper.
    reach = corner - t / 2 + (sqrt(2) - 1) * (corner - (s.r + s.r_inner + t) / 2) * np.sin(pi * turn)
    x, y = width + reach * np.cos(turn * pi / 2), height + reach * np.sin(turn * pi / 2)
    return [
        _flange(width, s.d / 2, t, across, through, cut),
        _web(height, s.bf / 2, t, down, through, cut),
        _part(x, y, area * share, FILLET, np.ones_like(x)),
    ]


def _chs_quarter(s: Section, across: int, down: int, through: int, welded: bool) -> list[Floats]:
    turn, v, share = _grid(_points(max(across, down)), _points(through))
    radius = s.d / 2 - v * s.tf
    x, y = radius * np.cos(turn * pi / 2), radius * np.sin(turn * pi / 2)
    return [_part(x, y, share * radius * s.tf * pi / 2, WEB, turn)]


def _rectangle_quarter(s: Section, across: int, down: int, through: int, welded: bool) -> list[Floats]:
    u, v, share = _grid(_points(ceil(1.5 * across)), _points(ceil(1.5 * down)))
    return [_part(u * s.bf / 2, v * s.d / 2, share * s.bf * s.d / 4, WEB, v)]


def _plates(section: Section, cells: int) -> list[Floats]:
    longest = max(max(plate.b, plate.d) for plate in section.plates)
    parts = []
    for plate in section.plates:
        u, v, share = _grid(*(_points(ceil(cells * side / longest)) for side in (plate.b, plate.d)))
        x, y, c, s = (u - 0.5) * plate.b, (v - 0.5) * plate.d, cos(plate.angle), sin(plate.angle)
        parts.append(_part(plate.x + c * x - s * y, plate.y + s * x + c * y, share * plate.b * plate.d, WEB, v))
    return parts


_QUARTERS = {"I": _i_quarter, "RHS": _rhs_quarter, "CHS": _chs_quarter, "rectangle": _rectangle_quarter}
