"""The model set out for a checker: everything that the results rest on, as tables and drawings."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

from sidesway import units
from sidesway.frozen import frozen
from sidesway.model import Combination, Connection, ForceSet, LineLoad, LoadCase, Material, Model, PointLoad
from sidesway.report.drawing import Figure, FrameDrawing, figure_size
from sidesway.report.load_figures import load_figure
from sidesway.report.svg import BLUE, INK
from sidesway.report.tables import Cell, Column, Table
from sidesway.report.text import as_typed, brief, in_runs, one_in
from sidesway.report.tiles import NAMES, tiled
from sidesway.units import Kind, System


@frozen
class Inputs:
    """For inputs.html."""

    frame: Figure | None
    structure: Sequence[Table]
    load_figures: Sequence[Figure]
    loads: Sequence[Table]


def inputs(model: Model, system: System, held: Collection[str] | None = None) -> Inputs:
    """The nodes `held` out of plane are marked on the frame."""
    structure = [materials_table(model), *_sections(model), *_frame(model, system)]
    given = [_lone_forces(model, system), _force_tables(model), _limits(model)]
    if not model.frame_members:
        return Inputs(None, structure, [], given)
    figures = [load_figure(model, case, system) for case in model.loads.values() if case.nodes or case.members]
    frame = tiled(model, system, NAMES, lambda part: _frame_figure(part, held))
    return Inputs(frame, structure, figures, [_loads(model, system), *given])


def combinations_table(combinations: Iterable[Combination], title: str = "Load combinations") -> Table:
    rows = [
        (each.name, each.expression.replace("- ", "− "), each.note or (each.group and f"model: {each.group}"))
        for each in combinations
    ]
    return Table(title, [Column("Name"), Column("Loads"), Column("Source")], rows)


def _frame_figure(model: Model, held: Collection[str] | None) -> Figure:
    drawing = FrameDrawing(model, "The frame", height=figure_size(model, whole=True)[1]).frame()
    left_out = drawing.member_labels({member.name: member.name for member in model.frame_members})
    left_out += drawing.member_labels({m.name: m.section.name for m in model.frame_members}, BLUE, below=True)
    left_out += drawing.node_labels()
    caption = "The frame: nodes, members, and below or to the right of each member its section." + drawing.key
    if held is not None:
        drawing.markers([drawing.node(n) for n in model.nodes if n in held], "square", 0.36 * drawing.symbol, INK)
        caption += " A black square is a node held out of the plane." if held else " No node is held out of the plane."
    return drawing.figure(caption, left_out)


def materials_table(model: Model) -> Table:
    def remark(material: Material) -> str:
        if not material.grade:
            return "as typed"
        return f"grade {material.grade}" + (", Fy falls with thickness" if len(material.Fy_by_thickness) > 1 else "")

    materials = dict.fromkeys(member.material for member in model.members.values())
    columns = [Column("Steel"), *(Column(name, units.STRESS, as_typed) for name in ("Fy", "Fu", "E", "G"))]
    return Table(
        "Materials", [*columns, Column("Source")], [(m.name, m.Fy, m.Fu, m.E, m.G, remark(m)) for m in materials]
    )


def _sections(model: Model) -> list[Table]:
    sections = list({member.section.name: member.section for member in model.members.values()}.values())
    sizes = [Column(name, units.SIZE, as_typed) for name in ("d", "bf", "tf", "tw")]
    kinds = {"A": units.AREA, "Ix": units.INERTIA, "Iy": units.INERTIA}
    kinds |= dict.fromkeys(("Sx", "Sy", "Zx", "Zy"), units.MODULUS) | dict.fromkeys(("rx", "ry"), units.SIZE)
    headings = {"Sx": "Elastic x", "Sy": "Elastic y", "Zx": "Plastic x", "Zy": "Plastic y"}  # codes swap S and Z
    return [
        Table(
            "Sections",
            [Column("Section"), Column("Shape"), *sizes, Column("Source")],
            [
                (
                    s.name,
                    s.shape if s.shape == "general" else f"{s.shape}, {s.fabrication}",
                    s.d,
                    s.bf,
                    s.tf,
                    s.tw,
                    s.source,
                )
                for s in sections
            ],
            "d is the depth and bf the width; tf and tw are the thicknesses of flange and web, or of a tube's wall.",
        ),
        Table(
            "",
            [Column("Section"), *(Column(headings.get(name, name), kind, as_typed) for name, kind in kinds.items())],
            [(s.name, *(getattr(s, name) for name in kinds)) for s in sections],
            "x is the major axis. The elastic and plastic moduli are S and Z in models and AISC, Z and S in BS 5950.",
        ),
    ]


def _frame(model: Model, system: System) -> Iterator[Table]:
    if model.frame_members:
        nodes: list[tuple[Cell, ...]] = [(node.name, node.x, node.y) for node in model.nodes.values()]
        columns = [Column("Node"), Column("x", units.LENGTH), Column("y", units.LENGTH)]
        abreast = 4 if len(nodes) > 6 and max(map(len, model.nodes)) <= 12 else 2
        yield Table("Nodes", columns, nodes, "x points right and y up.").abreast(abreast)
        yield _supports(model, system)
        yield _connections(model, system)
        names = ("Member", "From", "To", "Section", "Steel", "Bent about", "Ends")
        rows = [
            (m.name, m.start, m.end, m.section.name, m.material.name, f"{'major' if m.axis == 'x' else 'minor'} axis",
             ", ".join(end.name for end in m.ends), m.length)
            for m in model.frame_members
        ]  # fmt: skip
        yield Table("Members", [*map(Column, names), Column("Length", units.LENGTH)], rows)
    yield Table(
        "Members on their own",
        [Column("Member"), Column("Section"), Column("Steel"), Column("Length", units.LENGTH)],
        [(m.name, m.section.name, m.material.name, m.length) for m in model.lone_members],
    )


def _supports(model: Model, system: System) -> Table:
    def word(stiffness: float, kind: Kind) -> str:
        return "fixed" if stiffness == math.inf else brief(stiffness, kind, system) if stiffness else "free"

    alike: dict[tuple[str, ...], list[str]] = {}
    for s in model.supports.values():
        words = word(s.x, units.STIFFNESS), word(s.y, units.STIFFNESS), word(s.rz, units.ROTATIONAL_STIFFNESS)
        alike.setdefault(words, []).append(s.node)
    columns = [Column(name) for name in ("Nodes", "Along x", "Along y", "Rotation")]
    return Table("Supports", columns, [(run, *words) for words, nodes in alike.items() for run in in_runs(nodes)])


def _connections(model: Model, system: System) -> Table:
    def law(joint: Connection) -> str:
        if not 0 < len(joint.curve) <= 8:
            return joint.law
        points = (
            f"{brief(M, units.MOMENT, system)} at {brief(turn, units.ROTATION, system)}" for turn, M in joint.curve
        )
        return f"{joint.law}: {'; '.join(points)}"

    joints = dict.fromkeys(end for m in model.frame_members for end in m.ends if 0 < end.stiffness < math.inf)
    columns = [
        Column("Connection"),
        Column("Initial stiffness", units.ROTATIONAL_STIFFNESS, as_typed),
        Column("Capacity", units.MOMENT, as_typed),
        Column("Offset", units.SIZE, as_typed),
        Column("Law"),
    ]
    return Table("Connections", columns, [(j.name, j.stiffness, j.capacity, j.offset, law(j)) for j in joints])


def _loads(model: Model, system: System) -> Table:
    rows = []
    for case in model.loads.values():
        alike: dict[str, list[str]] = {}
        for words, target in _load_words(model, case, system):
            alike.setdefault(words, []).append(target)
        nature = ", ".join(filter(None, [case.type, case.basis, "reversible" * (case.reversible and bool(case.type))]))
        for number, (words, targets) in enumerate(alike.items()):
            rows += [
                (case.name, "" if number or part else nature, words, names)
                for part, names in enumerate(in_runs(targets))
            ]
    columns = [Column(name) for name in ("Case", "Type", "Load", "On")]
    ways = {load.direction for case in model.loads.values() for load in case.members}
    note = (
        "Forces are positive to the right and upwards, and moments anticlockwise."
        + " A normal load points to the left of start-to-end." * ("normal" in ways)
        + " A y-projected load is per length on plan." * ("y-projected" in ways)
    )
    return Table("Loads", columns, rows, note)


def _load_words(model: Model, case: LoadCase, system: System) -> Iterator[tuple[str, str]]:
    if case.self_weight:
        yield "self-weight", "every member"
    for load in case.nodes:
        parts = (("Fx", load.Fx, units.FORCE), ("Fy", load.Fy, units.FORCE), ("M", load.M, units.MOMENT))
        words = ", ".join(f"{name} = {brief(value, kind, system)}" for name, value, kind in parts if value)
        yield f"at nodes: {words or 'none'}", load.node
    for span in case.members:
        yield _span_words(span, model.members[span.member].length, system), span.member


def _span_words(load: PointLoad | LineLoad, length: float, system: System) -> str:
    if isinstance(load, PointLoad):
        force, at = brief(load.force, units.FORCE, system), brief(load.at, units.LENGTH, system)
        return f"point, {load.direction}: {force} at {at}"
    size = " to ".join(dict.fromkeys(brief(w, units.LINE_LOAD, system) for w in load.w))
    start, end = (brief(x, units.LENGTH, system) for x in load.over)
    where = "" if load.over[0] == 0 and math.isclose(load.over[1], length) else f" from {start} to {end}"
    return f"{'uniform' if load.w[0] == load.w[1] else 'linear'}, {load.direction}: {size}{where}"


def _force_tables(model: Model) -> Table:
    counts = [Column(name, units.NUMBER, "{:.0f}".format) for name in ("Members", "Combinations", "Stations")]
    rows = [
        (
            Path(table.where.file).name,
            table.level,
            table.order,
            len(table.members),
            len(table.combinations),
            len(table.x),
        )
        for table in model.force_tables
    ]
    return Table("Force tables", [Column("File"), Column("Level"), Column("Order"), *counts], rows)


def _limits(model: Model) -> Table:
    every = "every serviceability combination"
    rows: list[Sequence[Cell]] = [
        (limit.kind, one_in(limit.ratio), limit.combination or every) for limit in model.limits
    ]
    own = [(m.name, m.design.deflection_limit) for m in model.members.values()]
    rows += [(f"deflection of {name}", one_in(limit), every) for name, limit in own if limit]
    return Table("Serviceability limits", [Column("On"), Column("Limit"), Column("Under")], rows)


def _lone_forces(model: Model, system: System) -> Table:
    def diagram(ordinates: Sequence[float]) -> str:
        return ", ".join(brief(M, units.MOMENT, system, unit=False) for M in ordinates)

    def remarks(given: ForceSet) -> Iterator[str]:
        yield f"{given.order}-order"
        for name, value in (("Vx", given.Vx), ("Vy", given.Vy), ("storey load", given.sum_P)):
            if value is not None:
                yield f"{name} = {brief(value, units.FORCE, system)}"
        for name, part in (("Mx", given.Mx_sway), ("My", given.My_sway)):
            if part is not None:
                yield f"{name} from sway: {diagram(part)} {units.MOMENT.unit(system).symbol}"
        for beam in given.reactions:
            at = "" if beam.e is None else f", e = {brief(beam.e, units.SIZE, system)}"
            force, side = brief(beam.R, units.FORCE, system), "right" if beam.side > 0 else "left"
            yield f"beam at the {beam.end}, about {beam.axis}, on the {side}: {force}{at}"

    rows = [
        (m.name, ": ".join(dict.fromkeys((f.key, f.name))), f.P, diagram(f.Mx), diagram(f.My), "; ".join(remarks(f)))
        for m in model.lone_members
        for f in m.forces
    ]
    moments = [Column(name, units.MOMENT) for name in ("Mx", "My")]
    return Table(
        "Forces given",
        [Column("Member"), Column("Set"), Column("P", units.FORCE, as_typed), *moments, Column("Remarks")],
        rows,
        "P is positive in compression. Moments are ordinates at equal spacing; equal signs mean single curvature.",
    )
