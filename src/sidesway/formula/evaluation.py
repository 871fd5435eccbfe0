"""Formulas computed on arrays, one row a case.

A row with no value is NaN, and NaN spreads to all that uses it, conditions included (true is 1 and false is 0).
Only the branch that a row takes counts for that row.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sidesway.formula.expression import Cases, Constant, Expr, Flag, Input, Operation, Positive, Refusal, Step, walk
from sidesway.model import Bools, Floats, Ints

ROUNDING = 1e-9  # a figure this near a limit is on it, so that a change of units cannot change a branch


def _unknown_where(unknown: Bools, values: NDArray[Any]) -> Floats:
    return np.where(unknown, np.nan, values) if unknown.any() else values.astype(float, copy=False)


def _at_most(a: Floats, b: Floats) -> Floats:
    margin = b + ROUNDING * np.abs(b) - a
    return _unknown_where(np.isnan(margin), margin >= 0)


def _both(a: Floats, b: Floats) -> Floats:
    both = a * b
    return np.where((a == 0) | (b == 0), 0.0, both) if np.isnan(both).any() else both


def _finite(function: Callable[..., Floats]) -> Callable[..., Floats]:
    def guarded(*operands: Floats) -> Floats:
        result = function(*operands)
        return _unknown_where(np.isinf(result), result)

    return guarded


OPERATORS: Mapping[str, Callable[..., Floats]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": _finite(np.divide),
    "^": _finite(lambda a, b: np.power(a, b) + 0 * a * b),  # the second term keeps NaN⁰ and 1^NaN unknown
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": _finite(np.log),
    "cos": np.cos,
    "min": lambda *operands: reduce(np.minimum, operands),
    "max": lambda *operands: reduce(np.maximum, operands),
    "<=": _at_most,
    ">=": lambda a, b: _at_most(b, a),
    "<": lambda a, b: 1 - _at_most(b, a),
    ">": lambda a, b: 1 - _at_most(a, b),
    "and": _both,
    "or": lambda a, b: 1 - _both(1 - a, 1 - b),
    "not": lambda a: 1 - a,
}
DECIDES = {"and": 0, "or": 1}  # the value of the first operand that makes the second needless


class Groups(NamedTuple):
    """Rows that differ only in their loads, and so agree in most figures."""

    row: Ints  # one of each group
    of_row: Ints


class Evaluation:
    """The values of formulas over the `size` rows of `source`, which their inputs read.

    A value is held as one number, or as one for each of the `groups`, where its rows agree so far. The arithmetic
    within a step is not kept.
    """

    def __init__(self, source: Any, size: int, groups: Groups | None = None) -> None:
        self.source, self.size = source, size
        self._groups = groups if groups and len(groups.row) < size else None
        self._values: dict[Expr, Floats] = {}
        self._branches: dict[Cases, Ints] = {}
        self._given: dict[Expr, Floats] = {}

    def __getitem__(self, node: Expr) -> Floats:
        if node not in self._given:
            with np.errstate(all="ignore"):
                value = self._values[node] = self._value(node)
            self._given[node] = self._in_rows(value)
        return self._given[node]

    def branch(self, node: Cases) -> Ints:
        """Which branch each row takes; -1 where a condition on the way has no value."""
        with np.errstate(all="ignore"):
            return self._in_rows(self._branch(node))

    def _in_rows(self, values: NDArray[Any]) -> NDArray[Any]:
        if values.shape == (self.size,):
            return values
        return values.take(self._groups.of_row) if values.ndim and self._groups else np.broadcast_to(values, self.size)

    def _aligned(self, *values: NDArray[Any]) -> Sequence[NDArray[Any]]:
        """So that they broadcast: if any is by row, none is by group."""
        if self._groups and (self.size,) in [each.shape for each in values]:
            return [self._in_rows(each) if each.ndim else each for each in values]
        return values

    def _collapsed(self, values: NDArray[Any]) -> NDArray[Any]:
        if not values.ndim or not values.size:
            return values
        if self._groups and len(values) == self.size:
            if values[0] != values[self._groups.row[self._groups.of_row[0]]]:  # most often, one pair tells
                return values
            by_group = values.take(self._groups.row)
            if (by_group.take(self._groups.of_row) == values).all():
                values = by_group
        return np.array(values[0]) if values[0] == values[-1] and (values == values[0]).all() else values

    def _branch(self, node: Cases) -> Ints:
        if node not in self._branches:
            last = len(node.conditions)
            taken = np.array(last)
            for index, condition in enumerate(node.conditions):
                if not (taken == last).any():
                    break
                taken, truth = self._aligned(taken, self._value(condition))
                taken = np.where((taken == last) & (truth != 0), np.where(truth == 1, index, -1), taken)
            self._branches[node] = self._collapsed(taken)
        return self._branches[node]

    def _value(self, node: Expr) -> Floats:
        if node in self._values:
            return self._values[node]
        value = np.asarray(self._compute(node), float)
        if node.is_condition or not isinstance(node, Operation):
            handed_on = isinstance(node, Step) and node.formula in self._values
            value = self._values[node] = value if handed_on else self._collapsed(value)
        return value

    def _compute(self, node: Expr) -> Any:
        match node:
            case Operation():
                first = self._value(node.operands[0])
                if node.operator in DECIDES and (first == DECIDES[node.operator]).all():
                    return first
                return OPERATORS[node.operator](*self._aligned(first, *map(self._value, node.operands[1:])))
            case Constant():
                return node.value
            case Input() | Flag():
                read = np.asarray(node.read(self.source))  # of any other length, it would pass for values by group
                return np.broadcast_to(read, self.size) if read.ndim and read.shape != (self.size,) else read
            case Step():
                return self._value(node.operands[0])
            case Cases():
                return self._chosen(node)
            case Positive():
                operand = self._value(node.operands[0])
                return np.where(operand > 0, operand, np.nan)
            case Refusal():
                return np.nan
        raise TypeError(node)

    def _chosen(self, node: Cases) -> Floats:
        """The first branch that any row takes is laid down for all, and the others over it."""
        taken, result = self._branch(node), None
        for index, value in enumerate((None, *node.values), -1):
            if (rows := taken == index).any():
                chosen = np.array(np.nan) if value is None else self._value(value)
                result = chosen if result is None else np.where(*self._aligned(rows, chosen, result))
        return np.array(np.nan) if result is None else result

    def _used(self, node: Expr, rows: Ints) -> Iterator[tuple[Expr, Bools]]:
        """Each operand, and which of the rows use it."""
        every = np.ones(len(rows), bool)
        if isinstance(node, Cases):
            open_ = every
            for condition, value in zip(node.conditions, node.values, strict=False):
                if not open_.any():
                    return
                truth = self[condition][rows]
                yield condition, open_
                yield value, open_ & (truth == 1)
                open_ = open_ & (truth == 0)
            yield node.values[-1], open_
        elif isinstance(node, Operation) and node.operator in DECIDES:
            yield node.operands[0], every
            yield node.operands[1], self[node.operands[0]][rows] != DECIDES[node.operator]
        else:
            yield from ((operand, every) for operand in node.operands)

    def reached(self, roots: Mapping[Expr, Bools], rows: Ints) -> dict[Expr, Bools]:
        """The nodes on the branches taken, in order of working, and which of the rows reach each."""
        order, found = list(walk(roots)), dict(roots)
        for node in reversed(order):
            if node in found and found[node].any():
                for operand, used in self._used(node, rows):
                    found[operand] = found.get(operand, False) | (found[node] & used)
        return {node: found[node] for node in order if node in found and found[node].any()}

    def causes(self, node: Expr, rows: Ints, step: Step | None = None) -> Iterator[tuple[Expr, Step | None, Ints]]:
        """For rows where `node` has no value: the node at which it was lost, the step that holds it, and the rows."""
        step = node if isinstance(node, Step) else step
        left = np.ones(len(rows), bool)
        for operand, used in self._used(node, rows):
            if (used & left).any() and (lost := left & used & np.isnan(self[operand][rows])).any():
                yield from self.causes(operand, rows[lost], step)
                left &= ~lost
        if left.any():
            yield node, step, rows[left]
