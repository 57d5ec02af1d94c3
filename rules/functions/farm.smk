def fleet_files(wildcards):
    fleet = scenario_of(wildcards).farm.fleet
    return [fleet.file] if fleet else []


def search_settings(wildcards):
    """The example gets a short search, unless the config asks for one."""
    chosen = settings("farm", *SEARCH)(wildcards)
    stated = PLAN.stated.keys(PLAN.origins[wildcards.scenario])
    if examples("farm")(wildcards) and "farm.search_effort" not in stated:
        chosen["search_effort"] = 0.1
    return chosen


def farm_threads(wildcards):
    """The example runs beside everything else, and a sweep's values beside each other."""
    alone = wildcards.scenario in PLAN.config.scenarios and not examples("farm")(wildcards)
    return 8 if alone else 1
