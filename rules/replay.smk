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
    threads: 1
    resources:
        **resources_of("replay_policies"),
    params:
        settings=settings("replay", without=["fit_years", "test_years"]),
        code=code_checksum("replay_policies"),
    script:
        "../workflow/scripts/replay_policies.py"


rule value_forecasts:
    """The saving at each horizon, for forecasts with one error."""
    input:
        unpack(lambda wildcards: case_files(wildcards, "test")),
        fitted_on=lambda wildcards: case_files(wildcards, "fit")["weather"],
        solution=lambda wildcards: solution_files(wildcards, "fit"),
        policies=lambda wildcards: of_cases(rules.solve_age.output.policies, [wildcards], "fit"),
    output:
        savings="results/cases/{site}/{scenario}/forecasts/error-{error}.json",
    log:
        "results/logs/value_forecasts/{site}/{scenario}/{error}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("value_forecasts"),
    params:
        settings=settings("replay", "timing_credit"),
        value=settings("forecast_value", "horizons_days"),
        code=code_checksum("value_forecasts"),
    script:
        "../workflow/scripts/value_forecasts.py"


rule learn_credit:
    """The daily values as a planner with a forecast sees them, from all years."""
    input:
        unpack(case_files),
        solution=lambda wildcards: solution_files(wildcards, "all"),
    output:
        solution="results/cases/{site}/{scenario}/credited-solution.npz",
    log:
        "results/logs/learn_credit/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("learn_credit"),
    params:
        settings=advice_settings,
        code=code_checksum("learn_credit"),
    script:
        "../workflow/scripts/learn_credit.py"


ADVISED = sorted(PLAN.cases_with("daily"), key=lambda case: case != PLAN.lead)


rule index_advice:
    """Where `windmaint advise` finds each stored solution."""
    input:
        solutions=of_cases(rules.solve_daily.output.solution, ADVISED),
        credited=of_cases(rules.learn_credit.output.solution, ADVISED),
    output:
        listing="results/advice.json",
    log:
        "results/logs/index_advice.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        **resources_of("index_advice"),
    params:
        horizons=[advice_settings(case)["horizon_days"] for case in ADVISED],
        cautions=[SCOPE.advice_cautions(case) for case in ADVISED],
        scenario=PLAN.lead.scenario,
        config_checksums=config_checksums(),
        code=code_checksum("index_advice"),
    script:
        "../workflow/scripts/index_advice.py"
