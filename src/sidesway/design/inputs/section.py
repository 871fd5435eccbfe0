"""The member's section and steel, in AISC's symbols."""

from __future__ import annotations

from operator import attrgetter

from sidesway.design.demand import Demand
from sidesway.design.inputs.making import member_is, of_member, typed
from sidesway.formula.expression import Flag, Input
from sidesway.units import AREA, INERTIA, MODULUS, NUMBER, SIZE, STRESS, WARPING, Kind


def _property(symbol: str, kind: Kind, description: str) -> Input:
    key = symbol.replace("_", "")

    def remark(demand: Demand, row: int) -> str:
        section = demand.member_at(row).section
        value = getattr(section, key)
        return f"section {section.name} gives no {key}" if value != value else "typed" * (key in section.overridden)

    return Input(symbol, kind, description, lambda demand: demand.each(attrgetter(f"section.{key}")), remark=remark)


A = _property("A", AREA, "Gross area")
Ix = _property("I_x", INERTIA, "Second moment of area, major axis")
Iy = _property("I_y", INERTIA, "Second moment of area, minor axis")
Sx = _property("S_x", MODULUS, "Elastic modulus, major axis")
Sy = _property("S_y", MODULUS, "Elastic modulus, minor axis")
Zx = _property("Z_x", MODULUS, "Plastic modulus, major axis")
Zy = _property("Z_y", MODULUS, "Plastic modulus, minor axis")
rx = _property("r_x", SIZE, "Radius of gyration, major axis")
ry = _property("r_y", SIZE, "Radius of gyration, minor axis")
J = _property("J", INERTIA, "Torsion constant")
Cw = _property("C_w", WARPING, "Warping constant")
d = _property("d", SIZE, "Depth, or diameter")
bf = _property("b_f", SIZE, "Width")
tf = _property("t_f", SIZE, "Flange or wall thickness")
tw = _property("t_w", SIZE, "Web or wall thickness")
h = _property("h", SIZE, "Depth of the web between fillets")
r = _property("r", SIZE, "Root or outer corner radius")
rT = _property("r_T", SIZE, "Radius of gyration of a flange with a sixth of the web")
An_typed, An = typed("An", "A_n", AREA, "Net area")
U_typed, U = typed("U", "U", NUMBER, "Shear lag factor")

Fy = of_member("F_y", STRESS, "Yield stress", lambda m: m.Fy, "the grade has none for this thickness; type Fy")
Fu = of_member("F_u", STRESS, "Tensile strength", lambda m: m.material.Fu, "give the material an Fu")
E = of_member("E", STRESS, "Modulus of elasticity", lambda m: m.material.E)
G = of_member("G", STRESS, "Shear modulus", lambda m: m.material.G)


def _shape(shape: str, words: str) -> Flag:
    return member_is(words, "", lambda member: member.section.shape == shape)


is_I = _shape("I", "an I section")
is_RHS = _shape("RHS", "a rectangular tube")
is_CHS = _shape("CHS", "a round tube")
welded = member_is("welded", "", lambda member: member.section.fabrication == "welded")
cold_formed = member_is("cold-formed", "", lambda member: member.section.fabrication == "cold-formed")
