"""The two-stage models of Sternfeld (2022). Its conditions 2, 3, ... are defect levels 1, 2, ..."""

from functools import cache, partial
from itertools import product
from statistics import fmean

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.condition.exact import evaluate, optimise
from windmaint.families.condition.marginal import marginal_costs, marginal_thresholds
from windmaint.families.condition.model import ConditionModel, Outcome, percent_above
from windmaint.families.condition.stages import lifetime_moments
from windmaint.families.condition.wear import Wear
from windmaint.files.errors import InputError, nearest
from windmaint.published.parameters import Model, Parameters, Quantities
from windmaint.published.symbols import lifetime, periods_per_year, seasonal_costs

# Whether each policy acts on a quiet part's age, and on detected defects.
_POLICIES = {
    "CM-2stage": (False, False),
    "ARP-2stage": (True, False),
    "CRP": (False, True),
    "CACRP": (True, True),
}
_GRID = {"alpha": (0.5, 1, 3), "beta": (1, 2), "a": (1, 2), "b": (1, 3, 5)}
_OFF_GRID = ("cp", "cf", "m", "p_obs", "N", "M", "k_max", "phase")


def _model(policy: str, given: Parameters, delta: float | None = None) -> ConditionModel:
    on_age, on_defects = _POLICIES[policy]
    forced = given.optional_whole("k_max")
    if forced is not None and forced < 2:
        raise InputError(f"k_max is {forced}, but condition 1 is a sound part. Give 2 or more.")
    return ConditionModel(
        lifetime(given),
        Wear(given.number("b"), given.number("a"), given.whole("m")),
        given.number("p_obs") if on_defects else 0.0,
        *seasonal_costs(given, delta),
        acts_on_age=on_age,
        max_age=given.optional_whole("M"),
        forced_level=None if forced is None else forced - 1,
    )


def _whole(thresholds: Floats) -> list[int | None]:
    return [int(value) if np.isfinite(value) else None for value in thresholds]


def _described(outcome: Outcome) -> Quantities:
    ages = _whole(outcome.thresholds.critical_age)
    conditions = _whole(outcome.thresholds.critical_level + 1)
    return {
        "cost": outcome.cost_per_year,
        "critical_age": min(filter(None, ages), default=None),
        "critical_ages": ages,
        "critical_condition": min(filter(None, conditions), default=None),
        "critical_conditions": conditions,
        "tbm_percent": outcome.age_pm_percent,
    }


def _optimum(policy: str, given: Parameters) -> Quantities:
    best = optimise(_model(policy, given))

    def saving() -> float:
        return _saving(best.cost_per_year, optimise(_model(policy, given, 0)).cost_per_year)

    return {**_described(best), "savings_percent": saving}


def _saving(cost: float, constant_cost: float) -> float:
    return 0 - percent_above(cost, constant_cost)


def _moments(given: Parameters) -> Quantities:
    wear = Wear(given.number("b"), given.number("a"), levels=1)
    mean, variation = lifetime_moments(lifetime(given), wear, periods_per_year(given))
    return {"mttf": mean, "cv": variation}


def _marginal(given: Parameters) -> Quantities:
    model = _model("CACRP", given)
    least = optimise(model).cost_per_year
    outcome = evaluate(model, marginal_thresholds(model, given.text("rate", "printed"), least))
    after_alarm = float(marginal_costs(model, model.wear.step(model.periods_per_year)[1])[0, 0])
    return {
        **_described(outcome),
        "mc_alarm": after_alarm,
        "rc_alarm": after_alarm - least / model.periods_per_year,
        "loss_percent": percent_above(outcome.cost_per_year, least),
    }


@cache
def _grid_cost(policy: str, point: str, delta: float) -> float:
    """A table's cells overlap, so each point is solved once for all of them."""
    return optimise(_model(policy, Parameters(point), delta)).cost_per_year


def _grid_average(given: Parameters) -> Quantities:
    if (policy := given.text("policy")) not in _POLICIES:
        raise InputError(f"there is no policy '{policy}'. {nearest(policy, _POLICIES)}")
    fixed = "".join(f"{symbol}={given.text(symbol)};" for symbol in _OFF_GRID if symbol in given)
    axes = [
        [f"{symbol}={float(v)}" for v in ([given.number(symbol)] if symbol in given else values)]
        for symbol, values in _GRID.items()
    ]
    points = [fixed + ";".join(point) for point in product(*axes)]

    def costs(delta: float) -> list[float]:
        return [_grid_cost(policy, point, delta) for point in points]

    seasonal = costs(given.number("delta", 0))
    return {
        "cost": fmean(seasonal),
        "savings_percent": lambda: fmean(map(_saving, seasonal, costs(0.0))),
    }


MODELS: dict[str, Model] = {
    **{policy: partial(_optimum, policy) for policy in _POLICIES},
    "moments": _moments,
    "MCA": _marginal,
    "grid-average": _grid_average,
}
