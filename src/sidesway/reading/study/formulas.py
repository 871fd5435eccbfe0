"""The formulas of a study, such as `=6 * E * I / (G * L)`. They have a parser of their own, and can run no code."""

from __future__ import annotations

import math
import operator
import re
from collections import deque
from collections.abc import Callable, Collection
from typing import NamedTuple

from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.context import unknown
from sidesway.reading.quantities import COMMA_HINT
from sidesway.reading.study.amounts import Amount, Powers
from sidesway.reading.unit_names import UNITS, parse_unit

LENGTH = 300  # characters in a formula
NAME = re.compile(r"[^\W\d]\w*")
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{NAME.pattern}(?:\.{NAME.pattern})?|\S")
_SIGNS = str.maketrans("−–×·", "--**")
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}


def _of_an_angle(function: Callable[[float], float]) -> Callable[[Amount], Amount]:
    def apply(angle: Amount) -> Amount:
        if angle.powers != Powers(angle=1):
            raise ValueError(f"{function.__name__} needs an angle, such as 30 deg, not {angle.powers}")
        return Amount(round(function(angle.value), 15))  # so that cos(90 deg) is 0

    return apply


_FUNCTIONS: dict[str, Callable[[Amount], Amount]] = {
    "sqrt": lambda amount: amount ** Amount(0.5),
    **{function.__name__: _of_an_angle(function) for function in (math.sin, math.cos, math.tan)},
}
RESERVED = ("pi", *_FUNCTIONS)


class _Operation(NamedTuple):
    apply: Callable[..., Amount]
    operands: int


@frozen
class Formula:
    """`steps` are in postfix order. Text among them is a parameter, or a figure such as column.rx."""

    steps: tuple[Amount | str | _Operation, ...]

    @classmethod
    def parse(cls, text: str, parameters: Collection[str]) -> Formula:
        """Raises ValueError."""
        if len(text) > LENGTH:
            raise ValueError(f"it is longer than the limit of {LENGTH} characters; name its parts under `let`")
        return cls(_Parser(text, parameters).whole())

    @property
    def names(self) -> list[str]:
        return [step for step in self.steps if isinstance(step, str)]

    def value(self, amount_of: Callable[[str], Amount]) -> Amount:
        stack: list[Amount] = []
        for step in self.steps:
            if isinstance(step, _Operation):
                stack[-step.operands :] = [step.apply(*stack[-step.operands :])]
            else:
                stack.append(amount_of(step) if isinstance(step, str) else step)
        return stack[0]


class _Parser:
    def __init__(self, text: str, parameters: Collection[str]) -> None:
        self._tokens = deque([*_TOKEN.findall(text.translate(_SIGNS).replace("**", "^")), ""])
        self._parameters = parameters
        self._steps: list[Amount | str | _Operation] = []
        self._depth = 0

    def whole(self) -> tuple[Amount | str | _Operation, ...]:
        self._sum()
        self._expect("")
        return tuple(self._steps)

    def _take(self, *wanted: str) -> str:
        return self._tokens.popleft() if self._tokens[0] in wanted else ""

    def _expect(self, wanted: str) -> None:
        found = self._tokens.popleft()
        if found == ",":
            raise ValueError(COMMA_HINT)
        if found != wanted:
            raise ValueError(f"expected + - * / or ^ before '{found}'" if found else "a bracket is not closed")

    def _sum(self) -> None:
        self._product()
        while sign := self._take("+", "-"):
            self._product()
            self._steps.append(_Operation(_OPERATORS[sign], 2))

    def _product(self) -> None:
        self._signed(self._power)
        while sign := self._take("*", "/"):
            self._signed(self._power)
            self._steps.append(_Operation(_OPERATORS[sign], 2))

    def _signed(self, read: Callable[[], None]) -> None:
        sign = self._take("+", "-")
        read()
        if sign == "-":
            self._steps.append(_Operation(operator.neg, 1))

    def _power(self) -> None:
        self._operand()
        if self._take("^"):
            self._signed(self._operand)
            self._steps.append(_Operation(_OPERATORS["^"], 2))
            if self._take("^"):
                raise ValueError("a power of a power can be read in two ways; add brackets")

    def _operand(self) -> None:
        token = self._tokens.popleft()
        if token == "(":
            self._bracket()
        elif _NUMBER.fullmatch(token):
            self._steps.append(self._quantity(token))
        elif not NAME.match(token):
            raise ValueError(f"expected a number or a name, not '{token}'" if token else "it ends too soon")
        elif token in _FUNCTIONS and self._take("("):
            self._bracket()
            self._steps.append(_Operation(_FUNCTIONS[token], 1))
        elif token == "pi":
            self._steps.append(Amount(math.pi))
        elif token in self._parameters or "." in token:
            self._steps.append(token)
        elif self._take("("):
            raise ValueError(unknown("function", token, _FUNCTIONS))
        else:
            raise ValueError(unknown("parameter", token, self._parameters))

    def _bracket(self) -> None:
        self._depth += 1
        if self._depth > limits.NESTING:
            raise ValueError(f"its brackets are nested deeper than the limit of {limits.NESTING}")
        self._sum()
        self._expect(")")
        self._depth -= 1

    def _quantity(self, digits: str) -> Amount:
        """A number, and the unit that follows it: 2 kip/ft, 100 in^4."""
        tokens, number = self._tokens, float(digits)
        if math.isinf(number):
            raise ValueError(f"{digits} is too large to be a real figure")
        if not NAME.match(tokens[0]):
            return Amount(number)
        unit = self._unit()
        while tokens[0] in ("*", "/") and tokens[1] in UNITS and tokens[1] not in self._parameters:
            unit += tokens.popleft() + self._unit()
        measure = parse_unit(unit)
        return Amount(number * measure.size, Powers(measure.force, measure.length, measure.angle))

    def _unit(self) -> str:
        name = self._tokens.popleft()
        if name in self._parameters or name in RESERVED or "." in name:
            other = f", or rename it if the unit {name} is meant" if name in UNITS else ""
            raise ValueError(f"'{name}' stands where a unit would; put * before it{other}")
        if self._take("^"):
            return f"{name}^{self._take('-')}{self._tokens.popleft() if self._tokens[0] else ''}"
        return name
