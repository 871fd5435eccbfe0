"""Finds rule sets: those installed under the entry-point group, and those in files that the user names."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from sidesway.design.installed import Installed, installed
from sidesway.design.ruleset import Rules, RuleSet, Settings
from sidesway.errors import NOWHERE, InputError, Location, did_you_mean
from sidesway.frozen import frozen
from sidesway.model import Model


@frozen(eq=False)
class Chosen:
    """A rule set as the user asked for it. `id` is as typed, options included."""

    id: str
    rule_set: RuleSet
    settings: Settings
    rules: Rules


class Registry:
    """`plugins` are Python files, which are run. Only a flag or a program can name one, never a model."""

    def __init__(self, plugins: Iterable[str | Path | RuleSet] = ()) -> None:
        self._sources: dict[str, Installed | RuleSet] = {}
        for point in installed():
            self._add(point.name, point, Location(point.module))
        for plugin in plugins:
            if isinstance(plugin, RuleSet):
                self._add(plugin.id, plugin, NOWHERE)
            else:
                from sidesway.design.plugin_files import defined_in

                for rule_set in defined_in(Path(plugin)):
                    self._add(rule_set.id, rule_set, Location(str(plugin)))

    def _add(self, name: str, source: Installed | RuleSet, where: Location) -> None:
        if self._sources.setdefault(name, source) != source:
            raise InputError(f"there is already a rule set '{name}'; give this one another id", where)

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(sorted(self._sources))

    def find(self, name: str, where: Location = NOWHERE) -> RuleSet:
        source = self._sources.get(name) or self._sources.get(name.lower())
        if source is None:
            family = [each for each in self.ids if each.startswith(f"{name.lower()}-")]
            hint = f"; choose from {', '.join(family)}" if len(family) > 1 else did_you_mean(name, self.ids)
            hint = hint or "; `sidesway rules` lists them"
            raise InputError(f"there is no rule set '{name}'{hint}", where)
        if isinstance(source, RuleSet):
            return source
        try:
            loaded = source.load()
        except (Exception, SystemExit) as error:  # an exit would pass for the verdict
            raise InputError(f"rule set '{name}' could not be loaded from {source.value}: {error}", where) from error
        if not isinstance(loaded, RuleSet) or loaded.id != source.name:
            raise InputError(f"{source.value} is not a RuleSet with the id '{source.name}'", where)
        return loaded

    def choose(self, typed: str, nominal: bool = False, where: Location = NOWHERE) -> Chosen:
        """From "id:option=value:option=value". A colon before a slash belongs to a Windows path."""
        name, *pairs = (part.strip() for part in re.split(r":(?![/\\])", typed))
        rule_set = self.find(name, where)
        settings = Settings(_options(rule_set, pairs, where), nominal, Path(where.file).parent)
        if isinstance(rule_set.rules, Rules):
            if nominal:
                raise InputError(f"rule set '{name}' has no nominal form; leave out --nominal", where)
            return Chosen(typed, rule_set, settings, rule_set.rules)
        try:
            rules = rule_set.rules(settings)
        except ValueError as error:
            raise InputError(f"{typed}: {error}", where) from error
        if nominal:
            rules = replace(rules, checks=[check for check in rules.checks if check.kind != "limit"])
        return Chosen(typed, rule_set, settings, rules)

    def for_model(self, model: Model, typed: str | Sequence[str] | None, nominal: bool = False) -> tuple[Chosen, ...]:
        """The rule sets typed (a list, or text with commas), else the model's own."""
        self._refuse_unknown_groups(model)
        names = [name.strip() for name in (typed.split(",") if isinstance(typed, str) else typed or ()) if name.strip()]
        if not names and not model.rules:
            raise InputError("no rule set is named; add `rules: [aisc-1969]` or use --rules", model.where)
        where = NOWHERE if names else model.rules_where
        return tuple(self.choose(name, nominal, where) for name in dict.fromkeys(names or model.rules))

    def _refuse_unknown_groups(self, model: Model) -> None:
        known = ("working", "factored", "serviceability", *self.ids)
        groups = [(combination.group, combination.where) for combination in model.combinations]
        groups += [(table.level, table.where) for table in model.force_tables]
        groups += [(f.key, f.where) for member in model.lone_members for f in member.forces if f.key not in model.loads]
        for group, where in groups:
            if group not in known:
                wrong = f"'{group}' is neither working, factored, serviceability nor the id of a rule set"
                raise InputError(wrong + did_you_mean(group, known), where)


def _options(rule_set: RuleSet, pairs: Sequence[str], where: Location) -> dict[str, str]:
    known = {option.name: option for option in rule_set.options}
    chosen: dict[str, str] = {}
    for pair in pairs:
        name, _, value = (part.strip() for part in pair.partition("="))
        if name not in known:
            hint = did_you_mean(name, known) or f"; it has {', '.join(known) or 'none'}"
            raise InputError(f"{rule_set.id} has no option '{name}'{hint}", where)
        if name in chosen:
            raise InputError(f"{rule_set.id}: option '{name}' is given twice", where)
        if not value or (known[name].choices and value not in known[name].choices):
            wanted = " or ".join(known[name].choices) or "a value"
            raise InputError(f"{rule_set.id}: option '{name}' takes {wanted}, not '{value}'", where)
        chosen[name] = value
    return {name: chosen.get(name, next(iter(option.choices), "")) for name, option in known.items()}
