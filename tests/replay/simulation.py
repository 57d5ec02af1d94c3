"""An independent simulation of single turbines, one day at a time."""

import numpy as np


def simulate(case, days, seed, count=4000):
    """Cost and stopped days of each turbine, for each day in `days`.

    A day is (critical age, workable, loss, hazard factor), each a number or one for each turbine.
    """
    random, costs = np.random.default_rng(seed), case.costs
    age, to_go, failed = np.zeros(count, int), np.zeros(count, int), np.zeros(count, bool)
    for critical, workable, loss, factor in days:
        cm = failed & workable
        pm = ~failed & (to_go == 0) & workable & (age >= critical)
        to_go = np.where(cm, costs.cm_days, np.where(pm, costs.pm_days, to_go))
        failed &= ~cm
        in_job = to_go > 0
        rate = np.where(workable, costs.day_rate_keur, costs.standby_rate_keur)
        stopped = in_job | failed
        yield (
            cm * costs.cm_fixed_keur + pm * costs.pm_fixed_keur + in_job * rate + stopped * loss,
            stopped,
        )
        to_go -= in_job & workable
        hazard = 1 - case.lifetime.survival((age + 1) / 365) / case.lifetime.survival(age / 365)
        failed |= ~stopped & (random.random(count) < hazard * factor)
        age = np.where(stopped, 0, age + 1)
