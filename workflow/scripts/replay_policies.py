from windmaint.policies.age.valued import load_solution
from windmaint.policies.policy import Policies
from windmaint.replay.contest import compare, enter, enter_forecast, enter_foresight
from windmaint.replay.result import judge
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run
from windmaint.wind.weather import Weather


def replay_policies(job: Job) -> None:
    case, settings = load_case(job), job.settings
    policies = [
        policy for family in job.load_all("policies", Policies) for policy in family.policies
    ]
    entrants = {policy.name: enter(policy, case) for policy in policies if policy.replayed}
    for path in job.inputs("solution"):
        solution = load_solution(path)[0]
        for horizon in settings["forecast_days"]:
            entrant = enter_forecast(solution, case, horizon, settings["forecast_error_ms"])
            entrants[entrant.name] = entrant
    rows = compare(case, entrants["ARP"], [*entrants.values(), enter_foresight(case)])
    contest = judge(rows, job.load("fitted_on", Weather), case.weather)
    job.note([contest.caution] if contest.caution else [])
    job.save("replay", contest)


run(replay_policies, globals())
