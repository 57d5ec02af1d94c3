"""Policies on the same lives, in an operator's words."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm.kernel import records
from windmaint.families.farm.model import FarmCase
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.simulate import Lives, Simulator, in_parallel
from windmaint.families.farm.weather import HOURS_PER_YEAR

COST = "cost_keur_per_year"
CAUSES = {
    "mobilisation": records.MOBILISATION,
    "hire": records.HIRE,
    "preventive_parts": records.PREVENTIVE,
    "corrective_parts": records.CORRECTIVE,
    "service_parts": records.SERVICE,
    "labour": records.LABOUR,
    "fixed": records.FIXED,
    "lost_production": records.LOST_REVENUE,
    "salvage": records.SALVAGE,
}
_BATCH = 125
_BUDGET_BATCHES = 16  # the budget's quantiles come from the first lives, so that memory is bounded
_SLACK = 0.02


def work_undone(case: FarmCase, jobs: Floats) -> Floats:
    """How much more of a deferrable task each policy leaves undone than the last, as a share.

    The model sees no harm in leaving such work, so a policy must not save by that. `jobs` has the
    kernel's figures by policy, with the stated rules last.
    """
    left = jobs[..., records.LEFT] / (jobs.sum(axis=2) + 1e-9)
    return (left - left[-1] - _SLACK)[:, case.deferrable].max(axis=1, initial=0)


class Comparison:
    """Running sums over the same lives of each policy."""

    def __init__(
        self,
        simulator: Simulator,
        policies: Mapping[str, FarmPolicy],
        lives: int,
        seed: int,
        cores: int = 1,
    ) -> None:
        self._simulator, self._names, self._lives = simulator, list(policies), lives
        self._totals = np.zeros((len(policies), records.TOTALS))
        case = simulator.case
        self._jobs = np.zeros((len(policies), len(case.tasks), 2))
        self._stays = np.zeros((len(policies), len(case.vessels), 3))
        products = np.zeros((len(policies), len(policies)))
        budgets: list[list[Floats]] = []

        def batch(first: int) -> list[Lives]:
            numbers = np.arange(first, min(first + _BATCH, lives))
            return [simulator.run(policy, numbers, seed) for policy in policies.values()]

        for found in in_parallel(batch, range(0, lives, _BATCH), cores):
            self._totals += [played.totals.sum(axis=0) for played in found]
            self._jobs += [played.jobs.sum(axis=0) / lives for played in found]
            self._stays += [played.stays.sum(axis=0) / lives for played in found]
            costs = np.array([played.cost_keur for played in found]) / simulator.years
            products += costs @ costs.T
            if len(budgets) < _BUDGET_BATCHES:
                budgets.append([played.budgets for played in found])
        self._totals /= lives
        self._costs = self._totals[:, : records.COSTS].sum(axis=1) / simulator.years
        self._covariance = (products / lives - np.outer(self._costs, self._costs)) / max(
            lives - 1, 1
        )
        whole_years = max(simulator.line.hours // HOURS_PER_YEAR, 1)
        self.budgets: Floats = np.concatenate(budgets, axis=1)[..., :whole_years]

    def cost(self, name: str) -> float:
        """The mean cost in k€ a year; with a discount rate, the equivalent annual cost."""
        return float(self._costs[self._names.index(name)])

    def shirks(self, name: str, stated: str) -> bool:
        """Whether it leaves clearly more deferrable work undone than the stated rules."""
        jobs = self._jobs[[self._names.index(name), self._names.index(stated)]]
        return bool(work_undone(self._simulator.case, jobs)[0] > _SLACK)

    def saving(self, name: str, over: str) -> dict[str, float]:
        """In percent, with its 95% interval from the paired lives."""
        ours, theirs = self._names.index(name), self._names.index(over)
        reference = self._costs[theirs] or 1.0
        ratio, weights = self._costs[ours] / reference, np.zeros(len(self._names))
        weights[ours] += 1
        weights[theirs] -= ratio
        margin = 196 * np.sqrt(max(weights @ self._covariance @ weights, 0)) / abs(reference)
        saving = 100 * (self._costs[theirs] - self._costs[ours]) / abs(reference)
        ends = {"": saving, "_low": saving - margin, "_high": saving + margin}
        return {f"saving{end}_percent": float(value) for end, value in ends.items()}

    def figures(self, name: str) -> dict[str, Any]:
        """A policy's columns of `farm.csv`, apart from its savings."""
        number, simulator = self._names.index(name), self._simulator
        total, hours = self._totals[number], simulator.line.hours
        years = hours / HOURS_PER_YEAR
        main = self._stays[number, 0] if simulator.case.vessel else np.zeros(3)
        costs = total[: records.COSTS] / simulator.years
        budget = np.quantile(self.budgets[number], [0.1, 0.5, 0.9])
        return {
            COST: self.cost(name),
            "cost_standard_error_keur": float(np.sqrt(max(self._covariance[number, number], 0))),
            "availability": 1 - total[records.STOPPED_HOURS] / (simulator.case.turbines * hours),
            "energy_availability": 1
            - total[records.LOST_MWH] / max(total[records.POSSIBLE_MWH], 1e-9),
            "lost_energy_mwh_per_year": total[records.LOST_MWH] / years,
            "mobilisations_per_year": main[records.BOOKINGS] / years,
            "vessel_days_per_year": main[records.VESSEL_HOURS] / 24 / years,
            "pms_per_year": total[records.PMS] / years,
            "failures_per_year": total[records.FAILURES] / years,
            **{f"{c}_keur_per_year": costs[index] for c, index in CAUSES.items()},
            "vessel_cost_keur_per_year": costs[[records.MOBILISATION, records.HIRE]].sum(),
            "material_cost_keur_per_year": costs[records.PREVENTIVE : records.SERVICE + 1].sum(),
            "direct_cost_keur_per_year": costs[: records.LOST_REVENUE].sum(),
            **{f"budget_p{p}_keur": value for p, value in zip((10, 50, 90), budget, strict=True)},
        }

    def details(self, name: str) -> dict[str, Any]:
        """A policy's yearly figures for each vessel, and its yearly jobs for each task."""
        number, case = self._names.index(name), self._simulator.case
        years = self._simulator.line.hours / HOURS_PER_YEAR
        vessels = [
            {
                "name": vessel.name,
                COST: stay[records.VESSEL_COST] / self._simulator.years,
                "mobilisations_per_year": stay[records.BOOKINGS] / years,
                "vessel_days_per_year": stay[records.VESSEL_HOURS] / 24 / years,
            }
            for vessel, stay in zip(case.vessels, self._stays[number], strict=True)
        ]
        jobs = zip(case.tasks, self._jobs[number, :, records.BEGUN] / years, strict=True)
        return {"vessels": vessels, "jobs_per_year": {task.name: done for task, done in jobs}}
