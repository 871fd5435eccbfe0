"""Which loads a rule set is checked under: a typed group, or its own code's combinations made from the load types."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from itertools import product

from sidesway.errors import InputError, Problem
from sidesway.frozen import frozen
from sidesway.model import Combination, LoadCase, LoadType, Member, Model

ALTERNATIVES: tuple[LoadType, ...] = ("wind", "seismic")


@frozen
class Recipe:
    """One of a code's combinations: a factor for each load type.

    Types that the model lacks drop out. The recipe is skipped if the model lacks its wind, its earthquake, or all
    of the types in `needs`.
    """

    factors: Mapping[LoadType, float]
    clause: str
    needs: tuple[LoadType, ...] = ()


@frozen
class Combinations:
    """A code's combinations. `conversions` brings a case of a (type, basis) to the level that the recipes expect."""

    recipes: Sequence[Recipe]
    conversions: Mapping[tuple[LoadType, str], float] = field(default_factory=dict)
    needs_basis: bool = False  # whether wind and earthquake must state their basis; else service is assumed


@frozen
class LoadPlan:
    """The combinations to analyse, and the keys (the first that it has) under which a lone member's own sets stand."""

    combinations: tuple[Combination, ...]
    keys: tuple[str, ...] = ()
    scale: float = 1.0  # on those sets and on force tables
    typed_level: str = ""  # the level that was read as typed, if any
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def scaled(self, factor: float) -> LoadPlan:
        combinations = (each.scaled(factor) for each in self.combinations)
        return replace(self, combinations=tuple(combinations), scale=self.scale * factor)


def plan_loads(model: Model, rule_set: str, level: str, generator: Combinations | None) -> LoadPlan:
    keys = (rule_set, level)
    checked = [member for member in model.members.values() if member.check]
    given = {member.name: {forces.key for forces in member.forces} for member in checked if member.lone}
    for table in model.force_tables:
        for name in given.keys() & table.members:
            given[name].add(table.level)
    unloaded = [name for name, own in given.items() if not own & {*keys, *model.loads}]
    if unloaded:
        mend = f"add `{level}:` to its forces, or give them by load case"
        raise InputError(
            Problem(f"{rule_set} needs {level} forces, and member {name} has none; {mend}", model.members[name].where)
            for name in unloaded
        )
    lone_level = level if any(level in own and rule_set not in own for own in given.values()) else ""
    if len(given) == len(checked) and not any(own & model.loads.keys() for own in given.values()):
        return LoadPlan((), keys, typed_level=lone_level)
    if typed := model.group(rule_set) or model.group(level):
        read = level if typed[0].group == level else lone_level
        _refuse_raised_second_order(checked, typed)
        return LoadPlan(typed, keys, 1.0, read, _not_reversed(model, typed), _left_out(model, typed))
    if generator is None or not model.loads:
        lack = "the model has no load cases" if generator else "it cannot generate its own"
        raise InputError(f"{rule_set} needs `combinations: {{{level}: ...}}`, and {lack}", model.where)
    generated = _generate(model, rule_set, level, generator)
    _refuse_raised_second_order(checked, generated)
    return LoadPlan(generated, keys, 1.0, lone_level, _generation_notes(model, generator), _left_out(model, generated))


def _refuse_raised_second_order(members: Sequence[Member], combinations: Sequence[Combination]) -> None:
    """Second-order forces grow faster than their loads."""
    raised = {case: each.name for each in combinations for case, factor in each.factors if abs(factor) > 1}
    for member in members:
        for forces in member.forces:
            if forces.order == "second" and forces.key in raised:
                raise InputError(
                    f"member {member.name}: second-order forces cannot be scaled up in '{raised[forces.key]}'; "
                    "give first-order forces by load case, or second-order ones under `working` or `factored`",
                    forces.where,
                )


def _not_reversed(model: Model, combinations: Sequence[Combination]) -> tuple[str, ...]:
    senses = {(case, factor > 0) for each in combinations for case, factor in each.factors}
    return tuple(
        f"Load case {name} acts in one sense only, as the combinations are typed."
        for name, case in model.loads.items()
        if case.reversible and ((name, True) in senses) != ((name, False) in senses)
    )


def _left_out(model: Model, combinations: Sequence[Combination]) -> tuple[str, ...]:
    used = {name for combination in combinations for name, _ in combination.factors}
    return tuple(
        f"Load case {name} is in none of the combinations checked." for name in model.loads if name not in used
    )


def _generate(model: Model, rule_set: str, level: str, generator: Combinations) -> tuple[Combination, ...]:
    problems = []
    for case in model.loads.values():
        mend = f"or type `combinations: {{{level}: ...}}`"
        if case.type is None:
            lone = "" if model.frame_members else f" under `loads`, give {level} forces under the key `{level}`"
            problems.append((f"give load case {case.name} a `type`{lone}, {mend}", case))
        elif not any(case.type in recipe.factors for recipe in generator.recipes):
            problems.append((f"its code has none with {case.type} loads; leave out {case.name}, {mend}", case))
        elif generator.needs_basis and case.type in ALTERNATIVES and case.basis is None:
            problems.append((f"give load case {case.name} a `basis` (service or strength), {mend}", case))
        elif case.basis == "strength" and _conversion(case, generator) is None:
            problems.append((f"it cannot convert {case.name} from strength level; give service loads, {mend}", case))
    if problems:
        raise InputError(
            Problem(
                f"{rule_set} cannot generate its {level} combinations: {text}",
                case.where if case.where.file else model.where,
            )
            for text, case in problems
        )
    found: dict[frozenset[tuple[str, float]], Combination] = {}
    for recipe in generator.recipes:
        for factors in _expand(recipe, list(model.loads.values()), generator):
            unnamed = Combination("", factors, note=recipe.clause)
            found.setdefault(frozenset(factors), replace(unnamed, name=unnamed.expression))
    return tuple(found.values())


def _conversion(case: LoadCase, generator: Combinations) -> float | None:
    """None where the code says nothing of this basis."""
    return generator.conversions.get((case.type, case.basis or "service")) if case.type else None


def _expand(
    recipe: Recipe, cases: Sequence[LoadCase], generator: Combinations
) -> Iterator[tuple[tuple[str, float], ...]]:
    if recipe.needs and not any(case.type in recipe.needs for case in cases):
        return
    choices: list[list[tuple[str, float]]] = []
    for kind, factor in recipe.factors.items():
        terms = [
            [
                (case.name, sense * factor * (_conversion(case, generator) or 1))
                for sense in (1, -1)[: 1 + case.reversible]
            ]
            for case in cases
            if case.type == kind
        ]
        choices += [[term for senses in terms for term in senses]] if kind in ALTERNATIVES else terms
    if choices:
        yield from product(*choices)


def _generation_notes(model: Model, generator: Combinations) -> tuple[str, ...]:
    notes = [
        "The combinations were generated from the load types. Cases of one gravity type act together: no patterns."
    ]
    for case in model.loads.values():
        if case.type in ALTERNATIVES:
            factor = _conversion(case, generator) or 1
            basis = f"{case.basis} level" if case.basis else "service level (assumed)"
            converted = f" and is multiplied by {factor:.4g} before the code's factors" if factor != 1 else ""
            senses = "both senses" if case.reversible else "the sense given only"
            notes.append(f"Load case {case.name} stands at {basis}{converted}; it acts in {senses}.")
    return tuple(notes)
