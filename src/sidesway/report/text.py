"""Plain text: numbers as they are printed, and users' words made harmless."""

from __future__ import annotations

import math
import re
import textwrap
import unicodedata
from collections.abc import Sequence

from sidesway.units import Kind, System, figure

# Control codes, marks that reverse the order of the text after them, and what XML cannot hold.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


def printable(text: str) -> str:
    """One line that cannot steer a terminal."""
    return text if text.isprintable() else re.sub(_UNPRINTABLE, " ", text)


def shortened(text: str, limit: int) -> str:
    return text if len(text) <= limit else f"{text[: limit // 2]}…{text[len(text) - (limit - 1) // 2 :]}"


def terminal_width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))


def ratio_text(ratio: float | None) -> str:
    """Three decimals. A ratio over the limit never prints as 1.000."""
    if ratio is None or math.isnan(ratio):
        return "–"
    if abs(ratio) >= 10:
        return figure(ratio)
    return f"{max(ratio, 1.001) if ratio > 1 + 1e-9 else ratio + 0.0:.3f}".replace("-", "−")


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def brief(value: float, kind: Kind, system: System, unit: bool = True) -> str:
    """A figure that the user typed, without the zeros that would pad it."""
    text = as_typed(value / kind.unit(system).size)
    return f"{text} {kind.unit(system).symbol}".rstrip() if unit else text


def as_typed(value: float) -> str:
    number, times, power = figure(value).partition("×")
    return (number.rstrip("0").removesuffix(".") if "." in number else number) + times + power


def in_runs(names: Sequence[str], letters: int = 700) -> list[str]:
    """A long list cut up, because a row of a table has to fit on one page."""
    size = max(1, letters // (2 + max(map(len, names), default=0)))
    return [", ".join(names[start : start + size]) for start in range(0, len(names), size)]


def one_in(ratio: float) -> str:
    """A drift or a deflection as engineers say it: 1/412."""
    return "0" if abs(ratio) < 1e-6 else f"1/{1 / abs(ratio):.{0 if abs(ratio) < 0.1 else 1}f}"


def wrapped(text: str, lead: str = "") -> str:
    """For a terminal, with later lines indented past `lead`."""
    return textwrap.fill(
        printable(text), 110, initial_indent=lead, subsequent_indent=" " * len(lead), break_on_hyphens=False
    )
