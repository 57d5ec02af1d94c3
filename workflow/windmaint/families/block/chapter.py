"""Fixed calendars: when to book, and what booking ahead costs."""

from collections.abc import Sequence
from dataclasses import dataclass

from windmaint.assets.policy import Policies, Policy
from windmaint.backtest.result import Backtest
from windmaint.drawing.labels import policy_label
from windmaint.drawing.section import Columns, Section
from windmaint.families.block.bookings import booking_rows, calendar_of
from windmaint.families.block.figures import (
    age_in_words,
    cost_bars,
    replay_bars,
    year_strips,
)
from windmaint.interface.step import Step
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import PERIOD_NAMES

_MOST_SPELLED_OUT = 4
_UNPLANNED = "run-to-failure"
_SAME_KEUR = 0.05


@dataclass(frozen=True)
class Replayed:
    """A scenario's replay, and the calendars that it played: those of the fitted years."""

    backtest: Backtest
    calendars: Policies

    def cost(self, name: str) -> float:
        return float(self.backtest[name]["cost_keur_per_year"])

    @property
    def age_policy(self) -> str:
        """The fair rival of a calendar: like it, this policy is told no wind in advance."""
        played = {row["policy"] for row in self.backtest.rows}
        return "w-ARP-daily" if "w-ARP-daily" in played else "p-ARP"


def add_block(
    section: Section,
    solved: Policies,
    chain: WindChain,
    case: str,
    simulated: Sequence[str] = (),
    discount_rate: float = 0,
    replayed: Replayed | None = None,
) -> None:
    """`simulated` names the inputs that are, such as "wind". Replayed costs come first."""
    basis = f" From simulated {' and '.join(simulated)}." if simulated else ""
    days = "simulated days" if "wind" in simulated else "real days"
    shown = [policy for policy in solved.policies if policy.replayed]
    dated = bool(discount_rate)
    section.chapter("A fixed calendar", "families")
    section.decision(_decision(solved, replayed, days, dated))
    section.text(
        f"For {case}.{basis} A booking opens a work order, which waits for the first workable day; "
        "a delay never moves later bookings. On fixed dates (BRP) any part is then replaced. A "
        "calendar that spares a young part (MBRP) replaces it only from the booking's critical age."
    )
    if replayed:
        section.text(_what_was_replayed(solved["w-MBRP"], replayed, days, dated))
        section.text(_model_against_replay(solved["w-MBRP"], replayed, dated))
    if dated:
        section.text(
            f"The models' costs are equivalent annual costs at {discount_rate:.3g} a year, from a "
            "new part on 1 January of the cycle's first year."
        )
    if own := [p for p in shown if "search" not in p.details]:
        section.items(_own_calendar(p, solved["w-MBRP"], replayed, days) for p in own)
    for note in solved.notes:
        section.caution(note)
    if replayed:
        names = [replayed.age_policy, *(policy.name for policy in shown), _UNPLANNED]
        figure = replay_bars(shown, {name: replayed.cost(name) for name in names}, days)
        caption = f"Yearly cost on the {days} of {replayed.backtest.test_years}."
    else:
        figure = cost_bars(solved.policies)
        caption = "Yearly cost, and its excess over the age policy of the same model."
    section.figure("costs", figure, caption + basis)
    if replayed:
        _add_replayed_costs(section, shown, replayed, days)
    _add_model_costs(section, solved, folded=bool(replayed))
    if any(policy.details["blocks_per_cycle"] for policy in shown):
        section.figure(
            "calendars",
            year_strips(shown, chain),
            "Each calendar's bookings, from all years, under the chance that a "
            f"{PERIOD_NAMES[chain.states.periods_per_year]} is workable.{basis}",
        )
        _add_bookings(section, shown)


def _decision(solved: Policies, replayed: Replayed | None, days: str, dated: bool) -> str:
    best, plain = solved["w-MBRP"], solved["w-BRP"]
    details, booked = best.details, bool(best.details["blocks_per_cycle"])
    if replayed:
        where, rival = f"On {days}", f"deciding as you go ({replayed.age_policy})"
        unplanned, by_age = replayed.cost(_UNPLANNED), replayed.cost(replayed.age_policy)
        cost, plain_cost = replayed.cost(best.name), replayed.cost(plain.name)
    else:
        where, rival = "In the model", "deciding by age and season"
        unplanned = details["run_to_failure_keur_per_year"]
        by_age = details["age_policy_keur_per_year"]
        cost, plain_cost = best.cost_keur_per_year, plain.cost_keur_per_year
    if not booked:
        found = "beats" if details["search"] == "optimal" else "was found that beats"
        text = (
            f"Book nothing ahead: no calendar {found} running to failure. {where} that costs "
            f"{unplanned:,.1f} k€ a year"
        )
        if by_age < unplanned - _SAME_KEUR:
            text += f", {_against(unplanned, by_age)} {rival}"
        return f"{text}."
    text = (
        f"If the vessel must be booked ahead, book it {_when(best, dated)}. {where} such a "
        f"calendar costs {cost:,.1f} k€ a year: {_against(cost, unplanned)} running to failure, "
        f"and {_against(cost, by_age)} {rival}."
    )
    if not plain.details["blocks_per_cycle"]:
        return f"{text} A calendar that replaces the part whatever its age does not pay."
    if plain.cost_keur_per_year - best.cost_keur_per_year < _SAME_KEUR:
        return text
    return (
        f"{text} If a booked replacement cannot be called off, book {_when(plain, dated, False)}, "
        f"at {plain_cost:,.1f} k€ a year."
    )


def _against(cost: float, other: float) -> str:
    """Such as "4.0 k€ (2.5%) less than"."""
    if abs(cost - other) < _SAME_KEUR:
        return "the same as"
    share = f" ({abs(cost / other - 1):.1%})" if other else ""
    return f"{abs(cost - other):,.1f} k€{share} {'more' if cost > other else 'less'} than"


def _when(policy: Policy, dated: bool, with_ages: bool = True) -> str:
    rows, years = booking_rows(policy), policy.details["cycle_years"]
    repeat = "every year" if years == 1 else f"every {years} years"
    if len(rows) > _MOST_SPELLED_OUT:
        return f"{len(rows)} times {repeat}, as in the table of bookings"
    by_year = years > 1 and (dated or len(rows) > 1)
    days = [row["opens_on"] + (f" of year {row['year']}" if by_year else "") for row in rows]
    text = f"from {' and '.join(days)}, {repeat}"
    if not with_ages:
        return text
    ages = [row["critical_age_periods"] for row in rows]
    if max(ages) == 1:
        return f"{text}, and replace the part whatever its age"
    words = list(dict.fromkeys(ages)) if len(set(ages)) == 1 else ages
    least = " and ".join(age_in_words(age, policy.periods_per_year) for age in words)
    each = " respectively" if len(words) > 1 else ""
    return f"{text}, and replace the part if it is at least {least} old{each}"


def _what_was_replayed(best: Policy, replayed: Replayed, days: str, dated: bool) -> str:
    backtest, played = replayed.backtest, replayed.calendars[best.name]
    if calendar_of(played) == calendar_of(best):
        outcome = "the same calendar"
    elif played.details["blocks_per_cycle"]:
        outcome = f"this one: book {_when(played, dated)}"
    else:
        outcome = "no bookings"
    text = (
        f"The advised calendar ({best.name}) is fitted to all years. The costs on {days} are those "
        f"of {backtest.test_years}, for calendars fitted to {backtest.fit_years}, which gave "
        f"{outcome}."
    )
    return text if backtest.held_out else f"{text} These years overlap, which flatters the costs."


def _model_against_replay(best: Policy, replayed: Replayed, dated: bool) -> str:
    modelled = best.cost_keur_per_year
    text = (
        f"Its own model expects {modelled:,.1f} k€ a year, "
        f"{_against(modelled, replayed.cost(best.name))} the replay. The model gives each job the "
        "mean weather of its season. The replay follows it through the replayed years alone, so it "
        "also holds their luck and any change in the wind."
    )
    return f"{text} The replay is not discounted." if dated else text


def _own_calendar(own: Policy, best: Policy, replayed: Replayed | None, days: str) -> str:
    cost, least = (replayed.cost(p.name) if replayed else p.cost_keur_per_year for p in (own, best))
    calendar = calendar_of(own)
    skips = any(age > gap for age, gap in zip(calendar.critical_ages, calendar.gaps, strict=True))
    where = f"on {days}" if replayed else "in the model"
    text = (
        f"{policy_label(own.name)} costs {cost:,.1f} k€ a year {where}, "
        f"{_against(cost, least)} the advised one"
    )
    if cost < least and skips:
        text += ", whose critical ages may not exceed the time between bookings"
    if replayed:
        text += f". The model expects {own.cost_keur_per_year:,.1f} k€"
    return f"{text}."


def _add_replayed_costs(
    section: Section, shown: Sequence[Policy], replayed: Replayed, days: str
) -> None:
    rows = [
        replayed.backtest[p.name]
        | {"calendar": policy_label(p.name), "model": p.cost_keur_per_year}
        for p in sorted(shown, key=lambda policy: replayed.cost(policy.name))
    ]
    section.table(
        "block-replay",
        rows,
        {
            "calendar": "Calendar",
            "cost_keur_per_year": (f"On {days} (k€ a year)", ",.1f"),
            "model": ("In its model (k€ a year)", ",.1f"),
            "saving_percent": ("Saving (%)", ".1f"),
            "saving_low_percent": ("From", ".1f"),
            "saving_high_percent": ("To", ".1f"),
        },
        "The saving is the replay's, over replacing at one fixed age. Its 95% interval shows how "
        "much can be the luck of the weather. The models of p-BRP and p-MBRP leave out "
        "every wait for weather.",
    )


def _add_model_costs(section: Section, solved: Policies, folded: bool) -> None:
    columns: Columns = {
        "policy": "Calendar",
        "cost": ("Cost (k€ a year)", ",.1f"),
        "over_age_policy_percent": ("Over the age policy (%)", ".1f"),
        "cycle_years": ("Cycle (years)", ".0f"),
        "pms_per_year": ("PMs a year", ".2f"),
        "failures_per_year": ("Failures a year", ".2f"),
        "gap_percent": ("Gap (%)", ".1f"),
    }
    section.table(
        "block-costs",
        [
            {"policy": policy_label(p.name), "cost": p.cost_keur_per_year} | p.details
            for p in solved.policies
        ],
        columns,
        "Each calendar in its own model. Only one of the two allows for waits, so compare within a "
        "model. No calendar of that kind and cycle is cheaper there by more than the gap.",
        folded,
    )


def _add_bookings(section: Section, shown: Sequence[Policy]) -> None:
    period = PERIOD_NAMES[shown[0].periods_per_year]
    bookings = [row | {"policy": policy_label(p.name)} for p in shown for row in booking_rows(p)]
    section.table(
        "block-calendars",
        bookings,
        {
            "policy": "Calendar",
            "cycle_years": ("Cycle (years)", ".0f"),
            "year": ("Year", ".0f"),
            "period": (period.capitalize(), ".0f"),
            "opens_on": "Opens on",
            "critical_age_periods": (f"Critical age ({period}s)", ".0f"),
        },
        "Every booking. A critical age of 1 replaces any part.",
        folded=len(bookings) > 8,
    )


def draw(step: Step, section: Section) -> None:
    solved, chain = step.load("policies", Policies), step.load("chain", WindChain)
    replayed = None
    if step.inputs("replay"):
        replayed = Replayed(step.load("replay", Backtest), step.load("replayed", Policies))
    simulated = step.provenance.simulated
    case = "site {site}, scenario {scenario}".format(**step.params["case"])
    add_block(section, solved, chain, case, simulated, step.params["discount_rate"], replayed)
