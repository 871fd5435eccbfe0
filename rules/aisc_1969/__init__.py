"""AISC Specification for the Design, Fabrication and Erection of Structural Steel for Buildings, 1969, Part 1."""

from dataclasses import replace

from sidesway.plugin import (
    Analysis,
    Fy,
    Lb,
    Note,
    Outside,
    Rules,
    RuleSet,
    Settings,
    X,
    is_CHS,
    is_I,
    is_RHS,
    ksi,
    supports_leaners,
    top_loaded,
)

from ..methods.settlement import SETTLEMENT
from . import nominal
from .axial import COMPRESSION, SLENDERNESS, TENSION, WEAK_BRACING, slender_tie
from .bending import BENDING
from .interaction import INTERACTION
from .loads import WORKING
from .parts import Dt
from .shear import SHEAR, WEB_SLENDERNESS

SHAPES = Outside(~(is_I | is_RHS | is_CHS), "only I shapes and tubes with all their dimensions are covered")
TOP_LOADED = Note(
    is_I & X.bent & (Lb > 0) & top_loaded,
    "The Specification makes no allowance for a load on the top flange; Cb = 1 may not make up for it.",
    warning=True,
)
LEANERS = Note(
    supports_leaners,
    "These columns also steady columns that lean on them. The alignment chart and the interaction formulas leave that "
    "load out, which is unsafe (Kanchanalai 1977, 2.7): check them with Kx or Ky set to storey, or by kanchanalai-1977 "
    "as well.",
    warning=True,
)
SLENDER_TIE = slender_tie(240, "1.8.4")

ALLOWABLE = Rules(
    code="AISC 1969",
    level="working",
    analysis=Analysis("First-order elastic analysis; K in the plane from the alignment-chart equations, at least 1."),
    combinations=WORKING,
    scope=[
        SHAPES,
        Outside(is_CHS & (Dt > 13000 * ksi / Fy), "D/t is above 13000/Fy, the Specification's limit for round tubes"),
        Outside(Fy > 67 * ksi, "steels stronger than S460 or Grade 65 have rules of their own"),
        WEAK_BRACING,
    ],
    checks=[TENSION, COMPRESSION, *BENDING, *INTERACTION, *SHEAR, SLENDERNESS, WEB_SLENDERNESS, SETTLEMENT],
    notes=[LEANERS, TOP_LOADED, SLENDER_TIE],
    not_checked=[
        "Web crippling (1.10.10), stiffeners, holes in beam flanges (1.10.1), composite action and ponding.",
        "The 10% redistribution of moments that 1.5.1.4.1 allows is not taken.",
    ],
)


def build(settings: Settings) -> Rules:
    if not settings.nominal:
        nominal.refuse_curve(settings)
        return ALLOWABLE
    return replace(
        ALLOWABLE,
        checks=[*nominal.checks(settings["curve"]), SETTLEMENT],
        scope=[SHAPES, *nominal.SCOPE],
        notes=[LEANERS, TOP_LOADED, *nominal.NOTES],
    )


RULE_SET = RuleSet("aisc-1969", "AISC Specification 1969, Part 1: allowable stress design", build, [nominal.CURVE])
