# The validated config, and the functions that connect it to the rules.

import json
import os
import sys
from pathlib import Path
from types import SimpleNamespace

# In a checkout, this process and its jobs use the library beside the Snakefile.
LIBRARY = Path(workflow.basedir) / "workflow"
if (LIBRARY / "windmaint").is_dir():
    sys.path.insert(0, str(LIBRARY))
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, [str(LIBRARY), os.getenv("PYTHONPATH")]))
    )

from windmaint.config.plan import Plan
from windmaint.config.schema import NAME_PATTERN, SECTIONS
from windmaint.config.scope import Scope
from windmaint.config.sweeps import is_replayed, swept_family
from windmaint.config.text import given_to_snakemake
from windmaint.families import FAMILIES
from windmaint.files.errors import InputError
from windmaint.files.provenance import checksum
from windmaint.files.shipped import DEFAULT_CONFIG, RESOURCES, THESIS_CURVE
from windmaint.interface.settings import dumped
from windmaint.steps import downloads
from windmaint.steps.code import code_checksum, content_checksums
from windmaint.steps.guard import guard_folder
from windmaint.wind.stations import station_number

ENVIRONMENT = str(LIBRARY / "envs" / "windmaint.yaml")
STEP = str(LIBRARY / "scripts" / "step.py")

# A family enters its file of policies under its settings' name. It then reaches the summary, the
# replay and the opening chart.
POLICY_FILES = {}
# The same for the summary rows of a family that has no policy to replay.
SUMMARY_FILES = {}
# What `chapter` has entered, in reading order.
CHAPTERS = {}
# What a whole run makes beyond the pages and the tables.
ASKED_FOR = []

try:
    USER_CONFIG = given_to_snakemake(config, workflow.configfiles)
    PLAN = Plan(USER_CONFIG)
except InputError as error:
    sys.exit(f"windmaint: {error}")

SCOPE = Scope(PLAN)
MAY_SIMULATE = PLAN.config.knmi.stand_in
STATIONS = {
    name: station_number(site.station)
    for name, site in PLAN.sites.items()
    if site.station and not site.files
}
# For each site on ERA5, the name of its download.
REANALYSES = {
    name: downloads.record_name(site.reanalysis_place, site.first_year, site.last_year)
    for name, site in PLAN.sites.items()
    if site.reanalysis_place
}
if workflow.is_main_process:
    guard_folder(workflow, SCOPE.cautions)
    for station in STATIONS.values():
        downloads.forget_old_attempt(station, MAY_SIMULATE)
    for record in REANALYSES.values():
        downloads.forget_lost_reanalysis(record)


wildcard_constraints:
    site=NAME_PATTERN,
    scenario=NAME_PATTERN,
    turbine=NAME_PATTERN,
    component=NAME_PATTERN,
    sweep=NAME_PATTERN,
    family="[a-z_]+",
    station=r"\d+",
    span="all|fit|test",


def scenario_of(wildcards):
    return PLAN.scenarios[wildcards.scenario]


def step(function, *also, needs="age", files=None):
    """The parameter `step`: the library's function that a rule runs, and a checksum of its code.

    The rule's short name makes it for each case that has the settings `needs`. `files` gives a
    case's outputs, if it has several jobs.
    """

    def named(wildcards):
        return f"{function}@{code_checksum(function.rpartition('.')[0], *also)}"

    named.needs, named.files = needs, files
    return named


def chapter(name, draw, needs, files, params=lambda case: {}, case=PLAN.reported):
    """Enter a section of the pages, which the rule `draw_NAME_section` then draws.

    `needs` is the section of the settings that it shows, or else "component", "site", "cases" or
    "papers". `files` and `params` give the inputs and parameters of the library's function `draw`, for a case.
    """
    CHAPTERS[name] = SimpleNamespace(
        file=f"results/sections/{name}.json",
        draw=draw,
        needs=needs,
        files=files,
        params=params,
        case=case,
    )


def paper_chapter(family):
    """Enter the chapter on a family's published cases."""
    checked = f"results/papers/{family}.csv"
    draw = f"families.{family}.paper_chapter.draw"
    chapter(f"{family}_paper", draw, "papers", lambda case: {"checked": checked}, case=None)


def settings(section, *keys, without=()):
    """A parameter: one section of the job's scenario, or only some of its keys."""

    def dump(wildcards):
        values = dumped(getattr(scenario_of(wildcards), section))
        return {key: values[key] for key in keys or values if key not in without}

    return dump


def examples(family):
    """A parameter: the family's subjects that are only a paper's example."""
    return lambda wildcards: SCOPE.examples(wildcards.scenario, family)


def contents(files):
    """A parameter: the checksums of input files, so that their content decides on a rerun."""
    return lambda wildcards: content_checksums(files(wildcards))


def config_checksums():
    """A parameter, for the results that say when the config has changed since."""
    files = filter(None, [DEFAULT_CONFIG, USER_CONFIG.path])
    return {str(file): checksum(file) for file in files if file.is_file()}


def case_files(wildcards, span=None):
    """The inputs of `load_case`. Without a span, the weather is that of all years."""
    scenario = scenario_of(wildcards)
    span = span or getattr(wildcards, "span", "all")
    return {
        "weather": of_cases(rules.prepare_weather.output.weather, [wildcards], span)[0],
        "curve": rules.fit_curve.output.curve.format(turbine=scenario.turbine),
        "lifetime": rules.fit_lifetime.output.lifetime.format(component=scenario.component),
        "terms": rules.settle_terms.output.terms.format(scenario=wildcards.scenario),
    }


def chain_file(family, span="{span}"):
    """The wind chain of the `chain` and `period` settings in that section of the scenario."""
    pattern = rules.estimate_chain.output.chain
    return pattern.format(site="{site}", scenario="{scenario}", span=span, family=family)


def of_cases(pattern, cases, span="all", **others):
    return [pattern.format(site=c.site, scenario=c.scenario, span=span, **others) for c in cases]


def of_case(pattern, case, span="all", needs="age"):
    """That file of one case, as a list. It is empty if the case lacks the settings `needs`."""
    return of_cases(pattern, [case] if PLAN.has(case.scenario, needs) else [], span)


def policy_files(case, span):
    families = [family for family in POLICY_FILES if PLAN.has(case.scenario, family)]
    return [file for family in families for file in of_cases(POLICY_FILES[family], [case], span)]


def summary_files(case, families):
    held = [family for family in families if PLAN.has(case.scenario, family)]
    return [of_cases((POLICY_FILES | SUMMARY_FILES)[family], [case])[0] for family in held]


def replay_file(case):
    return of_case(rules.replay_policies.output.replay, case, needs="replay")
