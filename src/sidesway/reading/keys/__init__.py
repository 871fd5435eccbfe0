"""Every key of a model file, declared once: reading, "did you mean" and the JSON Schema all come from here."""

from typing import get_args

from sidesway import units
from sidesway.model import Direction, LoadType, Method, ResidualStress
from sidesway.reading import limits
from sidesway.reading.forms import Choice, Either, Named, Quantity, Record, Several
from sidesway.reading.keys.common import (
    DISTANCE,
    FLAG,
    FORCE,
    IMPERFECTION,
    LIMIT,
    MOMENT,
    NAME,
    ORDER,
    PATTERNS,
    RAW,
    TEXT,
    pair,
    spring,
)
from sidesway.reading.keys.members import MEMBER
from sidesway.reading.keys.parts import CONNECTION, MATERIAL, SECTION
from sidesway.reading.keys.tables import FORCE_TABLE, MEMBER_TABLE

BARE_KINDS = {
    "length": units.LENGTH,
    "size": units.SIZE,
    "force": units.FORCE,
    "moment": units.MOMENT,
    "stress": units.STRESS,
    "line_load": units.LINE_LOAD,
    "area": units.AREA,
    "modulus": units.MODULUS,
    "inertia": units.INERTIA,
    "warping": units.WARPING,
    "stiffness": units.STIFFNESS,
    "rotational_stiffness": units.ROTATIONAL_STIFFNESS,
    "rotation": units.ROTATION,
}
_SYSTEM = Choice("US", "SI")
UNITS = Either(
    _SYSTEM,
    Record(
        {
            "system": (_SYSTEM, "How results are shown."),
            **{key: (NAME, f"The unit of a bare number for any {kind.name}.") for key, kind in BARE_KINDS.items()},
        }
    ),
)

_SUPPORT = Either(
    Choice("fixed", "pinned", "roller"),
    Record(
        {
            "x": (spring(units.STIFFNESS), "Fixed, free or a stiffness. Default free."),
            "y": (spring(units.STIFFNESS), "Fixed, free or a stiffness. Default free."),
            "rz": (spring(units.ROTATIONAL_STIFFNESS), "Fixed, free or a stiffness. Default free."),
        }
    ),
)

_TIERS = Named(Several(NAME), wanted="sections by storey, such as {1..3: W10x49, 4: W10x33}")
_FRAME = Record(
    {
        "bays": (Several(RAW), "Widths from the left; '3 x 20 ft' repeats one."),
        "storeys": (Several(RAW), "Heights from the ground; '9 x 12 ft' repeats one."),
        "base": (_SUPPORT, "The support under every column."),
        "columns": (_TIERS, "By storey or range of storeys (1..3): one section, or one for each line."),
        "beams": (_TIERS, "By floor or range of floors (1..3): one section, or one for each bay."),
        "members": (Named(MEMBER), "Member keys by name or pattern; a later entry overrides an earlier one."),
    },
    required=("bays", "storeys", "columns", "beams"),
)

_NODE_LOAD = Record(
    {
        "node": (PATTERNS, "A name, a pattern such as A1..9, or a list of them."),
        "Fx": (FORCE, "To the right."),
        "Fy": (FORCE, "Upwards."),
        "M": (MOMENT, "Anticlockwise."),
    },
    required=("node",),
    hints={"P": "a load on a node is Fx or Fy, and gravity is a negative Fy", "Mz": "write M"},
)
_INTENSITY = Quantity(units.LINE_LOAD)
_MEMBER_LOAD = Record(
    {
        "member": (PATTERNS, "A name, a pattern such as beam-*, or a list of them."),
        "uniform": (_INTENSITY, "Load per length."),
        "linear": (pair(_INTENSITY), "Load per length at the start and at the end."),
        "point": (FORCE, "A concentrated load."),
        "at": (DISTANCE, "Distance of a point load from the member's start."),
        "over": (pair(DISTANCE), "The loaded stretch. Default: the whole member."),
        "direction": (Choice(*get_args(Direction)), "Default y, which points up."),
    },
    required=("member",),
)
_LOAD_CASE = Record(
    {
        "type": (Choice(*get_args(LoadType)), "Needed to generate combinations."),
        "basis": (Choice("service", "strength"), "The level at which a wind or seismic case's figures stand."),
        "reversible": (FLAG, "Whether it acts in both senses. Default: when all its loads are horizontal."),
        "self_weight": (FLAG, "Adds the weight of every frame member. Default false."),
        "nodes": (Several(_NODE_LOAD, 0, limits.LOADS), "Loads on nodes."),
        "members": (Several(_MEMBER_LOAD, 0, limits.LOADS), "Loads along members."),
    }
)

_RUN = Record(
    {
        "hold": (RAW, "The load that is applied first and kept, such as 1.3 D."),
        "increase": (RAW, "The load that is then scaled up to the peak."),
        "history": (Several(RAW), "For method section: loads passed through, on top of `hold`, before `increase`."),
        "method": (Choice(*get_args(Method)), "Default fibre."),
        "order": (ORDER, "First drops the stability effects. Default second."),
        "residual_stress": (Choice(*get_args(ResidualStress)), "Default lehigh for a rolled I."),
        "sway": (IMPERFECTION, "Initial lean: x += sway * y."),
        "bow": (IMPERFECTION, "Initial bow over length, towards `normal`."),
        "member": (NAME, "Which member on its own, where the model has several."),
    },
    required=("increase",),
)

_LIMIT = Either(LIMIT, Named(LIMIT))

MODEL = Record(
    {
        "format": (Quantity(units.NUMBER, least=1, most=1), "The version of the file format."),
        "title": (TEXT, "Printed on the sheet."),
        "project": (
            Record(dict.fromkeys(("job", "engineer", "checker", "date", "revision"), (TEXT, "For the title block."))),
            "The sheet's title block.",
        ),
        "units": (UNITS, "How results are shown, and the units of bare numbers."),
        "catalogue": (NAME, "The table that section names are looked up in first."),
        "rules": (Several(NAME, least=0), "The rule sets used when --rules is not given."),
        "materials": (Named(MATERIAL), "Materials other than the built-in grades."),
        "sections": (Named(SECTION), "Sections other than the catalogue's."),
        "connections": (Named(CONNECTION), "Semi-rigid joints, for members' `ends`."),
        "defaults": (MEMBER, "Member keys that hold wherever a member does not give its own."),
        "frame": (_FRAME, "The short form of a regular frame: nodes A0, columns col-A1, beams beam-AB1."),
        "nodes": (Named(pair(Quantity(units.LENGTH), "[x, y]"), 2 * limits.MEMBERS), "x points right and y up."),
        "supports": (Named(_SUPPORT), "By node or pattern."),
        "restraints": (Several(NAME, 0, limits.MEMBERS), "The nodes held out of plane; replaces the default."),
        "members": (Named(MEMBER), "Members between nodes, and members on their own."),
        "force_tables": (
            Several(FORCE_TABLE, most=limits.TABLES, wanted="a table such as {file: forces.csv, level: factored}"),
            "Members and their forces from CSV or XLSX.",
        ),
        "member_table": (MEMBER_TABLE, "The sections, materials and lengths of the members in `force_tables`."),
        "loads": (Named(_LOAD_CASE, limits.LOAD_CASES), "Load cases."),
        "combinations": (
            Named(Named(RAW, limits.COMBINATIONS, "a group of combinations, as in `factored: {U1: 1.2 D + 1.6 L}`")),
            "By group: working, factored, serviceability, or a rule set's id.",
        ),
        "limits": (
            Record(
                {
                    "drift": (_LIMIT, "Storey drift over height; or one ratio for each named combination."),
                    "deflection": (_LIMIT, "Deflection over span; or one ratio for each named combination."),
                }
            ),
            "Checked under the serviceability combinations.",
        ),
        "analysis": (Record({"shear_deformation": (FLAG, "Default false.")}), "Options of the analysis."),
        "ultimate": (Named(_RUN), "Inelastic runs."),
    }
)
