"""What the fibre and the hinge method say in the same words."""

from sidesway.errors import InputError
from sidesway.model import UltimateRun

FIRST_ORDER = "A first-order run ignores buckling and sway effects, so it may overstate the strength."
NOT_MODELLED = "Local buckling, yielding in shear and fracture are not modelled."


def order_note(run: UltimateRun, rotations: str) -> str:
    return (
        f"Second order: P-Δ and P-δ with {rotations} rotations."
        if run.order == "second"
        else "First order: no P-Δ or P-δ."
    )


def no_equilibrium(reached: float, holding: bool) -> str:
    where = f"{reached:.1%} of the held load" if holding else f"a load factor of {reached:.4g}"
    return f"No equilibrium was found beyond {where}, which is not a peak."


def hold_not_carried(reached: float, reason: str) -> str:
    return f"The held load was not carried: at {reached:.1%} of it {reason}."


def nothing_to_increase(run: UltimateRun) -> InputError:
    return InputError(f"run {run.name}: `increase` puts no load on the frame, or only on its supports", run.where)
