"""Fills the templates. Every value is escaped unless it is Markup."""

from __future__ import annotations

import traceback
from collections.abc import Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from types import CodeType
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from sidesway import units
from sidesway.errors import InputError, Location, did_you_mean, listed
from sidesway.model import Model, Project
from sidesway.report import maths
from sidesway.report.svg import WIDTH, fitted, is_narrow, text_width
from sidesway.report.tables import Table
from sidesway.report.text import counted, printable, ratio_text, shortened
from sidesway.version import VERSION

_BUILT_IN = str(files("sidesway_templates"))
_TABLE_TYPE, _CELL_PADDING, _AFTER_NUMBER = 7.5, 7.0, 5.5  # pt, as in sheet.css
_BOLD = 1.09  # the width of bold type over that of plain


class _Compiled(jinja2.BytecodeCache):
    """Compiling the templates is most of the time of a short sheet, so a process does it once for each source."""

    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_COMPILED = _Compiled()


def render(
    template: str, values: Mapping[str, Any], model: Model | None, system: units.System, overrides: Path | None = None
) -> str:
    """A template in `overrides` replaces the built-in one of its name, which it can still reach as builtin/NAME."""
    built_in = jinja2.FileSystemLoader(_BUILT_IN)
    loaders: list[jinja2.BaseLoader] = [built_in, jinja2.PrefixLoader({"builtin": built_in})]
    if overrides:
        _check_overrides(overrides, built_in.list_templates())
        loaders.insert(0, jinja2.FileSystemLoader(overrides, encoding="utf-8-sig"))
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader(loaders),
        bytecode_cache=_COMPILED,
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters.update(
        show=lambda value, kind, digits=4: units.show(value, getattr(units, kind), system, digits),
        figure=units.figure,
        ratio=ratio_text,
        counted=counted,
        listed=listed,
        shortened=shortened,
        fitted=fitted,
        css=_css_string,
        maths=maths.to_html,
        because=maths.because,
        width=maths.width_of,
    )
    environment.tests.update(narrow=is_narrow)
    environment.globals.update(
        model=model,
        project=model.project if model else Project(),
        title=(model.title or Path(model.file).stem) if model else "",
        file=Path(model.file).name if model else "",
        system=system,
        version=VERSION,
        equation=maths.equation,
        comparison=maths.comparison,
        failing=lambda results: {number for number, each in enumerate(results) if each.status != "pass"},
        column_widths=lambda table, rows, bold: _column_widths(table, rows, bold, system),
    )
    try:
        return environment.get_template(template).render(values)
    except Exception as error:
        if overrides and (where := _place_in(overrides, error)):
            missing = isinstance(error, jinja2.TemplateNotFound)
            raise InputError(
                f"there is no template {error}" if missing else f"in this template: {error}", where
            ) from None
        raise


def _check_overrides(folder: Path, known: Sequence[str]) -> None:
    """A misspelt name would otherwise leave the built-in template in use, unsaid."""
    names = sorted(path.name for path in folder.glob("*") if path.suffix in (".html", ".css"))
    if not set(names) & set(known):
        hint = next(filter(None, (did_you_mean(name, known) for name in names)), ", such as title_block.html")
        raise InputError(f"no file here has the name of a built-in template{hint}", Location(str(folder)))


def _place_in(folder: Path, error: Exception) -> Location | None:
    if isinstance(error, UnicodeDecodeError | RecursionError):
        return Location(str(folder))
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename).resolve().is_relative_to(folder.resolve()) and not frame.filename.endswith(".py"):
            return Location(frame.filename, frame.lineno or 0)
    return None


def _css_string(text: str) -> Markup:
    """Quoted, with all but letters, digits and spaces escaped, so that nothing can end the string or the style."""
    return Markup('"{}"'.format("".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in printable(text))))


def _column_widths(table: Table, rows: Sequence[Sequence[str]], bold: bool, system: units.System) -> list[float]:
    """In per cent of the page's width. Set widths lay out faster, and let a long name wrap instead of spilling."""
    wanted = []
    for number, column in enumerate(table.columns):
        heading = max(text_width(word, _TABLE_TYPE) for word in [*column.heading.split(), column.unit(system)])
        cell = max(text_width(cell, _TABLE_TYPE) for cell in {row[number] for row in rows})
        after_number = number and table.columns[number - 1].kind and not column.kind
        padding = _CELL_PADDING + (_AFTER_NUMBER if after_number else 0)
        wanted.append(max(_BOLD * heading, (_BOLD if bold else 1) * cell, 12.0) * 1.04 + padding)
    if (spare := WIDTH - sum(wanted)) >= 0:
        widths = [width + spare / len(wanted) for width in wanted]
    else:  # the widest columns give way, down to a common width
        rising = sorted(wanted)
        cap = max((WIDTH - sum(rising[:kept])) / (len(rising) - kept) for kept in range(len(rising)))
        widths = [min(width, cap) for width in wanted]
    return [round(100 * width / sum(widths), 1) for width in widths]
