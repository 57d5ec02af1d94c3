rule fit_curve:
    """Read, scale and fit a turbine's power curve."""
    input:
        table=curve_files,
    output:
        curve="results/turbines/{turbine}/curve.json",
    log:
        "results/logs/fit_curve/{turbine}.log",
    cache: True
    conda:
        ENVIRONMENT
    resources:
        **resources_of("fit_curve"),
    params:
        settings=lambda wildcards: PLAN.turbines[wildcards.turbine].model_dump(
            exclude={"hub_height_m"}
        ),
        contents=contents(curve_files),
        step=step("steps.fit_curve.fit_curve"),
    script:
        STEP


rule settle_terms:
    """A scenario's rates and prices, and its wear by wind."""
    input:
        prices=price_files,
    output:
        terms="results/scenarios/{scenario}/terms.json",
    log:
        "results/logs/settle_terms/{scenario}.log",
    conda:
        ENVIRONMENT
    resources:
        **resources_of("settle_terms"),
    params:
        settings=settings("costs"),
        wear=settings("wind_wear"),
        horizon_years=lambda wildcards: scenario_of(wildcards).horizon_years,
        scenario="{scenario}",
        contents=contents(price_files),
        step=step("steps.cost_parameters.store_cost_parameters"),
    script:
        STEP
