"""Bytes from a file, and text from bytes in any usual encoding."""

import codecs
import re
from pathlib import Path

from sidesway.errors import InputError, Location, did_you_mean

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Western accents and signs stand singly, or in pairs within a word. Other alphabets and broken UTF-8 do not.
_NOT_WESTERN = re.compile(r"[^\0-\x7f]{3}|(?<![A-Za-z0-9])[^\0-\x7f]{2}(?![A-Za-z])|[ÂÃ][\xa0-\xbf]")


def read_bytes(path: Path, limit: int, where: Location, label: str = "the file") -> bytes:
    try:
        if not path.exists():
            beside = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
            readable = [name for name in beside[:2000] if not name.lower().endswith((".pdf", ".html"))]
            raise InputError(f"{label} does not exist{did_you_mean(path.name, readable)}", where)
        if path.is_dir():
            raise InputError(f"{label} is a folder; name a file in it", where)
        with path.open("rb") as file:
            content = file.read(min(limit, 1 << 20) + 1)
            if len(content) > 1 << 20:
                content += file.read(limit + 1 - len(content))
    except (OSError, ValueError) as error:
        raise InputError(f"{label} cannot be read: {getattr(error, 'strerror', error)}", where) from None
    if len(content) > limit:
        raise InputError(f"{label} is larger than the limit of {limit / 1e6:g} MB", where)
    return content


def decode(content: bytes, file: str) -> str:
    """UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, else Windows-1252. Every line ends in a line feed."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeError:
            continue
        if "\0" in text:
            continue
        text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a") if "\r" in text else text
        if encoding == "cp1252" and (foreign := _NOT_WESTERN.search(text)):
            message = "the text here is in neither UTF-8 nor Windows-1252; save the file as UTF-8"
            raise InputError(message, Location(file, text.count("\n", 0, foreign.start()) + 1))
        return text
    raise InputError("this is not text in a known encoding, or it is damaged; save it as UTF-8", Location(file, 1))


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    head = content[:400]
    if head.count(0) > 0.6 * len(head):
        return ("utf-32-be" if head[:1] == b"\0" else "utf-32-le",)
    if head.count(0) > 0.25 * len(head):
        return ("utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le",)
    return "utf-8", "cp1252"
