"""The block models of Sternfeld (2022), and their extension to a wind state."""

from functools import cache, partial

from windmaint.families.block.calendar import Calendar, CalendarOptimum
from windmaint.families.block.evaluate import calendar_cost
from windmaint.families.block.optimum import best_calendar
from windmaint.files.errors import InputError
from windmaint.published.parameters import Model, Parameters, Quantities
from windmaint.published.symbols import (
    seasonal_model,
    wind_model,
)
from windmaint.solver.model import AgeModel

_MOST_STEPS = 5e10


def _model(given: Parameters, wind: bool, delta: float | None = None) -> AgeModel:
    return wind_model(given) if wind else seasonal_model(given, delta)


def _require_no_forced_age(given: Parameters, wind: bool, oldest: float) -> None:
    if (forced := given.optional_whole("M")) is not None and (wind or forced < oldest):
        raise InputError(f"M is {forced}, but a calendar has no maximum age. Give M=none.")


def _optimum(given: Parameters, wind: bool, modified: bool) -> Quantities:
    years = given.whole("years", 1)
    _require_no_forced_age(given, wind, (1 + modified) * years * given.whole("N"))

    @cache
    def found(delta: float | None) -> CalendarOptimum:
        model, solver = _model(given, wind, delta), given.text("solver", "structured")
        return best_calendar(model, modified, years, solver, _MOST_STEPS)

    def proved(delta: float | None = None) -> CalendarOptimum:
        if (best := found(delta)).status != "optimal":
            raise InputError(
                f"the search reached its {best.status} at a cost of {best.cost_per_year:.6g}, with "
                f"a gap of {best.relative_gap:.2%}. Ask for best_cost and lower_bound, or lower N."
            )
        return best

    return {
        "cost": lambda: proved().cost_per_year,
        "savings_percent": lambda: 100 * (1 - proved().cost_per_year / _nonzero(proved(0))),
        "blocks": lambda: [block + 1 for block in proved().calendar.blocks],
        "ages": lambda: proved().calendar.critical_ages,
        "best_cost": lambda: found(None).cost_per_year,
        "lower_bound": lambda: found(None).lower_bound,
    }


def _nonzero(reference: CalendarOptimum) -> float:
    if not reference.cost_per_year:
        raise InputError("nothing costs anything, so there is no saving. Give cf above 0.")
    return reference.cost_per_year


def _given_calendar(given: Parameters, wind: bool) -> Quantities:
    model, blocks = _model(given, wind), _wholes(given, "blocks")
    ages = _wholes(given, "ages") if "ages" in given else [1] * len(blocks)
    if len(ages) != len(blocks):
        raise InputError(f"blocks has {len(blocks)} values and ages {len(ages)}. Give as many.")
    pairs = sorted(zip(blocks, ages, strict=True))
    calendar = Calendar(
        model.periods_per_year,
        given.whole("years", 1),
        tuple(block - 1 for block, _ in pairs),
        tuple(age for _, age in pairs),
    )
    oldest = max(ages) + max(calendar.gaps) - 1 if blocks else float("inf")
    _require_no_forced_age(given, wind, oldest)
    return {"cost": calendar_cost(model, calendar)}


def _wholes(given: Parameters, symbol: str) -> list[int]:
    values = [] if given.text(symbol) in ("none", "") else given.numbers(symbol).tolist()
    if not all(value.is_integer() for value in values):
        raise InputError(f"{symbol} is {given.text(symbol)!r}. Give whole numbers.")
    return [int(value) for value in values]


MODELS: dict[str, Model] = {
    "p-BRP": partial(_optimum, wind=False, modified=False),
    "p-MBRP": partial(_optimum, wind=False, modified=True),
    "w-BRP": partial(_optimum, wind=True, modified=False),
    "w-MBRP": partial(_optimum, wind=True, modified=True),
    "block-policy": partial(_given_calendar, wind=False),
    "wind-block-policy": partial(_given_calendar, wind=True),
}
