"""A member under thrust and end moments as a slice of a column curvature curve (Atsuta 1972, section 3.6)."""

import numpy as np

from sidesway.analysis.inelastic.member.laws import Law
from sidesway.frozen import frozen
from sidesway.model import Bools, Floats


@frozen(eq=False)
class Response:
    """A member's states, one for each of its greatest curvatures. End A has the larger moment."""

    curvature: Floats
    moment: Floats  # at A; zero where the thrust alone is too much
    rotations: Floats  # rows of (A, B), in units of the yield curvature times the length
    at_end: Bools  # whether the greatest curvature is at A


def respond(law: Law, kL: float, ratio: float, curvature: Floats) -> Response:
    """Fits a slice of length kL, with end moments in `ratio`, from the column curve of each greatest curvature."""
    top = law.moment(curvature)
    stored, sign = law.stored(top), np.sign(ratio)
    half = law.place(top, stored)
    at_end = half - sign * law.place(abs(ratio) * top, stored) >= kL
    steepest = (1 - ratio) * top / kL

    def sliced(share: Floats) -> tuple[Floats, Floats]:
        """Shorter as `share` grows: by a steeper start from the top moment, or by ends nearer to that moment."""
        return np.where(at_end, top, share * top), stored + at_end * (share * steepest) ** 2 / 2

    share, step = np.full_like(top, 0.5), 0.5
    for _ in range(44):
        moment, energy = sliced(share)
        to_A, to_B = law.place(np.array([moment, abs(ratio) * moment]), energy)
        step /= 2
        share += np.where(np.where(at_end, to_A, 2 * half - to_A) - sign * to_B > kL, step, -step)
    moment, energy = sliced(share * (2 * half > kL))
    slopes = np.sqrt(2 * np.maximum(energy - law.stored(np.array([moment, abs(ratio) * moment])), 0))
    chord = (1 - ratio) * moment / kL
    rotations = np.column_stack([np.where(at_end, -slopes[0], slopes[0]) + chord, slopes[1] - chord]) / kL
    return Response(curvature, moment, rotations, at_end)


def strongest(law: Law, kL: float, ratio: float) -> Response:
    """The one state with the greatest end moment."""
    low, high = law.curvatures
    for _ in range(3):
        states = respond(law, kL, ratio, np.geomspace(low, high, 33))
        best = int(states.moment.argmax())
        low, high = states.curvature[[max(best - 1, 0), min(best + 1, 32)]]
    one = slice(best, best + 1)
    return Response(states.curvature[one], states.moment[one], states.rotations[one], states.at_end[one])
