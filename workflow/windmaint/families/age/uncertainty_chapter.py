"""How sure the daily policy is."""

import numpy as np
from matplotlib.figure import Figure

from windmaint.arrays import Floats
from windmaint.assets.policy import Policies, Policy
from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREY, ORANGE, SKY, in_months, month_axis, new_figure
from windmaint.drawing.wording import age_unit
from windmaint.families.age.draws import Outcome, Outcomes
from windmaint.interface.step import Step

_INPUTS = {
    "price": "Electricity price",
    "day-rate": "Day rate",
    "work-limit": "Work limit",
    "scale": "Lifetime scale",
    "shape": "Lifetime shape",
}


def add_uncertainty(
    section: Section,
    policy: Policy,
    draws: list[Outcome],
    varied: list[tuple[Outcome, ...]],
    step_percent: float,
) -> None:
    """The spread of cost and age over the draws, and the sensitivity chart."""
    section.chapter("How sure is this?", "evidence")
    optimal, following = np.array([(d.optimal_keur, d.following_keur) for d in draws]).T
    excess = np.maximum(100 * (following / optimal - 1), 0)
    low, high = np.quantile(following, [0.05, 0.95])
    fitted = len({draw.lifetime for draw in draws}) > 1
    drawn = (
        "a lifetime drawn from the fit's uncertainty, and "
        if fitted
        else "the stated lifetime, and "
    )
    section.text(
        f"The daily model was solved again {len(draws)} times, each with {drawn}whole wind years "
        f"drawn at random. In nine of ten, following the daily policy (w-ARP-daily) costs "
        f"{low:,.0f} to {high:,.0f} k€ a year. That is on average {excess.mean():.1f}% more, and "
        f"at worst {excess.max():.1f}% more, than the best policy for that draw."
    )
    caption = (
        "Left: each draw's cost. Right: the best age on the calmest days, in nine of ten draws."
    )
    section.figure("draws", _draws(policy, draws, optimal, following), caption)
    parts = ("fixed", "work", "standby", "lost_production")
    base = sum(policy.details[f"{part}_keur_per_year"] for part in parts)
    section.figure(
        "sensitivity",
        _tornado(base, varied, step_percent),
        f"The least yearly cost, undiscounted, when one input is {step_percent:g}% lower or "
        "higher.",
    )
    section.table(
        "sensitivity",
        [
            {
                "input": _INPUTS[o.label],
                "change": change,
                "best": o.optimal_keur,
                "kept": o.following_keur,
            }
            for pair in varied
            for change, o in zip((-step_percent, step_percent), pair, strict=True)
        ],
        {
            "input": "Input",
            "change": ("Change (%)", "+g"),
            "best": ("Best policy (k€/year)", ",.1f"),
            "kept": ("ChosenPolicy policy (k€/year)", ",.1f"),
        },
        "The cost of keeping the chosen policy when an input is wrong. Another work limit has "
        "other wind states, so the policy cannot be kept.",
    )


def _draws(policy: Policy, draws: list[Outcome], optimal: Floats, following: Floats) -> Figure:
    figure, (costs, ages) = new_figure(columns=2, height=3.4)
    ends = [optimal.min(), optimal.max()]
    costs.plot(ends, ends, color=GREY, linewidth=1, label="no loss")
    costs.plot(optimal, following, "o", color=BLUE, markersize=4, label="one draw")
    costs.set(xlabel="Best policy (k€/year)", ylabel="ChosenPolicy policy (k€/year)")
    costs.legend()
    chosen = policy.critical_age[:, 0]
    unit, length = age_unit(float(chosen.min()))
    band = np.quantile([d.calm_ages_days for d in draws], [0.05, 0.95], axis=0, method="nearest")
    finite = np.append(band, chosen)[np.isfinite(np.append(band, chosen))]
    top = 1.25 * finite.max() if len(finite) else length
    ages.fill_between(
        in_months(12), *np.minimum(band, top) / length, color=SKY, alpha=0.4, label="draws"
    )
    ages.plot(in_months(len(chosen)), chosen / length, color=BLUE, label="chosen")
    ages.set(ylabel=f"Replace from this age ({unit})", ylim=(0, top / length))
    month_axis(ages, narrow=True)
    ages.legend(loc="lower left", ncols=2)
    return figure


def _tornado(base: float, varied: list[tuple[Outcome, ...]], step_percent: float) -> Figure:
    pairs = sorted(varied, key=lambda pair: abs(pair[0].optimal_keur - pair[1].optimal_keur))
    figure, axes = new_figure(height=3)
    for side, (colour, hatch, word) in enumerate(((BLUE, "", "lower"), (ORANGE, "//", "higher"))):
        changes = [pair[side].optimal_keur - base for pair in pairs]
        places = np.arange(len(pairs)) + 0.18 - 0.36 * side
        label = f"{step_percent:g}% {word}"
        axes.barh(
            places, changes, 0.36, left=base, color=colour, hatch=hatch, edgecolor="w", label=label
        )
    axes.axvline(base, color=GREY, linewidth=1)
    axes.set_yticks(range(len(pairs)), [_INPUTS[pair[0].label] for pair in pairs])
    axes.set_xlabel("Cost (k€/year)")
    axes.use_sticky_edges = False
    axes.legend(loc="lower right")
    return figure


def draw(step: Step, section: Section) -> None:
    (policy,) = step.load("policies", Policies).policies
    draws = [draw for batch in step.load_all("draws", Outcomes) for draw in batch.outcomes]
    varied = [pair.outcomes for pair in step.load_all("varied", Outcomes)]
    add_uncertainty(section, policy, draws, varied, step.settings["sensitivity_percent"])
