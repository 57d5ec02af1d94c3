"""The decision process of age replacement over period, age and wind, and its solvers."""
