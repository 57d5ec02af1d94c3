"""A monitored crack's optimum: shared panels against nested adaptive quadrature."""

import math
from dataclasses import replace
from functools import partial

from scipy.integrate import quad
from timing import best_time, show

from windmaint.families.monitoring.costs import CrackCosts
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import ACCOUNTINGS, MonitoredCrack
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.simulation import simulate_cycles

PAPER = MonitoredCrack(Crack(60, 5, 2.5), 6, CrackCosts(20, 20, 100, 72))


def nested_length(model: MonitoredCrack, months: float) -> float:
    """The causal cycle's mean length, as a double integral over the rate and the sensor's error."""
    crack, noise = model.crack, model.noise_cm

    def bell(value: float, deviation: float) -> float:
        return math.exp(-0.5 * (value / deviation) ** 2) / (deviation * math.sqrt(2 * math.pi))

    def rate_density(rate: float) -> float:
        return bell(rate - crack.rate_mean, crack.rate_deviation)

    def length(error: float, rate: float) -> float:
        alarm = (max(crack.threshold_cm - error, 0) / rate) ** (1 / crack.exponent)
        return min(alarm, months) * bell(error, noise)

    def over_errors(rate: float) -> float:
        kink = crack.threshold_cm - rate * months**crack.exponent
        return rate_density(rate) * quad(length, -9 * noise, 9 * noise, (rate,), points=[kink])[0]

    fastest = crack.rate_mean + 9 * crack.rate_deviation
    return quad(over_errors, 0, fastest)[0] / quad(rate_density, 0, fastest)[0]


def main() -> None:
    show("optimum", "seconds", "months")
    show("---", "---", "---")
    models = {name: replace(PAPER, accounting=name) for name in ACCOUNTINGS}
    models["exponent 2.5"] = replace(PAPER, crack=Crack(60, 0.1, 0.05, 2.5))
    for name, model in models.items():
        seconds, best = best_time(partial(model.best_interval, IntervalRange()))
        show(name, seconds, best.interval_months)

    causal = models["causal"]
    methods = {
        "shared panels": lambda: float(causal.cycle(6).length_months[0]),
        "nested adaptive quadrature": lambda: nested_length(causal, 6),
        "a million simulated cycles": lambda: (
            simulate_cycles(causal, 6, 10**6)["length_months"].mean
        ),
    }
    timed = {name: best_time(method) for name, method in methods.items()}
    fastest, exact = timed["shared panels"]
    print()
    show("one cycle length", "seconds", "times slower", "relative difference")
    show("---", "---", "---", "---")
    for name, (seconds, length) in timed.items():
        show(name, seconds, seconds / fastest, abs(length / exact - 1))


if __name__ == "__main__":
    main()
