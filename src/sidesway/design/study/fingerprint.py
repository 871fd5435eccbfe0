"""A digest of all that a result depends on besides the study file: the program, the rule sets and their options."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from sidesway import version
from sidesway.design.installed import installed
from sidesway.design.registry import Chosen

_SOURCES = (".py", ".csv", ".toml")


def fingerprint(rule_sets: Sequence[Chosen], plugins: Sequence[Path]) -> str:
    """It takes in the source itself, since a checkout or an office's rule set changes without a new version number."""
    ids = {chosen.rule_set.id for chosen in rule_sets}
    packages = {point.module.partition(".")[0] for point in installed() if point.name in ids}
    options = [chosen.settings.folder / value for chosen in rule_sets for value in chosen.settings.options.values()]
    parts = [
        version.VERSION,
        *(chosen.id for chosen in rule_sets),
        *map(_of_package, sorted(packages | {"sidesway", "sidesway_rules"})),
        *map(_of_file, filter(os.path.isfile, [*plugins, *options])),
    ]
    return digest(*parts)


def digest(*parts: str) -> str:
    return sha256(repr(parts).encode()).hexdigest()


@cache
def _of_package(name: str) -> str:
    """Found once, because a process goes on running the code that it first loaded."""
    return digest(*sorted(map(_of_file, _files(name))))


def _files(package: str) -> Iterator[Path]:
    spec = find_spec(package)
    if spec and spec.submodule_search_locations:
        for folder in spec.submodule_search_locations:
            yield from (path for path in Path(folder).rglob("*") if path.suffix in _SOURCES and path.is_file())
    elif spec and spec.origin:
        yield Path(spec.origin)


def _of_file(path: Path) -> str:
    return sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
