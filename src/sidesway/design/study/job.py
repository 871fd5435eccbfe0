"""A study as it is sent to a worker, and the running of one case there."""

from __future__ import annotations

import random
from collections.abc import Generator, Sequence
from dataclasses import field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from threading import Lock
from uuid import UUID, uuid4

from sidesway.design.compare import compare_model
from sidesway.design.registry import Chosen, Registry
from sidesway.design.study.findings import Finding, in_study_words
from sidesway.design.study.fingerprint import fingerprint
from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.reading.study import Case, Study, parse_study

Answer = list[Finding] | str  # one finding for each rule set, or why the case failed
Answers = Generator[tuple[int, Answer], None, None]  # by case, in the order in which they finish
_TRIED_FIRST = 50  # cases, of which one must make a model for the study to start
_LOADING = Lock()  # a cluster's worker has many threads, and only one at a time may run a plug-in's file


@frozen
class Job:
    """It holds the study's text, so that saving the file again cannot change a run that is under way."""

    text: str
    file: str
    rules: tuple[str, ...] = ()  # in place of the model's own
    plugins: tuple[Path, ...] = ()
    run: UUID = field(default_factory=uuid4)  # a cluster's workers outlive a run, and must load its plug-ins afresh

    def answer(self, number: int) -> Answer:
        try:
            with _LOADING:
                prepared = _prepared(self)
            return prepared.findings(number)
        except InputError as error:
            return "; ".join(map(str, error.problems))
        except Exception as error:  # a fault in one case, even the program's own, must not cost the others
            return f"the program failed ({type(error).__name__}: {error})"

    def fingerprint(self) -> str:
        with _LOADING:
            return _prepared(self).fingerprint


class Prepared:
    """A job that has been read and found sound. Raises InputError."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.study: Study = parse_study(job.text, job.file)
        self.specimen = _specimen(self.study)
        registry = Registry(job.plugins)
        try:
            self.rule_sets: Sequence[Chosen] = registry.for_model(self.specimen.model, job.rules, self.study.nominal)
        except InputError as error:
            raise InputError(replace(each, message=in_study_words(each.message)) for each in error.problems) from None

    @cached_property
    def fingerprint(self) -> str:
        return fingerprint(self.rule_sets, self.job.plugins)

    def findings(self, number: int) -> list[Finding]:
        model, hold, increase = self.study.case(number)
        comparison = compare_model(model, self.rule_sets, hold, increase, self.study.reference)
        return [Finding.of(comparison, limit) for limit in comparison.limits.values()]


_prepared = lru_cache(maxsize=4)(Prepared)


def _specimen(study: Study) -> Case:
    """A case that makes a model. If none of a sample does, the fault is the file's, and the first case shows it."""
    others = study.numbers[1:]
    faults = []
    for number in (1, *random.Random(0).sample(others, min(len(others), _TRIED_FIRST - 1))):
        try:
            return study.case(number)
        except InputError as error:
            faults.append(error)
    raise faults[0]
