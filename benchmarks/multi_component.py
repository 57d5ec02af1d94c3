"""The next visit against the number of parts: python benchmarks/multi_component.py"""

import math
from functools import partial

from timing import best_time, show

from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.planner import prepare_planner
from windmaint.families.multi_component.programme import solve_programme
from windmaint.families.multi_component.simulate import simulate_lives
from windmaint.lifetime.weibull import Weibull

# Table 1 of Yu, Carlson and Sagitov (2023).
PARTS = (
    Part("rotor", Weibull(100 / 12, 3), 162, 65, 0.5),
    Part("main bearing", Weibull(125 / 12, 2), 110, 40, 0.25),
    Part("gearbox", Weibull(80 / 12, 3), 202, 80, 1),
    Part("generator", Weibull(110 / 12, 2), 150, 60, 0.45),
)


def main() -> None:
    show("parts", "set-up (ms)", "plan (ms)", "plan / 4 parts'", "Pyomo / plan", "1,000 lives (s)")
    show(*["---"] * 6)
    plans = []
    for count in (4, 40):
        system, ages = System(PARTS * (count // 4), 100, 10, 240), [0] * count
        setting_up, planner = best_time(partial(prepare_planner, system))
        planning, plan = best_time(partial(planner.plan, 0, ages), 200)
        solving, (_, _, objective) = best_time(partial(solve_programme, planner, 0, ages), 2)
        if not math.isclose(objective, plan.objective, rel_tol=1e-8):
            raise ArithmeticError(f"the scan and the programme differ for {count} parts")
        simulating, _ = best_time(partial(simulate_lives, planner, 0, ages, 1000), 1)
        plans.append(planning)
        ratios = planning / plans[0], round(solving / planning)
        show(count, 1e3 * setting_up, 1e3 * planning, *ratios, simulating)


if __name__ == "__main__":
    main()
