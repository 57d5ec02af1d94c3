"""The component's lifetime, against the records."""

import numpy as np
from matplotlib.figure import Figure

from windmaint.drawing.section import Section
from windmaint.drawing.style import BLUE, GREY, new_figure
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime


def add_lifetime(section: Section, lifetime: Lifetime, simulated: bool) -> None:
    weibull, fit = lifetime.weibull, lifetime.fit
    records = "simulated records" if simulated else "records"
    section.chapter("The component's lifetime", "evidence")
    basis = (
        f"fitted to {fit.records} {records} with {fit.failures} failures" if fit else "as stated"
    )
    section.text(
        f"Left alone, the part lasts {weibull.mean_years:.3g} years on average: a Weibull lifetime "
        f"with scale {weibull.scale_years:.3g} years and shape {weibull.shape:.3g}, {basis}."
    )
    against = f", against the Kaplan–Meier estimate from the {records}" if fit else ""
    section.figure("survival", _survival(lifetime, records), f"The Weibull lifetime{against}.")
    if fit is None:
        return
    years = weibull.scale_years / fit.scale
    estimates = {
        "Shape": (fit.shape, *fit.shape_interval),
        "Scale (years)": (fit.scale * years, *(end * years for end in fit.scale_interval)),
    }
    section.table(
        "lifetime",
        [
            {"name": name, "value": v, "low": low, "high": high}
            for name, (v, low, high) in estimates.items()
        ],
        {
            "name": "Parameter",
            "value": ("Estimate", ".3g"),
            "low": ("From", ".3g"),
            "high": ("To", ".3g"),
        },
        f"Maximum likelihood on the {records}, with 95% profile-likelihood intervals.",
    )
    for note in (*fit.cautions, *fit.notes):
        section.caution(note)


def _survival(lifetime: Lifetime, records: str) -> Figure:
    figure, axes = new_figure(height=3.2)
    oldest = lifetime.weibull.age_surviving(0.01)
    ages, survival = lifetime.kaplan_meier_years, lifetime.kaplan_meier_survival
    if ages is not None and survival is not None:
        oldest = min(max(oldest, ages[-1]), 2 * ages[-1])
        label = f"Kaplan–Meier, {records}"
        axes.step([0, *ages], [100, *(100 * survival)], where="post", color=GREY, label=label)
    grid = np.linspace(0, oldest, 300)
    axes.plot(grid, 100 * lifetime.weibull.survival(grid), color=BLUE, label="Weibull")
    axes.set(xlabel="Age (years)", ylabel="Still working (%)", xlim=(0, oldest), ylim=(0, 102))
    axes.legend()
    return figure


def draw(step: Step, section: Section) -> None:
    lifetime = step.load("lifetime", Lifetime)
    add_lifetime(section, lifetime, "failure records" in step.provenance.simulated)
