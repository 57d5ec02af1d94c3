# The validated config, and the functions that connect it to the rules.

import json
import os
import sys
import time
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
from windmaint.config.text import given_to_snakemake
from windmaint.files.errors import InputError
from windmaint.files.provenance import checksum
from windmaint.files.shipped import DEFAULT_CONFIG, RESOURCES
from windmaint.steps import downloads
from windmaint.steps.code import code_checksum
from windmaint.steps.failures import causes_since
from windmaint.steps.guard import guard_folder
from windmaint.steps.lock import lock_folder
from windmaint.wind.stations import station_number

STARTED = time.time()
ENVIRONMENT = str(LIBRARY / "envs" / "windmaint.yaml")

# A family adds its files under its settings' name. They then reach the tables and the report.
POLICY_FILES = {}
# The same for a family whose result is not a policy that can be replayed.
RESULT_FILES = {}
# Each section's file, in reading order, with the settings that switch it on.
SECTIONS = {}

try:
    USER_CONFIG = given_to_snakemake(config, workflow.configfiles)
    PLAN = Plan(USER_CONFIG)
except InputError as error:
    sys.exit(f"windmaint: {error}")

STAND_IN = PLAN.config.knmi.stand_in
STATIONS = {name: station_number(s.station) for name, s in PLAN.sites.items() if not s.files}
if workflow.is_main_process:
    guard_folder(workflow)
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


def of_lead(section, pattern, span="all"):
    """The file of the case that the report shows for this section of the settings."""
    return of_cases(pattern, filter(None, [PLAN.lead_with(section)]), span)


def for_lead(section, of_wildcards):
    """An input or parameter function, applied to that case in a rule without wildcards."""
    return lambda wildcards: of_wildcards(PLAN.lead_with(section))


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


def start_run():
    try:
        lock_folder()
    except InputError as error:
        sys.exit(f"windmaint: {error}")


def show_notes():
    fresh = [
        path for path in Path("results/notes").glob("*.txt") if path.stat().st_mtime >= STARTED
    ]
    for path in sorted(fresh, key=lambda path: path.stem != "report")[:1]:
        print(path.read_text(encoding="utf-8"), end="", file=sys.stderr)


def show_causes():
    for cause in causes_since(Path("results/logs"), STARTED):
        print(cause, file=sys.stderr)
