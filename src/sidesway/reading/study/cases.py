"""One case of a study: its parameters are worked out and put into the model, which is then read like any other."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from sidesway import units
from sidesway.errors import InputError, Location
from sidesway.frozen import frozen
from sidesway.model import Combination, Model
from sidesway.reading.assembly import assemble, read_keys
from sidesway.reading.combinations import Expressions
from sidesway.reading.context import gathering, unknown
from sidesway.reading.document import Value
from sidesway.reading.keys.parts import FIGURES
from sidesway.reading.parts import Parts
from sidesway.reading.study.amounts import Amount, Powers, Typed
from sidesway.reading.study.formulas import Formula
from sidesway.reading.study.sweep import Parameter
from sidesway.units import System

CHAIN = 40  # names, each of which needs the next
_OF_MATERIALS = dict.fromkeys(("Fy", "Fu", "E", "G"), units.STRESS)
_OF_SECTIONS = {name: form.kind for name, (form, _) in FIGURES.items()} | dict.fromkeys(
    ("d", "bf", "tf", "tw"), units.SIZE
)


def is_formula(text: str) -> bool:
    return text.startswith("=")


class Case(NamedTuple):
    model: Model
    hold: Combination | None
    increase: Combination | None


@frozen(eq=False)
class Study:
    """Cases are numbered from 1, with the last parameter changing fastest."""

    where: Location
    heading: Mapping[str, Value]  # the model's keys that take no formulas
    template: Mapping[str, Value]  # and its others
    loading: Mapping[str, Value]  # hold and increase
    parameters: tuple[Parameter, ...]
    let: Mapping[str, Value]
    formulas: Mapping[str, Formula]  # by their text
    nominal: bool
    reference: bool
    system: System

    @property
    def numbers(self) -> range:
        return range(1, math.prod(len(parameter.levels) for parameter in self.parameters) + 1)

    def levels(self, number: int) -> dict[str, Typed]:
        """The value of each swept parameter."""
        rest, levels = number - 1, {}
        for parameter in reversed(self.parameters):
            rest, place = divmod(rest, len(parameter.levels))
            levels[parameter.name] = parameter.levels[place]
        return dict(reversed(levels.items()))

    def settings(self, number: int) -> dict[str, Value]:
        """Every other parameter, still to be worked out."""
        levels = self.levels(number)
        chosen = (parameter.sets.get(levels[parameter.name].text, {}) for parameter in self.parameters)
        return {name: value for group in (self.let, *chosen) for name, value in group.items()}

    def case(self, number: int) -> Case:
        """Raises InputError, with the lines of the study file."""
        scope, file = _Scope(self, number), self.where.file
        root = scope.document(self.template)
        with gathering(self.where.file) as context:
            model = assemble(root, file, Path(file).parent, self.identity(number), context)
        loads = {}
        for key, value in self.loading.items():
            text = str(scope.filled(value).data).strip()
            with _placed(value):
                loads[key] = Expressions(model.loads).combination(text, text)
        return Case(model, loads.get("hold"), loads.get("increase"))

    def model_text(self, number: int) -> str:
        """A case as a model file of its own."""
        data = _Scope(self, number).document(self.template).plain()
        return yaml.dump(data, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=120)

    def identity(self, number: int) -> str:
        """All that the file says of this case. Comments, the title and the other cases have no part in it."""
        levels = {
            name: (level.text, level.amount and level.amount.powers) for name, level in self.levels(number).items()
        }
        return self._shared + json.dumps([levels, {name: value.data for name, value in self.settings(number).items()}])

    @cached_property
    def _shared(self) -> str:
        keys = {key: value for key, value in self.heading.items() if key == "units"} | {**self.template, **self.loading}
        return json.dumps([Value(keys, self.where).plain(), self.nominal, self.reference, self.system])


class _Dumper(yaml.SafeDumper):
    """Every value is text, so none needs quotes to keep it from being taken for a number."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012


@contextmanager
def _placed(value: Value) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise InputError(f"'{value.data!s:.60}': {error}", value.where) from None


class _Scope:
    """The parameters of one case. Each is worked out when it is first needed, so their order does not matter."""

    def __init__(self, study: Study, number: int) -> None:
        self._study, self._settings = study, study.settings(number)
        self._known: dict[str, Typed | Amount] = dict(study.levels(number))
        self._pending: list[str] = []

    def document(self, keys: Mapping[str, Value]) -> Value:
        filled = {key: self.filled(value) for key, value in keys.items()}
        return Value({**self._study.heading, **filled}, self._study.where)

    def filled(self, value: Value) -> Value:
        """With each formula replaced by its result."""
        if isinstance(value.data, dict):
            return Value({key: self.filled(item) for key, item in value.data.items()}, value.where)
        if isinstance(value.data, list):
            return Value([self.filled(item) for item in value.data], value.where)
        if not is_formula(value.data):
            return value
        result = self._result(value)
        with _placed(value):
            return Value(result.text if isinstance(result, Typed) else result.text(self._study.system), value.where)

    def _result(self, value: Value) -> Typed | Amount:
        text = str(value.data).strip()
        if not is_formula(text):
            return Typed.read(text)
        formula = self._study.formulas[str(value.data)]
        with _placed(value):
            match formula.steps:
                case [str(name)]:
                    return self._named(name)
            return formula.value(self._amount)

    def _named(self, name: str) -> Typed | Amount:
        if name not in self._known:
            if name in self._pending:
                circle = " needs ".join([*self._pending[self._pending.index(name) :], name])
                raise ValueError(f"it goes round in a circle: {circle}")
            if len(self._pending) >= CHAIN:
                raise ValueError(f"names depend on one another more deeply than the limit of {CHAIN}")
            self._pending.append(name)
            self._known[name] = self._figure(*name.split(".")) if "." in name else self._result(self._settings[name])
            self._pending.pop()
        return self._known[name]

    def _amount(self, name: str) -> Amount:
        found = self._named(name)
        if isinstance(found, Amount):
            return found
        if found.amount is None:
            raise ValueError(f"{name} is '{found.text}', which is neither a number nor a quantity")
        return found.amount

    def _figure(self, owner: str, figure: str) -> Amount:
        """Of a section or a material, which is named outright or by a parameter."""
        kinds = _OF_MATERIALS | _OF_SECTIONS
        if figure not in kinds:
            raise ValueError(unknown("figure of a section or material", figure, kinds))
        named = self._named(owner) if owner in self._known or owner in self._settings else None
        name = named.text if isinstance(named, Typed) else owner
        root = self._defining("materials" if figure in _OF_MATERIALS else "sections", name)
        with gathering(root.where.file) as context:
            parts = Parts(read_keys(root, context), context)
        value = getattr(parts.material(name) if figure in _OF_MATERIALS else parts.section(name), figure)
        if value is None or math.isnan(value):
            raise ValueError(f"{name} has no {figure}")
        return Amount(value, Powers.of(kinds[figure]))

    def _defining(self, key: str, name: str) -> Value:
        """The model cut down to one entry and those that it is `like`, so that other entries may depend on it."""
        template, where = self._study.template, self._study.where
        own = template[key].data if key in template else {}
        wanted, entries = name, {}
        for other, entry in reversed(own.items()) if isinstance(own, dict) else ():
            if other.casefold() == wanted.casefold():
                entries[other] = entry
                if isinstance(entry.data, dict) and "like" in entry.data:
                    wanted = str(self.filled(entry.data["like"]).data)
        catalogue = {"catalogue": template["catalogue"]} if "catalogue" in template else {}
        return self.document({**catalogue, key: Value(dict(reversed(entries.items())), where)})
