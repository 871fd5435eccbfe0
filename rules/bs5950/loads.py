"""Clause 2.4: the load combinations, and the horizontal forces that every frame must resist."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from sidesway.plugin import Combination, Combinations, Floats, Loading, LoadType, Recipe, Stability

from .edition import Edition

NOTIONAL = 0.005  # of the factored vertical load
OF_DEAD = 0.01  # of the factored dead load
IMPOSED: tuple[tuple[LoadType, ...], ...] = (("live",), ("roof",), ("snow",), ("live", "roof"), ("live", "snow"))


def _recipes() -> list[Recipe]:
    """A dead load factor of 1.0 is for dead load that counteracts the others."""
    sets: list[tuple[dict[LoadType, float], tuple[LoadType, ...]]] = [({"dead": 1.4}, ())]
    sets += [({"dead": dead, **dict.fromkeys(kinds, 1.6)}, kinds) for dead in (1.4, 1.0) for kinds in IMPOSED]
    sets += [({"dead": dead, "wind": 1.4}, ()) for dead in (1.4, 1.0)]
    sets += [
        ({"dead": dead, **dict.fromkeys(kinds, 1.2), "wind": 1.2}, kinds) for dead in (1.2, 1.0) for kinds in IMPOSED
    ]
    return [Recipe(factors, "Table 2", needs) for factors, needs in sets]


FACTORED = Combinations(_recipes(), {("wind", "strength"): 0.6})  # as ASCE 7 converts it


def horizontal(forces: Floats) -> Floats:
    """[c, n] as nodal loads."""
    return np.stack([forces, 0 * forces, 0 * forces], axis=-1)


def weight(stability: Stability, loading: Loading) -> Floats:
    """[c, n]: the downward load on each joint that no support holds sideways. Nodes between joints pass theirs on."""
    return np.where(stability.frame.supports[:, 0] == np.inf, 0.0, np.maximum(stability.weights(loading), 0.0))


def with_horizontal_forces(
    edition: Edition, stability: Stability, combinations: Sequence[Combination]
) -> tuple[Loading, list[int]]:
    """The loads, and which combination each came from.

    A combination without wind takes notional forces, in each sense. Wind below 1% of the dead load is made up to that.
    A case with no type counts as dead load, and its horizontal loads as wind.
    """
    frame, load_cases = stability.frame, stability.model.loads

    def part(wanted: Callable[[LoadType | None], bool]) -> Loading:
        kept = [tuple(term for term in c.factors if wanted(load_cases[term[0]].type)) for c in combinations]
        return Loading.of(frame, [replace(c, factors=terms) for c, terms in zip(combinations, kept, strict=True)])

    loading = Loading.of(frame, combinations)
    least = OF_DEAD * weight(stability, part(lambda kind: kind in ("dead", None)))
    notional = NOTIONAL * weight(stability, loading)
    if not edition.is_2000:
        notional = np.maximum(notional, least)
    pushes = part(lambda kind: kind in ("wind", "seismic", None)).lumped()[..., 0] * (frame.supports[:, 0] != np.inf)
    wind = pushes.sum(axis=1)
    wind[np.abs(wind) <= 1e-9 * np.abs(loading.lumped()).sum(axis=(1, 2))] = 0.0

    origin, names, added = [], [], []
    for index, name in enumerate(loading.names):
        forces, senses, words = notional[index], [1, -1], "NHF"
        if wind[index]:
            total = least[index].sum()
            forces = least[index] * (1 - abs(wind[index]) / total) if abs(wind[index]) < total else 0 * forces
            senses, words = [int(np.sign(wind[index]))], "least wind"
        for sense in senses if forces.any() else [0]:
            origin.append(index)
            names.append(f"{name} {'+' if sense > 0 else '-'} {words}" if sense else name)
            added.append(sense * forces)
    return loading.take(origin).renamed(names).plus(horizontal(np.array(added))), origin
