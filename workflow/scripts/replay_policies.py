from windmaint.policies.policy import Policies, baseline_of
from windmaint.replay.contest import compare, enter, enter_foresight
from windmaint.replay.result import judge
from windmaint.steps.case import load_case
from windmaint.steps.forecasts import forecast_entrants
from windmaint.steps.job import Job, run
from windmaint.wind.weather import Weather


def replay_policies(job: Job) -> None:
    case, settings = load_case(job), job.settings
    policies = [
        policy for family in job.load_all("policies", Policies) for policy in family.policies
    ]
    entrants = {policy.name: enter(policy, case) for policy in policies if policy.replayed}
    if job.inputs("solution"):
        forecasts = [(days, settings["forecast_error_ms"]) for days in settings["forecast_days"]]
        entrants |= {entrant.name: entrant for entrant in forecast_entrants(job, case, forecasts)}
    rows = compare(
        case, entrants[baseline_of(entrants)], [*entrants.values(), enter_foresight(case)]
    )
    contest = judge(rows, job.load("fitted_on", Weather), case.weather)
    job.caution([contest.caution] if contest.caution else [])
    job.save("replay", contest)


run(replay_policies, globals())
