"""Chapter C and Appendices 7 and 8, against closed forms in kip and inch."""

from math import cos, pi, sqrt, tan

import pytest
from pytest import approx

from aisc_models import ASD, KIP, KIP_FT, LRFD, checked, member, warnings
from sidesway.errors import InputError
from sidesway.units import INCH

EI, PY, KIP_IN = 29000 * 484, 50 * 14.1, KIP * INCH  # W14x48
B1_B2, BY_LENGTH, FIRST_ORDER = (
    f"{LRFD}:{o}" for o in ("moments=b1-b2", "stability=effective-length", "stability=first-order")
)


def post(P, H=0, supports="A: fixed", head="[0, 10 ft]", loads=None, keys="section: W14x48"):
    return f"""
nodes: {{A: [0, 0], B: {head}}}
supports: {{{supports}}}
members: {{M: {{from: A, to: B, material: A992, Ly: 0, Lb: 0, {keys}}}}}
loads: {{G: {{nodes: [{{node: B, {loads or f"Fy: {-P} kip, Fx: {H} kip"}}}]}}}}
combinations: {{factored: {{U: G}}, working: {{S: G}}}}
"""


@pytest.mark.parametrize(("rules", "alpha", "P"), [(LRFD, 1, 200), (LRFD, 1, 500), (ASD, 1.6, 150), (ASD, 1.6, 320)])
def test_a_cantilever_by_direct_analysis(rules, alpha, P):
    share = alpha * P / PY
    k = sqrt(alpha * P / (0.8 * (1 if share < 0.5 else 4 * share * (1 - share)) * EI))
    result = checked(post(P, -2), rules).members["M"]
    assert result.values["Mrx"] / KIP_IN == approx((2 + 0.002 * P) * tan(k * 120) / k, rel=1e-4)
    assert result.combination.endswith("- N")


def test_tau_b_counts_only_the_effective_area_of_a_slender_section():
    web = 1.31 * 1.49 * sqrt(580) / (14.216 / 0.275)
    share = 330 / (50 * (9.13 - 14.216 * 0.275 * (1 - (1 - 0.18 * web) * web)))
    _, notional = checked(post(330, keys="section: W16x31"), LRFD).tables
    assert notional.rows[0][2:] == (approx(4 * share * (1 - share), rel=1e-3), "M")


def test_tau_b_is_not_printed_below_zero():
    _, notional = checked(post(2 * PY, 1).replace("{U: G}", "{U: G, V: 0.1 G}"), LRFD).tables
    assert [row[2] for row in notional.rows] == [0, 1]
    assert "past its squash load" in notional.note


def test_a_frame_that_buckles_with_reduced_stiffness_is_unstable():
    euler = pi**2 * EI / 720**2
    assert checked(post(0.85 * euler, head="[0, 30 ft]"), LRFD).status == "unstable"


def test_a_slender_strut_in_a_frame_reaches_its_chapter_E_strength():
    allowable = 0.877 * pi**2 * 29000 * 14.1 / (720 / 5.85) ** 2 / 1.67
    model = post(0.99 * allowable, supports="A: pinned, B: {x: fixed}", head="[0, 60 ft]")
    result = checked(model, ASD).members["M"]
    assert (result.status, result.ratio) == ("pass", approx(0.99))


@pytest.mark.parametrize("rules", [LRFD, FIRST_ORDER])
@pytest.mark.parametrize(
    "model",
    [post(0, head="[20 ft, 0]", loads="Fx: -50 kip"), post(50, supports="A: roller, B: {x: fixed, rz: fixed}")],
    ids=["level cantilever", "column hung from its head"],
)
def test_a_member_that_notional_loads_do_not_sway_keeps_its_effective_length(model, rules):
    assert checked(model, rules).members["M"].values["Kx"] == approx(2, rel=1e-3)


def test_a_base_that_slides_takes_a_notional_load():
    result = checked(post(50, supports="A: roller, B: {x: fixed, rz: fixed}"), LRFD).members["M"]
    k = sqrt(50 / (0.8 * EI))
    assert result.values["Mrx"] / KIP_IN == approx(0.1 * tan(k * 120) / k, rel=1e-4)


def test_a_level_beam_takes_no_notional_load():
    model = post(10, head="[10 ft, 0]")
    assert set(checked(model, LRFD).members["M"].checks) == {"bending-x", "shear-x"}


def test_B2_of_a_cantilever_uses_the_reduced_stiffness():
    values = checked(post(200, 2), B1_B2).members["M"].values
    B2 = 1 / (1 - 200 / (0.85 * 3 * 0.8 * EI / 120**2))
    assert [values["B2"], values["Mrx"] / KIP_IN, values["Vrx"] / KIP] == approx([B2, B2 * 288, B2 * 2.4], rel=1e-5)


TWO_STOREYS = """
defaults: {material: A992, section: W12x53, Lb: 0, Ly: 0}
nodes: {A: [0, 0], B: [0, 14 ft], C: [0, 26 ft], D: [24 ft, 0], E: [24 ft, 14 ft], F: [24 ft, 26 ft]}
supports: {A: pinned, D: pinned}
members:
  AB: {from: A, to: B}
  BC: {from: B, to: C}
  DE: {from: D, to: E}
  EF: {from: E, to: F}
  BE: {from: B, to: E, section: W18x50}
  CF: {from: C, to: F, section: W18x35}
loads:
  G: {nodes: [{node: C, Fy: -100 kip}, {node: F, Fy: -100 kip}], members: [{member: BE, uniform: -1.5 kip/ft}]}
  W: {nodes: [{node: B, Fx: 8 kip}, {node: C, Fx: 4 kip}]}
combinations: {factored: {U: G + W}}
"""


def test_amplified_forces_follow_the_second_order_ones():
    exact, amplified = (checked(TWO_STOREYS, rules).members for rules in (LRFD, B1_B2))
    for name in ("DE", "BE"):
        assert 1 <= amplified[name].values["Mrx"] / exact[name].values["Mrx"] < 1.07
    assert amplified["DE"].values["Pr"] == approx(exact["DE"].values["P"], rel=0.015)


def test_the_added_lateral_load_of_the_first_order_method_grows_with_the_drift():
    drift = 5 * 120**2 / (3 * EI)
    values = checked(post(200, 5 * 3), FIRST_ORDER).members["M"].values
    B1 = 1 / (1 - 200 / (pi**2 * EI / 120**2))
    assert values["Mrx"] / KIP_IN == approx(B1 * (15 + 2.1 * 3 * drift * 200) * 120)


@pytest.mark.parametrize(("P", "status"), [(80, "pass"), (95, "not-covered")])
def test_the_effective_length_method_stops_at_a_drift_ratio_of_one_and_a_half(P, status):
    u = 360 * sqrt(P / EI)
    result = checked(post(P, head="[0, 30 ft]"), BY_LENGTH).members["M"]
    assert (result.status, result.checks["drift-ratio"].ratio) == (
        status,
        approx(3 * (tan(u) - u) / u**3 / 1.5, rel=1e-4),
    )


def test_K_is_one_in_a_stiff_frame_and_as_typed_if_typed():
    assert checked(post(150), BY_LENGTH).members["M"].values["Kx"] == 1
    assert checked(post(300), BY_LENGTH).members["M"].values["Kx"] > 2
    assert checked(post(150, keys="section: W14x48, Kx: 2.1"), BY_LENGTH).members["M"].values["Kx"] == 2.1


def test_the_first_order_method_stops_at_half_the_squash_load():
    result = checked(post(400), FIRST_ORDER).members["M"]
    assert (result.status, result.checks["axial-level"].ratio) == ("not-covered", approx(400 / PY / 0.5))


def test_the_first_order_method_stops_for_the_whole_frame_at_a_thrust_in_a_beam():
    squeezed = TWO_STOREYS.replace("{node: C, Fx: 4 kip}", "{node: C, Fx: 170 kip}, {node: F, Fx: -170 kip}")
    result = checked(squeezed, FIRST_ORDER).members["AB"]
    Pe = pi**2 * 29000 * 510 / 288**2
    assert (result.status, result.checks["beam-thrust"].ratio) == ("not-covered", approx(170 / Pe / 0.08, rel=0.03))


ARCH = """
defaults: {material: A992, section: W14x48, Lb: 0, Ly: 0}
nodes: {A: [0, 0], B: [10 ft, 8 ft], C: [20 ft, 11 ft], D: [30 ft, 8 ft], E: [40 ft, 0]}
supports: {A: pinned, E: pinned}
members: {AB: {from: A, to: B}, BC: {from: B, to: C}, CD: {from: C, to: D}, DE: {from: D, to: E}}
loads: {G: {nodes: [{node: B, Fy: -9 kip}, {node: C, Fy: -9 kip}, {node: D, Fy: -9 kip}]}}
combinations: {factored: {U: G}}
"""


def test_only_the_direct_method_takes_an_arch_and_it_warns():
    assert [checked(ARCH, rules).status for rules in (B1_B2, BY_LENGTH, FIRST_ORDER)] == ["not-covered"] * 3
    assert "C2.2a" in warnings(checked(ARCH, LRFD))


def test_the_first_order_method_refuses_B2():
    with pytest.raises(InputError, match="leave out moments"):
        checked(ARCH, f"{FIRST_ORDER}:moments=b1-b2")


@pytest.mark.parametrize(("rules", "stiffness"), [(LRFD, 0.8 * 4 * (400 / PY) * (1 - 400 / PY)), (BY_LENGTH, 1)])
def test_B1_of_a_member_on_its_own(rules, stiffness):
    values = member(rules, "W14x48", 28, "P: 400 kip, Mx: [20 kip*ft, 10 kip*ft]", Ly=0, Lb=0).values
    assert values["Mrx"] / KIP_FT == approx(20 * 0.8 / (1 - 400 / (stiffness * pi**2 * EI / 336**2)))


def test_B1_is_near_the_secant_formula():
    values = member(BY_LENGTH, "W14x48", 28, "P: 150 kip, Mx: 20 kip*ft", Ly=0, Lb=0).values
    assert values["B1"] == approx(1 / cos(168 * sqrt(150 / EI)), rel=0.035)


def test_a_member_past_Pe1_fails_with_no_ratio():
    result = member(LRFD, "W14x48", 20, "P: 250 kip, My: 1 kip*ft")
    assert (result.status, result.ratio) == ("fail", None)


@pytest.mark.parametrize("rules", [LRFD, BY_LENGTH, FIRST_ORDER])
@pytest.mark.parametrize(
    ("forces", "keys", "wanted"),
    [("P: 100 kip", {"sway": True}, "Kx"), ("P: 100 kip, Mx: [0, 20 kip*ft]", {"Kx": 1.8}, "sum_P")],
)
def test_a_swaying_member_on_its_own_needs_K_and_its_storey(rules, forces, keys, wanted):
    result = member(rules, "W14x48", 12, forces, **keys)
    assert result.status == "not-covered" and wanted in " ".join(result.reasons)


@pytest.mark.parametrize(
    ("rules", "storey", "Pe", "status"),
    [
        (BY_LENGTH, {"stiffness": "30 kip/in"}, 0.85 * 30 * 144, "pass"),
        (BY_LENGTH, {"sum_Pe": "2500 kip"}, 2500, "not-covered"),
        (FIRST_ORDER, {"sum_Pe": "4000 kip"}, 4000, "pass"),
        (LRFD, {"sum_Pe": "2500 kip"}, 0.8 * 2500, "pass"),
    ],
)
def test_B2_of_a_member_on_its_own(rules, storey, Pe, status):
    forces = "P: 100 kip, Mx: [0, 20 kip*ft], sum_P: 1000 kip"
    result = member(rules, "W14x48", 12, forces, Kx=1.8, storey=storey)
    assert (result.status, result.values["Mrx"] / KIP_FT) == (status, approx(20 / (1 - 1000 / Pe)))


def test_a_swaying_member_on_its_own_keeps_B1_unless_its_moment_is_split():
    """Eq. A-8-1 with all of the moment as Mnt, and then with 90 of its 110 kip ft."""
    forces = "P: 250 kip, Mx: [0, 110 kip*ft, 0], sum_P: 1000 kip"
    keys = {"Ly": 0, "Lb": 0, "Kx": 1, "sway": {"x": True}, "storey": {"stiffness": "200 kip/in"}}
    B1, B2 = 1 / (1 - 250 / (0.8 * pi**2 * EI / 288**2)), 1 / (1 - 1000 / (0.8 * 0.85 * 200 * 288))
    for split, Mr in (("", B1 * 110), (", Mx_sway: [0, 20 kip*ft, 0]", B1 * 90 + B2 * 20)):
        assert member(LRFD, "W14x48", 24, forces + split, **keys).values["Mrx"] / KIP_FT == approx(Mr)


def test_B2_reduces_the_stiffness_of_a_spring_support_too():
    """C2.3(a) reduces all stiffnesses, so the post's flexibility is (L³/3EI + L²/k)/0.8."""
    model = post(150, 2, supports="A: {x: fixed, y: fixed, rz: 50000 kip*in/rad}")
    stiffness = 0.8 / (120**3 / (3 * EI) + 120**2 / 50000)
    B2 = 1 / (1 - 150 / (0.85 * stiffness * 120))
    values = checked(model, B1_B2).members["M"].values
    assert [values["B2"], values["Mrx"] / KIP_IN] == approx([B2, B2 * 2.3 * 120], rel=1e-5)


def test_a_typed_K_beside_leaning_columns_is_warned_of():
    leaning = """
defaults: {material: A992, section: W14x48}
nodes: {A: [0, 0], B: [0, 10 ft], C: [20 ft, 10 ft], D: [20 ft, 0]}
supports: {A: fixed, D: pinned}
members:
  post: {from: A, to: B, Kx: alignment}
  link: {from: B, to: C, ends: [pinned, pinned]}
  leaner: {from: D, to: C}
loads: {G: {nodes: [{node: B, Fy: -100 kip}, {node: C, Fy: -200 kip}]}}
combinations: {factored: {U: G}}
"""
    assert "lean on them" in warnings(checked(leaning, BY_LENGTH))
    assert "lean on them" not in warnings(checked(leaning.replace(", Kx: alignment", ""), BY_LENGTH))
