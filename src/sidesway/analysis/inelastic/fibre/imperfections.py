"""The frame's initial sway and bows, and the search for their most harmful senses."""

import numpy as np

from sidesway.analysis.inelastic.fibre.mesh import Mesh, Vectors
from sidesway.analysis.inelastic.fibre.stations import WEIGHT
from sidesway.analysis.inelastic.result import Imperfections
from sidesway.analysis.stability import Layout
from sidesway.frozen import frozen
from sidesway.model import Floats, Ints, UltimateRun

SWAY, BOW = 1 / 500, 1 / 1000


@frozen
class Senses:
    """Of the default sway, and of each default bow: +1, -1, or 0 to leave it out."""

    sway: int
    bows: tuple[int, ...]


class Crookedness:
    """What is typed is used as it stands. A default bow spans a column from one restraint to the next."""

    def __init__(self, mesh: Mesh, run: UltimateRun, lone: bool) -> None:
        self._mesh, members = mesh, mesh.members
        length = np.array([member.length for member in members])
        self._typed_sway = 0.0 if lone else run.sway or 0.0
        self._typed_bows = np.array([(run.bow if m.bow is None else m.bow) or 0.0 for m in members])
        self._typed_slope = (self._typed_bows * np.pi)[mesh.member, None] * np.cos(
            np.pi * mesh.x / length[mesh.member, None]
        )
        self.sways = run.order == "second" and run.sway is None and not lone
        bowed = np.array([run.order == "second" and run.bow is None and member.bow is None for member in members])
        stretch: Ints = np.zeros(len(members), dtype=np.intp)
        start, self._sense, span = 0 * length, np.ones_like(stretch), length
        if not lone and (self.sways or bowed.any()):
            layout = Layout.of(mesh.model)
            self.sways &= bool(layout.is_column.any())
            bowed &= layout.is_column
            stretch, self._sense, span = layout.stretch_of, layout.sense, layout.in_plane_length
            start = layout.start - layout.in_plane[:, 0]
        self._group = np.full(len(members), -1)
        self._group[bowed] = np.unique(stretch[bowed], return_inverse=True)[1]
        self.count = int(self._group.max()) + 1
        along = start[mesh.member, None] + self._sense[mesh.member, None] * mesh.x
        self._bow_slope = BOW * np.pi * np.cos(np.pi * along / span[mesh.member, None]) * bowed[mesh.member, None]

    def used(self, senses: Senses) -> Imperfections:
        bows = self._typed_bows + BOW * self._sense * np.array([*senses.bows, 0])[self._group]
        by_name = {member.name: float(bow) for member, bow in zip(self._mesh.members, bows, strict=True) if bow}
        return Imperfections(self._typed_sway + SWAY * senses.sway, by_name)

    def shape(self, senses: Senses) -> tuple[Floats, Floats]:
        """Each element's length, and the slope at its stations."""
        mesh = self._mesh
        chord: Vectors = mesh.chord + (self._typed_sway + SWAY * senses.sway) * mesh.chord.imag
        length = (mesh.end - mesh.start) * np.abs(chord / mesh.chord)[mesh.member]
        bows = np.array([*senses.bows, 0])[self._group[mesh.member], None] * self._bow_slope
        return length, np.angle(chord)[mesh.member, None] + self._typed_slope + bows

    def work(self, N: Floats, turn: Floats) -> tuple[float, Floats]:
        """What axial forces do through a positive default sway, and through each bow, as the stations turn so."""
        mesh = self._mesh
        push = -N * turn * (mesh.end - mesh.start)[:, None]
        lean = -SWAY * (mesh.chord.imag / np.abs(mesh.chord))[mesh.member] ** 2
        bows = np.bincount(self._group[mesh.member] + 1, (push * self._bow_slope) @ WEIGHT, self.count + 1)[1:]
        return float(lean @ push @ WEIGHT), bows.astype(float)

    def own_work(self, N: Floats) -> tuple[float, Floats]:
        """The same through the imperfections themselves: the measure of whether a movement is large or small."""
        mesh = self._mesh
        lean = -SWAY * (mesh.chord.imag / np.abs(mesh.chord))[mesh.member, None] ** 2
        return self.work(N, lean)[0], self.work(N, self._bow_slope)[1]
