from windmaint.files.values import NonNegative
from windmaint.interface.family import FamilySettings


class Spares(FamilySettings):
    """Run to failure, with a spare part in stock."""

    ignores = ("costs.discount_rate",)

    storage_keur_per_year: NonNegative = 5
    """What keeping the spare costs."""


SECTIONS = {"spares": Spares}
