"""Units: SI floats inside the program, display units on the way out.

The factors stand here as plain numbers because loading pint's registry would double the time of a small run.
The tests hold each of them against pint.
"""

from __future__ import annotations

import math
from typing import Literal, NamedTuple

from sidesway.frozen import frozen

System = Literal["US", "SI"]

INCH = 0.0254
FOOT = 12 * INCH
POUND = 4.4482216152605
KIP = 1000 * POUND
KSI = KIP / INCH**2
GRAVITY = 9.80665


class Dimension(NamedTuple):
    """Powers of force and length. Angles are pure numbers."""

    force: float = 0
    length: float = 0


class Unit(NamedTuple):
    """A unit as printed, and its size in SI."""

    symbol: str
    size: float


@frozen
class Kind:
    """A kind of quantity, and the unit that it is shown in under each system."""

    name: str
    dimension: Dimension
    US: Unit
    SI: Unit

    def unit(self, system: System) -> Unit:
        return self.US if system == "US" else self.SI


def _kind(name: str, force: float, length: float, us: tuple[str, float], si: tuple[str, float]) -> Kind:
    return Kind(name, Dimension(force, length), Unit(*us), Unit(*si))


NUMBER = _kind("number", 0, 0, ("", 1), ("", 1))
ROTATION = _kind("rotation", 0, 0, ("rad", 1), ("rad", 1))
LENGTH = _kind("length", 0, 1, ("ft", FOOT), ("m", 1))
SIZE = _kind("size", 0, 1, ("in", INCH), ("mm", 1e-3))  # of a section, and deflections
AREA = _kind("area", 0, 2, ("in²", INCH**2), ("mm²", 1e-6))
MODULUS = _kind("section modulus", 0, 3, ("in³", INCH**3), ("mm³", 1e-9))
INERTIA = _kind("second moment of area", 0, 4, ("in⁴", INCH**4), ("mm⁴", 1e-12))
WARPING = _kind("warping constant", 0, 6, ("in⁶", INCH**6), ("mm⁶", 1e-18))
CURVATURE = _kind("curvature", 0, -1, ("in⁻¹", 1 / INCH), ("m⁻¹", 1))
FORCE = _kind("force", 1, 0, ("kip", KIP), ("kN", 1e3))
MOMENT = _kind("moment", 1, 1, ("kip·ft", KIP * FOOT), ("kN·m", 1e3))
SECTION_MOMENT = _kind("moment", 1, 1, ("kip·in", KIP * INCH), ("kN·m", 1e3))  # beside stresses and moduli
STRESS = _kind("stress", 1, -2, ("ksi", KSI), ("N/mm²", 1e6))
LINE_LOAD = _kind("line load", 1, -1, ("kip/ft", KIP / FOOT), ("kN/m", 1e3))
STIFFNESS = _kind("stiffness", 1, -1, ("kip/in", KIP / INCH), ("kN/mm", 1e6))
ROTATIONAL_STIFFNESS = _kind("rotational stiffness", 1, 1, ("kip·ft/rad", KIP * FOOT), ("kN·m/rad", 1e3))
RIGIDITY = _kind("flexural rigidity", 1, 2, ("kip·in²", KIP * INCH**2), ("kN·m²", 1e3))

_IN_FORMULAS = {
    kind.dimension: kind
    for kind in (NUMBER, SIZE, AREA, MODULUS, INERTIA, WARPING, FORCE, SECTION_MOMENT, STRESS, STIFFNESS, RIGIDITY)
}
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def kind_of(dimension: Dimension) -> Kind:
    """The kind that a value of this dimension is shown as in a formula."""
    if dimension in _IN_FORMULAS:
        return _IN_FORMULAS[dimension]

    def compound(force: Unit, length: Unit) -> Unit:
        parts = [(force, dimension.force), (length, dimension.length)]
        symbol = "·".join(unit.symbol + _power(power) for unit, power in parts if power)
        return Unit(symbol, math.prod(unit.size**power for unit, power in parts))

    us = compound(FORCE.US, SIZE.US)
    return Kind(us.symbol, dimension, us, compound(Unit("N", 1), SIZE.SI))


def _power(power: float) -> str:
    if power == 1:
        return ""
    return f"{power:.0f}".translate(_SUPERSCRIPT) if power == int(power) else f"^{power:g}"


def figure(value: float, digits: int = 4) -> str:
    """A number to so many significant figures, with a power of ten only where it is very large or small."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if value == 0:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent = int(power)
    if -4 <= exponent < 6:
        text = f"{float(f'{mantissa}e{power}'):.{max(digits - 1 - exponent, 0)}f}"
    else:
        shift = exponent % 3
        scaled = f"{float(mantissa) * 10**shift:.{max(digits - 1 - shift, 0)}f}"
        text = f"{scaled}×10{str(exponent - shift).translate(_SUPERSCRIPT)}"
    return text.replace("-", "−")


def show(value: float, kind: Kind, system: System, digits: int = 4) -> str:
    """An SI value as text in its display unit: "17.95 ksi"."""
    unit = kind.unit(system)
    return f"{figure(value / unit.size, digits)} {unit.symbol}".rstrip()
