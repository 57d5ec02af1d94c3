"""The models of Raza and Ulansky (2019). Their money is in euros, and the library's in k€."""

from collections.abc import Callable
from functools import cache

from windmaint.families.monitoring.costs import CrackCosts, ServiceLife
from windmaint.families.monitoring.crack import Crack
from windmaint.families.monitoring.monitored import MonitoredCrack
from windmaint.families.monitoring.outcomes import OUTCOMES, cycle_outcomes
from windmaint.families.monitoring.search import IntervalRange
from windmaint.families.monitoring.unmonitored import Predetermined
from windmaint.published.parameters import Model, Parameters, Quantities

EUROS = 1000
OUTCOME_OF = dict(zip(("P_TP", "P_FP", "P_TN", "P_FN"), OUTCOMES, strict=True))
_COSTS = ("C_TP", "C_FP", "C_CM", "C_UF", "C_M", "C_CF")


def monitored_crack(given: Parameters) -> MonitoredCrack:
    """The model that a case's symbols describe."""
    costs = _costs(given, "C_TP", "C_FP", "C_CM", "C_UF")
    variant = given.text("variant", "corrected")
    return MonitoredCrack(_crack(given), given.number("sigma_e"), costs, variant)


def _crack(given: Parameters) -> Crack:
    threshold, mean, deviation = map(given.number, ("FT", "m1", "sigma1"))
    return Crack(threshold, mean, deviation, given.number("gamma", 1))


def _costs(given: Parameters, *needed: str) -> CrackCosts:
    return CrackCosts(*(given.number(s, None if s in needed else 0) / EUROS for s in _COSTS))


def _life(given: Parameters) -> ServiceLife:
    return ServiceLife(given.number("T_LT"), given.number("theta"))


def _intervals(given: Parameters) -> IntervalRange:
    step = None if given.text("tau_step", "none") == "none" else given.number("tau_step") or None
    return IntervalRange(given.number("tau_min", 1), given.number("tau_max", 60), step)


def _failure_time(given: Parameters) -> Quantities:
    crack = _crack(given)
    return {
        "cdf": lambda: float(crack.failure_probability(given.number("t"))),
        "pdf": lambda: float(crack.failure_density(given.number("t"))),
        "quantile": lambda: float(crack.months_until_failed(given.number("p"))),
    }


def _monitored(given: Parameters) -> Quantities:
    def probability(outcome: str) -> Callable[[], float]:
        return lambda: getattr(
            cycle_outcomes(_crack(given), given.number("sigma_e"), given.number("tau")), outcome
        )[0]

    def cycle_cost(months: float) -> float:
        return EUROS * monitored_crack(given).cycle(months).cost_keur[0]

    cycle = cache(lambda: monitored_crack(given).cycle(given.number("tau")))
    best = cache(lambda: monitored_crack(given).best_interval(_intervals(given)))
    return {
        **{symbol: probability(outcome) for symbol, outcome in OUTCOME_OF.items()},
        "cycle_cost": lambda: cycle_cost(given.number("tau")),
        "cycle_length": lambda: cycle().length_months[0],
        "cost_rate": lambda: EUROS * cycle().cost_keur_per_month[0],
        "lifetime_cost": lambda: _life(given).cracks * cycle_cost(given.number("tau")),
        "optimal_tau": lambda: best().interval_months,
        "optimal_cost_rate": lambda: EUROS * best().cost,
        "optimal_lifetime_cost": lambda: _life(given).cracks * cycle_cost(best().interval_months),
        "boundary": lambda: best().boundary,
    }


def _predetermined(given: Parameters) -> Quantities:
    costs = _costs(given, "C_TP", "C_CM", "C_UF", "C_M")
    visits = Predetermined(_crack(given), costs, _life(given))
    best = cache(lambda: visits.best_interval(_intervals(given)))
    return {
        "cycle_cost": lambda: EUROS * visits.crack_cost_keur(given.number("tau"))[0],
        "lifetime_cost": lambda: EUROS * visits.lifetime_cost_keur(given.number("tau"))[0],
        "optimal_tau": lambda: best().interval_months,
        "optimal_lifetime_cost": lambda: EUROS * best().cost,
        "boundary": lambda: best().boundary,
    }


def _corrective(given: Parameters) -> Quantities:
    return {"lifetime_cost": EUROS * _life(given).cracks * _costs(given, "C_CF").catastrophe_keur}


MODELS: dict[str, Model] = {
    "crack-life": _failure_time,
    "crack-monitored": _monitored,
    "crack-predetermined": _predetermined,
    "crack-corrective": _corrective,
}
