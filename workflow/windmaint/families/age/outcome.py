"""An optimum as a stored policy, with the operator's figures."""

import numpy as np

from windmaint.assets.costs import Costs
from windmaint.assets.environment import Environment
from windmaint.assets.operations import Activity, operations
from windmaint.assets.policy import Policy
from windmaint.solver.flows import Flows
from windmaint.solver.optimum import Optimum
from windmaint.wind.periods import PERIOD_DAYS
from windmaint.wind.states import WindStates


def instant_activity(
    flows: Flows, costs: Costs, periods_per_year: int, wait_days: float | None
) -> Activity:
    """The days behind the flows of a model whose jobs take no time."""
    work_days = flows.pm_starts * costs.pm_days + flows.cm_starts * costs.cm_days
    waiting_days = flows.waiting * (
        PERIOD_DAYS[periods_per_year] if wait_days is None else wait_days
    )
    return Activity(flows.pm_starts, flows.cm_starts, work_days, 0 * work_days, waiting_days)


def as_policy(
    name: str,
    best: Optimum,
    activity: Activity,
    environment: Environment,
    costs: Costs,
    states: WindStates,
) -> Policy:
    """The optimum's critical ages, with its bounds and operator's figures as details."""
    model, solution = best.model, best.solution
    years = len(model.transitions) // model.periods_per_year
    power, loss = (np.tile(a, (years, 1)) for a in (environment.power_kw, environment.loss_keur))
    ages = solution.critical_age
    uses_wind = ages.shape[1] > 1 and name != "run-to-failure"
    pms = activity.pm_starts.sum()
    return Policy(
        name,
        model.periods_per_year,
        ages if uses_wind else ages[:, :1],
        solution.cost_per_year,
        states if uses_wind else None,
        details={
            **operations(activity, costs, power, loss, years=1),
            "lower_bound_keur_per_year": solution.bounds[0],
            "upper_bound_keur_per_year": solution.bounds[1],
            "max_age_periods": model.max_age if pms else None,
            "model_states": model.state_count,
        },
    )
