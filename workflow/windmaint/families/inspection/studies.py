"""Sensitivity studies: one input changes, and the best schedule is found again, exactly."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from windmaint.families.inspection.dependence import Dependence
from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.model import InspectionModel, Schedule
from windmaint.families.inspection.modes import Mode
from windmaint.families.inspection.search import cheapest
from windmaint.families.inspection.visits import BladeVisits

PERCENT_CHANGES = (-10, -5, 5, 10)
_SECOND_MODE_PERCENTS = (10, 25, 50, 100, 200, 400)
_STRENGTHS = {"clayton": (0, 0.1, 0.5, 1, 2, 4), "gumbel": (1, 1.5, 2, 4)}
_SPEED_UPS = (1, 2, 3)


@dataclass(frozen=True)
class Finding:
    """`value` is a change in percent for the study "input", and else the new value itself."""

    study: str
    varied: str
    value: float
    interval_years: float
    cost_keur: float
    change_percent: float


def run_studies(model: InspectionModel, schedules: Sequence[Schedule]) -> list[Finding]:
    """The clock variant, which has no exact solution, gives way to common jumps."""
    if model.uses_clock:
        model = replace(model, dependence=replace(model.dependence, kind="common"))
    base = cheapest(evaluate(model, schedules)).cost_keur
    findings = []
    for study, varied, value, variant in _variants(model):
        best = cheapest(evaluate(variant, schedules))
        change = 100 * (best.cost_keur / base - 1) if base else 0.0
        interval = best.schedule.interval_years
        findings.append(Finding(study, varied, value, interval, best.cost_keur, change))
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
                tied = replace(model, dependence=Dependence("common", copula, strength))
                yield "dependence", f"{copula.title()} θ", strength, tied
    if model.seasonal:
        month = (model.commissioning_month + 5) % 12 + 1
        yield "season", "Commissioning month", month, replace(model, commissioning_month=month)


def _scalings(model: InspectionModel) -> dict[str, Callable[[float], InspectionModel]]:
    def scaled(part: str, *names: str) -> Callable[[float], InspectionModel]:
        return lambda factor: replace(model, **{part: _times(getattr(model, part), names, factor)})

    found: dict[str, Callable[[float], InspectionModel]] = {}
    if isinstance(model.visits, BladeVisits):
        found["Rate of new cracks"] = partial(_crack_faster, model, range(1))
        found["Crack growth"] = partial(_crack_faster, model, range(1, 4))
        found["Inspection price"] = scaled("visits", "inspection_keur")
        found["Repair prices"] = scaled("visits", "repair_keur", "failure_keur")
    else:
        for number, mode in enumerate(model.modes):
            found[f"Rate of {mode.name}"] = partial(_wearing_faster, model, number)
        found["Electricity price"] = scaled("weather", "loss_keur_per_hour")
        found["Wage"] = scaled("visits", "wage_eur_per_hour")
        found["Vessel"] = scaled("visits", "vessel_keur_per_day")
        found["Parts"] = scaled("visits", "parts_keur")
    if model.discount_rate:
        found["Discount rate"] = partial(_times, model, ["discount_rate"])
    return found


def _times(holder: Any, names: Sequence[str], factor: float) -> Any:
    def times(value: Any) -> Any:
        return tuple(map(times, value)) if isinstance(value, tuple) else value * factor

    return replace(holder, **{name: times(getattr(holder, name)) for name in names})


def _wearing_faster(model: InspectionModel, number: int, factor: float) -> InspectionModel:
    modes = list(model.modes)
    modes[number] = modes[number].wearing_faster(factor)
    return replace(model, modes=tuple(modes))


def _crack_faster(model: InspectionModel, stages: range, factor: float) -> InspectionModel:
    (crack,) = model.modes
    rates = [r * factor if stage in stages else r for stage, r in enumerate(crack.wear_per_year)]
    return replace(model, modes=(Mode(crack.name, tuple(rates), crack.shocks_per_year),))
