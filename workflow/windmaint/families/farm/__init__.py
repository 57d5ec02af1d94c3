"""A farm that shares a chartered jack-up: when to book it, and what it replaces."""
