import math

from windmaint.policies.age.optimum import SOLVERS, solve_model
from windmaint.steps.age import age_models
from windmaint.steps.job import Job, run


def compare_solvers(job: Job) -> None:
    rows = []
    for name, model in age_models(job).items():
        structured, lp = (solve_model(model, solver) for solver in SOLVERS)
        differing = int((structured.critical_age != lp.critical_age).sum())
        costs = {"structured_keur": structured.cost_per_year, "lp_keur": lp.cost_per_year}
        if differing or not math.isclose(*costs.values(), rel_tol=1e-6):
            raise ArithmeticError(f"the solvers disagree on {name}: {costs}, {differing} ages")
        rows.append(
            {"policy": name, "states": model.state_count, **costs, "differing_ages": differing}
        )
    job.save("comparison", {"rows": rows})


run(compare_solvers, globals())
