"""A member in three dimensions, as fibre sections at stations joined by straight links.

The unknowns are each station's axial strain, the sideways deflection u (along x), the deflection v (along y) and the
twist, with the slope of each of those three at both ends. Curvatures are the changes of slope between links, so the
equations are those of equilibrium at every station: no section can carry more than it is able to.

Compression is positive. A fibre's strain is e + y v'' + x u'' + omega twist'' - r^2 twist'^2 / 2, the last term being
the Wagner effect. Each section's moments are turned through its twist; its curvatures are not, which is the classical
theory: the camber that a beam gains before it buckles earns it no credit. St Venant torsion stays elastic.
"""

from math import isinf

import numpy as np

from sidesway.analysis.inelastic.fibres import Fibres
from sidesway.analysis.inelastic.steel import Steel
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats, Member, Order

AXIAL, ABOUT_X, ABOUT_Y, WARPING, RATE, TWIST = range(6)  # what is measured at each station
_TRACE = 1e-7  # of E, left in the tangent of yielded steel so that a full hinge can be solved for


@frozen(eq=False)
class Load:
    """A load, and the part of the stiffness that is in proportion to it."""

    force: Floats
    softening: Floats

    def plus(self, other: "Load", factor: float) -> "Load":
        return Load(self.force + factor * other.force, self.softening + factor * other.softening)


@frozen(eq=False)
class Response:
    resistance: Floats
    stiffness: Floats
    plastic: Floats  # strain, by station and fibre
    forces: Floats  # P, Mx and My at each station, about its own twisted axes


class Chain:
    """The unknowns are scaled so that the elastic stiffness of the straight member is the identity."""

    def __init__(
        self, member: Member, fibres: Fibres, z: Floats, twist_held: Bools, bows: tuple[float, float], order: Order
    ) -> None:
        """`twist_held` marks stations; `bows` are half sine waves along y and along x, as shares of the length."""
        self.z, self.fibres, self.steel, self.second_order = z, fibres, Steel.of(member), order == "second"
        section, restraint, count = member.section, member.restraint, len(z)
        self.links = np.diff(z)
        self.weights = np.convolve(self.links, [0.5, 0.5])
        omega = -fibres.x * fibres.y * (section.shape == "I")
        if omega.any():
            omega *= np.sqrt(section.Cw / (omega**2 @ fibres.area))
        self.arms = np.column_stack([np.ones_like(omega), fibres.y, fibres.x, omega, -(fibres.x**2 + fibres.y**2)])
        self.products = (self.arms[:, :, None] * self.arms[:, None, :]).reshape(-1, 25) * fibres.area[:, None]

        # Of a field's own unknowns, the first and last are its end slopes and the rest its values.
        value = np.diag(np.pad(np.ones(count - 2), 1))
        slope = np.diff(value, axis=0) / self.links[:, None]
        bend = np.diff(np.vstack([np.eye(count)[0], slope, np.eye(count)[-1]]), axis=0) / self.weights[:, None]
        rate = np.gradient(value, z, axis=0)
        e, v, u, twist = np.eye(4 * count).reshape(4, count, -1)
        measures = np.array([e, bend @ v, bend @ u, bend @ twist, rate @ twist, value @ twist])

        springs, free = np.zeros((4, count)), np.ones((4, count), bool)
        for field, pair in ((1, restraint.springs_x), (2, restraint.springs_y)):
            springs[field, [0, -1]] = [0.0 if isinf(spring) else spring for spring in pair]
            free[field, [0, -1]] = [not isinf(spring) for spring in pair]
        free[3] = ~twist_held & self.second_order
        free[3, [0, -1]] = [free[3, 1:-1].any() and omega.any() and not fixed for fixed in restraint.warping_fixed]
        twisting = slope @ twist
        linear = np.diag(springs.ravel()) + member.material.G * section.J * twisting.T * self.links @ twisting
        rigidity = member.material.E * (self.arms[:, :4] ** 2).T @ fibres.area
        flat = measures[:4].reshape(-1, 4 * count)
        elastic = linear + flat.T * np.outer(rigidity, self.weights).ravel() @ flat
        kept = np.flatnonzero(free)
        scaling = np.zeros((4 * count, len(kept)))
        scaling[kept] = np.linalg.inv(np.linalg.cholesky(elastic[np.ix_(kept, kept)])).T

        self.size = len(kept)
        self.measures = np.ascontiguousarray((measures @ scaling).transpose(1, 0, 2))
        self.work = (self.measures * self.weights[:, None, None]).reshape(-1, self.size).T
        self.linear = scaling.T @ linear @ scaling
        self.v, self.u = value @ v @ scaling, value @ u @ scaling
        self.slopes = np.array([slope @ v @ scaling, slope @ u @ scaling])
        self.end_slopes = np.vstack([v[[0, -1]], u[[0, -1]]]) @ scaling
        self.bow = np.outer(bows, z[-1] * np.sin(np.pi * z / z[-1])) @ value
        self.bow_curvature = self.bow @ bend.T

    def load(self, forces: Floats, height: float = 0.0) -> Load:
        """From P, Mx and My at each station of a simple span. The span loads of Mx act `height` above the axis."""
        force = np.einsum("s,sm,smq->q", self.weights, forces, self.measures[:, :3])
        if not self.second_order:
            return Load(force, np.zeros((self.size, self.size)))
        P, flat = forces[0, 0], self.slopes.reshape(-1, self.size)
        force += P * np.diff(self.bow).ravel() @ flat
        downward = -np.pad(np.diff(np.diff(forces[:, 1]) / self.links), 1)
        twist = self.measures[:, TWIST]
        return Load(force, P * flat.T * np.tile(self.links, 2) @ flat + height * twist.T * downward @ twist)

    def respond(self, state: Floats, plastic: Floats) -> Response:
        """The resistance and its tangent at `state`, reached from the plastic strains given."""
        steel, arms = self.steel, self.arms
        measured = self.measures @ state
        rate, twist = measured[:, RATE], measured[:, TWIST]
        strain = np.column_stack([measured[:, :RATE], rate**2 / 2]) @ arms.T
        stress, modulus, plastic = steel.respond(strain - self.fibres.residual / steel.E, plastic)
        resultants = stress * self.fibres.area @ arms

        forces, tangent = np.zeros((len(rate), 6)), np.zeros((len(rate), 6, 6))
        forces[:, :TWIST] = resultants
        tangent[:, :TWIST, :TWIST] = ((modulus + _TRACE * steel.E) @ self.products).reshape(-1, 5, 5)
        forces[:, RATE] *= rate
        tangent[:, RATE] *= rate[:, None]
        tangent[:, :, RATE] *= rate[:, None]
        tangent[:, RATE, RATE] += resultants[:, RATE]

        # Into the fixed axes; there the moments twist the member in proportion to its curvature.
        c, s, moments = np.cos(twist), np.sin(twist), slice(ABOUT_X, ABOUT_Y + 1)
        turn = np.array([[c, s], [-s, c]]).transpose(2, 0, 1)
        forces[:, moments] = (turn @ resultants[:, moments, None])[:, :, 0]
        Mx, My = forces[:, moments].T
        tangent[:, moments] = turn @ tangent[:, moments]
        tangent[:, ABOUT_X, TWIST], tangent[:, ABOUT_Y, TWIST] = My, -Mx
        v2, u2 = measured[:, moments].T + self.bow_curvature
        forces[:, TWIST] = My * v2 - Mx * u2
        tangent[:, TWIST] = tangent[:, ABOUT_Y] * v2[:, None] - tangent[:, ABOUT_X] * u2[:, None]
        tangent[:, TWIST, ABOUT_X] += My
        tangent[:, TWIST, ABOUT_Y] -= Mx

        stiffness = self.work @ (tangent @ self.measures).reshape(-1, self.size) + self.linear
        return Response(self.work @ forces.ravel() + self.linear @ state, stiffness, plastic, resultants[:, :3])
