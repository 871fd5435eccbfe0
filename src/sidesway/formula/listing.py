"""Formulas listed whole, with every branch and no numbers, for an audit against the code book."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import and_

from sidesway.formula.expression import Cases, Expr, Input, Step, Symbol, walk
from sidesway.formula.printing import Type, name, typeset
from sidesway.frozen import frozen


@frozen
class Alternative:
    """The first alternative whose condition holds applies. `condition` is None for "otherwise", or the only one."""

    formula: Type
    condition: Type | None
    clause: str


@frozen
class Definition:
    """An input has no alternatives."""

    symbol: Type
    description: str
    clause: str = ""
    alternatives: tuple[Alternative, ...] = ()


def definitions(roots: Iterable[Expr]) -> tuple[tuple[Definition, ...], tuple[Definition, ...]]:
    """The inputs, and the steps in order of working."""
    nodes = list(walk(roots))
    inputs = (Definition(name(n.symbol), n.description) for n in nodes if isinstance(n, Input))
    steps = (
        Definition(name(n.symbol), n.description, n.clause, alternatives(n.operands[0]))
        for n in nodes
        if isinstance(n, Step)
    )
    return tuple(dict.fromkeys(inputs)), tuple(dict.fromkeys(steps))


def alternatives(formula: Expr) -> tuple[Alternative, ...]:
    return tuple(
        Alternative(typeset(value), typeset(reduce(and_, conditions)) if conditions else None, "; ".join(clauses))
        for conditions, value, clauses in _unfolded(formula)
    )


def _unfolded(node: Expr) -> Iterator[tuple[list[Expr], Expr, list[str]]]:
    """Each way through the cases in a formula: its conditions, what is left of the formula, and its clauses."""
    if isinstance(node, Cases):
        for index, (value, clause) in enumerate(zip(node.values, node.clauses, strict=True)):
            tests = [[*before, test] for c in node.conditions[index : index + 1] for before, test, _ in _unfolded(c)]
            for outer in tests or [[]]:
                for inner, formula, clauses in _unfolded(value):
                    yield [*outer, *inner], formula, [*filter(None, [clause]), *clauses]
    elif isinstance(node, Symbol) or not node.operands:
        yield [], node, []
    else:
        ways: list[tuple[list[Expr], list[Expr], list[str]]] = [([], [], [])]
        for operand in node.operands:
            options = list(_unfolded(operand))
            ways = [([*a, *b], [*done, part], [*c, *d]) for a, done, c in ways for b, part, d in options]
        yield from ((conditions, node.rebuilt(operands), clauses) for conditions, operands, clauses in ways)
