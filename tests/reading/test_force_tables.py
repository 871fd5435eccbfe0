"""Force tables: the same forces however the file was saved, and a located refusal where it is in doubt."""

import csv
import io

import numpy as np
import pytest
from openpyxl import Workbook

from reading_models import edited
from sidesway.errors import InputError
from sidesway.reading import parse_model

CLEAN = """\
member,section,combination,station (m),P (kN),Mx (kNm),My (kNm)
Cé,HEB200,U1,0,1250.5,-20,0
Cé,HEB200,U1,4,1250.5,30.25,5
Cé,HEB200,U2,0,-40,1,0
Cé,HEB200,U2,4,-40,2,0
B1,IPE300,U1,0,0,0,0
B1,IPE300,U1,3,0,90,0
B1,IPE300,U1,6,0,0,0
"""
AXIAL = "axial: compression-positive"
HEADINGS, *ROWS = CLEAN.splitlines(keepends=True)


@pytest.fixture
def read(tmp_path):
    def read(content, keys=AXIAL, more="", name="forces.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        text = f"defaults: {{material: S275}}\nforce_tables: [{{file: {name}, level: factored, {keys}}}]\n{more}"
        return parse_model(text, str(tmp_path / "model.yaml"))

    return read


def workbook(**sheets):
    book, content = Workbook(), io.BytesIO()
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for row in csv.reader(text.splitlines()):
            sheet.append([float(cell) if cell.lstrip("-").replace(".", "").isdigit() else cell for cell in row])
    book.save(content)
    return content.getvalue()


def assert_clean(model):
    (table,) = model.force_tables
    assert (table.members, table.combinations, table.level) == (("Cé", "B1"), ("U1", "U2"), "factored")
    assert [(member.length, member.section.d) for member in model.lone_members] == [(4, 0.2), (6, 0.3)]
    assert (table.member.tolist(), table.combination.tolist()) == ([0, 0, 0, 0, 1, 1, 1], [0, 0, 1, 1, 0, 0, 0])
    assert table.x.tolist() == [0, 4, 0, 4, 0, 3, 6]
    assert (table.P / 1e3).tolist() == [1250.5, 1250.5, -40, -40, 0, 0, 0]
    assert (table.Mx / 1e3).tolist() == [-20, 30.25, 1, 2, 0, 90, 0]
    assert (table.My / 1e3).tolist() == [0, 5, 0, 0, 0, 0, 0]


SAVED = {
    "clean": CLEAN,
    "title rows": "Job 12, tower\n\nMember forces\n" + CLEAN,
    "semicolons": "sep=;\n" + CLEAN.replace(",", ";").replace(".", ",").replace("1250", "1.250"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "windows-1252": CLEAN.encode("cp1252"),
    "accents apart": CLEAN.replace("é", "e\u0301", 3),
    "blank rows": CLEAN.replace("\nB1", "\n\n,,,,,,\nB1"),
    "letter case": HEADINGS.upper() + ROWS[0] + ROWS[1].lower() + "".join(ROWS[2:]),
    "units row": "member,section,combination,station,P,Mx,My\n,,,[m],[kN],[kN-m],[kN-m]\n" + "".join(ROWS),
    "dashes in a units row": HEADINGS + ",,,m,-,-,-\n" + "".join(ROWS),
    "full-width brackets": CLEAN.replace("(", "（").replace(")", "）"),
    "units after a space": CLEAN.replace("(", "").replace(")", ""),
    "padded": CLEAN.replace(",", " , ").replace("\n", ",\n"),
    "thousands": CLEAN.replace("1250.5", '"1,250.5"').replace("-40", "(40)").replace("-20", "−20"),
    "shuffled": HEADINGS + "".join(ROWS[i] for i in (1, 6, 3, 4, 0, 5, 2)),
    "repeated headings and rows": CLEAN + HEADINGS + ROWS[0],
}


@pytest.mark.parametrize("how", SAVED)
def test_however_it_was_saved(read, how):
    assert_clean(read(SAVED[how]))


@pytest.mark.parametrize(
    ("name", "encoding"), [("Стойка", "cp1251"), ("柱", "gbk"), ("大梁", "cp932"), ("기둥", "cp949")]
)
def test_another_code_page_is_not_taken_for_windows_1252(read, name, encoding):
    with pytest.raises(InputError, match=r"csv:\d: .*save .* as UTF-8"):
        read(CLEAN.replace("Cé", name).encode(encoding))
    assert read(CLEAN.replace("Cé", "Größe").encode("cp1252")).force_tables[0].members[0] == "Größe"


def test_workbooks(read):
    assert_clean(read(workbook(Notes="Job 12", Forces=SAVED["title rows"]), name="f.xlsx"))
    split = workbook(Columns=HEADINGS + "".join(ROWS[:4]), Beams=HEADINGS + "".join(ROWS[4:]))
    with pytest.raises(InputError, match=r"sheet: \[Columns, Beams\]"):
        read(split, name="f.xlsx")
    both = read(split, f"{AXIAL}, sheet: [columns, Beams]", name="f.xlsx")
    assert [table.members for table in both.force_tables] == [("Cé",), ("B1",)]
    with pytest.raises(InputError, match=r"f\.xlsx:2: sheet 'B'.* already"):
        read(workbook(A=CLEAN, B=CLEAN), f"{AXIAL}, sheet: [A, B]", name="f.xlsx")
    with pytest.raises(InputError, match=r"f\.xlsx:7: .*'Mx \(kNm\)' is blank"):
        read(workbook(A=edited(CLEAN, "90", "=1+1")), name="f.xlsx")  # a formula that was never computed
    with pytest.raises(InputError, match="damaged"):
        read(split[:900], name="f.xlsx")


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("My (kNm)", "Myy (kNm)", 1, "did you mean 'Myy'"),
        ("My (kNm)", "My (kNm),p (kN)", 1, "could both be P"),
        ("P (kN)", "P", 1, "has no unit"),
        ("P (kN)", "P (kNm)", 1, "a force is needed"),
        ("P (kN)", "P (ton)", 1, "metric ton"),
        ("member", ROWS[0] + "member", 1, "above the headings"),
        ("30.25", "30,25", 3, "decimal comma"),
        ("30.25", '"30,25"', 3, "decimal point"),
        ("30.25,5", "30.25", 3, "has 6 cells"),
        ("30.25", "", 3, "is blank"),
        ("30.25", "nan", 3, "not a plain number"),
        ("30.25", "1e999", 3, "too large"),
        ("30.25", "3_0", 3, "not a plain number"),
        ("B1,IPE300,U1,3", ",IPE300,U1,3", 7, "fill_down"),
        ("B1,IPE300,U1,3", "B1,IPE330,U1,3", 7, "another section"),
        ("B1,IPE300,U1,3", "#N/A,IPE300,U1,3", 7, "spreadsheet's error"),
        ("B1,IPE300,U1,0", '"B1,IPE300,U1,0', 6, "quotation mark"),
        ("U2,4", "U2,3", 5, "no station at its end"),
        ("U2,0", "U2,-1", 4, "off the member"),
        ("U2,0", "U1,0", 4, "several sets of forces"),
        (ROWS[3], "", 4, "one station only"),
        (ROWS[4], "", 6, "no station at its start"),
    ],
)
def test_refusals(read, old, new, line, says):
    with pytest.raises(InputError, match=rf"forces\.csv:{line}: .*{says}"):
        read(edited(CLEAN, old, new))


def test_the_sign_of_axial_force_is_never_guessed(read):
    with pytest.raises(InputError, match=r"model\.yaml:2: say which sign"):
        read(CLEAN, keys="")
    (table,) = read(CLEAN, "axial: tension-positive, moments: hogging-positive").force_tables
    assert (table.P[0], table.Mx[0], table.My[1]) == (-1250.5e3, 20e3, -5e3)


@pytest.mark.parametrize(("mark", "decimal", "other"), [(",", "comma", "point"), (".", "point", "comma")])
def test_a_mark_that_could_be_either_is_asked_for(read, mark, decimal, other):
    text = CLEAN.replace(",", ";").replace("30.25", "30").replace("1250.5", f"1{mark}250")
    with pytest.raises(InputError, match="decimal or a thousands mark"):
        read(text)
    assert [read(text, f"{AXIAL}, decimal: {given}").force_tables[0].P[0] for given in (decimal, other)] == [
        1250,
        1250e3,
    ]


def test_the_model_lays_its_keys_over_the_table(read):
    model = read(CLEAN, more='members: {"*": {Lb: 2 m}, b1: {section: IPE400, Lb: 0}}')
    column, beam = model.lone_members
    assert (column.design.Lb, beam.design.Lb, beam.name, beam.section.d) == ((2, 2), (0, 0), "b1", 0.4)
    assert model.force_tables[0].members == ("Cé", "b1")
    assert read(CLEAN).digest != read(edited(CLEAN, "90", "91")).digest
    for more, says in (("B11: {Lb: 0}", "did you mean"), ("B1: {length: 7 m}", "no station at its end")):
        with pytest.raises(InputError, match=says):
            read(CLEAN, more=f"members: {{{more}}}")


def test_a_table_without_stations_is_uniform(read):
    keys = f"{AXIAL}, columns: {{station: none, Mx: none, My: none}}"
    (table,) = read("member,section,length [m],combination,P [kN]\nS1,HEB200,5,U1,80\n", keys).force_tables
    assert (table.x.tolist(), table.P.tolist(), table.Mx.tolist()) == ([0, 5], [80e3, 80e3], [0, 0])


ETABS = """\
TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3
,,,,,,m,kN,kN,kN,kN-m,kN-m,kN-m
Story1,C1,7,U1,Combination,,0,-500,10,-1,0.5,0,20
Story1,C1,7,U1,Combination,,3,-500,10,-1,0.5,3,-10
"""
SEVEN = "members: {7: {section: HEB200, length: 3.5 m}}"


def test_etabs(read):
    """CSI's help: P is positive in tension, M3 compresses the +2 face, and stations stop at the faces of supports."""
    (table,) = read(ETABS, "preset: etabs", SEVEN).force_tables
    found = np.array([table.P, table.Mx, table.My, table.Vx, table.Vy, table.torsion]) / 1e3
    assert table.x.tolist() == [0, 3, 3.5]
    assert found.tolist() == [[500] * 3, [20, -10, -15], [0, 3, 3.5], [-10] * 3, [1] * 3, [0.5] * 3]
    with pytest.raises(InputError, match="`length` must be given"):
        read(ETABS, "preset: etabs", "members: {7: {section: HEB200}}")
    with pytest.raises(InputError, match="the preset's `axial`"):
        read(ETABS, f"preset: etabs, {AXIAL}", SEVEN)


def test_load_cases_and_envelopes_must_be_left_out_by_name(read):
    rows = "".join(ETABS.splitlines(keepends=True)[3:])
    high, low = (rows.replace("U1,Combination,", f"Env,Combination,{step}") for step in ("Max", "Min"))
    for extra, says in ((rows.replace("U1,Combination", "Dead,LinStatic"), "single load case"), (high, "envelope")):
        with pytest.raises(InputError, match=rf"csv:6: .*{says}"):
            read(ETABS + extra, "preset: etabs", SEVEN)
        assert read(ETABS + extra, "preset: etabs, combinations: U*", SEVEN).force_tables[0].combinations == ("U1",)
    assert read(ETABS + high + low, "preset: etabs", SEVEN).force_tables[0].combinations == ("U1", "Env")


STAAD = """\
Beam,L/C,Node,Fx (kN),Fy (kN),Fz (kN),Mx (kNm),My (kNm),Mz (kNm)
7,1 Compression,1,10,0,0,0,0,0
,,2,-10,0,0,0,0,0
,2 Tension,1,-5,0,0,0,0,0
,,2,5,0,0,0,0,0
"""


def test_staad(read):
    """The axial forces are the example in STAAD.Pro's help on its Beam End Forces table."""
    (table,) = read(STAAD, "preset: staad", SEVEN).force_tables
    assert (table.x.tolist(), table.P.tolist()) == ([0, 3.5, 0, 3.5], [10e3, 10e3, -5e3, -5e3])


def test_end_actions_that_were_sorted_are_refused(read):
    turned = STAAD + ",3 Wind,2,-8,0,0,0,0,0\n,,1,8,0,0,0,0,0\n"
    with pytest.raises(InputError, match=r"csv:6: .*starts at another node"):
        read(turned, "preset: staad", SEVEN)


def test_a_shear_named_for_its_direction_is_refused(read):
    """A moment that falls by 120 kN·m over 4 m goes with a shear of 30 kN."""
    text = HEADINGS.replace("\n", ",Vx (kN),Vy (kN)\n") + "B1,IPE300,U1,0,0,120,0,0,30\nB1,IPE300,U1,4,0,0,0,0,30\n"
    with pytest.raises(InputError, match=r"csv:2: .*Vx is the shear that goes with Mx"):
        read(text)
    (table,) = read(text, f"{AXIAL}, columns: {{Vx: Vy, Vy: Vx}}").force_tables
    assert (table.Vx.tolist(), table.Vy.tolist()) == ([-30e3, -30e3], [0, 0])


def test_a_span_load_between_stations_is_not_passed_over(read):
    """A beam with fixed ends under 48 kN/m: wL²/12 = 49 kN·m hogging at the ends, and half that sagging between."""
    loaded = STAAD + ",3 Floor,1,0,84,0,0,0,49\n,,2,0,84,0,0,0,-49\n"
    with pytest.raises(InputError, match=r"csv:6: .*loaded between its stations"):
        read(loaded, "preset: staad", SEVEN)
    (table,) = read(loaded, "preset: staad, uniform_loads: true", SEVEN).force_tables
    moments = table.Mx[table.combination == 2]
    assert (moments[0], moments.max(), moments[-1]) == pytest.approx((-49e3, 24.5e3, -49e3))


def test_a_peak_between_inner_stations_is_not_passed_over(read):
    """A simple span of 6 m under 20 kN/m has 80 kN·m at its third points, and 90 in the middle."""
    rows = (f"B1,IPE300,U1,{x},0,{10 * x * (6 - x)},0,{60 - 20 * x}\n" for x in (0, 2, 4, 6))
    with pytest.raises(InputError, match=r"csv:3: .*misses part of Mx"):
        read(HEADINGS.replace("\n", ",Vx (kN)\n") + "".join(rows))


def test_every_missing_heading_is_reported_at_once(read):
    with pytest.raises(InputError) as error:
        read(edited(edited(CLEAN, "combination", "case"), "P (kN)", "N (kN)"))
    first, second = (problem.message for problem in error.value.problems)
    assert "{combination: HEADING}" in first
    assert "{P: HEADING}" in second
