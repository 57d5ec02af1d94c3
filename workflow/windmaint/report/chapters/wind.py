"""The site's wind: how complete and steady it is, its seasons, and how well the chain fits it."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from windmaint.drawing.section import Section
from windmaint.drawing.style import (
    BLUE,
    GREY,
    ORANGE,
    SKY,
    in_months,
    log_axis,
    month_axis,
    new_figure,
)
from windmaint.interface.step import Step
from windmaint.wind.chain import WindChain, spell_survival, state_shares
from windmaint.wind.periods import COMMON_YEAR, PERIOD_NAMES, group_means, period_of
from windmaint.wind.site import Site
from windmaint.wind.spells import spells
from windmaint.wind.states import UNKNOWN, period_weather
from windmaint.wind.weather import Weather

_LONGEST_SPELL = 30


def add_wind(
    section: Section,
    site: Site,
    stationarity: Mapping[str, float | None],
    weather: Weather,
    chain: WindChain,
) -> None:
    found = site.diagnostics
    data = "simulated" if site.simulated else "reanalysis" if site.reanalysis else "measured"
    section.chapter("The wind", "evidence")
    section.text(
        f"The wind is {site.origin} Of {found.days:,} days, {found.missing_days:,} are missing "
        f"(longest gap {found.longest_gap_days} days). Daily means average "
        f"{found.mean_speed_ms:.2f} m/s at {site.height_m:g} m and reach "
        f"{found.max_speed_ms:.1f}; at the hub they are {weather.hub_factor:.3f} times that. Work "
        f"is possible on {weather.workable[weather.known].mean():.0%} of days."
    )
    if (p_value := stationarity["adf_p_value"]) is not None:
        section.text(
            f"The augmented Dickey–Fuller statistic is {stationarity['adf_statistic']:.2f} (p "
            f"{'< 0.001' if p_value < 0.001 else f'= {p_value:.3f}'}). A small p says that the "
            "wind returns to its mean; it does not rule out a step or a slow trend."
        )
    for warning in found.warnings():
        section.caution(warning)
    section.figure("seasons", _seasons(site, weather), f"The {data} wind by year and by month.")
    period = PERIOD_NAMES[chain.states.periods_per_year]
    section.heading("The wind chain")
    section.text(
        f"The model draws each {period}'s wind from {chain.states.count} states, given the last "
        f"{period}'s. Its estimate is '{chain.smoothing}'"
        + (
            f", the best of {len(scores)} on held-out years."
            if (scores := chain.held_out_scores)
            else "."
        )
    )
    section.figure("transitions", _transitions(chain), f"The chance of the next {period}'s state.")
    section.figure(
        "state-shares",
        _shares(chain, weather),
        f"The share of time in each state or a calmer one: the chain (lines) against the {data} "
        "wind (dots). The thick line is the work limit.",
    )
    section.figure(
        "spells",
        _spells(chain, weather, data),
        "How long workable and blocked spells last. Where the chain lies below the dots, it "
        "forgets the weather too fast.",
    )
    if scores:
        section.table(
            "smoothing",
            [{"smoothing": name, "score": score} for name, score in scores.items()],
            {"smoothing": "Smoothing", "score": ("Held-out log-likelihood", ".4f")},
            "The candidates, scored per transition; higher is better.",
            folded=True,
        )


def _seasons(site: Site, weather: Weather) -> Figure:
    figure, (years, months) = new_figure(columns=2, height=3.2)
    means, step = site.diagnostics.yearly_mean_ms, site.diagnostics.step
    years.plot(list(means), list(means.values()), "o", color=BLUE, markersize=4)
    if step:
        ends = [min(means), step.year - 0.5, step.year - 0.5, max(means)]
        years.plot(ends, np.repeat([step.before_ms, step.after_ms], 2), color=ORANGE)
    years.locator_params(axis="x", integer=True, nbins=5, min_n_ticks=1)
    years.set(xlabel="Year", ylabel=f"Mean wind at {site.height_m:g} m (m/s)")
    month = period_of(weather.dates, 12)
    levels = [np.nanquantile(weather.hub_speed_ms[month == m], [0.1, 0.5, 0.9]) for m in range(12)]
    low, median, high = np.transpose(levels)
    months.fill_between(in_months(12), low, high, color=SKY, alpha=0.4, label="8 of 10 days")
    months.plot(in_months(12), median, color=BLUE, label="median")
    months.axhline(weather.access.wind_limit_ms, color=ORANGE, linestyle="--", label="work limit")
    months.set(ylabel="Daily mean at the hub (m/s)", ylim=(0, None))
    month_axis(months, narrow=True)
    figure.legend(loc="outside upper right", ncols=3)
    return figure


def _transitions(chain: WindChain) -> Figure:
    figure, panels = new_figure(columns=2, height=3.7, sharey=True)
    labels = [label.removesuffix(" m/s") for label in chain.states.labels()]
    shown = range(0, len(labels), 1 + len(labels) // 13)
    periods = period_of(COMMON_YEAR[[14, 195]], chain.states.periods_per_year)
    for axes, period, month in zip(panels, periods, ("January", "July"), strict=True):
        percent = 100 * chain.transitions
        image = axes.imshow(
            percent[period], origin="lower", vmin=0, vmax=percent[periods].max(), aspect="auto"
        )
        axes.set_xticks(shown, [labels[i] for i in shown], rotation=60, ha="right", size=8.5)
        axes.set_yticks(shown, [labels[i] for i in shown], size=8.5)
        axes.set(title=f"Mid-{month}", xlabel="Next (m/s at the hub)")
        axes.grid(False)
    panels[0].set_ylabel("Now (m/s at the hub)")
    figure.colorbar(image, label="Chance (%)")
    return figure


def _shares(chain: WindChain, weather: Weather) -> Figure:
    states = chain.states
    state = states.of_days(weather)
    month = period_of(weather.dates, 12)[state != UNKNOWN]
    by_day = state_shares(chain.transitions).cumsum(axis=1)[
        period_of(COMMON_YEAR, states.periods_per_year)
    ]
    figure, axes = new_figure(height=3.6)
    for edge in range(states.count - 1):
        limit = edge == states.workable.sum() - 1
        colour = ORANGE if limit else BLUE
        modelled = group_means(period_of(COMMON_YEAR, 12), by_day[:, edge])
        seen = group_means(month, (state[state != UNKNOWN] <= edge).astype(float), 12)
        axes.plot(in_months(12), 100 * modelled, color=colour, linewidth=2.5 if limit else 1)
        axes.plot(in_months(12), 100 * seen, "o", color=colour, markersize=3.5)
    axes.set(ylabel="Share of time (%)", ylim=(0, 100))
    month_axis(axes)
    return figure


def _spells(chain: WindChain, weather: Weather, data: str) -> Figure:
    states = chain.states
    periods = period_weather(weather, states.periods_per_year)
    state = states.classify(periods.period, periods.hub_speed_ms, periods.wave_m)
    figure, panels = new_figure(columns=2, height=3, sharey=True)
    for axes, workable in zip(panels, (True, False), strict=True):
        lengths = spells((states.workable[state] == workable) & (state != UNKNOWN))[1]
        reach = np.arange(1, min(lengths.max(initial=1), _LONGEST_SPELL) + 1)
        seen = (lengths[:, None] >= reach).sum(axis=0) / max(len(lengths), 1)
        axes.plot(
            reach, 100 * spell_survival(chain, workable, len(reach)), color=BLUE, label="chain"
        )
        axes.plot(reach, 100 * seen, "o", color=GREY, markersize=3.5, label=data)
        axes.set(
            title="Workable" if workable else "Blocked",
            xlabel=f"Length ({PERIOD_NAMES[states.periods_per_year]}s)",
        )
        axes.set_ylim(0.1, 130)
        log_axis(axes, "y")
    panels[0].set_ylabel("Spells at least this long (%)")
    panels[1].legend()
    return figure


def draw(step: Step, section: Section) -> None:
    site, stationarity = step.load("site", Site), step.load("stationarity", dict)
    add_wind(
        section, site, stationarity, step.load("weather", Weather), step.load("chain", WindChain)
    )
