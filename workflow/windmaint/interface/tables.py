"""How to read a user's table, from the settings beside its name."""

from collections.abc import Mapping
from typing import Any

from windmaint.files.columns import TableOptions


def table_options(settings: Mapping[str, Any]) -> TableOptions:
    """What the settings beside a file's name state about its columns, dates and numbers."""
    return TableOptions(*(settings[key] for key in ("columns", "date_order", "decimal", "sheet")))
