from windmaint.policies.age.daily import solve_daily_policy
from windmaint.policies.age.valued import save_solution
from windmaint.policies.policy import Policies
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run
from windmaint.wind.chain import WindChain


def solve_daily(job: Job) -> None:
    result = solve_daily_policy(load_case(job), job.load("chain", WindChain), **job.settings)
    solved = Policies((result.policy,), result.notes)
    job.caution(solved.notes if job.wildcards["span"] == "all" else ())
    job.save("policies", solved)
    job.table("ages", solved.critical_age_rows())
    save_solution(job.output("solution"), result.solution, job.provenance)


run(solve_daily, globals())
