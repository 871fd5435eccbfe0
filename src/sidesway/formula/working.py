"""The working of one row, as a checker follows it: symbols, then numbers, then the result, on the branches taken."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from sidesway.formula.evaluation import OPERATORS, Evaluation
from sidesway.formula.expression import (
    COMPARISONS,
    Cases,
    Constant,
    Expr,
    Flag,
    Input,
    Operation,
    Positive,
    Step,
    Symbol,
)
from sidesway.formula.printing import Piece, Type, name, numeral, typeset
from sidesway.frozen import frozen
from sidesway.units import Kind, System

DIGITS = 4
AGREEMENT = 1e-3  # more figures are printed until the printed numbers give the result this closely
OPPOSITE = {"<=": ">", "<": ">=", ">=": "<", ">": "<="}


@frozen
class Fact:
    """Why a branch was taken. `numbers` is None for a fact in words."""

    statement: Type
    numbers: Type | None = None


@frozen
class Line:
    """`symbol` = `formula` = `numbers` = `result`. An input has no formula; `numbers` is None if it adds nothing."""

    symbol: Type | None
    description: str
    result: Type
    clause: str = ""
    formula: Type | None = None
    numbers: Type | None = None
    facts: tuple[Fact, ...] = ()
    remark: str = ""


class Working:
    """Lines are added as they are needed, and each symbol is worked once."""

    def __init__(self, evaluation: Evaluation, row: int, system: System) -> None:
        self._evaluation, self._row, self._system = evaluation, row, system
        self._seen: set[Symbol] = set()
        self._steps: list[Line] = []
        self.inputs: list[Line] = []

    def value(self, node: Expr) -> float:
        return float(self._evaluation[node][self._row])

    def take_steps(self) -> tuple[Line, ...]:
        """The steps worked since the last call."""
        steps, self._steps = tuple(self._steps), []
        return steps

    def line(self, formula: Expr, kind: Kind, description: str = "", digits: int = DIGITS) -> Line:
        """The line for a formula, after working the steps that it needs."""
        reasons: list[Expr] = []
        clauses: list[str] = []
        taken = self._follow(formula, reasons, clauses)
        value = self.value(formula)
        result = self._quantity(value, kind, digits)[0]
        numbers = self._numbers(taken, value) if taken is not None and _has_sums(taken) else None
        shown = None if taken is None or (isinstance(taken, Constant) and not taken.name) else typeset(taken)
        return Line(None, description, result, "; ".join(dict.fromkeys(clauses)), shown, numbers, self._facts(reasons))

    def facts(self, condition: Expr) -> tuple[Fact, ...]:
        """Why a condition holds, or does not."""
        reasons: list[Expr] = []
        self._explain(condition, reasons)
        return self._facts(reasons)

    def _work(self, symbol: Symbol) -> None:
        if symbol in self._seen:
            return
        self._seen.add(symbol)
        if isinstance(symbol, Step):
            line = self.line(symbol.operands[0], symbol.kind, symbol.description)
            clause = "; ".join(filter(None, dict.fromkeys((symbol.clause, line.clause))))
            self._steps.append(replace(line, symbol=name(symbol.symbol), clause=clause))
        elif isinstance(symbol, Input):
            remark = symbol.remark(self._evaluation.source, self._row) if symbol.remark else ""
            result = self._quantity(self.value(symbol), symbol.kind, DIGITS)[0]
            self.inputs.append(Line(name(symbol.symbol), symbol.description, result, remark=remark))

    def _follow(self, node: Expr, reasons: list[Expr], clauses: list[str]) -> Expr | None:
        """The formula with each case replaced by the branch taken; None if no branch could be chosen."""
        if isinstance(node, Symbol):
            self._work(node)
            return node
        if isinstance(node, Cases):
            for condition in node.conditions:
                self._explain(condition, reasons)
                if self.value(condition) != 0:
                    break
            index = int(self._evaluation.branch(node)[self._row])
            if index < 0:
                return None
            clauses.extend(filter(None, [node.clauses[index]]))
            return self._follow(node.values[index], reasons, clauses)
        followed = [self._follow(operand, reasons, clauses) for operand in node.operands]
        operands = [operand for operand in followed if operand is not None]
        return node.rebuilt(operands) if len(operands) == len(followed) else None

    def _explain(self, condition: Expr, reasons: list[Expr]) -> None:
        """Adds the simple statements, each true, that settle a condition."""
        truth = self.value(condition)
        if isinstance(condition, Flag):
            reasons.extend([condition] if truth == 1 else [~condition] if truth == 0 and condition.false else [])
        elif isinstance(condition, Operation) and condition.operator in COMPARISONS:
            taken = self._follow(condition, reasons, [])
            if taken is not None and not math.isnan(truth):
                reasons.append(taken if truth else Operation(OPPOSITE[condition.operator], *taken.operands))
        elif isinstance(condition, Operation):
            decisive = (condition.operator, truth) in (("and", 0), ("or", 1))
            operands = condition.operands
            for operand in [next(o for o in operands if self.value(o) == truth)] if decisive else operands:
                self._explain(operand, reasons)

    def _facts(self, reasons: list[Expr]) -> tuple[Fact, ...]:
        facts = (Fact(typeset(r), self._numbers(r, 1) if _is_comparison(r) else None) for r in _tightest(reasons))
        return tuple(dict.fromkeys(facts))

    def _quantity(self, value: float, kind: Kind, digits: int) -> Piece:
        unit = kind.unit(self._system)
        return numeral(value / unit.size, digits, "" if math.isnan(value) else unit.symbol)

    def _numbers(self, formula: Expr, value: float) -> Type:
        with np.errstate(all="ignore"):
            agreeing = (
                digits
                for digits in range(DIGITS, 15)
                if math.isnan(value) or abs(self._as_printed(formula, digits) - value) <= AGREEMENT * abs(value)
            )
            digits = next(agreeing, 15)
        return typeset(formula, lambda symbol: self._quantity(self.value(symbol), symbol.kind, digits))

    def _as_printed(self, node: Expr, digits: int) -> float:
        if isinstance(node, Symbol):
            size = node.kind.unit(self._system).size
            return float(f"{self.value(node) / size:.{digits}g}") * size
        operands = [np.float64(self._as_printed(operand, digits)) for operand in node.operands]
        if isinstance(node, Operation):
            return float(OPERATORS[node.operator](*operands))
        return float(operands[0]) if isinstance(node, Positive) else node.value if isinstance(node, Constant) else 0.0


def _has_sums(formula: Expr) -> bool:
    """Whether putting in the numbers shows more than the result does."""

    def has_symbol(node: Expr) -> bool:
        return isinstance(node, Symbol) or any(map(has_symbol, node.operands))

    return not isinstance(formula, Symbol) and has_symbol(formula)


def _is_comparison(node: Expr) -> bool:
    return isinstance(node, Operation) and node.operator in COMPARISONS


def _tightest(reasons: list[Expr]) -> list[Expr]:
    """Of "x > 1, x > 2, x ≤ 3" on the way down a table, only the last two are worth reading."""

    def superseded(a: Expr, b: Expr) -> bool:
        if not (isinstance(a, Operation) and isinstance(b, Operation) and a.operator == b.operator == ">"):
            return False
        low, high = a.operands[1], b.operands[1]
        rising = isinstance(low, Constant) and isinstance(high, Constant) and low.value <= high.value
        return rising and a.operands[0] is b.operands[0]

    return [a for a, b in zip(reasons, [*reasons[1:], Constant(0)], strict=False) if not superseded(a, b)]
