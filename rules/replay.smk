rule replay_policies:
    """Every policy, fitted on the early years, on the real days of the later ones."""
    input:
        unpack(lambda wildcards: case_files(wildcards, "test")),
        fitted_on=lambda wildcards: case_files(wildcards, "fit")["weather"],
        solution=lambda wildcards: solution_files(wildcards, "fit"),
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
        settings=settings("replay", without=["fit_years", "test_years"]),
        step=step("steps.replay.replay_policies", needs="replay"),
    script:
        STEP
