"""Moment against curvature for a cross-section under constant thrust, by fibres that remember their history."""

from collections.abc import Sequence

import numpy as np

from sidesway.analysis.inelastic.fibres import Fibres, planar_fibres, section_warnings
from sidesway.analysis.inelastic.steel import Steel
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Floats, Member, ResidualStress
from sidesway.units import figure

_FINENESS = 24
_POINTS = 100


@frozen(eq=False)
class MomentCurvature:
    """The thrust is applied first and kept. A positive moment compresses the side of positive y (or x, about y)."""

    member: Member  # gives the section, the steel and the axis
    residual_stress: ResidualStress
    Py: float
    My: float  # Fy S
    Mp: float  # Fy Z
    yield_curvature: float  # My / EI
    P: Floats  # [thrust], positive in compression
    curvature: Floats  # [point]
    moment: Floats  # [thrust, point]
    first_yield: Floats  # [thrust]: the moment at which a fibre first yields; 0 if the thrust alone yields one
    plastic: Floats  # [thrust]: Mpc, the moment of the fully plastic section without strain hardening
    warnings: tuple[str, ...]


def squash_load(member: Member) -> float:
    return member.section.A * float(Steel.of(member).Fy)


def moment_curvature(
    member: Member, thrusts: Sequence[float], residual_stress: ResidualStress | None = None, up_to: float = 10.0
) -> MomentCurvature:
    """About `member.axis`, as far as `up_to` times the yield curvature. None takes the section's usual pattern."""
    section, steel, Py = member.section, Steel.of(member), squash_load(member)
    P, E, Fy = np.array(thrusts, dtype=float), member.material.E, member.Fy
    if not (np.abs(P) < Py).all():
        worst = figure(P[np.argmax(np.abs(P))] / Py)
        raise InputError(f"a thrust of {worst} Py leaves no moment; give thrusts between -Py and Py", member.where)
    fibres = planar_fibres(member, residual_stress, member.axis, _FINENESS)
    S, Z = (section.Sx, section.Zx) if member.axis == "x" else (section.Sy, section.Zy)
    yield_curvature = Fy * S / (E * member.I)
    curvature = up_to * yield_curvature * np.linspace(0, 1, _POINTS + 1) ** 2
    plastic, moments = np.zeros((len(P), len(fibres.y))), []
    for each in curvature:
        stress, plastic = _balanced(steel, fibres.area, fibres.residual / E - each * fibres.y, plastic, P)
        moments.append(-stress @ (fibres.area * fibres.y))
    spare = Fy + np.sign(fibres.y) * (fibres.residual - P[:, None] / section.A)
    elastic = (np.abs(fibres.residual - P[:, None] / section.A) < Fy).all(axis=1)
    outwards = np.abs(fibres.y) / np.abs(fibres.y).max()  # so that the outermost fibre stands for the surface
    first_yield = elastic * S * (spare / np.maximum(outwards, 1e-12)).min(axis=1)
    warnings = section_warnings(member, fibres, member.axis, fibres.y)
    if residual_stress not in (None, fibres.pattern):
        warnings += (f"The {residual_stress} pattern does not suit {section.name}: it has no residual stress here.",)
    if section.plates:
        warnings += ("The section is held so that it bends about this axis alone, with its positive side compressed.",)
    moment = np.array(moments).T
    moment[np.abs(moment) < 1e-9 * Fy * Z] = 0.0
    figures = Py, Fy * S, Fy * Z, yield_curvature, P, curvature, moment, np.abs(first_yield)
    return MomentCurvature(member, fibres.pattern, *figures, Fy * _plastic_modulus(fibres, P / Fy), warnings)


def _balanced(steel: Steel, area: Floats, strain: Floats, plastic: Floats, P: Floats) -> tuple[Floats, Floats]:
    """The stresses and plastic strains once a uniform strain, found by halving, has been added to carry each thrust."""
    reach = np.abs(strain - plastic).max() + steel.Fy / steel.E
    uniform = np.zeros((len(P), 1))
    for _ in range(46):
        stress, _, reached = steel.respond(strain + uniform, plastic)
        reach /= 2
        uniform -= reach * np.sign(stress @ area + P)[:, None]
    return stress, reached


def _plastic_modulus(fibres: Fibres, thrust_area: Floats) -> Floats:
    order = np.argsort(-fibres.y)
    area, first_moment = (np.append(0.0, np.cumsum(a[order])) for a in (fibres.area, fibres.area * fibres.y))
    return np.asarray(2 * np.interp((area[-1] + thrust_area) / 2, area, first_moment))
