# The input and parameter functions of the rules that all families share.

FORECAST_KEYS = {"forecasts", "forecast_height_m", "forecast_table"}


def wind_files(wildcards):
    """The user's files; else ERA5 or KNMI's, downloaded if need be; else the stand-in."""
    if record := REANALYSES.get(wildcards.site):
        if not downloads.reanalysis_path(record).is_file():
            checkpoints.retrieve_reanalysis.get(record=record)
        return {"reanalysis": [str(downloads.reanalysis_path(record))]}
    if wildcards.site not in STATIONS:
        return {"files": PLAN.sites[wildcards.site].files}
    station = STATIONS[wildcards.site]
    if downloads.needs_attempt(station, MAY_SIMULATE):
        checkpoints.retrieve_station.get(station=station)
    if held := downloads.held_file(station):
        return {"files": [str(held)]}
    return {"stand_in": rules.simulate_stand_in.output.wind}


def wind_settings(wildcards):
    """Beside measured wind, the coordinates serve only the advice."""
    unused = set() if wildcards.site in REANALYSES else {"latitude", "longitude"}
    return PLAN.sites[wildcards.site].model_dump(exclude=FORECAST_KEYS | unused)


def reanalysis_site(wildcards):
    site = next(name for name, record in REANALYSES.items() if record == wildcards.record)
    return PLAN.sites[site].model_dump(include={"latitude", "longitude", "first_year", "last_year"})


def archive_settings(wildcards):
    return PLAN.sites[wildcards.site].model_dump(include=FORECAST_KEYS)


def archive_source(wildcards):
    archive = PLAN.sites[wildcards.site].forecasts
    return [archive] if archive else []


def archive_file(case):
    """The stored archive of a case's site, as a list. It is empty if the site names none."""
    return of_cases(rules.read_forecasts.output.archive, [case] if archive_source(case) else [])


def hub_height_at(wildcards):
    """Picks among the heights in a user's files."""
    return highest_hub_m(wildcards) if PLAN.sites[wildcards.site].files else None


def highest_hub_m(wildcards):
    """Of the turbines that run on the site."""
    swept = [case for cases in PLAN.sweeps.values() for case in cases]
    cases = [case for case in PLAN.cases if case.site == wildcards.site]
    cases = cases or [case for case in swept if case.site == wildcards.site]
    hubs = [PLAN.turbines[scenario_of(case).turbine].hub_m for case in cases]
    return max(hubs, default=None)


def wind_contents(wildcards):
    """Those of the user's files, or of a download. The stand-in is a rule's own output."""
    if wildcards.site in REANALYSES:
        return content_checksums(wind_files(wildcards)["reanalysis"])
    if wildcards.site not in STATIONS:
        return content_checksums(PLAN.sites[wildcards.site].files)
    return content_checksums(wind_files(wildcards).get("files", []))


def weather_settings(wildcards):
    scenario, site = scenario_of(wildcards), PLAN.sites[wildcards.site]
    chosen = scenario.model_dump(include={"gaps", "access"})
    chosen["shear"] = site.model_dump(include={"shear_exponent", "roughness_m"})
    chosen["hub_height_m"] = PLAN.turbines[scenario.turbine].hub_m
    chosen["span"] = wildcards.span  # the cache's key holds parameters, but no wildcards
    if wildcards.span != "all":
        chosen["years"] = settings("replay", *YEARS)(wildcards)
    return chosen


def chain_settings(wildcards):
    family = getattr(scenario_of(wildcards), wildcards.family)
    # A calendar's jobs go through single days, whatever the period of its bookings.
    period = "day" if wildcards.family == "block" else getattr(family, "period", "day")
    return family.chain.model_dump() | {"period": period}


def chain_files(case):
    chained = [family for family, chosen in scenario_of(case) if hasattr(chosen, "chain")]
    return [of_cases(chain_file(family), [case])[0] for family in chained]


def price_files(wildcards):
    prices = scenario_of(wildcards).costs.price_file
    return [prices.file] if prices else []


def curve_files(wildcards):
    return [PLAN.turbines[wildcards.turbine].table]


def record_files(wildcards):
    return PLAN.components[wildcards.component].records


def paper_step(wildcards):
    """A paper's table may also hold rows of the age models."""
    cases = (f"families/{family}/cases*.py" for family in (wildcards.paper, "age"))
    return step("steps.check.reproduce_paper", *cases)(wildcards)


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
