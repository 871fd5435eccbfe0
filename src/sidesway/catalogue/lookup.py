"""Finding sections and families by name."""

from collections.abc import Iterator

from sidesway.catalogue import hollow, tables
from sidesway.catalogue.hints import either, hint
from sidesway.catalogue.names import Name, modern, parse
from sidesway.model import Section

_SERIES = {
    "aisc-16": ("W", "M", "S", "HP", "HSS", "PIPESTD", "PIPEXS", "PIPEXXS"),
    "aisc-1970": ("W", "M", "S", "HP", "TS", "PIPESTD", "PIPEXS", "PIPEXXS"),
    "bs-4": ("UB", "UC"),
    "en-10365": ("IPE", "HEA", "HEB", "HEM"),
}
CATALOGUES = tuple(_SERIES)
_GROUPS = {"HE": ("HEA", "HEB", "HEM"), "PIPE": ("PIPESTD", "PIPEXS", "PIPEXXS")}
_FAMILIES = ("W", "M", "S", "HP", "HSS", "TS", "Pipe", "UB", "UC", "IPE", "HEA", "HEB", "HEM", "SHS", "RHS", "CHS")


class UnknownSection(LookupError):
    """No table has this name. The message says which come nearest."""


def find_section(name: str, prefer: str | None = None) -> Section:
    """The section of exactly this name, however it is spelt, from the table `prefer` if that has it."""
    typed = parse(name) or Name("", ())
    if typed.letters in hollow.KINDS:
        try:
            return hollow.hollow_section(typed)
        except ValueError as error:
            raise UnknownSection(f"section '{name}' cannot be made: {error}") from None
    wanted = modern(typed)
    digits = [str(int(size)) for size in wanted.sizes if size >= 1]
    for table in _search_order(typed, prefer):
        if wanted.letters not in _SERIES[table]:
            continue
        rows = tables.index(table, wanted.letters, *digits)
        if wanted in rows:
            return tables.section(table, rows[wanted])
        if table == "bs-4":  # 203UC46 leaves out the width
            found = [tables.section(table, line) for key, line in rows.items() if key.sizes[::2] == wanted.sizes]
            if len(found) == 1:
                return found[0]
            if found:
                raise UnknownSection(f"section '{name}' may be {either([s.name for s in found])}; give its full name")
    raise UnknownSection(f"unknown section '{name}'{_hint(name, wanted)}")


def family(name: str, prefer: str | None = None) -> tuple[Section, ...]:
    """The sections of one table whose names begin so (W, W14, UC 203, HEB, SHS), lightest first."""
    typed = parse(name) or Name("", ())
    letters, sizes = modern(typed)
    if letters in hollow.KINDS:
        candidates = [[s for s in _standard_hollow(letters) if _begins(s, sizes)]]
    else:
        candidates = [
            [
                tables.section(table, line)
                for series in _GROUPS.get(letters, (letters,))
                for key, line in tables.index(table, series).items()
                if key.sizes[: len(sizes)] == sizes
            ]
            for table in _search_order(typed, prefer)
        ]
    for found in candidates:
        if found:
            return tuple(sorted(found, key=lambda section: (section.weight, section.A, section.d)))
    raise UnknownSection(
        f"unknown family of sections '{name}'; use one of {', '.join(_FAMILIES)}, alone or with a size as in W14"
    )


def all_sections() -> tuple[Section, ...]:
    """Every row of every table, then the standard sizes of hot-finished and cold-formed hollow sections."""
    rolled = [tables.section(table, line) for table in CATALOGUES for line in tables.lines(table)[1:]]
    kinds = (family + mark for mark in ("", "CF") for family in ("SHS", "RHS", "CHS"))
    return (*rolled, *(section for letters in kinds for section in _standard_hollow(letters)))


def _search_order(typed: Name, prefer: str | None) -> list[str]:
    if prefer and prefer not in CATALOGUES:
        raise UnknownSection(f"unknown catalogue '{prefer}'; use {either(CATALOGUES)}")
    period = "aisc-1970" if modern(typed) != typed else None
    return sorted(CATALOGUES, key=lambda table: (table != prefer, table != period))


def _standard_hollow(letters: str) -> Iterator[Section]:
    kind = hollow.KINDS[letters]
    for line in tables.lines("hollow")[1:]:
        cells = tables.row("hollow", line)
        if (cells["series"], cells["fabrication"]) == kind:
            for wall in cells["walls"].split():
                yield hollow.hollow_section(Name(letters, (*map(float, cells["size"].split("x")), float(wall))))


def _begins(section: Section, sizes: tuple[float, ...]) -> bool:
    name = parse(section.name)
    return name is not None and name.sizes[: len(sizes)] == sizes


def _hint(text: str, wanted: Name) -> str:
    known = {
        key: line.split(",", 2)[1]
        for table, of_table in _SERIES.items()
        for series in of_table
        for key, line in tables.index(table, series).items()
    }
    return hint(text, wanted, _GROUPS.get(wanted.letters, (wanted.letters,)), known)
