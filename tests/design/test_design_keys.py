"""Lengths, restraints, sway and load cases as the rule sets receive them. Expected values come from statics."""

import math

import pytest
from pytest import approx

import sidesway
from aisc_models import checked, warnings
from models import INCH, KIP, lone, portal, verdict
from sidesway.errors import InputError
from sidesway.reading import model_from_data

FOOT = 12 * INCH
PINS = {"ends": ["pinned", "pinned"]}


def bar(start, end, **keys):
    return {"from": start, "to": end, "section": "W10x49", **keys}


def frame(nodes, members, loads, without=(), **top):
    """The 24 ft by 12 ft portal, with more nodes and members, under nodal loads in kips."""
    model = portal(**top)
    model["nodes"] |= {name: [f"{x} ft", f"{y} ft"] for name, (x, y) in nodes.items()}
    model["members"] = {name: each for name, each in model["members"].items() if name not in without} | members
    forces = [{"node": node, "Fx": f"{x} kip", "Fy": f"{y} kip"} for node, (x, y) in loads.items()]
    return model | {"loads": {"D": {"type": "dead", "nodes": forces}}}


def feet(model, member, *symbols):
    values = verdict(model, member=member)["values"]
    return [values[symbol] / FOOT for symbol in symbols]


def result(model):
    return checked(model_from_data(model), "aisc-1969")


def assumptions(model):
    return " ".join(remark.text for remark in result(model).commentary.assumptions)


def chevron(**top):
    members = {"one": bar("B", "E"), "two": bar("E", "C"), "up": bar("A", "E", **PINS), "down": bar("E", "D", **PINS)}
    return frame({"E": (12, 12)}, members, {"B": (50, 0), "E": (0, -50)}, ["beam"], **top)


def test_a_chevron_holds_its_beam_in_the_plane_only():
    assert feet(chevron(), "one", "Lx", "Ly", "Lb") == approx([12, 24, 24])


def test_the_sheet_says_that_deflection_is_measured_by_panel():
    limited = {"limits": {"deflection": "1/360"}, "combinations": {"serviceability": {"s": "D"}}}
    assert "truss as a whole" in assumptions(chevron(**limited))
    assert "truss as a whole" not in assumptions(portal(**limited)) + assumptions(chevron())


@pytest.mark.parametrize(("top", "Ly"), [({}, 26), ({"restraints": list("ABCDE")}, 13)])
def test_a_ridge_holds_nothing_unless_it_is_listed(top, Ly):
    model = frame({"E": (12, 17)}, {"one": bar("B", "E"), "two": bar("C", "E")}, {"E": (0, -20)}, ["beam"], **top)
    assert feet(model, "two", "Lx", "Ly", "Lb") == approx([26, Ly, Ly])


def test_a_bracket_holds_nothing_and_is_a_cantilever():
    members = {"low": bar("A", "E"), "high": bar("B", "E"), "bracket": bar("E", "F")}
    model = frame({"E": (0, 8), "F": (2, 8)}, members, {"F": (-1, -10), "B": (0, -60)}, ["left"])
    assert feet(model, "high", "Lx", "Ly", "Lb") == approx([12, 12, 12])
    assert verdict(model, member="bracket")["values"]["Ky"] == 2


def test_the_stiffer_part_of_a_stepped_column_buckles_with_the_weaker():
    members = {"low": bar("A", "E", section="W14x90"), "high": bar("E", "B")}
    model = frame({"E": (0, 8)}, members, {"B": (0, -60)}, ["left"])
    assert feet(model, "low", "Ly") + feet(model, "high", "Ly") == approx([12 * math.sqrt(362 / 93.4), 12])


def test_uplift_finds_the_unbraced_flange():
    loads = {"D": {"type": "dead"}, "W": {"type": "wind", "reversible": False}}
    model = lone("W16x26", "30 ft", {"Mx": [0, "20 kip*ft", 0]}, "D", top={"loads": loads}, Lb={"top": 0})
    model["members"]["M"]["forces"]["W"] = {"Mx": [0, "-50 kip*ft", 0]}
    Fb = 12e3 / (360 * 15.7 / (5.5 * 0.345))
    assert verdict(model)["ratio"] == approx(0.75 * 30 * 12 / 38.4 / Fb)


@pytest.mark.parametrize(("keys", "Cb"), [({}, 1.75), ({"Lb": "15 ft"}, 1), ({"braces": ["15 ft"]}, 1.3)])
def test_a_gradient_counts_only_where_the_segment_is_placed(keys, Cb):
    assert verdict(lone("W16x26", "30 ft", {"Mx": ["30 kip*ft", 0]}, **keys))["values"]["Cb"] == approx(Cb)


@pytest.mark.parametrize("rules", ["aisc-1969", "aisc-360-asd"])
def test_braces_do_not_part_the_two_moments_of_a_beam_column(rules):
    """The member is too short to buckle laterally, so a brace can gain it nothing."""
    forces = {"P": "120 kip", "Mx": ["40 kip*ft", 0], "My": [0, "15 kip*ft"]}
    bare, braced = (verdict(lone("W10x49", "8 ft", forces, **keys), rules) for keys in ({}, {"braces": ["4 ft"]}))
    assert braced["ratio"] == approx(bare["ratio"])


def swaying(**keys):
    model = portal()
    model["members"]["left"] |= keys
    return model


@pytest.mark.parametrize("rules", ["aisc-1969", "aisc-360-asd"])
def test_a_column_that_sways_out_of_the_plane_needs_its_k(rules):
    found = verdict(swaying(sway={"y": True}), rules, "left")
    assert found["status"] == "not-covered" and "needs Ky" in found["reason"]
    assert verdict(swaying(sway={"y": True}, Ky=1.8), rules, "left")["status"] == "pass"


def test_a_k_about_one_axis_does_not_answer_for_sway_about_the_other():
    model = lone("W10x49", "12 ft", {"P": "100 kip"}, sway={"x": True, "y": True}, Kx=1.5)
    assert verdict(model)["status"] == "not-covered"


@pytest.mark.parametrize("model", [swaying(sway=True), lone("W10x49", "12 ft", {"P": "100 kip"}, sway=True, Kx=1.5)])
def test_a_plain_sway_leaves_the_other_axis_at_1_with_a_warning(model):
    assert verdict(model, member=next(iter(model["members"])))["values"]["Ky"] == 1
    assert "type Ky" in warnings(result(model))


def test_a_short_length_in_a_sway_storey_draws_a_warning():
    assert "typed shorter" in warnings(result(swaying(Lx="6 ft")))
    assert not warnings(result(swaying(Lx="6 ft", Kx=4))) + warnings(result(swaying(Ly="6 ft")))


def test_load_cases_of_different_shapes_add_up():
    model = lone("W10x49", "12 ft", {"Mx": [0, "10 kip*ft", 0]}, "D", top={"combinations": {"working": {"c": "D - L"}}})
    model["members"]["M"]["forces"]["L"] = {"Mx": [0, "-20 kip*ft", 0, 0, "5 kip*ft"]}
    assert verdict(model)["values"]["Mx"] == approx((7.5 + 20) * KIP * FOOT)


def test_second_order_forces_are_not_scaled_up():
    model = lone("W10x49", "12 ft", {"P": "100 kip", "order": "second"}, "D", top={"loads": {"D": {"type": "dead"}}})
    assert verdict(model)["status"] == "pass"
    with pytest.raises(InputError, match="cannot be scaled up"):
        sidesway.check(model, "aisc-360-lrfd")


def test_the_sheet_says_when_typed_wind_acts_one_way_only():
    assert "W acts in one sense only" in assumptions(portal(combinations={"working": {"a": "D + W"}}))
    assert "one sense only" not in assumptions(portal(combinations={"working": {"a": "D + W", "b": "D - W"}}))


def test_a_weight_typed_without_its_minus_sign_draws_a_warning():
    model = portal()
    model["loads"]["W"]["members"] = [{"member": "beam", "uniform": "0.3 kip/ft"}]
    model["loads"]["D"]["nodes"] = [{"node": "B", "Fy": "2 kip"}]  # relieves the span load
    assert not sidesway.check(model).warnings
    model["loads"]["D"] = {
        "type": "dead",
        "nodes": [{"node": "B", "Fy": "5 kip"}, {"node": "C", "Fy": "-5 kip"}],
        "members": [{"member": "beam", "uniform": "1.2 kip/ft"}],
    }
    [warning] = sidesway.check(model).warnings
    assert "dead load D acts UPWARDS on B, beam." in warning
