"""Numbers that carry their dimension through arithmetic. Whatever has no meaning raises ValueError."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import NamedTuple

from sidesway import units
from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.keys import BARE_KINDS
from sidesway.reading.quantities import in_SI
from sidesway.units import Kind, System


class Powers(NamedTuple):
    force: float = 0
    length: float = 0
    angle: float = 0

    @classmethod
    def of(cls, kind: Kind) -> Powers:
        return cls(*kind.dimension, {units.ROTATION: 1, units.ROTATIONAL_STIFFNESS: -1}.get(kind, 0))

    def __str__(self) -> str:
        parts = [f"{name}^{power:g}".removesuffix("^1") for name, power in self._asdict().items() if power]
        return "*".join(parts) or "a pure number"


PURE = Powers()
_KINDS = (units.NUMBER, *BARE_KINDS.values(), units.RIGIDITY)
_SPRINGS = {Powers.of(kind) for kind in (units.STIFFNESS, units.MOMENT, units.ROTATIONAL_STIFFNESS)}


@frozen
class Amount:
    """`value` is in SI. A division by zero makes it infinite, which only a spring can be."""

    value: float
    powers: Powers = PURE

    def __post_init__(self) -> None:
        if math.isnan(self.value):
            raise ValueError("it has no value, as 0/0 has none")
        if limits.MAGNITUDE < abs(self.value) < math.inf:
            raise ValueError("a figure in it is too large to be real")

    def __neg__(self) -> Amount:
        return Amount(-self.value, self.powers)

    def __add__(self, other: Amount) -> Amount:
        if self.powers != other.powers:
            raise ValueError(f"{self.powers} and {other.powers} cannot be added or subtracted")
        return Amount(self.value + other.value, self.powers)

    def __sub__(self, other: Amount) -> Amount:
        return self + -other

    def __mul__(self, other: Amount) -> Amount:
        return Amount(self.value * other.value, self._with(other, 1))

    def __truediv__(self, other: Amount) -> Amount:
        return Amount(self.value / other.value if other.value else self.value * math.inf, self._with(other, -1))

    def __pow__(self, other: Amount) -> Amount:
        if other.powers != PURE:
            raise ValueError(f"a power must be a pure number, not {other.powers}")
        try:
            value = math.pow(self.value, other.value)
        except (ValueError, OverflowError):
            raise ValueError(f"{self.value:g} to the power {other.value:g} is not a real figure") from None
        return Amount(value, Amount(1)._with(self, other.value))

    def _with(self, other: Amount, times: float) -> Powers:
        return Powers(*(round(own + times * its, 9) for own, its in zip(self.powers, other.powers, strict=True)))

    def text(self, system: System) -> str:
        """As a model would have it typed."""
        if self.value == math.inf and self.powers in _SPRINGS:
            return "fixed"
        if math.isinf(self.value):
            raise ValueError("it divides by zero")
        kind = next((kind for kind in _KINDS if Powers.of(kind) == self.powers), None)
        if kind is None:
            raise ValueError(f"it comes out as {self.powers}, which no key of a model takes")
        unit = kind.unit(system)
        return f"{self.value / unit.size:z.14g} {unit.symbol}".rstrip()


class Typed(NamedTuple):
    """A value as it was typed. A word, such as `major` or W8x31, has no amount."""

    text: str
    amount: Amount | None = None
    kind: Kind = units.NUMBER
    system: System | None = None  # of its unit

    @classmethod
    def read(cls, text: str) -> Typed:
        """Of kinds with one dimension, such as lengths and sizes, it takes the one that is shown in the typed unit."""
        readings = []
        for kind in _KINDS:
            with suppress(ValueError):
                value, unit = in_SI(text, kind)
                found = cls(text, Amount(value, Powers.of(kind)), kind, unit.system if unit else None)
                if unit is None or math.isclose(unit.size, kind.unit(unit.system).size):
                    return found
                readings.append(found)
        return next(iter(readings), cls(text))
