from windmaint.files.atomic import write_text
from windmaint.report.page import render_page
from windmaint.report.sources import sources_chapter
from windmaint.steps.job import Job, run
from windmaint.steps.logs import CAUTION


def render_report(job: Job) -> None:
    chapters = [c for section in job.load_all("sections", dict) for c in section["chapters"]]
    chapters = [chapter for chapter in chapters if chapter["part"] in job.params["parts"]]
    job.load_all("noted", dict)
    shown = [*chapters, sources_chapter(job.provenance)]
    write_text(job.output("page"), render_page(job.params["title"], job.params["about"], shown))
    opening = next((chapter for chapter in chapters if chapter["part"] == "answer"), None)
    blocks = opening["blocks"] if opening else []
    lines = [CAUTION + block["text"] for block in blocks if block["kind"] == "caution"]
    lines += [block["text"] for block in blocks if block["kind"] == "decision"]
    lines = [" ".join(line.split()) for line in [*lines, f"Open {job.output('page')}"]]
    write_text(job.output("notes"), "".join(f"{line}\n" for line in lines))


run(render_report, globals())
