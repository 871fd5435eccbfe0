"""Chooses the command, and turns what goes wrong into a message and an exit status."""

from __future__ import annotations

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module
from types import ModuleType

from sidesway.cli import terminal
from sidesway.errors import InputError, did_you_mean
from sidesway.version import VERSION

# Each is a module of this package with `configure(parser)` and `run(args)`, imported only when it is chosen.
COMMANDS = {
    "check": "verify every member against design rules, and write the calc sheet",
    "analyse": "find elastic forces, displacements and buckling loads (also spelt analyze)",
    "compare": "find the load factor at which each rule set is first violated",
    "ultimate": "find the true strength by inelastic analysis",
    "section": "show the properties of a catalogue section",
    "curvature": "compute the moment-thrust-curvature curves of a section",
    "size": "choose the lightest sections that pass",
    "study": "sweep a model's parameters and set each method against the reference",
    "rules": "list the rule sets, or show the formulas of one",
    "example": "write a commented starter model",
    "schema": "print a JSON Schema of the model file, for editors",
}
_SPELLINGS = {"analyze": "analyse"}
_WRONG_INPUT = 2
_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    terminal.prepare()
    _tune_process()
    try:
        return _run(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        terminal.tell(str(error))
        return _WRONG_INPUT
    except KeyboardInterrupt:
        terminal.tell("Interrupted.")
        return _INTERRUPTED


def command() -> int:
    """The installed command. It leaves once all else is done, without Python's slow dismantling of its modules."""
    status: list[int] = []

    @atexit.register  # the first registered is the last to run
    def leave() -> None:
        with suppress(OSError, ValueError, AttributeError):  # Python then deals with the stream in its own way
            sys.stdout.flush()
            sys.stderr.flush()
            if status:
                os._exit(*status)

    status.append(main())
    return status[0]


def _tune_process() -> None:
    """Settings for a short run on small matrices. Together they save a quarter of its time."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000, 20, 20)  # a run keeps nearly all that it makes
    atexit.register(gc.freeze)  # nor is a last search for garbage of any use


@cache
def _prepare_heap() -> object:
    """Spares the page faults that would take a sixth of a large run on Linux. Untouched, the blocks use no memory.

    Once it has freed a large block, glibc takes arrays from its heap instead of mapping each afresh. NumPy asks for
    huge pages under the blocks that follow, and the last of them is kept so that the heap does not shrink again.
    """
    if sys.platform != "linux":
        return None
    import resource

    import numpy as np

    if 0 <= resource.getrlimit(resource.RLIMIT_AS)[0] < 1 << 30:  # under a tight cap, their addresses are needed
        return None
    with suppress(MemoryError):
        np.empty(30 << 20, np.uint8)
        return [np.empty(size << 20, np.uint8) for size in (29, 29, 29, 29, 1)][-1]
    return None


def _run(arguments: list[str]) -> int:
    try:
        chosen, args = _parse(arguments)
    except SystemExit as stop:  # argparse has printed the help, the version or its complaint
        terminal.flush()
        return int(stop.code or 0)
    return int(chosen.run(args))


def _parse(arguments: list[str]) -> tuple[ModuleType, argparse.Namespace]:
    parser = _overview()
    if not arguments:
        parser.exit(_WRONG_INPUT, parser.format_help())
    typed = parser.parse_args(arguments[:1]).command
    name = _SPELLINGS.get(typed, typed)
    if name not in COMMANDS:
        hint = did_you_mean(name, COMMANDS) or "; sidesway --help lists the commands"
        raise InputError(f"sidesway: there is no command '{name}'{hint}")
    _prepare_heap()
    chosen = import_module(f"sidesway.cli.{name}")
    summary = COMMANDS[name]
    parser = argparse.ArgumentParser(
        prog=f"sidesway {name}", description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
    )
    chosen.configure(parser)
    return chosen, parser.parse_intermixed_args(arguments[1:])


def _overview() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:<11}{summary}" for name, summary in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="sidesway",
        usage="sidesway COMMAND [options]",
        description=f"Verify steel members and frames against design codes.\n\ncommands:\n{listing}",
        epilog="To begin: sidesway example portal, then sidesway check portal.yaml -o portal.pdf\n"
        "sidesway COMMAND --help lists a command's options.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("command", help=argparse.SUPPRESS)
    parser.add_argument("--version", action="version", version=f"sidesway {VERSION}")
    return parser
