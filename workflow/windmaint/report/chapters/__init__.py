"""The chapters that belong to no family."""
