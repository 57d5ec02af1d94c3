# What each short name stands for.

# Rules that depend on other settings than those that their file is named for.
SECTION_OF_RULE = {
    "solve_daily": "daily",
    "learn_credit": "daily",
    "value_forecasts": "forecast_value",
}
# Rules that run several jobs for one case.
FILES_OF_CASE = {
    "estimate_chain": lambda case: [
        of_cases(chain_file(family), [case])[0]
        for family, chosen in scenario_of(case)
        if hasattr(chosen, "chain")
    ],
    "value_forecasts": forecast_files,
    "solve_draws": draw_files,
    "measure_sensitivity": varied_files,
}


def all_files_of(step):
    """A rule's first output, for every case, site, turbine or component that it applies to."""
    pattern = getattr(rules, step.name).output[0]
    wildcards, family = step.wildcard_names, Path(step.snakefile).stem
    needs = SECTION_OF_RULE.get(step.name, family if family in Scenario.model_fields else "age")
    cases = PLAN.cases_with(needs)
    if step.name in FILES_OF_CASE:
        return [file for case in cases for file in FILES_OF_CASE[step.name](case)]
    if "scenario" in wildcards:
        return of_cases(pattern, cases, format="lp")
    scenarios = [scenario_of(case) for case in cases]
    names = {
        "site": [case.site for case in cases],
        "turbine": [scenario.turbine for scenario in scenarios],
        "component": [scenario.component for scenario in scenarios],
        "station": [STATIONS[site] for site in PLAN.config.sites if site in STATIONS],
        "paper": PAPERS,
        "sweep": PLAN.sweeps,
    }
    return expand(pattern, **{name: dict.fromkeys(names[name]) for name in wildcards})


def short_names():
    return {step.name.partition("_")[2]: all_files_of(step) for step in workflow.rules}
