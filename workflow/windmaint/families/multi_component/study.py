"""One turbine's plan, with what it pays beside the alternatives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from windmaint.arrays import Bools, Floats
from windmaint.assets.costs import annuity_years
from windmaint.families.multi_component.exact import corrective_cost, optimal_cost, rolled_cost
from windmaint.families.multi_component.model import System
from windmaint.families.multi_component.planner import (
    Planner,
    VisitPlan,
    due_at_visit,
    prepare_planner,
)
from windmaint.families.multi_component.simulate import (
    Lives,
    Replacement,
    simulate_lives,
)
from windmaint.families.multi_component.virtual import virtual_costs
from windmaint.numerics.estimates import estimate
from windmaint.wind.periods import MONTHS

ROLLED, BLIND = "rolled plan", "rolled plan, blind to seasons"
CORRECTIVE, OPTIMUM = "corrective only", "optimum"
_SUMMARY_NAMES = {
    ROLLED: ("multi-component-planned", "Shared visits, planned"),
    BLIND: ("multi-component-planned-without-seasons", "Shared visits, planned without seasons"),
    CORRECTIVE: ("multi-component-corrective", "All parts run to failure"),
}


@dataclass(frozen=True)
class Spending:
    """A policy's present cost and counts to the end of the life. Exact if it has no error."""

    policy: str
    total: float
    standard_error: float | None = None
    failures: float | None = None
    planned_replacements: float | None = None
    opportunistic_replacements: float | None = None
    visits_by_calendar_month: Floats | None = None

    @property
    def preventive_replacements(self) -> float:
        """Working parts replaced, at planned visits or along with a repair."""
        return (self.planned_replacements or 0) + (self.opportunistic_replacements or 0)


@dataclass(frozen=True)
class MultiComponentStudy:
    """The next visit, and what each policy pays in k€.

    Virtual costs are [part, age], in the coming month and in `visit_month`.
    `part_rates` are each part's own cost per month.
    `season_saving` is the mean and standard error of what the seasons save over the same draws.
    `exact` is the spending on a turbine that has only `exact_parts`.
    """

    system: System
    ages: tuple[int, ...]
    plan: VisitPlan
    part_rates: tuple[float, ...]
    virtual_now: Floats
    virtual_at_visit: Floats
    lives: int
    spending: tuple[Spending, ...]
    season_saving: tuple[float, float] | None
    typical_life: tuple[Replacement, ...]
    exact_parts: tuple[int, ...]
    exact: tuple[Spending, ...]

    @property
    def years_left(self) -> float:
        """Until the turbine is retired."""
        return len(self.plan.months) / 12

    @property
    def visit_month(self) -> int:
        """The month of the planned visit, or else the coming one."""
        return self.plan.month or self.plan.start_month + 1

    @property
    def costliest_first(self) -> list[int]:
        """The parts' indices, by falling cost rate."""
        return _costliest_first(self.part_rates)

    def per_year(self, present_keur: float) -> float:
        """The equivalent annual cost of a present value, over the life that is left."""
        return present_keur / annuity_years(self.system.discount_rate, self.years_left)

    def summary_rows(self) -> list[dict[str, Any]]:
        """Each simulated policy's equivalent annual cost, failures and preventive replacements."""
        return [
            {
                "policy": _SUMMARY_NAMES[paid.policy][0],
                "in_words": _SUMMARY_NAMES[paid.policy][1],
                "cost_keur_per_year": self.per_year(paid.total),
                "failures_per_year": (paid.failures or 0) / self.years_left,
                "pms_per_year": paid.preventive_replacements / self.years_left,
            }
            for paid in self.spending
            if paid.standard_error is not None
        ]

    def part_rows(self) -> list[dict[str, Any]]:
        """Each part: whether the next visit replaces it, and the age from which it is due."""
        now = due_at_visit(self.system, self.plan.start_month + 1, self.virtual_now)
        then = due_at_visit(self.system, self.visit_month, self.virtual_at_visit)
        return [
            {
                "part": part.name,
                "age_months": age,
                "replace_at_next_visit": "yes" if index in self.plan.replaced else "no",
                "first_age_due_now_months": _first(now[index]),
                "first_age_due_at_visit_months": _first(then[index]) if self.plan.month else None,
                "scale_years": part.lifetime.scale_years,
                "shape": part.lifetime.shape,
                "mean_pm_keur": float(np.mean(part.preventive_cost)),
                "mean_cm_keur": float(np.mean(part.corrective_cost)),
            }
            for index, (part, age) in enumerate(zip(self.system.parts, self.ages, strict=True))
        ]

    def month_rows(self) -> list[dict[str, Any]]:
        """The objective of a visit in each month that is left."""
        plan = self.plan
        return [
            {
                "month": month,
                "calendar_month": MONTHS[self.system.calendar_month(month)],
                "objective_keur": objective,
                "admissible": "yes" if admissible else "no",
                "chosen": "yes" if month == plan.month else "no",
            }
            for month, objective, admissible in zip(
                plan.months, plan.objective_by_month, plan.admissible, strict=True
            )
        ]

    def spending_rows(self) -> list[dict[str, Any]]:
        """What each policy pays, for all parts and for the pair that is solved exactly."""
        few = " and ".join(self.system.parts[index].name for index in self.exact_parts)
        return [
            {
                "parts": parts,
                "policy": paid.policy,
                "method": "exact" if paid.standard_error is None else "simulated",
                "paid_keur": paid.total,
                "standard_error_keur": paid.standard_error,
                "paid_keur_per_year": self.per_year(paid.total),
                "failures": paid.failures,
                "planned_replacements": paid.planned_replacements,
                "opportunistic_replacements": paid.opportunistic_replacements,
            }
            for parts, spending in (("all", self.spending), (few, self.exact))
            for paid in spending
        ]


def study_turbine(
    system: System,
    month: int,
    ages: Sequence[int],
    lives: int = 4000,
    seed: int = 0,
    cross_check: bool = False,
) -> MultiComponentStudy:
    """Plan and simulate from the ages at the end of `month`. Solve the two costliest exactly."""
    oldest = int(system.checked_ages(month, ages).max())
    planner = prepare_planner(system, oldest)
    plan = planner.plan(month, ages)
    if cross_check:
        _check_against_programme(planner, plan, ages)

    simulated, saving = {ROLLED: simulate_lives(planner, month, ages, lives, seed)}, None
    if system.seasons > 1:
        blind = prepare_planner(system.without_seasons(), oldest)
        simulated[BLIND] = simulate_lives(blind, month, ages, lives, seed, paid=system)
        saving = estimate(simulated[BLIND].costs - simulated[ROLLED].costs)
    spending = [_spending(policy, result) for policy, result in simulated.items()]
    failing = simulate_lives(planner, month, ages, lives, seed, corrective_only=True)
    spending += [
        _spending(CORRECTIVE, failing),
        Spending(CORRECTIVE, corrective_cost(system, month, ages)),
    ]

    rates = tuple(rate.per_month for rate in planner.part_rates)
    pair = tuple(sorted(_costliest_first(rates)[:2]))
    oldest_ever = oldest + len(plan.months)
    return MultiComponentStudy(
        system,
        tuple(ages),
        plan,
        rates,
        virtual_costs(system, planner.part_rates, month + 1, oldest_ever),
        virtual_costs(system, planner.part_rates, plan.month or month + 1, oldest_ever),
        lives,
        tuple(spending),
        saving,
        simulated[ROLLED].typical,
        pair,
        _exact(system.only(*pair), month, [ages[index] for index in pair]),
    )


def _first(flags: Bools) -> int | None:
    return int(flags.argmax()) if flags.any() else None


def _costliest_first(rates: Sequence[float]) -> list[int]:
    return sorted(range(len(rates)), key=lambda index: -rates[index])


def _spending(policy: str, lives: Lives) -> Spending:
    failures, planned, opportunistic = lives.replacements.sum(axis=1).tolist()
    total, error = estimate(lives.costs)
    return Spending(policy, total, error, failures, planned, opportunistic, lives.planned_visits)


def _exact(system: System, month: int, ages: Sequence[int]) -> tuple[Spending, ...]:
    return (
        Spending(OPTIMUM, optimal_cost(system, month, ages)),
        Spending(ROLLED, rolled_cost(prepare_planner(system, max(ages)), month, ages)),
        Spending(CORRECTIVE, corrective_cost(system, month, ages)),
    )


def _check_against_programme(planner: Planner, plan: VisitPlan, ages: Sequence[int]) -> None:
    from windmaint.families.multi_component.programme import solve_programme

    month, _, objective = solve_programme(planner, plan.start_month, ages)
    if not math.isclose(objective, plan.objective, rel_tol=1e-7, abs_tol=1e-6):
        raise ArithmeticError(
            f"the scan gives {plan.objective} in month {plan.month}, and the binary programme "
            f"{objective} in month {month}"
        )
