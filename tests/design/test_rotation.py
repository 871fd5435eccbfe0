"""Frames that move further than an analysis with small rotations can follow."""

import pytest

import sidesway

EA = 29000 * 9.13  # kip, of a W8x31
RULES = ["aisc-1969", "aisc-1969-plastic", "aisc-360-asd", "aisc-360-lrfd", "bs5950-2000", "en1993-1-1", "tebedge-chen"]


def ridge(rise, P, foot="fixed", ends=("rigid", "rigid")):
    return {
        "units": {"system": "US", "length": "in", "force": "kip", "stiffness": "kip/in"},
        "defaults": {"material": "A36", "section": "W8x31", "Lb": 0, "Ly": 0},
        "nodes": {"A": [0, 0], "B": [120, rise], "C": [240, 0]},
        "supports": {"A": "pinned", "C": {"x": "fixed", "y": foot}},
        "members": {"left": {"from": "A", "to": "B", "ends": list(ends)}, "right": {"from": "C", "to": "B"}},
        "loads": {"D": {"nodes": [{"node": "B", "Fy": -P}]}},
        "combinations": {"working": {"service": "D"}, "factored": {"ultimate": "D"}},
    }


def three_pinned(share):
    """Under this share of the snap-through load of a von Mises truss, 2 EA θ³ / (3 √3)."""
    return ridge(4, share * 2 * EA * (4 / 120) ** 3 / 27**0.5, ends=("pinned", "pinned"))


def members(model, rules):
    return sidesway.check(model, rules=rules).rules[rules].members


@pytest.mark.parametrize("rules", RULES)
def test_a_frame_that_sinks_by_half_its_height_does_not_pass(rules):
    assert "pass" not in {member.status for member in members(ridge(100, 60, foot=0.5), rules).values()}


def test_the_limit_is_a_tenth_of_a_radian():
    """On a roller and a spring k the frame turns as a rigid body, by P / 2 k L; its own bending adds under 1%."""

    def turning(angle):
        model = ridge(100, 0.2)
        model["defaults"]["Kx"] = 1  # so soft a frame would otherwise fail on slenderness
        model["supports"]["C"] = {"y": 0.2 / (2 * angle * 240)}
        return members(model, "aisc-1969")["left"]

    assert (turning(0.098).status, turning(0.102).status) == ("pass", "not-covered")
    assert "turns by 0.102 rad under service" in turning(0.102).reasons[0]


@pytest.mark.parametrize("rules", RULES)
def test_an_arch_that_snaps_through_does_not_pass(rules):
    assert "pass" not in {member.status for member in members(three_pinned(1.05), rules).values()}


@pytest.mark.parametrize("drawn", ["held at the crown", "by half", "upright"])
def test_an_arch_is_found_however_it_is_drawn(drawn):
    model = three_pinned(1.05)
    (load,) = model["loads"]["D"]["nodes"]
    if drawn == "upright":
        model["nodes"] = {name: [-y, x] for name, (x, y) in model["nodes"].items()}
        load["Fx"] = -load.pop("Fy")
    else:
        model["supports"]["B"] = {"x": "fixed"}
    if drawn == "by half":
        del model["nodes"]["C"], model["supports"]["C"], model["members"]["right"]
        load["Fy"] /= 2
    assert "snaps through" in members(model, "aisc-1969")["left"].reasons[0]


def test_the_limit_of_an_arch_is_half_its_snap_through_load():
    """Its rotation ψ = P / 2 EA θ² grows by ψ / 2θ, which is 0.05 at 0.52 of that load."""
    below, above = (members(three_pinned(share), "aisc-1969")["left"] for share in (0.51, 0.53))
    assert (below.status, above.status) == ("pass", "not-covered")
    assert "snaps through" in above.reasons[0]


def test_a_ridge_that_spreads_freely_is_a_beam():
    """It turns by P L² / 24 EI, a ninth of its slope, but has no thrust to snap under."""
    model = ridge(4, 5)
    model["supports"]["C"] = {"y": "fixed"}
    assert sidesway.check(model, rules="aisc-1969").status == "pass"


def test_a_member_that_fails_keeps_that_verdict():
    """P / 2θ = 203 kip, or 22 ksi, against at most 0.6 Fy."""
    assert members(three_pinned(3.6), "aisc-1969")["left"].status == "fail"


def test_a_comparison_warns_of_it():
    found = sidesway.compare(three_pinned(1), rules="aisc-1969", increase="D")
    assert any("snaps through" in warning for warning in found.warnings)
