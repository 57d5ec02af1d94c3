"""The step that plans the next visit."""

from windmaint.families.multi_component.api import plan_next_visit
from windmaint.families.multi_component.settings import MultiComponent
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime

_NOTABLE_GAP_DAYS = 14


def plan_parts(step: Step) -> None:
    """Write the study, its summary rows and its three tables."""
    given, uncited = MultiComponent.checked(step.settings), step.provenance
    uses_lifetime = any(part.shape is None and part.component is None for part in given.parts)
    case = load_case(step, uses_lifetime)
    if not given.site_costs:
        # The plan then rests on no wind, so it must not be called simulated for the wind's sake.
        step.provenance = uncited
        if uses_lifetime:
            step.load("lifetime", Lifetime)
    elif (unseen := case.recorded_days.unseen_days) >= _NOTABLE_GAP_DAYS:
        step.note([f"No year has wind for about {unseen} days, so visits take the nearest dates'."])
    fitted = (lifetime.weibull for lifetime in step.load_all("lifetimes", Lifetime))
    lifetimes = dict(zip(given.named_components, fitted, strict=True))
    study = plan_next_visit(case, lifetimes=lifetimes, **step.settings)
    step.save("study", study)
    step.save("summary", {"rows": study.summary_rows()})
    step.table("parts", study.part_rows())
    step.table("months", study.month_rows())
    step.table("spending", study.spending_rows())
