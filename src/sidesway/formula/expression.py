"""The nodes of a formula. Dimensions are checked as a formula is built, so a wrong one cannot be imported."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any, Self

from sidesway.units import Dimension, Kind, kind_of

PURE = Dimension()


class FormulaError(TypeError):
    """A formula that cannot be right whatever the numbers: a fault in a rule set, not in a model."""


class Expr:
    """Anything that has a value. `dimension` is None for what fits every dimension: zero, and a refusal."""

    operands: tuple[Expr, ...] = ()
    dimension: Dimension | None = PURE
    is_condition = False

    def rebuilt(self, operands: Sequence[Expr]) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), operands=tuple(operands))
        return twin

    def __bool__(self) -> bool:
        raise FormulaError("a formula has no truth yet: use &, |, ~, cases, minimum and maximum, not Python's own")

    def __add__(self, other: Term) -> Expr:
        return Operation("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return Operation("+", other, self)

    def __sub__(self, other: Term) -> Expr:
        return Operation("-", self, other)

    def __rsub__(self, other: float) -> Expr:
        return Operation("-", other, self)

    def __mul__(self, other: Term) -> Expr:
        return Operation("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return Operation("*", other, self)

    def __truediv__(self, other: Term) -> Expr:
        return Operation("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return Operation("/", other, self)

    def __pow__(self, other: Term) -> Expr:
        return Operation("^", self, other)

    def __rpow__(self, other: float) -> Expr:
        return Operation("^", other, self)

    def __neg__(self) -> Expr:
        return Operation("neg", self)

    def __abs__(self) -> Expr:
        return Operation("abs", self)

    def __le__(self, other: Term) -> Expr:
        return Operation("<=", self, other)

    def __lt__(self, other: Term) -> Expr:
        return Operation("<", self, other)

    def __ge__(self, other: Term) -> Expr:
        return Operation(">=", self, other)

    def __gt__(self, other: Term) -> Expr:
        return Operation(">", self, other)

    def __and__(self, other: Expr) -> Expr:
        return Operation("and", self, other)

    def __or__(self, other: Expr) -> Expr:
        return Operation("or", self, other)

    def __invert__(self) -> Expr:
        return Operation("not", self)


Term = Expr | float
COMPARISONS = ("<=", "<", ">=", ">")
CONNECTIVES = ("and", "or", "not")


class Constant(Expr):
    """A number, or with a `name` one that prints as that name: π, or a unit."""

    def __init__(self, value: float, name: str = "", dimension: Dimension = PURE) -> None:
        self.value, self.name = float(value), name
        self.dimension = dimension if value else None


def number(term: Term) -> Expr:
    """A term as a formula. `number(2) / 3` prints as a fraction, where `2 / 3` would print as a decimal."""
    if isinstance(term, Expr):
        return term
    if isinstance(term, bool) or not isinstance(term, int | float):
        raise FormulaError(f"{term!r} is neither a number nor a formula")
    return Constant(term)


class Operation(Expr):
    def __init__(self, operator: str, *operands: Term) -> None:
        self.operator = operator
        self.operands = tuple(map(number, operands))
        if {operand.is_condition for operand in self.operands} != {operator in CONNECTIVES}:
            raise FormulaError(f"'{operator}' mixes conditions and numbers; put each comparison in brackets")
        self.is_condition = operator in COMPARISONS or operator in CONNECTIVES
        self.dimension = self._dimension()

    def _dimension(self) -> Dimension | None:
        first, last = self.operands[0].dimension, self.operands[-1].dimension
        if self.operator in ("*", "/"):
            sign = 1 if self.operator == "*" else -1
            return None if first is None or last is None else _sum(first, last, sign)
        if self.operator == "sqrt":
            return None if first is None else _sum(PURE, first, 0.5)
        if self.operator == "^" and isinstance(power := self.operands[1], Constant) and not power.name:
            return None if first is None else _sum(PURE, first, power.value)
        if self.operator in ("+", "-", "neg", "abs", "min", "max"):
            return common_dimension(self.operands, f"'{self.operator}'")
        common_dimension([*self.operands, *([] if self.is_condition else [Constant(1)])], f"'{self.operator}'")
        return PURE


@cache
def _sum(a: Dimension, b: Dimension, times: float) -> Dimension:
    return Dimension(round(a.force + times * b.force, 9), round(a.length + times * b.length, 9))


def common_dimension(terms: Iterable[Expr], where: str) -> Dimension | None:
    found = {term.dimension for term in terms if term.dimension is not None}
    if len(found) > 1:
        raise FormulaError(f"{where} joins {' and '.join(sorted(kind_of(each).name for each in found))}")
    return found.pop() if found else None


class Symbol(Expr):
    """A value with a name. In `symbol`, `_x` and `_{xy}` are subscripts; `key` is its plain spelling, for JSON."""

    def __init__(self, symbol: str, kind: Kind, description: str, key: str | None) -> None:
        self.symbol, self.kind, self.description = symbol, kind, description
        self.dimension = kind.dimension
        self.key = key or _plain_key(symbol)


def _plain_key(symbol: str) -> str:
    def spelt(greek: re.Match[str]) -> str:
        return unicodedata.name(greek[0]).split()[-1].lower().replace("lamda", "lambda") + "_"

    letters = re.sub(r"[^\w]|_", "", symbol.replace("*", "star")).replace("Σ", "sum_")
    return (letters if letters.isascii() else re.sub("[Α-ω]", spelt, letters)).rstrip("_")


class Input(Symbol):
    """A figure from the model or the analysis: `read` takes the demand and gives one value a row, NaN if unknown.

    `remark` says where a row's value came from, or why there is none.
    """

    def __init__(
        self,
        symbol: str,
        kind: Kind,
        description: str,
        read: Callable[[Any], Any],
        *,
        remark: Callable[[Any, int], str] | None = None,
        action: str = "",
        key: str | None = None,
    ) -> None:
        super().__init__(symbol, kind, description, key)
        self.read, self.remark, self.action = read, remark, action


class Flag(Expr):
    """A fact that is true or false, with the words for each. The working leaves out a fact with no words."""

    is_condition = True

    def __init__(self, true: str, false: str, read: Callable[[Any], Any]) -> None:
        self.true, self.false, self.read = true, false, read


class Step(Symbol):
    """One line of the working: a symbol, its formula, what it means and where the code says so."""

    def __init__(
        self,
        symbol: str,
        formula: Term,
        description: str,
        *,
        clause: str = "",
        kind: Kind | None = None,
        key: str | None = None,
    ) -> None:
        formula = number(formula)
        if formula.is_condition or (kind and formula.dimension not in (None, kind.dimension)):
            raise FormulaError(f"the formula for {symbol} does not give a {kind.name if kind else 'number'}")
        super().__init__(symbol, kind or kind_of(formula.dimension or PURE), description, key)
        self.operands, self.clause = (formula,), clause

    @property
    def formula(self) -> Expr:
        return self.operands[0]


class Cases(Expr):
    """The value of the first branch whose condition holds. Operands: condition, value, ..., the last value."""

    def __init__(self, operands: Sequence[Expr], clauses: Sequence[str]) -> None:
        self.operands, self.clauses = tuple(operands), tuple(clauses)
        if not all(c.is_condition for c in self.conditions) or any(value.is_condition for value in self.values):
            raise FormulaError("each case needs a condition and then a value")
        self.dimension = common_dimension(self.values, "cases")

    @property
    def conditions(self) -> tuple[Expr, ...]:
        return self.operands[:-1:2]

    @property
    def values(self) -> tuple[Expr, ...]:
        return (*self.operands[1::2], self.operands[-1])


class Positive(Expr):
    """Its operand, which must be above zero: otherwise the member fails, with no ratio."""

    def __init__(self, operand: Expr, reason: str) -> None:
        self.operands, self.dimension, self.reason = (operand,), operand.dimension, reason


class Refusal(Expr):
    """No value: a member that reaches it is not covered."""

    dimension = None

    def __init__(self, reason: str) -> None:
        self.reason = reason


def walk(roots: Iterable[Expr]) -> Iterator[Expr]:
    """Every node once, each after its operands."""
    found: dict[Expr, None] = {}

    def visit(nodes: Iterable[Expr]) -> None:
        for node in nodes:
            if node not in found:
                visit(node.operands)
                found[node] = None

    visit(roots)
    return iter(found)
