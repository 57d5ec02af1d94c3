"""The step that plays every policy on the same days."""

from windmaint.assets.policy import Policies, baseline_of
from windmaint.backtest.compare import compare, foresight_candidate, policy_candidate
from windmaint.backtest.result import judge
from windmaint.families.age.forecast_steps import forecast_candidates
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.wind.weather import Weather


def replay_policies(step: Step) -> None:
    """Backtest the policies of every family that has some, and the bound of foresight."""
    case, settings = load_case(step), step.settings
    policies = [
        policy for family in step.load_all("policies", Policies) for policy in family.policies
    ]
    candidates = {
        policy.name: policy_candidate(policy, case) for policy in policies if policy.replayed
    }
    if step.inputs("solution"):
        forecasts = [(days, settings["forecast_error_ms"]) for days in settings["forecast_days"]]
        candidates |= {
            candidate.name: candidate for candidate in forecast_candidates(step, case, forecasts)
        }
    rows = compare(
        case, candidates[baseline_of(candidates)], [*candidates.values(), foresight_candidate(case)]
    )
    backtest = judge(rows, step.load("fitted_on", Weather), case.weather)
    step.caution([backtest.caution] if backtest.caution else [])
    step.save("replay", backtest)
