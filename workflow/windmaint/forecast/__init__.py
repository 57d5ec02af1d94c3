"""Forecasts of daily wind and waves: their sources, their skill, and what to believe of them."""
