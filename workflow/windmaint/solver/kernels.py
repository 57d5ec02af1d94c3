"""The compiled loops of the structured solver.

The loops over ages take arrays as [state, period], so that the innermost loop is long and
contiguous. They hold two ages at a time; no table of all states exists.
"""

import numpy as np

from windmaint.arrays import Floats
from windmaint.numerics.compiled import compiled


@compiled
def lap(steps: Floats, known: Floats, beyond: Floats) -> Floats:
    """x[t] = known[t] + steps[t] @ x[t + 1], backward from x[len(known)] = beyond."""
    periods, states = known.shape
    values = np.empty((periods + 1, states))
    for state in range(states):
        values[periods, state] = beyond[state]
    for period in range(periods - 1, -1, -1):
        for state in range(states):
            total = known[period, state]
            for to in range(states):
                total += steps[period, state, to] * values[period + 1, to]
            values[period, state] = total
    return values[:periods]


@compiled
def _mix(weights: Floats, rows: Floats, shift: int, total: Floats) -> None:
    """total[t] = Σ_k weights[k, t]·rows[k, t + shift]."""
    count, periods = weights.shape
    for t in range(periods):
        total[t] = 0.0
    whole = count - count % 3
    for k in range(0, whole, 3):  # three at a time, since memory is the limit
        a, b, c = weights[k], weights[k + 1], weights[k + 2]
        x, y, z = rows[k, shift:], rows[k + 1, shift:], rows[k + 2, shift:]
        for t in range(periods):
            total[t] += a[t] * x[t] + b[t] * y[t] + c[t] * z[t]
    for k in range(whole, count):
        weight, row = weights[k], rows[k, shift:]
        for t in range(periods):
            total[t] += weight[t] * row[t]


@compiled
def _mean_values_down(
    hazards: Floats,
    discount: float,
    shares: Floats,
    failing: Floats,
    gain: float,
    older: Floats,
    first_period: Floats,
) -> None:
    """Take `older` down through ages at which nothing is decided, as means over the wind."""
    states, periods = shares.shape
    value, younger, failed = np.empty(periods + 1), np.empty(periods + 1), np.empty(periods)
    _mix(shares, older, 0, value)
    _mix(shares, failing, 0, failed)
    value[periods] = value[0]
    for age in range(len(hazards) - 1, -1, -1):
        risk, later = min(hazards[age], 1.0), value[1:]
        for t in range(periods):
            younger[t] = (1 - risk) * discount * later[t] + risk * failed[t] - gain
        younger[periods] = younger[0]
        for state in range(states):
            first_period[age, state] = younger[0]
        value, younger = younger, value
    for state in range(states):
        for t in range(periods + 1):
            older[state, t] = value[t]


@compiled
def values_down_the_ages(
    steps: Floats,
    hazards: Floats,
    factor: Floats,
    failing: Floats,
    replacing: Floats,
    gain: float,
    older: Floats,
    critical: Floats,
    improve: bool,
    first_period: Floats,
    shares: Floats,
    memory: int,
) -> Floats:
    """From the values at the maximum age (`older`, with period 0 repeated last) to those at age 0.

    With `improve`, each state takes the cheaper action and `critical` is lowered to match. With
    a `memory`, the ages from it up to the least critical age are averaged over the wind's `shares`.
    """
    states, periods = factor.shape
    younger, expected = np.empty((states, periods + 1)), np.empty(periods)
    age = len(hazards) - 1
    while age > 0:
        if 0 < memory < age and age % 32 == 0 and age < critical.min():
            scaled, discount = hazards[memory:age] * factor[0, 0], steps[0, :, 0].sum()
            _mean_values_down(scaled, discount, shares, failing, gain, older, first_period[memory:])
            age = memory
        age -= 1
        hazard = hazards[age]
        for state in range(states):
            _mix(steps[state], older, 1, expected)
            value, replace, threshold = younger[state], replacing[state], critical[state]
            wear, failed = factor[state], failing[state]
            for t in range(periods):
                risk = min(hazard * wear[t], 1.0)
                value[t] = expected[t] + risk * (failed[t] - expected[t]) - gain
            if age > 0 and improve:
                for t in range(periods):
                    # A tie keeps, so that rounding cannot invent a replacement.
                    pays = replace[t] < value[t] - 1e-12 * abs(value[t])
                    threshold[t] = age if pays else threshold[t]
                    value[t] = min(value[t], replace[t])
            elif age > 0:
                for t in range(periods):
                    value[t] = replace[t] if age >= threshold[t] else value[t]
            value[periods] = first_period[age, state] = value[0]
        older, younger = younger, older
    return older


@compiled
def _mean_mass_up(
    hazards: Floats, shares: Floats, mass: Floats, failing: Floats, running: Floats
) -> None:
    """Take `mass` up through ages at which nothing is decided, as totals over the wind."""
    states, periods = shares.shape
    total, older, failed = np.zeros(periods + 1), np.empty(periods + 1), np.zeros(periods)
    for state in range(states):
        for t in range(periods):
            total[t] += mass[state, t]
    for hazard in hazards:
        risk, later = min(hazard, 1.0), older[1:]
        for t in range(periods):
            running[t] += total[t]
            failed[t] += total[t] * risk
            later[t] = total[t] * (1 - risk) if abs(total[t]) > 1e-100 else 0.0
        older[0] = older[periods]
        total, older = older, total
    for state in range(states):
        for t in range(periods):
            mass[state, t] = shares[state, t] * total[t]
            failing[state, t] += shares[state, t] * failed[t]


@compiled
def mass_up_the_ages(
    steps: Floats,
    hazards: Floats,
    factor: Floats,
    critical: Floats,
    mass: Floats,
    shares: Floats,
    memory: int,
) -> tuple[Floats, Floats, Floats, Floats]:
    """From the mass at age 0: what arrives at the maximum age, is replaced, fails, and runs.

    Here `steps` is [to, from, period]. `shares` and `memory` are as on the way down.
    """
    states, periods = factor.shape
    replaced, failing = np.zeros((states, periods)), np.zeros((states, periods))
    surviving, arriving, running = np.empty((states, periods)), np.empty(periods), np.zeros(periods)
    age, undecided = 0, int(min(critical.min(), len(hazards) - 2))
    while age < len(hazards) - 1:
        if 0 < memory == age < undecided:
            _mean_mass_up(hazards[age:undecided] * factor[0, 0], shares, mass, failing, running)
            age = undecided
        if age > undecided and age % 32 == 0 and np.abs(mass).sum() < 1e-14 * np.abs(running).max():
            return 0 * mass, replaced, failing, running  # no part lives longer
        hazard = hazards[age]
        for state in range(states):
            here, threshold, wear = mass[state], critical[state], factor[state]
            gone, failed, alive = replaced[state], failing[state], surviving[state]
            for t in range(periods):
                kept = 0.0 if age >= threshold[t] else here[t]
                risk = min(hazard * wear[t], 1.0)
                gone[t] += here[t] - kept
                failed[t] += kept * risk
                running[t] += kept
                # Subnormal numbers are a hundred times slower.
                alive[t] = kept * (1 - risk) if abs(kept) > 1e-100 else 0.0
        if age % 64 == 63 and np.abs(surviving).sum() < 1e-18:
            return np.zeros_like(mass), replaced, failing, running
        for to in range(states):
            _mix(steps[to], surviving, 0, arriving)
            mass[to, 0] = arriving[periods - 1]
            for t in range(1, periods):
                mass[to, t] = arriving[t - 1]
        age += 1
    return mass, replaced, failing, running
