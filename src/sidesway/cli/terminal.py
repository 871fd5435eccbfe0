"""Standard output and error that survive a narrow code page and a closed pipe."""

from __future__ import annotations

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

from sidesway.errors import InputError
from sidesway.report.text import printable

_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "≤": "<=", "≥": ">=", "≠": "!=", "∞": "inf", "√": "sqrt"}
    | {"′": "'", "″": '"', "’": "'", "‘": "'", "“": '"', "”": '"', "°": "deg", "§": "S.", "±": "+/-", "→": "->"}
)
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)  # Windows reports the second
_SUPERSCRIPTS = "[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+"


def prepare() -> None:
    """Have characters that the terminal lacks spelt out, where Python would stop."""
    codecs.register_error("sidesway-spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="sidesway-spell")


def say(text: str) -> None:
    """Print a result."""
    _write(sys.stdout, text)


def flush() -> None:
    """Send on what argparse has printed."""
    _write(sys.stdout, "", end="")


def tell(text: str) -> None:
    """Print a message beside the results, on standard error."""
    _write(sys.stderr, "\n".join(map(printable, text.split("\n"))))


@contextmanager
def progress(description: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """A bar on standard error, if that is a terminal. Call what it yields once for each step done."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(printable(description)), total=total)
        yield lambda: bar.advance(task)


def _write(stream: TextIO | None, text: str, end: str = "\n") -> None:
    if stream is None:  # the program was started without it
        return
    try:
        print(text, end=end, file=stream, flush=True)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # If the reader has only left (`| head`), the run goes on, so that its files and its exit status stay true.
        if error.errno not in _CLOSED_PIPE and stream is sys.stdout:
            raise InputError(f"sidesway: the results cannot be printed ({error.strerror})") from None


def _spell(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = re.sub(_SUPERSCRIPTS, r"^\g<0>", error.object[error.start : error.end])
    letters = unicodedata.normalize("NFKD", lacking.translate(_PLAIN)).translate(_PLAIN)
    return "".join(map(_in_ascii, letters)), error.end


def _in_ascii(letter: str) -> str:
    if letter.isascii():
        return letter
    if unicodedata.combining(letter):
        return ""
    words = unicodedata.name(letter, "").replace("LAMDA", "LAMBDA").split()
    if words[:1] == ["GREEK"]:
        return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
    return letter.encode("ascii", "backslashreplace").decode()
