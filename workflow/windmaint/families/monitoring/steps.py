"""The step that studies a monitored crack."""

from dataclasses import asdict

from windmaint.families.monitoring.api import study_monitoring
from windmaint.families.monitoring.settings import Monitoring
from windmaint.families.monitoring.study import interval_curves
from windmaint.files.results import rows_of
from windmaint.interface.case import load_case
from windmaint.interface.step import Step
from windmaint.lifetime.estimate import Lifetime


def solve_monitoring(step: Step) -> None:
    """Write the study, its summary rows and its three tables."""
    given, uncited = Monitoring.checked(step.settings), step.provenance
    case = load_case(step, uses_lifetime=False)
    if not given.costs.unstated:
        # The study then rests on no wind, so it must not be called simulated for the wind's sake.
        step.provenance = uncited
    if given.cracks_per_year is None:
        step.load("lifetime", Lifetime)
    study = study_monitoring(case, **step.settings)
    step.caution(() if step.provenance.examples else study.cautions)
    step.save("study", study)
    step.save("summary", {"rows": study.summary_rows()})
    step.table("policies", map(asdict, study.strategies))
    step.table("intervals", rows_of(**interval_curves(study.model, study.intervals)))
    step.table("noise", map(asdict, study.by_noise))
