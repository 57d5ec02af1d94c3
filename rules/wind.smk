CLIMATE = RESOURCES / "climate" / "ijmuiden.json"


checkpoint retrieve_station:
    """Download a KNMI station's daily file into resources/knmi."""
    output:
        attempt=downloads.ATTEMPT,
    log:
        "results/logs/retrieve_station/{station}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("retrieve_station"),
    params:
        settings=PLAN.config.knmi.model_dump(),
        step=step("steps.weather.retrieve_station"),
    script:
        STEP


checkpoint retrieve_reanalysis:
    """Download ERA5's hourly wind and waves from Open-Meteo into resources/open-meteo."""
    output:
        attempt=downloads.REANALYSIS_ATTEMPT,
    log:
        "results/logs/retrieve_reanalysis/{record}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("retrieve_reanalysis"),
    params:
        settings=PLAN.config.open_meteo.model_dump(),
        site=reanalysis_site,
        step=step("steps.weather.retrieve_reanalysis"),
    script:
        STEP


rule simulate_stand_in:
    """Draw the simulated stand-in for IJmuiden, in KNMI's layout."""
    input:
        climate=CLIMATE,
    output:
        wind="results/downloads/simulated-225.txt",
    log:
        "results/logs/simulate_stand_in.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("simulate_stand_in"),
    params:
        contents=content_checksums([CLIMATE]),
        step=step("steps.weather.simulate_stand_in"),
    script:
        STEP


rule read_wind:
    """Read a site's files into one daily series, and an hourly one if they have hours."""
    input:
        unpack(wind_files),
    output:
        series="results/sites/{site}/wind.csv",
        site="results/sites/{site}/site.json",
        hours="results/sites/{site}/hours.csv",
    log:
        "results/logs/read_wind/{site}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("read_wind"),
    params:
        settings=wind_settings,
        hub_height_m=hub_height_at,
        site="{site}",
        contents=wind_contents,
        step=step("steps.read_wind.read_site"),
    script:
        STEP


rule read_forecasts:
    """Read a site's archive of forecasts into daily means, by day of issue and lead."""
    input:
        file=archive_source,
    output:
        archive="results/sites/{site}/forecasts.json",
    log:
        "results/logs/read_forecasts/{site}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("read_forecasts"),
    params:
        settings=archive_settings,
        hub_height_m=highest_hub_m,
        contents=contents(archive_source),
        step=step("steps.read_forecasts.read_forecasts", files=archive_file),
    script:
        STEP


rule check_stationarity:
    """The augmented Dickey-Fuller test."""
    input:
        series=rules.read_wind.output.series,
    output:
        test="results/sites/{site}/stationarity.json",
    log:
        "results/logs/check_stationarity/{site}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("check_stationarity"),
    params:
        step=step("steps.weather.check_stationarity"),
    script:
        STEP


rule prepare_weather:
    """Wind at the hub with its gaps treated: of all years, or those to fit or replay on."""
    input:
        series=rules.read_wind.output.series,
        site=rules.read_wind.output.site,
    output:
        weather="results/cases/{site}/{scenario}/{span}/weather.json",
    log:
        "results/logs/prepare_weather/{site}/{scenario}/{span}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("prepare_weather"),
    params:
        settings=weather_settings,
        step=step("steps.weather.prepare_weather"),
    script:
        STEP


rule estimate_chain:
    """The Markov chain of wind states, for one family of policies."""
    input:
        weather=rules.prepare_weather.output.weather,
    output:
        chain="results/cases/{site}/{scenario}/{span}/{family}-chain.json",
    log:
        "results/logs/estimate_chain/{site}/{scenario}/{span}/{family}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("estimate_chain"),
    params:
        settings=chain_settings,
        step=step("steps.weather.estimate_chain", files=chain_files),
    script:
        STEP
