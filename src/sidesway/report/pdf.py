"""HTML as PDF."""

from __future__ import annotations

import gc
import io
import logging
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout

from sidesway.errors import InputError, listed
from sidesway.report.text import shortened

_NO_PANGO = (
    "a PDF needs the Pango library, which was not found. Install it (Debian or Ubuntu: apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0; macOS: brew install pango; Windows: pacman -S mingw-w64-x86_64-pango "
    "in MSYS2), or write the sheet as .html and print it from a browser"
)


def to_pdf(html: str) -> bytes:
    """The same page gives the same bytes. Only what the page embeds is shown: no file or address is opened."""
    try:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):  # it prints advice of its own
            from weasyprint import HTML
            from weasyprint.urls import URLFetcher
    except OSError:
        raise InputError(_NO_PANGO) from None
    logger, faults = logging.getLogger("weasyprint"), _Faults()
    logger.addHandler(faults)
    thresholds = gc.get_threshold()
    gc.set_threshold(500_000, 100, 100)  # layout keeps nearly all that it makes, so looking for garbage is time lost
    try:
        with _undated():
            pdf = bytes(HTML(string=html, url_fetcher=URLFetcher(allowed_protocols={"data"})).write_pdf())
    finally:
        gc.set_threshold(*thresholds)
        logger.removeHandler(faults)
    for message in faults.messages():
        warnings.warn(message, stacklevel=2)
    return pdf


@contextmanager
def _undated() -> Iterator[None]:
    """Without HarfBuzz-Subset, fontTools cuts the fonts down, and stamps each with the time unless it is given one."""
    given = "SOURCE_DATE_EPOCH" in os.environ
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")
    try:
        yield
    finally:
        if not given:
            os.environ.pop("SOURCE_DATE_EPOCH", None)


class _Faults(logging.Handler):
    """What the renderer could not show, which it only logs."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self._letters: set[str] = set()
        self._addresses: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        subject = str(record.args[0]) if isinstance(record.args, tuple) and record.args else ""
        if str(record.msg).startswith(".notdef glyph"):
            self._letters.add(subject)
        elif str(record.msg).startswith(("Failed to load", "Relative URI")):
            self._addresses.add(shortened(subject, 60))

    def messages(self) -> Iterator[str]:
        if self._letters:
            yield (
                f"no installed font has {listed(sorted(self._letters))}, so the PDF shows boxes in their place. "
                "Install one that does, such as a Noto font for that script."
            )
        if self._addresses:
            yield (
                f"the PDF leaves out {listed(sorted(self._addresses))}: a sheet opens no file or address. "
                "Give a picture with --logo, or embed it as a data: address."
            )
