"""The symbols of the tables of published cases."""
