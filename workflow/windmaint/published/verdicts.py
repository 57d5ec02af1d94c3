"""How a computed case fares against its reference value."""

MATCHES, MISSES, UNJUDGED, FAILED = "matches", "misses", "no reference", "cannot be computed"
