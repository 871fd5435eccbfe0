"""What the code takes from a moment diagram and gives no formula for: C1, C2 and the span moment of Table B.3.

With the twist written as a sine series, a beam on fork supports and without warping stiffness buckles at the greatest
eigenvalue of a small matrix, weighted by the square of the moment. That gives C1. The same matrix weighted by the span
load gives C2. Warping stiffness raises the critical moment above the one that these factors give.
"""

from collections.abc import Callable

import numpy as np

from sidesway.plugin import NUMBER, SECTION_MOMENT, Bools, Demand, Flag, Floats, Input, Lb, Shape

from .cut_out import segment

INTERVALS, TERMS, POWER = 24, 8, 16
BATCH = 1000  # rows, so few that their figures stay in the processor's cache
STRAIGHT = 0.02  # of the moment that the span load causes: ordinates this near a chord lie on it

_x, _n = np.linspace(0, 1, INTERVALS + 1), np.arange(1, TERMS + 1)
_CHORDS = np.stack([np.interp(_x, [0, 0.5, 1], unit) for unit in np.eye(3)])
_sines = np.sin(np.pi * np.outer(_x[1:-1], _n)) / _n
_PRODUCTS = 2 / INTERVALS * np.einsum("ki,kj->kij", _sines, _sines).reshape(-1, TERMS**2)


def _by_ordinates(demand: Demand, shape: Shape, wanted: Bools, figure: Callable[[Floats], Floats | Bools]) -> Floats:
    """A figure of the ordinates [row, station] over the largest moment, in the rows wanted; NaN in the others."""
    gradient, found, chosen = shape.gradient(demand), np.full(demand.size, np.nan), np.flatnonzero(wanted)
    peak = np.where(gradient.peak == 0, 1.0, gradient.peak)
    for first in range(0, len(chosen), BATCH):
        rows = chosen[first : first + BATCH]
        found[rows] = figure(np.transpose(gradient.along(_x, rows) / peak[rows]))
    return found


def _dominant(matrices: Floats) -> Floats:
    """The greatest eigenvalue of each, in a fraction of the time that finding all of them takes.

    With none negative, its nth power is at most √tr A²ⁿ. It is at least what it would be if tr Aⁿ and tr A²ⁿ came from
    two eigenvalues alone, and the two bounds close in fast as A is squared.
    """
    with np.errstate(all="ignore"):
        power = np.linalg.matrix_power(matrices, POWER)
        trace, square = np.einsum("kii->k", power), np.einsum("kij,kij->k", power, power)
        low, high = (trace + np.sqrt(2 * square - trace**2)) / 2, np.sqrt(square)
        greatest, in_doubt = low ** (1 / POWER), ~(np.abs(high / low - 1) <= POWER * 1e-10)
    greatest[in_doubt] = np.linalg.eigvalsh(matrices[in_doubt])[:, -1]
    return np.asarray(greatest)


def _greatest_eigenvalue(demand: Demand, weight: Callable[[Floats], Floats]) -> Floats:
    """It is not sought for a segment that is held all along."""
    free = demand.value(Lb) > 0
    return _by_ordinates(demand, segment, free, lambda m: _dominant((weight(m) @ _PRODUCTS).reshape(-1, TERMS, TERMS)))


def _gradient_factor(demand: Demand) -> Floats:
    return np.asarray(np.maximum(_greatest_eigenvalue(demand, lambda m: m[:, 1:-1] ** 2), 1e-12) ** -0.5)


def _load_factor(demand: Demand) -> Floats:
    """Every span load is taken to point towards the shear centre, which is its destabilizing sense."""
    return _greatest_eigenvalue(demand, lambda m: np.abs(np.diff(m, 2)) * INTERVALS**2) / (2 * np.pi**2)


C1_of_diagram = Input(
    "C_{1,0}", NUMBER, "Critical moment of the segment's diagram over that of a uniform one", _gradient_factor
)
C2_over_C1 = Input("C_2/C_1", NUMBER, "Load height factor of the segment's span loads, over C1", _load_factor)


def span_moment(shape: Shape, tag: str) -> Input:
    """Of a loaded span: at its middle, or at a turning point if that is greater. Positive with the sign of Mh."""

    def largest(m: Floats) -> Floats:
        rise = np.diff(m)
        candidates = np.where(rise[:, :-1] * rise[:, 1:] <= 0, m[:, 1:-1], m[:, [INTERVALS // 2]])
        return np.asarray(candidates[np.arange(len(m)), np.abs(candidates).argmax(axis=1)])

    def read(demand: Demand) -> Floats:
        gradient = shape.gradient(demand)
        end = gradient.ends[1]
        in_span = np.abs(gradient.peak) > np.abs(end) * (1 + 1e-9)
        greatest = _by_ordinates(demand, shape, gradient.loaded & ~in_span, largest)
        return np.asarray(np.where(in_span, 1, greatest) * gradient.peak * np.where(end < 0, -1, 1))

    return Input(f"M_{{s,{tag}}}", SECTION_MOMENT, "Span moment, positive with the sign of the larger end moment", read)


def point_loaded(shape: Shape) -> Flag:
    """Whether the diagram is two straight lines that meet at mid-span."""

    def kinked(m: Floats) -> Bools:
        half = INTERVALS // 2
        stray, kink = np.abs(m - m[:, ::half] @ _CHORDS).max(axis=1), np.abs(m[:, half] - (m[:, 0] + m[:, -1]) / 2)
        return np.asarray(stray <= STRAIGHT * kink)

    def read(demand: Demand) -> Bools:
        return np.asarray(_by_ordinates(demand, shape, shape.gradient(demand).loaded, kinked) == 1)

    return Flag("one point load, at mid-span", "", read)
