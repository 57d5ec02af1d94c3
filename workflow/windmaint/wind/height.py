"""Wind at the hub from wind at the measuring height."""

import math
from dataclasses import dataclass

# Verdegaal (2023) has 1.181 times the wind of 10 m at 138 m.
THESIS_EXPONENT = math.log(1.181) / math.log(13.8)


def hub_factor(
    height_m: float,
    hub_height_m: float,
    shear_exponent: float | None = None,
    roughness_m: float | None = None,
) -> float:
    """By the log law if a roughness length is given, otherwise by the power law."""
    if roughness_m is not None:
        return math.log(hub_height_m / roughness_m) / math.log(height_m / roughness_m)
    exponent = THESIS_EXPONENT if shear_exponent is None else shear_exponent
    return round((hub_height_m / height_m) ** exponent, 12)


@dataclass(frozen=True)
class Profile:
    """The height at which a site's wind was measured, and how wind grows with height there."""

    height_m: float
    shear_exponent: float | None = None
    roughness_m: float | None = None

    def factor(self, from_m: float, to_m: float) -> float:
        """The wind at one height over that at another."""
        return hub_factor(from_m, to_m, self.shear_exponent, self.roughness_m)

    def height_with(self, factor: float) -> float | None:
        """The height whose wind is `factor` times the measured; None without shear."""
        if self.roughness_m is not None:
            return round(self.roughness_m * (self.height_m / self.roughness_m) ** factor, 1)
        exponent = THESIS_EXPONENT if self.shear_exponent is None else self.shear_exponent
        return round(self.height_m * factor ** (1 / exponent), 1) if exponent else None
