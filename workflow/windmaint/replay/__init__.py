"""Policies on measured days: replay, forecasts and advice."""
