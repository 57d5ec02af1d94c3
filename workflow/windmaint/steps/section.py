"""Running a script that draws one section of the report."""

from collections.abc import Callable, Mapping
from typing import Any

from windmaint.report.section import Section
from windmaint.steps.job import Job, run


def run_section(draw: Callable[[Job, Section], None], script_globals: Mapping[str, Any]) -> None:
    """For a rule whose output is `section_outputs(name)`."""

    def step(job: Job) -> None:
        section = Section(job.output("figures"))
        draw(job, section)
        job.save("section", {"chapters": section.chapters})

    run(step, script_globals)
