from windmaint.files.results import write_csv
from windmaint.policies.age.periodic import solve_age_policies
from windmaint.steps.age import age_settings
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run
from windmaint.wind.chain import WindChain


def solve_age(job: Job) -> None:
    solved = solve_age_policies(load_case(job), job.load("chain", WindChain), **age_settings(job))
    job.note(solved.notes if job.wildcards["span"] == "all" else ())
    job.save("policies", solved)
    write_csv(job.output("ages"), solved.critical_age_rows())


run(solve_age, globals())
