"""Wind at the hub from wind at the measuring height."""

import math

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
