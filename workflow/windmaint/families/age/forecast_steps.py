"""The steps behind forecast policies and advice."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from windmaint.assets.case import Case
from windmaint.assets.policy import baseline_of
from windmaint.backtest.compare import Candidate, compare_periods, play, policy_candidate
from windmaint.backtest.result import ISSUED, RULE
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_candidate
from windmaint.families.age.issued_learning import learn_forecast_policy
from windmaint.families.age.rule_of_thumb import tune_rule_of_thumb
from windmaint.families.age.solution import load_solution, save_solution
from windmaint.families.age.steps import refit_solution
from windmaint.families.age.stored_advice import AdviceEntry, AdviceIndex
from windmaint.files.provenance import source_of
from windmaint.interface.basis import case_columns
from windmaint.interface.case import load_case
from windmaint.interface.forecasts import SiteForecasts, load_forecasts
from windmaint.interface.periods import Period, replay_periods
from windmaint.interface.step import Step
from windmaint.wind.periods import DAYS_PER_YEAR, PERIOD_DAYS


def value_forecasts(step: Step) -> None:
    """Replay a forecast policy for each horizon, at one size of error."""
    error_ms, horizons = float(step.wildcards["error"]), step.params["value"]["horizons_days"]
    asked, played = [(days, error_ms) for days in sorted(set(horizons))], []
    for period in replay_periods(step):
        fixed = policy_candidate(period.policies[baseline_of(period.policies)], period.test)
        candidates = [replace(fixed, name="ARP"), *forecast_candidates(step, period, asked)]
        played.append(play(period.test, candidates))
    rows = zip(asked, compare_periods(played, "ARP")[1:], strict=True)
    step.save(
        "savings", {"rows": [{"horizon_days": h, "error_ms": e} | row for (h, e), row in rows]}
    )


def learn_issued(step: Step) -> None:
    """Store the policy for real forecasts that advice uses, learnt from all years."""
    case = load_case(step)
    skill = load_forecasts(step, case.weather).skill
    step.save("policy", learn_forecast_policy(case, skill, step.settings["max_age_years"]))


def learn_credit(step: Step) -> None:
    """Store the value function with the timing credit, for advice."""
    solution, settings = load_solution(step.input("solution"))[0], step.settings
    credit = TimingCredit(solution, load_case(step))
    credited = credit.applied(settings["horizon_days"], settings["error_ms"], all_ages=True)
    save_solution(step.output("solution"), credited, step.provenance)


def index_advice(step: Step) -> None:
    """List the stored solutions, so that advice can find one without the config."""
    results, entries = step.output("listing").parent, []
    files = zip(*map(step.inputs, ("solutions", "credited", "issued")), strict=True)
    held = zip(files, step.params["horizons"], step.params["cautions"], strict=True)
    for paths, horizon, cautions in held:
        site, scenario = case_columns(paths[0]).values()
        plain, credited, issued = (str(path.relative_to(results)) for path in paths)
        entries.append(
            AdviceEntry(site, scenario, plain, credited, horizon, tuple(cautions), issued)
        )
    step.cite(*(source_of(Path(file), "config") for file in step.params["config_checksums"]))
    step.save("listing", AdviceIndex(tuple(entries), step.params["scenario"]))


def forecast_candidates(
    step: Step, period: Period, forecasts: Iterable[tuple[int, float]]
) -> Iterator[Candidate]:
    """`forecast-H` on a period's replayed days, for each horizon and error."""
    if period.first:
        solution = load_solution(step.input("solution"))[0]
    else:
        solution = refit_solution(period.fit, **step.params["refits"]["daily"]["settings"]).solution
    credit = TimingCredit(solution, period.fit) if step.settings["timing_credit"] else None
    for horizon, error_ms in forecasts:
        believed = credit.applied(horizon, error_ms) if credit else solution
        yield forecast_candidate(believed, period.test, horizon, error_ms)


class IssuedPolicies:
    """The rule of thumb and, with `daily`, `forecast-issued`. Both get the same forecasts."""

    def __init__(self, step: Step, period: Period, forecasts: SiteForecasts) -> None:
        daily, fixed = (
            step.params["refits"].get("daily"),
            period.policies[baseline_of(period.policies)],
        )
        years = daily and daily["settings"]["max_age_years"]
        fixed_age = float(fixed.critical_age.min()) * PERIOD_DAYS[fixed.periods_per_year]
        oldest = np.ceil(years * DAYS_PER_YEAR) if years else np.inf
        self._forecasts = forecasts
        self._rule = tune_rule_of_thumb(period.fit, forecasts.skill, fixed_age, oldest)
        self._policy = learn_forecast_policy(period.fit, forecasts.skill, years) if daily else None

    def on(self, case: Case) -> list[Candidate]:
        """Ready for a replay on the case's days."""
        draws = [source.issued(case.weather) for source in self._forecasts.sources()]
        told, numbers = self._forecasts.information, vars(self._rule)
        details = {f"rule_{name}": value for name, value in numbers.items()}
        candidates = [Candidate(RULE, told, list(map(self._rule.critical_ages, draws)), details)]
        if self._policy:
            ages = [self._policy.critical_ages(issues, case.weather.dates) for issues in draws]
            candidates.append(Candidate(ISSUED, told, ages))
        return candidates
