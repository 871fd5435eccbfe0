"""A frame leans when its feet sink unequally. That need bend nothing in first order, so no amplifier can find it."""

import numpy as np

from sidesway.plugin import NUMBER, Bools, Check, Demand, Flag, Floats, Input, Stability, solve

PLUMB = 1 / 500  # the tolerance of erection, which the column formulas are taken to allow for
NEGLIGIBLE = 0.01  # a storey's P-delta moment over the yield moment of the weakest member at its columns' heads


def _sinking(stability: Stability) -> Bools:
    """By node: the feet of columns that stand on a beam, and the supports that are vertical springs."""
    feet, heads = ({column.nodes[end] for column in stability.layout.columns} for end in (0, -1))
    vertical = stability.frame.supports[:, 1]
    return np.asarray((np.isin(np.arange(len(vertical)), list(feet - heads)) | (vertical > 0)) & (vertical < np.inf))


def _can_sink(demand: Demand) -> bool:
    response = demand.response
    return bool(response and not response.second_order and _sinking(response.stability).any())


def _lean(demand: Demand) -> Floats:
    """Drift over height, less that with the feet held: the mean of a storey by its columns' loads, in the worst one."""
    if not demand.response:
        return np.zeros(demand.size)
    stability, solution = demand.response.stability, demand.response.solution
    frame, columns = stability.frame, stability.layout.columns
    held = solve(frame.holding(_sinking(stability)[:, None] & [False, True, False]), demand.response.loading, "first")
    moved = np.nan_to_num(solution.displacements - held.displacements)[..., 0]
    foot, head, lowest = np.array([(*column.ends, column.members[0]) for column in columns], int).reshape(-1, 3).T
    height = frame.xy[head, 1] - frame.xy[foot, 1]
    P = np.nan_to_num(solution.P).max(axis=2).clip(0)[:, lowest]
    yielding = np.array([m.Fy * (m.section.Sx if m.axis == "x" else m.section.Sy) for m in demand.members])
    weakest = np.full(len(frame.xy), np.inf)
    np.minimum.at(weakest, frame.ends, np.nan_to_num(yielding)[:, None])
    storeys = stability.storey_of[lowest, None] == np.unique(stability.storey_of[lowest])
    shear = np.abs(P * (moved[:, head] - moved[:, foot]) / height @ storeys)
    counts = shear > NEGLIGIBLE * np.where(storeys, (weakest[head] / height)[:, None], np.inf).min(
        axis=0, initial=np.inf
    )
    lean = np.divide(shear, P @ storeys, out=np.zeros(shear.shape), where=counts)
    return np.asarray(lean.max(axis=1, initial=0.0)[demand.combination])


SETTLEMENT = Check(
    "settlement",
    Input("ψ_s", NUMBER, "Lean of a storey due to the sinking of the columns' feet", _lean, key="settlement_lean")
    <= PLUMB,
    "The frame must lean at most 1/500 as its feet sink on springs or beams, since this method misses the P-delta of "
    "that lean; past it, use a second-order rule set such as aisc-360-asd",
    clause="first-order analysis",
    when=Flag("a column stands on a spring or a beam", "", _can_sink),
    kind="condition",
)
