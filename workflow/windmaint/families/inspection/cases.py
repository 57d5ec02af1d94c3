"""The blade and pitch models of the TU Delft and TNO thesis (2024), whose money is in euros."""

from collections.abc import Callable
from functools import cache, partial

from windmaint.families.inspection.exact import evaluate
from windmaint.families.inspection.model import InspectionModel, every
from windmaint.families.inspection.modes import Mode, three_stages
from windmaint.families.inspection.outcome import Outcome
from windmaint.families.inspection.settings import BladeVisits, Dependence, PitchVisits, StatedWaits
from windmaint.families.inspection.simulate import simulate
from windmaint.families.inspection.weather import StatedWeather
from windmaint.files.limits import LARGEST, require_between, require_choice, require_positive
from windmaint.published.parameters import Model, Parameters, Quantities, Value

BLADE_GRID = tuple(step / 100 for step in range(10, 51))
PITCH_GRID = (*(step / 20 for step in range(4, 21)), *(step / 5 for step in range(6, 26)))
_PITCH_MODES = {"f1": ("leakage", 0.183), "f2": ("valve wear", 0.149)}
_SETS = {"blade": (), "pitch1": ("f1",), "pitch2": ("f2",), "pair": ("f1", "f2")}
_READINGS: dict[str, Callable[[Outcome], Value]] = {
    "cost": lambda life: 1000 * life.cost_keur,
    "inspection": lambda life: 1000 * life.inspection_keur,
    "maintenance": lambda life: 1000 * life.maintenance_keur,
    "production": lambda life: 1000 * life.production_keur,
    "sd": lambda life: 1000 * life.cost_sd_keur,
    "se": lambda life: 1000 * life.standard_error_keur,
    "downtime": lambda life: life.downtime_hours,
    "failures": lambda life: life.failures,
    "repairs": lambda life: life.repairs,
    "wear1": lambda life: life.modes[0].wear_ratio,
    "wear2": lambda life: life.modes[-1].wear_ratio,
}


def thesis_model(given: Parameters) -> InspectionModel:
    """One of the thesis's parameter sets, with any of its symbols overridden."""
    require_choice("set", chosen := given.text("set"), _SETS)
    shock, factor = given.number("shock", 0.01), given.number("factor", 2)
    model = partial(
        InspectionModel,
        horizon_years=given.number("horizon", 25),
        discount_rate=given.number("discount", 0.07),
        ending=given.text("ending", "cut"),
        dependence=Dependence.checked(
            {
                "kind": _word(given, "dependence", "none", "common", "clock"),
                "copula": _word(given, "family", "clayton", "gumbel"),
                "strength": _numbers(given, theta=1)[0],
                "clock_floor_years": given.number("t0", 0.25),
            }
        ),
    )
    if chosen == "blade":
        require_positive("t_crack", crack_years := given.number("t_crack", 1))
        rates = (given.number("init", 0.01), *three_stages(1 / crack_years, factor))
        return model((Mode("crack", rates, shock),), _blade_visits(given))
    modes = []
    for symbol in _SETS[chosen]:
        name, rate = _PITCH_MODES[symbol]
        modes.append(Mode(name, three_stages(given.number(symbol, rate), factor), shock))
    return model(tuple(modes), _pitch_visits(given), _weather(given))


def _word(given: Parameters, symbol: str, *choices: str) -> str:
    """The first choice is the default."""
    require_choice(symbol, word := given.text(symbol, choices[0]), choices)
    return word


def _numbers(
    given: Parameters, unit: float = 1, high: float = LARGEST, **defaults: float
) -> tuple[float, ...]:
    """None may be negative; saying so here names the symbol."""
    values = {symbol: given.number(symbol, default) for symbol, default in defaults.items()}
    for symbol, value in values.items():
        require_between(symbol, value, high=high)
    return tuple(value / unit for value in values.values())


def _blade_visits(given: Parameters) -> BladeVisits:
    stated = {
        "detection": _numbers(given, high=1, p1=0, p2=0.8, p3=1),
        "inspection_keur": _numbers(given, 1000, c_insp=200)[0],
        "repair_keur": _numbers(given, 1000, c1=3500, c2=35_000, c3=390_000),
        "failure_keur": _numbers(given, 1000, c_fail=440_000)[0],
    }
    return BladeVisits.checked(stated)


def _pitch_visits(given: Parameters) -> PitchVisits:
    stated = {
        "report_errors": _numbers(given, high=1, e0=0.07, e1=0.08, e2=0.09),
        "repair_error": _numbers(given, high=1, e_rep=0.005)[0],
        "trigger": _word(given, "trigger", "any", "even"),
        "depth": _word(given, "depth", "full", "step"),
        "truth": _word(given, "truth", "kept", "overwritten"),
        "parts_keur": _numbers(given, 1000, c1=500, c2=1900, c_fail=14_000),
        "repair_hours": _numbers(given, h1=9, h2=19, h_fail=75),
        "inspection_hours": given.number("h_insp", 3),
        "lead_hours": given.number("lead", 168),
        "travel_hours": given.number("travel", 3.2),
        "vessel_keur_per_day": given.number("vessel", 3500) / 1000,
        "wage_eur_per_hour": given.number("wage", 55),
        "standby_share": 1,
    }
    return PitchVisits.checked(stated)


def _weather(given: Parameters) -> StatedWeather:
    power_mw, price, shape, scale = _numbers(given, power=15, price=100, w_shape=3.3, w_scale=168)
    capacity_factor, bad = _numbers(given, high=1, cf=0.4, p_bad=0.35)
    law = StatedWaits.checked({"bad_weather_share": bad, "shape": shape, "scale_hours": scale})
    return StatedWeather(law, power_mw * capacity_factor * price / 1000)


def _inspection(given: Parameters) -> Quantities:
    """Exact, unless the variant is `clock` or the row gives a number of `lifetimes`."""
    model = thesis_model(given)

    def solve(*intervals: float) -> list[Outcome]:
        schedules = [every(interval) for interval in intervals]
        if not (model.uses_clock or "lifetimes" in given):
            return evaluate(model, schedules)
        lifetimes, seed = given.whole("lifetimes", 100_000), given.whole("seed", 0)
        return [simulate(model, schedule, lifetimes, seed) for schedule in schedules]

    @cache
    def stated() -> Outcome:
        return solve(given.number("T"))[0]

    @cache
    def swept() -> list[Outcome]:
        usual = BLADE_GRID if given.text("set") == "blade" else PITCH_GRID
        return solve(*(given.numbers("grid") if "grid" in given else usual))

    def read(quantity: str) -> Value:
        return _READINGS[quantity](stated())

    def least(quantity: str) -> Outcome:
        return min(swept(), key=lambda life: getattr(life, quantity))

    return {
        **{quantity: partial(read, quantity) for quantity in _READINGS},
        "T_opt": lambda: least("cost_keur").schedule.interval_years,
        "cost_opt": lambda: 1000 * least("cost_keur").cost_keur,
        "T_min_downtime": lambda: least("downtime_hours").schedule.interval_years,
    }


MODELS: dict[str, Model] = {"inspection": _inspection}
