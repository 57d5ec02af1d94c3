"""Advice in plain words."""

from windmaint.cli.common import aligned
from windmaint.families.age.advice import Advice
from windmaint.families.age.issued_advice import ForecastAdvice


def part_text(advice: Advice) -> str:
    """The advice for one part, in sentences."""
    other, extra = advice.other_choice_costs_keur, advice.best_start_costs_keur
    if advice.makes_no_difference:
        return "It makes no difference: starting today and waiting are less than 0.05 k€ apart."
    if advice.decision == "start" and other is not None:
        if other < 0:
            return "START today: the part has reached the maximum age that the config sets."
        lines = [f"START today. Waiting is expected to cost {other:.1f} k€ more."]
    elif other is None:
        lines = ["WAIT. The weather allows no work today."]
    else:
        lines = [f"WAIT. Starting today is expected to cost {other:.1f} k€ more."]
    if extra is None:
        lines.append("No day of the forecast is workable.")
    elif advice.best_start == advice.failure_chance_until:
        lines.append(f"The best start within the forecast is {advice.best_start}.")
    else:
        lines.append(
            f"No start within the forecast pays. The best, {advice.best_start}, "
            f"costs {extra:.1f} k€ more than waiting longer."
        )
    if advice.decision == "wait":
        lines.append(
            f"The chance of a failure before {advice.failure_chance_until} is "
            f"{advice.failure_chance:.2%}, at an age of {advice.age_days:,} days today."
        )
    if isinstance(advice, ForecastAdvice):
        lines += [*_closeness(advice), *_finish(advice)]
    return "\n".join(lines)


def _closeness(advice: ForecastAdvice) -> list[str]:
    if not advice.workable_today:
        return []
    text = "The call is close: " if advice.close_call else "The call is clear: "
    if (turning := advice.turning_wind_ms) is None:
        text += "no likely change in the forecast would turn it."
    else:
        more = "more" if turning > 0 else "less"
        text += f"it turns with {abs(turning):g} m/s {more} wind on each coming day."
    if advice.members_agreeing is not None:
        text += f" {advice.members_agreeing:.0%} of the ensemble's members agree."
    return [text]


def _finish(advice: ForecastAdvice) -> list[str]:
    if advice.finish_chance is None:
        return []
    chance = f"{advice.finish_chance:.0%}".replace("100%", "over 99%")
    text = f"A job from {advice.job_from} ends by {advice.finish_by} with a chance of {chance}."
    if advice.finish_latest:
        text += f" Half end by {advice.finish_likely}, and nine in ten by {advice.finish_latest}."
    return [text]


def fleet_text(ranked: list[tuple[str, Advice]]) -> str:
    """The advice for a fleet, as a table in the given order."""
    rows = [
        ["rank", "turbine", "age (days)", "today", "other choice (k€)", "best start", "fails first"]
    ]
    for rank, (name, advice) in enumerate(ranked, 1):
        other = advice.other_choice_costs_keur
        pays = advice.best_start == advice.failure_chance_until
        close = " (close)" if getattr(advice, "close_call", False) else ""
        rows.append(
            [
                str(rank),
                name,
                str(advice.age_days),
                "either" if advice.makes_no_difference else advice.decision + close,
                "blocked" if other is None else f"{other:+.1f}",
                str(advice.best_start) if pays else "later",
                f"{advice.failure_chance:.2%}",
            ]
        )
    return aligned(rows)
