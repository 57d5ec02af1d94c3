include: "functions/age_forecasts.smk"


ADVISED = sorted(PLAN.cases_with("daily"), key=lambda case: case != PLAN.reported)


rule value_forecasts:
    """The saving at each horizon, for forecasts with one error."""
    input:
        unpack(replay_files),
        policies=lambda wildcards: of_cases(rules.solve_age.output.policies, [wildcards], "fit"),
    output:
        savings="results/cases/{site}/{scenario}/forecasts/error-{error}.json",
    log:
        "results/logs/value_forecasts/{site}/{scenario}/{error}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("value_forecasts"),
    params:
        settings=settings("replay", "timing_credit"),
        years=settings("replay", *YEARS),
        refits=refits(["age", "daily"]),
        value=settings("forecast_value", "horizons_days"),
        step=step(
            "families.age.forecast_steps.value_forecasts",
            needs="forecast_value",
            files=saving_files,
        ),
    script:
        STEP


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
    resources:
        **resources_of("learn_credit"),
    params:
        settings=advice_settings,
        step=step("families.age.forecast_steps.learn_credit", needs="daily"),
    script:
        STEP


rule learn_issued:
    """The policy for forecasts as they are issued, from all years."""
    input:
        unpack(case_files),
        unpack(archive_files),
    output:
        policy="results/cases/{site}/{scenario}/forecast-policy.json",
    log:
        "results/logs/learn_issued/{site}/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("learn_issued"),
    params:
        settings=settings("daily", "max_age_years"),
        forecasts=skill_settings,
        step=step("families.age.forecast_steps.learn_issued", needs="daily"),
    script:
        STEP


rule index_advice:
    """Where `windmaint advise` finds each stored solution."""
    input:
        solutions=of_cases(rules.solve_daily.output.solution, ADVISED),
        credited=of_cases(rules.learn_credit.output.solution, ADVISED),
        issued=of_cases(rules.learn_issued.output.policy, ADVISED),
    output:
        listing="results/advice.json",
    log:
        "results/logs/index_advice.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("index_advice"),
    params:
        horizons=[advice_settings(case)["horizon_days"] for case in ADVISED],
        cautions=[SCOPE.advice_cautions(case) for case in ADVISED],
        scenario=PLAN.reported.scenario,
        config_checksums=config_checksums(),
        step=step("families.age.forecast_steps.index_advice"),
    script:
        STEP


ASKED_FOR.append(rules.index_advice.output.listing)

chapter(
    "forecast",
    "families.age.forecast_chapter.draw",
    "forecast_value",
    lambda case: {"savings": saving_files(case), "replay": replay_file(case)},
)
