"""The best inspection schedule of each system, with the evidence for it."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from windmaint.arrays import Floats
from windmaint.assets.costs import annuity_years
from windmaint.assets.walk import RecordedDays
from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.model import InspectionModel, Schedule, every, shifted_schedules
from windmaint.families.inspection.outcome import Outcome, cheapest
from windmaint.families.inspection.settings import Blade, BladeVisits, Inspection, Pitch
from windmaint.families.inspection.simulate import StatePath, simulate, simulate_path
from windmaint.families.inspection.studies import Finding, run_studies
from windmaint.families.inspection.visits import branches
from windmaint.families.inspection.weather import SeasonalWeather
from windmaint.wind.periods import DAYS_PER_YEAR

_HOURS_PER_YEAR = 24 * DAYS_PER_YEAR
_FEW_YEARS = 5
_LONG_VISITS_SHARE = 0.05


@dataclass(frozen=True)
class SystemPlan:
    """One system's best schedule, beside `never` inspecting it.

    `sweep` has each interval at its best first date, and `first_dates` the best interval at all.
    `check` is `best` by the other solver. `wait_days` is by week of the visit, for two jobs, and
    `waits` is the setting that gave it. `shared_prices` has the value of each price that was not
    stated under `inspection`.
    """

    name: str
    best: Outcome
    never: Outcome
    check: Outcome | None
    sweep: tuple[Outcome, ...]
    first_dates: tuple[Outcome, ...]
    wait_days: dict[str, Floats]
    path: StatePath
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    waits: str | None = None
    shared_prices: dict[str, float | tuple[float, ...]] = field(default_factory=dict)

    @property
    def worthwhile(self) -> bool:
        """Whether the best schedule costs less than never inspecting."""
        return self.best.inspections > 0 and self.best.cost_keur < self.never.cost_keur * (1 - 1e-9)


@dataclass(frozen=True)
class InspectionPlans:
    """The plan of each system over one life. `unplanned` says why a system has none."""

    horizon_years: float
    discount_rate: float
    commissioning_month: int
    systems: tuple[SystemPlan, ...]
    unplanned: tuple[str, ...]

    @property
    def notes(self) -> list[str]:
        """All cautions, and the reasons for missing plans."""
        return [*self.unplanned, *(note for system in self.systems for note in system.notes)]

    def only(self, subjects: Collection[str], keep: bool = True) -> "InspectionPlans":
        """With only these subjects, such as "inspection.blade", or else without them."""
        systems = tuple(s for s in self.systems if (subject_of(s.name) in subjects) == keep)
        about = {why: "blade" if no_plan("blade") in why else "pitch" for why in self.unplanned}
        reasons = tuple(why for why in about if (subject_of(about[why]) in subjects) == keep)
        return replace(self, systems=systems, unplanned=reasons)

    def summary_rows(self) -> list[dict[str, Any]]:
        """Each system's best schedule and its alternative, as equivalent annual costs."""
        years = self.horizon_years
        annuity = annuity_years(self.discount_rate, years)
        return [
            {
                "policy": f"{system.name.split()[0]}-{kind}",
                "cost_keur_per_year": outcome.cost_keur / annuity,
                "failures_per_year": outcome.failures / years,
                "system": system.name,
                "in_words": f"{system.name.capitalize()}, {words}",
            }
            for system in self.systems
            for kind, outcome, words in (
                ("inspected", system.best, "inspected at the best interval"),
                ("uninspected", system.never, "run to failure"),
            )
        ]

    def interval_rows(self) -> list[dict[str, Any]]:
        """A row for each system and interval."""
        return [{"system": s.name} | outcome.row() for s in self.systems for outcome in s.sweep]

    def study_rows(self) -> list[dict[str, Any]]:
        """A row for each system and sensitivity study."""
        return [{"system": s.name} | vars(finding) for s in self.systems for finding in s.findings]


def subject_of(system: str) -> str:
    """The name of a system's settings."""
    return f"inspection.{system.split()[0]}"


def no_plan(system: str) -> str:
    """How the reason for a missing plan begins."""
    return f"There is no inspection plan for the {system}."


def plan_system(
    name: str, model: InspectionModel, part: Pitch | Blade, asked: Inspection
) -> SystemPlan:
    """Solve each of the part's intervals, check the cheapest, and vary the inputs around it.

    Cost jumps whenever one more inspection fits in the life, so every candidate is evaluated.
    """
    exact = asked.solver == "exact" and not model.uses_clock

    def solve(model: InspectionModel, schedules: list[Schedule], exact: bool) -> list[Outcome]:
        if exact:
            return evaluate(model, schedules)
        return [simulate(model, s, asked.simulated_lifetimes, asked.seed) for s in schedules]

    intervals = sorted(set(part.intervals_years))
    # Among simulated first dates, the cheapest would mostly be the luckiest.
    timed = exact and model.seasonal
    schedules = [s for t in intervals for s in (shifted_schedules(t) if timed else [every(t)])]
    by_interval: dict[float, list[Outcome]] = {interval: [] for interval in intervals}
    for outcome in solve(model, schedules, exact):
        by_interval[outcome.schedule.interval_years].append(outcome)
    sweep = tuple(map(cheapest, by_interval.values()))
    best = cheapest(sweep)
    beyond_the_life = every(max(model.horizon_years, 1))
    plan = SystemPlan(
        name=name,
        best=best,
        never=solve(replace(model, ending="cut"), [beyond_the_life], exact)[0],
        check=None if model.uses_clock else solve(model, [best.schedule], not exact)[0],
        sweep=sweep,
        first_dates=tuple(by_interval[best.schedule.interval_years]) if timed else (),
        wait_days=_wait_days(model) if model.seasonal else {},
        path=simulate_path(model, best.schedule, asked.seed),
        findings=(),
        notes=(),
        waits=part.waits if isinstance(part, Pitch) else None,
        shared_prices={key: getattr(model.visits, key) for key in part.visits.unstated},
    )
    if asked.studies and plan.worthwhile:
        plan = replace(plan, findings=tuple(run_studies(model, [o.schedule for o in sweep])))
    return replace(plan, notes=tuple(_notes(plan, model)))


def _wait_days(model: InspectionModel) -> dict[str, Floats]:
    states = {"Minor repair": 1, "Replacement after a failure": 3}
    visits = [next(branches(model.visits, (state,))).visit for state in states.values()]
    return dict(zip(states, model.weather.delays(visits).moments[:, :, 0, 1].T / 24, strict=True))


def disagreement(first: Outcome, second: Outcome) -> float:
    """Standard errors between an exact cost and a simulated one, in either order.

    The exact spread is used, since a sample without the rare failures understates its own.
    """
    exact, simulated = (second, first) if first.simulated_lifetimes else (first, second)
    error = exact.cost_sd_keur / math.sqrt(simulated.simulated_lifetimes or 1)
    return abs(exact.cost_keur - simulated.cost_keur) / max(error, 1e-9 * exact.cost_keur, 1e-12)


def _notes(plan: SystemPlan, model: InspectionModel) -> Iterator[str]:
    best, name = plan.best, plan.name
    for mode in model.modes:
        if not any(mode.wear_per_year):
            yield f"The {name}'s mode '{mode.name}' does not age, so no inspection can foresee it."
    ends = {"shortest": plan.sweep[0], "longest": plan.sweep[-1]}
    for word, end in ends.items():
        if plan.worthwhile and len(plan.sweep) > 1 and end is best:
            yield (
                f"The {name}'s best inspection interval is the {word} tried, so a better one may "
                "lie beyond it. Extend intervals_years."
            )
    if isinstance(prices := model.visits, BladeVisits) and len(plan.shared_prices) == 1:
        repair, failure = max(prices.repair_keur or ()), prices.failure_keur or 0
        if repair > failure:
            yield (
                f"A blade's failure costs {failure:,.0f} k€ and a repair up to {repair:,.0f} k€, "
                "since only one of them follows `costs`. State both repair_keur and failure_keur."
            )
    weather = model.weather
    if isinstance(weather, SeasonalWeather) and isinstance(site := weather.days, RecordedDays):
        if site.measured_days < _FEW_YEARS * DAYS_PER_YEAR:
            yield (
                f"The waits for inspection repairs rest on only {site.measured_days:,} days of "
                "wind, so the best dates partly reflect those days' luck."
            )
        if (filled := 1 - site.measured_days / site.workable.size) > 0.01:
            yield (
                f"To find the waits for inspection repairs, {filled:.0%} of the days were filled "
                "from the days before them or from other years."
            )
    share = max(best.downtime_hours, best.wait_hours) / (model.horizon_years * _HOURS_PER_YEAR)
    if share > _LONG_VISITS_SHARE:
        yield (
            f"Visits to the {name} and their waits add up to {share:.0%} of its life. The "
            "inspection model lets wear go on meanwhile, so it overstates the cost."
        )
    if model.uses_clock:
        ratios = " and ".join(f"{m.wear_ratio:.2f}" for m in best.modes if m.wear_ratio is not None)
        yield (
            "Dependence `clock` is a reconstruction, for comparison only: it runs the wear at "
            f"{ratios or 'other than 1'} times the stated rates. Plan with `common`, as the "
            "sensitivity studies do."
        )
    if plan.check and (errors := disagreement(best, plan.check)) > 4:
        yield (
            f"The {name}'s exact and simulated inspection costs are {errors:.1f} standard errors "
            "apart. Raise simulated_lifetimes; if the gap stays, it is a fault in windmaint."
        )
