"""The steps that all families share, and what runs them."""
