"""Periodic inspection of one or two degrading failure modes (TU Delft and TNO, 2024)."""
