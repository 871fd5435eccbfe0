"""Formulas as a small tree of mathematical type, which a sheet typesets and `plain` writes on one line."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Literal

from sidesway.formula.expression import COMPARISONS, Constant, Expr, Flag, Operation, Positive, Refusal, Symbol
from sidesway.frozen import frozen
from sidesway.units import figure


@frozen
class Text:
    """An `operator` carries its own spaces, and a line may break before it. A `number` may carry its unit."""

    text: str
    role: Literal["variable", "subscript", "number", "operator", "word"]


@frozen
class Row:
    items: tuple[Type, ...]


@frozen
class Fraction:
    above: Type
    below: Type


@frozen
class Power:
    base: Type
    exponent: Type


@frozen
class Root:
    inside: Type


@frozen
class Fenced:
    inside: Type
    left: str = "("
    right: str = ")"


Type = Text | Row | Fraction | Power | Root | Fenced

# How tightly a piece of type holds together; a looser one needs brackets inside a tighter.
LOGIC, RELATION, SUM, PRODUCT, QUOTIENT, RAISED, ATOM = range(7)
Piece = tuple[Type, int]
SIGNS = {"+": " + ", "-": " − ", "<=": " ≤ ", "<": " < ", ">=": " ≥ ", ">": " > ", "and": " and ", "or": " or "}


def name(symbol: str) -> Type:
    """ "F_{bx}" as a variable with its subscript."""
    parts = re.findall(r"_\{([^}]*)\}|_(.)|([^_]+)", symbol)
    return Row(tuple(Text(base, "variable") if base else Text(many or one, "subscript") for many, one, base in parts))


def numeral(value: float, digits: int, unit: str = "") -> Piece:
    """Without trailing zeros where they are exact: 36 ksi, but 18.00 ksi for 18.002."""
    text = figure(value, digits)
    if abs(float(f"{value:.{digits}g}") - value) <= 1e-12 * abs(value):
        text = re.sub(r"(\.\d*?)0+(?!\d)", r"\1", text).replace(".×", "×").removesuffix(".")
    binding = SUM if value < 0 else PRODUCT if unit or "×" in text else ATOM
    return Text(f"{text} {unit}".rstrip(), "number"), binding


def by_name(symbol: Symbol) -> Piece:
    outside_brackets = re.sub(r"\([^)]*\)|\{[^}]*\}", "", symbol.symbol)
    return name(symbol.symbol), SUM if "/" in outside_brackets else ATOM


def typeset(node: Expr, leaf: Callable[[Symbol], Piece] = by_name) -> Type:
    """A formula without cases. `leaf` sets each symbol: by its name, or as its value."""
    return _piece(node, leaf)[0]


def _piece(node: Expr, leaf: Callable[[Symbol], Piece]) -> Piece:
    match node:
        case Symbol():
            return leaf(node)
        case Constant() if node.name:
            return Text(node.name, "number"), PRODUCT if "/" in node.name else ATOM
        case Constant():
            return numeral(node.value, 7)
        case Flag():
            return Text(node.true, "word"), ATOM
        case Operation(operator="not", operands=(Flag() as flag,)):
            return Text(flag.false or f"not ({flag.true})", "word"), ATOM
        case Operation():
            return _operation(node, [_piece(operand, leaf) for operand in node.operands], leaf is by_name)
        case Positive():
            return _piece(node.operands[0], leaf)
        case Refusal():
            return Text(f"not covered: {node.reason}", "word"), LOGIC
    raise TypeError(node)


def _within(piece: Piece, binding: int) -> Type:
    return piece[0] if piece[1] >= binding else Fenced(piece[0])


def _operation(node: Operation, pieces: Sequence[Piece], symbolic: bool) -> Piece:
    first, last, operator = pieces[0], pieces[-1], node.operator
    if operator in ("+", "-"):
        chained = operator == "+" and not plain(last[0]).startswith("−")
        return Row((first[0], Text(SIGNS[operator], "operator"), _within(last, SUM if chained else PRODUCT))), SUM
    if operator in COMPARISONS:
        return Row((first[0], Text(SIGNS[operator], "operator"), last[0])), RELATION
    if operator in ("and", "or"):
        sides = [
            piece[0] if getattr(operand, "operator", "") == operator else _within(piece, RELATION)
            for operand, piece in zip(node.operands, pieces, strict=True)
        ]
        return Row((sides[0], Text(SIGNS[operator], "operator"), sides[1])), LOGIC
    if operator == "*":
        left, right = _within(first, PRODUCT), _within(last, PRODUCT)
        is_unit = isinstance(unit := node.operands[1], Constant) and bool(unit.name) and unit.name != "π"
        side_by_side = (symbolic and not _starts_with_digit(right)) or (is_unit and isinstance(left, Text))
        return Row((left, Text(" " if side_by_side else " × ", "operator"), right)), PRODUCT
    if operator == "/":
        return Fraction(first[0], last[0]), QUOTIENT
    if operator == "^":
        return Power(_within(first, ATOM), last[0]), RAISED
    if operator == "neg":
        negated = _within(first, ATOM if plain(first[0]).startswith("−") else PRODUCT)
        return Row((Text("−", "number"), negated)), SUM
    if operator == "sqrt":
        return Root(first[0]), RAISED
    if operator == "abs":
        return Fenced(first[0], "|", "|"), ATOM
    listed = [item for piece in pieces for item in (Text(", ", "operator"), piece[0])][1:]
    return Row((Text(operator, "word"), Fenced(Row(tuple(listed))))), RAISED


def _starts_with_digit(item: Type) -> bool:
    return plain(item)[:1].isdigit()


def plain(item: Type) -> str:
    """On one line, with the brackets that stacked type does without."""
    match item:
        case Text():
            return item.text
        case Row():
            product = any(isinstance(part, Text) and part.text in (" ", " × ") for part in item.items)
            return "".join(f"({plain(p)})" if product and isinstance(p, Fraction) else plain(p) for p in item.items)
        case Fraction():
            return f"{_bracketed(item.above, r' [+−] |/')} / {_bracketed(item.below, '[ /×]')}"
        case Power():
            return f"{plain(item.base)}^{_bracketed(item.exponent, '[ /−×^]')}"
        case Root():
            return f"√({plain(item.inside)})"
        case Fenced():
            return f"{item.left}{plain(item.inside)}{item.right}"


def _bracketed(item: Type, loose: str) -> str:
    return plain(fenced_if(item, loose))


def fenced_if(item: Type, loose: str) -> Type:
    """In brackets, if the pattern is found outside those that it has."""
    outside = plain(item)
    while (shorter := re.sub(r"\([^()]*\)", "", outside)) != outside:
        outside = shorter
    return Fenced(item) if re.search(loose, outside) else item
