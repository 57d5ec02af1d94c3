from windmaint.files.atomic import write_text
from windmaint.report.page import render_page
from windmaint.report.sources import sources_chapter
from windmaint.steps.job import Job, run


def render_report(job: Job) -> None:
    chapters = [c for section in job.load_all("sections", dict) for c in section["chapters"]]
    job.load_all("noted", dict)
    chapters.append(sources_chapter(job.provenance))
    write_text(job.output("page"), render_page(job.params["title"], job.params["about"], chapters))
    notes = "".join(f"Note: {note}\n" for note in job.provenance.notes)
    write_text(job.output("notes"), f"{notes}Open {job.output('page')}\n")


run(render_report, globals())
