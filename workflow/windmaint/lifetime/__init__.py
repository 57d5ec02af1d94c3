"""Failure records in, Weibull lifetimes out."""
