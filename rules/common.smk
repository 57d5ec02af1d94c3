# The validated config, and the functions that connect it to the rules.

import json
import os
import sys
from pathlib import Path

# In a checkout, this process and its jobs use the library beside the Snakefile.
LIBRARY = Path(workflow.basedir) / "workflow"
if (LIBRARY / "windmaint").is_dir():
    sys.path.insert(0, str(LIBRARY))
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, [str(LIBRARY), os.getenv("PYTHONPATH")]))
    )

from windmaint.config.plan import Plan
from windmaint.config.schema import NAME_PATTERN, Scenario
from windmaint.config.scope import Scope
from windmaint.config.sweeps import is_replayed, swept_family
from windmaint.config.text import given_to_snakemake
from windmaint.files.errors import InputError
from windmaint.files.provenance import checksum
from windmaint.files.shipped import DEFAULT_CONFIG, RESOURCES, THESIS_CURVE
from windmaint.steps import downloads
from windmaint.steps.code import code_checksum, content_checksums
from windmaint.steps.guard import guard_folder
from windmaint.wind.stations import station_number

ENVIRONMENT = str(LIBRARY / "envs" / "windmaint.yaml")

# A family adds its files under its settings' name. They then reach the tables and the report.
POLICY_FILES = {}
# The same for the summary rows of a family that has no policy to replay.
SUMMARY_FILES = {}
# Each section's file, in reading order, with the settings that switch it on.
SECTIONS = {}

try:
    USER_CONFIG = given_to_snakemake(config, workflow.configfiles)
    PLAN = Plan(USER_CONFIG)
except InputError as error:
    sys.exit(f"windmaint: {error}")

SCOPE = Scope(PLAN)
STAND_IN = PLAN.config.knmi.stand_in
STATIONS = {name: station_number(s.station) for name, s in PLAN.sites.items() if not s.files}
if workflow.is_main_process:
    guard_folder(workflow, SCOPE.cautions)
    for station in STATIONS.values():
        downloads.forget_old_attempt(station, STAND_IN)


wildcard_constraints:
    site=NAME_PATTERN,
    scenario=NAME_PATTERN,
    turbine=NAME_PATTERN,
    component=NAME_PATTERN,
    sweep=NAME_PATTERN,
    family="[a-z_]+",
    span="all|fit|test",


def scenario_of(wildcards):
    return PLAN.scenarios[wildcards.scenario]


def settings(section, *keys, without=()):
    """A parameter: one section of the job's scenario, or only some of its keys."""

    def dump(wildcards):
        chosen = getattr(scenario_of(wildcards), section)
        return chosen.model_dump(include=set(keys) or None, exclude=set(without))

    return dump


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


def lead_with(section):
    """The report's case. No other case ever stands in for it."""
    if not PLAN.has(PLAN.lead.scenario, section):
        sys.exit(
            f"windmaint: the report's scenario, {PLAN.lead.scenario}, has no `{section}`. Switch "
            "that on, or choose another scenario with report.scenario."
        )
    return PLAN.lead


def of_lead(section, pattern, span="all"):
    """An input: the file of the report's case, which needs this section of the settings."""
    return lambda wildcards: of_cases(pattern, [lead_with(section)], span)


def for_lead(section, of_wildcards):
    """An input or parameter function, applied to that case in a rule without wildcards."""
    return lambda wildcards: of_wildcards(lead_with(section))


def examples(family):
    """A parameter: the family's subjects that are only a paper's example."""
    return lambda wildcards: SCOPE.examples(wildcards.scenario, family)


def contents(files):
    """A parameter: the checksums of input files, so that their content decides on a rerun."""
    return lambda wildcards: content_checksums(files(wildcards))


def lead_names(section):
    """A parameter: that case's site and scenario."""
    return for_lead(section, lambda case: case._asdict())


def policy_files(case, span):
    families = [family for family in POLICY_FILES if PLAN.has(case.scenario, family)]
    return [file for family in families for file in of_cases(POLICY_FILES[family], [case], span)]


def section_outputs(name, needs="age"):
    """The outputs of a rule that draws a section, which this also enters in the report."""
    section = f"results/sections/{name}.json"
    SECTIONS[section] = needs
    figures = report(
        directory(f"results/figures/{name}"),
        patterns=["{figure}.png"],
        caption=str(LIBRARY / "captions" / "figure.rst"),
        category=name.replace("_", " ").capitalize(),
        labels={"figure": "{figure}"},
    )
    return {"section": section, "figures": figures}
