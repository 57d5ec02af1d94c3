"""Sensitivity studies: one input changes, and the best schedule is found again, exactly."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from windmaint.families.inspection.exact import expected_costs
from windmaint.families.inspection.model import InspectionModel, Schedule
from windmaint.families.inspection.modes import Mode
from windmaint.families.inspection.settings import BladeVisits, Dependence

PERCENT_CHANGES = (-10, -5, 5, 10)
_SECOND_MODE_PERCENTS = (10, 25, 50, 100, 200, 400)
_STRENGTHS = {"clayton": (0, 0.1, 0.5, 1, 2, 4), "gumbel": (1, 1.5, 2, 4)}
_SPEED_UPS = (1, 2, 3)


@dataclass(frozen=True)
class Finding:
    """The best interval and its cost after one input has changed.

    `value` is a change in percent for the study "input", and else the new value itself.
    """

    study: str
    varied: str
    value: float
    interval_years: float
    cost_keur: float
    change_percent: float


def run_studies(model: InspectionModel, schedules: Sequence[Schedule]) -> list[Finding]:
    """The cheapest of `schedules` after each change of an input.

    The clock variant, which has no exact solution, gives way to common jumps.
    """
    if model.uses_clock:
        model = replace(model, dependence=model.dependence.model_copy(update={"kind": "common"}))
    base = float(expected_costs(model, schedules).min())
    findings = []
    for study, varied, value, variant in _variants(model):
        costs = expected_costs(variant, schedules)
        cost, interval = float(costs.min()), schedules[int(costs.argmin())].interval_years
        change = 100 * (cost / base - 1) if base else 0.0
        findings.append(Finding(study, varied, value, interval, cost, change))
    return findings


def _variants(model: InspectionModel) -> Iterator[tuple[str, str, float, InspectionModel]]:
    for varied, scaled in _scalings(model).items():
        for percent in PERCENT_CHANGES:
            yield "input", varied, percent, scaled(1 + percent / 100)
    for speed_up in _SPEED_UPS:
        modes = tuple(mode.with_speed_up(speed_up) for mode in model.modes)
        yield "speed-up", "Speed-up from stage to stage", speed_up, replace(model, modes=modes)
    if len(model.modes) == 2:
        for percent in _SECOND_MODE_PERCENTS:
            varied = f"Rate of {model.modes[1].name} (% of stated)"
            yield "second mode", varied, percent, _wearing_faster(model, 1, percent / 100)
        for copula, strengths in _STRENGTHS.items():
            for strength in strengths:
                common = {"kind": "common", "copula": copula, "strength": strength}
                tied = replace(model, dependence=Dependence.checked(common))
                yield "dependence", f"{copula.title()} θ", strength, tied
    if model.seasonal:
        month = (model.commissioning_month + 5) % 12 + 1
        yield "season", "Commissioning month", month, replace(model, commissioning_month=month)


def _scalings(model: InspectionModel) -> dict[str, Callable[[float], InspectionModel]]:
    def scaled(*prices: str) -> Callable[[float], InspectionModel]:
        return partial(_dearer, model, prices)

    found: dict[str, Callable[[float], InspectionModel]] = {}
    if isinstance(model.visits, BladeVisits):
        found["Rate of new cracks"] = partial(_crack_faster, model, range(1))
        found["Crack growth"] = partial(_crack_faster, model, range(1, 4))
        found["Inspection price"] = scaled("inspection_keur")
        found["Repair prices"] = scaled("repair_keur", "failure_keur")
    else:
        for number, mode in enumerate(model.modes):
            found[f"Rate of {mode.name}"] = partial(_wearing_faster, model, number)
        found["Electricity price"] = lambda factor: replace(model, price_factor=factor)
        if model.visits.wage_eur_per_hour:
            found["Wage"] = scaled("wage_eur_per_hour")
        found["Vessel"] = scaled("vessel_keur_per_day")
        found["Parts"] = scaled("parts_keur")
    if rate := model.discount_rate:
        found["Discount rate"] = lambda factor: replace(model, discount_rate=factor * rate)
    return found


def _dearer(model: InspectionModel, prices: Sequence[str], factor: float) -> InspectionModel:
    def times(value: Any) -> Any:
        return tuple(map(times, value)) if isinstance(value, tuple) else value * factor

    changed = {name: times(getattr(model.visits, name)) for name in prices}
    return replace(model, visits=model.visits.model_copy(update=changed))


def _wearing_faster(model: InspectionModel, number: int, factor: float) -> InspectionModel:
    modes = list(model.modes)
    modes[number] = modes[number].wearing_faster(factor)
    return replace(model, modes=tuple(modes))


def _crack_faster(model: InspectionModel, stages: range, factor: float) -> InspectionModel:
    (crack,) = model.modes
    rates = [r * factor if stage in stages else r for stage, r in enumerate(crack.wear_per_year)]
    return replace(model, modes=(Mode(crack.name, tuple(rates), crack.shocks_per_year),))
