"""Fixed calendars: when to book, and what booking ahead costs."""

from collections.abc import Sequence

from windmaint.policies.block.bookings import booking_rows, calendar_of
from windmaint.policies.policy import Policies, Policy
from windmaint.report.section import Section
from windmaint.report.sections.block_figures import age_in_words, cost_bars, year_strips
from windmaint.wind.chain import WindChain
from windmaint.wind.periods import PERIOD_NAMES

_MOST_SPELLED_OUT = 4


def add_block(
    section: Section,
    solved: Policies,
    chain: WindChain,
    case: str,
    simulated: Sequence[str] = (),
    discount_rate: float = 0,
) -> None:
    """`simulated` names the inputs that are, such as "wind"."""
    period = PERIOD_NAMES[chain.states.periods_per_year]
    basis = f" From simulated {' and '.join(simulated)}." if simulated else ""
    shown = [policy for policy in solved.policies if policy.replayed]
    section.chapter("A fixed calendar", "families")
    section.decision(_decision(solved["w-MBRP"], solved["w-BRP"], bool(discount_rate)))
    section.text(
        f"For {case}.{basis} A booking opens a work order, which waits for the first workable "
        f"{period}; a delay never moves later bookings. BRP then replaces any part, and MBRP only "
        "one that has reached the booking's critical age. The w- models follow the wind; the p- "
        "models know only the season and are never blocked. Jobs take no time in these models."
    )
    if discount_rate:
        section.text(
            f"Costs are equivalent annual costs at {discount_rate:.3g} a year, from a new part on "
            "1 January of the cycle's first year."
        )
    if own := [_own_calendar(p, solved["w-MBRP"]) for p in shown if "search" not in p.details]:
        section.items(own)
    for note in solved.notes:
        section.caution(note)
    if bookings := [row for policy in shown for row in booking_rows(policy)]:
        section.figure(
            "calendars",
            year_strips(shown, chain),
            f"Each calendar's bookings, under the chance that a {period} is workable.{basis}",
        )
    section.figure(
        "costs",
        cost_bars(solved.policies),
        f"Yearly cost, and its excess over the age policy of the same model.{basis}",
    )
    section.table(
        "block-costs",
        [{"policy": p.name, "cost": p.cost_keur_per_year} | p.details for p in solved.policies],
        {
            "policy": "Policy",
            "cost": ("Cost (k€ a year)", ",.1f"),
            "over_age_policy_percent": ("Over the age policy (%)", ".1f"),
            "cycle_years": ("Cycle (years)", ".0f"),
            "pms_per_year": ("PMs a year", ".2f"),
            "failures_per_year": ("Failures a year", ".2f"),
            "gap_percent": ("Gap (%)", ".1f"),
        },
        "A gap of 0 means that no calendar of that kind and cycle is cheaper; otherwise none is "
        "cheaper by more than the gap.",
    )
    if bookings:
        section.table(
            "block-calendars",
            bookings,
            {
                "policy": "Policy",
                "cycle_years": ("Cycle (years)", ".0f"),
                "year": ("Year", ".0f"),
                "period": (period.capitalize(), ".0f"),
                "opens_on": "Opens on",
                "critical_age_periods": (f"Critical age ({period}s)", ".0f"),
            },
            "Every booking. A critical age of 1 replaces any part.",
            folded=len(bookings) > 8,
        )


def _decision(modified: Policy, plain: Policy, dated: bool) -> str:
    cost, details = modified.cost_keur_per_year, modified.details
    by_age, unplanned = details["age_policy_keur_per_year"], details["run_to_failure_keur_per_year"]
    if not details["blocks_per_cycle"]:
        found = "beats" if details["search"] == "optimal" else "was found that beats"
        text = (
            f"Book nothing ahead: no calendar {found} running to failure, at {cost:,.1f} k€ a year."
        )
        if by_age < cost - 0.05:
            text += f" Deciding by age and wind (w-ARP) would save {cost - by_age:,.1f} k€ a year."
        return text
    percent = details["over_age_policy_percent"]
    text = (
        f"If the vessel must be booked ahead, book it {_when(modified, dated)}. "
        f"That costs {cost:,.1f} k€ a year, {unplanned - cost:,.1f} less than running to failure. "
        f"The certainty costs {max(cost - by_age, 0):,.1f} k€ a year"
        + (f" ({max(percent, 0):.1f}%)" if percent is not None else "")
        + " more than deciding by age and wind as you go (w-ARP)."
    )
    if not plain.details["blocks_per_cycle"]:
        return f"{text} A calendar that replaces the part whatever its age does not pay."
    if plain.cost_keur_per_year - cost < 0.05:
        return text
    return (
        f"{text} If a booked replacement cannot be called off, book {_when(plain, dated, False)}, "
        f"for another {plain.cost_keur_per_year - cost:,.1f} k€ a year."
    )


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


def _own_calendar(own: Policy, best: Policy) -> str:
    extra = own.cost_keur_per_year - best.cost_keur_per_year
    calendar = calendar_of(own)
    skips = any(age > gap for age, gap in zip(calendar.critical_ages, calendar.gaps, strict=True))
    why = (extra < 0 and skips) * ", whose critical ages may not exceed the time between bookings"
    return (
        f"Your calendar '{own.name.removeprefix('w-calendar-')}' costs "
        f"{own.cost_keur_per_year:,.1f} k€ a year, {abs(extra):,.1f} "
        f"{'more' if extra >= 0 else 'less'} than w-MBRP{why}."
    )
