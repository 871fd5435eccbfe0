"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods for each class, which would take a sixth of a `check`. Here the classes
share five of them, and `__init__` needs no compiling. They are dataclasses still: `replace`, `fields` and subclasses
made with `dataclass(frozen=True)` work as usual.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from functools import cache, partial
from operator import attrgetter
from reprlib import recursive_repr
from types import FunctionType
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")


@overload
def frozen(cls: type[T], /) -> type[T]: ...
@overload
def frozen(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...
@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """As `dataclass(frozen=True)`, for a class with no dataclass among its bases."""
    if cls is None:
        return partial(frozen, eq=eq, kw_only=kw_only)
    cls.__doc__ = cls.__doc__ or cls.__name__  # else `dataclass` writes one, slowly
    dataclass(init=False, repr=False, eq=False, kw_only=kw_only)(cls)
    cls.__dataclass_params__.frozen = True
    methods = {"__init__": _init(cls), "__repr__": _repr, "__setattr__": _refuse, "__delattr__": _refuse}
    for name, method in (methods | ({"__eq__": _equals, "__hash__": _hash} if eq else {})).items():
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _init(cls: Any) -> FunctionType:
    """`_template`, with the fields as its parameters."""
    given = sorted((each for each in fields(cls) if each.init), key=attrgetter("kw_only"))
    made = {each.name: each.default_factory for each in fields(cls) if each.default_factory is not MISSING}
    checked = hasattr(cls, "__post_init__")

    def _fill(values: dict[str, Any]) -> None:
        instance = values.pop("self")
        for name in made:
            if values.get(name, MISSING) is MISSING:
                values[name] = made[name]()
        instance.__dict__.update(values)
        if checked:
            instance.__post_init__()

    keywords = sum(each.kw_only is True for each in given)
    code = _template.__code__.replace(
        co_varnames=("self", *(each.name for each in given)),
        co_nlocals=1 + len(given),
        co_argcount=1 + len(given) - keywords,
        co_kwonlyargcount=keywords,
        co_qualname=f"{cls.__qualname__}.__init__",
    )
    optional = [each for each in given if each.default is not MISSING or each.name in made]
    init = FunctionType(code, {"_fill": _fill}, "__init__", tuple(e.default for e in optional if not e.kw_only))
    init.__kwdefaults__ = {each.name: each.default for each in optional if each.kw_only}
    return init


def _template() -> None:
    _fill(locals())  # type: ignore[name-defined]  # noqa: F821


@cache
def _compared(cls: Any) -> Callable[[object], object]:
    return attrgetter("__class__", *(each.name for each in fields(cls) if each.compare))


def _equals(self: Any, other: object) -> Any:
    compared = _compared(self.__class__)
    return compared(self) == compared(other) if other.__class__ is self.__class__ else NotImplemented


def _hash(self: Any) -> int:
    return hash(_compared(self.__class__)(self))


@recursive_repr()
def _repr(self: Any) -> str:
    shown = ", ".join(f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
    return f"{type(self).__qualname__}({shown})"


def _refuse(self: Any, name: str, *value: object) -> None:
    """A plain subclass may still keep attributes of its own."""
    if "__dataclass_fields__" in vars(type(self)) or name in self.__dataclass_fields__:
        raise FrozenInstanceError(f"cannot change field '{name}'")
    (object.__setattr__ if value else object.__delattr__)(self, name, *value)
