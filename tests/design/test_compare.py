"""Load factors at first violation, the reference, and the comparison sheet."""

import csv
import math

import pytest
import yaml
from scipy.optimize import brentq

import sidesway
from models import lone, portal
from sidesway.cli import main

E, FY, A, IY, ZY, RY, L = 29000, 36, 9.13, 37.1, 14.1, 2.02, 120


def column(P=100, M=100):
    forces = {"G": {"P": f"{P} kip"}, "W": {"My": f"{M} kip*in"}}
    member = {"section": "W8x31", "material": "A36", "length": f"{L} in", "Lx": 0, "forces": forces}
    return {"units": "US", "rules": ["aisc-1969"], "loads": {"G": {}, "W": {}}, "members": {"M": member}}


def stability(P, M):
    """Kanchanalai (1977), Eq. 1.24, on the CRC curve."""
    Pcr = A * FY * (1 - FY * (L / RY) ** 2 / (4 * math.pi**2 * E))
    return P / Pcr + M / (ZY * FY) / (1 - P * L**2 / (math.pi**2 * E * IY))


def test_a_held_load_stays_while_the_other_grows():
    found = sidesway.compare(column(), hold="G", increase="W", nominal=True).rules["aisc-1969"]
    assert found.load_factor == pytest.approx(brentq(lambda f: stability(100, 100 * f) - 1, 0, 10), rel=1e-5)
    assert (found.member, found.governing) == ("M", "1.6-1a")


def test_the_factor_is_not_the_inverse_of_the_ratio():
    found = sidesway.compare(column(), increase="G + W", nominal=True).rules["aisc-1969"]
    assert found.load_factor == pytest.approx(brentq(lambda f: stability(100 * f, 100 * f) - 1, 0, 5), rel=1e-5)
    assert found.load_factor < 0.97 / stability(100, 100)


def test_too_great_a_held_load_gives_zero():
    found = sidesway.compare(column(P=400), hold="G", increase="W", nominal=True)
    assert found.rules["aisc-1969"].load_factor == 0
    assert any("held load alone" in warning for warning in found.warnings)


def test_with_no_increase_the_frame_just_passes_under_its_scaled_loads():
    factor = sidesway.compare(portal()).rules["aisc-1969"].load_factor

    def status(scale):
        model = portal()
        model["loads"]["D"]["members"][0]["uniform"] = f"{-1.2 * scale} kip/ft"
        model["loads"]["W"]["nodes"][0]["Fx"] = f"{4 * scale} kip"
        return sidesway.check(model).status

    assert (status(0.999 * factor), status(1.001 * factor)) == ("pass", "fail")


def test_a_member_that_is_not_covered_has_no_factor():
    bar = {"sections": {"s": {"shape": "rectangle", "d": "4 in", "b": "2 in"}}}
    found = sidesway.compare(lone("s", "5 ft", {"P": "1 kip"}, top=bar), "aisc-1969").rules["aisc-1969"]
    assert (found.load_factor, found.covered) == (None, False)


def test_the_reference_of_a_tie_is_its_squash_load():
    plates = {"sections": {"s": {"shape": "I", "d": "8 in", "bf": "8 in", "tf": "0.5 in", "tw": "0.3 in"}}}
    found = sidesway.compare(lone("s", "5 ft", {"P": "-100 kip"}, top=plates, Ly=0, bow=0), "aisc-1969", reference=True)
    assert found.reference == pytest.approx(10.1 * 36 / 100, rel=0.005)
    assert found.rules["aisc-1969"].error == pytest.approx(-0.4, abs=0.005)
    assert any("factors of safety" in warning for warning in found.warnings)


def test_the_reference_warns_of_members_that_are_not_braced_to_match():
    found = sidesway.compare(portal(), hold="D", increase="W", nominal=True, reference=True)
    assert any("not braced to match" in warning and "left" in warning for warning in found.warnings)


def test_a_method_that_allows_more_on_a_fallen_frame_is_unsafe():
    """The leaning column's load is beyond the portal's elastic buckling load, which AISC 1969 does not notice."""
    model = portal()
    bar = {"section": "W14x257", "ends": ["pinned", "pinned"], "check": False}
    model["nodes"] |= {"E": ["48 ft", "12 ft"], "F": ["48 ft", 0]}
    model["supports"]["F"] = "pinned"
    model["members"] |= {"link": {"from": "C", "to": "E", **bar}, "leaner": {"from": "F", "to": "E", **bar}}
    model["loads"]["D"]["nodes"] = [{"node": "E", "Fy": "-2000 kip"}]
    found = sidesway.compare(model, hold="D", increase="W", nominal=True, reference=True)
    assert (found.reference, found.rules["aisc-1969"].error) == (0, math.inf)
    assert found.to_dict()["rules"]["aisc-1969"]["side"] == "unsafe"
    assert "UNSAFE" in str(found)


def test_a_held_load_that_buckles_the_frame_leaves_nothing_in_doubt():
    model = portal()
    model["loads"]["D"]["nodes"] = [{"node": ["B", "C"], "Fy": "-2000 kip"}]
    found = sidesway.compare(model, "p-delta", hold="D", increase="W")
    assert (found.rules["p-delta"].load_factor, found.rules["p-delta"].covered) == (0, True)
    assert not any("may be too high" in warning for warning in found.warnings)


def test_hold_needs_increase():
    with pytest.raises(sidesway.InputError, match="needs --increase"):
        sidesway.compare(column(), hold="G")


def test_the_diagrams_points_lie_on_the_formula(tmp_path):
    (tmp_path / "m.yaml").write_text(yaml.safe_dump(column()))
    outputs = ["-o", str(tmp_path / "d.csv"), "-o", str(tmp_path / "d.html")]
    assert main(["compare", str(tmp_path / "m.yaml"), "--nominal", "--increase", "G + W", *outputs]) == 0
    rows = list(csv.reader((tmp_path / "d.csv").read_text(encoding="utf-8-sig").splitlines()))
    points = [(float(P), 12 * float(M)) for curve, P, M in rows[1:] if curve == "aisc-1969"]
    assert len(points) > 20
    assert [stability(*point) for point in points] == pytest.approx([1] * len(points), rel=1e-3)
    assert (rows[-1][0], float(rows[-1][1])) == ("load point", pytest.approx(100))
    assert "Interaction diagram" in (tmp_path / "d.html").read_text(encoding="utf-8")


def test_members_left_out_by_the_model_are_named():
    model = portal()
    model["members"]["beam"]["check"] = False
    assert any(warning.endswith("check: false: beam.") for warning in sidesway.compare(model).warnings)
