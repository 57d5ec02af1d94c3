import math

from windmaint.policies.age.periodic import solve_age_policies, with_fair_baseline
from windmaint.steps.age import age_settings
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run
from windmaint.wind.chain import WindChain


def solve_age(job: Job) -> None:
    case, chain, settings = load_case(job), job.load("chain", WindChain), age_settings(job)
    solved = solve_age_policies(case, chain, **settings)
    years = job.params["baseline_cap_years"]
    cap = math.ceil(years * chain.states.periods_per_year) if years else None
    if settings["max_age_periods"] and (cap is None or cap > settings["max_age_periods"]):
        settings.update(max_age_periods=cap, solver="structured")
        solved = with_fair_baseline(solved, solve_age_policies(case, chain, **settings))
    job.caution(solved.notes if job.wildcards["span"] == "all" else ())
    job.save("policies", solved)
    job.table("ages", solved.critical_age_rows())


run(solve_age, globals())
