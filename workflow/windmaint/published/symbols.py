"""Symbols that the age, block and condition papers share."""

import math

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.assets.costs import seasonal_factors
from windmaint.files.errors import InputError
from windmaint.lifetime.weibull import Weibull
from windmaint.published.parameters import Parameters
from windmaint.solver.model import AgeModel, instant_model


def lifetime(given: Parameters) -> Weibull:
    """The papers write α for the scale in years, and β for the shape."""
    return Weibull(scale_years=given.number("alpha"), shape=given.number("beta"))


def periods_per_year(given: Parameters) -> int:
    """The papers' N."""
    if not 1 <= (periods := given.whole("N")) <= 10_000:
        raise InputError(f"N is {periods}. Give 1 to 10,000 periods a year.")
    return periods


def seasonal_costs(given: Parameters, delta: float | None = None) -> tuple[Floats, Floats]:
    """The preventive and the corrective cost of each period; `delta` overrides the case's own."""
    phase = given.number("phase") if "phase" in given else None
    amplitude = given.number("delta", 0) if delta is None else delta
    factors = seasonal_factors(periods_per_year(given), amplitude, phase)
    return given.number("cp") * factors, given.number("cf") * factors


def wind_matrix(given: Parameters) -> tuple[Floats, Bools]:
    """The same matrix for every period, and which states are workable: all but the top one."""
    entries = given.numbers("wind")
    states = math.isqrt(len(entries))
    if states**2 != len(entries):
        raise InputError(f"wind has {len(entries)} entries. Give a square matrix, row by row.")
    matrix = entries.reshape(states, states)
    return np.tile(matrix, (periods_per_year(given), 1, 1)), np.arange(states) < states - 1


def by_state(given: Parameters, symbol: str) -> Floats:
    """One value for each wind state, as [period, state]."""
    values, states = given.numbers(symbol), math.isqrt(len(given.numbers("wind")))
    if len(values) != states:
        raise InputError(
            f"{symbol} has {len(values)} values. Give one for each of {states} states."
        )
    return np.tile(values, (periods_per_year(given), 1))


def seasonal_model(given: Parameters, delta: float | None = None) -> AgeModel:
    """p-ARP's model. Like the next, its maximum age is left for the solver to set."""
    return instant_model(lifetime(given), 1, *seasonal_costs(given, delta))


def wind_model(given: Parameters) -> AgeModel:
    """w-ARP with stated costs for each wind state: cp (PM), cf (CM) and cd (waiting)."""
    preventive, corrective, waiting = (by_state(given, symbol) for symbol in ("cp", "cf", "cd"))
    return instant_model(lifetime(given), 1, preventive, corrective, waiting, *wind_matrix(given))
