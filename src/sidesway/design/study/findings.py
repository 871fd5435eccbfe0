"""What one rule set gave in one case, and how it fared over many."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Literal

from sidesway.design.compare import Comparison, Limit
from sidesway.design.reference import error_against
from sidesway.frozen import frozen

Status = Literal["ok", "not-covered", "no-reference", "failed"]


@frozen
class Finding:
    status: Status
    load_factor: float | None = None  # None with status ok: it is never violated
    reference: float | None = None
    member: str | None = None
    governing: str | None = None
    remarks: Sequence[str] = ()  # the warnings of the comparison, or why the case failed

    @classmethod
    def of(cls, comparison: Comparison, limit: Limit) -> Finding:
        reference, violation = limit.reference, limit.violation
        strength = reference.load_factor if reference else None
        status: Status = (
            "not-covered" if not limit.covered else "no-reference" if reference and strength is None else "ok"
        )
        remarks = [*map(in_study_words, comparison.warnings), *(remark.text for remark in limit.warnings)]
        if reference and (not strength or reference.outcome.status == "limit"):
            remarks.append(f"The reference: {reference.outcome.reason}")
        member, governing = violation[:2] if violation else (None, None)
        return cls(status, limit.load_factor, strength, member, governing, remarks)

    @property
    def error(self) -> float | None:
        return error_against(self.reference, self.load_factor) if self.status == "ok" else None


def in_study_words(message: str) -> str:
    """What is a flag to `compare` is a key here."""
    return message.replace("--nominal", "`nominal: true`")


@frozen
class Record:
    """One rule set's errors, by case. Cases that gave none are left out."""

    errors: dict[int, float]

    @classmethod
    def of(cls, findings: Iterable[tuple[int, Finding]]) -> Record:
        return cls({number: error for number, finding in findings if (error := finding.error) is not None})

    @property
    def worst_case(self) -> int | None:
        return max(self.errors, key=self.errors.__getitem__, default=None)

    @property
    def worst(self) -> float | None:
        return max(self.errors.values(), default=None)

    @property
    def safest(self) -> float | None:
        return min(self.errors.values(), default=None)

    @property
    def unsafe(self) -> int:
        return sum(error > 0 for error in self.errors.values())
