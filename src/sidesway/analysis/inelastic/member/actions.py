"""The forces that a run puts on a member on its own, and the inputs that a method must refuse."""

from math import isnan

import numpy as np

from sidesway.analysis.inelastic.fibres import buckles_locally
from sidesway.analysis.inelastic.lone import lone_member
from sidesway.analysis.inelastic.steel import cracks_or_crushes
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Axis, Combination, EndRestraint, Floats, ForceSet, Member, Model, UltimateRun


@frozen
class Actions:
    """Factored force sets. Places along the member are shares of its length."""

    terms: tuple[tuple[float, ForceSet], ...]

    @classmethod
    def of(cls, member: Member, combination: Combination | None) -> "Actions":
        terms = []
        for case, factor in combination.factors if combination else ():
            sets = [forces for forces in member.forces if forces.key == case]
            if len(sets) > 1:
                raise InputError(f"an inelastic run needs one set of forces under `{case}`, not a list", sets[1].where)
            if sets and sets[0].reactions:
                raise InputError("an inelastic run takes no beam reactions; give their moments", sets[0].where)
            terms += [(factor, forces) for forces in sets]
        return cls(tuple(terms))

    @property
    def P(self) -> float:
        return sum((factor * forces.P for factor, forces in self.terms), 0.0)

    @property
    def kinks(self) -> set[float]:
        """Where the diagrams turn a corner, ends included."""
        counts = {len(M) for _, forces in self.terms for M in (forces.Mx, forces.My) if len(M) > 3}
        return {0.0, 1.0} | {i / (count - 1) for count in counts for i in range(count)}

    def at(self, places: Floats) -> Floats:
        """Rows of P, Mx and My."""
        total = np.zeros((len(places), 3))
        for factor, forces in self.terms:
            total[:, 1:] += factor * np.column_stack([_ordinates(M, places) for M in (forces.Mx, forces.My)])
        total[:, 0] = self.P
        return total

    def moments(self, axis: Axis, places: Floats) -> Floats:
        return self.at(places)[:, 1 if axis == "x" else 2]

    def span_moments(self, axis: Axis, places: Floats) -> Floats:
        """What is left of the diagram without the straight line between its ends; rounding counts as nothing."""
        M, (first, last) = self.moments(axis, places), self.moments(axis, ENDS)
        span = M - first - (last - first) * places
        return np.where(np.abs(span).max() > 1e-6 * np.abs(M).max(), span, 0.0)


ENDS = np.array([0.0, 1.0])


def _ordinates(M: tuple[float, ...], places: Floats) -> Floats:
    if len(M) == 3:
        return M[0] + (M[2] - M[0]) * places + (4 * M[1] - 2 * M[0] - 2 * M[2]) * places * (1 - places)
    return np.interp(places, np.linspace(0, 1, len(M)), M)


@frozen(eq=False)
class Task:
    """A run with its member and forces. `places` hold every kink of the diagrams, and enough more for a parabola."""

    run: UltimateRun
    member: Member
    hold: Actions
    increase: Actions
    places: Floats

    @classmethod
    def of(cls, model: Model, run: UltimateRun) -> "Task":
        member = lone_member(model, run)
        if member is None:
            raise InputError(
                f"run {run.name}: method {run.method} is for a member on its own (one with `length` and `forces`); "
                "for a frame use `fibre` or `hinge`",
                run.where,
            )
        hold, increase = Actions.of(member, run.hold), Actions.of(member, run.increase)
        places = np.unique(np.round([*np.linspace(0, 1, 101), *hold.kinks, *increase.kinks], 12))
        if not increase.at(places).any():
            raise InputError(f"run {run.name}: `increase` puts no force on member {member.name}", run.where)
        return cls(run, member, hold, increase, places)

    def at(self, factor: float, places: Floats) -> Floats:
        return self.hold.at(places) + factor * self.increase.at(places)

    def bends(self, axis: Axis) -> bool:
        return any(actions.moments(axis, self.places).any() for actions in (self.hold, self.increase))

    def has_span_load(self, axis: Axis) -> bool:
        return any(actions.span_moments(axis, self.places).any() for actions in (self.hold, self.increase))

    @property
    def bow(self) -> float | None:
        return self.run.bow if self.member.bow is None else self.member.bow

    @property
    def bowed_about(self) -> Axis:
        """A given bow lies in the plane of bending about this axis."""
        return "y" if self.bends("y") and not self.bends("x") else "x"

    @property
    def never_twists(self) -> bool:
        return self.member.design.Lb == (0, 0) or self.member.design.Lz == 0

    @property
    def is_wall(self) -> bool:
        return cracks_or_crushes(self.member.material)

    def refuse_if(self, outside: bool, scope: str, instead: str = "use `method: fibre`") -> None:
        """`scope` says what the method is for, to follow its name."""
        if outside:
            raise InputError(f"run {self.run.name}: method {self.run.method} {scope}; {instead}", self.run.where)

    def require_steel(self) -> None:
        self.refuse_if(
            self.is_wall,
            f"is for steel, and {self.member.material.name} has a tensile strength or limits of strain",
            "use `method: curvature-curves`",
        )

    def require_yielding(self) -> None:
        member = self.member
        self.refuse_if(member.elastic, f"is for a member that yields, and {member.name} is `elastic`")
        self.refuse_if(isnan(member.Fy), "needs a yield stress at this thickness", "type a material with Fy")

    def require_straight_column(self, allowed: EndRestraint) -> None:
        """What the closed-form methods for a whole member share. `allowed` is the restraint that the method models."""
        self.require_yielding()
        self.refuse_if(self.run.order == "first", "always includes the stability effects")
        self.refuse_if(bool(self.bow), "is for a straight member, and a `bow` is given")
        self.refuse_if(min(self.hold.P, self.increase.P) < 0, "takes no tension and no falling thrust")
        self.refuse_if(self.member.restraint != allowed, f"does not model the end restraint of {self.member.name}")

    def restraint_warnings(self) -> tuple[str, ...]:
        """For design keys that make the real member weaker than the pin-ended one that is analysed."""
        design, length = self.member.design, self.member.length
        factors = [K for K in (design.Kx, design.Ky) if isinstance(K, str) or (K or 0) > 1]
        longer = [L for L in (design.Lx, design.Ly, design.Lz, *design.Lb) if (L or 0) > length * (1 + 1e-9)]
        if factors or longer or design.sway_x or design.sway_y:
            return (
                f"The ends of {self.member.name} are held in position: its `sway`, K and any unbraced length "
                "beyond its own are not modelled, so the real member may be weaker.",
            )
        return ()

    def thin_warnings(self) -> tuple[str, ...]:
        section = self.member.section
        if section.plates:
            return (f"The plates of {section.name} are taken to yield fully; their local buckling is not checked.",)
        return (f"{section.name} is too thin to yield fully before it buckles locally.",) * buckles_locally(self.member)

    def plane_warnings(self, axis: Axis) -> tuple[str, ...]:
        """For a method that keeps the member in one plane."""
        section, design = self.member.section, self.member.design
        I, other, braced = (section.Ix, section.Iy, design.Ly) if axis == "x" else (section.Iy, section.Ix, design.Lx)
        if braced == 0 or I <= other * (1 + 1e-9) or self.is_wall:
            return ()
        return (
            f"This is the strength in the plane of bending. {self.member.name} is not braced to match "
            f"(`L{'y' if axis == 'x' else 'x'}: 0`) and may buckle sideways sooner; `method: fibre` finds that.",
        )
