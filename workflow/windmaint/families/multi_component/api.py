"""The Python entry point of multi-component maintenance."""

from collections.abc import Mapping
from typing import Any

from windmaint.assets.case import Case
from windmaint.families.multi_component.model import Part, System
from windmaint.families.multi_component.settings import MultiComponent
from windmaint.families.multi_component.site_costs import add_site_costs
from windmaint.families.multi_component.study import MultiComponentStudy, study_turbine
from windmaint.lifetime.weibull import Weibull


def plan_next_visit(
    case: Case, *, lifetimes: Mapping[str, Weibull] | None = None, **settings: Any
) -> MultiComponentStudy:
    """Choose the month of the next planned visit, and the parts to replace at it.

    The plan solves programme (8)–(9) of Yu, Carlson and Sagitov (2023), with the virtual costs of
    their equation (6). A cost t months ahead counts (1 + `case.costs.discount_rate`) ** (−t / 12).

    Args:
        case: The site's weather, the costs and the horizon. Its lifetime serves each part that
            neither states one nor names a `component`. Its fixed costs serve each part that
            states no `pm_keur` or `cm_keur`.
        lifetimes: The lifetime of each `component` that a part names.
        **settings: The config's keys under `multi_component`, such as `parts`, `pm_setup_keur`
            and `turbine_age_months`. Money is in k€, and ages are in months.

    Returns:
        The study. `plan.month` is the turbine's age in months at the visit, or None if no visit
        pays, and `plan.replaced` indexes `parts`. `summary_rows()` gives each policy's k€ a year.
    """
    given = MultiComponent.checked(settings)
    now = given.turbine_age_months
    parts = tuple(
        Part(
            part.name,
            part.lifetime(case.lifetime, lifetimes or {}),
            case.costs.cm_fixed_keur if part.cm_keur is None else part.cm_keur,
            case.costs.pm_fixed_keur if part.pm_keur is None else part.pm_keur,
            part.ageing_keur_per_month,
        )
        for part in given.parts
    )
    system = System(
        parts,
        tuple(given.cm_setup_keur),
        tuple(given.pm_setup_keur),
        given.retirement_month(case.horizon_years),
        (given.next_calendar_month - 1 - now) % 12 + 1,
        case.costs.discount_rate,
    )
    if given.site_costs:
        system = add_site_costs(system, given.parts, case)
    ages = [now if part.age_months is None else part.age_months for part in given.parts]
    return study_turbine(system, now, ages, given.simulated_lives, given.seed, given.cross_check)
