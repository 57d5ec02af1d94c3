from windmaint.steps.job import Job, run
from windmaint.wind.diagnostics import dickey_fuller
from windmaint.wind.site import load_series


def run_dickey_fuller(job: Job) -> None:
    statistic, p_value = dickey_fuller(load_series(job.input("series")).speed_ms)
    job.save("test", {"adf_statistic": statistic, "adf_p_value": p_value})


run(run_dickey_fuller, globals())
