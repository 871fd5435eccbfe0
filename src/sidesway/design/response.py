"""What a rule set asks of the analysis of a frame, and what it gets back."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import field
from functools import cached_property

import numpy as np

from sidesway.analysis.elastic import Loading, Solution, below_buckling, solve
from sidesway.analysis.stability import EffectiveLength, Stability
from sidesway.frozen import frozen
from sidesway.model import Bools, Combination, Floats, Ints, KMethod


@frozen(eq=False)
class Response:
    """A frame's forces under `loading`, whose names the results carry.

    An analysis that adds cases of its own (notional loads in both senses) says in `origin` which of the combinations
    that it was given each one came from.
    """

    stability: Stability
    loading: Loading
    solution: Solution
    second_order: bool = False
    factor: float = 1.0  # on the solution's forces: 1/1.6 where the loads were raised by 1.6 for the analysis
    origin: Ints | None = None
    notes: tuple[str, ...] = ()
    EI: Floats | float = 1.0  # the stiffness factors that the solution was found with, as for `solve`
    EA: Floats | float = 1.0
    _lengths: dict[tuple[KMethod, bool], EffectiveLength] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def first_order(self) -> Solution:
        """Under the same loading."""
        return solve(self.stability.frame, self.loading, "first") if self.second_order else self.solution

    @cached_property
    def split(self) -> tuple[Solution, Solution]:
        """The no-sway and the sway part in first order, with the stiffness of the solution."""
        return self.stability.split(self.loading, EI=self.EI, EA=self.EA, springs=self.solution.rigidity.springs)

    @cached_property
    def stable(self) -> Bools:
        """A first-order solution exists under any load, so it is also held against elastic buckling."""
        if self.second_order:
            return self.solution.stable
        return np.asarray(self.solution.stable & below_buckling(self.stability.frame, self.solution))

    def effective_length(self, method: KMethod, nominal: bool) -> EffectiveLength:
        if (method, nominal) not in self._lengths:
            found = self.stability.effective_length(method, self.loading, self.first_order, nominal)
            self._lengths[method, nominal] = found
        return self._lengths[method, nominal]


def first_order(stability: Stability, loading: Loading) -> Response:
    return Response(stability, loading, solve(stability.frame, loading, "first"))


def second_order(stability: Stability, loading: Loading) -> Response:
    return Response(stability, loading, solve(stability.frame, loading, "second"), second_order=True)


@frozen
class Analysis:
    """`K` is the rule set's own way to the in-plane effective length, never taken below 1; None is K = 1.

    `run_by_case` takes the place of `run` in an analysis that must tell dead load from wind.
    """

    description: str = "First-order elastic analysis."
    run: Callable[[Stability, Loading], Response] = first_order
    K: KMethod | None = "alignment"
    run_by_case: Callable[[Stability, Sequence[Combination]], Response] | None = None

    def respond(self, stability: Stability, combinations: Sequence[Combination]) -> Response:
        if self.run_by_case:
            return self.run_by_case(stability, combinations)
        return self.run(stability, Loading.of(stability.frame, combinations))
