"""The maintenance models: arrays and frozen dataclasses in and out."""
