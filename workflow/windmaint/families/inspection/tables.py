"""A model as arrays over joint states and over the branches of a visit, for both solvers."""

from functools import lru_cache
from itertools import product

import numpy as np

from windmaint.arrays import Floats
from windmaint.families.inspection.dependence import joint_rate
from windmaint.families.inspection.model import InspectionModel
from windmaint.families.inspection.settings import BladeVisits, PitchVisits
from windmaint.families.inspection.visits import Branch, States, branches


@lru_cache(maxsize=256)
def _branches(visits: BladeVisits | PitchVisits, states: States) -> list[Branch]:
    return [branch for branch in branches(visits, states) if branch.probability > 0]


class Tables:
    """The joint states of the modes, and every branch of a visit in each, as arrays.

    Working states come first, starting with all new. Branches are in order of `before`.
    """

    def __init__(self, model: InspectionModel) -> None:
        self.model = model
        last = np.array([mode.failed for mode in model.modes])
        states = sorted(product(*map(range, last + 1)), key=lambda s: any(np.equal(s, last)))
        self.index = {state: number for number, state in enumerate(states)}
        self.states = np.array(states)
        self.working = int(last.prod())

        found = [(state, branch) for state in states for branch in _branches(model.visits, state)]
        ways = [branch for _, branch in found]
        visits = list(dict.fromkeys(branch.visit for branch in ways))
        self.delays = model.weather.delays(visits)
        numbers = {visit: number for number, visit in enumerate(visits)}
        self.visit = np.array([numbers[branch.visit] for branch in ways])
        self.before = np.array([self.index[state] for state, _ in found])
        self.after = np.array([self.index[branch.after] for branch in ways])
        self.probability = np.array([branch.probability for branch in ways])
        self.worked = np.array([branch.worked for branch in ways])
        self.reports = np.array([branch.reports for branch in ways])
        self.repair_hours = np.array([branch.repair_hours for branch in ways])
        self.inspection_hours = np.array([branch.visit.inspection_hours for branch in ways])
        self.inspection_keur = np.array([branch.inspection_keur for branch in ways])
        self.maintenance_keur = np.array([branch.maintenance_keur for branch in ways])
        self.waiting_keur_per_hour = np.array([b.waiting_keur_per_hour for b in ways])
        self.failed_modes = self.states[self.before] == last
        self.failed = self.before >= self.working

    def jumps(self) -> list[tuple[int, int, float, States]]:
        """From, to, the rate a year, and which modes wear a step. Not for the clock variant."""
        modes = self.model.modes
        found = []
        for state, number in list(self.index.items())[: self.working]:
            wear = [mode.wear_per_year[stage] for mode, stage in zip(modes, state, strict=True)]
            for rates, is_wear in ((wear, 1), ([mode.shocks_per_year for mode in modes], 0)):
                struck: dict[States, float] = {(1,): rates[0]}
                if len(modes) == 2:
                    both = joint_rate(self.model.dependence, *rates)
                    struck = {(1, 0): rates[0] - both, (0, 1): rates[1] - both, (1, 1): both}
                for hits, rate in struck.items():
                    to = tuple(
                        (stage + 1 if is_wear else mode.failed) if hit else stage
                        for mode, stage, hit in zip(modes, state, hits, strict=True)
                    )
                    if rate > 0:
                        steps = tuple(is_wear * hit for hit in hits)
                        found.append((number, self.index[to], rate, steps))
        return found

    def money(self, wait_hours: Floats, loss_keur: Floats) -> Floats:
        """A visit's k€ as [..., branch, (inspection, maintenance, production, corrective)]."""
        maintenance = self.maintenance_keur + self.waiting_keur_per_hour * wait_hours
        corrective = self.failed * (self.inspection_keur + maintenance + loss_keur)
        parts = np.broadcast_arrays(self.inspection_keur, maintenance, loss_keur, corrective)
        return np.stack(parts, axis=-1)

    def counts(self, wait_hours: Floats, stopped_hours: Floats) -> Floats:
        """What is not discounted, as [..., branch, count] in the order that `outcome_of` reads."""
        columns = [stopped_hours, wait_hours, self.failed, self.worked & ~self.failed, ~self.failed]
        # The hours before a replacement are shared by the modes that failed.
        shared = stopped_hours - self.inspection_hours - self.repair_hours.sum(axis=1)
        shares = self.failed_modes / np.maximum(self.failed_modes.sum(axis=1, keepdims=True), 1)
        columns += [
            own + share * shared for own, share in zip(self.repair_hours.T, shares.T, strict=True)
        ]
        for mode, reports in zip(self.model.modes, self.reports.T, strict=True):
            columns += [reports == state for state in range(1, mode.failed + 1)]
        return np.stack(np.broadcast_arrays(*columns), axis=-1)
