"""The statics check: do the reactions balance the loads?"""

import numpy as np

from sidesway.analysis.elastic.fields import Fields
from sidesway.frozen import frozen
from sidesway.model import Floats


@frozen(eq=False)
class Equilibrium:
    """Resultants [c, 3]: Fx, Fy and the anticlockwise moment about the origin. NaN where unstable.

    In second order, loads and reactions act on the displaced shape, with each member at its original length.
    """

    applied: Floats
    reactions: Floats
    error: Floats  # [c] the largest misfit, as a share of the summed sizes of the forces or of their moments

    @property
    def residual(self) -> Floats:
        return self.applied + self.reactions


def balance(fields: Fields, nodal: Floats, reactions: Floats, displacements: Floats) -> Equilibrium:
    """All three arrays are [c, n, 3]."""
    mesh = fields.mesh
    frame, moves = mesh.frame, float(fields.second_order)
    x, y = (frame.xy + moves * displacements[:, :, :2]).T
    on_nodes, held = (np.array([Fx, Fy, x * Fy - y * Fx + M]) for Fx, Fy, M in (nodal.T, reactions.T))

    cos, sin = frame.direction[mesh.member].T[:, :, None]
    x, y = frame.xy[frame.ends[mesh.member, 0]].T[:, :, None]
    along, normal = fields.spans.lumps
    u, v = moves * fields.moved
    moment = (x * cos + y * sin + mesh.x.T[:, :, None] + u) * normal - (y * cos - x * sin + v) * along
    on_spans = np.array([along * cos - normal * sin, along * sin + normal * cos, moment]).sum(axis=1)
    # Loads along a member ride on its bow, and the theory takes no moment from a member's change of length.
    flexible = mesh.flexible
    on_spans[2, flexible] += fields.transverse * (u[1] - u[0])[flexible] - fields.lean[flexible] * fields.swing

    applied, resisted = on_nodes.sum(axis=1) + on_spans.sum(axis=1), held.sum(axis=1)
    sizes = sum(np.abs(terms).sum(axis=1) for terms in (on_nodes, on_spans, held)) + np.zeros(applied.shape)
    reach = np.abs(frame.xy).max(initial=0.0) or 1.0
    force = np.maximum(sizes[0] + sizes[1] + sizes[2] / reach, 1e-300)
    error = (np.abs(applied + resisted) / [[1.0], [1.0], [reach]]).max(axis=0) / force
    return Equilibrium(applied.T, resisted.T, error)
