"""What the sheets say."""

import re

import pytest

from commands import FAILING, PASSING, pdf_pages, run, saved
from models import lone, portal
from sidesway.design.registry import Registry
from sidesway.report.tables import Column, Table
from sidesway.report.text import ratio_text
from sidesway.units import NUMBER


def test_every_page_has_the_title_block_and_the_hash():
    model = FAILING | {"title": "Canopy", "project": {"job": "2417", "engineer": "AB", "checker": "CD"}}
    assert run("check", saved(model), "-o", "sheet.pdf").status == 1
    pages = pdf_pages("sheet.pdf")
    assert len(pages) > 1
    assert "FAIL" in pages[0]
    for number, page in enumerate(pages, 1):
        assert all(text in page for text in ("Canopy", "2417", "AB", "CD", f"{number} of {len(pages)}"))
        assert re.search(r"Sidesway \S+ · model.yaml · SHA-256 [0-9a-f]{16}", page)


@pytest.mark.parametrize(
    ("flags", "worked"),
    [("", "worst fails other"), ("--detail all", "worst fails light other"), ("--detail none", "")],
)
def test_whose_working_is_shown(sheet, flags, worked):
    def column(section, P):
        return lone(section, "12 ft", {"P": f"{P} kip"})["members"]["M"]

    loads = {"light": 100, "fails": 200, "worst": 250}
    members = {name: column("W8x31", P) for name, P in loads.items()} | {"other": column("W12x65", 10)}
    page = sheet("check", saved(PASSING | {"members": members}), *flags.split())
    assert re.findall(r'class="member[^>]*>(\w+):', page) == worked.split()


@pytest.mark.parametrize(
    ("flags", "paper", "load"),
    [("", "Letter", "100 kip"), ("--units si", "A4", "444.8 kN"), ("--paper a4", "A4", "100 kip")],
)
def test_units_and_paper(sheet, flags, paper, load):
    page = sheet("check", saved(PASSING), *flags.split()).replace("\N{NO-BREAK SPACE}", " ")
    assert f"size: {paper};" in page
    assert load in page
    assert ("1 ksi = 6.895 N/mm²" in page) == ("kN" in load)


@pytest.mark.parametrize("rules", Registry().ids)
def test_every_rule_set_has_a_sheet_and_a_list_of_formulas(sheet, rules):
    page = sheet("check", saved(portal()), "--rules", rules)
    assert all(part in page for part in ("Assumptions", "Not checked", "Equilibrium", "All members", "Calculation"))
    assert not re.search(r"\b(nan|None)\b", page)
    assert set(re.findall(r'href="#(.*?)"', page)) <= set(re.findall(r' id="(.*?)"', page))
    assert "<h2>Checks</h2>" in sheet("rules", "show", rules)


def test_the_comparison_draws_no_curve_for_a_rule_set_that_covers_nothing(sheet):
    forces = {"P": "80 kip", "Mx": "30 kip*ft"}  # the 1978 method is for the minor axis
    page = sheet("compare", saved(lone("W8x31", "12 ft", forces)), "--rules", "aisc-1969,kanchanalai-lu-1978")
    chart = page.partition("Interaction diagram")[2].partition("</svg>")[0]
    assert ">aisc-1969<" in chart
    assert "kanchanalai" not in chart


@pytest.mark.parametrize(("ratio", "text"), [(1.0, "1.000"), (1.0002, "1.001"), (0.9996, "1.000"), (None, "–")])
def test_a_failure_never_prints_as_1(ratio, text):
    assert ratio_text(ratio) == text


def test_noise_does_not_round_a_load_and_its_reaction_apart():
    table = Table("", [Column("", NUMBER)] * 2, [(27.975 + 1e-12, -27.975 + 1e-12)])
    ((load, reaction),) = table.printed("SI")
    assert reaction == f"−{load}"


def test_the_first_page_has_a_key_to_its_marks(sheet):
    model = portal()
    model["supports"] = {node: {"x": "fixed", "y": "fixed", "rz": "5000 kip*ft/rad"} for node in model["supports"]}
    first = sheet("check", saved(model), "--rules", "aisc-360-lrfd").partition('class="contents"')[0]
    assert "A spiral is a rotational spring." in first
    assert re.search(r"[+-] N</td>.*such as notional loads", first, re.DOTALL)


def test_a_long_table_has_its_key_at_its_head(sheet):
    members = {f"M{number}": PASSING["members"]["M"] for number in range(50)}
    page = sheet("check", saved(PASSING | {"members": members}), "--detail", "none").partition(">All members</h2>")[2]
    assert page.index("1 is the limit") < page.index("<table")
