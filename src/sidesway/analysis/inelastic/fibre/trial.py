"""One analysis of the frame, with one choice of senses for its imperfections; and the search among those choices."""

from collections.abc import Callable

import numpy as np

from sidesway.analysis.inelastic.fibre.element import Elements
from sidesway.analysis.inelastic.fibre.imperfections import Crookedness, Senses
from sidesway.analysis.inelastic.fibre.loads import Loads
from sidesway.analysis.inelastic.fibre.mesh import Mesh
from sidesway.analysis.inelastic.fibre.newton import Point
from sidesway.analysis.inelastic.fibre.path import Path
from sidesway.analysis.inelastic.fibre.sections import Sections
from sidesway.analysis.inelastic.fibre.system import Stage, State, System, blocks_for
from sidesway.frozen import frozen
from sidesway.model import Floats, UltimateRun

_IDLE = 0.05  # columns that do not bend are bowed as they would buckle, if they carry this share of the thrust
_WORTHWHILE = 0.002  # the least loss of strength for which other senses of the bows are tried


@frozen(eq=False)
class Trial:
    senses: Senses
    system: System
    holding: Path | None
    pushing: Path | None  # None when the held load was not carried

    @property
    def last(self) -> Path:
        path = self.pushing or self.holding
        assert path is not None
        return path

    @property
    def rank(self) -> tuple[bool, float]:
        """The lower, the more harmful."""
        return self.pushing is not None, self.last.top.factor


class Trials:
    def __init__(
        self, mesh: Mesh, sections: Sections, run: UltimateRun, lone: bool, stride: float, tick: Callable[[float], None]
    ) -> None:
        self._mesh, self._sections, self._blocks = mesh, sections, blocks_for(mesh)
        self._second_order, self._stride, self._tick = run.order == "second", stride, tick
        self.crookedness = Crookedness(mesh, run, lone)
        self.nothing, self.hold, self.increase = (Loads.of(mesh, each) for each in (None, run.hold, run.increase))

    def most_harmful(self, thorough: bool) -> Trial:
        """Start from the way the elastic frame moves, then try whatever else could be worse."""
        crookedness = self.crookedness
        if not crookedness.sways and not crookedness.count:
            return self.run(Senses(0, ()))
        found: dict[Senses, Trial] = {}

        def tried(senses: Senses) -> Trial:
            if senses not in found:
                found[senses] = self.run(senses)
            return found[senses]

        def worst() -> Trial:
            return min(found.values(), key=lambda trial: trial.rank)

        first = tried(self._likely(int(crookedness.sways), free=True))
        if crookedness.sways and not self._sways_decisively(first):
            tried(self._likely(-first.senses.sway, free=False))
        if thorough and crookedness.count:
            tried(Senses(worst().senses.sway, tuple(-bow for bow in worst().senses.bows)))
        for _ in range(2):
            tried(self._along_failure(worst()))
        return worst()

    def run(self, senses: Senses) -> Trial:
        system, holding = self._system(senses), None
        state = system.unloaded
        if self.hold.any:
            stage = Stage(self.nothing, self.hold)
            start = Point(state, system.tangent(state, stage))
            holding = Path(system, stage, start, self._stride, lambda _: self._tick(0.0)).climb(1.0)
            if holding.status is not None:
                return Trial(senses, system, holding, None)
            held = holding.top.state
            state = State(np.append(held.unknowns[:-1], 0.0), held.sections, held.springs)
        stage = Stage(self.hold, self.increase)
        start = Point(state, system.tangent(state, stage))
        return Trial(senses, system, holding, Path(system, stage, start, self._stride, self._tick).climb())

    def _system(self, senses: Senses) -> System:
        elements = Elements(*self.crookedness.shape(senses), self._sections, self._second_order)
        return System(self._mesh, self._sections, elements, self._blocks)

    def _likely(self, sway: int, free: bool) -> Senses:
        """The senses in which the elastic frame moves. A column that does not bend is bowed as it would buckle."""
        crookedness, straight = self.crookedness, (0,) * self.crookedness.count
        if sway and free:
            sway = -1 if crookedness.work(*self._elastic(self._system(Senses(0, straight))))[0] < 0 else 1
        if not straight:
            return Senses(sway, ())
        system = self._system(Senses(sway, straight))
        N, turn = self._elastic(system)
        bending, own = crookedness.work(N, turn)[1], crookedness.own_work(N)[1]
        idle = np.abs(bending) < 1e-4 * own
        if own[idle].sum() > _IDLE * own.sum():
            mode = system.buckling_mode(system.unloaded, Stage(self.nothing, self.nothing), N)
            buckling = crookedness.work(N, system.elements.turn(system.split(mode)))[1]
            bending = np.where(idle, buckling * np.copysign(1.0, buckling @ bending), bending)
        return Senses(sway, _signs(bending))

    def _elastic(self, system: System) -> tuple[Floats, Floats]:
        """First-order axial forces and rotations: under the held load, and enough of the rest to reach yield."""
        total = 0 * system.unloaded.unknowns
        for loads in (self.hold, self.increase):
            if loads.any:
                direction = system.tangent(system.unloaded, Stage(self.nothing, loads)).direction
                strain = (system.outer_strain(direction) / system.sections.yield_strain).max()
                factor = 1 / strain if loads is self.increase and strain > 0 else 1.0
                total = total + factor * direction
        split = system.split(total)
        return system.sections.EA * split.strain, system.elements.turn(split)

    def _sways_decisively(self, trial: Trial) -> bool:
        """Whether the loads alone, at their peak, sway the frame more than its imperfection does."""
        system = self._system(Senses(0, (0,) * self.crookedness.count))
        factors = (1.0, trial.last.top.factor) if trial.pushing else (trial.last.top.factor, 0.0)
        stage = Stage(self.nothing, self.hold.times(factors[0]).plus(self.increase.times(factors[1])))
        split = system.split(system.tangent(system.unloaded, stage).direction)
        N = system.sections.EA * split.strain
        work = self.crookedness.work(N, system.elements.turn(split))[0]
        return trial.senses.sway * work > abs(self.crookedness.own_work(N)[0])

    def _along_failure(self, trial: Trial) -> Senses:
        """The bows turned the way that the frame failed, if a first estimate says that this matters."""
        system, top = trial.system, trial.last.top
        if trial.last.status != "peak" or not trial.senses.bows:
            return trial.senses
        mode = top.tangent.direction * (1 if top.tangent.stable else -1)
        work = self.crookedness.work(top.tangent.elements.N, system.elements.turn(system.split(mode)))[1]
        # By virtual work, what the loads do on the mode must make up for what a changed bow does.
        loss = 2 * np.maximum(-work * trial.senses.bows, 0.0)
        done = abs(system.load_work(self.increase if trial.pushing else self.hold, mode) * top.factor)
        if loss.sum() <= _WORTHWHILE * done:
            return trial.senses
        return Senses(trial.senses.sway, _signs(np.where(loss > 0.01 * loss.max(), work, trial.senses.bows)))


def _signs(figures: Floats) -> tuple[int, ...]:
    return tuple(-1 if figure < 0 else 1 for figure in figures)
