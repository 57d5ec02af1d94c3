"""Multi-component maintenance: parts that share a visit (Yu, Carlson and Sagitov 2023)."""
