rule replay_policies:
    """Every policy, fitted on the early years, on the real days of the later ones."""
    input:
        unpack(lambda wildcards: case_files(wildcards, "test")),
        fitted_on=lambda wildcards: case_files(wildcards, "fit")["weather"],
        policies=lambda wildcards: policy_files(wildcards, "fit"),
        solution=lambda wildcards: solution_files(wildcards, "fit"),
    output:
        replay="results/cases/{site}/{scenario}/replay.json",
    log:
        "results/logs/replay_policies/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    params:
        settings=settings("replay", "forecast_days", "forecast_error_ms"),
        code=code_checksum("replay_policies"),
    script:
        "../workflow/scripts/replay_policies.py"
