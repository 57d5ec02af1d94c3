"""Replacement on age and on detected defects, under two-stage deterioration (Sternfeld, 2022)."""
