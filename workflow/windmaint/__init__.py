"""windmaint."""
