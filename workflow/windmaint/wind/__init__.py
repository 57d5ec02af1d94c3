"""Wind measurements in, daily series and Markov chains out."""
