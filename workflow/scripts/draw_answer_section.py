from windmaint.files.provenance import without_subject
from windmaint.lifetime.estimate import Lifetime
from windmaint.policies.policy import Policies
from windmaint.replay.result import Contest
from windmaint.report.section import Section
from windmaint.report.sections.answer import Subject, add_answer, input_facts
from windmaint.report.sections.decision import decide
from windmaint.report.sections.replay import add_replay
from windmaint.steps.case import Terms
from windmaint.steps.job import Job
from windmaint.steps.section import run_section
from windmaint.turbine.curve import CurveReading
from windmaint.wind.site import Site
from windmaint.wind.weather import Weather


def draw(job: Job, section: Section) -> None:
    subject, site = Subject(**job.params["subject"]), job.load("site", Site)
    lifetime = next(iter(job.load_all("lifetime", Lifetime)), None)
    contest = next(iter(job.load_all("replay", Contest)), None)
    policies = {p.name: p for family in job.load_all("policies", Policies) for p in family.policies}
    chapters = [c for drawn in job.load_all("families", dict) for c in drawn["chapters"]]
    access, curve = job.load("weather", Weather).access, job.load("curve", CurveReading).curve
    facts = input_facts(subject, site, access, curve, job.load("terms", Terms).costs, lifetime)
    cautions = [f"The wind is {site.origin}"] if site.simulated else []
    if "failure records" in job.provenance.simulated:
        cautions.append("The lifetime is fitted to simulated failure records.")
    cautions += [*job.params["cautions"], *map(without_subject, job.provenance.cautions)]
    cautions += [
        *site.diagnostics.warnings(),
        *(lifetime.fit.cautions if lifetime and lifetime.fit else ()),
    ]
    days = "simulated days" if site.simulated else "real days"
    decision = decide(subject.component, policies, contest, days) if subject.component else None
    described = [chapter for chapter in chapters if chapter["part"] == "families"]
    add_answer(section, decision, described, cautions, facts)
    if contest:
        add_replay(section, contest, days)


run_section(draw, globals())
