from windmaint.replay.outcomes import Outcomes
from windmaint.steps.doubt import load_chosen
from windmaint.steps.job import Job, run


def measure_sensitivity(job: Job) -> None:
    chosen, step = load_chosen(job), job.settings["sensitivity_percent"] / 100
    name, chain = job.params["varied"], job.params["daily"]["chain"]
    job.save("outcomes", Outcomes(tuple(chosen.varied(name, 1 + s, chain) for s in (-step, step))))


run(measure_sensitivity, globals())
