"""The rule sets in a Python file that the user names."""

import runpy
import sys
import traceback
from contextlib import suppress
from pathlib import Path

from sidesway.design.installed import installed
from sidesway.design.ruleset import RuleSet
from sidesway.errors import InputError, Location


def defined_in(path: Path) -> list[RuleSet]:
    """The rule sets that a file makes, as against installed ones that it imports to build on."""
    if not path.is_file():
        raise InputError("there is no such plug-in file", Location(str(path)))
    try:
        names = runpy.run_path(str(path))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        line = lines[-1] if lines else getattr(error, "lineno", 0)
        reason = "it asked Python to exit" if isinstance(error, SystemExit) else error
        raise InputError(f"the plug-in failed: {reason}", Location(str(path), line or 0)) from error
    imported = []
    for point in installed():
        if point.module in sys.modules:
            with suppress(AttributeError):  # a broken entry point matters only when it is chosen
                imported.append(point.load())
    found = [value for value in names.values() if isinstance(value, RuleSet) and value not in imported]
    if not found:
        raise InputError("the plug-in defines no RuleSet", Location(str(path)))
    return found
