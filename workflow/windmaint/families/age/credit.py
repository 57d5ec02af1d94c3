"""The credit for timing: what it is worth that later replacements will have a forecast too.

The wind chain's values assume that no forecast ever comes again. Against them every calm week
looks like the last chance, and a forecast policy replaces half as often again as foresight does.
So the values are solved once more with each future PM cheaper by a credit: the yearly saving that
the forecast policy shows on the fitted years, divided by the number of PMs.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from windmaint.assets.case import Case
from windmaint.backtest.foresight import foresight
from windmaint.backtest.propagate import replay
from windmaint.families.age.forecast_policy import forecast_critical_ages
from windmaint.families.age.solution import DailySolution
from windmaint.solver.renewal import usual_age
from windmaint.solver.structured import solve_structured

_ROUNDS, _CLOSE = 2, 0.15  # the saving is flat near the best credit, so more change little
_TOLERANCE = 1e-4
_SETTLED = 1e-3
_SEED = 1  # not the noise of the replay itself


class TimingCredit:
    """Learns from `fitted`, the case that `solution` was solved for, and from no other days."""

    def __init__(self, solution: DailySolution, fitted: Case) -> None:
        self._solution = solution
        self._usual_age = solution.model.max_age if solution.forced else usual_age(solution.model)
        self._case = case = replace(fitted, weather=fitted.weather.select(fitted.weather.known))
        unaided = self._with(0, self._usual_age)
        plain = replay(case, forecast_critical_ages(unaided, case.weather, 0), tolerance=_SETTLED)
        self._plain_cost = plain.cost_keur_per_year
        self._pms_per_year = plain.operations()["pms_per_year"]
        self._most = 0.0
        if self._pms_per_year > 1e-3:
            self._most = self._credit(foresight(case, tolerance=_SETTLED)[0])

    def applied(self, horizon: int, error_ms: float = 0.0, all_ages: bool = False) -> DailySolution:
        """The solution as seen by a planner who always has such a forecast.

        A replay never meets an overdue part, but advice may: it needs `all_ages`.
        """
        if not (horizon and self._most):
            return self._solution
        credit, credited = self._most, self._with_most
        for left in reversed(range(_ROUNDS)):
            ages = forecast_critical_ages(credited, self._case.weather, horizon, error_ms, _SEED)
            tried, credit = credit, self._credit(ages)
            if not left or abs(credit - tried) < _CLOSE * tried:
                break
            credited = self._with(credit, self._usual_age)
        return self._with(credit, self._solution.model.max_age if all_ages else self._usual_age)

    @cached_property
    def _with_most(self) -> DailySolution:
        return self._with(self._most, self._usual_age)

    def _credit(self, critical_age_days: np.ndarray) -> float:
        played = replay(self._case, critical_age_days, tolerance=_SETTLED)
        saving = self._plain_cost - played.cost_keur_per_year
        model = self._solution.model
        cheapest = model.preventive_cost.min() + model.pm_periods * model.job_cost.mean()
        return float(np.clip(saving / self._pms_per_year, 0, max(cheapest, 0) / 2))

    def _with(self, credit: float, max_age: int) -> DailySolution:
        model = self._solution.model
        model = replace(model, max_age=max_age, preventive_cost=model.preventive_cost - credit)
        values = solve_structured(model, _TOLERANCE).year_start_values
        assert values is not None
        return replace(self._solution, model=model, year_start_values=values)
