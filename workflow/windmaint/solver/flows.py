"""The long-run behaviour of given critical ages, by pushing one life forward until it repeats."""

from dataclasses import dataclass

import numpy as np

from windmaint.arrays import Floats
from windmaint.numerics.anderson import Anderson
from windmaint.solver.kernels import mass_up_the_ages
from windmaint.solver.loops import ForwardLoop
from windmaint.solver.mixing import wind_memory
from windmaint.solver.model import AgeModel
from windmaint.solver.structured import KRYLOV_MEMORY, require_solver_memory
from windmaint.wind.chain import state_shares


@dataclass(frozen=True)
class Flows:
    """Yearly means as [period, state]: jobs started, and periods spent in a job or failed."""

    pm_starts: Floats
    cm_starts: Floats
    in_job: Floats
    waiting: Floats
    share_reaching_max_age: float

    def cost_per_year(self, model: AgeModel) -> float:
        """Undiscounted."""
        starts = self.pm_starts * model.preventive_cost + self.cm_starts * model.corrective_cost
        return float(
            (starts + self.in_job * model.job_cost + self.waiting * model.waiting_cost).sum()
        )


def long_run_flows(model: AgeModel, critical_age: Floats, tolerance: float = 1e-11) -> Flows:
    """Nothing is forced here: where `critical_age` exceeds the maximum age, the part runs on."""
    require_solver_memory(model)
    steps, workable = model.transitions, model.workable
    critical = np.where(workable, np.maximum(critical_age, 1), np.inf) + 0 * model.job_cost
    due = critical <= model.max_age
    hazards = model.hazards
    if not due[:, workable].all():
        hazards = model.lifetime.open_hazards(model.periods_per_year, model.max_age)
    oldest_risk = np.minimum(hazards[-1] * model.hazard_factor, 1)
    blocked = ForwardLoop(steps * ~workable[:, None])
    oldest = ForwardLoop(steps * (~due * (1 - oldest_risk))[..., None])
    by_state = [np.ascontiguousarray(a) for a in (steps.transpose(2, 1, 0), model.hazard_factor.T)]
    memory = wind_memory(model)

    def moved(mass: Floats) -> Floats:
        return np.roll(np.einsum("tw,twv->tv", mass, steps), 1, axis=0)

    def life(new: Floats) -> tuple[Floats, list[Floats], float, float]:
        arriving, replaced, failing, running = mass_up_the_ages(
            by_state[0],
            hazards,
            by_state[1],
            np.ascontiguousarray(critical.T),
            new.T.copy(),
            *memory,
        )
        old = oldest.solve(arriving.T)
        failed = blocked.solve(moved(failing.T + old * ~due * oldest_risk))
        starts = ((model.pm_periods, replaced.T + old * due), (model.cm_periods, failed * workable))
        entering, in_job = np.zeros_like(new), np.zeros_like(new)
        for to_go in range(model.job_periods, -1, -1):
            entering = entering + sum(mass for periods, mass in starts if periods == to_go)
            if to_go:
                row = blocked.solve(entering)
                in_job += row
                entering = moved(row * workable)
        flows = [starts[0][1], starts[1][1], in_job, failed * ~workable]
        periods = running.sum() + (old * ~due + in_job + flows[-1]).sum()
        return entering, flows, float(periods), float(arriving.sum())

    new = state_shares(steps) / len(steps)
    mixer = Anderson(new.size, KRYLOV_MEMORY)
    for _ in range(4 * KRYLOV_MEMORY):
        image, flows, life_periods, reaching = life(new)
        if np.abs(image - new).sum() < tolerance:
            break
        new = mixer.propose(new, image)
    years = life_periods / model.periods_per_year
    pm_starts, cm_starts, in_job, waiting = (np.maximum(flow, 0) / years for flow in flows)
    return Flows(pm_starts, cm_starts, in_job, waiting, reaching)
