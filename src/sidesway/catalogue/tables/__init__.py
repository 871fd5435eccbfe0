"""The section tables. A row is turned into a section only when it is asked for."""

import csv
from dataclasses import replace
from functools import cache
from math import sqrt
from pathlib import Path
from typing import Any

from sidesway.catalogue.names import Name, parse
from sidesway.catalogue.shapes import chs, i_section, rhs
from sidesway.model import Section
from sidesway.units import FOOT, GRAVITY, INCH, POUND

Row = dict[str, str]

_POWERS = {"A": 2, "Ix": 4, "Iy": 4, "Sx": 3, "Sy": 3, "Zx": 3, "Zy": 3, "rx": 1, "ry": 1, "J": 4, "Cw": 6, "rT": 1}


@cache
def lines(table: str) -> list[str]:
    """The heading, then one line a section. Each starts with the letters of its name and a comma."""
    return Path(__file__).with_name(f"{table}.csv").read_text(encoding="utf-8").splitlines()


@cache
def index(table: str, letters: str, *digits: str) -> dict[Name, str]:
    """The lines of one series of a table, by name. Asking only for names that hold `digits` saves parsing the rest."""
    written = _written(table, letters)
    for each in digits:
        written = [pair for pair in written if each in pair[0]]
    return {name: line for text, line in written if (name := parse(text))}


@cache
def _written(table: str, letters: str) -> list[tuple[str, str]]:
    start = f"{letters},"
    return [(line.split(",", 2)[1], line) for line in lines(table) if line.startswith(start)]


def row(table: str, line: str) -> Row:
    heading, cells = csv.reader((lines(table)[0], line))
    return dict(zip(heading, cells, strict=True))


@cache
def section(table: str, line: str) -> Section:
    cells = row(table, line)
    return _american(cells) if table.startswith("aisc") else _european(cells)


def _european(cells: Row) -> Section:
    """Millimetres and kg/m; the properties are computed."""
    d, bf, tf, tw, r = (float(cells[symbol]) / 1e3 for symbol in ("d", "bf", "tf", "tw", "r"))
    built = i_section(cells["name"], d, bf, tf, tw, r)
    weight = float(cells["mass"]) * GRAVITY if cells.get("mass") else built.weight
    source = f"{cells['source']} dimensions, properties computed"
    return replace(built, family=cells["series"], source=source, weight=weight)


def _american(cells: Row) -> Section:
    """Inches and lb/ft; the properties are as tabulated, and computed where the table has none."""
    name, series = cells["name"], cells["series"]
    d, bf, tf, tw, r, k = (float(cells.get(symbol) or 0) * INCH for symbol in ("d", "bf", "tf", "tw", "r", "k"))
    figures: dict[str, Any] = {s: float(cells[s]) * INCH**power for s, power in _POWERS.items() if cells.get(s)}
    if series in ("W", "M", "S", "HP"):
        built = i_section(name, d, bf, tf, tw, r if cells.get("r") else k - tf)
        figures["h"] = d - 2 * k if k else built.h
        figures.setdefault("rT", built.rT * sqrt(figures["Iy"] / built.Iy))  # the tabulated Iy knows the flange's slope
    elif bf:
        built = rhs(name, d, bf, tf, "cold-formed", r or 2 * tf)
    else:
        built = chs(name, d, tf, "cold-formed")
    family = "Pipe" if series.startswith("PIPE") else series
    source = cells["source"] + (f" ({cells['corrected']} corrected)" if cells["corrected"] else "")
    return replace(built, family=family, source=source, weight=float(cells["weight"]) * POUND / FOOT, **figures)
