"""The equations made linear about one state, and solved with any of the modes free to turn."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import SuperLU, splu

from sidesway.analysis.inelastic.hinge.equations import Equations, Forces, Modes, State
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats

HARDENING = 5e-7
"""Share of Mp gained in a radian. It makes the equations solvable where hinges form a mechanism, or ring a joint."""


class Singular(ArithmeticError):
    """The equations have no solution."""


@frozen(eq=False)
class Solver:
    """The row of a mode that is not turning says only that its rotation is given."""

    lu: "SuperLU[np.float64]"
    per_load: Floats  # the increment for a unit rise in the load factor

    def solve(self, right: Floats) -> Floats:
        """The increment at constant load."""
        return np.append(self.lu.solve(right), 0.0)

    @property
    def negative_pivots(self) -> int:
        return int((self.lu.U.diagonal() < 0).sum())


class Tangent:
    """With `fixed_thrust`, the change in axial force does not act on the deflections, as in a buckling analysis."""

    def __init__(
        self, equations: Equations, state: State, forces: Forces, modes: Modes, stage: int, fixed_thrust: bool = False
    ) -> None:
        mesh, loads, element = equations.mesh, equations.loads[stage], modes.element
        self.size, self.modes = mesh.size, modes
        self._solved: tuple[bytes, Solver] | None = None
        T, axial = equations.second_order * forces.basic[:, 0], (not fixed_thrust) * mesh.EA / mesh.length
        D = equations.elastic + T[:, None, None] * equations.geometric
        D[:, :, 0] += np.einsum("eij,ej->ei", equations.geometric, forces.shape) * axial[:, None]
        rises = np.einsum("ki,kij->kj", modes.flow, D[element])  # of each mode's excess, with the deformations
        rises[:, 0] += modes.sense * forces.w[modes.where] * axial[element]
        rises[:, 1:3] += (modes.sense * T[element] * mesh.cubics[:, element, modes.station]).T
        one, other = np.nonzero(element[:, None] == element)
        mutual = np.einsum("ki,ki->k", rises[one], modes.flow[other])
        mutual -= modes.sense[one] * T[element[one]] * modes.kink[other, modes.station[one]]
        hardening = HARDENING * modes.capacity
        for mode, slip in zip(modes.slipping, state.slip[modes.slips], strict=True):
            hardening[mode] += mesh.joints[modes.joint[mode]].law.hardening(slip)

        B, pairs = mesh.deforms, mesh.spring_freedoms
        freedoms = np.where(mesh.freedoms < self.size, mesh.freedoms, -1)
        pairs, own = np.where(pairs < self.size, pairs, -1), self.size + np.arange(len(element))
        blocks = (
            (freedoms[:, :, None], freedoms[:, None], B.transpose(0, 2, 1) @ D @ B),
            (pairs[:, :, None], pairs[:, None], mesh.springs[:, None, None] * np.array([[1, -1], [-1, 1]])),
            (freedoms[element], own[:, None], -np.einsum("kif,kij,kj->kf", B[element], D[element], modes.flow)),
            (own[:, None], freedoms[element], -np.einsum("ki,kif->kf", rises, B[element])),
            (own[one], own[other], mutual),
            (own, own, hardening),
        )
        flat = [[part.ravel() for part in np.broadcast_arrays(*block)] for block in blocks]
        rows, columns, values = (np.concatenate(parts) for parts in zip(*flat, strict=True))
        kept = (rows >= 0) & (columns >= 0) & (values != 0)
        self._rows, self._columns, self._values = rows[kept], columns[kept], values[kept]
        self._yields = self._rows >= self.size
        clamping = equations.clamping[stage]
        driven = np.einsum("ki,ki->k", modes.flow, clamping[element])
        driven += modes.sense * loads.M[modes.where] + modes.lever * loads.T[modes.where]
        self._load = np.concatenate([(loads.nodal - equations.nodal(clamping))[:-1], driven])

    def solver(self, turning: Bools) -> Solver:
        """Factors without row exchanges, so that the pivots tell whether the frame is stable."""
        if self._solved is not None and self._solved[0] == turning.tobytes():
            return self._solved[1]
        stands = np.concatenate([np.ones(self.size, dtype=bool), turning])
        kept, given = stands[self._rows], np.flatnonzero(~stands)
        entries = np.append(self._rows[kept], given), np.append(self._columns[kept], given)
        matrix = csc_array((np.append(self._values[kept], np.ones(len(given))), entries), shape=(len(stands),) * 2)
        try:
            lu = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError as error:
            raise Singular from error
        self._solved = turning.tobytes(), Solver(lu, np.append(lu.solve(self._load * stands), 1.0))
        return self._solved[1]

    def rise(self, increment: Floats) -> Floats:
        """Of each mode's excess."""
        terms = self._values[self._yields] * increment[self._columns[self._yields]]
        eased = np.bincount(self._rows[self._yields] - self.size, terms, len(self.modes.each))
        rise: Floats = self._load[self.size :] * increment[-1] - eased
        return rise
