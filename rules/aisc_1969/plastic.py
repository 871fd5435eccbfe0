"""Part 2: plastic design. Its members are checked under the forces of an elastic analysis at factored load."""

from dataclasses import replace

from sidesway.plugin import (
    A,
    About,
    Analysis,
    Check,
    E,
    Expr,
    Fy,
    Lb,
    Loading,
    Outside,
    P,
    Response,
    Rules,
    RuleSet,
    Settings,
    Stability,
    Step,
    Sx,
    T,
    X,
    Y,
    cases,
    compressed,
    d,
    first_order,
    interpolate,
    is_CHS,
    is_I,
    is_RHS,
    ksi,
    minimum,
    otherwise,
    pi,
    ry,
    second_order,
    segment,
    sqrt,
    storey_table,
    stretched,
    tf,
    tw,
    when,
)

from ..methods.settlement import SETTLEMENT
from . import LEANERS, SHAPES, SLENDER_TIE, TOP_LOADED, nominal
from .axial import SLENDERNESS, Fa, Ft, ft
from .bending import Fbx, compact_wall
from .interaction import bent, with_bending
from .loads import combinations
from .nominal import Mp, Py
from .parts import outstand, root_Fy, walls

LOAD_FACTOR = 1.7
LOW_RISE = 2  # storeys; a taller frame needs an analysis that includes its instability
STRONG_STEEL = Outside(Fy > 67 * ksi, "plastic moments are not relied on in steels stronger than S460 or Grade 65")

# 2.4: columns

Pcr = Step("P_{cr}", LOAD_FACTOR * A * Fa, "Buckling load", clause="Formula 2.4-1")
# Formula 2.4-4 was fitted to column shapes, and can be twice the elastic critical moment of a deep beam.
Mm = Step(
    "M_m",
    cases(when(is_I & (Lb > 0), minimum(nominal.Mm.formula, nominal.Mcr)), otherwise(Mp[X])),
    nominal.Mm.description,
    clause="Formula 2.4-4",
)


def stability(Pcr: Expr) -> list[Check]:
    return [
        Check("2.4-1", P <= Pcr, "Axial compression", clause="2.4; Formula 2.4-1", when=compressed),
        Check(
            "2.4-2",
            with_bending(P / Pcr, nominal.amplified) <= 1,
            "Compression with bending: stability",
            clause="2.4; Formula 2.4-2",
            when=compressed & bent,
        ),
    ]


axial_share = Step("p", cases(when(T > P, T / Py), otherwise(P / Py)), "Axial force over the squash load")
STRENGTH = [
    Check(
        "2.4-3",
        with_bending(axial_share, lambda axis: axis.M / (1.18 * Mp[axis])) <= 1,
        "Axial force with bending: strength",
        clause="2.4; Formula 2.4-3",
        when=compressed | stretched,
        cross_section=True,
    ),
    *(
        Check(
            f"moment-{axis.name}",
            axis.M <= Mp[axis],
            f"Plastic moment, {axis.title}",
            clause="2.4",
            when=axis.bent,
            cross_section=True,
        )
        for axis in (X, Y)
    ),
    *(replace(check, clause="2.5") for check in nominal.SHEAR),
]
NET_SECTION = Check("tension", ft <= LOAD_FACTOR * Ft, "Tension on the net section", clause="1.5.1.1", when=stretched)

# 2.9: lateral bracing. The stricter limit is taken wherever the moment may be near uniform.

_steep = segment.known & (segment.Mmax <= 1.001 * segment.M2) & (segment.M1 < 0.5 * segment.M2)
lcr = Step(
    "l_{cr}",
    cases(
        when(_steep, (1375 * ksi / Fy + 25) * ry, clause="Formula 2.9-1a"),
        otherwise(1375 * ksi / Fy * ry, clause="Formula 2.9-1b"),
    ),
    "Greatest unbraced length beside a hinge",
)
BRACING = Check(
    "bracing",
    X.M <= LOAD_FACTOR * Sx * Fbx,
    "Braced too seldom for a hinge, so held to the bending stress of Part 1",
    clause="2.9",
    when=X.bent & (X.I > 1.001 * Y.I) & (Lb > 0) & (Lb > lcr),  # round and square tubes do not buckle laterally
)

# 2.3, 2.4 and 2.7: limits

_OUTSTANDS = ((36, 8.5), (42, 8.0), (45, 7.4), (50, 7.0), (55, 6.6), (60, 6.3), (65, 6.0))
hinge_outstand = Step(
    "λ_{hf}", interpolate(Fy / ksi, _OUTSTANDS), "Greatest slenderness of an outstand at a hinge", clause="2.7"
)
hinge_web = Step(
    "λ_{hw}",
    cases(
        when(P / Py <= 0.27, 412 / root_Fy * (1 - 1.4 * P / Py), clause="Formula 2.7-1a"),
        otherwise(257 / root_Fy, clause="Formula 2.7-1b"),
    ),
    "Greatest d/t of a web at a hinge",
)
_box_flange = cases(when(Y.bent, walls(Y)[0]), otherwise(walls(X)[0])) / tf


def _slenderness(axis: About) -> Check:
    return Check(
        f"slenderness-{axis.name}",
        axis.L / axis.r <= sqrt(2 * pi**2 * E / Fy),
        f"L/r in the plane of bending, at most Cc, {axis.title}",
        clause="2.4",
        when=compressed & axis.bent,
        kind="limit",
    )


LIMITS = [
    Check("flange", outstand <= hinge_outstand, "Flange slenderness", clause="2.7", when=is_I & bent, kind="limit"),
    Check("wall", _box_flange <= compact_wall, "Wall slenderness", clause="2.7", when=is_RHS & bent, kind="limit"),
    Check("web", d / tw <= hinge_web, "Web slenderness", clause="2.7", when=~is_CHS & X.bent, kind="limit"),
    Check(
        "axial-load",
        P <= cases(when(X.sways | Y.sways, 0.75 * Py), otherwise(0.85 * Py)),
        "Axial load, at most 0.75 Py with sway and 0.85 Py without",
        clause="2.3",
        when=compressed,
        kind="limit",
    ),
    *map(_slenderness, (X, Y)),
]

# For the methods that count on the plastic moment, but on no rotation of a hinge.
flange_not_compact = (
    (is_I & (outstand > 65 / root_Fy)) | (is_RHS & (_box_flange > compact_wall)) | (is_CHS & (d / tw > 0.07 * E / Fy))
)


def _analyse(stability: Stability, loading: Loading) -> Response:
    tall = any(int(each.name.partition(".")[0]) > LOW_RISE for each in stability.storeys)  # named by level
    return (second_order if tall else first_order)(stability, loading)


PART_2 = Rules(
    code="AISC 1969",
    level="factored",
    analysis=Analysis(
        "Elastic analysis at factored load, with no redistribution of moments: first-order up to two storeys, "
        "second-order above (2.3). K in the plane from the alignment-chart equations, at least 1.",
        _analyse,
    ),
    combinations=combinations(LOAD_FACTOR, "2.1", 1.3, "2.1"),
    checks=[*stability(Pcr), *STRENGTH, NET_SECTION, BRACING, SLENDERNESS, SETTLEMENT],
    scope=[SHAPES, STRONG_STEEL],
    notes=[LEANERS, TOP_LOADED, SLENDER_TIE],
    not_checked=[
        "The collapse mechanism: each member is held to the forces of an elastic analysis, with no redistribution.",
        "Web crippling and stiffeners at hinges (2.6), connections (2.8) and fabrication (2.10).",
    ],
    tables=[storey_table],
)


def with_strengths(rules: Rules, settings: Settings) -> Rules:
    """Rules written on PART_2, with its own strengths or with nominal ones."""
    if not settings.nominal:
        nominal.refuse_curve(settings)
        return rules.replacing({nominal.Mm: Mm})
    checks = [check for check in rules.checks if check not in (NET_SECTION, BRACING)]
    return replace(
        rules,
        checks=[*checks, nominal.LATERAL_BUCKLING],
        scope=[*rules.scope, *nominal.SCOPE],
        notes=[*rules.notes, *nominal.NOTES],
    ).replacing({Pcr: nominal.Pcr[settings["curve"]]})


def build(settings: Settings) -> Rules:
    scope = [
        Outside(X.bent & Y.bent, "Part 2 has no rule for bending about both axes; see pillai and tebedge-chen"),
        Outside(is_CHS & bent, "Part 2 has no rule for hinges in round tubes"),
    ]
    return with_strengths(replace(PART_2, checks=[*PART_2.checks, *LIMITS], scope=[*PART_2.scope, *scope]), settings)


RULE_SET = RuleSet("aisc-1969-plastic", "AISC Specification 1969, Part 2: plastic design", build, [nominal.CURVE])
