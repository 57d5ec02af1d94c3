"""Optimal maintenance policies for offshore wind turbines. See docs/library.md.

The names in `__all__` are the public interface; the modules behind them may change.
"""

__version__ = "0.1.0"
