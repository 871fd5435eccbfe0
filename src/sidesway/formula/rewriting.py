"""Formulas with some of their parts exchanged, so that a later edition states only what it changed."""

from __future__ import annotations

from collections.abc import Mapping

from sidesway.formula.expression import Expr, FormulaError, Term, common_dimension, number, walk


class Rewriter:
    """Call it on any number of formulas: parts that they shared stay shared.

    A replacement is rewritten too, except that it may mention what it replaces: `{K: maximum(K, 1)}`.
    """

    def __init__(self, replacements: Mapping[Expr, Term]) -> None:
        self._replacements = {old: number(new) for old, new in replacements.items()}
        self._done: dict[Expr, Expr] = {}
        for old, new in self._replacements.items():
            common_dimension((old, new), "a replacement")
            if old.is_condition != new.is_condition:
                raise FormulaError("a condition can only be replaced by a condition")

    def __call__(self, node: Expr) -> Expr:
        if node not in self._done:
            self._done[node] = self._replaced(node) if node in self._replacements else self._rebuilt(node)
        return self._done[node]

    def _rebuilt(self, node: Expr) -> Expr:
        operands = tuple(map(self, node.operands))
        return node if operands == node.operands else node.rebuilt(operands)

    def _replaced(self, old: Expr) -> Expr:
        inside: dict[Expr, Expr] = {}  # the parts of the replacement that lead back to `old`
        new = self._replacements[old]
        for part in walk([new]):
            if part is old:
                inside[part] = self._rebuilt(part)
            elif any(operand in inside for operand in part.operands):
                inside[part] = part.rebuilt([inside[o] if o in inside else self(o) for o in part.operands])
        return inside[new] if new in inside else self(new)
