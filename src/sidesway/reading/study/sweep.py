"""A swept parameter: a list of values, a range, or named choices that each set further parameters."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import field

from sidesway import units
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.context import Entry
from sidesway.reading.document import Value
from sidesway.reading.forms import checked_name
from sidesway.reading.study.amounts import Amount, Powers, Typed
from sidesway.units import Kind


@frozen
class Parameter:
    """`sets` holds, for each named choice, the parameters that go with it."""

    name: str
    levels: tuple[Typed, ...]
    sets: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)

    @classmethod
    def read(cls, name: str, given: Sequence[Value] | Entry) -> Parameter:
        """Raises ValueError."""
        if not isinstance(given, Entry):
            return cls(name, _alike([_plain(value) for value in given]))
        if not all(isinstance(choice, Entry) for choice in given.values()) or not given:
            return cls(name, _range(given))
        first, names = next(iter(given.items()))
        for choice, settings in given.items():
            if odd := settings.keys() ^ names.keys():
                raise InputError(f"'{min(odd)}' is set by only one of {first} and {choice}", given.at(choice))
        return cls(name, _alike([Typed.read(choice) for choice in given]), given)

    @property
    def kind(self) -> Kind | None:
        """None if every value is a word."""
        return next((level.kind for level in self.levels if level.amount), None)

    @property
    def companions(self) -> Mapping[str, Value]:
        """The parameters that its choices set, as the first sets them."""
        return next(iter(self.sets.values()), {})


def _plain(value: Value) -> Typed:
    text = checked_name(str(value.data).strip())
    if text.startswith("="):
        raise InputError("a swept value cannot be a formula; sweep a ratio, and work it out under `let`", value.where)
    return Typed.read(text)


def _kind_of(levels: Sequence[Typed]) -> Kind:
    """Words and bare zeros have no say."""
    sized = [level for level in levels if level.amount and (level.amount.value or level.system)]
    kind = sized[0].kind if sized else units.NUMBER
    if odd := [level for level in sized if Powers.of(level.kind) != Powers.of(kind)]:
        raise ValueError(f"'{sized[0].text}' and '{odd[0].text}' are not of one kind; give each value its unit")
    return kind


def _alike(levels: Sequence[Typed]) -> tuple[Typed, ...]:
    kind = _kind_of(levels)
    alike = tuple(
        level._replace(amount=Amount(level.amount.value, Powers.of(kind)), kind=kind) if level.amount else level
        for level in levels
    )
    counts = Counter(level.amount or level.text for level in alike)
    if twice := [level for level in alike if counts[level.amount or level.text] > 1]:
        raise ValueError(f"'{twice[-1].text}' is given twice")
    return alike


def _range(given: Entry) -> tuple[Typed, ...]:
    keys = ("from", "to", "step")
    if given.keys() != set(keys) or not all(isinstance(value, Value) for value in given.values()):
        raise ValueError("give a list, {from: 20, to: 80, step: 20}, or choices such as {major: {r: =column.rx}}")
    typed = [_plain(given[key]) for key in keys]
    amounts = [each.amount.value for each in typed if each.amount]
    if len(amounts) < len(keys):
        raise ValueError("from, to and step must be numbers or quantities")
    start, stop, step = amounts
    steps = (stop - start) / step if step else -1
    if steps < 0 or abs(steps - round(steps)) > 1e-6:
        raise ValueError(f"steps of {typed[2].text} do not lead from {typed[0].text} to {typed[1].text}")
    if steps >= limits.LIST_LENGTH:
        raise ValueError(f"the range is longer than the limit of {limits.LIST_LENGTH:,} values")
    kind, system = _kind_of(typed), typed[2].system or "SI"
    unit = kind.unit(system)
    values = (start + count * step for count in range(round(steps) + 1))
    shown = (value / unit.size if abs(value / step) > 1e-9 else 0 for value in values)
    return _alike([Typed.read(f"{value:.10g} {unit.symbol}".rstrip()) for value in shown])
