"""What the user owns and hires, said once: a component, its jobs, a vessel, and their price."""
