"""Reading the libraries of WOMBAT, NREL's simulator of a farm's maintenance."""
