"""The switch that forbids every connection."""

import os


def is_offline() -> bool:
    """Whether WINDMAINT_OFFLINE forbids every connection."""
    return os.environ.get("WINDMAINT_OFFLINE", "").lower() not in ("", "0", "false", "no")
