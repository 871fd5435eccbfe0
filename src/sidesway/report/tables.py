"""One table of SI values, for the terminal, the sheet and the spreadsheet alike."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from sidesway.frozen import frozen
from sidesway.report.text import printable, terminal_width, wrapped
from sidesway.units import Kind, System, figure

Cell = str | float | None

_ROUNDING_NOISE = 1e-9  # in display units


@frozen
class Column:
    """Text, unless it has a `kind` (NUMBER for a pure number).

    Numbers share the decimals that suit the column, unless `form` prints each, given it in display units.
    """

    heading: str
    kind: Kind | None = None
    form: Callable[[float], str] | None = None

    def unit(self, system: System) -> str:
        return self.kind.unit(system).symbol if self.kind else ""

    def converted(self, cells: Sequence[Cell], system: System) -> list[Cell]:
        """In display units, with None where there is no number."""
        size = self.kind.unit(system).size if self.kind else 1
        return [
            cell if cell is None or isinstance(cell, str) else None if math.isnan(cell) else float(cell) / size
            for cell in cells
        ]

    def printed(self, cells: Sequence[Cell], system: System) -> list[str]:
        values = self.converted(cells, system)
        form = self.form or _shared_form([abs(value) for value in values if isinstance(value, float)])
        blank = "–" if self.kind else ""
        return [blank if v is None else printable(v) if isinstance(v, str) else form(v) for v in values]


@frozen
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    def converted(self, system: System) -> list[tuple[Cell, ...]]:
        return list(zip(*(column.converted(cells, system) for column, cells in self._by_column()), strict=True))

    def printed(self, system: System) -> list[tuple[str, ...]]:
        return list(zip(*(column.printed(cells, system) for column, cells in self._by_column()), strict=True))

    def text(self, system: System) -> str:
        """Aligned for a terminal, with the units under the headings."""
        head = [tuple(printable(column.heading) for column in self.columns)]
        if any(units := tuple(column.unit(system) for column in self.columns)):
            head.append(units)
        body = self.printed(system)
        widths = [max(map(terminal_width, cells)) for cells in zip(*head, *body, strict=True)]

        def line(cells: Sequence[str]) -> str:
            padded = []
            for column, cell, width in zip(self.columns, cells, widths, strict=True):
                space = " " * (width - terminal_width(cell))
                padded.append(space + cell if column.kind else cell + space)
            return "  ".join(padded).rstrip().replace("−", "-")

        rule = ["-" * width for width in widths]
        return "\n".join(filter(None, [printable(self.title), *map(line, [*head, rule, *body]), wrapped(self.note)]))

    def without(self, heading: str) -> Table:
        kept = [number for number, column in enumerate(self.columns) if column.heading != heading]
        return replace(self, columns=[self.columns[i] for i in kept], rows=[[r[i] for i in kept] for r in self.rows])

    def abreast(self, count: int) -> Table:
        """A narrow table folded into several side by side, each read downwards."""
        depth = -(-len(self.rows) // count)
        count = -(-len(self.rows) // depth)
        padded = [*self.rows, *[[""] * len(self.columns)] * (depth * count - len(self.rows))]
        rows = [[cell for row in padded[line::depth] for cell in row] for line in range(depth)]
        return Table(self.title, list(self.columns) * count, rows, self.note)

    def _by_column(self) -> list[tuple[Column, Sequence[Cell]]]:
        return list(zip(self.columns, zip(*self.rows, strict=True), strict=True)) if self.rows else []


def _shared_form(sizes: list[float]) -> Callable[[float], str]:
    """Four figures in the largest number, and one more where the smaller ones need it."""
    sizes = sorted(size for size in sizes if _ROUNDING_NOISE < size < math.inf)
    if not sizes:
        return lambda value: figure(value) if math.isinf(value) else "0"
    largest = sizes[-1]
    if not 1e-4 <= largest < 1e6:
        return lambda value: figure(value if abs(value) > largest * 1e-9 else 0)
    least = 3 - math.floor(math.log10(largest))
    small = next(size for size in sizes[len(sizes) // 4 :] if size > largest * 1e-6)
    decimals = max(0, min(max(least, 2 - math.floor(math.log10(small))), least + 1))

    def form(value: float) -> str:
        steady = round(value, decimals + 6)  # so that noise cannot round a load up and its reaction down
        return figure(value) if math.isinf(value) else f"{steady:z.{decimals}f}".replace("-", "−")

    return form
