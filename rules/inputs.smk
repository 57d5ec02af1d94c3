# The input and parameter functions of single rules.

DRAWS_PER_JOB = 10
VARIED = ("price", "day-rate", "work-limit", "scale", "shape")


def wind_files(wildcards):
    """The user's files; else KNMI's, downloaded if need be; else the stand-in."""
    if wildcards.site not in STATIONS:
        return {"files": PLAN.sites[wildcards.site].files}
    station = STATIONS[wildcards.site]
    if downloads.needs_attempt(station, STAND_IN):
        checkpoints.retrieve_station.get(station=station)
    if held := downloads.held_file(station):
        return {"files": [str(held)]}
    return {"stand_in": rules.simulate_stand_in.output.wind}


def hub_height_at(wildcards):
    """Picks among the heights in a user's files: the highest hub that runs on the site."""
    swept = [case for cases in PLAN.sweeps.values() for case in cases]
    cases = [case for case in PLAN.cases if case.site == wildcards.site]
    cases = cases or [case for case in swept if case.site == wildcards.site]
    hubs = [PLAN.turbines[scenario_of(case).turbine].hub_m for case in cases]
    return None if wildcards.site in STATIONS else max(hubs, default=None)


def weather_settings(wildcards):
    scenario, site = scenario_of(wildcards), PLAN.sites[wildcards.site]
    chosen = scenario.model_dump(include={"gaps", "access"})
    chosen["shear"] = site.model_dump(include={"shear_exponent", "roughness_m"})
    chosen["hub_height_m"] = PLAN.turbines[scenario.turbine].hub_m
    chosen["span"] = wildcards.span  # the cache's key holds parameters, but no wildcards
    if wildcards.span != "all":
        chosen["years"] = settings("replay", "fit_years", "test_years")(wildcards)
    return chosen


def chain_settings(wildcards):
    family = getattr(scenario_of(wildcards), wildcards.family)
    # A calendar's jobs go through single days, whatever the period of its bookings.
    period = "day" if wildcards.family == "block" else getattr(family, "period", "day")
    return family.chain.model_dump() | {"period": period}


def price_files(wildcards):
    prices = scenario_of(wildcards).costs.price_file
    return [prices.file] if prices else []


def curve_files(wildcards):
    return [PLAN.turbines[wildcards.turbine].table]


def record_files(wildcards):
    return PLAN.components[wildcards.component].records


def wind_contents(wildcards):
    """Those of the user's files, or of a download. The stand-in is a rule's own output."""
    if wildcards.site not in STATIONS:
        return content_checksums(PLAN.sites[wildcards.site].files)
    return content_checksums(wind_files(wildcards).get("files", []))


def solution_files(case, span):
    solved = [case] if PLAN.has(case.scenario, "daily") else []
    return of_cases(rules.solve_daily.output.solution, solved, span)


def paper_checksum(wildcards):
    """A paper's table may also hold rows of the age models."""
    papers = (f"published/papers/{name}.py" for name in (wildcards.paper, "age_replacement"))
    return code_checksum("reproduce_paper", *papers)


def cross_checked(cases):
    return [case for case in cases if scenario_of(case).age.cross_check]


def advice_settings(case):
    """Advice counts on the longest forecast that the replay does."""
    replay = scenario_of(case).replay
    if not (replay and replay.timing_credit):
        return {"horizon_days": 0, "error_ms": 0}
    return {
        "horizon_days": max(replay.forecast_days, default=0),
        "error_ms": replay.forecast_error_ms,
    }


def config_checksums():
    files = filter(None, [DEFAULT_CONFIG, USER_CONFIG.path])
    return {str(file): checksum(file) for file in files if file.is_file()}


def forecast_files(case):
    errors = sorted(set(scenario_of(case).forecast_value.errors_ms))
    return [
        of_cases(rules.value_forecasts.output.savings, [case], error=f"{e:g}")[0] for e in errors
    ]


def draw_files(case):
    count = scenario_of(case).uncertainty.draws
    batches = [(n + 1, min(n + DRAWS_PER_JOB, count)) for n in range(0, count, DRAWS_PER_JOB)]
    return [
        of_cases(rules.solve_draws.output.outcomes, [case], first=f, last=l)[0] for f, l in batches
    ]


def varied_files(case):
    return [
        of_cases(rules.measure_sensitivity.output.outcomes, [case], varied=name)[0]
        for name in VARIED
    ]


def summary_files(case, families):
    held = [family for family in families if PLAN.has(case.scenario, family)]
    return [of_cases((POLICY_FILES | SUMMARY_FILES)[family], [case])[0] for family in held]


def sweep_files(wildcards):
    """The results that the swept setting reaches, for each of its values."""
    cases = list(dict.fromkeys(PLAN.sweeps[wildcards.sweep]))
    sweep, base = PLAN.config.sweeps[wildcards.sweep], PLAN.sweep_bases[wildcards.sweep]
    if is_replayed(sweep):
        return of_cases(rules.replay_policies.output.replay, cases)
    first, families = sweep.setting.partition(".")[0], [*POLICY_FILES]
    if swept_family(sweep):
        families = [first]
    elif first not in POLICY_FILES and not first.startswith("component"):
        families = families if SCOPE.is_about_component(base.scenario) else []
        families += SCOPE.described(base.scenario)
    return [file for case in cases for file in summary_files(case, families)]


def sweep_values(wildcards):
    values = PLAN.config.sweeps[wildcards.sweep].model_dump(mode="json")["values"]
    return {case.scenario: value for case, value in zip(PLAN.sweeps[wildcards.sweep], values)}


def noted_files(cases):
    """Files whose sources and notes cover these cases."""
    policies = [file for case in cases for file in policy_files(case, "all")]
    replayed = [case for case in cases if PLAN.has(case.scenario, "replay")]
    return policies + of_cases(rules.replay_policies.output.replay, replayed)


def in_report(needs):
    """Whether a section that needs these settings speaks of what the user described."""
    scenario = PLAN.lead.scenario
    if needs == "cases":
        return len(SCOPE.own_cases) > 1 or bool(PLAN.sweeps)
    if needs in SUMMARY_FILES:
        return needs in SCOPE.described(scenario)
    about_component = needs != "papers" and SCOPE.is_about_component(scenario)
    return needs == "site" or (about_component and PLAN.has(scenario, needs))


def in_papers(needs):
    return needs == "papers" or bool(
        needs in SUMMARY_FILES and SCOPE.examples(PLAN.lead.scenario, needs)
    )


def answer_files(wildcards):
    """The report's case as far as the answer rests on it, and each described family's section."""
    lead, files = PLAN.lead, case_files(PLAN.lead)
    files["site"] = of_cases(rules.read_wind.output.site, [lead])
    files["families"] = [
        f for f, needs in SECTIONS.items() if needs in SUMMARY_FILES and in_report(needs)
    ]
    if not in_report("age"):
        return files | {"lifetime": []}
    replayed = [lead] if in_report("replay") else []
    return files | {
        "policies": policy_files(lead, "all"),
        "replay": of_cases(rules.replay_policies.output.replay, replayed),
    }


def answer_subject(wildcards):
    scenario = scenario_of(PLAN.lead)
    return {
        "component": scenario.component if in_report("age") else None,
        "turbine": scenario.turbine,
        "hub_height_m": PLAN.turbines[scenario.turbine].hub_m,
        "illustrative": SCOPE.illustrative(PLAN.lead.scenario),
    }


def baseline_cap_years(wildcards):
    """The baseline obeys the maximum age of the daily policies, which are measured against it."""
    scenario = scenario_of(wildcards)
    return scenario.age.max_age_periods and scenario.daily and scenario.daily.max_age_years


def asked_for_files():
    """What the config switches on beyond the report's own needs."""
    files = of_cases(rules.compare_solvers.output.comparison, cross_checked(PLAN.cases))
    files += expand(rules.check_stationarity.output.test, site={c.site: 1 for c in PLAN.cases})
    for case in PLAN.cases:
        if export := scenario_of(case).age.export:
            files += of_cases(rules.export_programme.output.programme, [case], format=export)
    return files
