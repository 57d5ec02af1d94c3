"""Trying policies on common random numbers, for the searches."""

from collections.abc import Sequence

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.farm.policy import FarmPolicy
from windmaint.families.farm.results import work_undone
from windmaint.families.farm.rules import stated_rule
from windmaint.families.farm.simulate import Simulator, in_parallel

_EVENTS = 300_000  # for each candidate, which sets its number of lives
_PENALTY = 5  # leaving a share of the work undone saves at most that share of the cost


class Trials:
    """Every trial draws lives that no other, and no later test, has seen. Each has its `stream`."""

    def __init__(
        self, simulator: Simulator, seed: int, effort: float, cores: int, stream: int = 0
    ) -> None:
        self.case, self.seed = simulator.case, seed
        self._simulator, self._cores, self._used = simulator, cores, stream << 32
        self._lives = effort * min(_EVENTS / self.case.events, 1500)

    def costs(self, policies: Sequence[FarmPolicy], times: int = 1) -> Floats:
        """Each one's mean cost, raised where it shirks work that costs nothing to leave."""
        lives = self._used + np.arange(max(int(times * self._lives), 4))
        self._used += len(lives)

        def trial(policy: FarmPolicy) -> tuple[float, Floats]:
            found = self._simulator.run(policy, lives, self.seed)
            return float(found.cost_keur.mean()), found.jobs.mean(axis=0)

        stated = [stated_rule(self.case)] if self.case.deferrable.any() else []
        costs, jobs = zip(*in_parallel(trial, [*policies, *stated], self._cores), strict=True)
        undone = work_undone(self.case, np.array(jobs))
        return (costs + _PENALTY * undone * np.abs(costs))[: len(policies)]

    def cheapest(self, policies: Sequence[FarmPolicy], times: int, first: int = 1) -> FarmPolicy:
        """A first look keeps three, and more lives choose among those."""
        kept = list(policies)
        if len(kept) > 3:
            kept = [kept[n] for n in np.argsort(self.costs(kept, first), kind="stable")[:3]]
        return kept[int(self.costs(kept, times).argmin())]
