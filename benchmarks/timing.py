"""Measuring functions and whole processes, and printing the results as Markdown."""

import os
import platform
import subprocess
import sysconfig
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")

SIDESWAY = (os.path.join(sysconfig.get_path("scripts"), "sidesway"),)
# An installed package has its bytecode, which this variable would deny to a checkout.
_ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


@dataclass(frozen=True)
class Cost:
    """The least of several runs, in seconds."""

    wall: float
    cpu: float

    def seconds(self, cpu: bool) -> float:
        """CPU time is the steadier of the two on a busy machine."""
        return self.cpu if cpu else self.wall


def time_call(function: Callable[[], T], repeat: int = 3) -> tuple[Cost, T]:
    """The cost of a call in this process, and what it returned."""
    walls, cpus = [], []
    for _ in range(repeat):
        wall, cpu = time.perf_counter(), time.process_time()
        result = function()
        walls.append(time.perf_counter() - wall)
        cpus.append(time.process_time() - cpu)
    return Cost(min(walls), min(cpus)), result


def time_process(command: Sequence[str], repeat: int = 3, statuses: Sequence[int] = (0,)) -> tuple[Cost, str]:
    """The cost of a whole process, start-up included, and its standard output. Another exit status is an error."""
    walls, cpus = [], []
    for _ in range(repeat):
        with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
            wall, before = time.perf_counter(), os.times()
            done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, env=_ENVIRONMENT)
            walls.append(time.perf_counter() - wall)
            after = os.times()
            cpus.append(after.children_user + after.children_system - before.children_user - before.children_system)
            if done.returncode not in statuses or "Traceback" in done.stderr:
                raise SystemExit(f"{' '.join(command)} failed with status {done.returncode}:\n{done.stderr}")
            output.seek(0)
            text = output.read()
    return Cost(min(walls), min(cpus)), text


def peak_memory(function: Callable[[], object]) -> int:
    """The most bytes that Python and NumPy hold at once for a call, beyond what they held before it."""
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def machine() -> str:
    return f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows))
