from windmaint.policies.policy import Policies, baseline_of
from windmaint.replay.contest import compare, enter
from windmaint.steps.case import load_case
from windmaint.steps.forecasts import forecast_entrants
from windmaint.steps.job import Job, run


def value_forecasts(job: Job) -> None:
    case, error_ms = load_case(job), float(job.wildcards["error"])
    horizons = sorted(set(job.params["value"]["horizons_days"]))
    solved = job.load("policies", Policies)
    baseline = enter(solved[baseline_of([policy.name for policy in solved.policies])], case)
    rows = compare(case, baseline, forecast_entrants(job, case, [(h, error_ms) for h in horizons]))
    asked = [{"horizon_days": horizon, "error_ms": error_ms} for horizon in horizons]
    job.save("savings", {"rows": [first | row for first, row in zip(asked, rows, strict=True)]})


run(value_forecasts, globals())
