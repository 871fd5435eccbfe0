"""The forms that a value can take. Each reads a value and describes itself as JSON Schema, so the two cannot differ."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import field
from typing import Any, ClassVar

from sidesway import units
from sidesway.errors import InputError, Problem, did_you_mean
from sidesway.frozen import frozen
from sidesway.reading import limits
from sidesway.reading.context import Context, Entry
from sidesway.reading.document import Value
from sidesway.reading.quantities import COMMA_HINT, in_SI
from sidesway.units import Kind

Schema = dict[str, Any]
_SHAPES: dict[type, str] = {
    str: "a single value",
    list: "a list such as [a, b]",
    dict: "a mapping such as {key: value}",
}
_CONTROL = r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"


class Form(ABC):
    shape: ClassVar[type] = str

    def read(self, value: Value, context: Context) -> Any:
        """Raises ValueError with a message for the user."""
        if type(value.data) is not self.shape or value.data == "":
            raise _wrong_shape(value, getattr(self, "wanted", _SHAPES[self.shape]))
        return self.convert(value.data, value, context)

    @abstractmethod
    def convert(self, data: Any, value: Value, context: Context) -> Any:
        """`data` is that of `value`, known to have this form's shape."""

    @abstractmethod
    def schema(self) -> Schema: ...


def _wrong_shape(value: Value, wanted: str) -> ValueError:
    if value.data == "":
        return ValueError("no value is given; give one, or remove the key")
    found = f"'{value.data[:60]}'" if isinstance(value.data, str) else _SHAPES[type(value.data)].partition(" such")[0]
    return ValueError(f"expected {wanted}, not {found}")


class Text(Form):
    """Free text, on one line. It may be blank."""

    def read(self, value: Value, context: Context) -> Any:
        return "" if value.data == "" else super().read(value, context)

    def convert(self, data: str, value: Value, context: Context) -> str:
        return printable(" ".join(data.split()), limits.TEXT_LENGTH)

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean", "null"]}


class Name(Form):
    def convert(self, data: str, value: Value, context: Context) -> str:
        return checked_name(data)

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean"]}


class Raw(Form):
    """Text that is parsed once the names in it are known. The value is kept with its line."""

    def convert(self, data: str, value: Value, context: Context) -> Value:
        return value

    def schema(self) -> Schema:
        return {"type": ["string", "number", "boolean"]}


def printable(text: str, limit: int) -> str:
    if len(text) > limit:
        raise ValueError(f"'{text[:20]}...' is longer than the limit of {limit} characters")
    if not text.isprintable() and re.search(_CONTROL, text):
        raise ValueError(f"{text[:60]!a} holds a control character; remove it")
    return text


def checked_name(text: str) -> str:
    if not text.strip():
        raise ValueError("a name cannot be blank")
    return printable(text, limits.NAME_LENGTH)


class Choice(Form):
    """One of a few words, in any letter case, each standing for itself or for a value."""

    def __init__(self, *words: str, **meanings: Any) -> None:
        self.meanings = {word: word for word in words} | meanings
        self.folded = {word.casefold(): meaning for word, meaning in self.meanings.items()}

    def convert(self, data: str, value: Value, context: Context) -> Any:
        word = data.strip().casefold()
        word = word if word in self.folded else word.replace("fiber", "fibre").replace("center", "centre")
        word = "storey" if word == "story" else word
        if word not in self.folded:
            raise ValueError(
                f"'{data[:60]}' is not one of {', '.join(self.meanings)}{did_you_mean(data, self.meanings)}"
            )
        return self.folded[word]

    def schema(self) -> Schema:
        return {"enum": list(self.meanings)}


class Flag(Choice):
    def __init__(self) -> None:
        super().__init__(true=True, false=False)
        self.folded |= {"yes": True, "no": False, "on": True, "off": False}

    def schema(self) -> Schema:
        return {"type": "boolean"}


@frozen
class Quantity(Form):
    """A number with its unit, in SI; or one of the words of `words`."""

    kind: Kind
    above: float | None = None
    least: float | None = None
    most: float | None = None
    words: Choice | None = None

    def convert(self, data: str, value: Value, context: Context) -> Any:
        if self.words and data[0].isalpha():
            return self.words.convert(data, value, context)
        number, measure = in_SI(data, self.kind, context.bare.get(self.kind))
        if context.system is None and measure and self.kind.dimension == units.LENGTH.dimension:
            context.system = measure.system
        if self.above is not None and number <= self.above:
            raise ValueError(f"'{data}' must be more than {self.above:g}")
        if self.least is not None and number < self.least:
            raise ValueError(f"'{data}' cannot be {f'less than {self.least:g}' if self.least else 'negative'}")
        if self.most is not None and number > self.most:
            ratio = "; a ratio is typed like 1/500" if self.most < 1 and self.kind is units.NUMBER else ""
            raise ValueError(f"'{data}' cannot be more than {self.most:g}{ratio}")
        return number

    def schema(self) -> Schema:
        number: Schema = {"type": ["number", "string"], "pattern": "[0-9½¼¾]"}
        if self.kind is not units.NUMBER:
            number["examples"] = [f"1 {self.kind.US.symbol}", f"1 {self.kind.SI.symbol}"]
        return {"anyOf": [number, self.words.schema()]} if self.words else number


@frozen
class Row(Form):
    """A list of fixed length, such as [x, y]."""

    forms: tuple[Form, ...]
    looks: str
    shape: ClassVar[type] = list

    def convert(self, data: list[Value], value: Value, context: Context) -> tuple[Any, ...]:
        if len(data) != len(self.forms):
            raise ValueError(f"expected {len(self.forms)} values, {self.looks}, but found {len(data)}")
        return tuple([form.read(item, context) for form, item in zip(self.forms, data, strict=True)])

    def schema(self) -> Schema:
        size = len(self.forms)
        return {"type": "array", "items": [form.schema() for form in self.forms], "minItems": size, "maxItems": size}


@frozen
class Items(Form):
    """A list, read into a tuple. Every faulty item is reported."""

    item: Form
    least: int = 0
    most: int = limits.LIST_LENGTH
    shape: ClassVar[type] = list

    def convert(self, data: list[Value], value: Value, context: Context) -> tuple[Any, ...]:
        if len(data) < self.least:
            raise ValueError(f"the list needs at least {self.least} item{'s' * (self.least > 1)}")
        if len(data) > self.most:
            raise ValueError(f"the list is longer than the limit of {self.most:,} items")
        items = []
        faults: list[Problem] = []
        for item in data:
            try:
                items.append(self.item.read(item, context))
            except ValueError as error:
                faults += InputError(str(error), item.where).problems
            except InputError as error:
                faults += error.problems
            if len(faults) >= limits.PROBLEMS:
                break
        if faults:
            raise InputError(faults)
        return tuple(items)

    def schema(self) -> Schema:
        return {"type": "array", "items": self.item.schema(), "minItems": self.least}


class Either(Form):
    """Forms told apart by their shape: a single value, a list or a mapping. `wanted` is said of any other."""

    def __init__(self, *forms: Form, wanted: str = "") -> None:
        self.forms = {form.shape: form for form in forms}
        self.wanted = wanted or " or ".join(_SHAPES[shape] for shape in self.forms)

    def read(self, value: Value, context: Context) -> Any:
        if type(value.data) not in self.forms:
            raise _wrong_shape(value, self.wanted)
        return self.convert(value.data, value, context)

    def convert(self, data: Any, value: Value, context: Context) -> Any:
        return self.forms[type(data)].read(value, context)

    def schema(self) -> Schema:
        return {"anyOf": [form.schema() for form in self.forms.values()]}


class Several(Either):
    """A list, or its only item without the brackets."""

    def __init__(self, item: Form, least: int = 1, most: int = limits.LIST_LENGTH, wanted: str = "") -> None:
        super().__init__(item, Items(item, least, most), wanted=wanted)

    def convert(self, data: Any, value: Value, context: Context) -> Any:
        found = super().convert(data, value, context)
        return found if isinstance(data, list) else (found,)


def _read_into(entry: Entry, key: str, form: Form, context: Context) -> None:
    value = entry.source[key]
    try:
        entry[key] = form.read(value, context)
    except (ValueError, InputError):
        entry.whole = False
        with context.trying(value.where, key):
            raise


@frozen
class Record(Form):
    """A mapping with fixed keys, each with its form and its description."""

    keys: Mapping[str, tuple[Form, str]]
    required: tuple[str, ...] = ()
    hints: Mapping[str, str] = field(default_factory=dict)  # for keys that users may expect here
    shape: ClassVar[type] = dict

    def convert(self, data: dict[str, Value], value: Value, context: Context) -> Entry:
        entry = Entry(data, value.where)
        before = len(context.problems)
        for key, item in data.items():
            if key in self.keys:
                _read_into(entry, key, self.keys[key][0], context)
            else:
                entry.whole = False
                context.refuse(f"unknown key '{key[:60]}'{self._hint(key)}", item.where)
        missing = [key for key in self.required if key not in data]
        if missing and data.keys() <= self.keys.keys():
            about = "".join(f" {key}: {self.keys[key][1]}" for key in missing)
            context.refuse(f"{' and '.join(map(repr, missing))} must be given here.{about}", value.where)
        entry.whole = entry.whole and not missing and len(context.problems) == before
        return entry

    def _hint(self, key: str) -> str:
        if key in self.hints:
            return f"; {self.hints[key]}"
        if key[:1].isdigit():
            return f"; {COMMA_HINT}"
        if ":" in key:
            return "; put a space after the colon"
        if key.swapcase() in self.keys or key.capitalize() in self.keys:
            return f"; did you mean '{key.capitalize() if key.capitalize() in self.keys else key.swapcase()}'?"
        return did_you_mean(key, self.keys) or f"; the keys here are {', '.join(self.keys)}"

    def schema(self) -> Schema:
        properties = {key: {"description": text, **form.schema()} for key, (form, text) in self.keys.items()}
        required = {"required": list(self.required)} if self.required else {}
        return {"type": "object", "properties": properties, "additionalProperties": False, **required}


@frozen
class Named(Form):
    """A mapping from the user's own names to values of one form."""

    item: Form
    most: int = limits.MEMBERS
    wanted: str = _SHAPES[dict]  # said of a value of another shape
    shape: ClassVar[type] = dict

    def convert(self, data: dict[str, Value], value: Value, context: Context) -> Entry:
        if len(data) > self.most:
            raise ValueError(f"there are more than the limit of {self.most:,}")
        entry = Entry(data, value.where)
        for name, item in data.items():
            try:
                checked_name(name)
            except ValueError as error:
                raise InputError(str(error), item.where) from None
            _read_into(entry, name, self.item, context)
        return entry

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema()}
