"""How a member's end is joined to its node."""

from math import inf

import numpy as np

from sidesway.frozen import frozen


@frozen
class Connection:
    """A rotational spring, alike in both senses.

    Every nonlinear law is held as `curve`: (rotation, moment) points after the origin, joined by straight lines and
    flat after the last. Smooth laws are tabulated finely. A linear spring has no curve.
    """

    name: str
    stiffness: float  # initial, and on unloading
    curve: tuple[tuple[float, float], ...] = ()
    offset: float = 0.0  # rigid length from the node to the spring, along the member: to the column face
    law: str = "linear"  # what the curve was made from, as the sheet prints it

    @property
    def capacity(self) -> float:
        return max(moment for _, moment in self.curve) if self.curve else inf

    def moment(self, rotation: float) -> float:
        """On first loading."""
        if not self.curve:
            return self.stiffness * rotation
        rotations, moments = zip((0.0, 0.0), *self.curve, strict=True)
        return float(np.sign(rotation) * np.interp(abs(rotation), rotations, moments))


RIGID = Connection("rigid", inf)
PINNED = Connection("pinned", 0.0)
