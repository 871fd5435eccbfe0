"""The curved interaction surfaces of Tebedge and Chen for H columns in biaxial bending (Eqs. 1.18 and 1.19)."""

from sidesway.plugin import (
    About,
    Check,
    Expr,
    Outside,
    P,
    Rules,
    RuleSet,
    Settings,
    Step,
    X,
    Y,
    bf,
    cases,
    d,
    is_I,
    ln,
    maximum,
    minimum,
    otherwise,
    positive,
    when,
)

from ..aisc_1969.interaction import Cm
from ..aisc_1969.nominal import AF, CURVE, Mm, Mp, Py
from ..aisc_1969.plastic import Pcr, axial_share
from .biaxial import both_axes, on_part_2

SQUASHED = "the axial force reaches the squash load"
p = axial_share


def minor_axis_share(p: Expr) -> Expr:
    """Of the plastic moment, left to an I section that carries this share of its squash load."""
    return minimum(1.19 * positive(1 - p**2, SQUASHED), 1)


Mpc = {
    X: Step("M_{pcx}", minimum(1.18 * positive(1 - p, SQUASHED), 1) * Mp[X], "Reduced plastic moment, major axis"),
    Y: Step("M_{pcy}", minor_axis_share(p) * Mp[Y], "Reduced plastic moment, minor axis"),
}
eta = Step(
    "η",
    cases(when(p > 0, 1.6 - p / (2 * ln(p))), otherwise(1.6)),
    "Exponent for the cross-section",
    clause="Eq. 5.11",
)
xi = Step(
    "ξ",
    cases(when(bf / d >= 0.3, maximum(0.4 + P / Py + bf / d, 1)), otherwise(1)),
    "Exponent for the member",
    clause="Eq. 5.11",
)


def _uniform_capacity(axis: About) -> Step:
    left = positive(1 - P / Pcr, "the axial load reaches the buckling load")
    moment = left * (Mm if axis is X else Mp[Y]) / AF[axis]
    return Step(f"M_{{uc{axis.name}}}", moment, f"Uniform moment carried with P, {axis.title} alone", clause="Eq. 1.18")


Muc = {axis: _uniform_capacity(axis) for axis in (X, Y)}

# About the major axis alone Eq. 1.19 is Formula 2.4-3. About the minor axis it allows much more.
own_section = both_axes | (is_I & Y.bent)

_x, _y = (axis.M / Mpc[axis] for axis in (X, Y))
# η has no bound at the squash load. There a term above 1 would overflow, so the failure is shown without the powers.
_section = cases(when((p > 0.95) & (maximum(_x, _y) > 1), _x + _y), otherwise(_x**eta + _y**eta))

CHECKS = [
    Check(
        "1.18",
        (Cm[X] * X.M / Muc[X]) ** xi + (Cm[Y] * Y.M / Muc[Y]) ** xi <= 1,
        "Stability",
        clause="Eq. 1.18",
        when=both_axes,
    ),
    Check(
        "1.19",
        _section <= 1,
        "Strength of the cross-section",
        clause="Eq. 1.19",
        when=own_section,
        cross_section=True,
    ),
]
I_SECTIONS = Outside(both_axes & ~is_I, "the exponents are those of I sections; pillai suits tubes")


def build(settings: Settings) -> Rules:
    return on_part_2(settings, CHECKS, own_section, scope=[I_SECTIONS])


RULE_SET = RuleSet("tebedge-chen", "Tebedge and Chen 1974: biaxial bending, at factored load", build, [CURVE])
