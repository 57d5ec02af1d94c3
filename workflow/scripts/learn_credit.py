from windmaint.policies.age.valued import load_solution, save_solution
from windmaint.replay.credit import TimingCredit
from windmaint.steps.case import load_case
from windmaint.steps.job import Job, run


def learn_credit(job: Job) -> None:
    solution, settings = load_solution(job.input("solution"))[0], job.settings
    credit = TimingCredit(solution, load_case(job))
    credited = credit.applied(settings["horizon_days"], settings["error_ms"], all_ages=True)
    save_solution(job.output("solution"), credited, job.provenance)


run(learn_credit, globals())
