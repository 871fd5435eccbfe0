"""Model files and force tables become a Model here. Whatever is wrong with them is reported, with file and line."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from sidesway.errors import InputError, Location
from sidesway.model import Model
from sidesway.reading import limits
from sidesway.reading.assembly import assemble
from sidesway.reading.combinations import parse_combination
from sidesway.reading.context import gathering
from sidesway.reading.document import from_data, parse_yaml
from sidesway.reading.files import decode, read_bytes
from sidesway.reading.keys import MODEL
from sidesway.reading.quantities import parse_quantity

__all__ = [
    "model_from_data",
    "model_schema",
    "parse_combination",
    "parse_model",
    "parse_quantity",
    "read_model",
    "read_text",
]


def read_model(path: str | PathLike[str]) -> Model:
    """Raises InputError, with every problem that was found."""
    try:
        return parse_model(read_text(path), str(path))
    except InputError:
        if Path(path).suffix.lower() not in (".csv", ".xlsx") or not Path(path).is_file():
            raise
    message = "this is a table, not a model; name it in a model's `force_tables`, with the members' sections"
    raise InputError(message, Location(str(path)))


def read_text(path: str | PathLike[str]) -> str:
    """The text of a model file, in whatever encoding it was saved."""
    return decode(read_bytes(Path(path), limits.MODEL_BYTES, Location(str(path))), str(path))


def parse_model(text: str, file: str = "model.yaml") -> Model:
    """`file` names the text in messages, and force tables are looked for beside it."""
    if len(text) > limits.MODEL_BYTES:
        raise InputError(f"the model is larger than the limit of {limits.MODEL_BYTES / 1e6:g} MB", Location(file))
    with gathering(file) as context:
        return assemble(parse_yaml(text, file, context.problems), file, Path(file).parent, text, context)


def model_from_data(data: Mapping[str, Any]) -> Model:
    """From the structure of a model file as Python data. A quantity is text or a pint quantity."""
    root = from_data(data)
    with gathering("model") as context:
        return assemble(root, "model", Path(), repr(root), context)


def model_schema() -> dict[str, Any]:
    """A JSON Schema of the model file. It knows the keys and their forms; only reading checks units and names."""
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Sidesway model", **MODEL.schema()}
