"""The periods of a replay, each with the policies that were fitted before it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib import import_module

from windmaint.assets.case import Case
from windmaint.assets.policy import Policies, Policy
from windmaint.backtest.years import refit_periods
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.wind.weather import Weather


@dataclass(frozen=True)
class Period:
    """The policies of the `first` period are stored files. Later ones are fitted on the spot."""

    fit: Case
    test: Case
    policies: dict[str, Policy]
    first: bool


def replay_periods(step: Step) -> Iterator[Period]:
    """For a rule with the inputs of `replay_files`, and the parameters `years` and `refits`."""
    case, years = load_case(step), step.params["years"]
    refit_years = None if years["fit_years"] else years["refit_years"]
    spans = refit_periods(
        step.load("fitted_on", Weather), case.weather, refit_years, years["window_years"]
    )
    for number, (fitted_on, replayed_on) in enumerate(spans):
        fit = replace(case, weather=fitted_on)
        solved = _refitted(step, fit) if number else step.load_all("policies", Policies)
        policies = {p.name: p for family in solved for p in family.policies if p.replayed}
        yield Period(fit, replace(case, weather=replayed_on), policies, not number)


def _refitted(step: Step, fit: Case) -> list[Policies]:
    solved = []
    for refit in step.params["refits"].values():
        module, _, name = refit["function"].partition("@")[0].rpartition(".")
        solved.append(getattr(import_module(f"windmaint.{module}"), name)(fit, **refit["settings"]))
    return solved
