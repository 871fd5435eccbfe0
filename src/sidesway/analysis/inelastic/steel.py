"""Steel's stress against strain, for many fibres at once. Tension is positive."""

from math import inf, isnan

import numpy as np

from sidesway.errors import InputError
from sidesway.frozen import frozen
from sidesway.model import Floats, Material, Member


def cracks_or_crushes(material: Material) -> bool:
    return not all(map(isnan, (material.tensile_strength, material.cracking_strain, material.crushing_strain)))


@frozen(eq=False)
class Steel:
    """Elastic, flat at Fy, then hardening up to Fu; it unloads elastically, over a range of 2 Fy.

    Each figure is a number, or an array that broadcasts against the fibres. The plastic strain is the whole state.
    """

    E: Floats | float
    Fy: Floats | float
    H: Floats | float = 0.0  # hardening modulus against plastic strain
    plateau: Floats | float = 0.0  # plastic strain at which hardening starts
    reserve: Floats | float = inf  # Fu - Fy

    @classmethod
    def of(cls, member: Member) -> "Steel":
        """An `elastic` member's steel never yields."""
        material, Fy = member.material, member.Fy
        if member.elastic:
            return cls(material.E, inf)
        if cracks_or_crushes(material):
            raise InputError(
                f"member {member.name}: {material.name} cracks or crushes, which this analysis of steel cannot follow; "
                "run the member on its own with `method: curvature-curves`",
                member.where,
            )
        if isnan(Fy):
            raise InputError(
                f"member {member.name}: {material.name} has no yield stress at this thickness; type a material with Fy",
                member.where,
            )
        if not material.Est > 0:
            return cls(material.E, Fy)
        start = 0.0 if isnan(material.hardening_strain) else material.hardening_strain
        H = material.E * material.Est / (material.E - material.Est)
        return cls(material.E, Fy, H, max(start - Fy / material.E, 0.0), material.Fu - Fy if material.Fu > Fy else inf)

    def respond(self, strain: Floats, plastic: Floats) -> tuple[Floats, Floats, Floats]:
        """Stress, tangent modulus and plastic strain at a total strain, reached from the plastic strain given.

        A residual stress enters as part of the strain: add `residual / E` to it.
        """
        trial = self.E * (strain - plastic)
        if not np.any(self.H):
            stress = np.minimum(np.maximum(trial, -self.Fy), self.Fy)
            return stress, self.E * (stress == trial), plastic + (trial - stress) / self.E
        relative = trial - self._back_stress(plastic, self.H)
        yields = np.abs(relative) > self.Fy
        surface = np.clip(relative, -self.Fy, self.Fy)
        unhardened = strain - surface / self.E  # the plastic strain, were the steel not to harden
        slope = self.E * self.H / (self.E + self.H)
        back = self._back_stress(unhardened, slope)
        hardens = (np.abs(unhardened) > self.plateau) & (np.abs(back) < self.reserve)
        stress = np.where(yields, surface + back, trial)
        return stress, np.where(yields, slope * hardens, self.E), plastic + (trial - stress) / self.E

    def _back_stress(self, strain: Floats, slope: Floats | float) -> Floats:
        return np.copysign(np.minimum(slope * np.maximum(np.abs(strain) - self.plateau, 0.0), self.reserve), strain)
