"""That everything fits the page and can be read, whatever the names and the size of the frame."""

import re
from collections import Counter

import pytest
from PIL import Image
from weasyprint import HTML
from weasyprint.formatting_structure import boxes

from commands import PASSING, saved
from models import lone
from sidesway.formula.printing import Fenced, Row, Text
from sidesway.report.charts import Series, xy_chart
from sidesway.report.maths import to_html
from sidesway.report.svg import Canvas, text_width


def spills(box, edge):
    """Text that passes the right edge of its cell or of the page."""
    if isinstance(box, boxes.TableCellBox):
        edge = min(edge, box.border_box_x() + box.border_width())
    if isinstance(box, boxes.TextBox) and box.text.strip() and box.position_x + box.width > edge + 1:
        yield box.text
    for child in getattr(box, "children", ()):
        yield from spills(child, edge)


def test_long_names_and_long_formulas_stay_in_their_cells(sheet):
    forces = {"name": "persistent_situation_" * 4, "P": "400 kN", "Mx": ["-20 kN*m", "50 kN*m"], "My": "5 kN*m"}
    model = lone("HEB200", "4 m", [forces], "factored", "S355", {"units": "SI", "title": "Склад " * 30})
    model["members"] = {"Колонна_" * 10: model["members"]["M"]}
    for page in HTML(string=sheet("check", saved(model), "--rules", "en1993-1-1")).render().pages:
        box = page._page_box
        assert list(spills(box, box.content_box_x() + box.width)) == []


def within(box, kind):
    if isinstance(box, kind):
        yield box
    for child in getattr(box, "children", ()):
        yield from within(child, kind)


def labels(svg):
    """The place, size and words of each."""
    found = re.findall(r'<text x="(.*?)" y="(.*?)" font-size="(.*?)".*?>(.*?)</text>', svg)
    return [(float(x), float(y), float(size), words) for x, y, size, words in found]


def drawings(page, name):
    return re.findall(f'<svg [^>]*aria-label="{name}".*?</svg>', page)


def grid(storeys, bays, wind="7 kip"):
    frame = {"bays": f"{bays} x 25 ft", "storeys": f"{storeys} x 12 ft", "base": "fixed"}
    gravity, sideways = {"member": "beam-*", "uniform": "-1.25 kip/ft"}, {"node": f"A1..{storeys}", "Fx": wind}
    return {
        "defaults": {"material": "A992"},
        "frame": frame | {"columns": {f"1..{storeys}": "W14x455"}, "beams": {f"1..{storeys}": "W33x118"}},
        "loads": {"D": {"members": [gravity], "nodes": [sideways]}},
        "combinations": {"factored": {"U": "D"}},
    }


def test_a_deeply_nested_condition_stays_in_its_cell(sheet):
    head, _, rest = sheet("rules", "show", "en1993-1-1").partition("<tbody>")
    checks = rest.partition("</tbody>")[0]  # the one for the cross-section has brackets six deep
    for page in HTML(string=head + checks).render().pages:
        box = page._page_box
        assert list(spills(box, box.content_box_x() + box.width)) == []


@pytest.mark.parametrize("words", ["WAREHOUSE_" * 15, "Northern Regional Warehouse " * 6 + "2"])
def test_the_title_block_keeps_off_the_page_and_what_it_shortens_is_given_in_full(sheet, words):
    Image.new("RGB", (40, 20)).save("logo.png")
    model = PASSING | {"title": f"T{words}", "project": {"job": f"J{words}", "checker": f"C{words}"}}
    page = sheet("check", saved(model), "--detail", "none", "--logo", "logo.png")
    assert all(letter + words in page.partition("<main>")[2] for letter in "TJC")
    head = re.search(r"@top-left {(.*?)}", page, re.DOTALL)[1]  # of a browser's printout
    assert head.count("\\002026") == 3  # each is cut short by an ellipsis
    box = HTML(string=page).render().pages[0]._page_box
    (block,) = (table for margin in within(box, boxes.MarginBox) for table in within(margin, boxes.TableBox))
    assert block.border_box_y() + block.border_height() < box.content_box_y()


@pytest.mark.parametrize(("storeys", "bays"), [(40, 2), (2, 30)])
def test_a_large_frame_is_drawn_in_parts_with_every_name_and_load_once(sheet, storeys, bays):
    page = sheet("analyse", saved(grid(storeys, bays)), "--order", "first")
    assert min(size for _, _, size, _ in labels(page)) >= 6
    parts = drawings(page, "The frame")
    assert f"Part {len(parts)} of {len(parts)}:" in page
    names = Counter(words for part in parts for *_, words in labels(part) if words.startswith(("col-", "beam-")))
    assert list(names.values()) == [1] * (storeys * (2 * bays + 1))
    loads = Counter(words for part in drawings(page, "Load case D") for *_, words in labels(part))
    assert loads == {"1.25": storeys * bays, "7": storeys}


def test_the_size_of_a_level_force_is_written_off_its_arrow(sheet):
    (drawing,) = drawings(sheet("analyse", saved(grid(1, 1, "17.79 kip"))), "Load case D")
    ((y, size),) = ((y, size) for _, y, size, words in labels(drawing) if words == "17.79")
    shaft = float(re.search(r'<path d="M\S+ ([\d.]+)L\S+ \1" fill="none" stroke="#b3201b"', drawing)[1])
    assert not y - size < shaft < y


def test_the_size_of_a_line_load_makes_way_for_the_arrow_of_a_point_load(sheet):
    model = grid(1, 1)
    model["loads"]["D"] = {"members": [{"member": "beam-*", "uniform": "-1.25 kip/ft"}]}
    model["loads"]["D"]["members"].append({"member": "beam-*", "point": "-3 kip", "at": "12.5 ft"})
    (drawing,) = drawings(sheet("analyse", saved(model)), "Load case D")
    found = {words: (x, size) for x, _, size, words in labels(drawing)}
    (x, size), middle = found["1.25"], 250 / 2  # the drawing is half a page wide
    assert "3" in found
    assert abs(x - middle) > text_width("1.25", size) / 2


def test_the_only_argument_of_a_function_is_broken_into_lines():
    terms = [part for _ in range(30) for part in (Text(" + ", "operator"), Text("1000", "number"))][1:]
    call = Row((Text("ln", "word"), Fenced(Row((Row(tuple(terms)),)))))
    assert to_html(call, 300).count('class="l"') >= 3  # 30 terms of about 28 pt


def test_a_long_axis_label_and_legend_stay_on_the_chart():
    chart = xy_chart([Series("W" * 90, [0, 1], [0, 1])], "X" * 90, "y", width=250)
    for x, _, size, words in labels(chart):
        assert x + text_width(words, size) / (1 if words.startswith("W") else 2) <= 250


@pytest.mark.parametrize("name", ["עמוד ראשי", "عارضة رئيسية"])
def test_a_name_that_runs_from_the_right_is_set_whole_and_as_text(name):
    canvas = Canvas(200, 50)
    canvas.text((100, 25), f"{name}<x>")
    assert labels(canvas.svg()) == []  # which the PDF would set letter by letter
    page = HTML(string=canvas.svg()).render().pages[0]._page_box
    assert "".join(box.text for box in within(page, boxes.TextBox)).replace(" ", "") == f"{name}<x>".replace(" ", "")
