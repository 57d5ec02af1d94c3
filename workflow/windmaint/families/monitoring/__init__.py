"""Preventive maintenance of a growing crack under a noisy sensor (Raza and Ulansky 2019)."""
