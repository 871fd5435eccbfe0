"""A hinge run from the model to its outcome."""

import numpy as np

from sidesway.analysis.elastic import Frame, Loading, solve
from sidesway.analysis.inelastic import wording
from sidesway.analysis.inelastic.hinge.equations import HOLD, INCREASE, Equations, State
from sidesway.analysis.inelastic.hinge.loads import Loads
from sidesway.analysis.inelastic.hinge.mesh import Mesh
from sidesway.analysis.inelastic.hinge.path import ROTATION_LIMIT, Ending, Path
from sidesway.analysis.inelastic.hinge.record import Record
from sidesway.analysis.inelastic.hinge.surface import surface_of
from sidesway.analysis.inelastic.lone import as_frame
from sidesway.analysis.inelastic.result import Curve, Imperfections, MemberShape, Outcome, Progress, Status
from sidesway.model import Floats, Model, UltimateRun

_ANSWERS = ("peak", "mechanism", "bifurcation")
_DUCTILE = 0.1  # a plastic rotation beyond this is more than steelwork can be counted on to bear


def run_hinge(model: Model, run: UltimateRun, progress: Progress | None = None) -> Outcome:
    """Apply `run.hold`, then raise `run.increase` over the peak. Raises InputError for a model that cannot be run."""
    model = as_frame(model, run)
    frame = Frame.of(model)
    solve(frame, Loading.of(frame, [loads for loads in (run.hold, run.increase) if loads]), "first")  # a mechanism?
    bows = {member.name: run.bow if member.bow is None else member.bow for member in model.frame_members}
    imperfections = Imperfections(run.sway or 0.0, {name: bow for name, bow in bows.items() if bow})
    mesh = Mesh(model, imperfections)
    loads = Loads.of(model, mesh, run.hold), Loads.of(model, mesh, run.increase)
    if not loads[INCREASE].nodal[:-1].any():
        raise wording.nothing_to_increase(run)
    equations, record = Equations(mesh, loads, run.order == "second"), Record(mesh, progress)

    path = Path(equations, State.unloaded(mesh), HOLD, record)
    ending = path.follow()
    if ending == "held":
        path = Path(equations, path.point.state, INCREASE, record)
        ending = path.follow()
    status, reason = _verdict(path, ending)
    hinges = record.hinges()
    return Outcome(
        run,
        status,
        max(factor for factor, _ in record.curve) if status in _ANSWERS else None,
        reason,
        _curve(model, mesh, record) if path.stage == INCREASE else Curve(),
        hinges[0].load_factor if hinges else None,
        imperfections,
        notes=_notes(model, run),
        warnings=_warnings(model, run, status, record),
        shape=_shape(mesh, record.summit.u),
        hinges=hinges,
        joints=record.joints(),
    )


def _verdict(path: Path, ending: Ending) -> tuple[Status, str]:
    hinged = any(not hinge.past_peak for hinge in path.record.hinges())
    if ending == "stuck" and not path.fell:
        return "no-convergence", wording.no_equilibrium(path.peak, holding=path.stage == HOLD)
    status: Status
    if path.peak_is_mechanism if path.fell else ending == "mechanism":
        status, reason = "mechanism", "the frame became a plastic mechanism"
    elif path.fell or ending == "fallen":
        status, reason = "peak", "the frame lost its stability before it became a mechanism"
    elif ending == "bifurcation":
        status = "bifurcation"
        reason = "the frame, weakened by its hinges, buckled" if hinged else "the frame buckled before any hinge formed"
    else:
        limit = f" at a rotation of {ROTATION_LIMIT} rad" if path.equations.second_order else ""
        status, reason = "limit", f"the deflections were no longer small{limit}, and the load was still rising"
    if path.stage == HOLD:
        return "hold-not-carried", wording.hold_not_carried(path.peak, reason)
    if status == "limit":
        return status, f"No peak: at a load factor of {path.peak:.4g} {reason}."
    return status, f"{reason[0].upper()}{reason[1:]}."


def _curve(model: Model, mesh: Mesh, record: Record) -> Curve:
    """Against the sway of the top of the frame if it sways; otherwise against the displacement that grows most."""
    factors, u = (np.array(column) for column in zip(*record.curve, strict=True))
    moved = u[min(int(np.argmax(factors)) + 1, len(u) - 1)] - u[0]
    names, nodes = list(model.nodes), mesh.node_freedoms
    places = {
        int(mesh.freedoms[element, axis]): f"{word} of {mesh.members[mesh.member[element]].name} at "
        f"{mesh.x[element, 0] / mesh.span[element]:.2g} of its length"
        for element in range(len(mesh.member))
        for axis, word in enumerate(("sideways deflection", "deflection"))
    }
    for axis, word in enumerate(("sway" if np.ptp(mesh.xy[:, 1]) else "slide", "deflection")):
        places |= {int(nodes[node, axis]): f"{word} of node {names[node]}" for node in reversed(range(len(names)))}
    freedom = max(places, key=lambda freedom: abs(moved[freedom]))
    top = nodes[mesh.xy[:, 1] > mesh.xy[:, 1].max() - 1e-9, 0]
    if abs(moved[top[0]]) > 0.25 * abs(moved[freedom]):
        freedom = int(top[0])
    return Curve(u[:, freedom] * (-1 if moved[freedom] < 0 else 1) + 0.0, factors, places[freedom])


def _shape(mesh: Mesh, u: Floats) -> tuple[MemberShape, ...]:
    ends = np.einsum("encf,ef->enc", mesh.moves, u[mesh.freedoms])
    return tuple(
        MemberShape(member.name, cuts, *np.vstack([ends[first:last, 0], ends[last - 1, 1]]).T)
        for member, cuts, first, last in zip(mesh.members, mesh.cuts, mesh.first, mesh.first[1:], strict=False)
    )


def _notes(model: Model, run: UltimateRun) -> tuple[str, ...]:
    members = model.frame_members
    notes = [
        "Members are elastic between plastic hinges, which form at their ends or within their spans, follow the axial "
        "force, and unload elastically.",
        *(f"{formula}." for formula in dict.fromkeys(surface_of(m).formula for m in members if not m.elastic)),
        wording.order_note(run, "small"),
        wording.NOT_MODELLED,
    ]
    if run.residual_stress not in (None, "none"):
        notes.append(f"`residual_stress: {run.residual_stress}` has no effect on plastic hinges.")
    if any(member.material.Est > 0 for member in members):
        notes.append("Strain hardening is left out.")
    if elastic := [member.name for member in members if member.elastic]:
        notes.append(f"Kept elastic, so not tested for strength: {', '.join(elastic)}.")
    return tuple(notes)


def _warnings(model: Model, run: UltimateRun, status: Status, record: Record) -> tuple[str, ...]:
    warnings = []
    if run.order == "first":
        warnings.append(wording.FIRST_ORDER)
    else:
        warnings.append(
            "Plastic hinges leave out residual stresses and the spread of yielding, so they overstate the strength of "
            "members under heavy thrust; `method: fibre` includes both."
        )
    factors = np.array([factor for factor, _ in record.curve])
    rising = factors[: np.argmax(factors) + 1]
    dips = np.flatnonzero(rising < 0.999 * np.maximum.accumulate(rising))
    if status in _ANSWERS and len(dips):
        first = rising[: dips[0]].max()
        warnings.append(f"The load passes a lower peak at {first:.4g}, where a real frame would jump.")
    turned = max((abs(hinge.rotation) for hinge in record.hinges()), default=0.0)
    turned = max(turned, record.summit.slip.max(initial=0.0))
    if status in _ANSWERS and turned > _DUCTILE:
        warnings.append(f"To reach the peak, a hinge or a connection must turn through {turned:.2g} rad.")
    if model.shear_deformation:
        warnings.append("Shear deformation is left out of a hinge run.")
    return tuple(warnings)
