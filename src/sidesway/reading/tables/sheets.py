"""The rows of a CSV file or of a workbook's sheets, each with its line number."""

import csv
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any
from unicodedata import normalize

from sidesway.errors import InputError, Location
from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.files import decode

Cell = str | float
Row = tuple[int, Sequence[Cell]]
_TOO_LONG = f"the table has more than the limit of {limits.TABLE_ROWS:,} rows"
_TOO_WIDE = f"the table has more than the limit of {limits.TABLE_COLUMNS} columns"


@frozen
class Sheet:
    """A worksheet, or a text file as it reads with one delimiter."""

    file: str
    rows: Callable[[int], Iterator[Row]]  # those after a line
    name: str = ""
    delimiter: str = ""
    lines: Sequence[str] = ()

    def error(self, message: str, line: int) -> InputError:
        return InputError(f"sheet '{self.name}': {message}" if self.name else message, Location(self.file, line))


def open_sheets(content: bytes, file: str) -> list[Sheet]:
    if content.startswith(b"PK\x03\x04"):
        return _workbook(content, file)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = "this workbook is in the old XLS format or has a password; save it as plain XLSX or CSV"
        raise InputError(message, Location(file))
    text = decode(content, file).rstrip("\n")
    if text.count("\n") >= limits.TABLE_ROWS:
        raise InputError(_TOO_LONG, Location(file))
    lines = text.split("\n")
    if max(map(len, lines)) > limits.TABLE_LINE_LENGTH:
        line = next(number for number, line in enumerate(lines, 1) if len(line) > limits.TABLE_LINE_LENGTH)
        message = f"the line is longer than the limit of {limits.TABLE_LINE_LENGTH:,} characters"
        raise InputError(message, Location(file, line))
    return [Sheet(file, partial(_text_rows, file, lines, mark), delimiter=mark, lines=lines) for mark in ",;\t|"]


def _text_rows(file: str, lines: list[str], delimiter: str, after: int) -> Iterator[Row]:
    reader = csv.reader(islice(lines, after, None), delimiter=delimiter, skipinitialspace=True)
    line = after
    try:
        for cells in reader:
            end = after + reader.line_num
            if end > line + 1 and sum(text.count(delimiter) for text in lines[line:end]) >= 2 * len(cells) - 2:
                raise csv.Error
            if len(cells) > limits.TABLE_COLUMNS and any(cells[limits.TABLE_COLUMNS :]):
                raise InputError(_TOO_WIDE, Location(file, end))
            yield end, cells[: limits.TABLE_COLUMNS]
            line = end
    except csv.Error:
        message = 'a quotation mark (") opens here and takes in the rows below it; close it or remove it'
        raise InputError(message, Location(file, line + 1)) from None


def _workbook(content: bytes, file: str) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > limits.TABLE_BYTES:
            message = f"the workbook unpacks to more than the limit of {limits.TABLE_BYTES / 1e6:g} MB"
            raise InputError(message, Location(file))
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        return [Sheet(file, partial(_sheet_rows, file, sheet), sheet.title) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file: any kind can come
        raise _damaged(file) from None


def _sheet_rows(file: str, sheet: Any, after: int) -> Iterator[Row]:
    try:
        sheet.reset_dimensions()  # some programs state too few rows, and the rest would be lost
        for line, cells in enumerate(sheet.iter_rows(values_only=True), 1):
            if line > limits.TABLE_ROWS:
                raise InputError(_TOO_LONG, Location(file))
            if any(cell is not None for cell in cells[limits.TABLE_COLUMNS :]):
                raise InputError(_TOO_WIDE, Location(file, line))
            if line > after:
                yield line, [_cell(cell) for cell in cells[: limits.TABLE_COLUMNS]]
    except InputError:
        raise
    except Exception:  # as above
        raise _damaged(file) from None


def _cell(cell: object) -> Cell:
    if type(cell) is int or type(cell) is float:
        return float(cell)
    return "" if cell is None else str(cell)


def _damaged(file: str) -> InputError:
    return InputError("this is not an XLSX workbook, or it is damaged; save it again as XLSX or CSV", Location(file))


def text_of(cell: Cell) -> str:
    """Trimmed, with accents joined to their letters. A workbook's 12.0 is the name 12."""
    if not isinstance(cell, str):
        return f"{cell:.15g}"
    return " ".join(normalize("NFC", cell).replace("\ufeff", "").replace("\u200b", "").split())
