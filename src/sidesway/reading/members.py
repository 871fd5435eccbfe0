"""Members from their entries, with every key held against what the member is."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from math import hypot, isnan
from typing import Any

from sidesway import units
from sidesway.catalogue import grade_for
from sidesway.errors import InputError
from sidesway.model import Design, EndRestraint, Member, Node, StoreySums
from sidesway.reading.context import Context, Entry, unknown
from sidesway.reading.force_sets import read_force_sets
from sidesway.reading.keys.members import IN_A_FRAME, ON_ITS_OWN
from sidesway.reading.parts import Parts, Reported

_AS_TYPED = {"Lx", "Ly", "Lz", "load_height", "Kx", "Ky", "Gx", "Gy", "Cb", "Cmx", "Cmy", "mLT", "mx", "my"}
_AS_TYPED |= {"construction", "An", "U", "deflection_limit"}
SHORTEST = 1e-6  # m
ROUNDING = 1e-3  # share of its length by which a typed position may overshoot a member's end


def on_member(x: float, length: float, context: Context) -> float:
    """A distance from a member's start. Raises ValueError if it is off the member."""
    if x > length * (1 + ROUNDING):
        show = context.show
        raise ValueError(f"{show(x, units.LENGTH)} is off the member, which is {show(length, units.LENGTH)} long")
    return min(x, length)


def inherit(own: Entry, base: Entry) -> Entry:
    """A member's keys over its defaults. Its `braces` replace a default `Lb`, and the other way round."""
    merged = own.over(base)
    for key, other in (("braces", "Lb"), ("Lb", "braces")):
        if key in own and other not in own:
            merged.pop(other, None)
    return merged


class Members:
    def __init__(self, defaults: Entry, parts: Parts, nodes: Mapping[str, Node | None], context: Context) -> None:
        self.defaults, self.parts, self.nodes, self.context = defaults, parts, nodes, context
        for key, find in (("section", parts.section), ("material", parts.material)):
            if key in defaults:
                with context.trying(defaults.at(key)):
                    find(defaults[key])

    def read(self, name: str, own: Entry, in_table: bool = False) -> Member | None:
        """None if the member is faulty, which has then been reported."""
        entry = inherit(own, self.defaults)
        lone = "from" not in entry.source and "to" not in entry.source
        section = self._find(entry, "section", self.parts.section)
        material = self._find(entry, "material", self.parts.material)
        ends = None if lone else self._find(entry, "ends", self._ends)
        start, end = self._find(entry, "from", self._node), self._find(entry, "to", self._node)
        if not entry.whole:
            return None
        with self.context.trying(own.where, name):
            _check_keys(own, entry, lone, in_table)
            if not section or not material or not (lone or (start and end and (ends or "ends" not in entry))):
                raise Reported
            given = entry.pick("check", "elastic", "bow", "group")
            if lone:
                for key in IN_A_FRAME:
                    entry.pop(key, None)
                length = entry["length"]
                given |= {"forces": read_force_sets(entry.part("forces")), "restraint": _restraint(entry)}
            else:
                for key in entry.keys() & ON_ITS_OWN.keys():
                    del entry[key]
                length = hypot(end.x - start.x, end.y - start.y)
                given |= {
                    "start": start.name,
                    "end": end.name,
                    **entry.pick("axis"),
                    **({"ends": ends} if ends else {}),
                }
            if length < SHORTEST:
                raise ValueError("its length is zero" + ("" if lone else f": '{start.name}' and '{end.name}' coincide"))
            material = grade_for(material, section)
            member = Member(
                name, section, material, length, design=self._design(entry, length), where=own.where, **given
            )
            _check(member, entry)
            return member
        return None

    def check_defaults(self, members: Collection[Member | None]) -> None:
        """Refuse a default that no member can use."""
        kinds = {member.lone if member else None for member in members}
        for keys, lone, what in ((IN_A_FRAME, False, "between nodes"), (ON_ITS_OWN, True, "on its own")):
            for key in self.defaults.keys() & keys.keys() if kinds == {not lone} else ():
                self.context.refuse(f"`{key}` is for a member {what}, and the model has none", self.defaults.at(key))

    def _find(self, entry: Entry, key: str, find: Any) -> Any:
        """What the key names; None if it is left out or dangles."""
        try:
            return find(entry[key]) if key in entry else None
        except ValueError as error:
            self.context.refuse(str(error), entry.at(key))
        except Reported:
            pass
        return None

    def _node(self, name: str) -> Node | None:
        if name not in self.nodes:
            raise ValueError(unknown("node", name, self.nodes))
        return self.nodes[name]

    def _ends(self, names: str | tuple[str, str]) -> Any:
        return tuple(map(self.parts.connection, (names, names) if isinstance(names, str) else names))

    def _design(self, entry: Entry, length: float) -> Design:
        given = {key: entry[key] for key in entry.keys() & _AS_TYPED}
        if "Lb" in entry:
            Lb = entry["Lb"]
            single = not isinstance(Lb, Entry)
            given |= {"Lb": (Lb, Lb) if single else (Lb.get("top"), Lb.get("bottom")), "Lb_single": single}
        if "braces" in entry:
            try:
                given["braces"] = tuple(sorted({on_member(x, length, self.context) for x in entry["braces"]}))
            except ValueError as error:
                raise InputError(f"the brace at {error}", entry.at("braces")) from None
            if len(given["braces"]) < len(entry["braces"]):
                raise InputError("two braces are at the same position", entry.at("braces"))
        if "sway" in entry:
            sway = entry["sway"]
            given |= {f"sway_{axis}": sway.get(axis) if isinstance(sway, Entry) else sway for axis in "xy"}
            given["sway_single"] = not isinstance(sway, Entry)
        if "storey" in entry:
            storey = entry["storey"]
            both = storey.pick("sum_Pe", "sum_Pcr", "stiffness")
            given |= {f"storey_{axis}": StoreySums(**both | storey.get(axis, {})) for axis in "xy"}
        for key in entry.keys() & {"above", "below"}:
            section = self._find(entry[key], "section", self.parts.section)
            if section is None:
                raise Reported
            given[key] = section, entry[key]["length"]
        return _design(*given.items())


@lru_cache(256)
def _design(*given: tuple[str, Any]) -> Design:
    """Most members of a frame are restrained alike."""
    return Design(**dict(given))


def _check_keys(own: Entry, entry: Entry, lone: bool, in_table: bool) -> None:
    if lone and not in_table and not entry.keys() & {"length", "forces"}:
        raise ValueError("give `from` and `to` for a member of a frame, or `length` and `forces` for one on its own")
    for key in own:
        if lone and key in IN_A_FRAME:
            hint = "its moments say which axis is bent" if key == "axis" else "its forces and K describe its ends"
            raise InputError(f"`{key}` is for a member between nodes; for one on its own, {hint}", own.at(key))
        if not lone and key in ON_ITS_OWN:
            message = f"`{key}` is for a member on its own; with `from` and `to`, the frame and its loads decide this"
            raise InputError(message, own.at(key))
    needed = ("from", "to") if not lone else ("length",) if in_table else ("length", "forces")
    if missing := [key for key in ("section", "material", *needed) if key not in entry]:
        raise ValueError(f"{' and '.join(f'`{key}`' for key in missing)} must be given, here or in `defaults`")
    if lone and not in_table and not entry["forces"]:
        raise InputError("`forces` is empty; give a level such as `factored: {P: 100 kN}`", entry.at("forces"))
    if "Lb" in entry and "braces" in entry:
        raise InputError("give `Lb` or `braces`, not both", entry.at("braces"))


def _restraint(entry: Entry) -> EndRestraint:
    springs = entry.get("end_springs", {})
    return EndRestraint(
        springs.get("x", (0.0, 0.0)),
        springs.get("y", (0.0, 0.0)),
        entry.get("warping", (False, False)),
        entry.get("twist_held_at_middle", False),
    )


def _check(member: Member, entry: Entry) -> None:
    design, section = member.design, member.section
    if not member.lone and isnan(member.I):
        raise InputError(f"section '{section.name}' needs I{member.axis} for the analysis", entry.at("section"))
    if sum(end.offset for end in member.ends) >= member.length:
        raise InputError("the offsets of its connections take up its whole length", entry.at("ends"))
    if design.An is not None and design.An > section.A * (1 + ROUNDING):
        raise InputError("the net area An cannot be more than the section's area", entry.at("An"))
    if design.construction != "simple":
        for key in entry.keys() & {"above", "below"}:
            raise InputError(f"`{key}` is for a column with `construction: simple`", entry.at(key))
        for forces in member.forces:
            if forces.reactions:
                raise InputError("`reactions` are for a column with `construction: simple`", forces.where)
