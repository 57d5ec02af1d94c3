"""The steps behind forecast policies and advice."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies, baseline_of
from windmaint.backtest.compare import Candidate, compare, policy_candidate
from windmaint.families.age.credit import TimingCredit
from windmaint.families.age.forecast_policy import forecast_candidate
from windmaint.families.age.solution import load_solution, save_solution
from windmaint.families.age.stored_advice import AdviceEntry, AdviceIndex
from windmaint.files.provenance import source_of
from windmaint.interface.basis import case_columns
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.wind.weather import Weather


def value_forecasts(step: Step) -> None:
    """Replay a forecast policy for each horizon, at one size of error."""
    case, error_ms = load_case(step), float(step.wildcards["error"])
    horizons = sorted(set(step.params["value"]["horizons_days"]))
    solved = step.load("policies", Policies)
    baseline = policy_candidate(
        solved[baseline_of([policy.name for policy in solved.policies])], case
    )
    rows = compare(
        case, baseline, forecast_candidates(step, case, [(h, error_ms) for h in horizons])
    )
    asked = [{"horizon_days": horizon, "error_ms": error_ms} for horizon in horizons]
    step.save("savings", {"rows": [first | row for first, row in zip(asked, rows, strict=True)]})


def learn_credit(step: Step) -> None:
    """Store the value function with the timing credit, for advice."""
    solution, settings = load_solution(step.input("solution"))[0], step.settings
    credit = TimingCredit(solution, load_case(step))
    credited = credit.applied(settings["horizon_days"], settings["error_ms"], all_ages=True)
    save_solution(step.output("solution"), credited, step.provenance)


def index_advice(step: Step) -> None:
    """List the stored solutions, so that advice can find one without the config."""
    results, entries = step.output("listing").parent, []
    held = zip(
        step.inputs("solutions"),
        step.inputs("credited"),
        step.params["horizons"],
        step.params["cautions"],
        strict=True,
    )
    for solution, credited, horizon, cautions in held:
        site, scenario = case_columns(solution).values()
        plain, with_credit = (str(path.relative_to(results)) for path in (solution, credited))
        entries.append(AdviceEntry(site, scenario, plain, with_credit, horizon, tuple(cautions)))
    step.cite(*(source_of(Path(file), "config") for file in step.params["config_checksums"]))
    step.save("listing", AdviceIndex(tuple(entries), step.params["scenario"]))


def forecast_candidates(
    step: Step, case: Case, forecasts: Iterable[tuple[int, float]]
) -> Iterator[Candidate]:
    """One for each horizon and error. `case` has the replayed days."""
    solution = load_solution(step.input("solution"))[0]
    credit = None
    if step.settings["timing_credit"]:
        credit = TimingCredit(solution, replace(case, weather=step.load("fitted_on", Weather)))
    for horizon, error_ms in forecasts:
        believed = credit.applied(horizon, error_ms) if credit else solution
        yield forecast_candidate(believed, case, horizon, error_ms)
