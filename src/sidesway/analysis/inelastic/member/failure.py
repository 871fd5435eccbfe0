"""The search for the load factor at which a closed-form method says that a member fails."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from sidesway.analysis.inelastic.member.actions import Task
from sidesway.analysis.inelastic.member.details import MemberDetails
from sidesway.analysis.inelastic.result import Outcome

HOLD_NOT_CARRIED = "The held load alone is more than the member can carry."


def not_carried(task: Task, notes: tuple[str, ...]) -> Outcome:
    """The outcome of an approximate method, until it has found a load factor."""
    details = MemberDetails(task.member.name, approximate=True)
    return Outcome(task.run, "hold-not-carried", None, HOLD_NOT_CARRIED, notes=notes, details=details)


def first_failure(task: Task, utilisation: Callable[[float], float]) -> float | None:
    """The least factor at which `utilisation` passes 1, approached from below; None if the held load is too much.

    The utilisation may be infinite, as it is past a buckling load.
    """

    def margin(factor: float) -> float:
        return 1 / (1 + utilisation(factor)) - 0.5

    if margin(0.0) <= 0:
        return None
    section = task.member.section
    plastic = task.member.Fy * np.array([section.A, section.Zx, section.Zy])
    held, growing = (np.abs(actions.at(task.places)).max(0) for actions in (task.hold, task.increase))
    enough = 1 / float((growing / (plastic + held)).max())
    # Fixed ends let a span carry twice the plastic moment of a simple one, so the search goes well past `enough`.
    ladder = enough * np.array([0, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1.001, 1.5, 2, 4, 100])
    low, high = next((low, high) for low, high in pairwise(ladder) if margin(high) <= 0)
    tolerance = 1e-8 * enough
    return max(float(brentq(margin, low, high, xtol=tolerance)) - 2 * tolerance, 0.0)
