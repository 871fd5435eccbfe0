"""What a rule set is made of: checks, a scope, notes, and what it needs from analysis."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from sidesway.design.combinations import Combinations
from sidesway.design.response import Analysis
from sidesway.formula.expression import Cases, Expr, Flag, FormulaError, Operation, Step, Term, walk
from sidesway.formula.rewriting import Rewriter
from sidesway.frozen import frozen
from sidesway.model import Material
from sidesway.units import Kind

if TYPE_CHECKING:
    from sidesway.design.demand import Demand

ALWAYS = Flag("always", "never", lambda _: True)
CheckKind = Literal["strength", "limit", "condition", "serviceability"]


@frozen(eq=False)
class Check:
    """An inequality `left <= right`, whose ratio is left over right, made where `when` holds.

    Only `strength` checks count towards a member's ratio. A broken `limit` (detailing; dropped by `--nominal`) fails
    the member. A broken `condition` of a method's use leaves it not covered.
    """

    name: str
    inequality: Expr
    description: str
    _: KW_ONLY
    clause: str
    when: Expr = ALWAYS
    kind: CheckKind = "strength"
    cross_section: bool = False  # an interaction equation for a cross-section, with no buckling in it

    def __post_init__(self) -> None:
        if not (isinstance(self.inequality, Operation) and self.inequality.operator == "<=" and self.when.is_condition):
            raise FormulaError(f"check {self.name} needs an inequality of the form left <= right, and a condition")

    @property
    def left(self) -> Expr:
        return self.inequality.operands[0]

    @property
    def right(self) -> Expr:
        return self.inequality.operands[1]

    def only(self, condition: Expr) -> Check:
        """The same check, made only where this holds too."""
        return replace(self, when=condition if self.when is ALWAYS else condition & self.when)


@frozen(eq=False)
class Outside:
    """Where `condition` holds the member is outside the rule set's scope: not covered, for this reason."""

    condition: Expr
    reason: str


@frozen(eq=False)
class Note:
    """Printed, with the members that it concerns, where `condition` holds. It changes no verdict."""

    condition: Expr
    text: str
    warning: bool = False


@frozen
class Table:
    """A table for the sheet. A column with a kind holds SI numbers (NaN prints as a dash); one without holds text."""

    title: str
    columns: tuple[tuple[str, Kind | None], ...]
    rows: tuple[tuple[str | float, ...], ...]
    note: str = ""


@frozen(eq=False, kw_only=True)
class Rules:
    """A rule set with its options chosen.

    A member that carries an action (compression, tension, a moment or a shear) which none of its strength checks
    reads is not covered, so a rule set cannot pass what it forgot.
    """

    code: str  # whose load factors it expects; different codes reading one typed level draw a warning
    level: Literal["working", "factored"]
    checks: Sequence[Check]
    scope: Sequence[Outside] = ()
    notes: Sequence[Note] = ()
    not_checked: Sequence[str] = ()
    analysis: Analysis = Analysis()
    combinations: Combinations | None = None
    steel: Callable[[Material], Material] | None = None  # the code's own figures for a built-in grade
    tables: Sequence[Callable[[Demand], Table | None]] = ()
    length_factors: tuple[Expr, Expr] | None = None  # for the sheet's table of restraint, if not X.K and Y.K
    reported: Sequence[Expr] = ()  # figures for a member's values that no check reads

    def __post_init__(self) -> None:
        names = [check.name for check in self.checks]
        if len(set(names)) != len(names):
            raise FormulaError(f"two checks share a name among {', '.join(names)}")

    def replacing(self, replacements: Mapping[Expr, Term]) -> Rules:
        """The same rules with some inputs or steps exchanged, wherever they are used."""
        return self._with_formulas(Rewriter(replacements))

    def renumbered(self, numbers: Mapping[str, str]) -> Rules:
        """The same rules under another edition's clause numbers. A check that is named after one is renamed."""

        def clause(text: str) -> str:
            return "; ".join(dict.fromkeys(numbers.get(part, part) for part in text.split("; ")))

        twins: dict[Expr, Expr] = {}
        conditions = [each.condition for each in self.scope] + [each.condition for each in self.notes]
        formulas = [part for check in self.checks for part in (check.inequality, check.when)]
        for node in walk([*formulas, *conditions, *self.reported]):
            twins[node] = twin = node.rebuilt([twins[each] for each in node.operands]) if node.operands else node
            if isinstance(twin, Step):
                twin.clause = clause(twin.clause)
            elif isinstance(twin, Cases):
                twin.clauses = tuple(map(clause, twin.clauses))
        checks = [replace(check, name=clause(check.name), clause=clause(check.clause)) for check in self.checks]
        return replace(self, checks=checks)._with_formulas(twins.__getitem__)

    def _with_formulas(self, new: Callable[[Expr], Expr]) -> Rules:
        return replace(
            self,
            checks=[replace(c, inequality=new(c.inequality), when=new(c.when)) for c in self.checks],
            scope=[replace(outside, condition=new(outside.condition)) for outside in self.scope],
            notes=[replace(note, condition=new(note.condition)) for note in self.notes],
            reported=[new(figure) for figure in self.reported],
        )


@frozen
class Option:
    """Typed as `id:name=value`. The first choice is the default; with no choices, any text or none is taken."""

    name: str
    description: str
    choices: tuple[str, ...] = ()


@frozen
class Settings:
    """The options as chosen, by name, and whether safety factors are to be left out."""

    options: Mapping[str, str]
    nominal: bool = False
    folder: Path = Path()  # where a path in an option starts: the model's folder if the model named the rule set

    def __getitem__(self, name: str) -> str:
        return self.options[name]


@frozen(eq=False)
class RuleSet:
    """What a plug-in exports.

    `rules` is the rules themselves, or a function that builds them from the settings and may raise ValueError to
    refuse those. Only a function can serve `--nominal`.
    """

    id: str
    title: str
    rules: Rules | Callable[[Settings], Rules]
    options: Sequence[Option] = ()
