"""Finds the row of headings under any title rows, the column of each quantity, and its unit."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from sidesway.errors import InputError, did_you_mean
from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.context import Entry, unknown
from sidesway.reading.quantities import unit_of
from sidesway.reading.tables.sheets import Cell, Row, Sheet, text_of
from sidesway.reading.unit_names import Measure, parse_unit
from sidesway.units import Kind

_BRACKETED = re.compile(r"(.*?)[(（\[]([^()（）\[\]]*)[)）\]]")
_TRAILING = re.compile(r"(.*)[ _,]([^ _,]+)")
_NUMBER = re.compile(r"[-+−]?[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?")


@frozen
class Wanted:
    """A column to look for. It holds names unless it has a kind."""

    headings: tuple[str, ...]
    required: bool
    kind: Kind | None = None


@dataclass
class Header:
    sheet: Sheet
    line: int  # of the headings
    end: int  # the last line before the data: that of the units, if they have a row
    cells: list[str]
    index: dict[str, int]
    units_row: list[str] = field(default_factory=list)
    units: dict[str, Measure] = field(default_factory=dict)

    def heading(self, key: str) -> str:
        return self.cells[self.index[key]]

    @property
    def unread(self) -> tuple[str, ...]:
        return tuple(cell for i, cell in enumerate(self.cells) if cell and i not in self.index.values())


def fold(heading: str) -> str:
    """Letter case, spaces and underscores do not tell headings apart."""
    return "".join(heading.replace("_", "").split()).casefold()


def find_headers(sheets: list[Sheet], wanted: Mapping[str, Wanted], entry: Entry) -> list[Header]:
    """One for each sheet to be read."""
    names = [sheet.name for sheet in sheets]
    if "sheet" in entry:
        if not any(names):
            raise InputError("`sheet` is for a workbook, and this is a text file", entry.at("sheet"))
        by_name = {fold(sheet.name): sheet for sheet in sheets}
        for name in entry["sheet"]:
            if fold(name) not in by_name:
                raise InputError(unknown("sheet", name, names), entry.at("sheet"))
        chosen = [_best_row(by_name[name], wanted) for name in dict.fromkeys(map(fold, entry["sheet"]))]
    elif not sheets:
        raise InputError("the workbook has no sheet of cells", entry.at("file"))
    else:
        found = sorted((_best_row(sheet, wanted) for sheet in sheets), key=lambda header: -_score(header, wanted))
        most = 0.75 * sum(column.required for column in wanted.values())
        rivals = [header.sheet.name for header in found if _score(header, wanted) >= most]
        if any(names) and len(rivals) > 1:
            message = f"several sheets could be meant; name those to read, as in `sheet: [{', '.join(rivals)}]`"
            raise InputError(message, entry.at("file"))
        chosen = found[:1]
    for header in chosen:
        _check_columns(header, wanted)
        _read_units(header, wanted, entry.part("units"))
    return chosen


def _score(header: Header, wanted: Mapping[str, Wanted]) -> float:
    return sum(1 if wanted[key].required else 0.01 for key in header.index)


def _split(heading: str) -> tuple[str, str]:
    """The name and the unit in "P (kN)", "P [kN]" or "P kN"."""
    if len(heading) <= limits.NAME_LENGTH:
        if match := _BRACKETED.fullmatch(heading):
            return match[1], match[2].strip()
        if match := _TRAILING.fullmatch(heading):
            with suppress(ValueError):
                parse_unit(match[2])
                return match[1].rstrip(","), match[2]
    return heading, ""


def _matching(cells: Sequence[str], heading: str) -> list[int]:
    return [i for i, cell in enumerate(cells) if cell and fold(heading) in (fold(cell), fold(_split(cell)[0]))]


def _best_row(sheet: Sheet, wanted: Mapping[str, Wanted]) -> Header:
    """The first row that has every heading needed; else the one with most of them."""
    best = Header(sheet, 1, 1, [], {})
    with suppress(InputError):  # a fault among the rows is reported when they are read
        for line, row in islice(sheet.rows(0), limits.TITLE_ROWS):
            if len(row) < 2:
                continue
            cells = [text_of(cell) for cell in row]
            places = {fold(name): i for i, cell in enumerate(cells) if cell for name in (_split(cell)[0], cell)}
            index = {
                key: found[0]
                for key, column in wanted.items()
                if (found := [places[fold(name)] for name in column.headings if fold(name) in places])
            }
            header = Header(sheet, line, line, cells, index)
            if (_score(header, wanted), sum(map(bool, cells))) > (_score(best, wanted), sum(map(bool, best.cells))):
                best = header
            if all(key in index for key, column in wanted.items() if column.required):
                return header
    return best


def _check_columns(header: Header, wanted: Mapping[str, Wanted]) -> None:
    sheet = header.sheet
    if not header.index:
        list(islice(sheet.rows(0), limits.TITLE_ROWS))  # the rows themselves may be at fault
        needed = ", ".join(column.headings[0] for column in wanted.values() if column.required)
        message = f"no row among the first {limits.TITLE_ROWS} has the headings {needed}; give a `preset` or `columns`"
        raise sheet.error(message, 1)
    if missing := [
        _missing(header, key, each) for key, each in wanted.items() if each.required and key not in header.index
    ]:
        raise InputError(problem for message in missing for problem in sheet.error(message, header.line).problems)
    for key in header.index:
        role, column = key.rstrip("+"), wanted[key]
        found = next(filter(None, (_matching(header.cells, heading) for heading in column.headings)))
        if len(found) > 1:
            both = " and ".join(f"'{header.cells[i]}'" for i in found[:2])
            raise sheet.error(f"the columns {both} could both be {role}; remove or rename one", header.line)
        if twin := [other for other, i in header.index.items() if i == header.index[key] and other != key]:
            message = f"the column '{header.heading(key)}' would be both {role} and {twin[0]}; give each in `columns`"
            raise sheet.error(message, header.line)
    numeric = [i for key, i in header.index.items() if wanted[key].kind]
    for line, row in islice(sheet.rows(0), header.line - 1):
        if line < header.line and len(numeric) > 1 and _count_numbers(row, numeric) == len(numeric):
            raise sheet.error(f"this row of figures stands above the headings on line {header.line}", line)


def _missing(header: Header, key: str, column: Wanted) -> str:
    role, spare = key.rstrip("+"), [_split(cell)[0].strip() for cell in header.unread]
    hint = (
        did_you_mean(column.headings[0], spare) or f"; the headings are {', '.join(filter(None, header.cells))[:200]}"
    )
    none = f", or `{role}: none` if there is no such column" if role in ("P", "Mx", "My", "station") else ""
    return f"no column is headed '{column.headings[0]}'{hint} (give `columns: {{{role}: HEADING}}`{none})"


def _count_numbers(row: Sequence[Cell], columns: Collection[int]) -> int:
    return sum(i < len(row) and bool(_NUMBER.fullmatch(text_of(row[i]))) for i in columns)


def is_blank(row: Row) -> bool:
    return not any(map(text_of, row[1]))


def _read_units(header: Header, wanted: Mapping[str, Wanted], typed: Entry) -> None:
    kinds = {key: kind for key in header.index if (kind := wanted[key].kind)}
    columns = [header.index[key] for key in kinds]
    line, row = next((row for row in header.sheet.rows(header.line) if not is_blank(row)), (0, ()))
    below = [*map(text_of, row), *[""] * len(header.cells)]
    if not _count_numbers(row, columns) and any(_is_unit(below[i].strip("()[] ")) for i in columns):
        header.end, header.units_row = line, below[: len(header.cells)]
    for key, kind in kinds.items():
        if not any(kind.dimension):
            continue
        heading, i = header.heading(key), header.index[key]
        stated = (_split(heading)[1], below[i].strip("()[] -–") if header.units_row else "", typed.get(kind.name, ""))
        try:
            measures = [unit_of(unit, kind) for unit in stated if unit]
        except ValueError as error:
            raise header.sheet.error(f"column '{heading}': {error}", header.end) from None
        if not measures:
            example = (
                f"'{heading} ({kind.SI.symbol})', in a row under the headings, or in `units: {{{kind.name}: ...}}`"
            )
            raise header.sheet.error(f"column '{heading}' has no unit; give it as {example}", header.line)
        if any(abs(measure.size / measures[0].size - 1) > 1e-9 for measure in measures):
            message = f"column '{heading}' is said to be in {' and in '.join(filter(None, stated))}; keep one"
            raise header.sheet.error(message, header.end)
        header.units[key] = measures[0]


def _is_unit(text: str) -> bool:
    return text[:1].isalpha() and text.casefold() not in ("nan", "inf", "n/a", "na", "none", "null")
