"""Policies on the same lives, in an operator's words."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm import kernel
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.simulate import Lives, Simulator, in_parallel

COST = "cost_keur_per_year"
CAUSES = {
    "mobilisation": kernel.MOBILISATION,
    "hire": kernel.HIRE,
    "preventive_parts": kernel.PREVENTIVE,
    "corrective_parts": kernel.CORRECTIVE,
    "lost_production": kernel.LOST_REVENUE,
    "salvage": kernel.SALVAGE,
}
_BATCH = 250
_BUDGET_BATCHES = 8  # the budget's quantiles come from the first lives, so that memory is bounded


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
        self._totals = np.zeros((len(policies), kernel.TOTALS))
        products = np.zeros((len(policies), len(policies)))
        budgets: list[list[Floats]] = []

        def batch(first: int) -> list[Lives]:
            numbers = np.arange(first, min(first + _BATCH, lives))
            return [simulator.run(policy, numbers, seed) for policy in policies.values()]

        for found in in_parallel(batch, range(0, lives, _BATCH), cores):
            self._totals += [played.totals.sum(axis=0) for played in found]
            costs = np.array([played.cost_keur for played in found]) / simulator.years
            products += costs @ costs.T
            if len(budgets) < _BUDGET_BATCHES:
                budgets.append([played.budgets for played in found])
        self._totals /= lives
        self._costs = self._totals[:, : kernel.COSTS].sum(axis=1) / simulator.years
        self._covariance = (products / lives - np.outer(self._costs, self._costs)) / max(
            lives - 1, 1
        )
        whole_years = max(simulator.line.end // kernel.YEAR, 1)
        self.budgets: Floats = np.concatenate(budgets, axis=1)[..., :whole_years]

    def cost(self, name: str) -> float:
        """The mean cost in k€ a year; with a discount rate, the equivalent annual cost."""
        return float(self._costs[self._names.index(name)])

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
        total, hours = self._totals[number], simulator.line.end
        years = hours / kernel.YEAR
        budget = np.quantile(self.budgets[number], [0.1, 0.5, 0.9])
        return {
            COST: self.cost(name),
            "cost_standard_error_keur": float(np.sqrt(max(self._covariance[number, number], 0))),
            "availability": 1 - total[kernel.STOPPED_HOURS] / (simulator.case.turbines * hours),
            "energy_availability": 1
            - total[kernel.LOST_MWH] / max(total[kernel.POSSIBLE_MWH], 1e-9),
            "lost_energy_mwh_per_year": total[kernel.LOST_MWH] / years,
            "mobilisations_per_year": total[kernel.BOOKINGS] / years,
            "vessel_days_per_year": total[kernel.VESSEL_HOURS] / 24 / years,
            "pms_per_year": total[kernel.PMS] / years,
            "failures_per_year": total[kernel.FAILURES] / years,
            **{f"{c}_keur_per_year": total[index] / simulator.years for c, index in CAUSES.items()},
            **{f"budget_p{p}_keur": value for p, value in zip((10, 50, 90), budget, strict=True)},
        }
