"""How to read a user's table, from the settings beside its name."""

from collections.abc import Mapping
from typing import Any

from windmaint.files.columns import TableOptions


def table_options(settings: Mapping[str, Any]) -> TableOptions:
    return TableOptions(*(settings[key] for key in ("columns", "date_order", "decimal", "sheet")))
