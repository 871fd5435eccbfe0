"""Formulas typeset with HTML and CSS, broken into lines that fit. The classes are those of maths.css.

Sizes are in ems. Heights are exact, because the style fixes the height of a line; widths are generous estimates.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from sidesway.formula.evaluation import ROUNDING
from sidesway.formula.printing import Fenced, Fraction, Power, Root, Row, Text, Type, fenced_if, plain
from sidesway.formula.working import Fact, Line
from sidesway.report.svg import text_width
from sidesway.report.text import printable

TYPE_SIZE = 9.0  # pt
_ABOVE, _BELOW = 0.94, 0.26  # a line of type about its baseline
_AXIS = 0.26  # height of a fraction's bar, level with a minus sign
_GAP = 0.14  # between the bar and what stands on it, with the bar itself
_SCRIPT = 0.72
_ANY = math.inf  # width
_UNBROKEN = 18  # the widest part of a reason that stays on one line
_DEEPEST = 3  # brackets within brackets that a condition can stack on several lines
_EQUALS = Text(" = ", "operator")


class _Box(NamedTuple):
    html: str
    width: float
    above: float = _ABOVE
    below: float = _BELOW

    @property
    def tall(self) -> bool:
        return self.above + self.below > 1.7


def equation(*sides: Type | None) -> Type:
    """Those that are given, with = between them. A side that only repeats the one before is dropped."""
    given = [side for side in sides if side is not None]
    kept = [side for i, side in enumerate(given) if not i or plain(side) != plain(given[i - 1])]
    return Row(tuple(item for side in kept for item in (_EQUALS, side))[1:])


def comparison(left: Line, right: Line, ratio: float | None) -> Type:
    """Both sides of a check, each worked out, with the sign that is true of them."""
    sign = " against " if ratio is None else " ≤ " if ratio <= 1 + ROUNDING else " > "
    sides = [equation(side.formula, side.numbers, side.result) for side in (left, right)]
    return Row((sides[0], Text(sign, "operator"), sides[1]))


def because(facts: Iterable[Fact]) -> Markup:
    """Why a branch was taken, as running text: each statement, and after it its numbers."""
    stated = ([fact.statement, *([Fenced(fact.numbers, "[", "]")] if fact.numbers else [])] for fact in facts)
    return Markup("; ".join(dict.fromkeys(" ".join(map(_running, parts)) for parts in stated)))


def _running(item: Type) -> str:
    """Kept on one line if it is short; else it may break anywhere but between a number and its unit."""
    box = _box(_slashed(item), _ANY)
    html = re.sub(r"(?<!\d)\N{NO-BREAK SPACE}", " ", box.html)
    return f"<span>{html}</span>" if box.width < _UNBROKEN else html


def width_of(item: Type) -> float:
    """On one line, in points."""
    return _box(item, _ANY).width * TYPE_SIZE


def to_html(item: Type, width: float = 330) -> Markup:
    """In as many lines as it needs to stay within `width` points."""
    if _depth(item) >= _DEEPEST and _is_logic(item) and width_of(item) > width:
        return Markup(_running(_bracketed(item)))
    first, *rest = _lines(item, width / TYPE_SIZE)
    return Markup(first.html + "".join(f'<span class="on">{line.html}</span>' for line in rest))


def _is_logic(item: Type) -> bool:
    return any(word in plain(item) for word in (" and ", " or "))


def _depth(item: Type) -> int:
    if isinstance(item, Fenced):
        return 1 + _depth(item.inside)
    return max(map(_depth, item.items), default=0) if isinstance(item, Row) else 0


def _bracketed(item: Type) -> Type:
    """The brackets of a condition in shapes that change with their depth, so that the eye can pair them."""
    if isinstance(item, Fenced) and item.left == "(" and _is_logic(item):
        left, right = ("{}", "()", "[]")[_depth(item) % 3]
        return Fenced(_bracketed(item.inside), left, right)
    return Row(tuple(map(_bracketed, item.items))) if isinstance(item, Row) else item


def _lines(item: Type, limit: float) -> list[_Box]:
    lines: list[list[_Box]] = [[]]
    side_broken = False  # a side of an equation that took several lines does not share its last one
    for sign, box in _terms(item, limit - 3):
        used = sum(each.width for each in lines[-1])
        is_side = sign == _EQUALS.text
        if (used > 4 and used + box.width > limit - 1.5 * (len(lines) > 1)) or (is_side and side_broken):
            side_broken = not is_side
            if sign == ", ":
                lines[-1].append(_Box(",", 0.3))
                box = box._replace(html=box.html[len(sign) :])
            lines.append([])
            if sign == " ":  # a product written side by side needs its sign at the head of a line
                lines[-1].append(_box(Text("×", "operator"), limit))
        lines[-1].append(box)
    return [_joined(line) for line in lines]


def _terms(item: Type, limit: float, sign: str = "") -> Iterator[tuple[str, _Box]]:
    """The largest pieces that fit a line, each led by the operator before it."""
    whole = _box(item, _ANY)
    breaks = isinstance(item, Row) and (len(item.items) == 1 or any(map(_is_operator, item.items)))
    if whole.width > limit and isinstance(item, Row) and breaks:
        for part in item.items:
            if isinstance(part, Text) and _is_operator(part):
                sign = part.text
            else:
                yield from _terms(part, limit, sign)
                sign = ""
    else:
        yield sign, _joined([_box(Text(sign, "operator"), limit), whole if whole.width <= limit else _box(item, limit)])


def _is_operator(item: Type) -> bool:
    return isinstance(item, Text) and item.role == "operator"


def _box(item: Type, limit: float) -> _Box:
    match item:
        case Text():
            return _text(item, limit)
        case Row():
            return _joined([_box(part, limit - 2) for part in item.items])
        case Fraction(above=above, below=Text(role="number") as unit) if (
            not unit.text[0].isdigit() and unit.text != "π"
        ):
            return _box(Row((fenced_if(above, "[+−]"), Text("/", "number"), unit)), limit)  # Fy/ksi
        case Fraction():
            top, bottom = _stack(item.above, limit - 0.6), _stack(item.below, limit - 0.6)
            drop = bottom.above - _AXIS
            html = f'<span class="f" style="vertical-align:{-drop:.2f}em"><span>{top.html}</span>{bottom.html}</span>'
            width = max(top.width, bottom.width) + 0.6
            return _Box(html, width, _AXIS + _GAP + top.above + top.below, drop + bottom.below)
        case Power():
            base, power = _box(item.base, limit - 2), _box(_slashed(item.exponent), _ANY)
            raised = f' style="vertical-align:{(base.above - 0.6) / _SCRIPT:.2f}em"' if base.tall else ""
            html = f"{base.html}<sup{raised}>{power.html}</sup>"
            return base._replace(html=html, width=base.width + _SCRIPT * power.width)
        case Root():
            inside = _stack(item.inside, limit - 1)
            return _Box(f'<span class="r">{inside.html}</span>', inside.width + 1, inside.above + 0.12, inside.below)
        case Fenced():
            inside = _stack(item.inside, limit - 1)
            html = f"{item.left}{inside.html}{item.right}"
            if inside.tall:
                stretch, lift = (inside.above + inside.below) / 0.92, (inside.above - inside.below) / 2 - _AXIS
                tall = f'<span class="p" style="transform:scale(1.25,{stretch:.2f});vertical-align:{lift:.2f}em">'
                html = f"{tall}{item.left}</span>{inside.html}{tall}{item.right}</span>"
            return inside._replace(html=html, width=inside.width + 0.9)


def _text(item: Text, limit: float) -> _Box:
    html, width = str(escape(printable(item.text))), 0.95 * text_width(item.text, 1)
    if item.role == "variable":
        return _Box(f"<i>{html}</i>", width)
    if item.role == "subscript":
        return _Box(f"<sub>{html}</sub>", _SCRIPT * width)
    if item.role == "word" and " " in html:  # a statement, which wraps like any other words
        return _Box(html, min(width, limit))
    return _Box(html.replace(" ", "\N{NO-BREAK SPACE}"), width)


def _slashed(item: Type) -> Type:
    """With nothing stacked, for exponents and running text."""
    match item:
        case Row():
            product = any(isinstance(part, Text) and part.text in (" ", " × ") for part in item.items)
            return Row(
                tuple(Fenced(_slashed(p)) if product and isinstance(p, Fraction) else _slashed(p) for p in item.items)
            )
        case Fraction():
            above, below = fenced_if(_slashed(item.above), " [+−] |/"), fenced_if(_slashed(item.below), "[ /×]")
            return Row((above, Text("/", "number"), below))
        case Root():
            return Row((Text("√", "number"), Fenced(_slashed(item.inside))))
        case Power():
            return Power(_slashed(item.base), item.exponent)
        case Fenced():
            return Fenced(_slashed(item.inside), item.left, item.right)
    return item


def _stack(item: Type, limit: float) -> _Box:
    """On one line if it fits. Several lines are centred on the one that they stand in."""
    lines = _lines(item, limit) if limit < _ANY else [_box(item, limit)]
    if len(lines) == 1:
        return lines[0]
    html = "".join(f'<span class="l">{line.html}</span>' for line in lines)
    height = sum(line.above + line.below for line in lines)
    below = height / 2 - _AXIS
    html = f'<span class="s" style="vertical-align:{lines[-1].below - below:.2f}em">{html}</span>'
    return _Box(html, max(line.width for line in lines), height - below, below)


def _joined(boxes: Sequence[_Box]) -> _Box:
    return _Box(
        "".join(box.html for box in boxes),
        sum(box.width for box in boxes),
        max((box.above for box in boxes), default=_ABOVE),
        max((box.below for box in boxes), default=_BELOW),
    )
