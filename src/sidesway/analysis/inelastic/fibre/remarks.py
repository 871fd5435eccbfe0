"""How a fibre run ended, what it assumed, and why its answer may be too high: in words, for the sheet."""

from collections.abc import Iterable
from math import pi

import numpy as np

from sidesway.analysis.inelastic import wording
from sidesway.analysis.inelastic.fibre.trial import Trial
from sidesway.analysis.inelastic.fibres import buckles_locally, section_warnings
from sidesway.analysis.inelastic.result import Imperfections, Status
from sidesway.errors import listed
from sidesway.model import UltimateRun

_STRUT = 0.2  # share of its Euler load above which the straightness of a member matters


def verdict(trial: Trial) -> tuple[Status, str]:
    path = trial.last
    if path.status is None or path.status == "no-convergence":
        return "no-convergence", wording.no_equilibrium(path.top.factor, holding=not trial.pushing)
    stiffness = "at its tangent stiffness" if len(path.top.state.sections.yielded) else "elastically"
    reason = {
        "peak": "the load reached a maximum",
        "mechanism": "the frame became a plastic mechanism",
        "bifurcation": f"the frame buckled {stiffness}, at a bifurcation",
        "limit": f"the load was still rising when {path.limit}",
    }[path.status]
    if not trial.pushing:
        return "hold-not-carried", wording.hold_not_carried(path.top.factor, reason)
    return path.status, f"{reason[0].upper()}{reason[1:]}."


def notes(run: UltimateRun, trial: Trial) -> tuple[str, ...]:
    members, fibres = trial.system.mesh.members, trial.system.sections.fibres
    found = [
        "Yielding spreads through fibres along every member, and they unload elastically.",
        wording.order_note(run, "large"),
        wording.NOT_MODELLED,
    ]
    if hardening := [member.material.name for member, _ in fibres.values() if member.material.Est > 0]:
        found.append(f"Strain hardening is included for {_listed(hardening)}.")
    if trial.senses.sway or trial.senses.bows:
        found.append("The imperfections that were not typed act in the most harmful senses found.")
    if run.order == "first" and None in (run.sway, run.bow):
        found.append("A first-order run has no sway or bow but what is typed.")
    if run.residual_stress not in (None, "none") and (
        spared := [member.section.name for member, table in fibres.values() if table.pattern == "none"]
    ):
        found.append(f"The {run.residual_stress} pattern does not suit {_listed(spared)}: no residual stress there.")
    if elastic := [member.name for member in members if member.elastic]:
        found.append(f"Kept elastic, so not tested for strength: {_listed(elastic)}.")
    return tuple(found)


def warnings(run: UltimateRun, trial: Trial, imperfections: Imperfections, lone: bool) -> tuple[str, ...]:
    system, top = trial.system, trial.last.top
    mesh, found = system.mesh, []
    if run.order == "first":
        found.append(wording.FIRST_ORDER)
    if trial.last.status == "bifurcation":
        found.append("Nothing in the model starts the buckling mode; a real frame is crooked, and may carry less.")
    if trial.pushing and trial.pushing.status == "limit":
        found.append("The load factor is that at a limit of deformation, not a peak.")
    kinds = {id(table): (member, table) for member, table in system.sections.fibres.values()}
    for member, table in kinds.values():
        found += section_warnings(member, table, member.axis, table.y)

    yielded = [mesh.members[i] for i in dict.fromkeys(mesh.member[top.state.sections.yielded // mesh.x.shape[1]])]
    if thin := [member.section.name for member in yielded if buckles_locally(member)]:
        found.append(f"Too thin to yield fully before buckling locally, which is not modelled: {_listed(thin)}.")
    thrust = -np.minimum.reduceat(top.state.sections.N.min(axis=1), mesh.first[:-1])
    straight = [
        member.name
        for member, P in zip(mesh.members, thrust, strict=True)
        if P > min(_STRUT * pi**2 * member.material.E * member.I / member.length**2, 0.5 * member.section.A * member.Fy)
        and not (member.elastic or member.bow is not None or member.name in imperfections.bows)
    ]
    if straight and run.bow is None and run.order == "second":
        found.append(
            f"Under heavy thrust but taken as straight, not being columns: {_listed(straight)}. Give each a `bow`."
        )
    design = mesh.members[0].design
    if lone and (design.sway_x or design.sway_y or design.Kx not in (None, 1) or design.Ky not in (None, 1)):
        found.append("The member's ends are held in position: its `sway`, `Kx` and `Ky` have no part in this run.")
    return tuple(dict.fromkeys(found))


def _listed(names: Iterable[str]) -> str:
    return listed(list(dict.fromkeys(names)), 12)
