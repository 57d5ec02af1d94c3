"""Several components that share a visit, after Yu, Carlson and Sagitov (2023)."""
