"""What goes on the calc sheet, for check.html."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from sidesway.design.analyse import Analysis
from sidesway.design.results import Calculation, CheckReport, MemberResult, RuleResult
from sidesway.frozen import frozen
from sidesway.model import Model
from sidesway.report import analysis_tables, check_tables
from sidesway.report.check_figures import force_figure, ratio_chart, ratio_figure
from sidesway.report.check_tables import WORDS, worst_first
from sidesway.report.diagrams import response_figures
from sidesway.report.drawing import Figure
from sidesway.report.inputs import combinations_table, inputs, materials_table
from sidesway.report.tables import Column, Table
from sidesway.units import System

_WORST = 6  # members on the first page
_ADDED = "After a combination's name stands what the rule set adds to it, such as notional loads: see its assumptions."


@frozen
class Worked:
    """One member's working. `anchor` is unique on the sheet, and holds nothing that the user typed."""

    found: MemberResult
    anchor: str
    remarks: str
    forces: Figure | None
    checks: Table
    calculations: Sequence[Calculation]


@frozen
class Chapter:
    """One rule set's part of the sheet."""

    result: RuleResult
    outcome: str
    steel: Table | None  # where the code has figures of its own
    combinations: Table
    equilibrium: Table | None
    storeys: Table | None
    diagrams: Sequence[Figure]
    members: Table
    tables: Sequence[Table]
    worked: Sequence[Worked]


def contents(report: CheckReport, detail: str, system: System) -> dict[str, Any]:
    results = list(report.rules.values())
    chapters = [_chapter(number, report.model, result, detail, system) for number, result in enumerate(results, 1)]
    rules_of = {found: name for name, result in report.rules.items() for found in result.members.values()}
    ranked = worst_first(rules_of)
    worst = check_tables.members_table("The worst members", ranked[:_WORST])
    if len(results) > 1:
        rows = [(rules_of[found], *row) for found, row in zip(ranked, worst.rows, strict=False)]
        worst = replace(worst, columns=[Column("Rules"), *worst.columns], rows=rows)
    named = {combination.name for result in results for combination in result.plan.combinations}
    if any(found.combination not in {None, *named} and not found.member.lone for found in ranked[:_WORST]):
        worst = replace(worst, note=f"{worst.note} {_ADDED}")
    by_member = {found.member.name: found for found in reversed(ranked)}
    if report.model.frame_members:
        picture: Figure | None = ratio_figure(report.model, by_member, several=len(results) > 1)
    else:
        picture = ratio_chart(ranked, rules_of if len(results) > 1 else {})
    held = next((result.response.stability.layout.held for result in results if result.response), None)
    return {
        "status": report.status,
        "words": WORDS,
        "detail": detail,
        "picture": picture,
        "worst": worst,
        "worst_failing": [number for number, found in enumerate(ranked[:_WORST]) if found.status != "pass"],
        "inputs": inputs(report.model, system, held),
        "chapters": chapters,
    }


def _chapter(number: int, model: Model, result: RuleResult, detail: str, system: System) -> Chapter:
    members = list(result.members.values())
    equilibrium, storeys, diagrams = None, None, []
    if response := result.response:
        solution = response.solution.only(response.stable)
        analysis = Analysis(result.model, tuple(result.plan.combinations), solution, response.stability)
        equilibrium, storeys = analysis_tables.equilibrium(analysis), analysis_tables.storeys(analysis, drifts=False)
        diagrams = response_figures(analysis, system, [found.combination or "" for found in worst_first(members)[:2]])
    steel = materials_table(result.model)
    used = [
        *result.plan.combinations,
        *(model.group("serviceability") if any(len(m.places) > 1 for m in members) else ()),
    ]
    return Chapter(
        result,
        check_tables.outcome(result),
        replace(steel, title="Steel, as this code takes it") if str(steel) != str(materials_table(model)) else None,
        combinations_table(used),
        equilibrium,
        storeys,
        diagrams,
        check_tables.members_table("", members, serviceability=True),
        [check_tables.from_rule_set(table) for table in result.tables],
        [
            Worked(
                found,
                f"working-{number}-{place}",
                check_tables.remarks(found),
                force_figure(found, system),
                check_tables.checks_table(found),
                found.working(system),
            )
            for place, found in enumerate(_to_work(members, detail), 1)
        ],
    )


def _to_work(members: Sequence[MemberResult], detail: str) -> list[MemberResult]:
    """From the worst. Of those not covered, one stands for all of its section that have the same reasons."""
    ranked = [found for found in worst_first(members) if found.places and found.status != "unstable"]
    if detail != "governing":
        return ranked if detail == "all" else []
    first: dict[Hashable, MemberResult] = {}
    for found in ranked:
        first.setdefault((found.member.section.name, found.reasons if found.status == "not-covered" else None), found)
    return [found for found in ranked if found.status == "fail" or found in first.values()]
