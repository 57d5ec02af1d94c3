rule replay_policies:
    """Every policy, fitted on earlier years, on the real days of later ones."""
    input:
        unpack(replay_files),
        unpack(archive_files),
        policies=lambda wildcards: policy_files(wildcards, "fit"),
    output:
        replay="results/cases/{site}/{scenario}/replay.json",
    log:
        "results/logs/replay_policies/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("replay_policies"),
    params:
        settings=settings("replay", "forecast_days", "forecast_error_ms", "timing_credit"),
        years=settings("replay", *YEARS),
        forecasts=skill_settings,
        refits=refits(REFITS),
        step=step("steps.replay.replay_policies", needs="replay"),
    script:
        STEP
