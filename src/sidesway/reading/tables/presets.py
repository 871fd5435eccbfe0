"""The headings and signs of other programs' exports. docs/force-tables.md names the source of each."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any

from sidesway.frozen import frozen


@frozen
class Preset:
    """`headings` holds each column's accepted headings, best first; `settings` are defaults for the table's keys."""

    headings: Mapping[str, tuple[str, ...]]
    settings: Mapping[str, Any] = field(default_factory=dict)


_PLAIN = {key: (key,) for key in ("member", "section", "material", "length")}
_CSI = {
    **_PLAIN,
    "section": ("Analysis Section", "AnalSect", "Section Property", "section"),
    "material": (),
    "combination": ("Output Case",),
    "case_type": ("Case Type",),
    "step_type": ("Step Type",),
    "step": ("Step Number", "StepNum"),
    "station": ("Station",),
    "P": ("P",),
    "Mx": ("M3",),
    "My": ("M2",),
    "Vx": ("V2",),
    "Vy": ("V3",),
    "T": ("T",),
}
_CSI_SETTINGS = {"axial": "tension-positive", "moments": "sagging-positive", "end_offsets": True}

PRESETS = {
    "": Preset(_PLAIN | {key: (key,) for key in ("combination", "station", "P", "Mx", "My", "Vx", "Vy", "T")}),
    "etabs": Preset(_CSI | {"member": ("Unique Name",)}, _CSI_SETTINGS),
    "sap2000": Preset(_CSI | {"member": ("Frame",)}, _CSI_SETTINGS),
    "staad": Preset(
        {
            **_PLAIN,
            "member": ("Beam",),
            "material": (),
            "combination": ("L/C",),
            "station": ("Node",),
            "P": ("Fx",),
            "Mx": ("Mz",),
            "My": ("My",),
            "Vx": ("Fy",),
            "Vy": ("Fz",),
            "T": ("Mx",),
        },
        {"axial": "compression-positive", "moments": "hogging-positive", "stations": "end-actions", "fill_down": True},
    ),
}
