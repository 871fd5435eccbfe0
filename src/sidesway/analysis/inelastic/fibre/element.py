"""A mixed element on the exact equations of a plane rod, for any size of rotation.

Its unknowns are the strain and curvature at each station, and the force and moment at its end. Slopes are integrals
of the curvature, and the forces along it follow from statics on the deflected shape, so one element holds P-Delta,
P-delta, a bow and span loads. The equations make this functional stationary, where r is the position of the axis:

    integral of (strain energy - force . r') + end force . (end - start) + end moment (turn - integral of curvature)

Strains are eliminated station by station, and the rest element by element, which leaves the six end freedoms.
"""

import numpy as np

from sidesway.analysis.inelastic.fibre.mesh import Vectors
from sidesway.analysis.inelastic.fibre.sections import Sections, SectionState
from sidesway.analysis.inelastic.fibre.stations import COUNT, INTEGRAL, WEIGHT
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints

# An element's unknowns, in order: curvatures times its length, end force (2), end moment, and the start's rotation.
_FX, _FY, _MOMENT, _START = range(COUNT, COUNT + 4)
_UNIT = np.eye(COUNT + 4)
_SLOPE = INTEGRAL @ _UNIT[:COUNT] + _UNIT[_START]


def _products() -> tuple[Floats, Ints]:
    """What each second derivative at a station adds to the element's matrix, so that one product assembles it.

    The matrix is symmetric, so only its distinct terms are computed; the index lays them out in full.
    """
    curvature, x, y = _UNIT[:COUNT], _UNIT[[_FX] * COUNT], _UNIT[[_FY] * COUNT]
    pairs = [(curvature, curvature), (curvature, _SLOPE), (_SLOPE, _SLOPE), (curvature, x), (curvature, y)]
    pairs += [(_SLOPE, x), (_SLOPE, y), (x, x), (x, y), (y, y)]
    outer = [np.einsum("s,si,sj->sij", WEIGHT, a, b) / (2 if a is b else 1) for a, b in pairs]
    rows, columns = np.triu_indices(COUNT + 4)
    index = np.empty(_UNIT.shape, np.intp)
    index[rows, columns] = index[columns, rows] = np.arange(len(rows))
    return np.concatenate([each[:, rows, columns] + each[:, columns, rows] for each in outer]), index


_PRODUCTS, _SYMMETRIC = _products()
_GRADIENTS = np.concatenate([WEIGHT[:, None] * row for row in (_UNIT[:COUNT], _SLOPE, _UNIT[_FX], _UNIT[_FY])])
# From the end freedoms to the end's movement from the start (2), its turn from the start, and the start's rotation.
_BASIC = np.array([[-1, 0, 0, 1, 0, 0], [0, -1, 0, 0, 1, 0], [0, 0, -1, 0, 0, 1], [0, 0, 1, 0, 0, 0]], dtype=float)


@frozen(eq=False)
class ElementState:
    """Views of the frame's unknowns, one row for each element."""

    ends: Floats  # the six end displacements
    strain: Floats
    curvature: Floats
    forces: Floats  # at the end: Fx, Fy, M


class Elements:
    """The unloaded rods. Inside, each element's length and elastic EI are its units."""

    def __init__(self, length: Floats, slope: Floats, sections: Sections, second_order: bool) -> None:
        self.length, self.second_order = length[:, None], second_order
        self.slope, self.tangent = slope, np.exp(1j * slope)
        self.moment_unit = sections.EI / self.length
        self.force_unit = self.moment_unit / self.length
        self.force_units = np.hstack([self.force_unit, self.force_unit, self.moment_unit])
        self.shear = sections.shear_flexibility * self.force_unit
        ones = np.ones_like(self.length)
        self.basic = _BASIC / np.hstack([self.length, self.length, ones, ones])[:, :, None]

    def turn(self, state: ElementState) -> Floats:
        """Of each station, from the unloaded shape."""
        return state.ends[:, 2:3] + (self.length * state.curvature) @ INTEGRAL.T

    def axis(self, state: ElementState, beyond: Vectors) -> tuple[Vectors, Vectors, Vectors]:
        """The tangent at each station, its forces N + iV in the element's units, and the change in r'."""
        turn = self.turn(state)
        rotation = np.cos(turn) + 1j * np.sin(turn) if self.second_order else 1.0
        tangent = self.tangent * rotation
        forces = (state.forces[:, :1] + 1j * state.forces[:, 1:2] + beyond) * tangent.conj() / self.force_unit
        stretch = state.strain + 1j * (self.shear * forces.imag)
        return tangent, forces, stretch * tangent + self.tangent * (rotation - 1 if self.second_order else 1j * turn)


class Linearised:
    """The elements about one state, under two sets of loads: what is out of balance, and a unit of load factor."""

    def __init__(
        self,
        elements: Elements,
        state: ElementState,
        sections: SectionState,
        beyond: Vectors,
        rate: Vectors,
        couples: Floats | None = None,
    ) -> None:
        """`beyond` is the span load and `rate` its growth. `couples`, spread along the elements, grow with it."""
        self._elements = elements
        tangent, forces, moved = elements.axis(state, beyond)
        N, V = forces.real, forces.imag
        self.N = N * elements.force_unit
        shear, count = elements.shear, len(N)
        bent_N, bent_V, stretch = (N, V, 1 + state.strain) if elements.second_order else (0 * N, 0 * V, 1.0)
        flexibility, lever = elements.force_unit / sections.EA, sections.ES / sections.EA / elements.length
        arm = stretch - shear * bent_N  # a unit of V on a unit of length gives this moment
        coupled = -flexibility * bent_V - 1j * arm + shear * bent_V  # of slope with N and V
        c, s, by_slope = tangent.real, tangent.imag, coupled * tangent
        self.geometric = bent_N * arm + shear * bent_V**2
        seconds = [
            (sections.EI - sections.ES**2 / sections.EA) / (elements.moment_unit * elements.length),
            lever * bent_V,
            self.geometric - flexibility * bent_V**2,
            lever * c,
            lever * s,
            by_slope.real,
            by_slope.imag,
            -flexibility * c * c - shear * s * s,
            (shear - flexibility) * c * s,
            -flexibility * s * s - shear * c * c,
        ]
        matrix = (np.concatenate(seconds, axis=1) @ _PRODUCTS).take(_SYMMETRIC, axis=1)
        matrix[:, _MOMENT, :COUNT] = matrix[:, :COUNT, _MOMENT] = -WEIGHT
        self._matrix = matrix

        excess = N - sections.N / elements.force_unit
        growth = rate * tangent.conj() / elements.force_unit
        moment = (sections.M - state.forces[:, 2:]) / elements.moment_unit
        gap = -moved - flexibility * excess * tangent
        gap_rate = -(flexibility * growth.real + 1j * shear * growth.imag) * tangent
        slope_rate = coupled.real * growth.real - arm * growth.imag
        if couples is not None:
            slope_rate = slope_rate - couples / elements.force_unit
        firsts = [
            [moment + lever * excess, -arm * V - flexibility * bent_V * excess, gap.real, gap.imag],
            [lever * growth.real, slope_rate, gap_rate.real, gap_rate.imag],
        ]
        gradient = np.stack([np.concatenate(row, axis=1) @ _GRADIENTS for row in firsts], axis=2)
        gradient[:, _FX:_START, 0] += (elements.basic[:, :3] @ state.ends[:, :, None])[:, :, 0]
        gradient[:, _MOMENT, 0] -= (elements.length * state.curvature) @ WEIGHT
        unbalanced = moment - ((arm * V * WEIGHT) @ INTEGRAL) / WEIGHT
        self.imbalance = np.concatenate([excess * elements.force_unit, unbalanced * elements.moment_unit]).ravel()

        columns = np.zeros((count, _START, 6))
        columns[:, _FX:, :3] = _UNIT[:3, :3]
        columns[:, :, 3], columns[:, :, 4:] = matrix[:, :_START, _START], gradient[:, :_START]
        self._solved = -np.linalg.solve(matrix[:, :_START, :_START], columns)
        condensed = columns[:, :, :4].transpose(0, 2, 1) @ self._solved
        condensed[:, :3, 4] += state.forces / elements.force_units
        condensed[:, 3, 3] += matrix[:, _START, _START]
        condensed[:, 3, 4:] += gradient[:, _START]
        condensed = elements.basic.transpose(0, 2, 1) @ condensed * elements.moment_unit[:, :, None]
        self.stiffness = condensed[:, :, :4] @ elements.basic
        self.loads = -condensed[:, :, 4:]
        for column, span in enumerate((beyond, rate)):
            self.loads[:, 0, column] += span[:, 0].real
            self.loads[:, 1, column] += span[:, 0].imag
        self._axial = flexibility, lever, bent_V, c, s, np.stack([excess, growth.real])

    def recover(self, ends: Floats) -> tuple[Floats, Floats, Floats]:
        """Strains, curvatures and end forces [2, element, ...] that go with end displacements [element, 6, 2]."""
        elements, (flexibility, lever, V, c, s, axial) = self._elements, self._axial
        basic = elements.basic @ ends
        inner = self._solved[:, :, :4] @ basic + self._solved[:, :, 4:]
        found = np.concatenate([inner, basic[:, 3:]], axis=1).transpose(2, 0, 1)
        bending = found[:, :, :COUNT]
        axial = axial + c * found[:, :, _FX, None] + s * found[:, :, _FY, None] + V * (found @ _SLOPE.T)
        strain = flexibility * axial - lever * bending
        return strain, bending / elements.length, found[:, :, _FX:_START] * elements.force_units

    def restrained(self) -> Floats:
        """Each element's stiffness against curvature with its ends held: positive unless it buckles between them."""
        ties = self._matrix[:, _FX:_START, :COUNT]
        give = 1e-7 * _UNIT[:3, :3] - self._matrix[:, _FX:_START, _FX:_START]
        held: Floats = self._matrix[:, :COUNT, :COUNT] + ties.transpose(0, 2, 1) @ np.linalg.solve(give, ties)
        return held
