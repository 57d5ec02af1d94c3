# Short names. A rule called verb_noun is made for all of its cases by `snakemake noun`.

# `forecasts` is the short name of value_forecasts.
OTHER_SHORT_NAMES = {"read_forecasts": "archive"}


def all_files_of(name):
    """A rule's first output, for every case, site, turbine or component that it applies to."""
    made = getattr(rules, name)
    pattern, wildcards = made.output[0], made.rule.wildcard_names
    cases = PLAN.cases_with(getattr(made.rule.params.step, "needs", "age"))
    if of_one_case := getattr(made.rule.params.step, "files", None):
        return [file for case in cases for file in of_one_case(case)]
    if "scenario" in wildcards:
        return of_cases(pattern, cases, format="lp")
    scenarios = [scenario_of(case) for case in cases]
    names = {
        "site": [case.site for case in cases],
        "turbine": [scenario.turbine for scenario in scenarios],
        "component": [scenario.component for scenario in scenarios],
        "station": [STATIONS[site] for site in PLAN.config.sites if site in STATIONS],
        "record": [REANALYSES[site] for site in PLAN.config.sites if site in REANALYSES],
        "paper": PAPERS,
        "sweep": PLAN.sweeps,
    }
    return expand(pattern, **{name: dict.fromkeys(names[name]) for name in wildcards})


for name in [made.name for made in workflow.rules]:

    rule:
        name:
            OTHER_SHORT_NAMES.get(name, name.partition("_")[2])
        input:
            all_files_of(name),
        localrule: True
