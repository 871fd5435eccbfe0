"""The elastic analysis takes rotations as small. Where they are not, its forces may be far below the frame's."""

from __future__ import annotations

import numpy as np

from sidesway.analysis.elastic import Loading, Solution, solve
from sidesway.analysis.stability import Stability
from sidesway.analysis.stability.scatter import gather
from sidesway.design.response import Response
from sidesway.model import Floats

SMALL = 0.1  # rad, of a member's chord
FLATTENED = 0.05  # the share of its slope past which a ridge's growth is measured against its own rotation
GROWTH = 0.05  # a three-pinned arch reaches this at half the snap-through load


def turns_too_far(response: Response | None) -> str:
    """Why the response cannot be relied on; empty if it can."""
    if response is None:
        return ""
    turn = _chord_rotations(response.solution)
    if np.abs(turn).max(initial=0.0) > SMALL:
        member, combination = _where_largest(response, np.abs(turn))
        return (
            f"{member} turns by {np.abs(turn).max():.3g} rad under {combination}, and the analysis holds only up to "
            f"{SMALL}; check the springs and connections, stiffen the frame, or use sidesway ultimate"
        )
    growth = _growth(response, turn)
    if growth.max(initial=0.0) > GROWTH:
        member, combination = _where_largest(response, growth)
        return (
            f"the shallow arch of {member} flattens under {combination}, and the analysis cannot tell whether it "
            "snaps through; give it more rise or stiffness, or use sidesway ultimate"
        )
    return ""


def _chord_rotations(solution: Solution) -> Floats:
    """[c, m]; zero where there is no solution."""
    frame, moved = solution.frame, solution.displacements
    dx, dy = (moved[:, frame.ends[:, 1], axis] - moved[:, frame.ends[:, 0], axis] for axis in (0, 1))
    cos, sin = frame.direction.T
    return np.where(solution.stable[:, None], (dy * cos - dx * sin) / frame.length, 0.0)


def _where_largest(response: Response, values: Floats) -> tuple[str, str]:
    combination, member = np.unravel_index(np.argmax(values), values.shape)
    return response.stability.frame.model.frame_members[member].name, response.loading.names[combination]


def _growth(response: Response, turn: Floats) -> Floats:
    """[c, m]: the share by which rotations grow for the strain that was left out.

    A chord that turns by ψ gains a strain of ψ²/2. Most frames take that up freely; a shallow arch sinks further.
    """
    if not response.stability.frame.direction.prod(axis=1).any():  # level and plumb members form no arch
        return np.zeros(turn.shape)
    layout, slope = response.stability.layout, _slopes_to_lines(response.stability)
    measure = np.abs(turn).max(axis=1, keepdims=True) * np.ones(turn.shape)
    for line in set(layout.line[(slope > 1e-6) & ~layout.is_column].tolist()):  # so that no larger rotation hides it
        own = layout.line == line
        most = np.abs(turn[:, own]).max(axis=1, keepdims=True)
        measure[:, own] = np.where(most > FLATTENED * slope[own].max(), most, measure[:, own])
    return np.asarray(_further(response, turn) * turn / np.where(measure > 0, measure, np.inf) ** 2)


def _slopes_to_lines(stability: Stability) -> Floats:
    """[m]: the angle between each member and the chord of the line that it belongs to."""
    frame, layout = stability.frame, stability.layout
    along = frame.direction @ np.array([1, 1j]) * layout.sense * frame.length
    chords = np.zeros(layout.line.max() + 1, complex)
    np.add.at(chords, layout.line, along)
    return np.asarray(np.abs(np.angle(along * chords[layout.line].conj())))


def _further(response: Response, turn: Floats) -> Floats:
    """[c, m]: the chord rotations that the strains ψ²/2 cause."""
    frame = response.stability.frame
    pulls = (frame.EA * turn**2 / 2)[..., None] * [1.0, -1.0]
    forces = np.zeros((len(turn), len(frame.xy), 3))
    for axis in (0, 1):
        forces[..., axis] = gather(np.add, pulls * frame.direction[:, axis, None], frame.ends, len(frame.xy))
    return _chord_rotations(solve(frame, Loading.at_nodes(frame, forces), "first", secants=response.solution.secants))
