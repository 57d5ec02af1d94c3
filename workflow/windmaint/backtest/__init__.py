"""Any policy on recorded days, and its saving with an interval."""
