"""Steels, and the no-tension material of a wall strip."""

from math import nan

from sidesway.frozen import frozen


@frozen
class Material:
    """`grade` is empty for a typed material, whose figures every rule set uses as typed."""

    name: str
    Fy: float
    E: float
    G: float
    Fu: float = nan
    grade: str = ""  # the built-in grade: A36, S275 ...
    Fy_by_thickness: tuple[tuple[float, float], ...] = ()  # (greatest thickness, Fy) from the product standard
    Est: float = 0.0
    hardening_strain: float = nan
    tensile_strength: float = nan
    cracking_strain: float = nan
    crushing_strain: float = nan

    def yield_stress(self, thickness: float) -> float:
        """Fy of a plate so thick; NaN where the grade is not made in that thickness."""
        if not self.Fy_by_thickness:
            return self.Fy
        return next((Fy for limit, Fy in self.Fy_by_thickness if thickness <= limit * (1 + 1e-9)), nan)
