"""Power curves, the power of each wind state, and electricity prices."""
