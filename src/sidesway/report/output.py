"""A command's results, and the forms that they are written in."""

from __future__ import annotations

import codecs
import json
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field
from pathlib import Path
from typing import Any, Literal

from sidesway.errors import InputError, Location
from sidesway.frozen import frozen
from sidesway.model import Model
from sidesway.report.files import write_whole
from sidesway.report.logo import logo_address
from sidesway.report.tables import Table
from sidesway.units import System

SUFFIXES = (".pdf", ".html", ".csv", ".xlsx", ".json")
FORMAT = 1


@frozen
class Sheet:
    """A template, which extends sheet.html, and the values that it shows."""

    template: str
    values: Mapping[str, Any] = field(default_factory=dict)


class Report(ABC):
    """What a command found. Each form is made only when it is asked for."""

    subject: str = ""  # for the title block: "Elastic analysis"
    model: Model | None = None
    units: System = "SI"  # where there is no model

    @abstractmethod
    def data(self) -> Mapping[str, Any]:
        """The JSON document in SI, less its "format". NumPy numbers may stay; NaN and infinity become null.

        A large part may be a function that makes it, so that only one such part is in memory at a time.
        """

    @abstractmethod
    def tables(self) -> Sequence[Table]:
        """A workbook holds them all, and a CSV file the first."""

    def text(self, system: System) -> str:
        return "\n\n".join(table.text(system) for table in self.tables())

    def sheet(self, system: System) -> Sheet:
        return Sheet("tables.html", {"tables": self.tables()})

    def models(self) -> Sequence[Model]:
        """Whose files must not be overwritten."""
        return [self.model] if self.model else []


@frozen
class Style:
    """How results are shown. None leaves the choice to the model."""

    units: System | None = None
    paper: Literal["A4", "Letter"] | None = None
    logo: Path | None = None
    templates: Path | None = None

    def system(self, report: Report) -> System:
        return self.units or (report.model.units if report.model else report.units)

    def check(self) -> None:
        if self.logo:
            logo_address(self.logo)
        if self.templates and not self.templates.is_dir():
            raise InputError("there is no such folder of templates", Location(str(self.templates)))


def to_json(data: Mapping[str, Any]) -> str:
    """In ASCII, which every code page carries unharmed."""
    import orjson  # a tenth of the standard library's time on a tall frame

    options = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS
    text = orjson.dumps({"format": FORMAT, **data}, default=_plain, option=options).decode()
    if text.isascii():
        return text
    codecs.register_error("sidesway-json", _escaped)
    return text.encode("ascii", "sidesway-json").decode()


def _escaped(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


def _plain(value: Any) -> Any:
    return value() if callable(value) else value.tolist()


def to_html(report: Report, style: Style) -> str:
    """The sheet, as one file that needs no other."""
    from sidesway.report.page import render

    style.check()
    system = style.system(report)
    sheet = report.sheet(system)
    values = {
        "subject": report.subject,
        "paper": style.paper or ("Letter" if system == "US" else "A4"),
        "logo": logo_address(style.logo) if style.logo else None,
    }
    return render(sheet.template, {**values, **sheet.values}, report.model, system, style.templates)


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"the name must end in one of {', '.join(SUFFIXES)}", Location(str(path)))


def write(report: Report, paths: Sequence[Path], style: Style, inputs: Iterable[Path] = ()) -> None:
    """Write each file in the form that its suffix names. If one cannot be made, none is touched."""
    sources = list(inputs)
    for model in report.models():
        sources += map(Path, (model.file, *model.table_files))
    write_whole({path: _content(report, path, style) for path in paths}, sources)


def _content(report: Report, path: Path, style: Style) -> bytes:
    from sidesway.report.pdf import to_pdf
    from sidesway.report.spreadsheets import to_csv, to_xlsx

    check_suffix(path)
    match path.suffix.lower():
        case ".json":
            return f"{to_json(report.data())}\n".encode()
        case ".csv":
            return to_csv(report.tables()[0], style.system(report))
        case ".xlsx":
            return to_xlsx(report.tables(), style.system(report))
        case ".html":
            return to_html(report, style).encode()
    return to_pdf(to_html(report, style))
