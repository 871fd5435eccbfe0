"""The parts of a frame that would keep their shape if every joint were a pin."""

from collections import defaultdict
from collections.abc import Iterable
from math import inf, radians, sin

from sidesway.analysis.stability.lines import is_inclined
from sidesway.analysis.stability.skeleton import Skeleton

ACROSS = sin(radians(3.0))  # two bars at a smaller angle do not fix a node
Bearing = tuple[float, float]


class Triangles:
    """Rigid bodies, each grown node by node: a node joins when two straight bars tie it to the body."""

    def __init__(self, skeleton: Skeleton) -> None:
        self._skeleton = skeleton
        self._bodies_at: defaultdict[int, set[int]] = defaultdict(set)
        self._supports: list[int] = []  # how many each body has
        diagonals = [run for run in skeleton.runs if is_inclined(skeleton, run.members[0])]
        if not diagonals:
            return
        supports = skeleton.supports.items()
        pins = [node for node, support in supports if support.x == support.y == inf]
        rollers = {node: (float(s.x == inf), float(s.y == inf)) for node, s in supports if (s.x == inf) != (s.y == inf)}
        self._grow(pins, rollers)
        seeds = [run.ends for run in diagonals]
        for run in diagonals:
            seeds += [part.ends for part in run.cut({n for n in run.nodes if len(skeleton.working[n]) > 2})]
        for seed in seeds:
            if not self.together(*seed):
                self._grow(seed, {})

    def together(self, *nodes: int) -> bool:
        """Whether one body has all these nodes."""
        return bool(self._shared(nodes))

    def rocks(self, a: int, b: int) -> bool:
        """Whether one of these nodes is the only support of their body, which bending alone then keeps upright."""
        on_support = a in self._skeleton.supports or b in self._skeleton.supports
        return on_support and all(self._supports[body] == 1 for body in self._shared((a, b)))

    def _shared(self, nodes: Iterable[int]) -> set[int]:
        return set.intersection(*(self._bodies_at[node] for node in nodes))

    def _grow(self, seed: Iterable[int], first_tie: dict[int, Bearing]) -> None:
        skeleton = self._skeleton
        queue = list(seed)
        body, least = set(queue), max(len(queue), 2)
        used: set[int] = set()
        while queue:
            for member in skeleton.working[queue.pop()]:
                if (index := skeleton.run_of[member]) in used:
                    continue
                used.add(index)
                run = skeleton.runs[index]
                x, y = skeleton.direction(*run.ends)
                for node in run.nodes:
                    x0, y0 = first_tie.setdefault(node, (x, y))
                    if node not in body and abs(x * y0 - y * x0) > ACROSS:
                        body.add(node)
                        queue.append(node)
        if len(body) > least:
            for node in body:
                self._bodies_at[node].add(len(self._supports))
            self._supports.append(len(body.intersection(skeleton.supports)))
