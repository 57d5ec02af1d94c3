"""How sure a daily policy is: its cost under other lifetimes, wind years, prices and limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.environment import wind_environment
from windmaint.families.age.draws import Outcome
from windmaint.lifetime.estimate import Lifetime
from windmaint.lifetime.weibull import Weibull
from windmaint.solver.flows import long_run_flows
from windmaint.solver.optimum import oldest_age, optimise
from windmaint.solver.timed import timed_model
from windmaint.wind.chain import WindChain, build_chain, refitted
from windmaint.wind.resample import resampled_years

_TOLERANCE = 1e-3
_MID_MONTHS = (np.arange(12) * 365 // 12) + 15


@dataclass(frozen=True)
class ChosenPolicy:
    """A daily policy, and what it was made from."""

    case: Case
    chain: WindChain
    critical_age: Floats
    max_age_years: float | None = None

    def under(self, label: str, case: Case, chain: WindChain) -> Outcome:
        """Long-run costs if the truth were `case` and `chain`."""
        model = timed_model(case, wind_environment(case, chain))
        stated = self.max_age_years and math.ceil(self.max_age_years * model.periods_per_year)
        best = optimise(model, int(stated) if stated else None, tolerance=_TOLERANCE)
        following = np.nan
        if chain.states.access == self.chain.states.access:
            ages = self.critical_age
            model = replace(
                model, max_age=int(min(1.1 * ages.min() + 730, oldest_age(model, 1e-9)))
            )
            following = long_run_flows(model, ages, _TOLERANCE).cost_per_year(model)
        return Outcome(
            label,
            case.lifetime,
            best.flows.cost_per_year(best.model),
            following,
            best.solution.critical_age[_MID_MONTHS, 0],
        )

    def drawn(self, lifetime: Lifetime, seed: int, number: int) -> Outcome:
        """Whole wind years are resampled; log shape and log scale are normal about their fit."""
        random = np.random.default_rng([seed, number])
        weibull = lifetime.weibull
        if lifetime.fit:
            spread = random.multivariate_normal([0, 0], lifetime.fit.log_covariance, method="eigh")
            shape, scale = np.exp(np.clip(spread, -3, 3))
            weibull = Weibull(float(weibull.scale_years * scale), float(weibull.shape * shape))
        weather = resampled_years(self.case.weather, random)
        case = replace(self.case, weather=weather, lifetime=weibull)
        return self.under(f"draw {number + 1}", case, refitted(self.chain, weather))

    def varied(self, name: str, factor: float, chain_settings: Mapping[str, Any]) -> Outcome:
        """`name` is `price`, `day-rate`, `work-limit`, `scale` or `shape`."""
        case, chain = self.case, self.chain
        costs, life, access = case.costs, case.lifetime, case.weather.access
        if name == "work-limit":
            access = replace(access, wind_limit_ms=access.wind_limit_ms * factor)
            case = replace(case, weather=replace(case.weather, access=access))
            chain = build_chain(case.weather, **chain_settings)
        elif name == "price":
            prices = np.multiply(costs.price_eur_mwh, factor).tolist()
            case = replace(case, costs=replace(costs, price_eur_mwh=prices))
        elif name == "day-rate":
            case = replace(case, costs=replace(costs, day_rate_keur=costs.day_rate_keur * factor))
        else:
            scale, shape = {"scale": (factor, 1), "shape": (1, factor)}[name]
            case = replace(case, lifetime=Weibull(life.scale_years * scale, life.shape * shape))
        return self.under(name, case, chain)
