"""AISC 1969 Part 2 and the biaxial methods, against Kanchanalai's (1977) equations worked separately."""

from math import hypot, log, pi, sqrt

import pytest
from pytest import approx

from method_models import (
    BF,
    IX,
    IY,
    KIP_IN,
    MPX,
    MPY,
    PY,
    RY,
    D,
    E,
    allowable,
    checked,
    euler,
    load_factor,
    lone,
    member,
    sway_column,
    warnings,
)
from sidesway.errors import InputError

PLASTIC = "aisc-1969-plastic"
MM = (1.07 - 168 / RY * 6 / 3160) * MPX
PCR = 1.7 * allowable(168 / RY)


def factored(P=0, Mx=0, My=0, **keys):
    return lone({"P": P, "Mx": Mx, "My": My}, level="factored", **keys)


def failed(found):
    return [name for name, check in found.checks.items() if check.status == "fail"]


def test_part_2_column():
    found = member(factored(170, 510), PLASTIC)
    assert (found.status, found.ratio) == ("fail", approx(1.0135, rel=0.005))
    assert found.checks["2.4-3"].ratio == approx(170 / PY + 510 / (1.18 * MPX))


def test_Mm_is_the_specification_s_own_up_to_the_elastic_critical_moment():
    column = member(factored(20, 400, length=340), PLASTIC)
    assert column.values["Mm"] == approx((1.07 - 340 / RY * 6 / 3160) * MPX * KIP_IN)
    # Kanchanalai's Eq. 1.6, with Iy = 9.59 in^4, J = 0.262 in^4 and Cw = 565 in^6
    critical = pi / 220 * sqrt(E * 9.59 * E / 2.6 * 0.262 + (pi * E / 220) ** 2 * 9.59 * 565)
    beam = member(factored(1, 400, length=220, section="W16x26"), PLASTIC)
    assert beam.values["Mm"] == approx(critical * KIP_IN, rel=0.005)


def test_a_square_tube_needs_no_lateral_bracing():
    assert "bracing" not in member(factored(Mx=100, length=300, section="HSS8x8x1/2"), PLASTIC).checks
    assert "bracing" in member(factored(Mx=100, length=300, section="HSS12x4x1/2"), PLASTIC).checks


def test_a_beam_reaches_its_plastic_moment_only_if_braced_for_a_hinge():
    assert member(factored(Mx=0.99 * MPX, Lb=38 * RY), PLASTIC).status == "pass"
    assert failed(member(factored(Mx=1.01 * MPX, Lb=38 * RY), PLASTIC)) == ["moment-x"]
    assert failed(member(factored(Mx=0.99 * MPX, Lb=62 * RY), PLASTIC)) == ["bracing"]
    assert member(factored(Mx=[0.99 * MPX, 0], length=62 * RY), PLASTIC).status == "pass"


@pytest.mark.parametrize(
    ("data", "limit"),
    [
        (factored(10, 100, section="W8x31"), "flange"),
        (factored(100, 100, section="W16x31", length=60), "web"),
        (factored(0.87 * PY, length=20), "axial-load"),
        (factored(0.77 * PY, length=20, Kx=1.5), "axial-load"),
        (factored(5, 50, length=460, Ly=0, Lb=0), "slenderness-x"),
    ],
)
def test_the_limits_of_part_2(data, limit):
    assert failed(member(data, PLASTIC)) == [limit]
    assert member(data, PLASTIC, nominal=True).status == "pass"


def test_part_2_checks_the_net_section_and_refuses_biaxial_bending():
    assert failed(member(factored(-0.9 * PY, An="8 in^2"), PLASTIC)) == ["tension"]
    assert "both axes" in member(factored(50, 100, 20), PLASTIC).reasons[0]


@pytest.mark.parametrize(("storeys", "second_order"), [(2, False), (3, True)])
def test_part_2_analyses_a_taller_frame_to_second_order(storeys, second_order):
    tiers = f"1..{storeys}"
    frame = {"bays": ["20 ft"], "storeys": ["12 ft"] * storeys, "columns": {tiers: "W8x40"}, "beams": {tiers: "W16x36"}}
    loads = {"D": {"type": "dead", "nodes": [{"node": "A1", "Fy": "-10 kip"}]}}
    result = checked({"frame": frame | {"base": "fixed"}, "defaults": {"material": "A36"}, "loads": loads}, PLASTIC)
    assert result.response.second_order == second_order
    assert result.plan.combinations[0].factors == (("D", 1.7),)


@pytest.mark.parametrize(("rules", "expected"), [("aisc-1969", 1.3793), ("pillai", 1.5247), ("tebedge-chen", 1.585)])
def test_nominal_biaxial_strength(rules, expected):
    data = lone({"P": 100, "Mx": 300, "My": 80}, level="F")
    assert load_factor(data, rules, "F", None) == approx(expected, rel=0.005)


def test_the_biaxial_equations_at_factored_load():
    P, Mx, My = 150, 400, 100
    x, y = Mx / (1 - P / euler(IX, 168)) / MM, My / (1 - P / euler(IY, 168)) / MPY
    p, left = P / PY, 1 - P / PCR
    xi, eta = 0.4 + p + BF / D, 1.6 - p / (2 * log(p))
    pillai, chen = (member(factored(P, Mx, My), rules).checks for rules in ("pillai", "tebedge-chen"))
    assert pillai["5.12"].ratio == approx(P / PCR + hypot(Mx, My) / (Mx + My) * (x + y))
    assert pillai["5.10b"].ratio == approx(p + Mx / MPX + My / MPY)
    assert chen["1.18"].ratio == approx((x / left) ** xi + (y / left) ** xi)
    assert chen["1.19"].ratio == approx((Mx / (1.18 * (1 - p) * MPX)) ** eta + (My / MPY) ** eta)


def test_pillai_does_not_let_a_second_moment_rescue_a_column():
    assert member(factored(200, 0, 135), "pillai").status == "fail"
    found = member(factored(200, 100, 135), "pillai")
    assert found.checks["5.12"].ratio < 1
    assert failed(found) == ["each-axis"]


def test_tebedge_chen_keeps_its_own_section_strength_about_the_minor_axis_alone():
    P, moment = 0.5 * PY, 0.8 * MPY
    found = member(factored(P, 0, [moment, -moment], length=40), "tebedge-chen")
    assert found.status == "pass"
    assert found.checks["1.19"].ratio == approx((0.8 / (1.19 * 0.75)) ** (1.6 - 0.5 / (2 * log(0.5))))


@pytest.mark.parametrize("rules", ["pillai", "tebedge-chen", "springfield"])
def test_the_biaxial_methods_need_a_compact_section_only_where_it_is_bent(rules):
    assert member(factored(100, section="W14x30", length=60), rules).status == "pass"
    assert "not compact" in member(factored(100, 50, 10, section="W14x30", length=60), rules).reasons[0]


@pytest.mark.parametrize("rules", ["pillai", "tebedge-chen", "springfield"])
def test_the_biaxial_methods_refuse_working_forces(rules):
    with pytest.raises(InputError, match="needs factored forces"):
        checked(lone({"P": 100, "Mx": 300, "My": 80}), rules)


def test_tebedge_chen_at_the_ends_of_its_range():
    beam = member(factored(0, 400, 100, Lb=0), "tebedge-chen")
    assert beam.checks["1.19"].ratio == approx((400 / MPX) ** 1.6 + (100 / MPY) ** 1.6)
    crushed = member(factored(1.1 * PCR, 1, 1), "tebedge-chen")
    assert (crushed.status, crushed.ratio) == ("fail", None)
    assert "I sections" in member(factored(50, 100, 100, section="HSS8x8x1/2"), "tebedge-chen").reasons[0]


def test_springfield_is_tebedge_chen_on_a_braced_column_with_the_p_delta_moments():
    storeys = {"x": {"stiffness": "20 kip/in"}, "y": {"stiffness": "10 kip/in"}}
    forces = {"P": 100, "Mx": [300, 0], "My": [80, 0], "sum_P": 400}
    swaying = lone(forces, level="factored", Kx=2, Ky=2, storey=storeys)
    braced = factored(100, [300 / (1 - 400 / (20 * 168)), 0], [80 / (1 - 400 / (10 * 168)), 0])
    found, expected = member(swaying, "springfield").checks, member(braced, "tebedge-chen").checks
    assert [found[name].ratio for name in ("1.18", "1.19")] == approx(
        [expected[name].ratio for name in ("1.18", "1.19")]
    )
    assert "does not recommend" in warnings(swaying, "springfield")
    assert "do not sway" in warnings(swaying, "tebedge-chen")


def test_springfield_in_a_frame():
    moment = 3 * 144 / (1 - 150 * 144**2 / (3 * E * IX))
    found = member(sway_column(150, 3), "springfield")
    assert found.checks["2.4-3"].ratio == approx(150 / PY + moment / (1.18 * MPX), rel=1e-4)


@pytest.mark.parametrize("rules", ["tebedge-chen", "springfield"])
@pytest.mark.parametrize("share", [-1.1, -1.0, -0.99999, -0.999, 0.99999])
def test_bending_near_the_squash_load_plainly_fails(rules, share):
    """Mpcx = 1.18 (1 - p) Mpx is at most 0.0012 Mpx here, against 0.1 Mpx."""
    found = member(factored(share * PY, 0.1 * MPX, 0.1 * MPY, length=12), rules)
    assert found.checks["1.19"].status == "fail"
    assert not any("no value" in reason for reason in found.reasons)
