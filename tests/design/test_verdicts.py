"""What can and cannot pass, whatever the rule set."""

import pytest
import yaml

import sidesway
from models import lone, portal, verdict
from sidesway.design.registry import Registry
from sidesway.plugin import A, Check, Fu, Fy, Outside, P, Rules, RuleSet, Step, X, compressed, is_I, sqrt

SQUASH = Check("squash", P <= A * Fy, "Squash load", clause="1", when=compressed)


def by(checks, model, **more):
    office = RuleSet("office", "Office", Rules(code="Office", level="working", checks=checks, **more))
    return verdict(model, "office", plugins=[office])


def test_an_action_that_no_check_reads_is_not_covered():
    assert by([SQUASH], lone("W8x31", "10 ft", {"P": "1 kip"}))["status"] == "pass"
    found = by([SQUASH], lone("W8x31", "10 ft", {"P": "1 kip", "My": "1 kip*in"}))
    assert (found["status"], found["ratio"]) == ("not-covered", pytest.approx(1 / (9.13 * 36)))
    assert "minor-axis moment" in found["reason"]


def test_an_invalid_operation_is_not_a_pass():
    found = by([Check("root", sqrt(-P / (A * Fy)) <= 1, "Root", clause="1")], lone("W8x31", "10 ft", {"P": "1 kip"}))
    assert (found["status"], found["ratio"]) == ("not-covered", None)


def test_the_step_that_has_no_value_is_named():
    root = Step("q", sqrt(-P / (A * Fy)), "Root", clause="1")
    found = by([Check("root", root <= 1, "Root", clause="1")], lone("W8x31", "10 ft", {"P": "1 kip"}))
    assert (found["status"], found["reason"]) == ("not-covered", "the formula for q has no value here")


def test_a_solid_bar_is_not_covered_by_any_rule_set():
    model = lone(
        "bar", "2 m", {"P": "50 kN"}, top={"sections": {"bar": {"shape": "rectangle", "d": "4 in", "b": "2 in"}}}
    )
    actions = [
        {"name": key, key: size} for key, size in (("P", "-50 kN"), ("Mx", "2 kNm"), ("My", "2 kNm"), ("Vx", "9 kN"))
    ]
    model["members"]["M"]["forces"] = {"working": actions, "factored": actions}
    found = sidesway.check(model, ",".join(Registry().ids))
    assert {result.status for result in found.rules.values()} == {"not-covered"}


def test_a_negative_capacity_fails():
    found = by([Check("spent", P <= -A * Fy, "Spent", clause="1")], lone("W8x31", "10 ft", {"P": "1 kip"}))
    assert (found["status"], found["ratio"]) == ("fail", None)


def test_a_missing_figure_is_named():
    model = lone("W8x31", "10 ft", {"P": "1 kip"}, material="own", top={"materials": {"own": {"Fy": "36 ksi"}}})
    found = by([Check("rupture", P <= A * Fu, "Rupture", clause="1")], model)
    assert found["status"] == "not-covered"
    assert "give the material an Fu" in found["reason"]


def test_outside_the_scope_nothing_passes_or_fails():
    for load in ("1 kip", "1000 kip"):
        found = by([SQUASH], lone("W8x31", "10 ft", {"P": load}), scope=[Outside(is_I, "tubes only")])
        assert (found["status"], found["reason"]) == ("not-covered", "tubes only")


def test_a_sway_member_on_its_own_needs_its_k():
    found = verdict(lone("W8x31", "10 ft", {"P": "50 kip", "Mx": "10 kip*ft"}, sway=True))
    assert found["status"] == "not-covered"
    assert "Kx" in found["reason"]


def test_the_peak_of_a_parabola_lies_between_its_ordinates():
    """Through 0, 10 and 10 it is 30 t - 20 t², which peaks at 11.25."""
    model = lone("W8x31", "10 ft", {"Mx": [0, "10 kip*in", "10 kip*in"]})
    assert sidesway.check(model, "aisc-1969").rules["aisc-1969"].members["M"].values[X.M.key].m == pytest.approx(11.25)


def test_a_frame_past_its_buckling_load_is_unstable_under_first_order_rules():
    model = portal()
    model["loads"]["D"]["nodes"] = [{"node": "B", "Fy": "-2000 kip"}, {"node": "C", "Fy": "-2000 kip"}]
    found = sidesway.check(model)
    assert found.status == "unstable"
    assert all(member.status != "pass" for member in found.rules["aisc-1969"].members.values())


def test_an_unstable_frame_names_the_brace_that_buckles():
    """The brace's Euler load is π² × 29000 × 0.641 / 322² = 1.8 kip, and it takes most of 20 kip of wind."""
    model = portal(combinations={"working": {"storm": "D + 5 W"}})
    model["members"]["brace"] = {"from": "B", "to": "D", "section": "HSS2x2x3/16", "ends": "pinned"}
    assert "unstable under storm; brace bends most" in verdict(model, member="left")["reason"]


def test_codes_that_read_one_typed_level_are_warned_of():
    found = sidesway.check(portal(combinations={"factored": {"U": "1.4 D + W"}}), "aisc-360-lrfd,bs5950-2000")
    assert any("factored loads are read as typed by AISC 360, BS 5950" in each for each in found.to_dict()["warnings"])


def test_a_member_left_out_is_listed():
    model = portal()
    model["members"]["beam"]["check"] = False
    found = sidesway.check(model).rules["aisc-1969"]
    assert list(found.members) == ["left", "right"]
    assert "Members marked check: false. (beam)" in found.not_checked


def test_forces_at_the_wrong_level_are_refused():
    with pytest.raises(sidesway.InputError, match="needs working forces"):
        sidesway.check(lone("W8x31", "10 ft", {"P": "1 kip"}, level="factored"), "aisc-1969")


def test_generating_combinations_needs_load_types():
    model = portal()
    del model["loads"]["D"]["type"]
    with pytest.raises(sidesway.InputError, match="give load case D a `type`"):
        sidesway.check(model)


def test_forces_under_a_key_that_is_no_level_are_told_the_level():
    with pytest.raises(sidesway.InputError, match="give working forces under the key `working`"):
        sidesway.check(lone("W8x31", "10 ft", {"P": "1 kip"}, level="service"), "aisc-1969")


def test_a_limit_without_combinations_is_refused_at_its_line(tmp_path):
    text = yaml.safe_dump(portal())
    (tmp_path / "m.yaml").write_text(text + "limits: {drift: 1/400}\n")
    with pytest.raises(sidesway.InputError, match=f"m.yaml:{len(text.splitlines()) + 1}: drift and deflection"):
        sidesway.check(tmp_path / "m.yaml")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("aisc-360", "choose from aisc-360-asd, aisc-360-lrfd"),
        ("asic-1969", "did you mean 'aisc-1969'"),
        ("aisc-1969:curv=crc", "did you mean 'curve'"),
        ("aisc-1969:curve=x", "takes crc"),
    ],
)
def test_a_wrong_rule_set_or_option_is_refused(typed, message):
    with pytest.raises(sidesway.InputError, match=message):
        sidesway.check(portal(), typed)


def test_deflection_limit_of_a_simple_beam():
    """5 w L⁴ / 384 E I, with Ix = 518 in⁴."""
    model = portal(
        nodes={"B": [0, 0], "C": ["24 ft", 0]},
        supports={"B": "pinned", "C": "roller"},
        members={"beam": {"from": "B", "to": "C", "section": "W16x40", "Lb": 0}},
        combinations={"serviceability": {"sag": "D"}},
        limits={"deflection": "1/500"},
    )
    del model["loads"]["W"]
    found = verdict(model, member="beam")
    assert found["checks"]["deflection"]["ratio"] == pytest.approx(5 * 0.1 * 288**4 / (384 * 29000 * 518) / (288 / 500))
    assert (found["status"], found["ratio"]) == ("fail", pytest.approx(0.1 * 288**2 / 8 / 64.7 / 23.76))


@pytest.mark.parametrize(
    ("first", "second", "governs", "status"),
    [(0.5, 0.5 + 1e-13, "a", "pass"), (0.5, 0.5 + 1e-8, "b", "pass"), (1 + 0.99e-9, 1 + 1.01e-9, "b", "fail")],
)
def test_the_first_of_equal_combinations_governs_unless_only_the_second_fails(first, second, governs, status):
    model = lone("W8x31", "10 ft", {"P": "1 kip"})
    squash = 9.13 * 36
    sets = [{"name": name, "P": f"{share * squash!r} kip"} for name, share in (("a", first), ("b", second))]
    model["members"]["M"]["forces"] = {"working": sets}
    found = by([SQUASH], model)
    assert (found["combination"], found["status"]) == (governs, status)
