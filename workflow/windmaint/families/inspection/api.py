"""The public entry point: the best inspection schedules for a case."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from windmaint.arrays import Floats
from windmaint.assets.case import Case
from windmaint.assets.costs import Costs
from windmaint.assets.environment import wind_environment
from windmaint.assets.walk import NoWeatherWindowError, recorded_days
from windmaint.families.inspection.first_passage import DailyChain
from windmaint.families.inspection.model import InspectionModel
from windmaint.families.inspection.modes import Mode, crack_mode, mode_like, three_stages
from windmaint.families.inspection.plan import InspectionPlans, no_plan, plan_system
from windmaint.families.inspection.settings import (
    THESIS_HORIZON_YEARS,
    BladeVisits,
    Inspection,
    Pitch,
    PitchMode,
    PitchVisits,
)
from windmaint.families.inspection.weather import SeasonalWeather, StatedWeather
from windmaint.files.errors import InputError, nearest
from windmaint.lifetime.weibull import Weibull
from windmaint.wind.chain import WindChain, build_chain
from windmaint.wind.periods import DAYS_PER_YEAR

_THESIS_REPAIRS_KEUR = (3.5, 35.0, 390.0)
_THESIS_WAGE_EUR_PER_HOUR = 55.0


def plan_inspections(
    case: Case,
    chain: WindChain | Mapping[str, Any] | None = None,
    lifetimes: Mapping[str, Weibull] | None = None,
    **settings: Any,
) -> InspectionPlans:
    """The inspection interval and first date of least cost, for a pitch system and for a blade.

    Each failure mode wears through exponential stages, which an inspection may detect. A visit
    takes place at t₁, t₁ + T, t₁ + 2T, … and at each failure. Over the candidates for T and t₁,
    this minimises E[Σ cost of the visit at t · (1 + discount rate)^−t], from new to the horizon.
    The model is that of TU Delft and TNO (2024), chapter 4.

    Args:
        case: the weather, power curve, discount rate and horizon. Its costs supply the vessel's
            rates and the blade's repair prices, unless `settings` state them.
        chain: for `pitch={"waits": "chain"}`, a daily chain from `build_chain`, or the settings
            to build one with. By default it is built from the case's weather.
        lifetimes: by name, the lifetime of each `component` that a pitch mode takes after.
            Without it, such a mode takes after the case's lifetime.
        **settings: the keys under `inspection` in docs/settings.md, with their units in their
            names, such as `blade=None` or `pitch={"intervals_years": [0.5, 1]}`.

    Returns:
        A plan for each system in `.systems`. Its `.best` and `.never` hold the schedule in years,
        the present cost over the whole life in k€, and the downtime in hours. `.notes` holds
        cautions, and the reason for any system that has no plan.
    """
    if isinstance(chain, Mapping):
        settings["chain"], chain = chain, None
    asked = Inspection.checked(settings)
    horizon_years = asked.horizon_years or case.horizon_years or THESIS_HORIZON_YEARS
    model = partial(
        InspectionModel,
        horizon_years=horizon_years,
        discount_rate=case.costs.discount_rate,
        ending=asked.ending,
        commissioning_month=asked.commissioning_month,
    )
    if asked.uses_chain and chain is None:
        chain = build_chain(case.weather, **asked.chain.model_dump())
    systems, unplanned = [], []
    for name, part in (("pitch system", asked.pitch), ("blade", asked.blade)):
        if part is None:
            continue
        try:
            if isinstance(part, Pitch):
                system = model(
                    tuple(_pitch_mode(mode, case, lifetimes) for mode in part.modes),
                    _pitch_prices(part.visits, case.costs),
                    _weather(part, case, chain),
                    part.dependence,
                )
            else:
                system = model((crack_mode(part),), _blade_prices(part.visits, case))
            systems.append(plan_system(name, system, part, asked))
        except NoWeatherWindowError as error:
            unplanned.append(f"{no_plan(name)} {error}")
    life = horizon_years, case.costs.discount_rate, asked.commissioning_month
    return InspectionPlans(*life, tuple(systems), tuple(unplanned))


def _pitch_mode(mode: PitchMode, case: Case, lifetimes: Mapping[str, Weibull] | None) -> Mode:
    if mode.component is None:
        stages = three_stages(mode.wear_outs_per_year or 0.0, mode.speed_up)
        return Mode(mode.name, stages, mode.shocks_per_year)
    if lifetimes is None:
        return mode_like(mode.name, case.lifetime, mode.speed_up)
    if mode.component not in lifetimes:
        raise InputError(
            f"`lifetimes` has no '{mode.component}'. {nearest(mode.component, lifetimes)}"
        )
    return mode_like(mode.name, lifetimes[mode.component], mode.speed_up)


def _pitch_prices(visits: PitchVisits, costs: Costs) -> PitchVisits:
    """The shared day rate includes the crew, so wages come on top only of a stated vessel."""
    day_rate, own_vessel = costs.day_rate_keur, visits.vessel_keur_per_day is not None
    shared = {
        "vessel_keur_per_day": day_rate,
        "wage_eur_per_hour": _THESIS_WAGE_EUR_PER_HOUR if own_vessel else 0.0,
        "standby_share": costs.standby_rate_keur / day_rate if day_rate else 0.0,
    }
    return visits.model_copy(update={key: shared[key] for key in visits.unstated})


def _blade_prices(visits: BladeVisits, case: Case) -> BladeVisits:
    """A large crack means a preventive replacement, and a failure a corrective one."""
    if not visits.unstated:
        return visits
    days, costs = case.recorded_days, case.costs
    replacement = float(days.price_keur(costs.preventive, costs.vessel).mean())
    scale = replacement / _THESIS_REPAIRS_KEUR[-1]
    shared = {
        "repair_keur": tuple(scale * price for price in _THESIS_REPAIRS_KEUR),
        "failure_keur": float(days.price_keur(costs.corrective, costs.vessel, True).mean()),
    }
    return visits.model_copy(update={key: shared[key] for key in visits.unstated})


def _weather(pitch: Pitch, case: Case, chain: WindChain | None) -> StatedWeather | SeasonalWeather:
    def loss_keur(by_wind: Floats) -> Floats:
        stated = pitch.downtime_keur_per_hour
        return by_wind if stated is None else np.full(by_wind.shape, 24 * stated)

    if pitch.waits == "stated":
        return StatedWeather(pitch.stated_waits, float(np.nanmean(loss_keur(case.loss_keur))) / 24)
    if pitch.waits == "site":
        record = recorded_days(case.weather, loss_keur(case.loss_keur))
        return SeasonalWeather(record, pitch.shift_hours)
    if chain is None or chain.states.periods_per_year != DAYS_PER_YEAR:
        raise InputError("Waits need a wind chain by day. Build it with period='day'.")
    wind = wind_environment(case, chain)
    days = DailyChain(wind.transitions, wind.workable, loss_keur(wind.loss_keur))
    return SeasonalWeather(days, pitch.shift_hours)
