"""p-CACRP by the exact method and by the LP. A monthly one should take under 0.05 s."""

from functools import partial

from timing import best_time, show

from windmaint.assets.costs import seasonal_factors
from windmaint.families.condition.exact import optimise
from windmaint.families.condition.lp import solve_lp
from windmaint.families.condition.model import ConditionModel
from windmaint.families.condition.wear import Wear
from windmaint.lifetime.weibull import Weibull

# Periods a year, the onset's scale in years, and the maximum age.
CASES = ((4, 1, 8), (12, 1, 25), (12, 3, 90), (12, 1, None), (12, 6, None))


def main() -> None:
    show("Periods", "Scale (years)", "Maximum age", "Exact (s)", "LP (s)", "Ratio", "Costs differ")
    show(*["---"] * 7)
    for periods, scale_years, max_age in CASES:
        factors = seasonal_factors(periods, 0.3)
        model = ConditionModel(
            Weibull(scale_years, 2), Wear(1, 1, 3), 0.6, 10 * factors, 50 * factors, max_age=max_age
        )
        exact_seconds, best = best_time(partial(optimise, model))
        lp_seconds, by_lp = best_time(partial(solve_lp, model), repeats=2 if periods == 4 else 1)
        times = exact_seconds, lp_seconds, round(lp_seconds / exact_seconds)
        show(periods, scale_years, max_age or "none", *times, abs(by_lp / best.cost_per_year - 1))


if __name__ == "__main__":
    main()
