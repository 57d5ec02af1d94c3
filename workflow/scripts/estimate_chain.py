from windmaint.steps.job import Job, run
from windmaint.wind.chain import build_chain
from windmaint.wind.weather import Weather


def estimate_chain(job: Job) -> None:
    job.save("chain", build_chain(job.load("weather", Weather), **job.settings))


run(estimate_chain, globals())
