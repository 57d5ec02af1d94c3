from pathlib import Path

from windmaint.files.provenance import source_of
from windmaint.steps.advice import AdviceEntry, AdviceIndex
from windmaint.steps.job import Job, run
from windmaint.steps.rows import case_columns


def index_advice(job: Job) -> None:
    results, entries = job.output("listing").parent, []
    held = zip(
        job.inputs("solutions"),
        job.inputs("credited"),
        job.params["horizons"],
        job.params["cautions"],
        strict=True,
    )
    for solution, credited, horizon, cautions in held:
        site, scenario = case_columns(solution).values()
        plain, with_credit = (str(path.relative_to(results)) for path in (solution, credited))
        entries.append(AdviceEntry(site, scenario, plain, with_credit, horizon, tuple(cautions)))
    job.cite(*(source_of(Path(file), "config") for file in job.params["config_checksums"]))
    job.save("listing", AdviceIndex(tuple(entries), job.params["scenario"]))


run(index_advice, globals())
