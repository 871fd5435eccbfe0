"""`frozen`, against the standard library's `dataclass(frozen=True)` on the same class."""

import inspect
import pickle
from dataclasses import KW_ONLY, FrozenInstanceError, asdict, dataclass, field, replace
from functools import cached_property

import pytest

from sidesway.errors import Location
from sidesway.frozen import frozen


def define(decorator):
    @decorator
    class Beam:
        name: str
        span: float = 6.0
        loads: tuple = field(default_factory=tuple)
        _: KW_ONLY
        clause: str
        line: int = field(default=0, compare=False)
        kept: dict = field(default_factory=dict, init=False, repr=False, compare=False)

        def __post_init__(self):
            if self.span <= 0:
                raise ValueError("no span")

        @cached_property
        def half(self):
            return self.span / 2

    return Beam


Ours, Standard = define(frozen), define(dataclass(frozen=True))


def outcome(use, Beam):
    try:
        return use(Beam)
    except (TypeError, ValueError, FrozenInstanceError) as error:
        return type(error)


def extended(Beam):
    @dataclass(frozen=True, kw_only=True)
    class Longer(Beam):
        overhang: float

    return repr(Longer("a", clause="1", overhang=2.0))


def plain_subclass(Beam):
    beam = type("Plain", (Beam,), {})("a", clause="1")
    beam.own = 1
    return beam.own, outcome(lambda _: setattr(beam, "span", 1), None)


USES = {
    "defaults": lambda Beam: asdict(Beam("a", clause="1")),
    "by position": lambda Beam: repr(Beam("a", 3.0, (1, 2), clause="1", line=4)),
    "missing": lambda Beam: Beam(clause="1"),
    "missing keyword": lambda Beam: Beam("a"),
    "keyword by position": lambda Beam: Beam("a", 3.0, (), "1"),
    "unknown": lambda Beam: Beam("a", clause="1", spam=3),
    "given twice": lambda Beam: Beam("a", name="b", clause="1"),
    "not a parameter": lambda Beam: Beam("a", clause="1", kept={}),
    "checked": lambda Beam: Beam("a", 0, clause="1"),
    "a new default each time": lambda Beam: Beam("a", clause="1").kept is Beam("a", clause="1").kept,
    "replaced": lambda Beam: asdict(replace(Beam("a", clause="1"), span=2.0)),
    "assigned": lambda Beam: setattr(Beam("a", clause="1"), "span", 1),
    "added to": lambda Beam: setattr(Beam("a", clause="1"), "other", 1),
    "deleted": lambda Beam: delattr(Beam("a", clause="1"), "span"),
    "cached": lambda Beam: Beam("a", clause="1").half,
    "compared": lambda Beam: [Beam("a", clause="1") == each for each in (Beam("a", clause="2"), "a", None)],
    "hashed": lambda Beam: len({Beam("a", clause="1"), Beam("a", clause="1", line=9), Beam("b", clause="1")}),
    "signature": lambda Beam: [(each.name, each.kind) for each in inspect.signature(Beam).parameters.values()],
    "extended": extended,
    "plain subclass": plain_subclass,
}


@pytest.mark.parametrize("use", USES)
def test_it_behaves_as_a_frozen_dataclass(use):
    assert outcome(USES[use], Ours) == outcome(USES[use], Standard)


def test_without_eq_each_is_only_itself():
    Beam = define(frozen(eq=False))
    assert len({Beam("a", clause="1"), Beam("a", clause="1")}) == 2


def test_it_can_be_sent_to_a_worker():
    assert pickle.loads(pickle.dumps(Location("a.yaml", 3))) == Location("a.yaml", 3)
