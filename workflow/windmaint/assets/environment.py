"""The world as a model sees it: wind states or a calendar, with power and price by period."""

from dataclasses import dataclass, replace

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs, daily_loss_keur
from windmaint.turbine.power import Cosine, fit_cosine, period_powers, state_means, state_powers
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import PERIOD_DAYS


@dataclass(frozen=True)
class Environment:
    """Arrays are [period, state]; `transitions` is [period, from, to] and `workable` [state]."""

    transitions: Floats
    workable: Bools
    power_kw: Floats
    price_eur_mwh: Floats
    hazard_factor: Floats

    @property
    def periods_per_year(self) -> int:
        return len(self.transitions)

    @property
    def loss_keur(self) -> Floats:
        """What a day of standstill loses."""
        return daily_loss_keur(self.power_kw, self.price_eur_mwh)

    def at_constant_costs(self, power_kw: float) -> "Environment":
        """The same weather, but with one power and the mean price all year."""
        return replace(
            self,
            power_kw=np.full_like(self.power_kw, power_kw),
            price_eur_mwh=np.full_like(self.price_eur_mwh, self.price_eur_mwh.mean()),
        )


@dataclass(frozen=True)
class PeriodCosts:
    """In k€, as [period, state]: a whole PM, a whole CM, and a period spent failed and blocked."""

    preventive: Floats
    corrective: Floats
    waiting: Floats


def wind_environment(case: Case, chain: WindChain, power_basis: str = "observed") -> Environment:
    """The chain's wind states, each with its mean power and wear at this site."""
    states = chain.states
    power = state_powers(case.weather, case.curve, states, power_basis)
    factor = np.nan_to_num(state_means(case.weather, states, case.hazard_factor), nan=1.0)
    price = case.costs.price_by_period(states.periods_per_year)[:, None]
    return Environment(chain.transitions, states.workable, power, price + 0 * power, factor)


def calendar_environment(
    case: Case, periods_per_year: int, power: Cosine | None = None
) -> Environment:
    """One state that is always workable. Power follows `power`, or else the site's own cosine."""
    power = power or fit_cosine(period_powers(case.weather, case.curve, periods_per_year))
    return Environment(
        np.ones((periods_per_year, 1, 1)),
        np.array([True]),
        power.by_period(periods_per_year)[:, None],
        case.costs.price_by_period(periods_per_year)[:, None],
        np.full((periods_per_year, 1), np.nanmean(case.hazard_factor[case.weather.known])),
    )


def period_costs(
    environment: Environment, costs: Costs, wait_days: float | None = None
) -> PeriodCosts:
    """A whole job is priced at the wind of the period in which it starts."""
    loss = environment.loss_keur
    return PeriodCosts(
        costs.preventive.price_keur(costs.vessel, costs.pm_days * loss),
        costs.corrective.price_keur(costs.vessel, costs.cm_days * loss),
        (PERIOD_DAYS[environment.periods_per_year] if wait_days is None else wait_days) * loss,
    )
