"""What the code takes from a moment diagram and gives no formula for: C1, C2 and the span moment of Table B.3.

With the twist written as a sine series, a beam on fork supports and without warping stiffness buckles at the greatest
eigenvalue of a small matrix, weighted by the square of the moment. That gives C1. The same matrix weighted by the span
load gives C2. Warping stiffness raises the critical moment above the one that these factors give.
"""

import numpy as np

from sidesway.plugin import NUMBER, SECTION_MOMENT, Bools, Demand, Flag, Floats, Input, Lb, Shape

from .cut_out import segment

INTERVALS, TERMS, POWER = 24, 8, 16
BATCH = 500  # matrices, so few that they stay in the processor's cache
STRAIGHT = 0.02  # of the moment that the span load causes: ordinates this near a chord lie on it

_x, _n = np.linspace(0, 1, INTERVALS + 1), np.arange(1, TERMS + 1)
_sines = np.sin(np.pi * np.outer(_x[1:-1], _n)) / _n
_PRODUCTS = 2 / INTERVALS * np.einsum("ki,kj->kij", _sines, _sines)


def _ordinates(demand: Demand, shape: Shape) -> Floats:
    """[row, station], over the largest moment."""

    def sampled() -> Floats:
        gradient = shape.gradient(demand)
        return np.transpose(gradient.along(_x) / np.where(gradient.peak == 0, 1.0, gradient.peak))

    return demand.kept((_ordinates, shape.gradient), sampled)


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


def _greatest_eigenvalue(demand: Demand, weight: Floats) -> Floats:
    """It is not sought for a segment that is held all along."""
    greatest, free = np.full(demand.size, np.nan), np.flatnonzero(demand.value(Lb) > 0)
    for rows in np.split(free, range(BATCH, len(free), BATCH)):
        greatest[rows] = _dominant(np.tensordot(weight[rows], _PRODUCTS, 1))
    return greatest


def _gradient_factor(demand: Demand) -> Floats:
    greatest = _greatest_eigenvalue(demand, _ordinates(demand, segment)[:, 1:-1] ** 2)
    return np.asarray(np.maximum(greatest, 1e-12) ** -0.5)


def _load_factor(demand: Demand) -> Floats:
    """Every span load is taken to point towards the shear centre, which is its destabilizing sense."""
    load = np.abs(np.diff(_ordinates(demand, segment), 2)) * INTERVALS**2
    return _greatest_eigenvalue(demand, load) / (2 * np.pi**2)


C1_of_diagram = Input(
    "C_{1,0}", NUMBER, "Critical moment of the segment's diagram over that of a uniform one", _gradient_factor
)
C2_over_C1 = Input("C_2/C_1", NUMBER, "Load height factor of the segment's span loads, over C1", _load_factor)


def span_moment(shape: Shape, tag: str) -> Input:
    """At mid-span, or at a turning point of the diagram if that is greater. Positive with the sign of Mh."""

    def read(demand: Demand) -> Floats:
        gradient, m = shape.gradient(demand), _ordinates(demand, shape)
        rise = np.diff(m)
        candidates = np.where(rise[:, :-1] * rise[:, 1:] <= 0, m[:, 1:-1], m[:, [INTERVALS // 2]])
        greatest = np.take_along_axis(candidates, np.abs(candidates).argmax(axis=1)[:, None], axis=1)[:, 0]
        end = gradient.ends[1]
        in_span = np.abs(gradient.peak) > np.abs(end) * (1 + 1e-9)
        return np.asarray(np.where(in_span, 1, greatest) * gradient.peak * np.where(end < 0, -1, 1))

    return Input(f"M_{{s,{tag}}}", SECTION_MOMENT, "Span moment, positive with the sign of the larger end moment", read)


def point_loaded(shape: Shape) -> Flag:
    """Whether the diagram is two straight lines that meet at mid-span."""

    def read(demand: Demand) -> Bools:
        m, half = _ordinates(demand, shape), INTERVALS // 2
        chords = np.stack([np.interp(_x, [0, 0.5, 1], unit) for unit in np.eye(3)])
        stray, kink = np.abs(m - m[:, ::half] @ chords).max(axis=1), np.abs(m[:, half] - (m[:, 0] + m[:, -1]) / 2)
        return np.asarray(stray <= STRAIGHT * kink)

    return Flag("one point load, at mid-span", "", read)
