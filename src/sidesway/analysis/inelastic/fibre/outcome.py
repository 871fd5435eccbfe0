"""Runs the fibre method on a model, from the checks on its input to its outcome."""

from itertools import count

from sidesway.analysis.elastic import Frame, Loading
from sidesway.analysis.elastic.mechanism import refuse_idle_loads, refuse_mechanism
from sidesway.analysis.inelastic import wording
from sidesway.analysis.inelastic.fibre import findings, remarks
from sidesway.analysis.inelastic.fibre.mesh import Mesh
from sidesway.analysis.inelastic.fibre.sections import Sections
from sidesway.analysis.inelastic.fibre.trial import Trials
from sidesway.analysis.inelastic.lone import as_frame, lone_member
from sidesway.analysis.inelastic.result import Outcome, Progress
from sidesway.model import Model, UltimateRun

_SMALL = 12  # members; up to here a finer mesh and more trials cost next to nothing


def run_fibre(model: Model, run: UltimateRun, progress: Progress | None = None, *, refinement: int = 1) -> Outcome:
    """`refinement` divides the size of the elements, the fibres and the steps, to show that they are small enough."""
    lone = lone_member(model, run) is not None
    model = as_frame(model, run)
    frame = Frame.of(model)
    combinations = [each for each in (run.hold, run.increase) if each]
    refuse_mechanism(frame)
    refuse_idle_loads(frame, Loading.of(frame, combinations).nodal)

    small = len(model.frame_members) <= _SMALL
    mesh, steps = Mesh(model, combinations, (2 if small else 1) * refinement), count(1)

    def tick(factor: float) -> None:
        if progress:
            progress(next(steps), factor)

    def trials_with(fineness: float) -> Trials:
        sections = Sections(mesh, run.residual_stress, fineness * refinement, frame.GA)
        return Trials(mesh, sections, run, lone, (0.15 if small else 0.6) / refinement, tick)

    trials = trials_with(3 if small else 1)
    if not trials.increase.any:
        raise wording.nothing_to_increase(run)
    trial = trials.most_harmful(thorough=small)
    if trial.last.status == "bifurcation" and len(trial.last.top.state.sections.yielded):
        # The tangent stiffness falls by a step as each fibre yields, and a bifurcation sits on one of those steps.
        trial = trials_with(12 if small else 4).run(trial.senses)
    if trial.pushing and trial.pushing.status == "peak":
        trial.pushing.descend()

    status, reason = remarks.verdict(trial)
    imperfections = trials.crookedness.used(trial.senses)
    return Outcome(
        run,
        status,
        None if status in ("hold-not-carried", "no-convergence") else trial.last.top.factor,
        reason,
        findings.curve(trial, lone),
        imperfections=imperfections,
        residual_stress={name: fibres.pattern for name, (_, fibres) in trial.system.sections.fibres.items()},
        notes=remarks.notes(run, trial),
        warnings=remarks.warnings(run, trial, imperfections, lone),
        shape=findings.shape(trial),
        zones=findings.zones(trial),
        joints=findings.joints(trial),
    )
