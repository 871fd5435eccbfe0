"""The rule sets that installed packages list under the entry-point group."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, reduce
from importlib import import_module
from importlib.machinery import PathFinder

from sidesway.frozen import frozen

GROUP = "sidesway.rules"


@frozen
class Installed:
    """`value` is "module:attribute"."""

    name: str
    value: str

    @property
    def module(self) -> str:
        return self._parts[0]

    def load(self) -> object:
        module, attribute = self._parts
        return reduce(getattr, filter(None, attribute.split(".")), import_module(module))

    @property
    def _parts(self) -> tuple[str, str]:
        module, _, attribute = self.value.partition("[")[0].partition(":")
        return module.strip(), attribute.strip()


@cache
def installed() -> tuple[Installed, ...]:
    """importlib.metadata would take a twentieth of a `check`, so it is left the packages that are not plain folders."""
    if _in_plain_folders():
        return tuple(point for folder in _packages() for point in _listed(folder))
    from importlib.metadata import entry_points

    return tuple(Installed(point.name, point.value) for point in entry_points(group=GROUP))


def _in_plain_folders() -> bool:
    finders = [finder for finder in sys.meta_path if finder is not PathFinder and hasattr(finder, "find_distributions")]
    return not finders and not any(os.path.isfile(path) or str(path).lower().endswith(".egg") for path in sys.path)


def _packages() -> Iterator[str]:
    """The folders of metadata. A package hides another of its name that comes later on the path."""
    seen = set()
    for path in sys.path:
        with suppress(OSError):
            for child in os.listdir(path or "."):
                stem, _, suffix = child.lower().rpartition(".")
                if suffix in ("dist-info", "egg-info"):
                    name = re.sub("[_.]+", "_", stem.partition("-")[0])
                    if name not in seen:
                        seen.add(name)
                        yield os.path.join(path, child)


def _listed(folder: str) -> Iterator[Installed]:
    group = ""
    with suppress(OSError), open(os.path.join(folder, "entry_points.txt"), encoding="utf-8", errors="replace") as file:
        for line in map(str.strip, file):
            if line.startswith("["):
                group = line.strip("[]")
            elif group == GROUP and "=" in line and not line.startswith("#"):
                yield Installed(*map(str.strip, line.split("=", 1)))
