"""The papers' cases, computed from tables."""
