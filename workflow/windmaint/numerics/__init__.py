"""Numerical tools that know nothing of maintenance."""
