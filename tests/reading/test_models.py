"""What a model file becomes, and what is said of a wrong one."""

import subprocess
import sys
from math import inf

import pytest

from reading_models import COLUMN, PORTAL, ROOT, edited, problems
from sidesway.errors import InputError
from sidesway.model import LineLoad, NodeLoad, Support
from sidesway.reading import parse_model, read_model
from sidesway.units import FOOT, KIP


def test_a_frame():
    model = parse_model(PORTAL)
    assert [member.length for member in model.frame_members] == [4, 6, 4]
    assert model.supports == {"A": Support("A", inf, inf, inf), "D": Support("D", inf, inf, 0)}
    assert model.loads["G"].members == (LineLoad("beam", (-10e3, -10e3), (0, 6)),)
    assert model.loads["W"].nodes == (NodeLoad("B", Fx=5e3),)
    assert model.group("factored")[0].factors == (("G", 1.35), ("W", 1.5))
    assert (model.units, parse_model(COLUMN).units) == ("SI", "US")


@pytest.mark.parametrize("name", ["NO", "010", "1e3", "null", "2026-03-02", "Stütze <b>"])
def test_names_stay_text(name):
    assert list(parse_model(edited(COLUMN, "C1", name)).members) == [name]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding, tmp_path):
    text = f"title: Poteau près de l’escalier\n{COLUMN}"
    (tmp_path / "m.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    model = read_model(tmp_path / "m.yaml")
    assert (model.title, model.digest) == ("Poteau près de l’escalier", parse_model(text).digest)


def test_no_break_spaces_are_spaces():
    assert parse_model(COLUMN.replace(" ", "\xa0")).members["C1"].length == pytest.approx(12 * 0.3048)


def test_a_missing_file_gets_a_hint(tmp_path):
    (tmp_path / "portal.yaml").write_text(PORTAL)
    with pytest.raises(InputError, match=r"does not exist; did you mean 'portal\.yaml'"):
        read_model(tmp_path / "portl.yaml")


def test_bare_numbers_take_only_the_units_named():
    text = edited(edited(COLUMN, "12 ft", "12"), "80 kip", "80") + "units: {length: ft, force: kip}\n"
    member = parse_model(text).members["C1"]
    assert (member.length, member.forces[0].P) == (12 * FOOT, 80 * KIP)
    assert "no unit" in problems(edited(text, "P: 80", "Mx: 80"))[0].message
    assert "no unit" in problems(text + "sections: {bar: {shape: rectangle, d: 8, b: 1 in}}")[0].message


def test_anchors_and_merges():
    model = parse_model(edited(COLUMN, "C1:", "C1: &usual") + "  C2: {<<: *usual, length: 3 m}\n")
    assert (model.members["C2"].length, model.members["C2"].section.name) == (3, "W8x31")


@pytest.mark.parametrize(
    ("loads", "reversible"),
    [
        ("nodes: [{node: B, Fx: 5 kN}]", True),
        ("members: [{member: left, uniform: 1 kN/m, direction: normal}]", True),
        ("members: [{member: beam, uniform: 1 kN/m, direction: normal}]", False),
        ("nodes: [{node: B, Fx: 5 kN, Fy: 1 kN}]", False),
        ("reversible: false, nodes: [{node: B, Fx: 5 kN}]", False),
    ],
)
def test_wind_reverses_when_it_is_all_horizontal(loads, reversible):
    assert parse_model(edited(PORTAL, "nodes: [{node: B, Fx: 5 kN}]", loads)).loads["W"].reversible is reversible


def test_keys_of_forces_become_load_cases_unless_levels_or_rule_sets():
    keys = "".join(f"      {key}: {{P: 1 kip}}\n" for key in ("D", "W", "aisc-360-lrfd"))
    model = parse_model(COLUMN + keys + "loads: {W: {type: wind}}")
    assert {name: case.type for name, case in model.loads.items()} == {"W": "wind", "D": None}


def test_own_braces_replace_a_default_length():
    text = edited(edited(PORTAL, "HEB200", "HEB200, Lb: 0"), "to: C}", "to: C, braces: [4 m, 2 m]}")
    left, beam, _ = (member.design for member in parse_model(text).frame_members)
    assert (left.Lb, left.Lb_single, beam.Lb, beam.braces) == ((0, 0), True, (None, None), (2, 4))


BEAM = "beam: {from: B, to: C"
LOAD = "uniform: -10 kN/m"
WRONG = [
    (COLUMN, "length", "lenght", 5, "did you mean 'length'"),
    (COLUMN, "80 kip", "80", 7, "no unit"),
    (COLUMN, "12 ft", "0", 5, "more than 0"),
    (COLUMN, "12 ft", "", 5, "no value"),
    (COLUMN, "W8x31", "W8x311", 3, "W8x31'"),
    (COLUMN, "A36", "A63", 4, "no material 'A63'"),
    (COLUMN, "A36", "A53", 4, "needs its Fy under `materials`"),
    (COLUMN, "    forces", "    L: 12 ft\n    forces", 6, "write `length`"),
    (COLUMN, "working", "wroking", 7, "did you mean 'working'"),
    (COLUMN, "P: 80 kip", "P: 80 kip, P: 1 kip", 7, "given twice"),
    (COLUMN, "P: 80 kip", "P: 0,500 kip", 7, "comma"),
    (COLUMN, "P: 80 kip", "order: second", 7, "no forces"),
    (COLUMN, "P: 80 kip", "Mx_sway: 1 kNm", 7, "give Mx too"),
    (COLUMN, "P: 80 kip", "reactions: [{R: 1 kN, axis: x}]", 7, "construction: simple"),
    (COLUMN, "{P: 80 kip}", "[{P: 80 kip}, {name: b, P: 1 kip}]", 7, "needs a `name`"),
    (COLUMN, "    forces", "    axis: minor\n    forces", 6, "between nodes"),
    (COLUMN, "    forces", "    An: 10 in2\n    forces", 6, "net area"),
    (COLUMN, "    forces", "\tforces", 6, "tabs"),
    (COLUMN, "12 ft", "!!python/object/apply:os.getcwd []", 5, "no YAML tags"),
    (COLUMN, "kip}\n", "kip}\n---\ntitle: b", 8, "second document"),
    (COLUMN, "members", "format: 2\nmembers", 1, "later release"),
    (COLUMN, "members", "materials: {a36: {Fy: 30 ksi}}\nmembers", 5, "letter case"),
    (COLUMN, "members", "materials: {m: {Fy: 355 MPa, E: 2100 MPa}}\nmembers", 1, "ten times"),
    (COLUMN, "members", "materials: {m: {Fy: 355 MPa, Est: 2 GPa}}\nmembers", 1, "hardening_strain"),
    (COLUMN, "members", "sections: {s: {like: W8x31, Sx: 30.4 in3, Zx: 27.5 in3}}\nmembers", 1, "plastic"),
    (COLUMN, "members", "sections: {s: {shape: CHS, d: 4 in, t: 1 in, tw: 1 in}}\nmembers", 1, "not 'tw'"),
    (COLUMN, "members", "force_tables: {file: f.csv}\nmembers", 1, "working, factored or"),
    (COLUMN, "members", "force_tables: f.csv\nmembers", 1, "such as {file: forces.csv"),
    (COLUMN, "members", "frame: {bays: 6 m, storeys: 4 m, columns: W8x31, beams: {1: W8x31}}\nmembers", 1, "by storey"),
    (COLUMN, "members", "combinations: {U1: 1.4 D}\nmembers", 1, "as in `factored: {U1:"),
    (PORTAL, BEAM, "beam: {from: B, end: C", 10, "`to` another"),
    (PORTAL, BEAM, "beam: {from: B, to: Q", 10, "no node 'Q'"),
    (PORTAL, BEAM, "beam: {from: B, to: B", 10, "length is zero"),
    (PORTAL, BEAM, BEAM + ", braces: [7 m]", 10, "off the member"),
    (PORTAL, BEAM, BEAM + ", braces: [3 m], Lb: 3 m", 10, "not both"),
    (PORTAL, BEAM, BEAM + ", Kx: -1", 10, "more than 0"),
    (PORTAL, BEAM, BEAM + ", Ly: -1 m", 10, "negative"),
    (PORTAL, BEAM, BEAM + ", P: 1 kN", 10, "forces go under"),
    (PORTAL, BEAM, BEAM + ", length: 6 m", 10, "on its own"),
    (PORTAL, BEAM, BEAM + ", ends: [pined, rigid]", 10, "did you mean 'pinned'"),
    (PORTAL, BEAM, BEAM + ", bow: 1000", 10, "1/500"),
    (PORTAL, BEAM, "twin: {from: C, to: B}\n  " + BEAM, 11, "same two nodes"),
    (PORTAL, "HEB200", "HEB200, Gx: [1, 1]", 1, "the model has none"),
    (PORTAL, "supports", "  E: [9 m, 0]\nsupports", 7, "no member reaches"),
    (PORTAL, "D: [6 m, 0]", "D: [0, 4 m]", 6, "coincide"),
    (PORTAL, "D: [6 m, 0]", "D: [0, 2 m]", 9, "passes through node 'D'"),
    (PORTAL, "D: pinned", "Z: pinned", 7, "no node 'Z'"),
    (PORTAL, LOAD, "point: -1 kN, at: 6.1 m", 13, "off the member"),
    (PORTAL, LOAD, "point: -1 kN", 13, "takes `at`"),
    (PORTAL, LOAD, LOAD + ", at: 1 m", 13, "places a point load"),
    (PORTAL, LOAD, LOAD + ", over: [4 m, 2 m]", 13, "nearer"),
    (PORTAL, "member: beam", "member: rafter*", 13, "no member matches"),
    (PORTAL, "member: beam", "member: [beam, b*]", 13, "twice"),
    (PORTAL, "member: beam", "member: left, direction: y-projected", 13, "vertical"),
    (PORTAL, "type: dead", "type: dead, reversible: true", 13, "wind and seismic"),
    (PORTAL, "1.5 W", "1.5 Wind", 16, "no load case 'Wind'"),
    (PORTAL, "factored", "factor", 16, "did you mean 'factored'"),
    (PORTAL, "W}\n", "W}\n  working: {U: G}", 17, "unique"),
    (PORTAL, "W}\n", "W}\nlimits: {drift: {U: 1/400}}", 17, "no serviceability combination 'U'"),
    (PORTAL, "W}\n", "W}\nultimate: {run: {increase: G, member: beam}}", 17, "part of the frame"),
    (PORTAL, "W}\n", "W}\nultimate: {run: {increase: G, history: [W]}}", 17, "method: section"),
]


@pytest.mark.parametrize(("text", "old", "new", "line", "says"), WRONG, ids=[row[-1] for row in WRONG])
def test_one_slip_gets_one_located_message(text, old, new, line, says):
    (problem,) = problems(edited(text, old, new))
    assert problem.where.line == line
    assert says in problem.message


def test_all_problems_come_in_one_go():
    text = PORTAL
    for old, new in (
        ("S275", "S276"),
        ("[0, 4 m]", "[0, 4]"),
        ("D, to: C", "D, to: X"),
        ("5 kN", "5 m"),
        ("35 G", "35 Q"),
    ):
        text = edited(text, old, new)
    assert [problem.where.line for problem in problems(text)] == [1, 4, 11, 14, 16]


REGULAR = """\
defaults: {material: A36}
frame:
  bays: [6 m, 4 m]
  storeys: [4 m, 10 x 3 m]
  base: pinned
  columns: {1..2: [W8x31, W8x40, W8x35], 3..11: W8x24}
  beams: {1..11: W12x22}
  members: {beam-*: {Lb: 0}, beam-*1: {section: W14x22}}
loads:
  W: {nodes: [{node: A2..10, Fx: 1 kN}]}
"""


def test_the_short_form():
    model = parse_model(REGULAR)
    members, top = model.members, model.nodes["C11"]
    assert (len(members), len(model.nodes), list(model.supports), top.x, top.y) == (55, 36, ["A0", "B0", "C0"], 10, 34)
    assert (members["col-B2"].start, members["col-B2"].end, members["col-B2"].section.name) == ("B1", "B2", "W8x40")
    assert [members[f"beam-BC{floor}"].section.name for floor in (1, 11)] == ["W14x22", "W12x22"]
    assert members["beam-BC1"].design.Lb == (0, 0)
    assert [load.node for load in model.loads["W"].nodes] == [f"A{level}" for level in range(2, 11)]


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ("3..11", "4..11", "storey 3"),
        ("3..11", "2..11", "twice"),
        ("3..11", "3..12", "outside"),
        (", W8x35]", "]", "one for each column line"),
        ("10 x 3 m", "10 x 3", "no unit"),
        ("beam-*1:", "beam-AC1:", "no member 'beam-AC1'"),
        ("loads", "members: {col-A1: {from: A0, to: B1, section: W8x31}}\nloads", "already"),
    ],
)
def test_wrong_short_forms(old, new, says):
    assert says in problems(edited(REGULAR, old, new))[0].message


@pytest.mark.parametrize(("design", "ground"), [("I", ["W8x58", "W8x67"]), ("II", ["W8x67", "W10x66"])])
def test_lu_frame_1(design, ground):
    """Lu et al. 1975: Table 2; and Appendix A, where a floor carries 1.1 k/ft and the wind is 3.1 + 9 x 3.8 kips."""
    model = read_model(ROOT / f"examples/lu-1975/frame-1-design-{design}.yaml")
    assert [model.members[f"col-{line}1"].section.name for line in "ABCD"] == ground + ground[::-1]
    assert sum(load.Fx for load in model.loads["W"].nodes) == pytest.approx(37.3 * KIP)
    assert sum(load.w[0] * 20 * FOOT for load in model.loads["D"].members) == pytest.approx(-60 * (9 * 1.1 + 0.8) * KIP)


def test_reading_loads_no_heavy_library():
    script = (
        "import sys; from sidesway.reading import read_model; read_model('examples/force-tables/own-table.yaml');"
        "print(*sorted({'pint', 'scipy', 'openpyxl'} & sys.modules.keys()))"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == ""


def test_forces_without_a_level():
    with pytest.raises(InputError, match="P: expected forces under a level"):
        parse_model("members: {C: {section: W8x31, material: A36, length: 3 m, forces: {P: 600 kN}}}")


def test_a_table_in_place_of_a_model(tmp_path):
    (tmp_path / "forces.csv").write_text("member,P\nC1,10\n")
    with pytest.raises(InputError, match="name it in a model's `force_tables`"):
        read_model(tmp_path / "forces.csv")


def test_a_sheet_is_not_offered_as_the_model(tmp_path):
    for name in "portal.pdf", "portal.yaml":
        (tmp_path / name).write_text("")
    with pytest.raises(InputError, match=r"did you mean 'portal\.yaml'"):
        read_model(tmp_path / "portal")
