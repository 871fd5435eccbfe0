"""Elastic analysis and checking beside OpenSeesPy and PyNite, on the same frames.

python benchmarks/elastic.py [--cpu] [--rounds 5] [--rules ID,ID]
"""

import argparse
import gc
import json
import sys
import tempfile
from collections.abc import Callable, Mapping
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from frames import PeerRun, opensees, pynite, regular_frame
from timing import SIDESWAY, Cost, machine, peak_memory, table, time_call, time_process

from sidesway.design.analyse import analyse
from sidesway.design.check import check_model
from sidesway.design.registry import Registry
from sidesway.model import Floats, Model
from sidesway.reading import read_model

STOREYS, BAYS, TENFOLD_BAYS = 40, 5, 54  # 440 and 4,360 members
PYNITE_COMBINATIONS = 2  # it takes seconds for each
AGREEMENT = 0.01
CODES = "aisc-1969,aisc-360-lrfd,bs5950-2000,en1993-1-1"
COLUMN = Path(__file__).parents[1] / "examples" / "starters" / "column.yaml"

Run = Callable[[], Cost | PeerRun]


@dataclass(frozen=True)
class Bench:
    folder: Path
    rounds: int
    cpu: bool

    def frame(self, combinations: int, level: str = "factored", bays: int = BAYS) -> Path:
        path = self.folder / f"{bays}-{combinations}-{level}.yaml"
        path.write_text(regular_frame(STOREYS, bays, combinations, level))
        return path

    def race(self, runs: Mapping[str, Run]) -> dict[str, float]:
        """The least time of each. They take turns, so that a busy spell slows all alike."""
        rounds = [{name: run() for name, run in runs.items()} for _ in range(self.rounds)]
        return {name: min(each[name].cpu if self.cpu else each[name].wall for each in rounds) for name in runs}


def process(*command: object) -> Run:
    return lambda: time_process([str(word) for word in command], repeat=1, statuses=(0, 1))[0]


def call(function: Callable[[], object]) -> Run:
    """Without searches for garbage, as in timeit: their cost is that of all that the peers have left in memory."""

    def run() -> Cost:
        gc.disable()
        try:
            return time_call(function, repeat=1)[0]
        finally:
            gc.enable()

    return run


def peer(solver: Callable[[Model], PeerRun], path: Path) -> Run:
    """In a fresh process, as a peer slows down in memory that others have used. Only its solve is timed."""

    def run() -> PeerRun:
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            return pool.submit(_solved, solver, path).result()

    return run


def _solved(solver: Callable[[Model], PeerRun], path: Path) -> PeerRun:
    return solver(read_model(path))


def all_results(model: Model) -> tuple[Floats, ...]:
    """They are computed on demand, so each is asked for."""
    solution = analyse(model).solution
    return solution.displacements, solution.reactions, solution.P, solution.V, solution.M, solution.M_max


def level_of(rules: str) -> str:
    return Registry().choose(rules).rules.level


def ratios(title: str, seconds: Mapping[str, float]) -> str:
    """The first is the yardstick."""
    first = next(iter(seconds.values()))
    rows = ((name, f"{each:.3g}", f"{first / each:.3g}") for name, each in seconds.items())
    return table((title, "seconds", "times as fast"), rows)


def agreement(bench: Bench) -> str:
    """From the command's own JSON. The peers' error is that of their meshes, so it must fall as they are refined."""
    path = bench.frame(PYNITE_COMBINATIONS)
    model = read_model(path)
    found = json.loads(time_process([*SIDESWAY, "analyse", str(path), "--json"], repeat=1)[1])["combinations"].values()
    sway = np.array([[node["ux"] for node in each["nodes"].values()] for each in found])
    moments = np.abs([[member["M"] for member in each["members"].values()] for each in found]).max(axis=2)
    peers = {f"OpenSeesPy, {count} elements a member": opensees(model, count) for count in (4, 16)}
    rows = []
    for name, other in (peers | {"PyNite, 1 element a member": pynite(model)}).items():
        pairs = (other.displacements[..., 0], sway), (other.moments, moments)
        errors = [(np.abs(theirs - ours).max(axis=1) / np.abs(ours).max(axis=1)).max() for theirs, ours in pairs]
        if not max(errors) < AGREEMENT:
            raise SystemExit(f"{name} differs by {max(errors):.2%}")
        rows.append((name, *(f"{error:.4%}" for error in errors)))
    return table(("largest difference, over the largest value", "sway", "end moments"), rows)


def analysis(bench: Bench) -> str:
    path = bench.frame(100)
    model = read_model(path)
    seconds = bench.race(
        {
            "OpenSeesPy, solve alone": peer(opensees, path),
            "Sidesway, whole process, to the terminal": process(*SIDESWAY, "analyse", path),
            "Sidesway, whole process, to JSON": process(*SIDESWAY, "analyse", path, "--json"),
            "Sidesway, in process, with every member's maxima": call(partial(all_results, model)),
        }
    )
    few = peer(pynite, bench.frame(PYNITE_COMBINATIONS))
    name = f"PyNite, solve alone, scaled from {PYNITE_COMBINATIONS} combinations"
    seconds[name] = replace(bench, rounds=1).race({name: few})[name] * 100 / PYNITE_COMBINATIONS
    return ratios("`analyse`, 100 second-order combinations", seconds)


def checking(bench: Bench, rule_sets: list[str]) -> str:
    runs: dict[str, Run] = {"OpenSeesPy, solve alone": peer(opensees, bench.frame(20))}
    for rules in rule_sets:
        path = bench.frame(20, level_of(rules))
        for form, flags in ("the terminal", ()), ("JSON", ("--json",)):
            name = f"Sidesway, whole process, {rules}, to {form}"
            runs[name] = process(*SIDESWAY, "check", path, "--rules", rules, *flags)
    return ratios("`check`, 20 combinations", bench.race(runs))


def growth(bench: Bench, rules: str) -> str:
    """In process and from the file, since start-up would flatter the ratio."""
    jobs: dict[str, Callable[[Path], object]] = {
        "analyse": lambda path: all_results(read_model(path)),
        f"check, {rules}": lambda path: check_model(read_model(path), [Registry().choose(rules)]),
    }
    paths = [bench.frame(20, level_of(rules), bays) for bays in (BAYS, TENFOLD_BAYS)]
    counts = [len(read_model(path).members) for path in paths]
    rows = []
    for name, job in jobs.items():
        small, large = bench.race({path.name: call(partial(job, path)) for path in paths}).values()
        little, much = (peak_memory(partial(job, path)) for path in paths)
        rows.append((name, f"{large / small:.1f}", f"{much / little:.1f}"))
    return table((f"{counts[1]:,} members over {counts[0]}", "time", "memory"), rows)


def start_up(bench: Bench) -> str:
    runs = {
        "import NumPy, SciPy and pint": process(sys.executable, "-c", "import numpy, scipy, pint"),
        "Sidesway, `check` of one column": process(*SIDESWAY, "check", COLUMN),
    }
    return ratios("start-up", bench.race(runs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cpu", action="store_true", help="CPU time instead of the clock's, for a busy machine")
    parser.add_argument("--rounds", type=int, default=5, help="the best of so many is taken")
    parser.add_argument("--rules", default=CODES, help="the rule sets to check with")
    args = parser.parse_args()
    rule_sets = args.rules.split(",")
    print(f"A frame of {STOREYS} storeys and {BAYS} bays; {'CPU' if args.cpu else 'clock'} time; {machine()}")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), args.rounds, args.cpu)
        parts = agreement, analysis, partial(checking, rule_sets=rule_sets), partial(growth, rules=rule_sets[0])
        for part in *parts, start_up:
            print(f"\n{part(bench)}", flush=True)


if __name__ == "__main__":
    main()
