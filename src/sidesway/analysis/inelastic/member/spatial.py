"""`fibre` for a member on its own that can bend both ways and twist (Atsuta 1972, chapters 8 and 9)."""

from dataclasses import replace
from itertools import count, pairwise, product
from math import ceil, sqrt

import numpy as np

from sidesway.analysis.inelastic.fibres import Fibres, section_fibres
from sidesway.analysis.inelastic.member.actions import Actions, Task
from sidesway.analysis.inelastic.member.chain import AXIAL, TWIST, Chain, Load
from sidesway.analysis.inelastic.member.details import MemberDetails, Spatial
from sidesway.analysis.inelastic.member.path import SLOPE_LIMIT, STRAIN_LIMIT, TWIST_LIMIT, Follower, Path, unloaded
from sidesway.analysis.inelastic.member.remarks import spatial_notes, spatial_warnings
from sidesway.analysis.inelastic.result import Curve, Imperfections, Outcome, Progress, Status
from sidesway.frozen import frozen
from sidesway.model import Axis, Bools, Floats

DEFAULT_BOW = 1 / 1000
_LINKS = 40
_SHAPE = ("deflection along y", "deflection along x", "twist")
_REASONS: dict[Status, str] = {
    "peak": "The load reached a peak",
    "bifurcation": "The member lost its stability while the load was still rising",
    "mechanism": "The load levelled off with a section fully plastic",
    "limit": f"The load was still rising at a slope of {SLOPE_LIMIT} rad, a twist of {TWIST_LIMIT} rad "
    f"or a mean strain of {STRAIN_LIMIT:.0%}",
}


@frozen(eq=False)
class _Trial:
    """One sense of the bows. `path` is that of the held load when `carried` is false."""

    bows: tuple[float, float]
    follower: Follower
    path: Path
    carried: bool

    @property
    def rank(self) -> tuple[int, float]:
        """The least is the worst. A sense that did not converge leaves the strength unknown."""
        return (1 if self.path.status == "no-convergence" else 2 if self.carried else 0), self.path.top.factor


def run_spatial(task: Task, progress: Progress | None = None, fineness: float = 1.0) -> Outcome:
    """`fineness` multiplies the number of stations and of fibres each way."""
    member, section = task.member, task.member.section
    task.require_steel()
    task.refuse_if(
        section.shape not in ("I", "RHS", "CHS", "rectangle"),
        f"twists only I sections, tubes and rectangles given by their dimensions, and {section.name} is none",
        "give `Ly: 0` to keep the member in one plane, or use `method: section`",
    )
    task.refuse_if(
        member.design.Ly == 0,
        f"cannot bend {member.name} about y while `Ly: 0` keeps it in its major-axis plane",
        "remove `Ly: 0` or My",
    )
    fibres = section_fibres(member, "none" if member.elastic else task.run.residual_stress, fineness)
    steps = count(1)

    def tick(factor: float) -> None:
        if progress is not None:
            progress(next(steps), factor)

    places, twist_held = _stations(task, ceil(_LINKS * fineness))
    trials = []
    for bows in product(_bows(task, "x"), _bows(task, "y")):
        chain = Chain(member, fibres, places * member.length, twist_held, bows, task.run.order)
        held, growing = (_load(task, chain, actions, places) for actions in (task.hold, task.increase))
        scale = member.material.Fy * sqrt(section.A * member.length / member.material.E)
        start = unloaded(chain)
        if held.force.any():
            holder = Follower(chain, held.plus(held, -1), held, scale, lambda _: tick(0.0))
            path = holder.rise(start, 1.0)
            if path.status is not None:
                trials.append(_Trial(bows, holder, path, False))
                continue
            start = replace(path.points[-1], factor=0.0)
        task.refuse_if(
            float(np.linalg.norm(growing.force)) < 1e-9 * _size(task, places),
            "finds that `increase` goes straight into the fixed ends",
            "load the member between them",
        )
        follower = Follower(chain, held, growing, scale, tick)
        trials.append(_Trial(bows, follower, follower.rise(start), True))
    return _outcome(task, fibres, min(trials, key=lambda trial: trial.rank))


def _size(task: Task, places: Floats) -> float:
    """Of the scaled load that `increase` would be on a simple span."""
    section = task.member.section
    energy = task.increase.at(places) ** 2 / (section.A, section.Ix, section.Iy)
    return sqrt(energy.sum(1).mean() * task.member.length / task.member.material.E)


def _stations(task: Task, links: int) -> tuple[Floats, Bools]:
    """Places at nearly equal spacing that include each kink and brace, and those of them that cannot twist."""
    member, design = task.member, task.member.design
    braces = [at / member.length for at in design.braces or ()] + [0.5] * member.restraint.twist_held_at_middle
    kinks = task.hold.kinks | task.increase.kinks
    if len(kinks) > links + 1:
        largest = [np.abs(actions.at(task.places)).argmax(0) for actions in (task.hold, task.increase)]
        kinks = {0.0, 1.0, *task.places[np.ravel(largest)]}
    fixed = np.unique(np.round([0.5, *kinks, *braces], 4))
    parts = [np.linspace(a, b, ceil((b - a) * links - 0.01) or 1, endpoint=False) for a, b in pairwise(fixed)]
    places = np.concatenate([*parts, [1.0]])
    return places, np.isin(places, np.round(braces, 4)) | task.never_twists


def _load(task: Task, chain: Chain, actions: Actions, places: Floats) -> Load:
    """Span loads on `top` bear on the flange that they push against, whichever way they act."""
    member = task.member
    sense = np.sign(actions.span_moments("x", places).sum())
    return chain.load(actions.at(places), sense * member.section.d / 2 * (member.design.load_height == "top"))


def _bows(task: Task, axis: Axis) -> tuple[float, ...]:
    """The bows to try in the plane of bending about `axis`. Positive moment deflects the member the negative way."""
    if task.run.order == "first" or task.bow == 0 or (task.bow is None and task.member.elastic):
        return (0.0,)
    if task.bow is not None and axis == task.bowed_about:
        return (task.bow,)
    size = abs(task.bow or DEFAULT_BOW)
    moments = np.array([actions.moments(axis, task.places) for actions in (task.hold, task.increase)])
    if not moments.any():
        return (size,)  # the two senses are mirror images
    if min(task.hold.P, task.increase.P) >= 0 and (moments.min() >= 0 or moments.max() <= 0):
        return (-size if moments.max() > 0 else size,)
    return size, -size


def _outcome(task: Task, fibres: Fibres, trial: _Trial) -> Outcome:
    member, status = task.member, trial.path.status
    assert status is not None
    stated = Outcome(
        task.run,
        "no-convergence",
        None,
        f"The analysis stopped converging at {trial.path.top.factor:.4g} times the "
        f"{'increasing' if trial.carried else 'held'} load, before any peak.",
        imperfections=Imperfections(bows={member.name: trial.bows[0]} if trial.bows[0] else {}),
        residual_stress={member.name: fibres.pattern},
        notes=spatial_notes(task, trial.bows, fibres),
        warnings=spatial_warnings(task, fibres, status),
    )
    if not trial.carried:
        reason = f"The member carries only {trial.path.top.factor:.1%} of the held load."
        return stated if status == "no-convergence" else replace(stated, status="hold-not-carried", reason=reason)
    chain, path = trial.follower.chain, trial.follower.fall(trial.path)
    spatial = _spatial(chain, path, trial.bows)
    stated = replace(stated, curve=_curve(chain, path, spatial), details=MemberDetails(member.name, spatial=spatial))
    if status == "no-convergence":
        return stated
    if status == "limit" and member.elastic:
        return replace(stated, status=status, reason="The member is kept elastic and did not buckle: it has no peak.")
    mode = f", {_mode(task, chain, path)}" if status in ("peak", "bifurcation") else ""
    return replace(stated, status=status, load_factor=path.top.factor, reason=f"{_REASONS[status]}{mode}.")


def _shape(chain: Chain, state: Floats) -> Floats:
    return np.column_stack([chain.v @ state, chain.u @ state, chain.measures[:, TWIST] @ state])


def _spatial(chain: Chain, path: Path, bows: tuple[float, float]) -> Spatial:
    top, area = path.top, chain.fibres.area
    shape = _shape(chain, top.state)
    largest = np.abs(shape).argmax(0), np.arange(3)
    factors = np.array([point.factor for point in path.points])
    way = np.array([_shape(chain, point.state)[largest] for point in path.points])
    return Spatial(bows, chain.z, shape, top.forces, (top.plastic != 0) @ area / area.sum(), factors, way)


def _curve(chain: Chain, path: Path, spatial: Spatial) -> Curve:
    """Against the deflection that grew most; for a member that stayed straight, against its change of length."""
    growth = np.abs(spatial.path[-1, :2] - spatial.path[0, :2])
    if growth.max() > 1e-9 * chain.z[-1]:
        moved, label = spatial.path[:, growth.argmax()], f"largest {_SHAPE[growth.argmax()]}"
    else:
        shortening = chain.weights @ chain.measures[:, AXIAL]
        moved, label = np.array([shortening @ point.state for point in path.points]), "change of length"
    return Curve(moved * np.sign(moved[-1]), spatial.load_factors, label)


def _mode(task: Task, chain: Chain, path: Path) -> str:
    """Names the softest mode at the greatest load, by how far it moves the section's corners each way."""
    values, vectors = np.linalg.eig(path.top.stiffness)
    section = task.member.section
    along_y, along_x, twist = np.abs(_shape(chain, vectors[:, values.real.argmin()].real)).max(0)
    twist *= section.d / 2
    largest = max(along_y, along_x, twist)
    if task.bends("x") and task.bends("y"):
        return "in biaxial bending" + " with twist" * bool(twist > 0.05 * largest)
    if max(along_x, along_y) < 0.2 * twist:
        return "in torsional buckling"
    if task.bends("x") and along_x > along_y and twist > 0.02 * largest:
        return "in lateral-torsional buckling"
    return f"in flexure about {'x' if along_y > along_x else 'y'}"
