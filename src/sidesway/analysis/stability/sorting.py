"""Which members the alignment chart describes, which columns lean, and which need the frame's buckling load."""

import numpy as np

from sidesway.analysis.stability.layout import Layout
from sidesway.analysis.stability.restraint import Restraint
from sidesway.analysis.stability.skeleton import Chain
from sidesway.analysis.stability.storeys import Storeys
from sidesway.frozen import frozen
from sidesway.model import Bools

LEANS = "leans"


@frozen(eq=False)
class Sorting:
    """[m]."""

    leaning: Bools
    struts: Bools  # hinged at both ends and bare between, so that they buckle on their own
    folding: Bools  # with a hinge between their held ends, so that K = 1 is no bound
    reasons: tuple[str, ...]  # why K must come from the frame's buckling load; empty if it need not


def sort_members(layout: Layout, storeys: Storeys, restraint: Restraint) -> Sorting:
    skeleton, sways, floors = layout.skeleton, storeys.sways, storeys.floors
    unrestrained = ((restraint.sway == 0) | (restraint.joint == 0)).all(axis=0).tolist()

    def joined(member: int, node: int) -> list[int]:
        """The other members that share a moment with this one at the node."""
        others = skeleton.at[node] if skeleton.joint_stiffness(member, node) else ()
        return [other for other in others if other != member and skeleton.joint_stiffness(other, node)]

    def is_hinge(member: int, node: int) -> bool:
        clamped = node in skeleton.supports and skeleton.supports[node].rz and skeleton.joint_stiffness(member, node)
        return not clamped and not joined(member, node)

    def is_strut(stretch: Chain) -> bool:
        if not (is_hinge(stretch.members[0], stretch.nodes[0]) and is_hinge(stretch.members[-1], stretch.nodes[-1])):
            return False
        bare = all(len(skeleton.working[node]) == 2 and node not in skeleton.supports for node in stretch.nodes[1:-1])
        return bare and not folds(stretch) and skeleton.is_straight(stretch)

    def folds(stretch: Chain) -> bool:
        if len(stretch.members) == 1:
            return False
        joints = zip(stretch.members, stretch.members[1:], stretch.nodes[1:], strict=False)
        return not all(skeleton.joint_stiffness(member, node) for *pair, node in joints for member in pair)

    def of_sway_column(column: Chain) -> str:
        first = column.members[0]
        if restraint.irregular_in_sway[first] and (restraint.irregular[first] or not is_strut(column)):
            return restraint.irregular_in_sway[first]
        tips = zip((first, column.members[-1]), column.ends, strict=True)
        under, over = ([other for other in joined(*tip) if layout.is_column[other]] for tip in tips)
        leans = all(unrestrained[first])
        if not all(sways[other] for other in (over + under if leans else over)):
            return "it is continuous with a length that cannot sway"
        if leans and not layout.free_in_plane[first] and not floors.is_loose(column):
            return LEANS
        if leans or (under and unrestrained[first][0]) or (over and unrestrained[first][1]):
            return "it runs on through a floor that does not restrain it"
        return floors.tiers[floors.tier_of[first]].reason if floors.tier_of[first] >= 0 else "it stands in no storey"

    def reason(stretch: Chain) -> str:
        first = stretch.members[0]
        if folds(stretch):
            return "it has a hinge between the nodes that hold it"
        if layout.is_column[first]:
            return of_sway_column(stretch) if sways[first] else restraint.irregular[first]
        return "it has a free end" if layout.free_in_plane[first] else "it can sway" if sways[first] else ""

    by_stretch = [reason(stretch) for stretch in layout.stretches]
    leans = np.array([why == LEANS for why in by_stretch], dtype=bool)[layout.stretch_of]
    struts = np.array([is_strut(stretch) for stretch in layout.stretches], dtype=bool)[layout.stretch_of]

    def beside(others: Bools) -> Bools:
        return np.isin(floors.tier_of, floors.tier_of[sways & others & (floors.tier_of >= 0)])

    # With no restrained column in a storey, its continuous columns must steady it.
    leaning = leans & (beside(~leans) | (struts & beside(~struts)))
    reasons = [by_stretch[i] for i in layout.stretch_of]
    for member in np.flatnonzero(leans):
        reasons[member] = "" if leaning[member] else "no column of its storey is restrained by a beam or a base"
    folding = np.array([folds(stretch) for stretch in layout.stretches], dtype=bool)[layout.stretch_of]
    return Sorting(leaning, struts, folding, tuple(reasons))
