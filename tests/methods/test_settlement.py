"""A pinned portal whose one foot sinks by s turns as a rigid body: it leans s / span, with no first-order moment."""

import pytest

import sidesway

SPAN, P = 240, 46
FIRST_ORDER = ["aisc-1969", "aisc-1989", "aisc-1969-plastic", "effective-length", "kanchanalai-1977", "tebedge-chen"]


def on_springs(right, left="fixed", P=P):
    return {
        "units": {"system": "US", "length": "in", "force": "kip", "stiffness": "kip/in"},
        "defaults": {"material": "A36", "section": "W8x31", "Lb": 0, "Ly": 0},
        "nodes": {"A": [0, 0], "B": [0, 168], "C": [SPAN, 168], "D": [SPAN, 0]},
        "supports": {"A": {"x": "fixed", "y": left}, "D": {"x": "fixed", "y": right}},
        "members": {
            "left": {"from": "A", "to": "B"},
            "beam": {"from": "B", "to": "C", "section": "W18x50"},
            "right": {"from": "D", "to": "C"},
        },
        "loads": {"D": {"nodes": [{"node": ["B", "C"], "Fy": -P}]}},
        "combinations": {"working": {"service": "D"}, "factored": {"ultimate": "D"}},
    }


def lean(model):
    return sidesway.check(model, rules="aisc-1969").rules["aisc-1969"].members["left"].checks["settlement"].ratio / 500


@pytest.mark.parametrize("rules", FIRST_ORDER)
def test_a_frame_that_leans_as_it_settles_does_not_pass(rules):
    """It leans 1/10, so each column takes about 46 kip x 16 in, with 1/(1 - P/Pcr) on top, against Mp = 1094 kip in."""
    found = sidesway.check(on_springs(2), rules=rules).rules[rules]
    assert {member.status for member in found.members.values()} == {"not-covered"}
    assert "second-order" in found.members["left"].reasons[0]


def test_the_limit_is_a_lean_of_1_in_500():
    assert lean(on_springs(20)) == pytest.approx(P / 20 / SPAN)
    assert [sidesway.check(on_springs(k), rules="aisc-1969").status for k in (95, 97)] == ["not-covered", "pass"]


def test_equal_settlement_and_light_loads_do_no_harm():
    assert lean(on_springs(2, left=2)) == 0
    assert lean(on_springs(2, P=2)) == 0  # it leans 1/240, but 4 kip x 0.7 in is 0.3% of a column's yield moment


def test_stout_columns_do_not_excuse_a_weak_beam():
    """92 kip x 0.81 in is 0.2% of the columns' yield moments, but 14% of the beam's 536 kip in."""
    model = on_springs(40)
    model["defaults"]["section"], model["members"]["beam"]["section"] = "W14x311", "W12x14"
    assert lean(model) == pytest.approx(P / 40 / SPAN)


def test_a_column_on_a_beam_sinks_too():
    """By P L^3 / 48 E I, with I = 4330 in^4."""
    model = on_springs(2)
    model["nodes"] |= {"E": [SPAN - 200, 0], "F": [SPAN + 200, 0]}
    model["supports"] = {"A": "pinned", "E": "pinned", "F": "pinned"}
    model["members"]["right"]["ends"] = ["pinned", "rigid"]
    model["members"] |= {a + b: {"from": a, "to": b, "section": "W14x311"} for a, b in ("ED", "DF")}
    assert lean(model) == pytest.approx(P * 400**3 / (48 * 29000 * 4330) / SPAN)


def test_a_second_order_method_needs_no_such_condition():
    found = sidesway.check(on_springs(2), rules="p-delta").rules["p-delta"].members["left"]
    assert "settlement" not in found.checks
    assert found.status in ("fail", "unstable")


def test_a_comparison_says_that_its_factor_is_not_the_frame_s():
    found = sidesway.compare(on_springs(20), rules="effective-length", increase="D", nominal=True)
    assert not found.rules["effective-length"].covered
    assert any("NOT the structure's" in warning for warning in found.warnings)
    assert any("feet sink" in warning for warning in found.warnings)


@pytest.mark.parametrize(("spring", "marked"), [(20, True), ("fixed", False)])
def test_the_sheet_marks_such_a_factor_wherever_it_stands(tmp_path, spring, marked):
    sidesway.compare(on_springs(spring), rules="aisc-1969", increase="D").save(tmp_path / "sheet.html")
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    assert ("* Not all is covered" in page, "(not all covered)</h2>" in page) == (marked, marked)
